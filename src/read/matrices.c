/* Makes a scheme of a script's matrices, by their names: A1, b1, bhat1, or Ae, be, Ai, bi. */
#include "read/filled.h"
#include "read/literal.h"
#include "read/split.h"

typedef struct {
    Reading *reading;
    Draft *draft;
    Script script;
    Statement *matrices; /* the A of each part */
} Assembly;

static const char *suffix_of(const char *name)
{
    return name + 1 + (name[1] == '_');
}

static bool is_array(Span value)
{
    return span_has(value, "[") || is_zeros(value);
}

static bool read_array(Assembly *assembly, const Statement *statement, bool is_vector,
                       DraftPart *array)
{
    return is_zeros(statement->value)
               ? read_filled(assembly->reading, &assembly->script, statement, is_vector, array)
               : read_literal(assembly->reading, statement->value, array);
}

static bool is_matrix(const Statement *statement)
{
    return lower_case(*statement->name) == 'a' &&
           (is_array(statement->value) ||
            (*statement->name == 'A' && span_has(statement->value, "(") && !statement->name[1]));
}

/* Parts that are numbered go by their numbers, and others by their order in the file. */
static bool comes_before(const Statement *a, const Statement *b)
{
    int first, second;
    return span_get_int(span_of(suffix_of(a->name)), 0, 99, &first) &&
           span_get_int(span_of(suffix_of(b->name)), 0, 99, &second) && first < second;
}

static bool read_parts(Assembly *assembly)
{
    const Script *script = &assembly->script;
    Draft *draft = assembly->draft;
    for (const Statement *statement = script->statements;
         statement != END_OF(script->statements, script->count); statement++) {
        if (!is_matrix(statement))
            continue;
        size_t k = draft->part_count;
        if (!draft_add_part(assembly->reading, draft, statement->target.place))
            return false;
        for (; k > 0 && comes_before(statement, &assembly->matrices[k - 1]); k--)
            assembly->matrices[k] = assembly->matrices[k - 1];
        assembly->matrices[k] = *statement;
    }
    for (size_t k = 0; k < draft->part_count; k++)
        if (!read_array(assembly, &assembly->matrices[k], false, &draft->parts[k]))
            return false;
    return draft->part_count > 0 ||
           MISREAD(assembly->reading, 0, "there is no matrix named A, A1 or the like in this file");
}

enum { NO_PART = -2, ALL_PARTS = -1 };

static int part_with_suffix(const Assembly *assembly, const char *suffix)
{
    for (size_t k = 0; k < assembly->draft->part_count; k++)
        if (same_ignoring_case(suffix, suffix_of(assembly->matrices[k].name)))
            return (int)k;
    return *suffix ? NO_PART : ALL_PARTS;
}

/* The part whose embedded weights have this suffix: hat, hat1, 1hat, _1_star. */
static int part_of_embedded(Assembly *assembly, const char *suffix)
{
    static const char *const marks[] = {"hat", "Hat", "star", "tilde", "embedded", "embed", "emb"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const char *mark = strstr(suffix, marks[i]);
        if (!mark)
            continue;
        const char *after = mark + strlen(marks[i]);
        int before = (int)(mark - suffix) - (mark > suffix && mark[-1] == '_');
        return part_with_suffix(assembly, pool_printf(&assembly->reading->pool, "%.*s%s", before,
                                                      suffix, after + (*after == '_')));
    }
    return NO_PART;
}

/* Follows "b = A(end,:)" and "b2 = b1". */
static const CellRow *row_referred_to(Assembly *assembly, Span value)
{
    static const char *const last_row[] = {"(end,:)", "(end, :)", "[end,:]", "[end, :]",
                                           "[-1]",    "[-1,:]",   "[-1, :]"};
    for (size_t k = 0; k < assembly->draft->part_count; k++) {
        const DraftPart *part = &assembly->draft->parts[k];
        const char *name = assembly->matrices[k].name;
        if (part->b.given && span_starts(value, "b") && span_is(span_from(value, 1), name + 1))
            return &part->b;
        for (size_t i = 0;
             part->row_count > 0 && span_starts(value, name) && i < COUNT_OF(last_row); i++)
            if (span_is(span_from(value, strlen(name)), last_row[i]))
                return &part->rows[part->row_count - 1];
    }
    return NULL;
}

/* MATLAB would have copied the array as it was, and Python would see the change. */
static bool is_filled_later(Assembly *assembly, Span reference)
{
    const Statement *array =
        script_find(assembly->reading, &assembly->script, name_before_index(reference));
    return array && array->edit_count > 0 &&
           array->edits[array->edit_count - 1].target.place > reference.place;
}

static bool read_vector(Assembly *assembly, const Statement *statement, CellRow *vector)
{
    const CellRow *earlier = row_referred_to(assembly, statement->value);
    DraftPart array = {0};
    if (!earlier)
        return read_array(assembly, statement, true, &array) &&
               vector_of(assembly->reading, &array, vector);
    *vector = *earlier;
    return !is_filled_later(assembly, statement->value) ||
           MISREAD(assembly->reading, statement->value.place,
                   "'%s' is changed further down; move this line after that",
                   excerpt(assembly->reading, statement->value));
}

static bool take_vector(Assembly *assembly, const Statement *statement, int part, bool embedded)
{
    Draft *draft = assembly->draft;
    bool is_c = lower_case(*statement->name) == 'c';
    CellRow vector;
    /* A c that the script works out from A says nothing new. */
    if (is_c && (span_has(statement->value, "sum") || !is_array(statement->value)))
        return true;
    if (!read_vector(assembly, statement, &vector))
        return false;
    if (is_c && part == ALL_PARTS)
        draft->c = vector;
    for (size_t k = 0; k < draft->part_count && !(is_c && part == ALL_PARTS); k++) {
        CellRow *row = is_c       ? &draft->parts[k].c
                       : embedded ? &draft->parts[k].bhat
                                  : &draft->parts[k].b;
        if (part != ALL_PARTS && (size_t)part != k)
            continue;
        if (row->given)
            return MISREAD(assembly->reading, statement->target.place,
                           "'%.40s' gives a vector that part %zu already has", statement->name,
                           k + 1);
        *row = vector;
    }
    return true;
}

static bool take_statement(Assembly *assembly, const Statement *statement)
{
    Reading *reading = assembly->reading;
    Span value = statement->value;
    char head = lower_case(*statement->name);
    if (is_header_key(reading, statement->target))
        return draft_set_header(reading, assembly->draft, statement->target,
                                unquote(reading, unquote(reading, value, '"'), '\''));
    int part = head == 'b' || head == 'c' ? part_with_suffix(assembly, suffix_of(statement->name))
                                          : NO_PART;
    bool embedded = head == 'b' && part == NO_PART;
    if (embedded)
        part = part_of_embedded(assembly, suffix_of(statement->name));
    bool is_vector = is_array(value) || row_referred_to(assembly, value);
    if (part != NO_PART && (is_vector || span_has(value, "sum")))
        return take_vector(assembly, statement, part, embedded);
    if (is_vector)
        return MISREAD(reading, statement->target.place,
                       "what is '%.40s'? Name the arrays A, b, bhat and c, with the same ending "
                       "for those of one part",
                       statement->name);
    Symbol *symbol = draft_declare(reading, assembly->draft, statement->target);
    if (symbol)
        symbol->text = value;
    return symbol != NULL;
}

static bool read_matrices(Reading *reading)
{
    Assembly assembly = {.reading = reading,
                         .draft = draft_new(reading, 0),
                         .matrices = pool_allocate(&reading->pool, MAX_PARTS, sizeof(Statement))};
    const Script *script = &assembly.script;
    if (!read_script(reading, assembly.draft, &assembly.script) || !read_parts(&assembly))
        return false;
    for (size_t i = 0; i < script->count; i++)
        if (!is_matrix(&script->statements[i]) &&
            !take_statement(&assembly, &script->statements[i]))
            return false;
    return reading_keep(reading, assembly.draft);
}

static bool recognises(const Signs *signs)
{
    static const char *const extensions[] = {"m", "jl", "py"};
    if (word_index(signs->extension, extensions, COUNT_OF(extensions)) >= 0 && !signs->bars &&
        span_has(signs->text, "="))
        return true;
    return signs->matrices &&
           !(is_named_as_sheet(signs) && signs->separators && !span_has(signs->text, "]"));
}

const Reader MATRICES_READER = {recognises, read_matrices};
