from fractions import Fraction

from support import WITHOUT_STABLE_STEP, Case, numbers

JUST_BELOW_ONE = "0." + "9" * 30
CONCLUSION = "the theorem gives order"


def twice(rows, weights):
    """A scheme with two equal parts."""
    return {"parts": [{"A": [row + [0] * (len(weights) - len(row)) for row in rows], "b": weights}] * 2}


def dense_norm(tableau, rates, nu, m):
    """‖R‖∞ in fractions, from one step on each unit vector."""
    parts, part_of, cells = numbers(tableau["parts"]), [0] * m, range(m)
    for k in range(1, len(parts)):
        cells = cells[len(cells) // 4:3 * len(cells) // 4]
        for i in cells:
            part_of[i] = k
    rows, sums = [[*part["A"], part["b"]] for part in parts], [0] * m
    for column in range(m):
        slopes = []
        for stage in range(len(rows[0])):
            u = [
                (i == column) + sum(a * f[i] for a, f in zip(rows[k][stage], slopes) if f[i])
                for i, k in enumerate(part_of)
            ]
            slopes.append([x != y and nu * rates[k] * (x - y) for k, x, y in zip(part_of, [0, *u], u)])
        sums = [total + abs(x) for total, x in zip(sums, u)]
    return max(sums)


class Proofs(Case):
    def proved(self, source, nu, *arguments, **options):
        result = self.json("wnorm", source, "--m", 20, "--nu", nu, *arguments, **options)
        for growth in result["growth"]:
            self.assertTrue(not growth["proved"] or growth["kind"] == "bounded")
        return [growth["proved"] for growth in result["growth"]]

    def contractive(self, source, nu, *arguments, **options):
        options["env"] = WITHOUT_STABLE_STEP
        result = self.json("stability", source, "--steps", 1, "--nu", nu, *arguments, **options)
        return [point["contractive"] for point in result["upwind"]]

    def build(self, kind, base, rates):
        name = f"{kind}-{base}-{rates}.prk"
        self.call("build", kind, base, "--rates", rates, "-o", name)
        return name

    def test_the_critical_value_is_not_below_itself(self):
        for name in "os1", "tw2", "cs2", "sh2", "petsc-mprk-2a23":
            self.assertEqual(self.proved(name, "0.5,1,1.01"), [True, False, False], name)
        self.assertEqual(self.proved("tw2", JUST_BELOW_ONE), [True])
        self.assertEqual(self.proved("tw2", "1." + "0" * 29 + "1"), [False])
        self.assertEqual(self.proved("petsc-mprk-p3", "1.1939,1.194"), [True, False])
        said = self.text("wnorm", "tw2", "--nu", JUST_BELOW_ONE)
        self.assertIn(f"Proved at ν = {Fraction(JUST_BELOW_ONE)} for large m:", said)

    def test_given_rates_move_the_critical_value(self):
        # Part 2 has the root z = -4, and 16/(2 * 3 * 4) = 2/3.
        self.assertEqual(self.proved("tw2", "0.66,2/3,0.9", "--rates", "1,3"), [True, False, False])

    def test_algebraic_entries(self):
        # R = 1 + z + z^2/sqrt(2), so the critical value is 1/sqrt(2) = 0.70710678118654752440...
        scheme = {"parts": [{"A": [[0, 0], [a, 0]], "b": [0, 1]} for a in ("1/2", "sqrt(2)/2")]}
        for nu, expected in ("0.70710678118654752440", True), ("0.70710678118654752441", False):
            self.assertEqual(self.proved("-", nu, "--rates", "1,1", stdin=scheme), [expected])

    def test_roots_on_the_imaginary_axis_set_no_limit(self):
        # R = 1 + z + z^3
        parts = [{"A": [[0] * 3] * 3, "b": [1, 0, 0]}, {"A": [[0, 0, 0], [1, 0, 0], [0, 1, 0]], "b": [1, -1, 1]}]
        self.assertEqual(self.proved("-", "0.5,3", "--rates", "1,1", stdin={"parts": parts}), [True, True])

    def test_the_order_must_pass_the_stage_order(self):
        self.assertEqual(self.proved("tw1", "0.5"), [False])
        # R = 1 + z^2 has a double root at 0.
        self.assertEqual(self.proved("-", "0.1", "--rates", "1,1", stdin=twice([[], [1]], [-1, 1])), [False])

    def test_inexact_entries_prove_nothing(self):
        nearly = self.tableau("tw2")
        nearly["parts"][0]["b"][0] += " + 1/10^12"
        approximated = twice([[], ["pi/4"]], ["1 - 2/pi", "2/pi"])
        for scheme, flags in (
            (self.tableau("petsc-mprk-p3", "--digits", 16), ()),
            (nearly, ("--tol", "1e-9", "--rates", "1,2")),
            (approximated, ()),
        ):
            self.assertEqual(self.proved("-", "0.5", *flags, stdin=scheme), [False])
            self.assertEqual(self.contractive("-", "0.5", *flags, stdin=scheme), [None])
            self.assertNotIn(CONCLUSION, self.text("wnorm", "-", "--nu", 0.5, *flags, stdin=scheme))

    def test_contractivity_agrees_with_a_dense_matrix(self):
        for name, rates, m in (
            ("tw2", [1, 2], 24),
            ("sh2", [1, 2], 24),
            ("petsc-mprk-p3", [1, 2], 40),
            ("petsc-mprk-2a23", [1, 2, 4], 72),
            ("ssp33", [1], 8),
        ):
            expected = [dense_norm(self.tableau(name), rates, Fraction(nu), m) <= 1 for nu in ("1/2", "1", "9/8")]
            self.assertEqual(self.contractive(name, "1/2,1,9/8", "--m", 2), expected, name)
        self.assertEqual(self.contractive("tw2", "1." + "0" * 29 + "1"), [False])

    def test_the_conclusion_needs_both_proofs(self):
        for command in "wnorm", "stability":
            self.assertIn("Proved at ν = 0.5 for large m: W is bounded", self.text(command, "sh2", "--nu", "0.5,0.75"))
            for name, nu in ("sh2", 0.75), ("tw2", 1), ("tw1", 0.5):
                self.assertNotIn(CONCLUSION, self.text(command, name, "--nu", nu))

    def test_a_high_ratio(self):
        name = self.build("conservative", "heun", "1,100")
        self.assertEqual(self.json("check", name)["critical_nu"], 1)
        (growth,) = self.json("wnorm", name, "--nu", 0.5, "--m", 20)["growth"]
        self.assertHas(growth, kind="bounded", proved=True)

    def test_critical_values_of_long_polynomials(self):
        # Half the real stability interval of the base. SSP(3,3) ends it at R = -1, which an even rate squares.
        for base, critical in ("rk4", 2.785293563405282 / 2), ("ssp33", 2.512745326618329 / 2):
            name = self.build("conservative", base, "1,10")
            self.assertClose(self.json("check", name)["critical_nu"], critical, 1e-14)
            self.assertEqual(self.proved(name, f"{critical - 1e-12},{critical + 1e-12}"), [True, False])
        # R_2 = R(2z/39)^13 R(z/21)^7 is no power of R_1. Its roots are from mpmath.
        name = self.build("mis", "ralston", "1,19")
        self.assertClose(self.json("check", name, "--rates", "1,40")["critical_nu"], 0.4999899582846378, 1e-13)
        # R_2 = R(z/30)^30, and the given rate halves its value.
        name = self.build("mis", "ralston", "1,30")
        self.assertEqual(self.json("check", name, "--rates", "1,60")["critical_nu"], 0.5)
