#include "cli/arguments.h"
#include "cli/cli.h"
#include "cli/flags.h"
#include "cli/output.h"

enum { LONGEST_FLAG = 40, MOST_FLAGS = 64 };

static const Flag *find_flag(const Call *call, const char *name)
{
    const char *command = call->command->name, *names[MOST_FLAGS] = {NULL};
    size_t count = 0;
    bool exists = false;
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        bool matches = strcmp(flag->name, name) == 0, is_taken = command_takes(call->command, flag);
        if (matches && is_taken)
            return flag;
        if (is_taken)
            names[count++] = flag->name;
        exists = exists || matches;
    }
    const char *near = prk_nearest_word(name, names, count);
    if (exists)
        complain("--%s does not apply to '%s'; see 'prk %s --help'", name, command, command);
    else if (near)
        complain("unknown option --%s; did you mean --%s?", name, near);
    else
        complain("unknown option --%s; see 'prk %s --help'", name, command);
    return NULL;
}

static bool apply_flag(Call *call, const char *name, const char *value)
{
    static const char *const formats[] = {"text", "markdown", "html",  "latex",
                                          "json", "csv",      "sympy", "mathematica"};
    const struct {
        const char *name, **field;
    } kept[] = {{"output", &call->output},
                {"plot", &call->plot},
                {"profile", &call->profile},
                {"stages", &call->stages},
                {"to", &call->to}};
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++) {
        if (strcmp(name, kept[i].name) != 0)
            continue;
        *kept[i].field = value;
        return (value && *value) || !complain("--%s needs a value", name);
    }
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (strcmp(name, formats[i]) != 0)
            continue;
        if (call->format != PRK_FORMAT_TEXT && call->format != (prk_format)i)
            return !complain("give --%s or --%s, not both", formats[call->format], name);
        call->format = (prk_format)i;
        return true;
    }
    if (strcmp(name, "inner") == 0)
        call->inner = value;
    if (strcmp(name, "matrices") == 0)
        call->matrices = value;
    call->keeps_script = call->keeps_script || strcmp(name, "keep-script") == 0;
    call->changes_type = call->changes_type || strcmp(name, "to-type") == 0;
    return prk_options_set(call->options, name, value, &call->error) == PRK_OK ||
           !complain("%s", call->error.message);
}

/* Returns how many arguments the flag took, or 0 after an error. */
static int take_flag(Call *call, const char *argument, const char *next)
{
    const char *spelt =
        strcmp(argument, "-o") == 0 ? "output" : argument + 1 + (argument[1] == '-');
    const char *equals = strchr(spelt, '=');
    char name[LONGEST_FLAG];
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(spelt, "="), spelt);
    const Flag *flag = find_flag(call, name);
    if (!flag)
        return 0;
    if (!flag->value && equals)
        return !complain("--%s takes no value", name);
    if (!flag->value || equals)
        return apply_flag(call, name, equals ? equals + 1 : NULL);
    if (!next || strncmp(next, "--", 2) == 0)
        return !complain("--%s needs a value: --%s %s", name, name, flag->value);
    return 2 * apply_flag(call, name, next);
}

static bool take_word(Call *call, const char *word)
{
    if (call->command->first_word && !call->first)
        call->first = word;
    else if (call->source_count == MOST_ARGUMENTS)
        return !complain("more arguments than the limit of %d", MOST_ARGUMENTS);
    else
        call->sources[call->source_count++] = word;
    return true;
}

static bool check_counts(const Call *call)
{
    const Command *command = call->command;
    size_t most = command->arity == NO_SCHEME ? 0 : command->arity == SCHEMES ? MOST_ARGUMENTS : 1;
    if (call->source_count > most)
        return !complain("'%s' is one argument too many: prk %s %s", call->sources[most],
                         command->name, command->arguments);
    if (call->source_count == 0 && command->arity >= ONE_SCHEME)
        return !complain("a scheme is missing: prk %s %s", command->name, command->arguments);
    if (command->writes_files && !call->output)
        return !complain("-o is missing: prk %s %s", command->name, command->arguments);
    return true;
}

bool parse_arguments(Call *call, int count, char **arguments)
{
    bool only_words = false;
    for (int i = 0, taken; i < count; i += taken) {
        const char *argument = arguments[i];
        taken = 1;
        if (only_words || argument[0] != '-' || !argument[1])
            taken = take_word(call, argument);
        else if (strcmp(argument, "--") == 0)
            only_words = true;
        else
            taken = take_flag(call, argument, i + 1 < count ? arguments[i + 1] : NULL);
        if (taken == 0)
            return false;
    }
    return check_counts(call);
}
