"""Inputs on which an answer could go further than the digits or the text allow."""

import math
from decimal import Decimal, localcontext

from support import Case

SDIRK = r"\[\begin{array}{c|cc} \gamma & \gamma \\ 1 & 1-\gamma & \gamma \\ \hline & 1-\gamma & \gamma \end{array}\]"
RIGHT, HEUN = r"$\gamma = 1-\sqrt2/2$", r"\[\begin{array}{c|cc} 0 \\ 1 & 1 \\ \hline & 1/2 & 1/2 \end{array}\]"
KUTTA = "A = np.array([[0, 0, 0], [1/2, 0, 0], [-1, 2, 0]])"


def legendre(s, x):
    return sum((-1) ** (s + k) * math.comb(s, k) * math.comb(s + k, k) * x**k for k in range(1, s + 1)) + (-1) ** s


def collocation(s, digits, radau=False):
    """Gauss's method or Radau IIA, rounded."""

    def root(low, high):
        for _ in range(120):
            middle = (low + high) / 2
            low, high = (middle, high) if value(middle) * value(low) > 0 else (low, middle)
        return low

    def value(x):
        return legendre(s, x) - (legendre(s - 1, x) if radau else 0)

    def integral(j, end):
        terms = [Decimal(1)]
        for node in c[:j] + c[j + 1 :]:
            terms = [(x - node * y) / (c[j] - node) for x, y in zip([0] + terms, terms + [0])]
        return f"{sum(term * end ** (k + 1) / (k + 1) for k, term in enumerate(terms)):.{digits - 1}e}"

    with localcontext() as context:
        context.prec = 50
        grid = [Decimal(n) / 999 for n in range(1001)]
        c = [root(x, y) for x, y in zip(grid, grid[1:]) if value(x) * value(y) < 0] + [Decimal(1)] * radau
        return {"A": [[integral(j, end) for j in range(s)] for end in c], "b": [integral(j, 1) for j in range(s)]}


class Digits(Case):
    def test_no_order_passes_that_of_the_best_quadrature(self):
        for radau in False, True:
            verdict = self.check(collocation(7, 6, radau), "--expect", f"order={15 - radau}", status=2)
            self.assertHas(verdict, order=None, order_at_least=14 - radau, looser_order=None)
            self.assertEqual(self.check(collocation(4, 16, radau))["order"], 8 - radau)

    def test_a_weak_stage_order_needs_digits(self):
        self.assertEqual([self.check(collocation(7, d))["weak_stage_order"] for d in (8, 30)], [None, 7])
        large = [["9.17424", "-14.8485", "6.31061"], ["9.21212", "-14.7879", "6.30303"]]
        scheme = {"A": [*large, ["9.20455", "-14.7273", "6.34091"]], "b": ["9.41667", "-15.3333", "6.91667"]}
        self.check(scheme, "--expect", "weak_stage_order=5", status=2)

    def test_a_lost_term_does_not_make_gauss_l_stable(self):
        for digits in 5, 6, 7, 16:
            gauss, radau = (self.json("stability", "-", stdin=collocation(6, digits, end)) for end in (False, True))
            self.assertIn(gauss["parts"][0]["l_stable"], (False,) if digits == 16 else (False, None))
            self.assertIn(radau["parts"][0]["l_stable"], (True,) if digits == 16 else (True, None))

    def test_decimals_beside_unknowns_get_a_warning_and_no_tolerance(self):
        scheme = {"unknowns": ["x"], "A": [[0, 0], ["x", 0]], "b": [1 / 3, 2 / 3], "claims": {"order": 1}}
        verdict = self.check(scheme, status=1)
        self.assertHas(verdict, looser_order=None, accepting_tolerance=None)
        self.assertIn("decimals count as exact", verdict["warnings"][0]["message"])

    def test_a_rounded_entry_may_end_in_zeros(self):
        scheme = {"A": [["0.711317", "0"], ["0.593609", "0.406391"]], "b": ["1.73200", "-0.732004"]}
        self.assertEqual(self.check(scheme)["order"], 2)

    def test_an_order_that_is_walked_in_halves(self):
        """Kutta's method misses two conditions of order 4 by 1/24, and 16 parts colour each in 16⁴ ways."""
        scheme = {"parts": self.tableau("kutta3")["parts"] * 16}
        verdict = self.check(scheme, "--all")
        self.assertHas(verdict, order=3, failing_count=2 * 16**4)
        self.assertClose(verdict["error_norm"], 256 * 2**0.5 / 24, 1e-12)
        self.assertEqual(len({failure["tree"] for failure in verdict["failing"]}), 2 * 16**4)
        self.assertEqual(self.check(scheme, "--all", "--threads", 1), verdict)


class Texts(Case):
    def orders(self, name, text):
        """With the codes of all the warnings."""
        verdicts = self.lines("check", self.write(name, text))
        return [v["order"] for v in verdicts], sorted({w["code"] for v in verdicts for w in v["warnings"]})

    def test_a_name_gets_the_value_that_is_tied_to_its_table(self):
        caption = r"\begin{table}\caption{SDIRK. Here %s}" + SDIRK + r"\end{table}"
        for text, orders in (
            (f"Let {RIGHT}:\n{SDIRK}\nLet $\\gamma = 1$:\n{SDIRK}", [2, 1]),
            (f"{SDIRK}\nwith $\\gamma = 1$, and\n{SDIRK}\nwith {RIGHT}.", [1, 2]),
            (f"{SDIRK}\nHere $\\gamma = 1$. Next is\n{SDIRK}\nHere {RIGHT}.", [1, 2]),
            (f"Let {RIGHT}. It is\n{SDIRK}\n\\section{{Tests}} The gas has $\\gamma = 1.4$.", [2]),
            (f"Let {RIGHT}. It is\n{SDIRK}\nThe pole is at $z\\,\\gamma = 1$.", [2]),
            (caption % RIGHT + caption % r"$\gamma = 1$", [2, 1]),
        ):
            with self.subTest(text):
                self.assertEqual(self.orders("f.tex", text), (orders, []))

    def test_a_doubtful_value_gets_a_warning(self):
        for after in f"For {RIGHT} or $\\gamma = 1$.", f"\\section{{Next}} Let {RIGHT}.":
            self.assertEqual(self.orders("f.tex", f"{SDIRK}\n{after}"), ([2], ["assumed"]))

    def test_what_can_be_read_in_two_ways_is_refused(self):
        for name, text, cause in (
            ("f.tex", SDIRK + r"\begin{align} \gamma &= 1 \\ &- \sqrt2/2 \end{align}", "'gamma' has no value"),
            ("f.json", '{"A": [[0]], "b": [1], "claim": {"order": 2}}', "did you mean 'claims'"),
            ("f.tex", HEUN.replace("1/2", "5.0(-1)"), "a power of ten"),
            ("f.py", f"{KUTTA}\nb = np.array([1, 4, 1])\nk = Tableau(A, b / 6)", "3:16: b is not known"),
        ):
            self.assertIn(cause, self.refusal("check", self.write(name, text)))

    def test_a_table_has_the_values_that_are_returned(self):
        for returned, order in ("A, b / 6", 3), ("(A / 2, b / 6)", 1), ("A, b, b / 6", 0):
            text = f"def kutta():\n {KUTTA}\n b = np.array([1, 4, 1])\n return {returned}"
            self.assertEqual(self.orders("f.py", text)[0], [order])

    def test_a_second_scheme_that_is_not_read_is_named(self):
        matlab = "A = [0 0; 1 0]; b = [1/2 1/2];\n"
        python = "A = [[0, 0], [1, 0]]\nb = [0.5, 0.5]\n"
        for name, text in (
            ("f.m", matlab + "s = stability(A, b);\nb(2) = 0.4;\ny = rk(A, b);"),
            ("f.m", matlab + "rk(1).A = [0 0; 1 0]; rk(1).b = [1/2 1/3];"),
            ("f.m", matlab + "As{1} = [0 0; 1 0]; bs{1} = [1/2 1/3];"),
            ("f.m", matlab + "function B = kutta()\nB = [0 0 0 0; .5 .5 0 0; 1 -1 2 0; 3 1/6 2/5 1/6];\nend"),
            ("f.py", python + "def low():\n b = [1, 1]\n return A, b"),
            ("f.py", "class Heun:\n A = [[0, 0], [1, 0]]\n b = [0.5, 0.5]\nclass Low(Heun):\n b = [1, 1]"),
            ("f.tex", HEUN + r" Another has the weights \[ b = (1/4, 1/4) \]"),
            ("f.tex", HEUN + r" Then \[\begin{array}{cc} 0 & 0 \\ 1/2 & 0 \\ \hline 1/6 & 2/5 \end{array}\]"),
        ):
            with self.subTest(text):
                self.assertEqual(self.orders(name, text), ([2], ["passed_over"]))

    def test_the_c_export_of_every_scheme_reads_back(self):
        for name in self.schemes():
            with self.subTest(name):
                exported = self.write("f.c", self.call("convert", name, "--to", "c").stdout)
                self.assertEqual(self.json("check", exported)["order"], self.json("check", name)["order"])

    def test_parts_that_share_nothing_are_joined_with_a_warning(self):
        text = "A1 = [0 0; 1 0]; b1 = [1/2 1/2];\nA2 = [0 0; 1/2 0]; b2 = [%s];"
        self.assertEqual(self.orders("f.m", text % "0 1"), ([1], ["parts_joined"]))
        self.assertEqual(self.orders("f.m", text % "1/2 1/2"), ([1], []))
