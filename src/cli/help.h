/* The help texts, the manual page and the shell completion, all from the tables of commands. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/cli.h"

void print_overview(FILE *out);
void print_help(const Command *command);
void print_manual(void);
void print_completion(void);

#endif
