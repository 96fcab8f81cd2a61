#include "read/arrays/listing.h"
#include "read/arrays/gather.h"
#include "read/arrays/notations.h"
#include "read/program/literals.h"

/* b*[3] or A[k,j]. An index that is a letter is -1, and one that is not there is -2. */
typedef struct {
    Span name;
    bool is_starred;
    long indices[2];
    size_t length;
} Reference;

typedef struct {
    Reference reference;
    Value *value;
} ListedEntry;

enum { LETTER = -1, ABSENT = -2 };

static bool get_reference(Span text, Reference *reference)
{
    size_t letters = span_starts(text, "_") ? 0 : span_run(span_slice(text, 0, 12), LETTER_SET "_");
    size_t at = letters + span_run(span_from(text, letters), "*^'");
    *reference = (Reference){span_slice(text, 0, letters), at > letters, {ABSENT, ABSENT}, 0};
    Span inside = span_slice(span_from(text, at + 1), 0, 12), index;
    if (reference->name.length == 0 || at >= text.length || text.text[at] != '[' ||
        !span_has(inside, "]"))
        return false;
    inside = span_slice(inside, 0, span_find(inside, "]"));
    reference->length = at + inside.length + 2;
    for (int n = 0, number; span_split(&inside, ",", &index); n++) {
        index = span_trim(index);
        if (n == 2 || !(span_get_int(index, 0, MAX_STAGES, &number) ||
                        (index.length == 1 && is_letter(*index.text))))
            return false;
        reference->indices[n] = is_letter(*index.text) ? LETTER : number;
    }
    return true;
}

static bool starts_entry(Span text, Reference *reference)
{
    if (!get_reference(text, reference) || reference->indices[0] < 0 ||
        reference->indices[1] == LETTER)
        return false;
    text = span_from(text, reference->length);
    return span_starts(span_from(text, span_run(text, " :")), "=");
}

/* A heading is the letters of the indices, then the reference, and nothing more. */
static bool is_heading(Span line, Reference *reference)
{
    for (line = span_trim(line);
         line.length > 1 && is_letter(*line.text) && is_space(line.text[1]);)
        line = span_trim(span_from(line, 1));
    return get_reference(line, reference) && reference->indices[0] == LETTER &&
           reference->length == line.length;
}

bool is_listing(Span text)
{
    Reference reference;
    size_t references = 0;
    for (Span line; span_split(&text, "\n", &line);) {
        bool is_entry = starts_entry(span_trim(line), &reference);
        if ((is_entry || is_heading(line, &reference)) && reference.indices[1] != ABSENT)
            references++;
        /* An array that is made first belongs to a program. */
        if (!is_entry && span_has(line, "=") &&
            (span_has(line, "zeros") || span_has(span_from(line, span_find(line, "=")), "[")) &&
            !span_has(line, "]="))
            return false;
    }
    return references > 0;
}

/* A value goes on in the next line after a backslash or an operator, or if that line starts with an
 * operator. */
static Value *cut_value(Program *program, Span *rest)
{
    Text plain = {0};
    size_t at = 0;
    for (; at < rest->length && !is_one_of(rest->text[at], ",;|:"); at++) {
        char c = rest->text[at];
        bool is_open = plain.length == 0 || is_one_of(plain.data[plain.length - 1], "+-*/^(");
        if (c == '\n' && !is_open && !(at > 0 && rest->text[at - 1] == '\\') &&
            !is_one_of(rest->text[at + 1 + span_run(span_from(*rest, at + 1), " ")], "+-*/^)"))
            break;
        if (c != '\n' && c != '\\' && (c != ' ' || !is_open))
            text_add_char(&plain, c);
    }
    text_trim_end(&plain);
    text_truncate(&plain, plain.length - (plain.length > 1 && plain.data[plain.length - 1] == '.'));
    Value *value = number_of_text(program, text_into_pool(&plain, &program->pool), rest->place - 1);
    *rest = span_from(*rest, at);
    return value;
}

/* Under a heading, a line that starts with a digit must be its indices and one value. */
static bool take_row(Program *program, Span line, ListedEntry *entry)
{
    Span spelling = line = span_trim(line);
    if (line.length == 0 || !is_digit(*line.text))
        return false;
    bool ok = true;
    for (int n = 0, number = 0; n < 2 && entry->reference.indices[n] != ABSENT; n++) {
        size_t digits = span_run(line, DIGIT_SET);
        ok = ok && digits < line.length && is_space(line.text[digits]) &&
             span_get_int(span_slice(line, 0, digits), 0, MAX_STAGES, &number);
        entry->reference.indices[n] = number;
        line = span_trim(span_from(line, digits));
    }
    entry->value = cut_value(program, &line);
    if (!ok || line.length > 0)
        entry->value = unknown_for(program, spelling.place, "expected the indices and one number");
    return true;
}

static size_t list_entries_of(Program *program, Span rest, ListedEntry **entries)
{
    size_t count = 0;
    Reference heading = {0}, found;
    for (bool starts_line = true; rest.length > 0 && spend(program, 1, rest.place);) {
        Span line = span_slice(rest, 0, starts_line ? span_find(rest, "\n") : 0), start = rest;
        ListedEntry entry = {heading, NULL};
        if (starts_line &&
            (is_heading(line, &found) || (heading.length > 0 && take_row(program, line, &entry)))) {
            heading = entry.value ? heading : found;
            rest = span_from(rest, line.length);
        } else if (starts_entry(rest, &entry.reference)) {
            rest = span_from(rest, span_find(rest, "=") + 1);
            entry.value = cut_value(program, &rest);
        } else {
            size_t word = span_run(rest, LETTER_SET DIGIT_SET);
            starts_line = *rest.text == '\n';
            rest = span_from(rest, word ? word : 1);
            continue;
        }
        starts_line = false;
        if (!entry.value)
            continue;
        start = span_trim(span_slice(start, 0, rest.place - start.place));
        entry.value->place = start.place;
        entry.value->length = start.length;
        *POOL_PUSH(&program->pool, *entries, count) = entry;
    }
    return count;
}

/* Listings write b* or bh for bhat. */
static const char *name_in(Program *program, const Reference *reference)
{
    const char *name = PHRASE(program, "%.*s%s", (int)reference->name.length, reference->name.text,
                              reference->is_starred ? "hat" : "");
    return same(name, "bh") ? "bhat" : name;
}

void read_listing(Program *program, Span text)
{
    ListedEntry *entries = NULL;
    size_t count = list_entries_of(program, text, &entries);
    Value *object = value_new(program, VALUE_OBJECT, text.place);
    long base = 1;
    for (size_t n = 0; n < count; n++)
        if (entries[n].reference.indices[0] == 0 || entries[n].reference.indices[1] == 0)
            base = 0;
    for (size_t n = 0; n < count && !has_failed(program); n++) {
        const Reference *at = &entries[n].reference;
        Variable *array = need_field(program, object, name_in(program, at), at->name.place);
        if (!array->is_fresh) {
            array->value = list_new(program, true, at->name.place);
            array->value->is_open = array->is_fresh = true;
        }
        set_entry(program, array->value, at->indices[0] - base, at->indices[1] - base,
                  entries[n].value);
    }
    take_tables_of_value(program, object, NULL);
}
