"""A solver's source file of any length, with tables amid other code."""

from fractions import Fraction

LINES_PER_TABLE = 100

ROUTINE = """\
/* Scales the error of step {n}; the weights b[j] = 1 are not used here. */
static double error_norm_{n}(const double *y, const double *error, int size)
{{
    double sum = 0.0;
    for (int i = 0; i < size; i++) {{
        double scaled = error[i] / (1e-6 + RC(1e-3) * fabs(y[i]));
        sum += scaled > 0 ? scaled * scaled : report("A[%d] = {{0}};", i);
    }}
    return sqrt(sum / size);
}}
"""


def literal(x: Fraction) -> str:
    return f"RC({x.numerator}.0) / RC({x.denominator}.0)"


def table(n: int) -> list[str]:
    """A member of the family of order 4 with c = (0, 1/2, 1/2, 1), as a literal or entry by entry."""
    t, half, sixth = Fraction(n + 2, n + 1), Fraction(1, 2), Fraction(1, 6)
    A: list[list[Fraction]] = [[], [half], [half - 1 / (2 * t), 1 / (2 * t)], [Fraction(0), 1 - t, t]]
    b = [sixth, (2 - t) / 3, t / 3, sixth]
    if n % 2:
        body = [f"    B->A[{i}][{j}] = {literal(x)};" for i, row in enumerate(A) for j, x in enumerate(row)]
        body += [f"    B->b[{j}] = {literal(x)};" for j, x in enumerate(b)]
        body = ["    Table *B = table_new(4);", *body, "    return B;"]
    else:
        rows = [f"        {{{', '.join(map(literal, row)) or 0}}}," for row in A]
        weights = f"    static const double b[4] = {{{', '.join(map(literal, b))}}};"
        body = ["    static const double A[4][4] = {", *rows, "    };", weights, "    return table_of(4, A, b);"]
    return [f"Table *method_{n}(void)", "{", *body, "}"]


def solver_in_c(tables: int) -> str:
    lines = ['#include "solver.h"', "#define RC(x) (x)"]
    for n in range(tables):
        lines += table(n)
        end = (n + 1) * LINES_PER_TABLE
        while len(lines) + ROUTINE.count("\n") <= end:
            lines += ROUTINE.format(n=len(lines)).splitlines()
        lines += [""] * (end - len(lines))
    return "\n".join(lines) + "\n"
