#!/bin/sh
# Usage: fuzz.sh BUILD SECONDS. Seeds the fuzzer with schemes in every format, and runs it.
set -eu

build=$1
corpus=$build/fuzz/corpus
mkdir -p "$corpus"
for scheme in os1 tw2 ars222 gauss4 bogacki-shampine; do
    for format in prk json latex csv python julia matlab; do
        { printf 0 && "$build/prk" convert $scheme --to $format; } >"$corpus/$scheme.$format"
    done
done
for sample in tests/samples/*; do
    { printf 0 && cat "$sample"; } >"$corpus/$(basename "$sample")"
done
"$build/fuzz/fuzzer" "$corpus" -max_total_time="$2" -max_len=2000 -timeout=20 -rss_limit_mb=2048 \
    -artifact_prefix="$build/fuzz/" -print_final_stats=1
