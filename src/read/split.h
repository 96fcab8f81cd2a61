/* Finding brackets, quotes and the ends of entries. */
#ifndef READ_SPLIT_H
#define READ_SPLIT_H

#include "scheme/draft.h"

/* Cuts the next entry off a row in which spaces separate entries, by MATLAB's rules: a sign with a
 * space before it and none after it starts an entry. The entry is empty at the end of the row.
 * With `cautious`, a minus that could be a sign or a difference is an error. */
bool cut_entry(Reading *reading, Span *row, Span *entry, bool cautious);
/* The offset of the first of the characters that stands outside brackets, or the length. */
size_t find_outside_brackets(Span text, const char *characters);
/* The same outside double quotes. */
size_t find_unquoted(Span text, const char *characters);
/* What follows any run of these symbols and of spacing. */
Span span_past(Span text, Syntax syntax, const char *symbols);
/* Cuts off LaTeX's {argument} or [option] at the start of `rest`. False if there is none. */
bool cut_argument(Span *rest, char opener, Span *argument);

/* The text between quotes, with doubled quotes made single; other text as it is. */
Span unquote(Reading *reading, Span text, char quote);
/* Whether the line is drawn with strokes, as in ---+---. */
bool is_rule(Span line);

#endif
