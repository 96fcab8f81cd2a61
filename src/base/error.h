/* Internal functions return false on failure, with the cause in a prk_error that is never NULL. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/text.h"

/* Starts a public function: a cleared error to fill, also when the caller gave none. */
prk_error *error_begin(prk_error *error);

void error_set(prk_error *error, prk_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* Sets the error and is false. A macro, so that compilers see the value. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
