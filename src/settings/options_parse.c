/* Each option by its name, from text. */
#include "base/choice.h"
#include "number/expr_parse.h"
#include "settings/options.h"

typedef struct Option Option;

typedef struct {
    prk_options *options;
    const Option *option;
    void *field;
    Span value;
    Source source; /* labelled with the option's name */
    prk_error *error;
} Setting;

struct Option {
    const char *name;
    bool (*parse)(Setting *setting);
    size_t offset;
    double least, most;
    const char *choices;
};

static bool needs(Setting *setting, const char *what)
{
    const Option *option = setting->option;
    Pool *pool = &setting->options->pool;
    const char *range = option->most > 0
                            ? pool_printf(pool, " from %.10g to %.10g", option->least, option->most)
                            : "";
    return FAIL(setting->error, PRK_ERROR_INPUT, "--%s needs %s%s, not '%s'", option->name, what,
                range, span_excerpt(setting->value, pool));
}

static bool parse_flag(Setting *setting)
{
    *(bool *)setting->field = true;
    return setting->value.length == 0 || needs(setting, "no value");
}

static bool parse_string(Setting *setting)
{
    *(const char **)setting->field = pool_copy(&setting->options->pool, setting->value.text);
    return setting->value.length > 0 || needs(setting, "a name");
}

static bool parse_choice(Setting *setting)
{
    Span rest = span_of(setting->option->choices), choice;
    for (int index = 0; span_split(&rest, " or ", &choice); index++) {
        if (!span_is(choice, standard_key(setting->value, &setting->options->pool)))
            continue;
        *(int *)setting->field = index;
        return true;
    }
    return needs(setting, setting->option->choices);
}

/* A choice among types, which is kept by its name. */
static bool parse_type(Setting *setting)
{
    Pool *pool = &setting->options->pool;
    for (Span rest = span_of(setting->option->choices), type; span_split(&rest, " or ", &type);) {
        if (!same(standard_key(type, pool), standard_key(setting->value, pool)))
            continue;
        *(const char **)setting->field = pool_copy_bytes(pool, type.text, type.length);
        return true;
    }
    return needs(setting, setting->option->choices);
}

static bool get_whole(const Setting *setting, Span span, int *value)
{
    return span_get_int(span, (int)setting->option->least, (int)setting->option->most, value);
}

static bool parse_whole(Setting *setting)
{
    OptionalWhole *whole = setting->field;
    if (!get_whole(setting, setting->value, &whole->value))
        return needs(setting, "a whole number");
    whole->given = true;
    return true;
}

static bool parse_wholes(Setting *setting)
{
    WholeList list = {0};
    for (Span rest = setting->value, item; span_split(&rest, ",", &item);)
        if (list.count == MAX_LIST_ITEMS || !get_whole(setting, item, &list.values[list.count++]))
            return needs(setting, "a list of at most 200 whole numbers");
    *(WholeList *)setting->field = list;
    return true;
}

static bool parse_rates(Setting *setting)
{
    return part_list_parse(setting->field, setting->value, 1, MAX_RATE) ||
           needs(setting, "one whole number for each part, each");
}

static bool push_rational(Setting *setting, Span span)
{
    RationalList *list = setting->field;
    if (list->count == MAX_LIST_ITEMS)
        return false;
    fmpq *value = &list->values[list->count++];
    fmpq_init(value);
    if (!parse_rational(value, span))
        return false;
    double rounded = rational_at(list, list->count - 1);
    return fmpq_sgn(value) >= 0 && rounded >= setting->option->least &&
           rounded <= setting->option->most;
}

static bool reject_rationals(Setting *setting, const char *what)
{
    rationals_clear(setting->field);
    return needs(setting, what);
}

static bool parse_number(Setting *setting)
{
    rationals_clear(setting->field);
    return push_rational(setting, setting->value) ||
           reject_rationals(setting, "a decimal or a fraction");
}

static bool parse_numbers(Setting *setting)
{
    rationals_clear(setting->field);
    for (Span rest = setting->value, item; span_split(&rest, ",", &item);)
        if (!push_rational(setting, item))
            return reject_rationals(setting, "a list of at most 200 decimals or fractions");
    return true;
}

static bool parse_intervals(Setting *setting)
{
    RationalList *ends = setting->field;
    rationals_clear(ends);
    for (Span rest = setting->value, item, low; span_split(&rest, ",", &item);) {
        bool ok = span_split(&item, ":", &low) && item.text && push_rational(setting, low) &&
                  push_rational(setting, item);
        if (!ok || fmpq_cmp(&ends->values[ends->count - 2], &ends->values[ends->count - 1]) > 0)
            return reject_rationals(setting, "intervals such as 1/8:3/8,5/8:7/8, with ends");
    }
    return true;
}

/* Splits "a=1,b=2,3" before each piece that has its own "=". */
static bool next_pair(Span *rest, Span *key, Span *value)
{
    span_split(rest, "=", key);
    if (!rest->text)
        return false;
    size_t end = span_find(*rest, "=");
    if (end < rest->length)
        while (end > 0 && rest->text[end] != ',')
            end--;
    *key = span_trim(*key);
    *value = span_trim(span_slice(*rest, 0, end));
    *rest = span_from(*rest, end + 1);
    return key->length > 0 && value->length > 0;
}

static bool parse_claims(Setting *setting)
{
    Span rest = setting->value, key, value;
    do {
        if (!next_pair(&rest, &key, &value))
            return needs(setting, "claims such as order=2,conservative=true");
        if (!claims_set(setting->field, &setting->source, key, value, setting->error))
            return false;
    } while (rest.length > 0);
    return true;
}

static bool parse_arrays(Setting *setting)
{
    prk_options *options = setting->options;
    Span rest = setting->value, role, name;
    do {
        if (!next_pair(&rest, &role, &name) || !is_letter(*role.text))
            return needs(setting, "roles and names such as A=tbl.a,b=w");
        *POOL_PUSH(&options->pool, options->arrays, options->array_count) =
            (Assignment){clean_line(&options->pool, role.text, role.length),
                         clean_line(&options->pool, name.text, name.length)};
    } while (rest.length > 0);
    return true;
}

static bool parse_assignments(Setting *setting)
{
    prk_options *options = setting->options;
    ExprReader reader = {
        .pool = &options->pool, .source = &setting->source, .error = setting->error};
    Span rest = setting->value, key, value;
    do {
        const char *name = next_pair(&rest, &key, &value) ? expr_parse_name(&reader, key) : NULL;
        if (!name)
            return needs(setting, "values such as a=1/2,b=1");
        if (!expr_parse(&reader, value))
            return false;
        *POOL_PUSH(&options->pool, options->assignments, options->assignment_count) =
            (Assignment){name, pool_copy_bytes(&options->pool, value.text, value.length)};
    } while (rest.length > 0);
    return true;
}

static bool parse_operators(Setting *setting)
{
    OperatorList list = {0};
    for (Span rest = setting->value, item; span_split(&rest, ",", &item);) {
        const char *name = standard_key(item, &setting->options->pool);
        int index = choose_name(name, operator_name, "operator", setting->error);
        if (index < 0)
            return false;
        for (size_t i = 0; i < list.count; i++)
            if (same(list.items[i].name, name))
                return FAIL(setting->error, PRK_ERROR_INPUT, "--operator names %s twice", name);
        list.items[list.count++] = OPERATORS[index];
    }
    *(OperatorList *)setting->field = list;
    return true;
}

static bool parse_stencil(Setting *setting)
{
    return operator_of_stencil(setting->field, setting->value, &setting->options->pool,
                               setting->error);
}

#define FIELD(member) offsetof(prk_options, member)

static const Option OPTIONS[] = {
    {"all", parse_flag, FIELD(all), 0, 0, NULL},
    {"among-others", parse_flag, FIELD(among_others), 0, 0, NULL},
    {"apart", parse_flag, FIELD(apart), 0, 0, NULL},
    {"arrays", parse_arrays, FIELD(arrays), 0, 0, NULL},
    {"buffer", parse_whole, FIELD(buffer), 0, MAX_MATRIX_SIZE, NULL},
    {"colour", parse_flag, FIELD(colour), 0, 0, NULL},
    {"conservative", parse_flag, FIELD(conservative), 0, 0, NULL},
    {"consistent", parse_flag, FIELD(consistent), 0, 0, NULL},
    {"degree", parse_whole, FIELD(degree), 0, MAX_DEGREE, NULL},
    {"digits", parse_whole, FIELD(digits), 1, MAX_DIGITS - 10, NULL},
    {"double", parse_flag, FIELD(as_double), 0, 0, NULL},
    {"encoding", parse_string, FIELD(encoding), 0, 0, NULL},
    {"epsilon", parse_number, FIELD(epsilon), 1e-60, 1e6, NULL},
    {"exact", parse_flag, FIELD(exact), 0, 0, NULL},
    {"expect", parse_claims, FIELD(expected), 0, 0, NULL},
    {"failing", parse_whole, FIELD(failing), 0, MAX_CONDITIONS, NULL},
    {"float-bits", parse_whole, FIELD(float_bits), 24, MAX_PRECISION_BITS, NULL},
    {"flux", parse_choice, FIELD(flux), 0, 0, "weno5 or upwind"},
    {"generated", parse_flag, FIELD(generated), 0, 0, NULL},
    {"inner", parse_string, FIELD(inner), 0, 0, NULL},
    {"j", parse_wholes, FIELD(j), 1, 100, NULL},
    {"keep-script", parse_flag, FIELD(keep_script), 0, 0, NULL},
    {"kernels", parse_choice, FIELD(kernels), 0, 0, "best or portable or avx2 or avx512"},
    {"m", parse_wholes, FIELD(m), 1, MAX_CELLS, NULL},
    {"matrices", parse_string, FIELD(matrix_files), 0, 0, NULL},
    {"max-order", parse_whole, FIELD(max_order), 1, MAX_ORDER, NULL},
    {"nu", parse_numbers, FIELD(nu), 1e-9, 1e6, NULL},
    {"operator", parse_operators, FIELD(operators), 0, 0, NULL},
    {"order", parse_whole, FIELD(order), 1, MAX_ORDER, NULL},
    {"parts", parse_whole, FIELD(parts), 1, MAX_PARTS, NULL},
    {"precision", parse_whole, FIELD(precision), 16, MAX_PRECISION_BITS, NULL},
    {"quick", parse_flag, FIELD(quick), 0, 0, NULL},
    {"rates", parse_rates, FIELD(rates), 1, MAX_RATE, NULL},
    {"refine", parse_intervals, FIELD(refine), 0, 1, NULL},
    {"scheme", parse_string, FIELD(scheme), 0, 0, NULL},
    {"set", parse_assignments, FIELD(assignments), 0, 0, NULL},
    {"split", parse_choice, FIELD(split), 0, 0, "cell or flux or reflux"},
    {"stencil", parse_stencil, FIELD(stencil), 0, 0, NULL},
    {"steps", parse_whole, FIELD(steps), 1, 100000, NULL},
    {"strict", parse_flag, FIELD(strict), 0, 0, NULL},
    {"threads", parse_whole, FIELD(threads), 1, MAX_THREADS, NULL},
    {"time", parse_number, FIELD(time), 1e-9, 1e6, NULL},
    {"to-type", parse_type, FIELD(to_type), 0, 0, "runge-kutta"},
    {"tol", parse_number, FIELD(tolerance), 0, 1, NULL},
    {"type", parse_type, FIELD(type), 0, 0, "2n or shu-osher"},
    {"verbose", parse_flag, FIELD(verbose), 0, 0, NULL},
    {"versus", parse_choice, FIELD(versus), 0, 0, "m or nu"},
    {"work", parse_flag, FIELD(work), 0, 0, NULL},
};

prk_status prk_options_set(prk_options *options, const char *name, const char *value,
                           prk_error *error)
{
    error = error_begin(error);
    for (const Option *option = OPTIONS; option < OPTIONS + COUNT_OF(OPTIONS); option++) {
        if (!same(option->name, name))
            continue;
        Source source = {.label = pool_printf(&options->pool, "--%s", name), .text = ""};
        Setting setting = {
            options, option, (char *)options + option->offset, span_of(value ? value : ""),
            source,  error};
        option->parse(&setting);
        return error->status;
    }
    error_set(error, PRK_ERROR_INPUT, "there is no option '%.40s'", name);
    return error->status;
}
