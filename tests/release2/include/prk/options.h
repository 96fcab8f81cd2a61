/* Settings for every computation. Wherever options are taken, NULL means the defaults. */
#ifndef PRK_OPTIONS_H
#define PRK_OPTIONS_H

#include "base.h"

typedef struct prk_options prk_options;

/* Release with prk_options_free. */
PRK_API prk_options *prk_options_new(void);
PRK_API void prk_options_free(prk_options *options);

/* Sets what the command's flag --NAME sets: ("nu", "0.5,1"), ("tol", "0"), ("exact", NULL).
 * Numbers are read exactly, and the value is copied. "set" and "expect" add to earlier values;
 * the others replace them. An unknown name or a bad value is PRK_ERROR_INPUT. */
PRK_API prk_status prk_options_set(prk_options *options, const char *name, const char *value,
                                   prk_error *error);

/* Has long computations report the fraction done. Calls come one at a time, from any thread. */
PRK_API void prk_options_set_progress(prk_options *options,
                                      void (*progress)(double fraction, void *context),
                                      void *context);

#endif
