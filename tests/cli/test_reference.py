"""A sample of values that were computed without prk, and of real faults. It needs nothing from outside the project."""

import json
import runpy
from fractions import Fraction

from support import ROOT, Case

# At ν = 0.9: m = 20 exactly, and m = 640.
NORMS = {
    "os1": ("1/4", 0.25),
    "tw1": ("3216921104900/233436821409", 444.3194444),
    "tw2": ("2324542292361373971365505637346874907244066660/586706120908237639020942745370165103155951743", 5.721875),
    "cs2": ("3798139755393976196799/2690999979730240036804", 2.25),
    "sh2": ("201051880825823018365531371965895121929845/25500883858887330554585809573310042918651", 10.375),
}
# The scheme, the operator, ν, and the norms at m = 20 and 80.
OPERATOR_NORMS = [
    ("tw2", "upwind3", 0.5, 1.18685698, 1.21876163),
    ("cs2", "dg1", 0.25, 0.977446338, 1.06576507),
    ("sh2", "central2", 0.5, 1.57637268, 1.60679879),
    ("tw2", "diffusion", 0.3, 2.10785208, 5.25054104),
]
# The scheme or how to build it, the operator, the split, m, the buffer, the parts' limit and the stable ν.
STABLE_STEPS = [
    ("heun", "dg1", "cell", 24, 0, 0.33333, 0.33333),
    ("ssp33", "dg2", "cell", 24, 0, 0.20975, 0.20975),
    ("rk4", "dg3", "cell", 24, 0, 0.14539, 0.14539),
    ("rk4", "central4", "cell", 40, 0, 2.06120, 2.06120),
    ("sh2", "dg1", "reflux", 24, 0, 0.33333, 0.33333),
    ("perk2-4-8", "upwind", "cell", 40, 0, 3, 2.97501),
    ("subcycle rk4 --rates 1,2", "central2", "cell", 40, 0, 2.82843, 2.62052),
    ("subcycle rk4 --rates 1,4", "upwind5", "reflux", 40, 0, 1.73197, 1.32897),
    ("subcycle ssp33 --rates 1,8", "upwind3", "flux", 40, 0, 1.62589, 1.20310),
    ("subcycle ssp33 --rates 1,8", "central2", "cell", 40, 1, 1.73205, 1.20290),
    ("subcycle ssp33 --rates 1,2,4", "diffusion", "cell", 40, 0, 0.62819, 0.54091),
]
# The max and L1 errors at m = 200.
ADVECTION = {
    "cell": {"cs2": (2.74833e-4, 7.80753e-5), "tw2": (8.03958e-5, 5.11549e-5), "sh2": (8.05620e-5, 5.12685e-5)},
    "flux": {"cs2": (3.65449e-2, 1.48273e-3), "tw2": (4.20041e-4, 6.56671e-5), "sh2": (1.30439e-4, 5.28891e-5)},
    "reflux": {"tw2": (8.06083e-5, 5.12762e-5), "subcycle-rk4-2": (1.38816e-8, 7.17570e-9)},
}
# The max error at m = 50 and ν = 1.
ROTATION = {
    "cell": {"cs2": 1.5320e-3, "tw2": 2.4539e-4, "sh2": 2.3445e-4},
    "flux": {"cs2": 3.7697e-2, "tw2": 5.8178e-4, "sh2": 2.5211e-4},
}
# Faults that solvers have shipped: the scheme, the part, the array, the row, the column, what stood there, what should.
TYPOS = [
    ("rk4", 1, "A", 4, 4, "1", "0"),
    ("bpr353", 1, "A", 5, 3, "3/5", "3/4"),
    ("dormand-prince", 1, "bhat", None, 5, "-2187/6784+686/13487", "-92097/339200"),
]


class Norms(Case):
    def test_upwind(self):
        for name, (exact, norm) in NORMS.items():
            self.assertHas(self.json("wnorm", name, "--nu", 0.9, "--m", 20, "--exact")["points"][0], exact=exact)
            self.assertClose(self.json("wnorm", name, "--nu", 0.9, "--m", 640)["points"][0]["norm"], norm, 1e-8)

    def test_other_operators(self):
        for name, operator, nu, *norms in OPERATOR_NORMS:
            points = self.json("wnorm", name, "--operator", operator, "--nu", nu, "--m", "20,80")["points"]
            for index, norm in enumerate(norms):
                self.assertClose(points[index]["norm"], norm, 1e-7)

    def test_stable_steps(self):
        for scheme, operator, split, m, buffer, parts_limit, stable_nu in STABLE_STEPS:
            with self.subTest(scheme, operator=operator):
                if " " in scheme:
                    scheme = self.write("built.prk", self.call("build", *scheme.split()).stdout)
                options = "--operator", operator, "--split", split, "--m", m, "--buffer", buffer
                found = self.json("stability", scheme, *options)["limits"][0]
                self.assertClose(found["parts_limit"], parts_limit, 1e-4)
                self.assertClose(found["stable_nu"], stable_nu, 1e-4)

    def test_error_polynomials(self):
        def spelt(terms):
            return " ".join(f"{''.join(map(str, term['word']))}:{term['coefficient']}" for term in terms)

        result = self.json("poly", "tw2", "--j", "1,2")
        tail = "12:1/32 21:1/64 22:1/32 121:1/64 122:1/64 221:1/128 222:1/128"
        expected = ["", "", f"1:1/2 2:5/16 {tail}", f"1:1/8 2:1/8 {tail}"]
        self.assertEqual([spelt(d["terms"]) for d in result["d"]], expected)
        self.assertEqual([spelt(r) for r in result["r"][2:]], ["2:1/4 12:1/4 22:1/8", "1:1/2 2:1/4"])


class Runs(Case):
    def runs(self, problem, names, *options):
        """Each scheme's name with its one run."""
        results = self.lines("run", problem, *names, *options)
        self.assertEqual(len(results), len(names))
        return [(name, *result["runs"]) for name, result in zip(names, results)]

    def test_advection(self):
        for split, errors in ADVECTION.items():
            for name, run in self.runs("advection", errors, "--m", 200, "--split", split):
                self.assertClose(run["max_error"], errors[name][0], 1e-3)
                self.assertClose(run["l1_error"], errors[name][1], 1e-3)

    def test_the_mass_that_a_shock_gains(self):
        gains = {"cs2": 0, "tw2": 0.00594, "sh2": 0.01413}
        for name, run in self.runs("burgers", gains, "--m", 500):
            self.assertAlmostEqual(run["mass_change"], gains[name], delta=1e-3)

    def test_refluxed_shocks(self):
        positions = {"tw2": 0.75007, "sh2": 0.75006, "petsc-mprk-p3": 0.75003, "subcycle-rk4-2": 0.75003}
        for name, run in self.runs("burgers", positions, "--m", 200, "--split", "reflux"):
            self.assertAlmostEqual(run["shock_position"], positions[name], delta=1e-5)
            self.assertLess(abs(run["mass_change"]), 1e-14)

    def test_rotation(self):
        for split, errors in ROTATION.items():
            for name, run in self.runs("rotation", errors, "--m", 50, "--nu", 1, "--split", split):
                self.assertClose(run["max_error"], errors[name], 1e-2)
                self.assertClose(run["trapezoidal_max_error"], 1.2376e-4, 1e-2)


class Verdicts(Case):
    def test_interface_orders(self):
        three_levels = self.write("k.prk", self.call("build", "subcycle", "kutta3", "--rates", "1,2,4").stdout)
        for scheme, expected in ("os1", "11 01 11"), ("subcycle-rk4-2", "44 34 44"), (three_levels, "33 23 33"):
            verdict = self.json("check", scheme)
            for key in "expected_order", "expected_linear_order":
                found = ("{max}{l1}".format(**verdict[key][split]) for split in ("cell", "flux", "reflux"))
                self.assertEqual(" ".join(found), expected, (scheme, key))

    def test_real_typos(self):
        for name, part, array, row, column, wrong, right in TYPOS:
            tableau = self.tableau(name)
            tableau.pop("c", None)
            entries = tableau["parts"][part - 1][array]
            (entries[row - 1] if row else entries)[column - 1] = wrong
            repair = self.check(tableau, status=1)["repairs"][0]
            self.assertHas(repair, part=part, array=array, row=row, column=column)
            self.assertEqual(Fraction(repair["suggested"]), Fraction(right))

    def test_two_real_typos_get_no_repair(self):
        text = self.call("convert", "cash-karp", "--to", "prk").stdout
        verdict = self.check(text.replace("18575/", "18574/").replace("13525/55296", "13525/554296"), status=1)
        self.assertHas(verdict, order=5, embedded_order=0, repairs=[], weights_repair=None)

    def test_large_schemes_exact_and_rounded(self):
        schemes = runpy.run_path(str(ROOT / "tests/bench/schemes.py"))
        for make, order in ("extrapolated_midpoint", 10), ("extrapolated_os1", 6):
            self.assertHas(self.check(schemes[make](order)), order=order, exact_order=order)
        rounded = self.tableau("-", "--digits", 16, stdin=schemes["extrapolated_midpoint"](8))
        self.assertHas(self.check(rounded), order=8, claims_hold=True)

    def test_a_manuscript_with_several_schemes(self):
        names = "os1", "tw1", "tw2", "cs2", "sh2"
        sections = [f"\\section{{A scheme}}\n{self.call('convert', name, '--to', 'latex').stdout}" for name in names]
        file = self.write("paper.tex", "\n".join(["\\begin{document}", *sections, "\\end{document}"]))
        done = self.call("check", file, "--json")
        found = [(verdict["name"], verdict["order"]) for verdict in map(json.loads, done.stdout.splitlines())]
        self.assertEqual((found, done.stderr), ([("OS1", 1), ("TW1", 1), ("TW2", 2), ("CS2", 2), ("SH2", 2)], ""))
        for name in names:
            self.assertEqual(self.tableau(file, "--scheme", name)["parts"], self.tableau(name)["parts"])
