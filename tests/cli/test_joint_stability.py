"""R and the joint regions, against real steps on y' = (λ_S + λ_F) y that use no φ functions."""

import cmath
import json
import math
import random
import unittest
from fractions import Fraction

from support import Case, needs_gnuplot

try:
    import numpy
except ImportError:
    numpy = None

RALSTON = {
    "type": "mri-gark",
    "c": ["0", "2/3", "1"],
    "W": [[["0", "0", "0"], ["2/3", "0", "0"], ["-5/12", "3/4", "0"]]],
}
TRAPEZOID = {
    "type": "mri-gark",
    "c": ["0", "1", "1"],
    "G": [[["0", "0", "0"], ["1", "0", "0"], ["-1/2", "0", "1/2"]]],
}
IMEX_EULER = {
    "type": "mri-gark",
    "c": ["0", "1", "1"],
    "W": [[["0", "0", "0"], ["1", "0", "0"], ["0", "0", "0"]]],
    "G": [[["0", "0", "0"], ["1", "0", "0"], ["-1", "0", "1"]]],
}
COUPLED = {
    "type": "mri-gark",
    "c": ["0", "1/3", "1"],
    "G": [[["0", "0", "0"], ["0", "5/12", "-1/12"], ["0", "1/3", "1/3"]]],
}
# Its high powers have large entries, which show φ functions that cancel near 0.
STEEP = {"type": "mri-gark", "c": ["0", "1"], "W": [[["0", "0"], [x, "0"]] for x in "1 0 0 0 0 0 0 -8 9".split()]}


def random_table(rng, kind, keys, stages):
    def matrix(reach):
        places = range(stages)
        return [[f"{rng.randint(-3, 3)}/7" if i and j < i + reach else "0" for j in places] for i in places]

    if kind == "mis":
        return {"type": kind, "alpha": matrix(0), "beta": matrix(0), "gamma": matrix(0)}
    c = ["0"] + [f"{n}/4" for n in sorted(rng.choices(range(1, 5), k=stages - 2))] + ["1"]
    table = {"type": kind, "c": c}
    for key in keys:
        table[key] = [matrix(key == "G") for _ in range(1 if (kind, key) == ("mri-sr", "G") else 3)]
    return table


def floats(entries):
    return numpy.vectorize(lambda entry: float(Fraction(entry)))(numpy.array(entries))


def exponential(matrices):
    """By scaling and squaring, for a stack of matrices."""
    halvings = 4 + max(0, math.ceil(math.log2(1 + abs(matrices).max())))
    result = term = numpy.eye(matrices.shape[-1])
    for n in range(1, 14):
        term = term @ matrices / (n * 2**halvings)
        result = result + term
    for _ in range(halvings):
        result = result @ result
    return result


def step(table, slow, fast):
    """One step for each fast value. The powers of τ join v in one linear system of ODEs."""
    kind, fast = table["type"], numpy.array(fast, complex)
    arrays = {key: floats(value) for key, value in table.items() if key in ("c", "W", "G", "alpha", "beta", "gamma")}
    s = len(arrays["beta" if kind == "mis" else "c"])
    first = numpy.eye(s)[0]
    system = numpy.tile(numpy.eye(s, dtype=complex), (len(fast), 1, 1))
    for i in range(1, s):
        start, forcing, correction = first, numpy.zeros((10, s), complex), 0
        if kind == "mis":
            length = arrays["beta"][i].sum()
            start = first + arrays["alpha"][i] - arrays["alpha"][i].sum() * first
            forcing[0] = slow[0] * arrays["beta"][i] + arrays["gamma"][i] - arrays["gamma"][i].sum() * first
        elif kind == "mri-gark":
            length, start = arrays["c"][i] - arrays["c"][i - 1], numpy.eye(s)[i - 1]
            for key, z in ("W", slow[0]), ("G", slow[-1]):
                for n, matrix in enumerate(arrays.get(key, [])):
                    forcing[n] += z * matrix[i]
        else:
            length = arrays["c"][i]
            for n, matrix in enumerate(arrays["W"]):
                forcing[n] = sum(slow) * matrix[i] * (length ** (n + 1) if kind == "merk" else 1)
            correction = slow[1] * arrays["G"][0][i] if "G" in arrays else 0
        system[:, i] -= correction
        for n in range(10):
            if n == 0 or forcing[n].any():
                ode = numpy.tile(numpy.diag([1.0, *range(n, 0, -1)], 1).astype(complex), (len(fast), 1, 1))
                ode[:, 0, 0] = length * fast
                flow = exponential(ode)[:, 0]
                system[:, i] -= numpy.outer(flow[:, -1], forcing[n]) + numpy.outer(flow[:, 0], start) * (n == 0)
    return numpy.linalg.solve(system, numpy.tile(first[:, None], (len(fast), 1, 1)))[:, -1, 0]


def value(formula, **names):
    for n in range(12):
        names[f"phi_{n}"] = lambda w, n=n: sum(w**k / math.factorial(n + k) for k in range(60))
    return eval(formula.replace("^", "**"), names)


def sector(rays, moduli_a_decade, lowest):
    moduli = [10 ** (n / moduli_a_decade) for n in range(lowest * moduli_a_decade, 4 * moduli_a_decade + 1)]
    angles = {sign * ray for ray in rays for sign in (1, -1)}
    return [0] + [-cmath.rect(modulus, math.radians(angle)) for angle in angles for modulus in moduli]


@unittest.skipUnless(numpy, "NumPy is not installed")
class JointStability(Case):
    def test_formulas_agree_with_real_steps(self):
        rng = random.Random(13)
        kinds = [("mri-gark", "W"), ("mri-gark", "G"), ("mri-gark", "WG"), ("mri-sr", "W"), ("mri-sr", "WG")]
        kinds += [("merk", "W"), ("mis", "")]
        tables = [random_table(rng, *kind, stages) for kind in kinds for stages in (2, 3, 6)]
        closed = 0
        for table in tables + [RALSTON, TRAPEZOID, IMEX_EULER, STEEP]:
            with self.subTest(table=table):
                result = self.json("stability", "-", stdin=table)
                slow = [-0.7 + 0.4j, -1.1 - 0.3j][: len(result["parts"])]
                names = dict(z_S=slow[0], z_E=slow[0], z_I=slow[-1], z_F=-2 + 1.5j)
                ordinary, alone = step(table, slow, [names["z_F"], 0])
                for i, formula in enumerate(result["stage_functions"]):
                    last = names[f"Y_{i + 1}"] = value(formula, **names)
                self.assertAlmostEqual(last, ordinary, 9)
                if result["function"]:
                    closed += 1
                    self.assertAlmostEqual(value(result["function"], **names), ordinary, 9)
                self.assertAlmostEqual(value(result["slow_function"], z=slow[0], z_1=slow[0], z_2=slow[-1]), alone, 9)
                if table["type"] != "mis":
                    (stiff,) = step(table, slow, [-1e8])
                    self.assertAlmostEqual(value(result["fast_limit"], **names), stiff, 4)
        self.assertGreater(closed, 8)

    def test_stages_that_are_solved_together(self):
        result = self.json("stability", "-", stdin=COUPLED)
        self.assertIsNone(result["function"])
        self.assertHas(result["parts"][0], function="(1 + z/3) / (1 - 2*z/3 + z^2/6)", a_stable=True, l_stable=True)
        self.assertIn("must be solved together", self.text("stability", "-", stdin=COUPLED))

    def test_the_slow_method_and_the_limit(self):
        result = self.json("stability", "-", stdin=RALSTON)
        self.assertHas(result, slow_function="1 + z + z^2/2", fast_limit="0", upwind=[])
        self.assertEqual([part["real_interval_exact"] for part in result["parts"]], ["2"])
        self.assertIn(r"{\phi}_{1}", self.text("stability", "-", "--latex", stdin=RALSTON))
        self.assertHas(self.json("stability", "rk4"), stage_functions=None, slow_function=None, fast_limit=None)

    def panels(self, source):
        """For each title, the ends of the shaded rows, and the boundary."""
        self.call("stability", source, "--plot", "region.svg", "--keep-script")
        blocks = {}
        for block in self.read("region.dat").split("# ")[1:]:
            title, *rows = block.splitlines()
            blocks[title] = [complex(*map(float, row.split())) for row in rows if row]
        return blocks

    def assertRegion(self, panels, title, largest):
        boundary, shaded = panels[f"{title}, sampled"], panels[f"{title}, sampled: |R(z)| ≤ 1"]
        self.assertGreater(len(boundary), 20)
        # The boundary is interpolated between the points of a grid.
        for z in boundary[:: len(boundary) // 5]:
            self.assertAlmostEqual(largest(z), 1, delta=0.02, msg=f"{title} at {z}")
        for z in shaded[:: len(shaded) // 3]:
            self.assertLess(largest(z), 1 + 1e-6, f"{title} at {z}")

    @needs_gnuplot
    def test_slow_regions(self):
        for table in RALSTON, TRAPEZOID, COUPLED, STEEP:
            panels = self.panels(self.write("table.json", json.dumps(table)))
            for angle in 0, 45:
                fast = sector(range(0, angle + 1, 15), 16, -2)
                with self.subTest(table=table, angle=angle):
                    self.assertRegion(panels, f"z_F within {angle}°", lambda z: max(abs(step(table, [z], fast))))
        self.assertIn("16 moduli a decade", self.read("region.svg"))

    @needs_gnuplot
    def test_regions_of_an_imex_table(self):
        panels = self.panels(self.write("table.json", json.dumps(IMEX_EULER)))
        fast, coarse = sector([0, 15, 30, 45], 16, -2), sector([0], 4, -1)
        self.assertRegion(panels, "z_I = 0, z_F within 45°", lambda z: max(abs(step(IMEX_EULER, [z, 0], fast))))
        self.assertRegion(panels, "z_E = 0, z_F within 45°", lambda z: max(abs(step(IMEX_EULER, [0, z], fast))))
        self.assertRegion(
            panels, "z_I and z_F within 0°", lambda z: max(max(abs(step(IMEX_EULER, [z, w], coarse))) for w in coarse)
        )

    @needs_gnuplot
    def test_a_stage_that_runs_backward_leaves_no_region(self):
        table = self.write("table.json", json.dumps({**RALSTON, "c": ["0", "3/2", "1"]}))
        self.assertIsNone(self.json("stability", table)["fast_limit"])
        self.assertIn("negative length", self.text("stability", table))
        self.assertEqual([title for title in self.panels(table) if "none found: this part alone" not in title], [])

    @needs_gnuplot
    def test_regions_of_a_pair_in_either_order(self):
        parts = self.tableau("ars443")["parts"]
        (A, b), (D, d) = [(floats(part["A"]), floats(part["b"])) for part in parts]
        stiff = sector([0, 15, 30, 45, 60, 70, 80, 90], 12, -2)

        def largest(z):
            e = numpy.ones(len(b))
            return max(abs(1 + (z * b + w * d) @ numpy.linalg.solve(numpy.diag(e) - z * A - w * D, e)) for w in stiff)

        self.assertRegion(self.panels("ars443"), "z_2 within 90°", largest)
        swapped = self.write("swapped.json", json.dumps({"parts": parts[::-1]}))
        self.assertRegion(self.panels(swapped), "z_1 within 90°", largest)

    @needs_gnuplot
    def test_the_limit_of_a_pair_counts(self):
        # |R| tends to (1 − θ)/θ, just above 1, but stays below 1 at every finite sample.
        theta = Fraction(1, 2) - Fraction(1, 10**6)
        explicit = {"A": [["0", "0"], ["1", "0"]], "b": ["1", "0"]}
        implicit = {"A": [["0", "0"], [str(1 - theta), str(theta)]], "b": [str(1 - theta), str(theta)]}
        panels = self.panels(self.write("pair.json", json.dumps({"parts": [explicit, implicit]})))
        self.assertIn("z_2 within 0°, none found: this part alone", panels)
