#!/bin/sh
# Prints the libraries to link with. The arguments are the compiler and its flags.
set -eu

release=$(printf '#include <flint/flint.h>\n#include <json-c/json.h>\n#include <mpfr.h>\n%s\n' \
    'release __FLINT_VERSION __FLINT_VERSION_MINOR' | "$@" -E -P - 2>/dev/null | sed -n 's/^release //p')

case $release in
"")
    echo "FLINT, MPFR or json-c was not found. Run 'make setup', or set CPPFLAGS and LDFLAGS." >&2
    exit 1
    ;;
"2 9") printf '%s ' -lcalcium -lantic -lflint-arb ;;
"2 "*)
    echo "prk needs FLINT 2.9 or later, and this system has $(echo "$release" | tr ' ' .)." >&2
    exit 1
    ;;
esac
echo -lflint -lmpfr -lgmp -ljson-c -lm -pthread
