/* What the JSON reader's files share. Values are spans: json-c checks the syntax and decodes
 * escapes, but it keeps no places, clamps large integers and drops repeated keys. */
#ifndef READ_JSON_H
#define READ_JSON_H

#include "scheme/draft.h"

/* The others need a text that has passed this. */
void json_check_syntax(Reading *reading, Span text);
Span json_inside(Span container);
/* Cuts off the next key or value. */
bool json_cut_item(Span *rest, Span *item);
/* A string's characters, or any other value as it stands. */
Span json_content(Reading *reading, Span value);
/* The value of a key; its text is NULL if it is absent or null. */
Span json_member(Reading *reading, Span object, const char *key);

/* Steps through a list, or through the members of an object that are not null. */
typedef struct {
    Reading *reading;
    Span rest, key, value;
    const char *name; /* the key, short enough for a message */
    int count;        /* of a list's items so far */
    bool has_keys;
} JsonItems;

/* It is an error if the value does not open with [ or {, as wanted. `what` is a key or a phrase. */
JsonItems json_items(Reading *reading, Span value, char opener, const char *what);
/* False at the end, and after any error. */
bool json_next(JsonItems *items);
bool json_read_cell(Reading *reading, CellRow *row, Span item);
void json_read_row(Reading *reading, CellRow *row, Span list, const char *what);
void json_read_matrix(Reading *reading, CellRow **rows, size_t *count, Span list, const char *name);

/* For GARK schemes, whose A is a list of lists of matrices, and for multirate GARK schemes. */
bool json_has_blocks(Reading *reading, Span object);
void json_read_blocks(Reading *reading, Draft *draft, Span key, Span value);

#endif
