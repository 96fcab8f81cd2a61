#!/bin/sh
# Prints the C table of the catalogue files that are its arguments.
set -eu

echo '#include "read/catalogue.h"'
echo 'const CatalogueEntry CATALOGUE[] = {'
for file in "$@"; do
    echo "{\"$(basename "$(dirname "$file")")\", \"$(basename "$file" .prk)\", (const unsigned char[]){"
    od -A n -v -t u1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '};'
echo "const size_t CATALOGUE_SIZE = $#;"
