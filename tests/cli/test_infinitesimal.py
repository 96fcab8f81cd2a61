"""Infinitesimal multirate tables: their verdicts, their expansion into tableaux, and their reports."""

import copy
import json
import math
import random
import re
from fractions import Fraction

from support import Case, needs_gnuplot, numbers

KEYS = ("c", "W", "G", "alpha", "beta", "gamma", "embedding")


def square(*rows):
    """A matrix with a zero first row, from the starts of its other rows."""
    rows = [[], *(row.split() if isinstance(row, str) else row for row in rows)]
    return [[Fraction(x) for x in row] + [Fraction(0)] * (len(rows) - len(row)) for row in rows]


def spelt(value):
    if isinstance(value, dict):
        return {key: spelt(item) for key, item in value.items()}
    return [spelt(item) for item in value] if isinstance(value, list) else str(value)


def table(kind, **arrays):
    return {"name": "T", "type": kind, **spelt(arrays)}


def gark2(c2):
    return dict(c=[0, c2, 1], W=[square([c2], [1 - c2 - 1 / (2 * c2), 1 / (2 * c2)])])


def gark3(delta):
    """Sandu's family of order 3, in which delta = -1/2 is ERK33a."""
    half = delta + Fraction(1, 2)
    first = square("1/3", [(-6 * delta - 7) / 12, (6 * delta + 11) / 12], [0, (6 * delta - 5) / 12, 1 - half / 2])
    return dict(c=["0", "1/3", "2/3", "1"], W=[first, square("", [half, -half], ["1/2", -half, delta])])


def merk2(c2):
    return dict(c=[0, c2, 1], W=[square("1", "1"), square("", [-1 / c2, 1 / c2])])


def merk3(c2):
    return dict(c=[0, c2, Fraction(2, 3), 1], W=[square("1", "1", "1"), square("", [-1 / c2, 1 / c2], "-3/2 0 3/2")])


def restarted(merk):
    """The same method in the time of mri-sr."""
    scaled = [[[x * c ** (n + 1) for x in row] for c, row in zip(merk["c"], W)] for n, W in enumerate(merk["W"])]
    return dict(c=merk["c"], W=scaled)


def chained(beta):
    """An MIS method in which each stage goes on from the one before."""
    return dict(alpha=square(*([0] * i + [int(i > 0)] for i in range(len(beta) - 1))), beta=beta)


HALF = Fraction(1, 2)
KNOTH_WOLKE = square("1/3", "-25/48 15/16", "17/48 -51/80 8/15")
ERK33 = table("mri-gark", **gark3(-HALF))
EMBEDDED_ERK33 = {**ERK33, "embedding": {"W": [["1/12", "-1/3", "7/12", "0"], ["0"] * 4]}}
MERK3 = table("merk", **merk3(HALF))
MIS3 = table("mis", **chained(KNOTH_WOLKE))
MIS2 = {  # Wensch, Knoth and Galant's, as ClimateMachine.jl has it
    "type": "mis",
    "alpha": [["0"] * 4, ["0"] * 4, ["0", "0.536946566710", "0", "0"], ["0", "0.480892968551", "0.500561163566", "0"]],
    "beta": [
        ["0"] * 4,
        ["0.126848494553", "0", "0", "0"],
        ["-0.784838278826", "1.37442675268", "0", "0"],
        ["-0.0456727081749", "-0.00875082271190", "0.524775788629", "0"],
    ],
    "gamma": [["0"] * 4] * 2 + [["0", "0.652465126004", "0", "0"], ["0", "-0.0732769849457", "0.144902430420", "0"]],
}
IMEX_GARK = table("mri-gark", c=[0, 1, 1, 1], W=[square("1", "", "-1/2 0 1/2")], G=[square("1", "-1/2 0 1/2", "")])
IMEX_SR = table(  # SUNDIALS' IMEX_MRI_SR21
    "mri-sr",
    c=["0", "3/5", "4/15", "1"],
    W=[square("3/5", "14/165 2/11", "-13/54 137/270 11/15")],
    G=[square("-11/23 11/23", "-6692/52371 -18355/52371 11/23", "11621/90666 -215249/226665 17287/50370 11/23")],
)


# A nonlinear problem in the plane. Its states are complex numbers, for their arithmetic.
def explicit(y):
    return complex(math.sin(y.imag) - y.real * y.imag, math.cos(y.real))


def implicit(y):
    return complex(-y.real**3 + y.imag / 2, y.real * y.imag - y.imag**2)


def slow(y):
    return explicit(y) + implicit(y)


def fast(y):
    return complex(2 * y.imag + y.real**2 / 2, -2 * math.sin(y.real) + y.imag / 3)


def solve(f, v, steps=40):
    """v(1) for v' = f(t, v), far more accurately than any step that is measured."""
    for n in range(steps):
        k1 = f(n / steps, v) / steps
        k2 = f((n + 0.5) / steps, v + k1 / 2) / steps
        k3 = f((n + 0.5) / steps, v + k2 / 2) / steps
        v += (k1 + 2 * k2 + 2 * k3 + f((n + 1) / steps, v + k3) / steps) / 6
    return v


def combine(row, values):
    return sum(float(x) * value for x, value in zip(row, values))


def forcing(matrices, i, f, Y):
    coefficients = [combine(matrix[i], map(f, Y)) for matrix in matrices]
    return lambda t: sum(x * t**n for n, x in enumerate(coefficients))


def gark_stage(arrays, i, Y, h):
    d = float(arrays["c"][i] - arrays["c"][i - 1])
    w = forcing(arrays["W"], i, explicit if "G" in arrays else slow, Y)
    g = forcing(arrays.get("G", []), i, implicit, Y)
    return solve(lambda t, v: h * (d * fast(v) + w(t) + g(t)), Y[i - 1])


def sr_stage(arrays, i, Y, h):
    c, w = float(arrays["c"][i]), forcing(arrays["W"], i, slow, Y)
    return solve(lambda t, v: h * (c * fast(v) + w(t)), Y[0]) + h * forcing(arrays.get("G", []), i, implicit, Y)(0)


def merk_stage(arrays, i, Y, h):
    c, w = float(arrays["c"][i]), forcing(arrays["W"], i, slow, Y)
    return solve(lambda t, v: h * c * (fast(v) + w(c * t)), Y[0])


def mis_stage(arrays, i, Y, h):
    moves, d = [value - Y[0] for value in Y], float(sum(arrays["beta"][i]))
    push = h * combine(arrays["beta"][i], map(slow, Y))
    push += combine(arrays["gamma"][i], moves) if "gamma" in arrays else 0
    return solve(lambda t, v: h * d * fast(v) + push, Y[0] + combine(arrays["alpha"][i], moves))


def observed_order(method):
    """From the errors of single steps. Iteration solves the implicit stages."""
    stage = {"mri-gark": gark_stage, "mri-sr": sr_stage, "merk": merk_stage, "mis": mis_stage}[method["type"]]
    arrays = numbers({key: method[key] for key in KEYS if key in method})
    errors = []
    for h in (1 / 100, 1 / 200):
        Y = [0.7 + 0.4j]
        for i in range(1, len(arrays.get("c") or arrays["beta"])):
            Y.append(Y[-1])
            for _ in range(12 if "G" in arrays else 1):
                Y[i] = stage(arrays, i, Y, h)
        errors.append(abs(Y[-1] - solve(lambda t, v: h * (slow(v) + fast(v)), Y[0])))
    return math.log2(errors[0] / errors[1]) - 1


class Tables:
    """Random explicit tables: of a known order, or made consistent, or anything."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def number(self):
        return Fraction(self.random.choice([-3, -2, -1, 1, 2, 3, 4, 5]), self.random.choice([2, 3, 4]))

    def matrix(self, size, sums=None):
        rows = [[self.number() for _ in range(i)] for i in range(1, size)]
        for row, total in zip(rows, sums or []):
            row[0] += total - sum(row)
        return square(*rows)

    def mis(self, level, size):
        if level >= 2:
            return chained(KNOTH_WOLKE if level == 3 else gark2(self.number())["W"][0])
        alpha, gamma = self.matrix(size), self.matrix(size)
        lengths, c = [self.random.choice([0, self.number()]) for _ in range(size - 1)], [0]
        for i in range(1, size):
            reached = sum((a + g) * x for a, g, x in zip(alpha[i], gamma[i], c))
            lengths[i - 1] = 1 - reached if level and i == size - 1 else lengths[i - 1]
            c.append(reached + lengths[i - 1])
        if abs(lengths[-1]) > 4:
            return self.mis(level, size)
        return dict(alpha=alpha, beta=self.matrix(size, lengths), gamma=gamma)

    def coupled(self, kind, level, size):
        if level >= 2 and kind == "mri-gark":
            return (gark2, gark3)[level - 2](self.number())
        if level >= 2:
            merk = (merk2, merk3)[level - 2](self.number())
            return merk if kind == "merk" else restarted(merk)
        c = [0] + [self.random.choice([0, 1, self.number(), self.number()]) for _ in range(size - 2)] + [1]
        sums = {"mri-gark": [b - a for a, b in zip(c, c[1:])], "mri-sr": c[1:], "merk": [1] * size}[kind]
        powers = [sums] + [[0] * size] * self.random.randrange(3)
        return dict(c=c, W=[self.matrix(size, total if level else None) for total in powers])

    def draw(self, kind, level):
        size = self.random.randrange(3, 6)
        if kind == "mis":
            return table(kind, **self.mis(level, size))
        arrays = self.coupled(kind, level, size)
        size = len(arrays["c"])
        if kind != "merk" and self.random.random() < 0.4:
            arrays["G"] = copy.deepcopy(arrays["W"]) if kind == "mri-gark" else [square(*[""] * (size - 1))]
            if level < 3:
                change = self.matrix(size, [0] * size)
                arrays["G"][0] = [[x + y for x, y in zip(*rows)] for rows in zip(arrays["G"][0], change)]
        if self.random.random() < 0.5:
            arrays["embedding"] = {
                key: [self.matrix(size, [sum(matrix[-1])] * size)[-1] for matrix in arrays[key]]
                for key in ("W", "G")
                if key in arrays
            }
        return table(kind, **arrays)


def changed(method, path, value):
    result = item = copy.deepcopy(method)
    for key in path[:-1]:
        item = item[key]
    item[path[-1]] = value
    return result


class TableCase(Case):
    def save(self, method, name="t.json"):
        return self.write(name, json.dumps(method, indent=1))

    def build(self, method, *arguments):
        return self.call("build", "mri", "-", *arguments, stdin=method)

    def expanded(self, method, *arguments):
        return self.check(self.build(method, *arguments).stdout)


class Orders(TableCase):
    def test_real_steps_show_the_order(self):
        for method, order in [
            (ERK33, 3),
            (table("mri-gark", **gark2(Fraction(3, 2))), 2),
            (IMEX_GARK, 2),
            (changed(IMEX_GARK, ("G", 0, 2), ["-1", "0", "1", "0"]), 1),
            (table("mri-sr", **restarted(merk3(Fraction(5, 4)))), 3),
            (IMEX_SR, 2),
            (MERK3, 3),
            ({**MERK3, "type": "mri-sr"}, 1),
            (MIS3, 3),
            (MIS2, 2),
        ]:
            with self.subTest(type=method["type"], order=order):
                self.assertEqual(self.check(method)["order"], order)
                self.assertAlmostEqual(observed_order(method), order, delta=0.1)

    def test_random_tables_agree_with_their_expansions(self):
        """With an inner method of order 7 or more, even the residuals of the next order are equal."""
        tables = Tables(13)
        for kind in ("mri-gark", "mri-sr", "merk", "mis"):
            seen = set()
            for level in [0, 1, 2, 3] * 4:
                method = tables.draw(kind, level)
                with self.subTest(table=method):
                    built = self.build(method, "--inner", "fehlberg78", "--rates", f"1,{tables.random.randint(1, 2)}")
                    own, other = (self.check(scheme, "--all") for scheme in (method, built.stdout))
                    self.assertEqual((built.stderr, other["type"]), ("", "runge-kutta"))
                    self.assertHas(other, **{key: own[key] for key in ("order", "embedded_order", "parts")})
                    residuals = [{f["tree"]: f["residual"] for f in verdict["failing"]} for verdict in (own, other)]
                    self.assertTrue(residuals[0])
                    self.assertEqual(*residuals)
                    seen.add(own["order"])
            self.assertLessEqual({0, 1, 2, 3}, seen, kind)


class Verdicts(TableCase):
    def test_bad_input_gets_its_place_and_cause(self):
        """The marker 77/78 stands at the place, or in the array that starts there."""
        mark = "77/78"
        for method, cause in [
            (changed(ERK33, ("c", 0), mark), "c must start at 0"),
            (changed(ERK33, ("W", 1), [[mark] * 4] * 3), "W1 has 3 rows, but needs 4"),
            (changed(ERK33, ("W", 0, 2), ["0"] * 4 + [mark]), "5 entries, but the scheme has 4 stages"),
            (changed(IMEX_GARK, ("G", 0), [[mark] * 3] * 3), "G0 has 3 rows, but needs 4"),
            (changed(MERK3, ("W", 0, 0, 1), mark), "the first row must be zero"),
            (changed(MIS3, ("alpha", 2, 2), mark), "can only start from earlier ones"),
            (changed(MIS3, ("beta",), [[mark] * 4] * 2), "beta has 2 rows, but needs 4"),
            ({**IMEX_SR, "G": IMEX_SR["G"] + [spelt(square([mark], "", ""))]}, "has one matrix G"),
            (changed(ERK33, ("W", 0, 1, 0), mark + "/0"), "division by zero"),
            ({**ERK33, "embedding": {"W": [["0"] * 4, ["0"] * 4, [mark] * 4]}}, "more rows than W has matrices"),
            ({**ERK33, "type": "mri-" + mark}, "unknown type"),
        ]:
            with self.subTest(cause=cause):
                message = self.refusal("check", self.save(method))
                self.assertIn(cause, message)
                text = self.read("t.json")
                line = int(re.match(r"t\.json:(\d+):\d+: ", message)[1])
                self.assertIn(text[: text.index(mark)].count("\n") + 1 - line, (0, 1, 2), message)

    def test_missing_and_foreign_arrays(self):
        for method, cause in [
            ({"type": "mri-gark", "c": ["0", "1"]}, "give W, G or both"),
            ({"type": "merk", "W": MERK3["W"]}, "c is missing"),
            ({"type": "mis", "alpha": MIS3["alpha"]}, "beta is missing"),
            ({**MERK3, "G": MERK3["W"]}, "'G'"),
            ({**ERK33, "embedding": {"W": [["0"] * 4]}}, "a row for each matrix"),
        ]:
            with self.subTest(cause=cause):
                self.assertRegex(self.refusal("check", self.save(method)), rf"^t\.json:\d+:\d+: .*{cause}")

    def test_claims(self):
        claimed = {**EMBEDDED_ERK33, "claims": {"order": 3, "embedded_order": 2}}
        self.assertHas(self.check(claimed), claims_hold=True, internally_consistent=True, type="mri-gark")
        verdict = self.check(claimed, "--expect", "embedded_order=3", status=1)
        self.assertEqual([claim["key"] for claim in verdict["claims"] if not claim["holds"]], ["embedded_order"])
        self.assertHas(self.check(MIS2, "--expect", "order=3", status=1), order=2, claims_hold=False)

    def test_the_hint_at_another_type(self):
        wrong = {**MERK3, "type": "mri-sr", "claims": {"order": 3}}
        self.assertHas(self.check(wrong, status=1), order=1, other_type="merk")
        self.assertIn("As merk instead of mri-sr", self.text("check", "-", stdin=wrong, status=1))
        self.assertHas(self.check({**wrong, "type": "merk"}), other_type=None)

    def test_the_typo_finder(self):
        for method, path, typo, place in [
            (ERK33, ("W", 0, 3, 1), "2/3", ("W0", 4, 2, "-2/3")),
            (MERK3, ("W", 1, 3, 2), "2/3", ("W1", 4, 3, "3/2")),
            (MIS3, ("beta", 3, 1), "-15/80", ("beta", 4, 2, "-51/80")),
            (IMEX_SR, ("G", 0, 2, 1), "-18535/52371", ("G0", 3, 2, "-18355/52371")),
        ]:
            with self.subTest(place=place):
                claim = f"order={self.check(method)['order']}"
                repair = self.check(changed(method, path, typo), "--expect", claim, status=1)["repairs"][0]
                self.assertEqual(tuple(repair[key] for key in ("array", "row", "column", "suggested")), place)

    def test_a_blind_embedding(self):
        # The mean of the last forcing is the same method when there is no fast part.
        blind = {**ERK33, "embedding": {"W": [["1/4", "-2/3", "3/4", "0"], ["0"] * 4]}}
        verdict = self.check(blind)
        self.assertHas(verdict, embedded_order=2)
        self.assertEqual([warning["code"] for warning in verdict["warnings"]], ["blind_embedding"])
        self.assertEqual(self.check(EMBEDDED_ERK33)["warnings"], [])


class Build(TableCase):
    def test_entries(self):
        """Two Heun steps of length 1/2 under the forcing 2t f_S(y), which they sample at 0, 1/2, 1/2 and 1."""
        method = table("mri-gark", c=[0, 1], W=[square(""), square("2")])
        built = self.json("build", "mri", "-", "--inner", "heun", "--rates", "1,2", stdin=method)
        slow_part, fast_part = numbers(built["parts"])
        self.assertEqual((slow_part["A"], slow_part["b"]), (square("", "1/4", "3/4"), [1, 0, 0, 0]))
        self.assertEqual(fast_part["A"], square("1/2", "1/4 1/4", "1/4 1/4 1/2"))
        self.assertEqual((fast_part["b"], built["rates"]), ([Fraction(1, 4)] * 4, [1, 2]))

    def test_the_number_of_steps(self):
        """Euler's method takes one stage a step; a problem of length zero has only the stage before it."""
        for method, ratio, stages in [
            (ERK33, 3, 3),
            (ERK33, 4, 6),
            (table("mri-gark", **gark2(Fraction(1))), 5, 5 + 1),
            (table("mri-gark", **gark2(Fraction(3, 2))), 4, 6 + 2),
            (table("merk", **merk2(Fraction(3, 2))), 2, 3 + 2),
            ({**ERK33, "c": ["0", "0.333333333333", "0.666666666667", "1"]}, 3, 3),
            (table("merk", c=[0], W=[[[0]]]), 3, 1),
        ]:
            with self.subTest(c=method["c"], ratio=ratio):
                self.assertHas(self.expanded(method, "--inner", "euler", "--rates", f"1,{ratio}"), stages=stages)

    def test_mis_is_the_same_construction(self):
        expected = self.json("build", "mis", "knoth-wolke", "--rates", "1,3")["parts"]
        for method in (MIS3, table("mri-gark", c=["0", "1/3", "3/4", "1"], W=[KNOTH_WOLKE])):
            built = self.json("build", "mri", "-", "--inner", "knoth-wolke", "--rates", "1,3", stdin=method)
            self.assertEqual(built["parts"], expected)

    def test_a_weak_inner_method_earns_a_warning(self):
        for inner, order, embedded in [("euler", 1, 1), ("heun", 2, 2), ("rk4", 3, 2), ("gauss4", 3, 2)]:
            with self.subTest(inner=inner):
                built = self.build(EMBEDDED_ERK33, "--inner", inner, "--rates", "1,2")
                self.assertHas(self.check(built.stdout), order=order, embedded_order=embedded)
                lost = re.findall(r"table has ([a-z ]*order \d), but .* has [a-z ]*order (\d)", built.stderr)
                wanted = [("order 3", str(order))] * (order < 3) + [("embedded order 2", "1")] * (embedded < 2)
                self.assertEqual(lost, wanted)

    def test_the_default_is_rk4_whatever_files_there_are(self):
        expected = self.build(ERK33, "--inner", "rk4", "--rates", "1,2").stdout
        self.write("rk4", "0 |\n| 1\n")
        self.assertEqual(self.build(ERK33, "--rates", "1,2").stdout, expected)
        self.assertIn("with the inner method RK4", expected)

    def test_roots_stay_exact_and_decimals_keep_the_order(self):
        roots = {"type": "merk", "c": ["0", "sqrt(3)/2", "1"]}
        roots["W"] = [spelt(square("1", "1")), [["0"] * 3, ["0"] * 3, ["-2/sqrt(3)", "2/sqrt(3)", "0"]]]
        self.write("root.prk", "0 |\nsqrt(2)/2 | sqrt(2)/2\n| 1-1/sqrt(2) 1/sqrt(2)\n")
        self.write("short.prk", self.call("convert", "rk4", "--to", "prk", "--digits", "12").stdout)
        for method, inner, order, exact in [
            (roots, "root.prk", 2, True),
            (roots, "heun", 2, True),
            (MERK3, "root.prk", 2, True),
            (roots, "short.prk", 2, False),
            (MERK3, "short.prk", 3, False),
            (MIS2, "root.prk", 2, False),
        ]:
            with self.subTest(type=method["type"], inner=inner):
                verdict = self.expanded(method, "--inner", inner, "--rates", "1,3")
                self.assertEqual((verdict["order"], verdict["exact_order"] == order), (order, exact))

    def test_few_digits_are_not_blamed_on_the_inner_method(self):
        built = set()
        for digits in (4, 5, 6, 8, 10, 16):
            for method in (table("mri-gark", **gark3(Fraction(2, 7))), table("merk", **merk3(Fraction(7, 13)))):
                rounded = self.tableau("-", "--digits", digits, stdin=method)
                arguments = ("build", "mri", "-", "--inner", "dormand-prince", "--rates", "1,7")
                done = self.call(*arguments, stdin=rounded, status=(0, 2) if digits < 8 else 0)
                with self.subTest(digits=digits, type=method["type"]):
                    built.add(done.returncode == 0)
                    self.assertNotIn("inner method", done.stderr)
                    if done.returncode:
                        self.assertIn("too few digits", done.stderr)
                    else:
                        self.assertHas(self.check(done.stdout), order_at_least=3, internally_consistent=True)
        self.assertEqual(built, {True, False})
        self.assertIn("scheme has order 2", self.build(rounded, "--inner", "heun", "--rates", "1,2").stderr)

    def test_two_slow_parts(self):
        method = {**ERK33, "G": ERK33["W"]}
        for rates in ("1,3", "1,1,3"):
            self.assertHas(self.expanded(method, "--rates", rates), parts=3, rates=[1, 1, 3], order=3)

    def test_an_implicit_embedding_is_left_out(self):
        built = self.build({**ERK33, "embedding": {"W": [["0", "0", "0", "1/3"], ["0"] * 4]}}, "--rates", "1,2")
        self.assertIn("embedding is implicit", built.stderr)
        self.assertHas(self.check(built.stdout), order=3, embedded_order=None, explicit=True)

    def test_the_embedding_changes_nothing_else(self):
        plain = self.expanded(ERK33, "--rates", "1,3")
        keys = ("order", "error_norm", "expected_order", "critical_nu", "internally_consistent", "evaluations")
        self.assertHas(self.expanded(EMBEDDED_ERK33, "--rates", "1,3"), **{key: plain[key] for key in keys})

    def test_an_inconsistent_embedding_earns_a_warning(self):
        uneven = {**ERK33, "embedding": {"W": [["0", "0", "1", "0"], ["0", "0", "-4/3", "0"]]}}
        built = self.build(uneven, "--rates", "1,3")
        self.assertIn("the stages of the embedding count too", built.stderr)
        self.assertHas(self.check(built.stdout), order=3, internally_consistent=False)

    def test_the_other_commands_take_the_result(self):
        self.write("built.prk", self.build(EMBEDDED_ERK33, "--rates", "1,3").stdout)
        self.assertEqual(self.json("check", "built.prk")["expected_order"]["cell"], {"max": 2, "l1": 2})
        self.assertIn("Z_1", self.text("poly", "built.prk", "--degree", "2"))
        self.assertIn("bounded (proved)", self.text("wnorm", "built.prk", "--nu", "1/2"))
        run = self.text("run", "advection", "built.prk", "--m", "200,400")
        self.assertAlmostEqual(float(re.search(r"Observed on the last two grids: (\d\.\d+)", run)[1]), 2, delta=0.2)

    def test_refusals(self):
        self.save(ERK33)
        self.write("half.prk", "0 |\n| 1/2\n")
        self.write("open.prk", "unknowns: a\n0 |\na | a\n| 0 1\n")
        unknown = {**changed(ERK33, ("c", 1), "a"), "unknowns": ["a"]}
        for arguments, cause in [
            ((self.save(IMEX_SR, "imex.json"), "--rates", "1,2"), "T is implicit"),
            ((self.save(unknown, "open.json"), "--rates", "1,2"), "--set a="),
            (("rk4", "--rates", "1,2"), "prk build mis"),
            (("t.json",), "--rates"),
            (("t.json", "--rates", "2,4"), "1 and a whole ratio"),
            (("t.json", "--rates", "1,1,4"), "1 and a whole ratio"),
            (("t.json", "--rates", "1,1000000"), "limit of 1000 stages"),
            (("t.json", "--rates", "1,2", "--inner", "absent"), "--inner: absent: no such file"),
            (("t.json", "--rates", "1,2", "--inner", "tw2"), "tableau of one part"),
            (("t.json", "--rates", "1,2", "--inner", "t.json"), "tableau of one part"),
            (("t.json", "--rates", "1,2", "--inner", "half.prk"), "do not sum to 1"),
            (("t.json", "--rates", "1,2", "--inner", "open.prk"), "unknown entries"),
            (("t.json", "--rates", "1,2", "--inner", "half.prk", "-o", "half.prk"), "would replace the input"),
        ]:
            with self.subTest(cause=cause):
                self.assertIn(cause, self.refusal("build", "mri", *arguments))
        self.assertIn("mri only", self.refusal("build", "mis", "heun", "--rates", "1,2", "--inner", "rk4"))
        self.assertHas(self.expanded(unknown, "--rates", "1,2", "--inner", "rk4", "--set", "a=1/3"), order=3)

    def test_commands_for_tableaux_give_a_call_that_works(self):
        self.save(MERK3)
        builders = [("build", kind, "--rates", "1,2") for kind in ("conservative", "mis", "subcycle")]
        for command in [("poly",), ("wnorm",), ("run", "advection"), *builders]:
            with self.subTest(command=command):
                (line,) = self.refusal(*command, "t.json").splitlines()
                self.assertIn("has the type merk", line)
                call = re.search(r"'prk (build mri [^']*)'", line)[1]
                self.assertHas(self.check(self.call(*call.split()).stdout), order=3)
        self.assertIn("is implicit", self.refusal("poly", self.save(IMEX_SR)))


class Reports(TableCase):
    def report(self, name, *arguments, **options):
        self.call("report", *arguments, "-o", name, **options)
        return " ".join(self.read(name).split())

    def test_an_explicit_table_in_each_format(self):
        self.save({**EMBEDDED_ERK33, "name": "a<b> & 5%"})
        for name, title in [("r.md", "a&#60;b"), ("r.html", "a&#60;b"), ("r.tex", r"\& 5\%")]:
            with self.subTest(name=name):
                text = self.report(name, "t.json", "--operator", "upwind")
                self.assertIn(title, text)
                self.assertNotIn("a<b>", text)
                marks = ["Order conditions", "As a partitioned tableau", "inner method RK4"]
                marks += ["M = 5", "Error polynomials", "The matrix W", "Observed on"]
                # The summary and the links have most of these words first.
                places = [text.index("order 3, exactly"), *(text.rindex(mark) for mark in marks)]
                self.assertEqual(places, sorted(places))

    def test_another_inner_method_and_ratio(self):
        text = self.report("r.md", self.save(ERK33), "--inner", "heun", "--rates", "1,3", "--expect", "order=3")
        for phrase in ("inner method Heun", "M = 3", "rates 1, 3", "as its inner method the scheme has order 2"):
            self.assertIn(phrase, text)

    def test_missing_sections_are_explained(self):
        for method, rates, cause in [(IMEX_SR, "1,5", "T is implicit"), (ERK33, "1,9000", "limit of 1000 stages")]:
            text = self.report("r.md", self.save(method), "--rates", rates)
            self.assertRegex(text, f"convergence runs are left out.*{cause}")
            self.assertNotIn("The matrix W", text)

    def test_wrong_options_write_nothing(self):
        self.save(ERK33)
        for arguments in [("t.json", "--inner", "tw2"), ("t.json", "--rates", "2,4"), ("tw2", "--inner", "rk4")]:
            self.refusal("report", *arguments, "-o", "r.md")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["t.json"])

    @needs_gnuplot
    def test_mixed_kinds(self):
        schemes = self.save(MIS3), "tw2", self.save(IMEX_SR, "imex.json"), self.save(ERK33, "e.json")
        text = self.report("r.md", *schemes, "--operator", "upwind")
        self.assertRegex(text, r"Type . MIS . Runge-Kutta . MRI-SR . MRI-GARK . . Order . 3,[^|]*(. 2,[^|]*){2}. 3,")
        figures = re.findall(r"\]\((r-[\w-]+\.svg)\)", text)
        self.assertLessEqual({"r-expanded-w-1.svg", "r-w-2.svg", "r-expanded-w-4.svg"}, set(figures))
        self.assertEqual(sorted(figures), sorted(path.name for path in self.folder.glob("*.svg")))
