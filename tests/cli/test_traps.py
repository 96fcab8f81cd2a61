"""Faults that are easily passed, and right schemes that are easily failed."""

import copy
import json
import math
import re
from fractions import Fraction

from support import Case

HEUN = {"A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"]}
# Its first stage has no weight and a first column that no condition of order 5 sees.
BY_DESIGN = {
    "A": [
        [0, 0, 0, 0, 0, 0],
        ["1/6", 0, 0, 0, 0, 0],
        ["-15/8", "21/8", 0, 0, 0, 0],
        [-9, "75/7", "-5/7", 0, 0, 0],
        [-3, "34257/8750", "-114/875", "19/1250", 0, 0],
        [0, "123/380", "5/2", "3/20", "-75/38", 0],
    ],
    "b": [0, "54/133", "32/21", "1/18", "-125/114", "1/9"],
    "c": ["2/3", "1/6", "3/4", 1, "4/5", 1],
}


def observed_order(parts):
    """Of an explicit additive scheme on a problem in t and y, each part with its own times."""
    functions = [lambda t, y: math.cos(3 * t) * y - y * y, lambda t, y: math.exp(t) * math.sin(y + t)]
    parts = [
        ([[float(Fraction(x)) for x in row] for row in p["A"]], *([float(Fraction(x)) for x in p[k]] for k in "bc"))
        for p in parts
    ]

    def solve(steps):
        y, h = 0.5, 1 / steps
        for n in range(steps):
            slopes = [[] for _ in parts]
            for i in range(len(parts[0][1])):
                stage = y + h * sum(a * k for p, ks in zip(parts, slopes) for a, k in zip(p[0][i], ks))
                for p, f, ks in zip(parts, functions, slopes):
                    ks.append(f((n + p[2][i]) * h, stage))
            y += h * sum(b * k for p, ks in zip(parts, slopes) for b, k in zip(p[1], ks))
        return y

    # The finest steps at which rounding does not show yet.
    results = [solve(10 * 2**n) for n in range(8)]
    changes = [abs(x - y) for x, y in zip(results, results[1:]) if abs(x - y) > 1e-13]
    return round(math.log2(changes[-2] / changes[-1]))


class Traps(Case):
    def save(self, scheme):
        return self.write("t.json", json.dumps(scheme))

    def flat(self, name):
        scheme = self.tableau(name)
        sums = [str(sum(map(Fraction, row))) for row in scheme["parts"][0]["A"]]
        return {**scheme["parts"][0], "c": sums, "claims": scheme["claims"]}

    def codes(self, verdict):
        return [warning["code"] for warning in verdict["warnings"]]

    def changes(self, verdict):
        return [(r["array"], r["row"], r["column"], r["suggested"], r["further"]) for r in verdict["repairs"]]

    def test_the_order_with_c_is_that_of_a_real_run(self):
        rk4 = self.flat("rk4")
        del rk4["claims"]
        times = [rk4["c"], [0, "1/2", "1/2", "9/10"], [0, 1, 0, 1], ["1/10", "1/2", "1/2", "9/10"]]
        cases = [[{**rk4, "c": c}] for c in times] + [[BY_DESIGN]]
        cases += [[{**rk4, "c": first}, {**rk4, "c": second}] for first in times for second in times]
        orders = set()
        for parts in cases:
            with self.subTest(c=[part["c"] for part in parts]):
                observed = observed_order(parts)
                orders.add(observed)
                self.assertHas(self.json("check", self.save({"parts": parts})), order_with_c=observed)
        self.assertEqual(orders, {1, 2, 4, 5})

    def test_parts_may_keep_times_of_their_own(self):
        parts = [{**HEUN, "c": [0, 1]}, {"A": [["1/4", 0], ["1/2", "1/4"]], "b": ["1/2", "1/2"], "c": ["1/4", "3/4"]}]
        self.assertHas(self.json("check", self.save({"parts": parts})), order_with_c=2, warnings=[])
        parts[1]["c"] = ["1/3", "2/3"]
        self.assertHas(self.json("check", self.save({"parts": parts})), order_with_c=2, c_mismatch_stage=1)
        self.assertHas(self.json("check", self.save(HEUN)), order_with_c=None)

    def test_a_wrong_c_fails_the_claims_and_is_repaired(self):
        scheme = self.flat("dormand-prince")
        scheme["c"][3] = "1"
        verdict = self.json("check", self.save(scheme), status=1)
        self.assertHas(verdict, order=5, order_with_c=1, embedded_order_with_c=1)
        self.assertEqual(self.changes(verdict), [("c", None, 4, "4/5", False)])
        text = self.text("check", "t.json", status=1)
        self.assertIn("order 5, exactly, but order 1 where f depends on t", text)
        self.assertIn("bᵀ c = 121/192, needs 1/2", text)
        del scheme["claims"]
        self.assertEqual(self.changes(self.json("check", self.save(scheme))), [("c", None, 4, "4/5", False)])
        self.json("check", "t.json", "--expect", "order_with_c=2", status=1)

    def test_a_c_that_only_the_embedding_uses(self):
        scheme = self.flat("dormand-prince")
        scheme["c"][6] = "1/10"
        self.assertHas(self.json("check", self.save(scheme), status=1), order_with_c=5, embedded_order_with_c=1)

    def test_every_mismatch_is_named_and_one_by_design_is_left(self):
        scheme = {**BY_DESIGN, "claims": {"order": 5}}
        verdict = self.json("check", self.save(scheme))
        self.assertEqual((self.codes(verdict), verdict["repairs"]), (["c_mismatch"], []))
        scheme["c"] = ["2/3", "1/7", "3/4", 1, "14/5", 1]
        verdict = self.json("check", self.save(scheme), status=1)
        self.assertEqual([row["stage"] for row in verdict["c_mismatches"]], [5, 1, 2])
        self.assertEqual(self.changes(verdict), [("c", None, 5, "4/5", False), ("c", None, 2, "1/6", True)])

    def test_a_slip_in_a_and_one_in_c(self):
        scheme = self.flat("dormand-prince")
        scheme["A"][2][0], scheme["c"][3] = "3/4", "1"
        verdict = self.json("check", self.save(scheme), status=1)
        self.assertEqual(self.changes(verdict), [("A", 3, 1, "3/40", False), ("c", None, 4, "4/5", True)])

    def test_a_row_that_disagrees_with_c_is_repaired_unasked(self):
        right = self.flat("cash-karp")
        del right["claims"]
        for weights in ["b", "bhat"], ["bhat", "b"]:
            for j, entry in enumerate(right["A"][5][:5]):
                scheme = {**copy.deepcopy(right), "b": right[weights[0]], "bhat": right[weights[1]]}
                scheme["A"][5][j] = str(-Fraction(entry))
                verdict = self.json("check", self.save(scheme))
                self.assertEqual(self.changes(verdict)[0], ("A", 6, j + 1, entry, False))
                self.assertEqual(self.codes(verdict), ["c_mismatch", "likely_typo"])

    def test_a_repair_names_the_included_file(self):
        rows = r"0 & \\ 1/3 & 1/3 \\ 2/3 & 0 & 2/7 \\ \hline & 1/4 & 0 & 3/4"
        self.write("table.tex", "\n\\[\\begin{array}{c|ccc}" + rows + "\\end{array}\\]\n")
        name = self.write("paper.tex", "\\begin{document}\n\n\n\\input{table}\n\\end{document}\n")
        self.assertHas(self.json("check", name)["repairs"][0], file="table.tex", line=2, suggested="2/3")
        self.assertIn("(line 2 of table.tex)", self.text("check", name))

    def test_strict_fails_on_any_warning(self):
        for scheme, code in [
            ({"A": [[1]], "b": [1], "c": [0], "claims": {"order": 1}}, "c_mismatch"),
            ({**HEUN, "bhat": HEUN["b"]}, "blind_embedding"),
            ({**HEUN, "b": [3, 7]}, "order_zero"),
            ({**HEUN, "A": [[0, 0], ["1-1/10^9", 0]]}, "near_miss"),
        ]:
            self.assertEqual(self.codes(self.json("check", self.save(scheme))), [code])
            self.assertIn(f"fail the check: {code}.", self.text("check", "t.json", "--strict", status=1))
        self.json("check", self.save(HEUN), "--strict")
        self.call("check", self.write("t.c", "double A[2][2]={{0,0},{2/2,0}}, b[2]={1/2,1};"), "--strict", status=1)

    def test_a_short_convergent_stands_for_its_irrational_number(self):
        # 1 - 1/sqrt(2) to 5e-12, in the L-stable SDIRK method of order 2.
        for gamma, order in ("80782/275807", 2), ("2*40391/275807", 2), ("80783/275807", 1), ("80782/275808", 1):
            scheme = {"A": [[gamma, 0], [f"1-{gamma}", gamma]], "b": [f"1-{gamma}", gamma]}
            self.assertHas(self.json("check", self.save(scheme)), order=order, exact_order=1)

    def test_a_denominator_of_small_factors_is_exact(self):
        scheme = self.flat("dormand-prince")
        scheme["bhat"][0] += "+1/10^14"
        self.assertHas(self.json("check", self.save(scheme), status=1), embedded_order=0)

    def test_a_near_miss_leads_and_its_tolerance_accepts_every_claim(self):
        part = {"A": [[0, 0], ["1+3/10^12", 0]], "b": ["1/2", "1/2"], "bhat": ["1+7/10^11", 0]}
        other = {**part, "A": [["2/10^10", 0], ["1-2/10^10", 0]]}
        claims = {"order": 2, "embedded_order": 1, "internally_consistent": True}
        name = self.save({"parts": [part, other], "claims": claims})
        text = self.text("check", name, status=1)
        self.assertTrue(text.startswith("t: nearly order 2, with a residual of 1.5e-12; as it stands, order 1"), text)
        self.assertEqual(re.findall(r"--tol (\S+)", text), ["3e-10"])
        self.json("check", name, "--tol", "3e-10")
        self.json("check", name, "--tol", "2e-10", status=1)
        self.assertNotIn("--tol", self.text("check", name, "--expect", "embedded_order=2", status=1))

    def test_the_first_line_gives_the_order_that_the_scheme_is_for(self):
        w = "(1/(2-2^(1/3)))"
        drift, kick = [f"{w}/2", f"(1-{w})/2", f"(1-{w})/2", f"{w}/2"], [w, f"1-2*{w}", w, "0"]
        parts = [
            {"A": [[x if j < i + reach else 0 for j, x in enumerate(b)] for i in range(4)], "b": b}
            for b, reach in ((drift, 1), (kick, 0))
        ]
        text = self.text("check", self.save({"parts": parts}))
        self.assertTrue(text.startswith("t: order 4 on separable problems, exactly; in general order 1, exactly;"))
        self.assertIn("; the parts alone have orders 2 and 1 ", self.text("check", self.save(self.uneven())))
        self.assertNotIn("parts alone", self.text("check", "tw2"))

    def uneven(self):
        return {"parts": [HEUN, {"A": [[0, 0], [0, 1]], "b": [0, 1]}]}

    def test_convert_warns_of_digits_that_the_source_lacks(self):
        for entry, enough in ("0.292893218813", 12), ("80782/275807", 11):
            name = self.save({"A": [[entry, 0], ["1/2", entry]], "b": ["1/2", "1/2"]})
            self.assertEqual(self.call("convert", name, "--json", "--digits", enough).stderr, "")
            self.assertIn("rounded to about", self.call("convert", name, "--json", "--digits", enough + 2).stderr)
        self.assertEqual(self.call("convert", "gauss4", "--json", "--digits", 200).stderr, "")

    def test_convert_keeps_a_c_that_is_meant(self):
        self.assertEqual(self.tableau(self.save(BY_DESIGN), "--digits", 6)["c"][:2], ["0.666667", "0.166667"])
        name = self.save({"parts": [{**HEUN, "c": [0, 2]}, {**HEUN, "c": [0, 1]}]})
        self.assertIn("c[2] of part 1 is not its row's sum", self.call("convert", name, "--json").stderr)
