#include "read/program/literals.h"
#include "number/enclose.h"
#include "number/expr_build.h"
#include "number/expr_parse.h"
#include "read/program/scope.h"
#include "read/program/types.h"
#include "scheme/names.h"

static Value *parse_number(Program *program, const char *text, NumberType type, size_t place)
{
    Expr *expr = expr_parse(&program->expressions, (Span){text, strlen(text), place});
    bool is_zero = expr && expr->kind == EXPR_NUMBER && literal_shape(expr->text).significant == 0;
    return number_new(program, is_zero ? NULL : expr, type, place);
}

Value *check_single(Program *program, Value *number)
{
    double value =
        is_known(number) && number->type == TYPE_SINGLE ? expr_estimate(number->expr) : 0;
    if (fabs(value) < 1e38 && (double)(float)value != value)
        FILE_NOTE(program, &number->notes, "single_precision", number->place,
                  "in %s this is held or worked out in single precision, to 7 digits; prk "
                  "takes it, and others like it, as written",
                  program->language->name);
    return number;
}

/* For the suffix of Fortran's 0.5_wp or 0.5_4. */
static NumberType type_of_suffix(Program *program, const char *kind)
{
    const Variable *variable = look_up(program, kind);
    return same(kind, "4") ? TYPE_SINGLE
                           : type_of_kind(variable ? variable->value : &(Value){.text = kind});
}

/* TYPE_ANY if the suffix is not one that only chooses a type. */
static NumberType type_of_literal(Program *program, const char *digits, const char *suffix)
{
    bool is_whole = !strpbrk(digits, ".eEdDqQf");
    if (is_in(program, FORTRAN))
        return *suffix && *suffix != '_' ? TYPE_ANY
               : is_whole                ? TYPE_WHOLE
               : *suffix                 ? type_of_suffix(program, suffix + 1)
               : strpbrk(digits, "dq")   ? TYPE_REAL
                                         : TYPE_SINGLE;
    suffix += *suffix == '_';
    if (is_among(suffix, "f F f32") || strchr(digits, 'f'))
        return TYPE_SINGLE;
    if (is_among(suffix, "d D q Q f64"))
        return TYPE_REAL;
    /* In C, 010 is 8. */
    if ((*suffix && !is_among(suffix, "l L ll LL i32 i64 u32 u64 usize")) ||
        (is_whole && *digits == '0' && digits[1] && is_in(program, C_FAMILY)))
        return TYPE_ANY;
    return is_whole ? TYPE_WHOLE : TYPE_REAL;
}

Value *number_of_token(Program *program, const Token *token)
{
    char *digits = pool_copy(&program->pool, token->text), *end = digits;
    const char *at = token->text;
    for (bool has_exponent = false; *at; at++) {
        bool starts_exponent = !has_exponent && is_one_of(*at, program->language->exponents) &&
                               is_digit(at[1 + is_one_of(at[1], "+-")]);
        bool is_separator = is_one_of(*at, "_'") && is_digit(at[1]) && !is_in(program, FORTRAN);
        if (!starts_exponent && !is_separator && !is_one_of(*at, "0123456789.+-"))
            break;
        has_exponent = has_exponent || starts_exponent;
        if (!is_separator)
            *end++ = *at;
    }
    *end = '\0';
    NumberType type = type_of_literal(program, digits, at);
    if (type == TYPE_ANY)
        return UNKNOWN(program, token->place, "prk does not read the number '%.40s'", token->text);
    /* 3.0 and 3.D0 are shown as 3. */
    char *exponent = digits + strspn(digits, "0123456789."), *point = strchr(digits, '.');
    if (*exponent)
        *exponent = exponent[1 + strspn(exponent + 1, "+-0")] ? 'e' : '\0';
    if (point > digits && !point[strspn(point, ".0")])
        *point = '\0';
    return check_single(program, parse_number(program, digits, type, token->place));
}

static bool has_names(const Expr *expr)
{
    return expr && (expr->kind == EXPR_NAME || has_names(expr->left) || has_names(expr->right));
}

Value *number_of_text(Program *program, const char *text, size_t place)
{
    Value *number = parse_number(program, text, TYPE_REAL, place + 1);
    return has_names(number->expr)
               ? UNKNOWN(program, place, "the string '%.40s' is not a number", text)
               : number;
}

Value *value_of_undefined(Program *program, const Token *name)
{
    /* Those with a third column are a guess, as no library defines them, and get a warning. */
    static const char *const constants[][3] = {{"pi π PI M_PI Pi", "pi", NULL},
                                               {"M_SQRT2 SQRT_2", "sqrt(2)", NULL},
                                               {"M_SQRT1_2 FRAC_1_SQRT_2", "sqrt(1/2)", NULL},
                                               {"Half", "1/2", NULL},
                                               {"One", "1", NULL},
                                               {"Zero", "0", NULL},
                                               {"ZERO zero", "0", ""},
                                               {"ONE one", "1", ""},
                                               {"TWO two", "2", ""},
                                               {"THREE three", "3", ""},
                                               {"FOUR four", "4", ""},
                                               {"FIVE five", "5", ""},
                                               {"SIX six", "6", ""},
                                               {"HALF half", "1/2", ""}};
    if (token_among(name, "NULL nullptr null None nothing"))
        return value_new(program, VALUE_NONE, name->place);
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        if (!token_among(name, constants[i][0]))
            continue;
        Value *value = parse_number(program, constants[i][1], TYPE_REAL, name->place);
        if (constants[i][2])
            FILE_NOTE(program, &value->notes, "assumed", name->place,
                      "%s is not defined in this file, and was taken as the real number %s",
                      name->text, constants[i][1]);
        return value;
    }
    Value *value = UNKNOWN(program, name->place, HAS_NO_VALUE, name->text);
    value->text = name->text;
    return value;
}

Value *given_value(Program *program, const Token *name)
{
    const prk_options *options = program->reading->options;
    if (options->assignment_count + program->header->symbol_count == 0)
        return NULL;
    const char *plain = expr_parse_name(&program->expressions, span_of(name->text));
    if (!plain || !(assignment_of(options, plain) || draft_symbol(program->header, plain)))
        return NULL;
    Expr *expr = expr_node(&program->expressions, EXPR_NAME, NULL, NULL, name->place);
    if (expr) {
        expr->text = plain;
        expr->has_unknown = true;
    }
    return number_new(program, expr, TYPE_REAL, name->place);
}

Value *as_constant(Program *program, Value *number, const Token *name)
{
    const Expr *expr = number->expr;
    bool is_whole = !expr || (expr->kind == EXPR_NUMBER && !strpbrk(expr->text, ".e"));
    const char *plain = is_whole || expr->kind == EXPR_NAME
                            ? NULL
                            : expr_parse_name(&program->expressions, span_of(name->text));
    if (!plain || is_among(plain, "pi sqrt cbrt sin cos theta") || strlen(plain) > MAX_NESTING)
        return number;
    Value *named = number_new(
        program, expr_node(&program->expressions, EXPR_NAME, number->expr, NULL, name->place),
        number->type, name->place);
    if (named->expr)
        named->expr->text = plain;
    named->notes = number->notes;
    return named;
}

/* A draft has one value for each name. Where the program gave the name another, the entry gets that
 * value in place of the name. */
static void declare_in(Program *program, Draft *draft, Expr *expr)
{
    if (!expr || !spend(program, 1, expr->place))
        return;
    const Symbol *symbol =
        expr->kind == EXPR_NAME && expr->left ? draft_symbol(draft, expr->text) : NULL;
    if (symbol && symbol->definition == expr->left)
        return;
    declare_in(program, draft, expr->left);
    declare_in(program, draft, expr->right);
    if (expr->kind != EXPR_NAME || !expr->left)
        return;
    if (draft_symbol(draft, expr->text) || draft->symbol_count >= MAX_SYMBOLS)
        *expr = *expr->left;
    else
        *POOL_PUSH(&program->reading->pool, draft->symbols, draft->symbol_count) =
            (Symbol){.name = expr->text, .definition = expr->left, .place = expr->place};
}

void declare_constants(Program *program, Draft *draft)
{
    for (size_t i = 0; i < program->header->symbol_count; i++)
        *POOL_PUSH(&program->reading->pool, draft->symbols, draft->symbol_count) =
            program->header->symbols[i];
    DraftCursor cursor = {.draft = draft};
    for (Expr *entry; (entry = next_entry(&cursor));)
        declare_in(program, draft, entry);
}
