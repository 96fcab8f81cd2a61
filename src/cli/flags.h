/* Every flag, once. Those that the command does not handle itself are the library's options. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "cli/cli.h"

bool command_takes(const Command *command, const Flag *flag);

#endif
