/* Results go to standard output, and progress and errors to standard error. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/cli.h"

/* Those that return an int give an exit status. */
int complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
int report_error(Call *call);
void prepare_terminal(Call *call);
void clear_progress(void);
/* Takes the text that a prk_*_write has just made, or reports why there is none. */
int emit(Call *call, prk_status status, char **text);

#endif
