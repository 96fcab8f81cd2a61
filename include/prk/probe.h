/* Checking a solver by running it. A recorder stands in for the solver's f and prints a trace,
 * which prk_tableau_open and prk_tableau_parse read like any other format. */
#ifndef PRK_PROBE_H
#define PRK_PROBE_H

#include "base.h"

/* The source of a recorder in "c" (also C++), "fortran", "python", "julia" or "matlab", with room
 * for `stages` calls of f in all parts together: at most 16000, and 0 for the usual 200. Release
 * with prk_free. */
PRK_API prk_status prk_recorder_write(char **text, const char *language, int stages,
                                      prk_error *error);

#endif
