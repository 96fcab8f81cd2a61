import importlib.util
import json
import os
import random
import re
import subprocess
import sys
import unittest
from fractions import Fraction

from support import Case, numbers

FAMILY = "unknowns: a\n0 |\na | a\n| 1-1/(2*a) 1/(2*a)\n"
AWKWARD_NAME = "a<b> & 5% _x_ \"q\" 'r' `id` # \\n */ ??/ $é=,;|"
PRINTER = """#include <stdio.h>
int main(void)
{
    puts(P_name);
    for (int n = 0; n < 72; n++)
        printf("%a ", P_A[n / 36][n / 6 % 6][n % 6]);
}
"""


def evaluate(expression, values):
    return eval(
        re.sub(r"(?<![\w^])\d+", r"Fraction(\g<0>)", expression).replace("^", "**"),
        {"Fraction": Fraction},
        dict(values),
    )


class Builders(Case):
    def test_petscs_six_schemes(self):
        for name, recipe in {
            "2a22": "conservative heun 1,2",
            "2a32": "conservative heun 1,3",
            "2a23": "conservative heun 1,2,4",
            "2a33": "conservative heun 1,3,9",
            "p2": "mis heun 1,2",
            "p3": "mis rk43 1,2",
        }.items():
            kind, base, rates = recipe.split()
            self.assertEqual(
                numbers(self.json("build", kind, base, "--rates", rates)["parts"]),
                numbers(self.tableau("petsc-mprk-" + name)["parts"]),
                name,
            )

    def built(self, kind, base, rates, **options):
        return self.check(self.call("build", kind, base, "--rates", rates, **options).stdout)

    def test_any_base(self):
        self.assertHas(self.built("mis", "rk4", "1,3"), order=2, internally_consistent=True, rates=[1, 3])
        self.assertHas(self.built("conservative", "rk4", "1,2"), order=2, conservative=True, part_orders=[4, 4])
        self.assertHas(self.built("mis", "knoth-wolke", "1,5"), exact_order=3)
        self.assertHas(
            self.built("mis", "-", "1,2", stdin=FAMILY.replace("unknowns: a", "a = sqrt(2)/2")), exact_order=2
        )
        self.assertHas(
            self.built("mis", "-", "1,3", stdin=self.tableau("knoth-wolke", "--digits", 12)),
            order=3,
            internally_consistent=True,
        )
        self.assertHas(self.built("conservative", "-", "1,2", stdin=FAMILY), order=2, conservative=True)

    def test_a_rounded_base_keeps_its_order_or_is_refused(self):
        call, base = ("build", "mis", "-", "--rates", "1,3"), "0\n{}\n0 {}\n1/4 0 3/4"
        self.assertIn("too few digits", self.refusal(*call, stdin=base.format("0.33333", "0.66667")))
        built = self.call(*call, stdin=base.format("0.333333333", "0.666666667")).stdout
        self.assertHas(self.check(built), order=2, stages=9, internally_consistent=True)

    def test_what_does_not_suit(self):
        for call, cause in {
            "mis ssp33 --rates 1,2": "never fall",
            "mis tw2 --rates 1,2": "2 parts",
            "mis gauss4 --rates 1,2": "implicit",
            "mis heun --rates 1,2,4": "two parts",
            "mis heun": "--rates",
            "conservative heun --rates 1,2,3": "2 does not divide 3",
            "conservative rk4 --rates 1,9999": "limit",
            "fast heun --rates 1,2": "choose conservative, mis",
        }.items():
            self.assertIn(cause, self.refusal("build", *call.split()))


class Unknowns(Case):
    def solve(self, tableau, *arguments):
        return self.json("conditions", "-", *arguments, stdin=tableau)

    def test_the_order_for_all_values(self):
        self.assertIn("order 2, exactly, for all values with a ≠ 0", self.text("check", "-", stdin=FAMILY))
        self.assertHas(self.solve(FAMILY, "--order", 2), equations=[], nonzero=["a"])
        self.assertEqual(
            numbers(self.tableau("-", "--set", "a=1/2", "--digits", 5, stdin=FAMILY)["parts"]),
            numbers(self.tableau("midpoint")["parts"]),
        )
        self.assertIn("division by zero", self.refusal("check", "-", "--set", "a=0", stdin=FAMILY))
        self.assertIn("no such name", self.refusal("check", "-", "--set", "aa=1", stdin=FAMILY))
        self.assertIn("--set a=", self.refusal("stability", "-", stdin=FAMILY))

    def assert_solutions_pass(self, tableau, order, cases):
        generator = random.Random(1)
        for case in cases * 3:
            self.assertEqual(case["remaining"], [])
            values = {name: Fraction(generator.randint(1, 99), 101) for name in case["parameters"]}
            values.update({name: evaluate(value, values) for name, value in case["values"].items()})
            self.check(
                tableau,
                "--set",
                ",".join(f"{name}={value}" for name, value in values.items()),
                "--expect",
                f"exact_order={order}",
            )

    def test_tw2_with_unknown_weights(self):
        tableau = self.tableau("tw2")
        own = {
            f"{letter}{j}": Fraction(b) for letter, part in zip("uv", tableau["parts"]) for j, b in enumerate(part["b"])
        }
        for letter, part in zip("uv", tableau["parts"]):
            part["b"] = [f"{letter}{j}" for j in range(4)]
        tableau.update(unknowns=list(own), claims={})
        result = self.solve(tableau, "--order", 2)
        (case,) = result["cases"]
        self.assertEqual((len(result["equations"]), len(case["parameters"])), (4, 4))
        self.assertEqual(
            {name: evaluate(value, own) for name, value in case["values"].items()},
            {name: own[name] for name in case["values"]},
        )
        self.assert_solutions_pass(tableau, 2, [case])

    def test_consistency_and_conservation_force_equal_parts(self):
        tableau = "unknowns: a, u, v\n| |\n| a | 1/2\n| u v | 1/2 1/2"
        (case,) = self.solve(tableau, "--order", 1, "--consistent", "--conservative")["cases"]
        self.assertHas(case, values={"a": "1/2", "u": "1/2", "v": "1/2"}, parts_equal=True)
        self.assertFalse(self.solve(tableau, "--consistent")["cases"][0]["parts_equal"])
        self.assertIn(
            "the first part equals the second",
            self.text("conditions", "-", "--consistent", "--conservative", stdin=tableau),
        )

    def test_all_third_order_methods_of_three_stages(self):
        tableau = "unknowns: p, q, r, x, y, z\n0\np\nq-r r\nx y z"
        cases = self.solve(tableau, "--order", 3)["cases"]
        self.assert_solutions_pass(tableau, 3, cases)
        # Kutta's method, and one from each of the two exceptional families.
        for known in "1/2 1 2 1/6 2/3 1/6", "2/3 2/3 2/3 1/4 3/8 3/8", "2/3 0 1 0 3/4 1/4":
            point = dict(zip("pqrxyz", map(Fraction, known.split())))
            holding = [
                c
                for c in cases
                if all(evaluate(p, point) for p in c["nonzero"])
                and all(evaluate(v, point) == point[n] for n, v in c["values"].items())
            ]
            self.assertEqual(len(holding), 1, known)

    def test_contradictions_and_equations_that_remain(self):
        self.assertEqual(self.solve(FAMILY, "--order", 3)["cases"], [])
        self.assertEqual(self.solve("unknowns: a\n0\na/a\n1-a a", "--order", 2)["cases"][0]["values"], {"a": "1/2"})
        self.assertEqual(self.solve("unknowns: a\n0\na/a\n1+a 0", "--order", 1)["cases"], [])
        sdirk = "unknowns: g\ng\n1-2*g g\n1/2 1/2"
        self.assertEqual(self.solve(sdirk, "--order", 3)["cases"][0]["remaining"], ["6*g^2 - 6*g + 1"])
        self.assertIn("g = 1/2 + sqrt(3)/6", self.text("conditions", "-", "--order", 3, stdin=sdirk))
        circle = "unknowns: a, b\n0\na^2+b^2"
        self.assertIn("may have no real solution", self.text("conditions", "-", "--order", 1, stdin=circle))
        self.assertEqual(self.solve(self.tableau("gauss4"), "--order", 4)["equations"], [])

    def test_input_for_mathematica(self):
        self.assertIn(
            "{ 2*$uB*Sqrt[2] - 1 == 0 }",
            self.text("conditions", "-", "--order", 2, "--mathematica", stdin="unknowns: B\n0\nsqrt(2)\n1-B B"),
        )

    @unittest.skipUnless(importlib.util.find_spec("sympy"), "SymPy is not installed")
    def test_input_for_sympy(self):
        code = self.call(
            "conditions", "-", "--order", 2, "--sympy", stdin="unknowns: lambda\n0\n2^(1/5)\n1-lambda lambda"
        ).stdout
        code += "import sympy\nprint(sympy.solve(equations, unknowns, dict=True))"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", code], text=True), "[{lambda: 2**(4/5)/4}]\n")

    def test_the_general_conditions(self):
        equations = self.json("conditions", "--parts", 2, "--order", 4)["equations"]
        self.assertEqual(len({equation["tree"] for equation in equations}), 2 + 4 + 14 + 52)
        self.assertIn("1[1,2] b_1ᵀ C_1 A_2 e = 1/3", self.text("conditions", "--parts", 2, "--order", 3))
        self.assertIn("--order can be up to", self.refusal("conditions", "--parts", 3, "--order", 12))


class Export(Case):
    def test_what_prk_writes_comes_back_equal(self):
        named = dict(self.tableau("tw2"), name=AWKWARD_NAME, source="=1+1", rates=[1, 2])
        sources = self.schemes() + [
            self.write("named.json", json.dumps(named)),
            self.write("rounded.json", json.dumps(self.tableau("ark2", "--digits", 25))),
            self.write("only-bhat-fits.prk", "2 | 2 0\n1 | 1 0\n---\n| 2 0\n| 1 0"),
            self.write("one-stage.prk", "0 | 0 | 0\n---\n| 1/3 | 1/3"),
            self.write("dates.prk", "0 |\n2016 | 2020-1-3\n| 1/29/2 1/2"),
        ]
        for source in sources:
            expected = self.tableau(source, "--digits", 40)
            # The other types are read back from two formats only.
            for form in ["prk", "json"] + ([] if "type" in expected else ["latex", "csv", "python", "julia", "matlab"]):
                with self.subTest(source=source, form=form):
                    self.assertEqual(
                        self.tableau("-", "--digits", 40, stdin=self.call("convert", source, "--to", form).stdout),
                        expected,
                    )

    def test_unknowns_come_back_too(self):
        for form in "prk", "json", "latex", "csv", "python", "julia", "matlab":
            again = self.check(self.call("convert", "-", "--to", form, stdin=FAMILY).stdout)
            self.assertEqual(dict(again, line=1), self.check(FAMILY), form)

    def test_unknowns_do_not_clash_with_the_arrays(self):
        family = "unknowns: b, c, lambda\n0 |\nc | c\n| lambda b"
        for form in "python", "julia", "matlab":
            exported = self.call("convert", "-", "--to", form, stdin=family).stdout
            self.assertEqual(
                self.tableau("-", stdin=exported)["parts"], [{"A": [["0", "0"], ["c_", "0"]], "b": ["lambda_", "b_"]}]
            )

    def test_the_exported_c_compiles_and_holds_the_nearest_doubles(self):
        tableau = dict(self.tableau("ark436l2sa"), name="9 " + AWKWARD_NAME)
        header = self.call("convert", "-", "--to", "c", stdin=tableau).stdout
        prefix = re.search(r"(\w+)_parts", header)[1]
        self.write("main.c", header + PRINTER.replace("P_", prefix + "_"))
        subprocess.run(
            [*os.environ.get("CC", "cc").split(), "-std=c11", "-pedantic-errors", "main.c", "-o", "main"],
            cwd=self.folder,
            check=True,
        )
        name, values = subprocess.check_output(self.folder / "main", encoding="utf-8").splitlines()
        self.assertEqual(name, tableau["name"])
        self.assertEqual(
            [float.fromhex(x) for x in values.split()],
            [float(x) for part in numbers(tableau["parts"]) for row in part["A"] for x in row],
        )

    def run_python(self, *arguments, flags=(), result, **options):
        self.write(
            "scheme.py", self.call("convert", *arguments, "--to", "python", **options).stdout + f"print({result})"
        )
        return subprocess.check_output([sys.executable, *flags, "scheme.py"], cwd=self.folder, text=True).strip()

    def test_the_exported_python_runs(self):
        self.assertEqual(
            self.run_python(
                "-", stdin=dict(self.tableau("sh2"), name="coding: nothing\nraise"), result="A1[2][0], sum(b2), c[2]"
            ),
            "3/8 1 1/2",
        )
        self.assertEqual(self.run_python("rk4", "--double", result="b[1] == 1 / 3"), "True")
        for flags in (), ("-S",):
            self.assertEqual(
                self.run_python(
                    "-", stdin="cbrt(-8)*cos(pi/3)\nsqrt(2)", flags=flags, result="'%.12f %.12f' % (A[0][0], b[0])"
                ),
                "-1.000000000000 1.414213562373",
            )
