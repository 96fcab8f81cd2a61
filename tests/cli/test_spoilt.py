"""A typo must not make its own table vanish. Each number of each fixture is spoilt in turn.

PRK_SEED picks other slips.
"""

import json
import os
import random
import re

from support import ROOT, Case
from test_manuscripts import FORMS
from test_programs import LAYOUTS

NUMBER = re.compile(r"(?<![\w.^])(?<!_\{)(?<!_\{\d,)(\d+\.?\d*|\.\d+)")
# Indices, sizes and repeat counts, which are no entries.
SIZES = re.compile(
    r"\w(\[\d\])+|\[\d\](\[\d\])* =|[aAbB]\(\d(, ?\d)?\)|\w\[\w+, ?[\d:]+\]|zeros\(.*?\)|\[\d,\d\]|\[0\]\*3|; 3\]"
    r"|, 3>|REAL\*8|\d\*0|dimension\(3\)|(S|\.s) = 3|(?m:^ \d( \d)? (?=\S))|for \(.*?\)|order\W+\d|Alloc\(.*?\)|#if 0"
)
ROWS = [("0", "", ""), ("2/3", "2/3", ""), ("", "1/4", "3/4")]
EMBEDDED = "double A[2][2] = {{0}, {1}}, b[2] = {.5, .5}, %s[2] = {%s};"


def markdown(heading, rows):
    return "".join(f"|{'|'.join(row)}|\n" for row in [heading, ["---"] * 3, *rows])


OTHERS = [
    ("f.md", markdown(("c", "", ""), ROWS)),
    ("f.md", markdown(("t", "k1", "k2"), ROWS)),
    ("f.md", markdown(("", "", ""), [("1/3", "5/12", "-1/12"), ("1", "3/4", "1/4"), ("", "3/4", "1/4")])),
    ("f.tex", r"\begin{array}{ccc} 1/3 & 5/12 & -1/12 \\ 1 & 3/4 & 1/4 \\ \hline & 3/4 & 1/4 \end{array}"),
    ("f.tex", r"\begin{array}{ccc} 0 \\ 1 & 1 \\ \hline 2 & 1/2 & 1/2 \\ 1 & 1 & 0 \end{array}"),
    ("f.tex", r"$A = \begin{pmatrix} 0 & 0 \\ 1 & 0 \end{pmatrix}$, $b = (1/2, 1/2)$, $\hat b = (1, 0)$"),
    ("f.c", EMBEDDED % ("d", "1, 0")),
    ("f.c", EMBEDDED % ("e", "-.5, .5")),
    ("f.c", EMBEDDED % ("btilde", "-.5, .5")),
    ("f.c", "struct rk k = {{{0, 0}, {1, 0}}, {.5, .5}, {0, 1}, {1, 0}};"),
    ("f.py", "radau = ([[5/12, -1/12], [3/4, 1/4]], [3/4, 1/4])"),
    ("f.py", "A = [[1/4, 0, 0], [1/4, 1/4, 0], [1/2, 1/4, 1/4]]"),
]


def slips(text, chance):
    sizes = [match.span() for match in SIZES.finditer(text)]
    for match in NUMBER.finditer(text):
        if any(start <= match.start() < end for start, end in sizes):
            continue
        number = match[0]
        at = chance.choice([at for at, c in enumerate(number[:4]) if c.isdigit()])
        digit = chance.choice([c for c in "123456789" if c != number[at]])
        slip = chance.choice([number[:at] + digit + number[at + 1 :], "-" + number])
        yield text[: match.start()] + slip + text[match.end() :]


class Spoilt(Case):
    def sweep(self, fixtures):
        chance = random.Random(os.environ.get("PRK_SEED", "0"))
        for name, text in fixtures:
            sound = [*map(self.extent, self.lines("check", self.write(name, text)))]
            spoilt = list(slips(text, chance))
            self.assertGreater(len(spoilt), 2, text)
            for slipped, (found, messages) in zip(spoilt, self.outcomes(name, spoilt)):
                with self.subTest(slipped):
                    if found and "passed over" not in messages:
                        self.assertEqual(found, sound)

    def outcomes(self, name, texts):
        """Each text's extents and messages. One call reads many texts, with a scheme called End after each."""
        end = self.write("end.prk", "name: End\n0\n1\n")
        for start in range(0, len(texts), 25):
            files = [self.write(f"slip{n}-{name}", text) for n, text in enumerate(texts[start : start + 25])]
            done = self.call("check", *(path for file in files for path in (file, end)), "--json", status=(0, 1, 2))
            self.assertNotIn("no tableau", done.stderr)
            verdicts = map(json.loads, done.stdout.splitlines())
            for file in files:
                found = []
                while (verdict := next(verdicts))["name"] != "End":
                    found.append(self.extent(verdict))
                yield found, "".join(line for line in done.stderr.splitlines() if file in line)

    @staticmethod
    def extent(verdict):
        return verdict["parts"], verdict["embedded_order"] is None, verdict["dense_order"] is None

    def test_programs(self):
        self.sweep(LAYOUTS)

    def test_documents_and_embeddings(self):
        self.sweep(FORMS + OTHERS)

    def test_samples(self):
        paths = sorted((ROOT / "tests/samples").iterdir())
        self.sweep((path.name.removesuffix(".txt"), path.read_text(encoding="utf-8")) for path in paths)

    def test_exports(self):
        targets = {"prk": "prk", "json": "json", "csv": "csv", "latex": "tex", "python": "py", "julia": "jl"}
        targets.update(matlab="m", c="c")
        heun = self.write("heun.prk", "0 |\n1 | 1\n---\n | 1/2 1/2\n | 1 0\n")
        self.sweep(
            (f"f.{suffix}", self.call("convert", source, "--to", target).stdout)
            for source in (heun, "os1")
            for target, suffix in targets.items()
        )
