/* Reads the trace that a probe's recorder prints. */
#include "read/reader.h"
#include "read/trace_step.h"

enum { MAX_CALLS = 4 * MAX_STAGES, MAX_COMPONENTS = 1000000, LONGEST_NUMBER = 100 };
#define LARGEST_NUMBER 1e50

typedef enum { START, CALL, RESULT, EMBEDDED, ERROR_ESTIMATE, DENSE, LINE_KINDS } LineKind;
static const char *const KINDS[LINE_KINDS] = {"start",    "call",  "result",
                                              "embedded", "error", "dense"};

typedef enum { KEY_T, KEY_H, KEY_PART, KEY_UNIT, KEY_NAME, KEY_PRECISION, KEY_COUNT } Key;
static const char *const KEYS[KEY_COUNT] = {"t", "h", "part", "unit", "name", "precision"};
static const char *const KEYS_OF[LINE_KINDS] = {
    [START] = "t h name precision", [CALL] = "part unit t", [DENSE] = "t"};

typedef struct {
    size_t place;
    LineKind kind;
    Span values[KEY_COUNT], state;
} Line;

typedef struct {
    double start;
    int call; /* that returned its unit vector, from 1; else 0 */
} Component;

typedef struct {
    Reading *reading;
    TracedStep step;
    Component *components;
    size_t component_count, carrier_count; /* the latter do not start at 0 */
    const TracedState *last;               /* of the line before, if that was an output */
} Tracer;

static Span take_word(Span *rest, const char *ends)
{
    size_t begin = 0, end;
    while (begin < rest->length && is_space(rest->text[begin]))
        begin++;
    for (end = begin; end < rest->length && !is_space(rest->text[end]); end++)
        if (*ends && is_one_of(rest->text[end], ends))
            break;
    Span word = span_slice(*rest, begin, end);
    *rest = span_from(*rest, end);
    return word;
}

/* Fortran writes 1D-3, and 1.0-100 when the exponent needs the E's room; Julia writes 1.0f-3. */
static bool get_number(Span word, double *x)
{
    char text[2 * LONGEST_NUMBER + 1], *end = text;
    *x = 0;
    if (word.length > LONGEST_NUMBER)
        return false;
    for (size_t i = 0; i < word.length; i++) {
        char c = word.text[i];
        if (i > 0 && (c == '+' || c == '-') && i + 4 == word.length && is_digit(end[-1]))
            *end++ = 'e';
        *end++ = (char)(c > '9' && is_one_of(c, "dDqQf") ? 'e' : c);
    }
    *end = '\0';
    return same(text, "0") || text_get_double(text, x);
}

static bool read_number(Reading *reading, Span word, double *x)
{
    if (get_number(word, x))
        return fabs(*x) < LARGEST_NUMBER ||
               MISREAD(reading, word.place,
                       "%s is too large to come from a step; is some memory uninitialised?",
                       excerpt(reading, word));
    const char *key = standard_key(word, &reading->pool);
    bool is_void = strstr(key, "nan") || strstr(key, "inf");
    return MISREAD(reading, word.place, "'%s' is not a number%s", excerpt(reading, word),
                   is_void ? "; the solver read uninitialised memory, or divided by a state that "
                             "the probe makes 0"
                           : "");
}

static bool read_setting(Reading *reading, const Line *line, Key key, double *x)
{
    return line->values[key].length > 0
               ? read_number(reading, line->values[key], x)
               : MISREAD(reading, line->place, "'prk %s' needs %s=", KINDS[line->kind], KEYS[key]);
}

/* A name goes on up to the next setting. */
static Span take_name(Span *rest)
{
    Span all = *rest;
    for (Span ahead = *rest, word; (word = take_word(&ahead, "")).length > 0; *rest = ahead)
        if (rest->text != all.text && span_has(word, "="))
            break;
    Span name = span_trim(span_slice(all, 0, all.length - rest->length));
    bool is_quoted = name.length > 1 && is_one_of(name.text[0], "\"'") &&
                     name.text[name.length - 1] == name.text[0];
    return is_quoted ? span_slice(name, 1, name.length - 1) : name;
}

static bool split_settings(Reading *reading, Line *line, Span rest)
{
    for (Span word; (rest = span_trim(rest)).length > 0;) {
        word = take_word(&rest, "=");
        rest = span_trim(rest);
        Key key = 0;
        while (key < KEY_COUNT && !span_is(word, KEYS[key]))
            key++;
        const char *known = KEYS_OF[line->kind];
        if (key == KEY_COUNT || !is_among(KEYS[key], known) || !span_starts(rest, "="))
            return MISREAD(reading, word.place, "'%s' is no setting of 'prk %s', which has %s%s",
                           excerpt(reading, word), KINDS[line->kind],
                           known ? "these, each with =: " : "none", known ? known : "");
        if (line->values[key].text)
            return MISREAD(reading, word.place, "'%s' is given twice", KEYS[key]);
        rest = span_from(rest, 1);
        line->values[key] = key == KEY_NAME ? take_name(&rest) : take_word(&rest, "");
    }
    return true;
}

/* `text` is what follows "prk". A name may hold a colon, so the state follows the last one. */
static bool split_line(Reading *reading, Line *line, Span text)
{
    Span word = take_word(&text, ":");
    while (line->kind < LINE_KINDS && !span_is(word, KINDS[line->kind]))
        line->kind++;
    if (line->kind == LINE_KINDS)
        return MISREAD(reading, word.place,
                       "'prk %s' is no line of a trace, which has start, call, result, embedded, "
                       "error and dense",
                       excerpt(reading, word));
    size_t colon =
        line->kind == START ? text.length : FLINT_MIN(span_find(text, ":") + 1, text.length);
    while (colon > 0 && text.text[colon - 1] != ':')
        colon--;
    if (colon == 0)
        return MISREAD(reading, line->place, "this line has no colon and no state; is it cut off?");
    line->state = span_from(text, colon);
    return split_settings(reading, line, span_slice(text, 0, colon - 1));
}

/* From 0, and below MAX_COMPONENTS. */
static Component *component_at(Tracer *tracer, size_t index)
{
    while (tracer->component_count <= index)
        (void)POOL_PUSH(&tracer->step.pool, tracer->components, tracer->component_count);
    return &tracer->components[index];
}

static bool read_start_state(Tracer *tracer, const Line *line)
{
    Reading *reading = tracer->reading;
    Span rest = line->state, word;
    for (size_t n = 0; (word = take_word(&rest, "")).length > 0; n++) {
        if (n == MAX_COMPONENTS)
            return TOO_MUCH(reading, word.place, "more components than the limit of %d",
                            MAX_COMPONENTS);
        if (!read_number(reading, word, &component_at(tracer, n)->start))
            return false;
        tracer->carrier_count += tracer->components[n].start != 0;
    }
    if (tracer->carrier_count == 0)
        reading_warn(reading, tracer->step.draft, "assumed", line->place,
                     "no component starts at 1, so the method is assumed to keep constants");
    return true;
}

static bool read_start(Tracer *tracer, const Line *line)
{
    Reading *reading = tracer->reading;
    TracedStep *step = &tracer->step;
    Span precision = line->values[KEY_PRECISION], name = line->values[KEY_NAME];
    step->draft = draft_new(reading, line->place);
    step->epsilon = span_is(precision, "single") ? FLT_EPSILON : DBL_EPSILON;
    if (precision.text && !span_is(precision, "single") && !span_is(precision, "double"))
        return MISREAD(reading, precision.place, "the precision is single or double, not '%s'",
                       excerpt(reading, precision));
    return (!name.text || draft_set_header(reading, step->draft, span_of("name"), name)) &&
           read_setting(reading, line, KEY_T, &step->t) &&
           read_setting(reading, line, KEY_H, &step->h) &&
           (fabs(step->h) > fmax(1 / LARGEST_NUMBER, 1e5 * step->epsilon * fabs(step->t)) ||
            MISREAD(
                reading, line->values[KEY_H].place,
                "the step h must not be 0, nor so small beside t that rounding hides the times")) &&
           read_start_state(tracer, line);
}

static void note_drift(TracedState *state, double drift)
{
    state->drift = fabs(drift) > fabs(state->drift) ? drift : state->drift;
}

/* `share` is how much of the old solution the state should hold. */
static bool read_state(Tracer *tracer, const Line *line, TracedState *state, double share)
{
    Reading *reading = tracer->reading;
    TracedStep *step = &tracer->step;
    state->place = line->place;
    state->weight_count = step->call_count;
    state->weights = pool_allocate(&step->pool, step->call_count, sizeof(double));
    Span rest = line->state, word;
    size_t carriers = 0;
    for (size_t n = 0; (word = take_word(&rest, "")).length > 0; n++) {
        Component component = n < tracer->component_count ? tracer->components[n] : (Component){0};
        double x;
        if (!read_number(reading, word, &x))
            return false;
        carriers += component.start != 0;
        if (component.call)
            state->weights[component.call - 1] = x / step->h;
        else if (component.start != 0)
            note_drift(state,
                       fmin(fmax(x / component.start, -LARGEST_NUMBER), LARGEST_NUMBER) - share);
        else if (x != 0)
            return MISREAD(reading, word.place,
                           "component %zu is %s, but it started at 0, and no call has returned it "
                           "yet. A call is missing from the trace, or the solver keeps state, "
                           "mixes components or adds a term of its own",
                           n + 1, excerpt(reading, word));
    }
    if (carriers < tracer->carrier_count)
        note_drift(state, -share);
    return true;
}

static bool read_call(Tracer *tracer, const Line *line)
{
    Reading *reading = tracer->reading;
    TracedStep *step = &tracer->step;
    Span part_text = line->values[KEY_PART];
    int part = 1, unit = 0;
    if (step->call_count == MAX_CALLS)
        return TOO_MUCH(reading, line->place, "more calls than the limit of %d", MAX_CALLS);
    if (part_text.text && !span_get_int(part_text, 1, MAX_PARTS, &part))
        return MISREAD(reading, part_text.place, "the part must be from 1 to %d, not '%s'",
                       MAX_PARTS, excerpt(reading, part_text));
    if (!line->values[KEY_UNIT].text ||
        !span_get_int(line->values[KEY_UNIT], 1, MAX_COMPONENTS, &unit))
        return MISREAD(reading, line->place, "'prk call' needs unit=, a component from 1 to %d",
                       MAX_COMPONENTS);
    Component *component = component_at(tracer, (size_t)unit - 1);
    if (component->call)
        return MISREAD(reading, line->place, "unit %d was already returned by call %d, on line %d",
                       unit, component->call,
                       source_line(&reading->source, step->calls[component->call - 1].place));
    if (component->start != 0)
        return MISREAD(reading, line->place, "unit %d is a component that did not start at 0",
                       unit);
    TracedState *call = POOL_PUSH(&step->pool, step->calls, step->call_count);
    component->call = (int)step->call_count;
    call->part = part - 1;
    step->parts = FLINT_MAX(step->parts, part);
    return read_setting(reading, line, KEY_T, &call->time) && read_state(tracer, line, call, 1);
}

static bool read_output(Tracer *tracer, const Line *line)
{
    Reading *reading = tracer->reading;
    TracedStep *step = &tracer->step;
    if (line->kind == DENSE && step->dense_count == MAX_LIST_ITEMS)
        return TOO_MUCH(reading, line->place, "more dense lines than the limit of %d",
                        MAX_LIST_ITEMS);
    if (line->kind == RESULT && step->result)
        return MISREAD(reading, line->place,
                       "a second result; each step needs a 'prk start' of its own");
    TracedState *state = line->kind == DENSE
                             ? POOL_PUSH(&step->pool, step->dense, step->dense_count)
                             : pool_allocate(&step->pool, 1, sizeof *state);
    tracer->last = state;
    state->time = step->t + (line->kind == ERROR_ESTIMATE ? 0 : step->h);
    if (line->kind == RESULT) {
        step->result = state;
    } else if (line->kind != DENSE && step->estimate) {
        reading_warn(reading, step->draft, "passed_over", line->place,
                     "this line was passed over: only the first estimate is checked");
    } else if (line->kind != DENSE) {
        step->estimate = state;
        step->estimates_error = line->kind == ERROR_ESTIMATE;
    }
    return (line->kind != DENSE || read_setting(reading, line, KEY_T, &state->time)) &&
           read_state(tracer, line, state, line->kind != ERROR_ESTIMATE);
}

/* Whether each part's weights in the last output add up to its time, as a cut line's would not. */
static bool adds_up(const Tracer *tracer)
{
    const TracedStep *step = &tracer->step;
    const TracedState *state = tracer->last;
    for (int k = 0; state && k < step->parts; k++) {
        double miss = (step->t - state->time) / step->h, size = 0;
        for (size_t j = 0; j < state->weight_count; j++) {
            miss += step->calls[j].part == k ? state->weights[j] : 0;
            size += fabs(state->weights[j]);
        }
        if (size == 0 || fabs(miss) > 64 * step->epsilon * size)
            return false;
    }
    return state != NULL;
}

static bool end_step(Tracer *tracer)
{
    Reading *reading = tracer->reading;
    const TracedStep *step = &tracer->step;
    if (step->draft && !step->result)
        return MISREAD(reading,
                       step->call_count ? step->calls[step->call_count - 1].place
                                        : step->draft->place,
                       "the step that starts on line %d breaks off here, with no 'prk result'",
                       source_line(&reading->source, step->draft->place));
    Draft *draft = step->draft ? traced_draft(reading, step) : NULL;
    bool ok = !step->draft || (draft && reading_keep(reading, draft));
    pool_clear(&tracer->step.pool);
    *tracer = (Tracer){.reading = reading};
    return ok;
}

static bool read_line(Tracer *tracer, Span text)
{
    Line line = {.place = text.place};
    tracer->last = NULL;
    if (!split_line(tracer->reading, &line, span_from(text, strlen("prk"))))
        return false;
    if (line.kind == START)
        return end_step(tracer) && read_start(tracer, &line);
    if (!tracer->step.draft)
        return MISREAD(tracer->reading, line.place, "'prk %s' comes before any 'prk start'",
                       KINDS[line.kind]);
    return (line.kind == CALL ? read_call : read_output)(tracer, &line);
}

/* Trailing zeros may be left out, so only its numbers can tell that a line with no end is whole. */
static bool read_unended_line(Tracer *tracer, Span text)
{
    bool is_whole = read_line(tracer, text) && adds_up(tracer);
    error_begin(tracer->reading->error);
    if (!is_whole)
        return MISREAD(tracer->reading, text.place,
                       "the trace is cut off in this line, which has no line end");
    reading_warn(tracer->reading, tracer->step.draft, "assumed", text.place,
                 "this line has no line end; it is taken to be whole, since its weights add up");
    return true;
}

/* Some Fortran compilers wrap long lines. */
static void pass_over(Tracer *tracer, Span text)
{
    double x;
    if (tracer->last && text.length > 0 && get_number(take_word(&text, ""), &x) && !adds_up(tracer))
        reading_warn(tracer->reading, tracer->step.draft, "passed_over", text.place,
                     "these numbers were passed over as the solver's own; a state must stand on "
                     "one line");
    tracer->last = NULL;
}

static bool read_trace(Reading *reading)
{
    Tracer tracer = {.reading = reading};
    bool ok = true;
    for (Span rest = whole_source(reading), line; ok && span_split(&rest, "\n", &line);) {
        line = span_trim(line);
        if (span_starts(line, "prk ") || span_starts(line, "prk\t"))
            ok = (rest.text ? read_line : read_unended_line)(&tracer, line);
        else
            pass_over(&tracer, line);
    }
    ok = ok && end_step(&tracer);
    pool_clear(&tracer.step.pool);
    return ok;
}

/* The solver's own lines may look like anything, so one line of the recorder decides. */
static bool recognises(const Signs *signs)
{
    const char *text = signs->text.text;
    for (const char *at = text; (at = strstr(at, "prk")); at++) {
        const char *begin = at;
        while (begin > text && is_one_of(begin[-1], " \t"))
            begin--;
        if ((begin > text && begin[-1] != '\n') || !is_one_of(at[3], " \t"))
            continue;
        Span rest = {at + 3, strcspn(at + 3, "\n"), 0}, word = take_word(&rest, ":");
        if (span_is(word, KINDS[START]) || span_is(word, KINDS[CALL]) ||
            span_is(word, KINDS[RESULT]))
            return true;
    }
    return false;
}

const Reader TRACE_READER = {recognises, read_trace};
