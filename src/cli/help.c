#include "cli/help.h"
#include "cli/cli.h"
#include "cli/flags.h"

#define PURPOSE "check partitioned, additive and multirate Runge-Kutta schemes"
#define SCHEME_NOTE                                                                                \
    "SCHEME is a file (.prk, JSON, CSV, a manuscript, a solver's source or a probe's trace), - "   \
    "for\n"                                                                                        \
    "standard input, or a name from the catalogue.\n"
#define STATUS_NOTE "0, done; 1, a claim does not hold; 2, a wrong input or call, or a limit.\n"

void print_overview(FILE *out)
{
    (void)fputs("prk: " PURPOSE "\n\nUsage: prk COMMAND [ARGUMENT...] [OPTION...]\n\n", out);
    for (const Command *const *command = COMMANDS; *command; command++)
        (void)fprintf(out, "  %-11s %s\n", (*command)->name, (*command)->summary);
    (void)fputs("\n" SCHEME_NOTE "Exit status: " STATUS_NOTE
                "\nExample:\n  prk check tw2\n\n'prk COMMAND --help' shows a command's options, "
                "and 'prk --version' the version.\n",
                out);
}

static void print_first_words(const Command *command, const char *separator)
{
    for (size_t i = 0; command->first_word && command->first_word(i); i++)
        printf("%s%s", i ? separator : "", command->first_word(i));
}

/* The first of the command's arguments stands for one of those words. */
static void explain_first_word(const Command *command)
{
    if (!command->first_word)
        return;
    printf("%.*s is one of ", (int)strcspn(command->arguments, " "), command->arguments);
    print_first_words(command, ", ");
    puts(".");
}

void print_help(const Command *command)
{
    enum { HELP_COLUMN = 24 };
    printf("Usage: prk %s %s\n\n%s.\n", command->name, command->arguments, command->summary);
    explain_first_word(command);
    printf("%s\nOptions:\n", command->arity == NO_SCHEME ? "" : SCHEME_NOTE);
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        if (!command_takes(command, flag))
            continue;
        int width = printf("  --%s %s", flag->name, flag->value ? flag->value : "");
        bool has_own = command->to_choices && strcmp(flag->name, "to") == 0;
        printf("%*s%s\n", HELP_COLUMN - width, "", has_own ? command->to_choices : flag->help);
    }
    printf("\nExamples:\n%s", command->examples);
}

static void print_roff(const char *before, const char *text, const char *after)
{
    (void)fputs(before, stdout);
    for (; *text; text++)
        printf(*text == '-' || *text == '\\' ? "\\%c" : *text == '\'' ? "\\(aq" : "%c", *text);
    (void)fputs(after, stdout);
}

void print_manual(void)
{
    printf(".TH PRK 1 \"\" \"prk %s\"\n.SH NAME\nprk \\- " PURPOSE
           "\n.SH SYNOPSIS\n.B prk\n.I command\n[argument...] [option...]\n.SH "
           "DESCRIPTION\n" SCHEME_NOTE ".SH COMMANDS\n",
           prk_version());
    for (const Command *const *command = COMMANDS; *command; command++) {
        print_roff(".SS prk ", (*command)->name, " ");
        print_roff("", (*command)->arguments, "\n");
        print_roff("", (*command)->summary, ".\n");
        explain_first_word(*command);
        (void)fputs(".PP\nOptions:", stdout);
        for (const Flag *flag = FLAGS; flag->name; flag++)
            if (command_takes(*command, flag))
                print_roff(" \\%\\-\\-", flag->name, "");
        print_roff("\n.PP\n.nf\n", (*command)->examples, ".fi\n");
    }
    puts(".SH OPTIONS");
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        print_roff(".TP\n\\fB\\-\\-", flag->name, "\\fR ");
        print_roff("", flag->value ? flag->value : "", "\n");
        print_roff("", flag->help, "\n");
    }
    (void)fputs(".SH EXIT STATUS\n" STATUS_NOTE ".SH SEE ALSO\n.BR gnuplot (1)\n", stdout);
}

static void print_case(const Command *command)
{
    printf("    %s) first='", command->name);
    print_first_words(command, " ");
    printf("' flags='--help");
    for (const Flag *flag = FLAGS; flag->name; flag++)
        if (command_takes(command, flag))
            printf(" --%s", flag->name);
    puts("' ;;");
}

void print_completion(void)
{
    printf("# Bash completion for prk.\n_prk() {\n    local word=${COMP_WORDS[COMP_CWORD]} "
           "first='' flags='' choices='");
    for (size_t i = 0; prk_catalogue_name(i); i++)
        printf("%s ", prk_catalogue_name(i));
    puts("'\n    case ${COMP_WORDS[1]} in");
    for (const Command *const *command = COMMANDS; *command; command++)
        print_case(*command);
    printf("    esac\n    if ((COMP_CWORD == 1)); then choices='");
    for (const Command *const *command = COMMANDS; *command; command++)
        printf("%s ", (*command)->name);
    puts("--help --version'\n"
         "    elif [[ $word == -* ]]; then choices=$flags\n"
         "    elif ((COMP_CWORD == 2)) && [[ $first ]]; then choices=$first\n"
         "    else compopt -o filenames 2>/dev/null; mapfile -t COMPREPLY < <(compgen -f -- "
         "\"$word\")\n"
         "    fi\n"
         "    mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -W \"$choices\" -- "
         "\"$word\")\n"
         "}\ncomplete -F _prk prk");
}
