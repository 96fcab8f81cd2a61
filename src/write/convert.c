/* Picks the writer and the spelling for a format. */
#include "base/choice.h"
#include "number/expr_print.h"
#include "number/unknowns.h"
#include "scheme/computed.h"
#include "write/export.h"

extern const Format PRK_FORMAT, JSON_FORMAT, LATEX_FORMAT, CSV_FORMAT, C_FORMAT, PYTHON_FORMAT,
    JULIA_FORMAT, MATLAB_FORMAT;
static const Format *const FORMATS[] = {&PRK_FORMAT, &JSON_FORMAT,   &LATEX_FORMAT, &CSV_FORMAT,
                                        &C_FORMAT,   &PYTHON_FORMAT, &JULIA_FORMAT, &MATLAB_FORMAT};

static const char *format_name(size_t index)
{
    return index < COUNT_OF(FORMATS) ? FORMATS[index]->name : NULL;
}

static void add_header_line(Export *job, const char *key, Text *value, Pool *pool)
{
    if (value->length > 0)
        job->header[job->header_count++] = (HeaderLine){key, text_into_pool(value, pool)};
}

static void gather_header(Export *job, Pool *pool)
{
    const prk_tableau *tableau = job->tableau;
    const Draft *draft = tableau->draft;
    Text value = {0};
    job->header[job->header_count++] = (HeaderLine){"name", tableau->name};
    if (draft->credit)
        job->header[job->header_count++] = (HeaderLine){"source", draft->credit};
    if (draft->family)
        job->header[job->header_count++] = (HeaderLine){"type", draft->family->name};
    /* A header has one key for rates, whether they are given or claimed. */
    part_list_print(&value, draft->rates.count ? &draft->rates : &draft->claims.of[CLAIM_RATES]);
    add_header_line(job, "rates", &value, pool);
    for (int kind = 0; kind < CLAIM_KINDS; kind++) {
        if (kind != CLAIM_RATES && draft->claims.of[kind].count > 0)
            claim_print_value(&value, (ClaimKind)kind, &draft->claims.of[kind]);
        add_header_line(job, CLAIM_KEYS[kind], &value, pool);
    }
    for (const Symbol *symbol = draft->symbols;
         symbol != END_OF(draft->symbols, draft->symbol_count); symbol++) {
        if (symbol->definition || symbol->text.text)
            continue;
        text_separate(&value, ", ");
        name_print(&value, symbol->name,
                   job->rule.style.beside_arrays ? job->rule.style : PLAIN_STYLE);
    }
    add_header_line(job, "unknowns", &value, pool);
}

static bool convert(Text *out, const prk_tableau *tableau, const char *format,
                    const prk_options *options, prk_error *error)
{
    int index = choose_name(format, format_name, "format", error);
    if (index < 0)
        return false;
    if (!tableau_require_ratio(tableau, error))
        return false;
    if (options->digits.given && options->as_double)
        return FAIL(error, PRK_ERROR_INPUT, "give --digits or --double, not both");
    Export job = {
        .out = out,
        .tableau = tableau,
        .rule = {FORMATS[index]->style, whole_or(options->digits, 0), options->as_double}};
    job.quotients = FORMATS[index] == &C_FORMAT && !options->digits.given && !options->as_double;
    job.rule.as_double = job.rule.as_double || job.quotients;
    bool rounds = job.rule.digits > 0 || job.rule.as_double;
    if (rounds && !tableau_require_numbers(tableau, error))
        return false;
    job.rule.style.keep_constants = job.rule.style.keep_constants && !rounds;
    Spelling spelling = spell_tableau(tableau, job.rule);
    job.spelling = &spelling;
    job.table = table_of(&spelling);
    gather_header(&job, &spelling.pool);
    FORMATS[index]->write(&job);
    pool_clear(&spelling.pool);
    return true;
}

/* Rounded entries get the digits that the form's own determine, unless others are asked for. */
static prk_tableau *butcher_tableau(const prk_tableau *tableau, const prk_options *options,
                                    prk_error *error)
{
    bool in_balls = tableau->radii && !options->digits.given && !options->as_double;
    const Draft *draft = tableau->draft;
    Coefficients numbers = tableau->written;
    if (in_balls)
        coefficients_convert(&numbers, ring_ball(2 * tableau_ball_precision(tableau)),
                             &tableau->written, tableau->radii);
    prk_tableau *butcher = tableau_of_numbers(
        &numbers, (Provenance){tableau->name, draft->credit, draft->rates, true, draft}, error);
    if (in_balls)
        coefficients_clear(&numbers);
    return butcher;
}

prk_status prk_tableau_convert(char **text, const prk_tableau *tableau, const char *format,
                               const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    Text out = {0};
    options = options_or_defaults(options);
    prk_tableau *butcher =
        options->to_type && tableau->form ? butcher_tableau(tableau, options, error) : NULL;
    bool ok = error->status == PRK_OK &&
              (!options->to_type || tableau_require_runge_kutta(tableau, "--to-type", error)) &&
              convert(&out, butcher ? butcher : tableau, format, options, error);
    *text = ok ? text_release(&out) : NULL;
    prk_tableau_free(butcher);
    return error->status;
}
