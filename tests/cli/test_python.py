"""The Python module gives what the command gives, for every way in which Python holds a scheme."""

import copy
import doctest
import gc
import importlib.util
import os
import pickle
import re
import subprocess
import sys
import unittest
import urllib.parse
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from support import PRK, ROOT, SANITIZED, Case, needs_gnuplot

LIBRARY = Path(PRK).parent / ("libprk.1.dylib" if sys.platform == "darwin" else "libprk.so.1")
ENVIRONMENT = dict(os.environ, PYTHONPATH=str(ROOT / "src/python"), PRK_LIBRARY=str(LIBRARY))
RK4 = [[0, 0, 0, 0], [Fraction(1, 2), 0, 0, 0], [0, Fraction(1, 2), 0, 0], [0, 0, 1, 0]]
WEIGHTS = [Fraction(n, 6) for n in (1, 2, 2, 1)]
HEUN = [[0, 0], [1, 0]], [0.5, 0.5]


def needs(module):
    return unittest.skipUnless(importlib.util.find_spec(module), f"{module} is not installed")


@unittest.skipIf(SANITIZED, "Python cannot load a library with sanitizers")
class Module(Case):
    def setUp(self):
        super().setUp()
        os.environ["PRK_LIBRARY"] = str(LIBRARY)
        sys.path.insert(0, ENVIRONMENT["PYTHONPATH"])
        self.addCleanup(sys.path.remove, ENVIRONMENT["PYTHONPATH"])
        self.prk = importlib.import_module("prk")


class Results(Module):
    def test_each_function_gives_the_keys_and_the_text_of_its_command(self):
        prk = self.prk
        for result, command in (
            (prk.check("tw2", expect={"conservative": False}), "check tw2 --expect conservative=false"),
            (prk.check("mrgark-ex3-ex3", set={"M": 4}, verbose=True), "check mrgark-ex3-ex3 --set M=4 --verbose"),
            (prk.poly("os1", j=[1, 2]), "poly os1 --j 1,2"),
            (prk.wnorm("cs2", m=(20, 40), nu=Fraction(1, 2), exact=True), "wnorm cs2 --m 20,40 --nu 1/2 --exact"),
            (prk.stability("sh2", nu=0.5, steps=10), "stability sh2 --nu 0.5 --steps 10"),
            (prk.conditions(order=2, parts=2), "conditions --order 2 --parts 2"),
            (
                prk.run("advection", "tw2", m=[20, 40], split="reflux", refine=[(0.25, 0.5)], work=False),
                "run advection tw2 --m 20,40 --split reflux --refine 1/4:1/2",
            ),
        ):
            with self.subTest(command):
                expected = self.json(*command.split())
                self.assertEqual({key: getattr(result, key) for key in expected}, expected)
                self.assertEqual(f"{result}\n", self.call(*command.split()).stdout)
                self.assertEqual(result.write("latex"), self.call(*command.split(), "--latex").stdout)

    def test_the_keywords_are_the_flags(self):
        output = {"json", "csv", "latex", "markdown", "sympy", "mathematica", "output", "plot", "profile", "help"}
        for name, arguments in dict(check=1, poly=1, wnorm=1, stability=1, conditions=1, run=2, report=2).items():
            flags = set(re.findall(r"^  --([\w-]+)", self.call(name, "--help").stdout, re.M)) - output - {"threads"}
            with self.assertRaises(TypeError) as caught:
                getattr(self.prk, name)(*["tw2"] * arguments, zzz=1)
            keywords = set(str(caught.exception).split("it takes ")[1].replace("_", "-").split(", "))
            self.assertEqual(keywords - {"c", "name", "threads"}, flags, name)

    def test_a_verdict_is_true_only_if_its_claims_hold(self):
        self.assertTrue(self.prk.check(*HEUN, expect={"order": 2}))
        self.assertFalse(self.prk.check(*HEUN, expect={"order": 3}))
        self.assertTrue(self.prk.check("backward-euler", expect={"l_stable": True, "ssp_coefficient": float("inf")}))
        self.assertTrue(self.prk.check([["1/4"]], [1], expect={"ssp_coefficient": 1.333}))
        self.assertFalse(self.prk.check(*HEUN, expect={"ssp_coefficient": 1.001}))
        self.assertFalse(self.prk.check(RK4, WEIGHTS, expect={"order": 4}, max_order=2))
        self.assertTrue(self.prk.check(*HEUN, HEUN[1]))
        self.assertFalse(self.prk.check(*HEUN, HEUN[1], strict=True))

    def test_html_keeps_a_name_as_text(self):
        scheme = self.prk.Scheme(*HEUN, name="<script>")
        for shown in scheme._repr_html_(), self.prk.check(scheme)._repr_html_():
            self.assertNotIn("<script", shown)
            self.assertIn("script", shown)

    def test_a_tiny_residual_is_not_zero(self):
        third = "0." + "3" * 400
        verdict = self.prk.check([[0] * 3] * 3, [third] * 3)
        self.assertEqual((verdict.order, verdict.max_residual), (1, Decimal("1e-400")))

    def test_results_outlive_their_schemes_and_can_be_copied(self):
        source = self.folder / self.write("two.py", "def one():\n A=[[0]]\n b=[1]\ndef two():\n A=[[1]]\n b=[1]\n")
        verdict = self.prk.check(self.prk.schemes(source)[1])
        gc.collect()
        self.assertIn("two: order 1", str(verdict))
        self.assertEqual(pickle.loads(pickle.dumps(verdict)).line, verdict.line)
        self.assertEqual(copy.deepcopy(verdict), verdict)
        failed = self.prk.check("rk4", expect={"order": 5})
        for same in copy.copy(failed), copy.deepcopy(copy.copy(failed)), pickle.loads(pickle.dumps(failed)):
            self.assertEqual((bool(same), str(same), same.order), (False, str(failed), 4))
        with self.assertRaisesRegex(AttributeError, "no key 'ordre'; the keys are name, "):
            verdict.ordre

    def test_threads_get_the_same_answers(self):
        names = self.prk.catalogue()[:20]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(self.prk.check, names)), self.lines("check", *names))

    def test_builders_take_and_give_schemes(self):
        built = self.prk.build("subcycle", RK4, WEIGHTS, rates=[1, 2])
        expected = self.tableau("subcycle-rk4-2")["parts"]
        self.assertEqual([built.array("A", part, exact=True) for part in (1, 2)], [part["A"] for part in expected])
        self.assertEqual((built.parts, built.stages, built.array("b", 2)[4]), (2, 12, 1 / 12))
        self.assertEqual(self.prk.check(self.prk.parse(built.convert("latex"))).order, 4)
        with self.assertWarnsRegex(self.prk.SchemeWarning, "order 2") as caught:
            self.prk.build("mri", "mri-gark-erk33a", inner=HEUN, rates=(1, 2))
        self.assertEqual(caught.filename, __file__)

    @needs_gnuplot
    def test_a_notebook_shows_the_figures(self):
        prk = self.prk
        for result in prk.stability("rk4"), prk.wnorm("tw2", m=[20, 40]), prk.run("advection", "tw2", m=[20, 40]):
            result.plot(self.folder / "figure.svg")
            self.assertEqual(result.plot()._repr_svg_(), self.read("figure.svg"))
            self.assertIn(urllib.parse.quote(self.read("figure.svg")), result._repr_html_())
        shown = []
        shell = {"IPython": SimpleNamespace(get_ipython=object)}
        shell["IPython.display"] = SimpleNamespace(display=shown.append)
        with mock.patch.dict(sys.modules, shell):
            self.assertIsNone(result.plot())
        self.assertEqual([figure.svg for figure in shown], [self.read("figure.svg")])

    @needs_gnuplot
    def test_figures_and_reports(self):
        runs = self.prk.run("advection", "tw2", HEUN, m=[20, 40])
        self.assertEqual([scheme.name for scheme in runs.schemes], ["TW2", "arrays"])
        self.assertEqual(runs.profiles().count("\n"), 1 + 2 * 60)
        for result in runs, self.prk.wnorm("tw2", m=[20, 40]), self.prk.stability(*HEUN):
            result.plot(self.folder / "figure.svg")
            self.assertIn("</svg>", self.read("figure.svg"))
            (self.folder / "figure.svg").unlink()
        self.assertIs(self.prk.report(self.folder / "heun.html", HEUN, expect={"order": 3}), False)
        self.assertIn("The claim order = 3 fails", self.read("heun.html"))


class Inputs(Module):
    def test_fractions_are_exact_and_floats_rounded(self):
        self.assertHas(self.prk.check(RK4, WEIGHTS), order=4, exact_order=4, max_residual=0, line=None)
        floats = self.prk.check(RK4, [float(weight) for weight in WEIGHTS])
        self.assertTrue(floats.order == 4 and floats.exact_order < 4 and 0 < floats.max_residual < 1e-15)
        self.assertEqual(self.prk.check(RK4, [WEIGHTS[0] + Fraction(1, 10**30), *WEIGHTS[1:]]).order, 0)
        self.assertEqual(self.prk.check(RK4, [1 / 6 + 1e-13, 1 / 3, 1 / 3, 1 / 6]).order, 0)

    def test_parts_and_other_families(self):
        parts = [(part["A"], part["b"]) for part in self.tableau("tw2")["parts"]]
        for verdict in self.prk.check(parts), self.prk.check(*zip(*parts)):
            self.assertHas(verdict, parts=2, order=2, rates=[1, 2], conservative=False)
        table = {"type": "mri-gark", "c": (0, 0.5, 1), "W": [[[0, 0, 0], [0.5, 0, 0], [Fraction(-1, 2), 1, 0]]]}
        self.assertHas(self.prk.check(table), type="mri-gark", order=2)

    def test_the_times_are_checked(self):
        verdict = self.prk.check(RK4, WEIGHTS, c=[0, 0.5, 0.6, 1], expect={"order": 4})
        self.assertHas(verdict, order_with_c=1, claims_hold=False)
        self.assertHas(verdict.repairs[0], array="c", suggested="1/2", line=None)

    def test_a_method_object(self):
        method = SimpleNamespace(A=HEUN[0], b=HEUN[1], bhat=[1, 0], name="H", b_dense=[[0, 1, -0.5], [0, 0, 0.5]])
        self.assertHas(self.prk.check(method), name="H", order=2, embedded_order=1, dense_order=2)
        method.theta = 0.5
        with self.assertRaisesRegex(self.prk.InputError, "two-step"):
            self.prk.check(method)

    @needs("numpy")
    def test_numpy_arrays_of_any_layout_and_type(self):
        import numpy as np

        A, b = np.array(RK4, float), np.array(WEIGHTS, float)
        spaced = np.zeros((8, 8))
        spaced[::-2, ::2] = A
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", PendingDeprecationWarning)
            matrices = np.matrix(A), np.matrix(b)
        for arrays in (np.asfortranarray(A), b), (spaced[::-2, ::2], b[:, None]), (A.astype(">f8"), list(b)), matrices:
            self.assertEqual(self.prk.check(*arrays), self.prk.check(A.tolist(), b.tolist()))
        self.assertEqual(self.prk.check(A.T, b).order, 1)
        self.assertEqual(self.prk.check(np.array(RK4), np.array(WEIGHTS)).exact_order, 4)
        for weights in b.astype("f4"), list(b.astype("f4")):
            single = self.prk.check(A, weights)
            self.assertTrue(single.order == 4 and 1e-9 < single.max_residual < 1e-7)

    @needs("numpy")
    def test_tables_that_are_computed_at_run_time(self):
        import numpy as np

        for s in range(2, 7):
            nodes, weights = np.polynomial.legendre.leggauss(s)
            c = (nodes + 1) / 2
            powers = np.vander(c, increasing=True)
            A = np.linalg.solve(powers.T, (powers * c[:, None] / np.arange(1, s + 1)).T).T
            self.assertHas(self.prk.check(A, weights / 2, c=c), order=2 * s, stage_order=s, warnings=[])
        # The small entry is a difference, and keeps the rounding error of 1.
        small = 1 - 0.9999
        self.assertEqual(self.prk.check([[0, 0], [small, 0]], [-4999, 5000]).order, 2)

    @needs("sympy")
    def test_sympy_stays_exact(self):
        import sympy

        root, quarter, a = sympy.sqrt(3) / 6, sympy.Rational(1, 4), sympy.Symbol("a")
        gauss = sympy.Matrix([[quarter, quarter - root], [quarter + root, quarter]])
        self.assertEqual(self.prk.check(gauss, sympy.ones(2, 1) / 2).exact_order, 4)
        cube = -sympy.Integer(2) ** sympy.Rational(1, 3)
        self.assertEqual(self.prk.check([[0, 0], [cube, 0]], [1 - 1 / (2 * cube), 1 / (2 * cube)]).exact_order, 2)
        self.assertEqual(self.prk.check(gauss.evalf(), [0.5, 0.5]).order, 4)
        solved = self.prk.conditions([[0, 0], [a, 0]], ["1/4", "3/4"], order=2)
        self.assertEqual(solved.cases[0].values, {"a": "2/3"})
        with self.assertRaisesRegex(self.prk.InputError, r"b\[1\] is I, and must be real"):
            self.prk.check([[0]], [sympy.I])

    @needs("sympy")
    def test_long_floats_keep_their_digits(self):
        import mpmath
        import sympy

        with mpmath.workdps(50):
            weights = [mpmath.mpf(n) / 6 for n in (1, 2, 2, 1)]
            nudged = [weights[0] + mpmath.mpf("1e-30"), *weights[1:]]
        verdict = self.prk.check(RK4, weights)
        self.assertTrue(verdict.order == 4 and verdict.max_residual < 1e-48)
        self.assertEqual(self.prk.check(RK4, nudged).order, 0)
        with self.assertWarnsRegex(self.prk.SchemeWarning, "beside unknowns, decimals count as exact"):
            scheme = self.prk.Scheme([[0]], [sympy.Symbol("x") / 3.0])
        self.assertIn("0.3333333333333333*x", scheme.array("b", exact=True)[0])

    def test_a_wrong_type_is_no_crash(self):
        prk, scheme = self.prk, self.prk.Scheme("rk4")
        for wrong in 1, None:
            for call in scheme.array, scheme.convert, prk.parse, lambda x: prk.run(x, scheme), prk.schemes:
                self.assertRaises(TypeError, call, wrong)
            self.assertRaises(TypeError, prk.build, wrong, scheme, rates=[1, 2])

    def test_errors_name_the_place_and_the_cause(self):
        prk = self.prk
        for arguments, message in (
            (([[0, 0], [1, 0]], [0.5, float("nan")]), r"^b\[2\] is nan"),
            (([[0, 0], [1j, 0]], [0.5, 0.5]), r"^A\[2\]\[1\] must be a real number"),
            (([[0, 0], [None, 0]], [0.5, 0.5]), r"^A\[2\]\[1\] must be a real number"),
            ((RK4, WEIGHTS[:3]), "^arrays: b has 3 entries"),
            (([[0, 0, 0], [1], [0, 1, 0]], [0, 0, 1]), "^arrays: .*row 2"),
            ((RK4,), "^b is missing"),
            (([HEUN, HEUN[:1]],), "^part 2 must be"),
            (([RK4, RK4], [WEIGHTS]), "^A has 2 parts"),
            (({"A": HEUN[0], "b": HEUN[1], "claim": {"order": 3}},), "did you mean 'claims'"),
            (({"A": HEUN[0], "b": HEUN[1], "b_dense": [[1], [0]]},), "unknown key 'b_dense'"),
            ((RK4, [WEIGHTS, WEIGHTS]), "^b must be one row"),
            (("tw3",), "^tw3: no such file or scheme; did you mean"),
            (("tw2\0x",), "NUL"),
        ):
            with self.subTest(message), self.assertRaisesRegex(prk.InputError, message):
                prk.check(*arguments)
        with self.assertRaises(prk.UnsuitedError) as caught:
            prk.wnorm("ars222")
        self.assertIn(str(caught.exception), self.refusal("wnorm", "ars222"))
        with self.assertRaisesRegex(TypeError, "did you mean 'max_order'"):
            prk.check("tw2", maxorder=2)


class StableStep(Module):
    def step(self, scheme, **options):
        return self.prk.stability(scheme, **options).limits[0]["stable_nu"]

    def test_a_stencil_is_a_dict(self):
        self.assertClose(self.step("heun", stencil={-1: -1 / 6, 0: 5 / 6, 1: 1 / 3}), (2 / 3) ** (1 / 3), 1e-8)

    def test_matrices_are_lists_of_rows(self):
        self.assertClose(self.step("ars122", matrices=[[[-3]], [[-1]]]), 2 / 3, 1e-5)
        for matrix in [[1, 2]], [[1j]], [[float("nan")]], [1]:
            with self.assertRaisesRegex(self.prk.InputError, "matrix 1"):
                self.step("rk4", matrices=[matrix])

    @needs("scipy")
    def test_matrices_are_arrays_sparse_or_files_of_scipy(self):
        from scipy import io, sparse

        matrix, path = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], shape=(3, 3)), self.folder / "a.mtx"
        io.mmwrite(path, matrix)
        for given in matrix.tocsr(), [matrix], matrix.toarray(), path:
            self.assertClose(self.step("euler", matrices=given), 2 / (2 + 2**0.5), 1e-5)

    @needs("scipy")
    def test_the_example_tunes_an_entry(self):
        command = [sys.executable, "-B", ROOT / "docs/examples/tune_step.py"]
        lines = subprocess.run(command, env=ENVIRONMENT, capture_output=True, encoding="utf-8", check=True).stdout
        plain, tuned = map(float, re.findall(r"ν = (\S+)", lines))
        self.assertEqual(plain, 1.626)
        self.assertGreater(tuned, 1.75)
        self.assertIn("order 2", lines)


class Manual(Module):
    PAGE = ROOT / "docs/python.md"

    def test_the_session(self):
        result = doctest.testfile(str(self.PAGE), False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
        self.assertEqual((result.failed, result.attempted > 4), (0, True))

    @needs("pytest")
    def test_the_guard_passes_a_right_table_and_names_a_typo(self):
        self.write("test_tables.py", re.search(r"```python\n(.*?)```", self.PAGE.read_text("utf-8"), re.S)[1])
        self.write(
            "solver.py",
            "from types import SimpleNamespace as T\n"
            "TABLES = [T(A=[[0, 0], [2/3, 0]], b=[1/4, w], c=[0, 2/3], order=2) for w in (3/4, 3/5)]",
        )
        command = [sys.executable, "-B", "-m", "pytest"]
        done = subprocess.run(command, cwd=self.folder, env=ENVIRONMENT, capture_output=True, text=True)
        self.assertRegex(done.stdout, r"(?s)Repair: b\[2\] is 0.6, and .* fits.*1 failed, 1 passed")
