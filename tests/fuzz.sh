#!/bin/sh
# Usage: fuzz.sh BUILD SECONDS. Seeds the fuzzer with schemes in every format and language, and runs it.
# An input's first line is its extension. Without one, prk tells the format from the text.
set -eu

build=$1
corpus=$build/fuzz/corpus
mkdir -p "$corpus"

# Usage: seed NAME EXTENSION, with the text on standard input.
seed() {
    { echo "$2" && cat; } >"$corpus/$1.$2"
    { echo && tail -n +2 "$corpus/$1.$2"; } >"$corpus/$1.$2.bare"
}

for scheme in os1 tw2 ars222 gauss4 bogacki-shampine mri-gark-erk22a; do
    for format in prk:prk json:json latex:tex csv:csv c:c python:py julia:jl matlab:m; do
        "$build/prk" convert $scheme --to "${format%:*}" | seed $scheme "${format#*:}"
    done
done
for sample in tests/samples/*.* tests/fuzz/seeds/*; do
    name=$(basename "$sample" .txt)
    case $name in
    *.*) seed "${name%.*}" "${name##*.}" <"$sample" ;;
    *) seed "$name" txt <"$sample" ;;
    esac
done
"$build/fuzz/fuzzer" "$corpus" -max_total_time="$2" -max_len=2000 -timeout=20 -rss_limit_mb=2048 \
    -artifact_prefix="$build/fuzz/" -print_final_stats=1
