#!/bin/sh
# Prints files as a C table: "catalogue FILE..." or "recorders LANGUAGE=FILE...".
set -eu

row() {
    echo "{$1, (const unsigned char[]){"
    od -A n -v -t u1 "$2" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
}

catalogue() {
    echo '#include "read/catalogue.h"'
    echo 'const CatalogueEntry CATALOGUE[] = {'
    for file in "$@"; do
        row "\"$(basename "$(dirname "$file")")\", \"$(basename "$file" .prk)\"" "$file"
    done
    echo '};'
    echo "const size_t CATALOGUE_SIZE = $#;"
}

recorders() {
    echo '#include "write/recorder.h"'
    echo 'const Recorder RECORDERS[] = {'
    for pair in "$@"; do
        row "\"${pair%%=*}\"" "${pair#*=}"
    done
    echo '};'
    echo "const size_t RECORDERS_SIZE = $#;"
}

"$@"
