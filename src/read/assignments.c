#include "read/assignments.h"
#include "number/expr_parse.h"
#include "read/split.h"

#include "base/files.h"
#include "number/scanner.h"
#include "read/statements.h"

static bool is_python(const Reading *reading, Span code)
{
    const char *extension = path_extension(reading->source.label);
    if (span_has(code, "np.") || span_has(code, "numpy") || span_has(code, "Fraction") ||
        span_has(code, "array("))
        return true;
    if (same_ignoring_case(extension, "m") || same_ignoring_case(extension, "jl") ||
        span_has(code, ";"))
        return false;
    return same_ignoring_case(extension, "py") || span_has(code, "**") ||
           (span_has(code, "],") && !span_has(code, "//"));
}

bool is_zeros(Span value)
{
    Span callee = span_slice(value, 0, span_find(value, "("));
    return callee.length < value.length &&
           (span_is(span_trim(callee), "zeros") || span_is(callee, "np.zeros") ||
            span_is(callee, "numpy.zeros"));
}

static size_t find_assignment(Span text)
{
    Span rest = text, before;
    return cut_outside_brackets(&rest, "=", &before) && rest.text ? rest.place - text.place - 1
                                                                  : text.length;
}

static Statement *find_name(const Script *script, const char *name)
{
    for (size_t i = script->count; name && i-- > 0;)
        if (same(script->statements[i].name, name))
            return &script->statements[i];
    return NULL;
}

Statement *script_find(Reading *reading, const Script *script, Span name)
{
    return find_name(script, expr_parse_name(&reading->expressions, name));
}

Span name_before_index(Span text)
{
    return span_slice(text, 0, FLINT_MIN(span_find(text, "("), span_find(text, "[")));
}

/* Only zeros are filled in: NumPy would cut a fraction off in a literal of whole numbers. */
static bool take_edit(Reading *reading, Script *script, Span target, Span value)
{
    Span name = name_before_index(target);
    Statement *array = script_find(reading, script, name);
    if (!array || !is_zeros(array->value))
        return MISREAD(reading, target.place,
                       "prk reads matrices and does not run code; '%s' must be a name, or part of "
                       "an array that starts as zeros(...)",
                       excerpt(reading, target));
    if (++script->edit_count > MAX_ENTRIES)
        return TOO_MUCH(reading, target.place, "more entries than the limit of %d", MAX_ENTRIES);
    *POOL_PUSH(&reading->pool, array->edits, array->edit_count) =
        (Edit){target, span_from(target, name.length), value};
    return true;
}

/* A = map(T, A), with which Julia chooses the type. */
static bool only_converts(Reading *reading, Span target, Span value)
{
    return span_is(value, pool_printf(&reading->pool, "map(T, %s)", excerpt(reading, target)));
}

static bool take_assignment(Reading *reading, Script *script, Span text, size_t equals)
{
    Span target = span_trim(span_slice(text, 0, equals)),
         value = span_trim(span_from(text, equals + 1)),
         untyped = span_slice(target, 0, span_find(target, ":"));
    const char *name = expr_parse_name(&reading->expressions, untyped);
    if (!name)
        return take_edit(reading, script, target, value);
    if (find_name(script, name))
        return only_converts(reading, target, value) ||
               MISREAD(reading, target.place,
                       "'%.40s' is assigned twice; a file of matrices holds one scheme", name);
    if (script->count == MAX_SYMBOLS)
        return TOO_MUCH(reading, target.place, "more names than the limit of %d", MAX_SYMBOLS);
    *POOL_PUSH(&reading->pool, script->statements, script->count) =
        (Statement){.name = name, .target = untyped, .value = value};
    return true;
}

static Span arguments_of(Span call)
{
    return span_inside_brackets(span_from(call, span_find(call, "(")));
}

/* The arrays in Tableau(A = [...], b = [...]). */
static bool take_keywords(Reading *reading, Script *script, Span call)
{
    for (Span rest = arguments_of(call), argument; cut_outside_brackets(&rest, ",;", &argument);) {
        size_t equals = find_assignment(argument);
        if (span_has(span_from(argument, equals), "[") &&
            !take_assignment(reading, script, argument, equals))
            return false;
    }
    return true;
}

/* b.append(0), push!(b, 0) and np.fill_diagonal(A, g) must not be passed over. */
static bool changes_an_array(Reading *reading, const Script *script, Span call)
{
    Span callee = span_slice(call, 0, span_find(call, "(")), arguments = arguments_of(call);
    bool in_place = span_has(callee, "!") || span_has(callee, "fill") ||
                    span_has(callee, "copyto") || span_has(callee, ".put");
    size_t dot = span_find(callee, ".");
    if (dot < callee.length && script_find(reading, script, span_slice(callee, 0, dot)))
        return true;
    return in_place &&
           script_find(reading, script, span_slice(arguments, 0, span_find(arguments, ",")));
}

static bool take_statement(Reading *reading, Script *script, Span text)
{
    Scanner scanner = {&reading->expressions, text, 0};
    if (scan_sees(&scanner, "if for while switch elif else elseif"))
        return CANNOT_FOLLOW(reading, text);
    if (scan_sees(&scanner, "function def") &&
        is_space(scan_peek(&scanner, *text.text == 'd' ? 3 : 8)))
        return true;
    if (span_starts(text, "const ") || span_starts(text, "local "))
        text = span_trim(span_from(text, strlen("const ")));
    size_t equals = find_assignment(text), before = script->count;
    bool assigns = equals < text.length;
    Span value = assigns ? span_trim(span_from(text, equals + 1)) : text;
    if (span_starts(value, "symbols(") || scan_sees(&scanner, "print disp fprintf assert"))
        return true;
    if (!assigns && changes_an_array(reading, script, text))
        return CANNOT_FOLLOW(reading, text);
    return take_keywords(reading, script, value) &&
           (!assigns || script->count > before || take_assignment(reading, script, text, equals));
}

bool read_script(Reading *reading, Draft *draft, Script *script)
{
    char *code = copy_of_source(reading);
    if (!blank_comments(reading, draft, code))
        return false;
    Span rest = {code, reading->source.length, 0};
    reading->expressions.syntax = is_python(reading, rest) ? SYNTAX_PYTHON : SYNTAX_MATLAB;
    while (rest.length > 0) {
        Span statement = cut_statement(&rest, code);
        if (statement.length > 0 && !take_statement(reading, script, statement))
            return false;
    }
    return true;
}
