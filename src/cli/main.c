/* Finds the command, opens its schemes, runs it, and sees that its output arrives. */
#include "cli/arguments.h"
#include "cli/clashes.h"
#include "cli/cli.h"
#include "cli/help.h"
#include "cli/output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

const Command *const COMMANDS[] = {&CHECK,  &POLY,      &WNORM, &RUN,        &STABILITY,
                                   &REPORT, &REPRODUCE, &BUILD, &CONDITIONS, &CONVERT,
                                   &PROBE,  &LIST,      NULL};

enum { COMMAND_COUNT = sizeof COMMANDS / sizeof(Command *) - 1 };

static void out_of_memory(void)
{
    static const char message[] = "prk: out of memory\n";
    ssize_t ignored = write(STDERR_FILENO, message, sizeof message - 1);
    (void)ignored;
    _exit(EXIT_WRONG);
}

static const Command *find_command(const char *name)
{
    const char *names[COMMAND_COUNT];
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        names[i] = COMMANDS[i]->name;
        if (strcmp(name, names[i]) == 0)
            return COMMANDS[i];
    }
    const char *near = prk_nearest_word(name, names, COMMAND_COUNT);
    if (near)
        complain("unknown command '%s'; did you mean '%s'?", name, near);
    else
        complain("unknown command '%s'; 'prk --help' lists the commands", name);
    return NULL;
}

static void add_scheme(Call *call, const prk_tableau *tableau, bool is_first_of_file)
{
    const prk_tableau **schemes = realloc(call->schemes, (call->count + 1) * sizeof(prk_tableau *));
    if (!schemes)
        out_of_memory();
    call->schemes = schemes;
    call->schemes[call->count++] = tableau;
    if (is_first_of_file && prk_tableau_warnings(tableau))
        (void)fputs(prk_tableau_warnings(tableau), stderr);
}

/* A reader's message starts with the file's name, where editors look for it. */
static bool open_source(Call *call, size_t index)
{
    const char *source = call->sources[index];
    bool many = call->command->arity == SCHEMES;
    prk_status status =
        many ? prk_tableau_list_open(&call->lists[index], source, call->options, &call->error)
             : prk_tableau_open(&call->only, source, call->options, &call->error);
    if (status != PRK_OK)
        (void)fprintf(stderr, "%s\n", call->error.message);
    else if (!many)
        add_scheme(call, call->only, true);
    for (size_t i = 0; status == PRK_OK && many && prk_tableau_list_at(call->lists[index], i); i++)
        add_scheme(call, prk_tableau_list_at(call->lists[index], i), i == 0);
    return status == PRK_OK;
}

/* With -o, the output is held until it is whole. */
static int run_into_file(Call *call)
{
    call->out = open_memstream(&call->held, &call->held_size);
    if (!call->out)
        out_of_memory();
    int status = call->command->run(call);
    bool lost = ferror(call->out);
    if (fclose(call->out) != 0 || lost)
        out_of_memory();
    if (status != EXIT_WRONG && prk_write_file(call->output, call->held, &call->error) != PRK_OK)
        status = report_error(call);
    free(call->held);
    return status;
}

static int run_call(Call *call, int count, char **arguments)
{

    if (!parse_arguments(call, count, arguments) || !outputs_are_apart(call))
        return EXIT_WRONG;
    prepare_terminal(call);
    if (call->source_count > 1)
        prk_options_set(call->options, "among-others", NULL, NULL);
    bool all_open = true;
    for (size_t i = 0; i < call->source_count; i++)
        all_open = open_source(call, i) && all_open;
    /* One bad file among many does not hide the verdicts on the others. */
    if (!all_open && (call->command != &CHECK || call->output))
        return EXIT_WRONG;
    int status = call->output && !call->command->writes_files ? run_into_file(call)
                                                              : call->command->run(call);
    clear_progress();
    return all_open ? status : EXIT_WRONG;
}

static int run_command(const Command *command, int count, char **arguments)
{
    for (int i = 0; i < count && strcmp(arguments[i], "--") != 0; i++) {
        bool wants_help = strcmp(arguments[i], "--help") == 0 || strcmp(arguments[i], "-h") == 0;
        if (wants_help)
            print_help(command);
        else if (strcmp(arguments[i], "--version") == 0)
            printf("prk %s\n", prk_version());
        else
            continue;
        return EXIT_DONE;
    }
    static Call call;
    call.command = command;
    call.options = prk_options_new();
    call.out = stdout;
    int status = run_call(&call, count, arguments);
    for (size_t i = 0; i < call.source_count; i++)
        prk_tableau_list_free(call.lists[i]);
    prk_tableau_free(call.only);
    prk_options_free(call.options);
    free(call.schemes);
    return status;
}

static int dispatch(int count, char **arguments)
{
    const char *word = count > 1 ? arguments[1] : "";
    bool wants_help = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
    if (count < 2 || (wants_help && count == 2))
        print_overview(count < 2 ? stderr : stdout);
    else if (strcmp(word, "--version") == 0)
        printf("prk %s\n", prk_version());
    else if (strcmp(word, "--man-page") == 0)
        print_manual();
    else if (strcmp(word, "--bash-completion") == 0)
        print_completion();
    else {
        const Command *command = find_command(arguments[1 + wants_help]);
        return command
                   ? run_command(command, wants_help ? 1 : count - 2, arguments + 2 - wants_help)
                   : EXIT_WRONG;
    }
    return count < 2 ? EXIT_WRONG : EXIT_DONE;
}

int main(int count, char **arguments)
{
    static char help_flag[] = "--help";
    prk_on_out_of_memory(out_of_memory);
    /* A file that grows too large then gives an error, and its temporary file is removed. */
    (void)signal(SIGXFSZ, SIG_IGN);
    /* OpenBLAS's own threads would spin beside prk's, and pass over --threads. */
    (void)setenv("OPENBLAS_NUM_THREADS", "1", 0);
    if (count > 1 && strcmp(arguments[1], "help") == 0)
        arguments[1] = help_flag;
    int status = dispatch(count, arguments);
    prk_thread_cleanup();
    bool lost = fflush(stdout) != 0 || ferror(stdout);
    return lost ? complain("cannot write the output: %s", strerror(errno)) : status;
}
