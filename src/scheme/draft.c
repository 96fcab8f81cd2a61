#include "scheme/draft.h"
#include "number/expr_parse.h"
#include "scheme/families.h"

enum { MAX_WARNINGS = 20000 };

Reading *reading_new(const char *label, const prk_options *options, prk_error *error)
{
    Reading *reading = allocate(1, sizeof *reading);
    reading->source = (Source){.label = clean_line(&reading->pool, label, strlen(label)),
                               .text = "",
                               .is_generated = options->generated};
    reading->expressions =
        (ExprReader){.pool = &reading->pool, .source = &reading->source, .error = error};
    reading->options = options;
    reading->float_bits = whole_or(options->float_bits, 0);
    reading->error = error;
    return reading;
}

void reading_free(Reading *reading)
{
    if (!reading)
        return;
    text_clear(&reading->warnings);
    pool_clear(&reading->pool);
    free(reading);
}

void reading_fail(Reading *reading, prk_status status, size_t place, const char *format, ...)
{
    Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    if (!has_error(reading))
        source_error(&reading->source, place, reading->error, status, "%s", text_string(&cause));
    text_clear(&cause);
}

static void add_warning(Reading *reading, const Draft *draft, const char *code, const char *line,
                        const char *message)
{
    *POOL_PUSH(&reading->pool, reading->warning_list, reading->warning_count) =
        (ReaderWarning){code, pool_copy(&reading->pool, message), draft, reading->warnings.length};
    text_printf(&reading->warnings, "%s\n", line);
}

void reading_warn(Reading *reading, const Draft *draft, const char *code, size_t place,
                  const char *format, ...)
{
    if (reading->warning_count > MAX_WARNINGS)
        return;
    Text cause = {0};
    prk_error line, message;
    va_list arguments;
    va_start(arguments, format);
    if (reading->warning_count < MAX_WARNINGS)
        text_vprintf(&cause, format, arguments);
    else
        text_add(&cause, "there are more warnings, which are not shown");
    va_end(arguments);
    source_error(&reading->source, place, &line, PRK_OK, "warning: %s", cause.data);
    source_error(&reading->source, place, &message, PRK_OK, "%s", cause.data);
    add_warning(reading, draft, code, line.message, message.message);
    text_clear(&cause);
}

void reading_withdraw(Reading *reading, const Draft *draft)
{
    while (reading->warning_count > 0 &&
           reading->warning_list[reading->warning_count - 1].draft == draft)
        text_truncate(&reading->warnings, reading->warning_list[--reading->warning_count].offset);
}

void reading_pass_over(Reading *reading, const char *name)
{
    const char *message = reading->error->message, *label = reading->source.label;
    for (size_t i = 0; i < reading->source.piece_count && !starts_with(message, label); i++)
        label = reading->source.pieces[i].file->label;
    const char *cause = starts_with(message, label) ? strstr(message + strlen(label), ": ") : NULL;
    int place_length = cause ? (int)(cause - message) : 0;
    const char *what = pool_printf(&reading->pool, "%.80s was passed over: %s",
                                   name ? name : "a table", cause ? cause + 2 : message);
    if (reading->warning_count < MAX_WARNINGS)
        add_warning(reading, NULL, "passed_over",
                    pool_printf(&reading->pool, "%.*s: warning: %s", place_length, message, what),
                    pool_printf(&reading->pool, "%.*s: %s", place_length, message, what));
    error_begin(reading->error);
}

const char *excerpt(Reading *reading, Span span)
{
    return span_excerpt(span, &reading->pool);
}

const char *label_text(Reading *reading, Span span)
{
    return clean_line(&reading->pool, span.text, span.length);
}

Draft *draft_new(Reading *reading, size_t place)
{
    reading->expressions.knows_floor = false;
    Draft *draft = pool_allocate(&reading->pool, 1, sizeof *draft);
    draft->place = place;
    return draft;
}

bool reading_keep(Reading *reading, Draft *draft)
{
    if (has_error(reading))
        return false;
    if (reading->draft_count == MAX_SCHEMES)
        return TOO_MUCH(reading, draft->place, "more schemes than the limit of %d in a file",
                        MAX_SCHEMES);
    reading->drafts =
        pool_make_room(&reading->pool, reading->drafts, reading->draft_count, sizeof(Draft *));
    reading->drafts[reading->draft_count++] = draft;
    return true;
}

DraftPart *draft_add_part(Reading *reading, Draft *draft, size_t place)
{
    if (draft->part_count == MAX_PARTS) {
        TOO_MUCH(reading, place, "more parts than the limit of %d", MAX_PARTS);
        return &draft->parts[MAX_PARTS - 1];
    }
    DraftPart *part = POOL_PUSH(&reading->pool, draft->parts, draft->part_count);
    part->place = place;
    return part;
}

void draft_join(Reading *reading, Draft *draft, const Draft *next)
{
    *draft_add_part(reading, draft, next->place) = *next->parts;
    for (size_t i = 0; i < next->symbol_count; i++)
        if (!draft_symbol(draft, next->symbols[i].name))
            *POOL_PUSH(&reading->pool, draft->symbols, draft->symbol_count) = next->symbols[i];
    for (size_t i = 0; i < reading->warning_count; i++)
        if (reading->warning_list[i].draft == next)
            reading->warning_list[i].draft = draft;
}

CellRow *rows_add(Reading *reading, CellRow **rows, size_t *count, size_t place)
{
    if (*count == MAX_STAGES) {
        TOO_MUCH(reading, place, "more stages than the limit of %d", MAX_STAGES);
        return &(*rows)[MAX_STAGES - 1];
    }
    CellRow *row = POOL_PUSH(&reading->pool, *rows, *count);
    *row = (CellRow){.given = true, .place = place};
    return row;
}

CellRow *part_add_row(Reading *reading, DraftPart *part, size_t place)
{
    return rows_add(reading, &part->rows, &part->row_count, place);
}

CellRow *array_add_row(Reading *reading, DraftArray *array, size_t place)
{
    return rows_add(reading, &array->rows, &array->row_count, place);
}

bool is_matrix_kind(const Draft *draft, int kind)
{
    return draft->family->kinds[kind].form == FORM_MATRIX;
}

const DraftArray *draft_array(const Draft *draft, int kind, int power)
{
    for (size_t i = 0; i < draft->array_count; i++)
        if (draft->arrays[i].kind == kind && draft->arrays[i].power == power)
            return &draft->arrays[i];
    return NULL;
}

static void reject_array(Reading *reading, const Family *family, const char *name, size_t place)
{
    Text known = {0};
    for (const ArrayKind *kind = family->kinds;
         kind < family->kinds + MAX_ARRAY_KINDS && kind->name; kind++)
        if (kind->form != FORM_EMBEDDING)
            text_printf(&known, kind->per_power ? "%s%s0, %s1, ..." : "%s%s",
                        known.length ? ", " : "", kind->name, kind->name);
    MISREAD(reading, place, "the type %s has no array '%.40s'; it has %s", family->name, name,
            text_into_pool(&known, &reading->pool));
}

DraftArray *draft_add_array(Reading *reading, Draft *draft, const char *name, size_t place)
{
    size_t letters = strcspn(name, "0123456789");
    int kind = family_kind(draft->family, pool_copy_bytes(&reading->pool, name, letters)),
        power = 0;
    bool per_part = kind >= 0 && draft->family->kinds[kind].per_part;
    if (kind < 0 || (name[letters] && !per_part && !draft->family->kinds[kind].per_power))
        reject_array(reading, draft->family, name, place);
    else if (name[letters] && per_part &&
             !span_get_int(span_of(name + letters), 1, MAX_PARTS, &power))
        MISREAD(reading, place, "'%.40s': parts are numbered from 1 to %d", name, MAX_PARTS);
    else if (name[letters] && !per_part &&
             !span_get_int(span_of(name + letters), 0, MAX_POWERS - 1, &power))
        TOO_MUCH(reading, place, "'%.40s': the limit is %d matrices of one name", name, MAX_POWERS);
    power -= per_part && name[letters];
    if (draft_array(draft, kind, power))
        MISREAD(reading, place, "'%.40s' is given twice", name);
    return has_error(reading) ? pool_allocate(&reading->pool, 1, sizeof(DraftArray))
                              : draft_push_array(reading, draft, kind, power, place);
}

DraftArray *draft_add_embedding(Reading *reading, Draft *draft, const char *name, size_t place)
{
    int letters = (int)strcspn(name, DIGIT_SET);
    const char *marked = pool_printf(&reading->pool, "%.*shat%s", letters, name, name + letters);
    return draft_add_array(reading, draft, marked, place);
}

DraftArray *draft_push_array(Reading *reading, Draft *draft, int kind, int power, size_t place)
{
    DraftArray *array = POOL_PUSH(&reading->pool, draft->arrays, draft->array_count);
    *array = (DraftArray){.kind = kind, .power = power, .place = place};
    return array;
}

bool row_add_cell(Reading *reading, CellRow *row, Span text)
{
    if (has_error(reading))
        return false;
    if (row->count == MAX_STAGES)
        return TOO_MUCH(reading, text.place, "more stages than the limit of %d", MAX_STAGES);
    if (++reading->cell_count > MAX_ENTRIES)
        return TOO_MUCH(reading, text.place, "more entries than the limit of %d", MAX_ENTRIES);
    Cell *cell = POOL_PUSH(&reading->pool, row->cells, row->count);
    cell->place = text.place;
    if (is_plain_zero(text))
        return true;
    cell->expr = expr_parse(&reading->expressions, text);
    return cell->expr != NULL;
}

Symbol *draft_symbol(const Draft *draft, const char *name)
{
    for (size_t i = 0; i < draft->symbol_count; i++)
        if (same(draft->symbols[i].name, name))
            return &draft->symbols[i];
    return NULL;
}

static bool check_new_name(Reading *reading, const Draft *draft, Span text, const char *name)
{
    static const char *const reserved[] = {"pi", "sqrt", "cbrt", "sin", "cos"};
    if (!name)
        return MISREAD(reading, text.place, "'%s' is not a name: use letters, digits and _",
                       excerpt(reading, text));
    if (word_index(name, reserved, COUNT_OF(reserved)) >= 0)
        return MISREAD(reading, text.place, "'%s' is built in and cannot be redefined", name);
    if (draft_symbol(draft, name))
        return MISREAD(reading, text.place, "'%.40s' is defined twice", name);
    if (draft->symbol_count == MAX_SYMBOLS || strlen(name) > MAX_NAME_BYTES)
        return TOO_MUCH(reading, text.place, "the limits are %d names, of %d bytes each",
                        MAX_SYMBOLS, MAX_NAME_BYTES);
    return true;
}

Symbol *draft_declare(Reading *reading, Draft *draft, Span name)
{
    const char *parsed = expr_parse_name(&reading->expressions, name);
    if (!check_new_name(reading, draft, name, parsed))
        return NULL;
    Symbol *symbol = POOL_PUSH(&reading->pool, draft->symbols, draft->symbol_count);
    *symbol = (Symbol){.name = parsed, .place = name.place};
    return symbol;
}

bool draft_define(Reading *reading, Draft *draft, Span name, Span definition)
{
    Symbol *symbol = draft_declare(reading, draft, span_trim(name));
    if (symbol)
        symbol->definition = expr_parse(&reading->expressions, span_trim(definition));
    return symbol && symbol->definition;
}

static bool declare_unknowns(Reading *reading, Draft *draft, Span names)
{
    Syntax syntax = reading->expressions.syntax;
    reading->expressions.syntax = SYNTAX_PLAIN;
    bool ok = true;
    for (Span item; ok && span_split(&names, ",", &item);)
        for (Span name; ok && span_split(&item, " ", &name);)
            ok = span_trim(name).length == 0 || draft_declare(reading, draft, span_trim(name));
    reading->expressions.syntax = syntax;
    return ok;
}

static const char *const HEADER_KEYS[] = {"name", "source", "type", "rates", "unknowns"};

bool is_header_key(Reading *reading, Span key)
{
    if (key.length > 40)
        return false;
    const char *name = standard_key(key, &reading->pool);
    return word_index(name, HEADER_KEYS, COUNT_OF(HEADER_KEYS)) >= 0 ||
           word_index(name, CLAIM_KEYS, CLAIM_KINDS) >= 0;
}

static bool set_label(Reading *reading, const char **field, Span key, Span value)
{
    if (*field)
        return MISREAD(reading, key.place, "'%s' is given twice", excerpt(reading, key));
    if (value.length > MAX_NAME_BYTES)
        return TOO_MUCH(reading, value.place, "this text is over the limit of %d bytes",
                        MAX_NAME_BYTES);
    const char *text = label_text(reading, value);
    *field = *text ? text : NULL;
    return true;
}

static bool set_rates(Reading *reading, Draft *draft, Span key, Span value)
{
    if (draft->rates.count > 0)
        return MISREAD(reading, key.place, "'rates' is given twice");
    draft->rates_place = value.place;
    return part_list_parse(&draft->rates, value, 1, MAX_RATE) ||
           MISREAD(reading, value.place,
                   "'rates' must be a whole number from 1 to %d for each part, not '%s'", MAX_RATE,
                   excerpt(reading, value));
}

const char *const BLOCK_TYPE_NAMES[BLOCK_TYPES] = {"", "gark", "mrgark"};

/* Any other word is passed over: files call a tableau "explicit" or "dirk". */
static bool set_family(Reading *reading, Draft *draft, Span value)
{
    const Family *family = family_named(value);
    int blocks = word_index(standard_key(value, &reading->pool), BLOCK_TYPE_NAMES, BLOCK_TYPES);
    if (blocks > 0) {
        draft->blocks = (BlockType)blocks;
        reading->expressions.knows_floor = blocks == BLOCKS_MULTIRATE;
        return true;
    }
    if (!family) {
        draft->unknown_type = value;
        return true;
    }
    if (draft->family && draft->family != family)
        return MISREAD(reading, value.place, "'type' is given twice");
    draft->family = family->arrays_per_part ? NULL : family;
    return true;
}

bool draft_set_header(Reading *reading, Draft *draft, Span key, Span value)
{
    const char *name = standard_key(key, &reading->pool);
    value = span_trim(value);
    if (same(name, "name"))
        return set_label(reading, &draft->name, key, value);
    if (same(name, "source"))
        return set_label(reading, &draft->credit, key, value);
    if (same(name, "type"))
        return set_family(reading, draft, value);
    if (same(name, "rates"))
        return set_rates(reading, draft, key, value);
    if (same(name, "unknowns"))
        return declare_unknowns(reading, draft, value);
    const char *near = is_header_key(reading, key)
                           ? NULL
                           : prk_nearest_word(name, HEADER_KEYS, COUNT_OF(HEADER_KEYS));
    if (near)
        return MISREAD(reading, key.place, "unknown key '%.40s'; did you mean '%s'?", name, near);
    return claims_set(&draft->claims, &reading->source, key, value, reading->error);
}

bool draft_take_comment(Reading *reading, Draft *draft, Span comment)
{
    static const char mark[] = "prk ";
    Span key;
    comment = span_trim(comment);
    if (!span_starts(comment, mark))
        return true;
    comment = span_from(comment, strlen(mark));
    span_split(&comment, ":", &key);
    return !comment.text || !is_header_key(reading, key) ||
           draft_set_header(reading, draft, key, comment);
}
