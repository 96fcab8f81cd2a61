import copy
import json
import random
import re
from fractions import Fraction

from support import ROOT, Case


def cell_of(tableau, array, part, row):
    holder = tableau["parts"][part - 1][array]
    return holder[row - 1] if row else holder


def places(tableau):
    for k, part in enumerate(tableau["parts"], 1):
        rows = [("A", i) for i in range(1, len(part["A"]) + 1)] + [(key, None) for key in ("b", "bhat") if key in part]
        for array, row in rows:
            yield from (
                (array, k, row, j) for j, entry in enumerate(cell_of(tableau, array, k, row), 1) if entry != "0"
            )


def corrupt(entry, kind, generator):
    if kind == "value":
        return str(Fraction(generator.randint(-20, 20), generator.randint(1, 20)))
    at = generator.choice([i for i, c in enumerate(entry) if c.isdigit()])
    digit = generator.choice("123456789")
    flipped = entry[1:] if entry[0] == "-" else "-" + entry
    return generator.choice([entry[:at] + digit + entry[at + 1 :], entry[:at] + digit + entry[at:], flipped])


class Repairs(Case):
    def changed(self, name, array, part, row, column, value):
        tableau = self.tableau(name)
        cell_of(tableau, array, part, row)[column - 1] = value
        return tableau

    def test_the_place_the_line_and_the_values(self):
        text = self.call("convert", "cash-karp", "--to", "prk").stdout.replace("18575/", "18574/")
        line = 1 + next(i for i, row in enumerate(text.splitlines()) if "18574" in row)
        self.assertEqual(
            self.check(text, status=1)["repairs"],
            [
                {
                    "array": "bhat",
                    "part": 1,
                    "row": None,
                    "column": 3,
                    "line": line,
                    "found": "18574/48384",
                    "suggested": "18575/48384",
                    "spelling": None,
                    "suggested_spelling": None,
                    "further": False,
                    "file": None,
                }
            ],
        )

    def test_surds_decimals_and_missing_entries(self):
        verdict = self.check(self.changed("gauss4", "A", 1, 1, 2, "1/4-sqrt(3)/5"), status=1)
        self.assertHas(verdict["repairs"][0], row=1, column=2, suggested="1/4 - sqrt(3)/6")
        verdict = self.check(self.changed("dormand-prince", "A", 1, 5, 2, "0"), status=1)
        self.assertHas(verdict["repairs"][0], row=5, column=2, suggested="-25360/2187")
        rounded = self.tableau("radau-iia-5", "--digits", 16)
        right = rounded["parts"][0]["A"][1][0]
        for wrong in right[:8] + right[9:], "0.7":
            rounded["parts"][0]["A"][1][0] = wrong
            repair = self.check(rounded, status=1)["repairs"][0]
            self.assertHas(repair, row=2, column=1)
            self.assertClose(float(repair["suggested"]), float(right), 1e-13)

    def test_dropping_digits_is_no_repair(self):
        verdict = self.check("order: 3\n0.788675\n-0.577350 0.788672\n---\n1/2 1/2", status=1)
        self.assertEqual([repair["suggested"] for repair in verdict["repairs"]], ["0.788675"])

    def test_consistency_and_conservation_are_repaired_too(self):
        tableau = self.changed("cs2", "b", 1, None, 2, "1/5")
        tableau["claims"] = {"conservative": True}
        self.assertHas(self.check(tableau, status=1)["repairs"][0], array="b", part=1, column=2, suggested="1/4")
        tableau = self.changed("sh2", "A", 1, 3, 2, "1/9")
        tableau["claims"] = {"internally_consistent": True}
        self.assertHas(self.check(tableau, status=1)["repairs"][0], part=1, row=3, column=2, suggested="1/8")

    def test_swapped_weights_and_differences(self):
        tableau = self.tableau("dormand-prince")
        part = tableau["parts"][0]
        b, bhat = part["b"], part["bhat"]
        part.update(b=bhat, bhat=b)
        self.assertHas(self.check(tableau, status=1), weights_repair="swapped", repairs=[])
        part.update(b=b, bhat=[str(Fraction(x) - Fraction(y)) for x, y in zip(b, bhat)])
        self.assertHas(self.check(tableau, status=1), weights_repair="difference", repairs=[])
        del tableau["claims"]
        self.assertEqual(self.check(tableau)["weights_repair"], "difference")

    def test_two_typos_get_a_row_and_no_invented_repair(self):
        tableau = self.changed("dormand-prince", "A", 1, 5, 1, "3")
        tableau["parts"][0]["A"][4][2] = "9"
        del tableau["c"]
        verdict = self.check(tableau, status=1)
        self.assertEqual(verdict["repairs"], [])
        self.assertRegex(verdict["suspects"], r"^row 5 of A \([^;]*$")

    def test_without_a_claim_only_strong_evidence_counts(self):
        tableau = self.changed("rk4", "b", 1, None, 2, "1/4")
        del tableau["claims"]
        self.assertHas(self.check(tableau)["repairs"][0], column=2, suggested="1/3")
        for name in self.schemes():
            tableau = self.tableau(name)
            del tableau["claims"]
            self.assertEqual(self.check(tableau)["repairs"], [], name)


def third_order(u, v):
    b = [(3 * v - 2) / (6 * u * (v - u)), (2 - 3 * u) / (6 * v * (v - u))]
    a32 = 1 / (6 * b[1] * u)
    return [[], [u], [v - a32, a32]], [1 - sum(b), *b]


def fourth_order(u, v):
    d = 6 * u * v - 4 * (u + v) + 3
    b = [(2 * v - 1) / (u * (v - u) * (1 - u)), (1 - 2 * u) / (v * (v - u) * (1 - v)), d / ((1 - u) * (1 - v))]
    a32 = v * (v - u) / (2 * u * (1 - 2 * u))
    a42 = (1 - u) * (u + v - 1 - (2 * v - 1) ** 2) / (2 * u * (v - u) * d)
    a43 = (1 - 2 * u) * (1 - u) * (1 - v) / (v * (v - u) * d)
    return [[], [u], [v - a32, a32], [1 - a42 - a43, a42, a43]], [1 - sum(b) / 12, *(x / 12 for x in b)]


def kuttas_families(generator):
    """Methods that no one has seen: twenty of each order, with random nodes."""
    for order, family in (3, third_order), (4, fourth_order):
        found = 0
        while found < 20:
            try:
                rows, b = family(*(Fraction(generator.randint(1, 11), generator.randint(8, 12)) for _ in "uv"))
            except ZeroDivisionError:
                continue
            matrix = [[str(x) for x in row + [0] * (order - len(row))] for row in rows]
            found += 1
            yield {"parts": [{"A": matrix, "b": list(map(str, b))}], "claims": {"order": order}}


def corruptions(originals, kind, generator):
    for original in originals:
        for _ in range(5):
            array, part, row, column = place = generator.choice(list(places(original)))
            tableau = copy.deepcopy(original)
            cell = cell_of(tableau, array, part, row)
            right = cell[column - 1]
            cell[column - 1] = corrupt(right, kind, generator)
            yield tableau, place, right


class SuccessRates(Case):
    def check_all(self, tableaux, status=0):
        files = [self.write(f"{n}.json", json.dumps(tableau)) for n, tableau in enumerate(tableaux)]
        verdicts = [v for n in range(0, len(files), 50) for v in self.lines("check", *files[n : n + 50], status=status)]
        self.assertEqual(len(verdicts), len(files))
        return verdicts

    def count(self, faulty):
        failing = first = listed = 0
        faulty, repaired = list(faulty), []
        for (tableau, place, right), verdict in zip(faulty, self.check_all([case[0] for case in faulty], (0, 1))):
            if verdict["claims_hold"]:
                continue
            hits = [
                (repair["array"], repair["part"], repair["row"], repair["column"]) == place
                and abs(Fraction(repair["suggested"]) - Fraction(right)) < 1e-20
                for repair in verdict["repairs"]
            ]
            failing, first, listed = failing + 1, first + any(hits[:1]), listed + any(hits)
            for repair in verdict["repairs"][:1]:
                row = cell_of(tableau, repair["array"], repair["part"], repair["row"])
                row[repair["column"] - 1] = repair["suggested"]
                repaired.append(tableau)
        self.check_all(repaired)
        return failing, first, listed

    def assertDocumented(self, schemes, originals):
        manual = (ROOT / "docs/verdicts.md").read_text(encoding="utf-8")
        rows = []
        for kind, label in ("slip", "One digit or the sign"), ("value", "Another simple fraction"):
            counts = self.count(corruptions(originals, kind, random.Random(f"{kind} 2026")))
            rows.append("| {} | {} | {} | {} | {} |".format(schemes, label, *counts))
        self.assertEqual([row for row in rows if row not in manual], [])

    def test_on_the_catalogue(self):
        tableaux = [self.tableau(entry["name"]) for entry in self.lines("list") if entry["type"] == "runge-kutta"]
        rational = [t for t in tableaux if not re.search("[a-z]", str([list(part.values()) for part in t["parts"]]))]
        self.assertDocumented("The catalogue", [{key: t[key] for key in t if key != "c"} for t in rational])

    def test_on_new_schemes(self):
        originals = list(kuttas_families(random.Random(1901)))
        self.check_all(originals)
        self.assertDocumented("Kutta's families", originals)


class Spellings(Case):
    def test_a_repair_is_in_the_words_of_the_program(self):
        c = """void heun3(Table *t)
{
    t->A[1][0] = RC(1.0) / RC(3.0);
    t->A[2][1] = RC(2.0) /
                 RC(7.0);
    t->b[0] = RC(0.25);
    t->b[2] = RC(0.75);
}
"""
        fortran = """      SUBROUTINE HEUN3
      A21=1.D0/3.D0
      A31=0.D0
      A32=-2.D0/3.D0
      B1=0.25D0
      B2=0.D0
      B3=0.75D0
      END
"""
        python = "A = [[0, 0, 0],\n     [1/3, 0, 0],\n\n     [0, 2/7, 0]]\nb = [1/4, 0, 3/4]\n"
        for name, program, spelling, corrected in [
            ("heun.c", c, "t->A[2][1] = RC(2.0) / RC(7.0)", "t->A[2][1] = RC(2.0) / RC(3.0)"),
            ("heun.f", fortran, "A32=-2.D0/3.D0", "A32=2.D0/3.D0"),
            ("heun.py", python, "2/7", "2/3"),
        ]:
            with self.subTest(name):
                call = ("check", self.write(name, program), "--expect", "order=3")
                repair = self.json(*call, status=1)["repairs"][0]
                self.assertHas(repair, line=4, spelling=spelling, suggested_spelling=corrected)
                self.assertIn(f"The file has {spelling} Change it to {corrected}", self.text(*call, status=1))

    def test_no_correction_where_the_text_is_not_all_there_is(self):
        scaled = "import numpy as np\nA = np.array([[0, 0, 0], [1, 0, 0], [0, 5, 0]]) / 3\nb = [1/4, 0, 3/4]\n"
        named = "g = 2/7\nA = [[0, 0, 0], [1/3, 0, 0], [0, g, 0]]\nb = [1/4, 0, 3/4]\n"
        truncated = "double A[3][3] = {{0, 0, 0}, {1./3, 0, 0}, {0, 2/3, 0}};\ndouble b[3] = {.25, 0, .75};\n"
        for name, program in [("scaled.py", scaled), ("named.py", named), ("truncated.c", truncated)]:
            with self.subTest(name):
                repair = self.json("check", self.write(name, program), "--expect", "order=3", status=1)["repairs"][0]
                self.assertHas(repair, row=3, column=2, suggested="2/3", suggested_spelling=None)
