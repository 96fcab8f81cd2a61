#!/bin/sh
# multirate.sh PRK writes reports/multirate.md: the verdicts on the catalogue's infinitesimal methods.
set -eu
export LC_ALL=C
prk=$1
names=$("$prk" list --csv | awk -F, '$4 == "infinitesimal" { print $1 }')

cat <<'END'
# Multirate infinitesimal methods

The verdicts of `prk check` on the multirate tables of SUNDIALS 7.5.0, and on some MIS schemes from
ClimateMachine.jl. `prk list` names their authors, and `make reports` writes this page.

The orders are for nonlinear problems whose fast part is solved exactly. "Exactly" is a proof in rational
arithmetic. Where a table has rounded decimals, the largest residual is given. The error norm is that of
the conditions of the next order.

| Scheme | Type | Stages | Order | Known | Embedded order | Internally consistent | Error norm | Claims hold | Warnings |
|---|---|--:|--:|---|--:|---|--:|---|--:|
END

for name in $names; do
    # A claim that fails is a result for the table.
    verdict=$("$prk" check "$name" --json) || [ $? -eq 1 ]
    printf '%s\n' "$verdict" | awk -v name="$name" '
        function value(key,    text) {
            match($0, "\"" key "\": [^,]*")
            text = substr($0, RSTART + length(key) + 4, RLENGTH - length(key) - 4)
            gsub(/"/, "", text)
            return text == "true" ? "yes" : text == "false" ? "no" : text == "null" ? "–" : text
        }
        {
            known = value("exact_order") == value("order") ? "exactly" : sprintf("residual %.1e", value("max_residual"))
            warnings = gsub(/"code": /, "&")
            printf "| %s | %s | %s | %s | %s | %s | %s | %.4g | %s | %d |\n", name, value("type"), value("stages"),
                value("order"), known, value("embedded_order"), value("internally_consistent"),
                value("error_norm"), value("claims_hold"), warnings
        }'
done

# The page is not written unless the finding below holds.
"$prk" check merk54 --expect exact_order=5 >/dev/null
cat <<'END'

## MERK54 has order 5 on nonlinear problems

MERK methods were derived for a fast part that is linear. The ARKODE manual of SUNDIALS 7.5.0, in its notes on
the MRI coupling tables, says that MERK54's nonlinear conditions were proved only up to order 4, and
conjectures from numerical tests that those of order 5 hold too.

They do. With SUNDIALS' coefficients as fractions, the condition of every tree with slow and fast vertices, up
to order 5, holds exactly. `prk check merk54` repeats the proof.
END
