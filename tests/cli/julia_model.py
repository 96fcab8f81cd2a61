"""A strict model of the Julia that prk writes, for Debian has no Julia. It is not Julia.

It follows the manual's rules for literals, precedence and promotion. Whatever would overflow, throw or
be computed in Float64 is an error. A BigFloat is a SymPy Float of the precision in force.
"""

import re
from dataclasses import dataclass
from operator import add, mul, sub, truediv

import sympy

INT64, INT128, BIG = 64, 128, 10**9
TOKEN = re.compile(r'big"[^"]*"|\d+(?![.\de])|//|[A-Za-z_]\w*|.')
FUNCTIONS = {"sqrt": sympy.sqrt, "cbrt": lambda x: sympy.real_root(x, 3), "sin": sympy.sin, "cos": sympy.cos}
OPERATIONS = {"+": add, "-": sub, "*": mul, "/": truediv, "//": truediv}
WHOLE, RATIONAL, FLOAT = range(3)


@dataclass
class Number:
    value: sympy.Expr
    kind: int
    width: int

    def __post_init__(self):
        assert self.kind != FLOAT or self.width == BIG, "falls to Float64"
        assert self.width == BIG or max(abs(self.value.p), self.value.q).bit_length() < self.width, "overflows"


def arithmetic(sign, x, y):
    kind, width = max(x.kind, y.kind), max(x.width, y.width)
    assert sign != "//" or kind != FLOAT, "no method for //"
    assert sign != "/" or kind != WHOLE, "a quotient of integers is a float"
    if kind == RATIONAL and sign in "+-":  # the terms are put over one denominator first
        for term in x, y:
            Number(term.value * sympy.ilcm(x.value.q, y.value.q), WHOLE, width)
    return Number(OPERATIONS[sign](x.value, y.value), RATIONAL if sign == "//" else kind, width)


class Entry:
    """Julia binds ^ most tightly, then a sign, then //, then * and /, then + and -."""

    def __init__(self, text, digits):
        self.tokens, self.digits = [*TOKEN.findall(text), ""], digits
        self.number = self.chain()
        assert self.tokens == [""], text

    def chain(self, levels=(("+", "-"), ("*", "/"), ("//",))):
        if not levels:
            return self.signed()
        x = self.chain(levels[1:])
        while self.tokens[0] in levels[0]:
            x = arithmetic(self.tokens.pop(0), x, self.chain(levels[1:]))
        return x

    def signed(self):
        if self.tokens[0] == "-":
            self.tokens.pop(0)
            x = self.signed()
            return Number(-x.value, x.kind, x.width)
        x = self.atom()
        if self.tokens[0] != "^":
            return x
        self.tokens.pop(0)
        y = self.signed()
        if y.kind != WHOLE:
            return self.rounded(x.value**y.value, y.width)
        assert x.kind != WHOLE or y.value >= 0, "an integer has no negative power"
        return Number(x.value**y.value, x.kind, x.width)

    def rounded(self, value, width):
        return Number(sympy.Float(sympy.N(value, self.digits), self.digits), FLOAT, width)

    def atom(self):
        token = self.tokens.pop(0)
        if token.isdigit():
            width = next(width for width in (INT64, INT128, BIG) if int(token).bit_length() < width)
            return Number(sympy.Integer(int(token)), WHOLE, width)
        if token.startswith('big"'):
            assert not token[4:-1].isdigit(), "this would be a BigInt"
            return self.rounded(sympy.Rational(token[4:-1]), BIG)
        if [token, *self.tokens[:3]] == ["big", "(", "pi", ")"]:
            del self.tokens[:3]
            return self.rounded(sympy.pi, BIG)
        if token == "(":
            x = self.chain()
            assert self.tokens.pop(0) == ")"
            return x
        assert self.tokens[0] == "(", token
        x = self.atom()
        return Number(x.value, x.kind, BIG) if token == "big" else self.rounded(FUNCTIONS[token](x.value), x.width)


def run_julia(script):
    """The arrays by name: a vector is a list, and a matrix a list of rows."""
    script = re.sub(r"^#.*", "", script, flags=re.M)
    precision = re.match(r"\s*setprecision\(BigFloat, (\d+)\)", script)
    digits = int(0.301 * int(precision[1] if precision else 256))
    statement, arrays = re.compile(r"(\w+) = (Rational\{BigInt\}|Real|BigFloat)\[([^]]*)\]\n"), {}
    assert not statement.sub("", script[precision.end() if precision else 0 :]).strip(), script

    def element(text, element_type):
        number = Entry(text, digits).number
        assert number.kind != FLOAT or element_type != "Rational{BigInt}", "a float is made a fraction"
        return sympy.Float(number.value, digits) if element_type == "BigFloat" else number.value

    for name, element_type, body in statement.findall(script):
        rows = [line.split() for line in body.removesuffix(";;").strip().replace(", ", "\n").splitlines()]
        values = [[element(text, element_type) for text in row] for row in rows]
        arrays[name] = values if len(rows[0]) > 1 or body.endswith(";;") else [x for (x,) in values]
    return arrays
