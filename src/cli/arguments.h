/* Parses a command's arguments. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/cli.h"

/* False after it has said what is wrong. */
bool parse_arguments(Call *call, int count, char **arguments);

#endif
