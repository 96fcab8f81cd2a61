#!/bin/sh
# libraries.sh PROBE COMPILER [FLAG...] prints the libraries to link with. PROBE names a scratch file.
set -eu
probe=$1
shift

release=$(printf '#include <flint/flint.h>\n#include <json-c/json.h>\n#include <mpfr.h>\n%s\n' \
    'release __FLINT_VERSION __FLINT_VERSION_MINOR' | "$@" -E -P -x c - 2>/dev/null | sed -n 's/^release //p')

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

links_iconv() {
    printf '#include <iconv.h>\nint main(void) { return !iconv_open("UTF-8", "CP1252"); }\n' >"$probe.c"
    "$@" -o "$probe" 2>/dev/null
}

# Only some C libraries hold iconv themselves.
if ! links_iconv "$@" "$probe.c" && links_iconv "$@" "$probe.c" -liconv; then
    printf '%s ' -liconv
fi
rm -f "$probe" "$probe.c"
echo -lflint -lmpfr -lgmp -ljson-c -lm -pthread
