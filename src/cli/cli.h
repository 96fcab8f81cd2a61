/* The prk command. It uses only the public API. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include <prk/prk.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_DONE, EXIT_CLAIM_FAILS, EXIT_WRONG };
enum { MOST_ARGUMENTS = 4096 };

typedef struct Command Command;

/* A parsed command line, and the schemes that it names. */
typedef struct {
    const Command *command;
    prk_options *options;
    prk_format format;
    const char *output, *plot, *profile, *to, *stages;
    const char *inner, *matrices; /* inputs, like the sources */
    bool keeps_script, changes_type;
    const char *first; /* the word before the schemes, for commands that have one */
    const char *sources[MOST_ARGUMENTS];
    size_t source_count;

    prk_tableau_list *lists[MOST_ARGUMENTS];
    prk_tableau *only;
    const prk_tableau **schemes;
    size_t count;

    char *held; /* what is to go to the file of -o */
    size_t held_size;
    FILE *out;
    size_t pieces; /* of output so far */
    prk_error error;
} Call;

typedef enum { NO_SCHEME, OPTIONAL_SCHEME, ONE_SCHEME, SCHEMES } Arity;

struct Command {
    const char *name, *arguments, *summary;
    const char *flags;      /* their names, between spaces */
    const char *to_choices; /* the help for --to, if it takes no format of a scheme */
    const char *examples;
    const char *(*first_word)(size_t index); /* what may stand before the schemes, or NULL */
    Arity arity;
    bool writes_files; /* -o is its own business, and required */
    int (*run)(Call *call);
};

typedef struct {
    const char *name, *value, *help; /* `value` is NULL for a flag that takes none */
} Flag;

/* Both end with NULL, or with an entry whose name is NULL. */
extern const Command *const COMMANDS[];
extern const Flag FLAGS[];

extern const Command CHECK, PROBE, POLY, WNORM, RUN, STABILITY, REPORT, REPRODUCE, BUILD,
    CONDITIONS, CONVERT, LIST;

static inline int worse(int a, int b)
{
    return a > b ? a : b;
}

static inline int claims_status(prk_answer claims_hold)
{
    return claims_hold == PRK_YES  ? EXIT_DONE
           : claims_hold == PRK_NO ? EXIT_CLAIM_FAILS
                                   : EXIT_WRONG;
}

#endif
