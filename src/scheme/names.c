#include "scheme/names.h"
#include "number/expr_parse.h"

typedef struct {
    Reading *reading;
    Draft *draft;
    size_t nodes;
} Resolver;

const Assignment *assignment_of(const prk_options *options, const char *name)
{
    for (size_t i = options->assignment_count; i-- > 0;)
        if (same(options->assignments[i].name, name))
            return &options->assignments[i];
    return NULL;
}

/* NULL past the last. */
static const CellRow *nth_row(const Draft *draft, size_t n)
{
    if (n-- == 0)
        return &draft->c;
    for (size_t k = 0; k < draft->array_count; n -= draft->arrays[k++].row_count + 1)
        if (n <= draft->arrays[k].row_count)
            return n < draft->arrays[k].row_count ? &draft->arrays[k].rows[n]
                                                  : &draft->arrays[k].when;
    for (size_t k = 0; k < draft->part_count; k++) {
        const DraftPart *part = &draft->parts[k];
        const CellRow *vectors[] = {&part->b, &part->bhat, &part->c};
        size_t first_dense = part->row_count + COUNT_OF(vectors);
        if (n < first_dense)
            return n < part->row_count ? &part->rows[n] : vectors[n - part->row_count];
        if (n < first_dense + part->dense_count)
            return &part->dense[n - first_dense];
        n -= first_dense + part->dense_count;
    }
    return NULL;
}

Expr *next_entry(DraftCursor *cursor)
{
    for (;;) {
        while (cursor->rest.count > 0) {
            cursor->rest.count--;
            if (cursor->rest.cells++->expr)
                return cursor->rest.cells[-1].expr;
        }
        const CellRow *row = nth_row(cursor->draft, cursor->next_row++);
        if (!row)
            return NULL;
        cursor->rest = *row;
    }
}

const Expr *first_undefined(const Reading *reading, const Draft *draft, const Expr *expr)
{
    if (!expr)
        return NULL;
    if (expr->kind == EXPR_NAME)
        return draft_symbol(draft, expr->text) || assignment_of(reading->options, expr->text)
                   ? NULL
                   : expr;
    const Expr *found = first_undefined(reading, draft, expr->left);
    return found ? found : first_undefined(reading, draft, expr->right);
}

const Expr *draft_first_undefined(const Reading *reading, const Draft *draft)
{
    DraftCursor cursor = {.draft = draft};
    const Expr *found = NULL;
    for (const Expr *entry; !found && (entry = next_entry(&cursor));)
        found = first_undefined(reading, draft, entry);
    for (size_t i = 0; !found && i < draft->symbol_count; i++)
        found = first_undefined(reading, draft, draft->symbols[i].definition);
    return found;
}

static const char *nearest_symbol(Reading *reading, const Draft *draft, const char *name,
                                  size_t count)
{
    const char **names = pool_allocate(&reading->pool, count, sizeof(char *));
    for (size_t i = 0; i < count; i++)
        names[i] = draft->symbols[i].name;
    const char *near = prk_nearest_word(name, names, count);
    return near ? pool_printf(&reading->pool, "; did you mean '%s'?", near) : NULL;
}

static bool reject_name(Resolver *resolver, const Expr *expr)
{
    static const char *const missing[] = {"nan", "na", "inf", "infinity", "null", "none"};
    if (word_index(standard_key(span_of(expr->text), &resolver->reading->pool), missing,
                   COUNT_OF(missing)) >= 0)
        return MISREAD(resolver->reading, expr->place, "'%s' is not a number", expr->text);
    const char *hint = nearest_symbol(resolver->reading, resolver->draft, expr->text,
                                      resolver->draft->symbol_count);
    return MISREAD(resolver->reading, expr->place, "unknown name '%.40s'%s", expr->text,
                   hint ? hint
                        : "; define it, list it after 'unknowns:', or give it a value with --set");
}

static bool resolve(Resolver *resolver, Expr *expr, int depth);

static bool resolve_symbol(Resolver *resolver, Symbol *symbol, int depth)
{
    Reading *reading = resolver->reading;
    if (symbol->state == SYMBOL_USED)
        return true;
    if (symbol->state == SYMBOL_RESOLVING)
        return MISREAD(reading, symbol->place, "'%.40s' is defined in terms of itself",
                       symbol->name);
    if (symbol->text.text && !symbol->definition &&
        !(symbol->definition = expr_parse(&reading->expressions, symbol->text)))
        return false;
    symbol->state = SYMBOL_RESOLVING;
    bool ok = resolve(resolver, symbol->definition, depth);
    symbol->state = SYMBOL_USED;
    return ok;
}

static bool measure(Resolver *resolver, Expr *expr, int depth)
{
    const Expr *operands[] = {expr->left, expr->right};
    expr->size = expr->depth = 1;
    expr->has_unknown = expr->kind == EXPR_NAME && !expr->left;
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        if (!operands[i])
            continue;
        expr->size += operands[i]->size;
        expr->depth = FLINT_MAX(expr->depth, operands[i]->depth + 1);
        expr->has_unknown = expr->has_unknown || operands[i]->has_unknown;
    }
    if (depth + expr->depth <= MAX_EXPRESSION_DEPTH + 1 && expr->size <= MAX_EXPRESSION_NODES)
        return true;
    return TOO_MUCH(resolver->reading, expr->place,
                    "with its constants written out, this entry passes the limit of %d operations, "
                    "or of %d in a row",
                    MAX_EXPRESSION_NODES, MAX_EXPRESSION_DEPTH);
}

static bool resolve(Resolver *resolver, Expr *expr, int depth)
{
    if (!expr)
        return true;
    if (depth > MAX_EXPRESSION_DEPTH)
        return measure(resolver, expr, depth);
    if (expr->kind != EXPR_NAME)
        return resolve(resolver, expr->left, depth + 1) &&
               resolve(resolver, expr->right, depth + 1) && measure(resolver, expr, depth);
    Symbol *symbol = draft_symbol(resolver->draft, expr->text);
    if (!symbol)
        return reject_name(resolver, expr);
    if (!resolve_symbol(resolver, symbol, depth + 1))
        return false;
    expr->left = symbol->definition;

    expr->unknown = symbol->unknown;
    return measure(resolver, expr, depth);
}

static bool apply_assignments(Reading *reading, Draft *draft)
{
    ExprReader plain = reading->expressions;
    plain.syntax = SYNTAX_PLAIN;
    for (size_t i = 0; i < reading->options->assignment_count; i++) {
        const Assignment *given = &reading->options->assignments[i];
        Symbol *symbol = draft_symbol(draft, given->name);
        if (!symbol)
            symbol = POOL_PUSH(&reading->pool, draft->symbols, draft->symbol_count);
        *symbol = (Symbol){.name = pool_copy(&reading->pool, given->name), .place = NO_PLACE};
        symbol->definition = expr_parse(&plain, span_of(given->value));
        if (!symbol->definition)
            return false;
    }
    return true;
}

/* A name that only --set knows is a slip, unless the value is meant for another scheme. */
static bool check_assignments_used(Reading *reading, Draft *draft, size_t declared)
{
    for (size_t i = declared; i < draft->symbol_count; i++) {
        const char *name = draft->symbols[i].name;
        if (draft->symbols[i].state == SYMBOL_USED)
            continue;
        const char *hint = nearest_symbol(reading, draft, name, declared);
        if (declared > 0 && !(reading->passes_over && reading->draft_count > 1))
            return MISREAD(reading, NO_PLACE,
                           "--set gives '%.40s', but the scheme has no such name%s", name,
                           hint ? hint : "");
        if (reading->draft_count == 1)
            reading_warn(reading, draft, "unused_value", NO_PLACE,
                         "--set gives '%.40s', which this scheme does not use", name);
    }
    return true;
}

static bool number_unknowns(Reading *reading, Draft *draft)
{
    short count = 0;
    for (size_t i = 0; i < draft->symbol_count; i++) {
        Symbol *symbol = &draft->symbols[i];
        if (symbol->definition || symbol->text.text)
            continue;
        if (count == MAX_UNKNOWNS)
            return TOO_MUCH(reading, symbol->place, "more unknowns than the limit of %d",
                            MAX_UNKNOWNS);
        symbol->unknown = count++;
    }
    return true;
}

static bool resolve_entries(Resolver *resolver)
{
    DraftCursor cursor = {.draft = resolver->draft};
    for (Expr *entry; (entry = next_entry(&cursor));) {
        if (!resolve(resolver, entry, 0))
            return false;
        resolver->nodes += (size_t)entry->size;
        if (resolver->nodes > MAX_FILE_NODES)
            return TOO_MUCH(
                resolver->reading, entry->place,
                "with its constants written out, the file passes the limit of %d operations",
                MAX_FILE_NODES);
    }
    return true;
}

bool draft_resolve(Reading *reading, Draft *draft)
{
    Resolver resolver = {reading, draft, 0};
    size_t declared = draft->symbol_count;
    if (draft->is_resolved)
        return true;
    draft->is_resolved = true;
    if (!apply_assignments(reading, draft) || !number_unknowns(reading, draft) ||
        !resolve_entries(&resolver) || !check_assignments_used(reading, draft, declared))
        return false;
    for (size_t i = 0; i < draft->symbol_count; i++)
        if (draft->symbols[i].definition && !resolve_symbol(&resolver, &draft->symbols[i], 0))
            return false;
    return true;
}
