"""The command that writes recorders, and prk.probe on steppers that are right, wrong or no Runge-Kutta method."""

import doctest
import math
import struct
import warnings

from support import ROOT, Case
from test_python import Module, needs


class Vector(list):
    """Enough of an array for these tests to need no NumPy."""

    def __add__(self, other):
        return Vector(x + y for x, y in zip(self, other))

    def __sub__(self, other):
        return self + -other

    def __neg__(self):
        return -1 * self

    def __mul__(self, factor):
        return Vector(x * factor for x in self)

    def __truediv__(self, divisor):
        return Vector(x / divisor for x in self)

    __iadd__, __rmul__ = __add__, __mul__


def ssp33(f, t, y, h, times=(1, 1 / 2), third=1 / 3, limit=lambda y: y):
    u = limit(y + h * f(t, y))
    u = limit(3 / 4 * y + (u + h * f(t + times[0] * h, u)) / 4)
    return limit(third * y + 2 / 3 * (u + h * f(t + times[1] * h, u)))


def ssp33_with(**changes):
    return lambda f, t, y, h: ssp33(f, t, y, h, **changes)


def each(function):
    return ssp33_with(limit=lambda y: Vector(map(function, y)))


def heun_on_lists(f, t, y, h):
    old, k = y[:], f(t, y)
    for i, slope in enumerate(k):
        y[i] += h * slope
    return [x + h * (a + b) / 2 for x, a, b in zip(old, k, f(t + h, y))]


class Command(Case):
    def test_the_python_recorder_is_that_of_the_module(self):
        source = (ROOT / "src/python/prk/_recorder.py").read_text(encoding="utf-8")
        self.assertEqual(self.call("probe", "--to", "python").stdout, source)

    def test_stages_changes_the_size_and_nothing_else(self):
        for language in "c", "Fortran", "python", "julia", "matlab":
            usual, large = (self.call("probe", "--to", language, *flags).stdout for flags in ([], ["--stages=1000"]))
            self.assertEqual((usual.count("201"), usual.replace("201", "1001")), (1, large), language)

    def test_a_wrong_call_writes_nothing(self):
        for flags, message in (
            ([], "--to is missing: choose c, fortran, python, julia or matlab"),
            (["--to", "fortan"], "fortran"),
            (["--to", "c", "tw2"], "one argument too many"),
            (["--to", "c", "--stages", "16001"], "1 to 16000"),
            *((["--to", "c", f"--stages={n}"], "--stages needs a") for n in ("0", "-1", "2x", "", "9" * 30)),
        ):
            self.assertIn(message, self.refusal("probe", *flags, "-o", "recorder"))
            self.assertFalse((self.folder / "recorder").exists())


class Probing(Module):
    def probe(self, step, *parts, **options):
        return self.prk.probe(step, *parts, array=Vector, **options)

    def verdict(self, step, *parts, **options):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return self.prk.check(self.probe(step, *parts, **options))

    def assertRefused(self, step, reason, *parts, **options):
        with self.assertRaisesRegex(self.prk.UnsuitedError, reason):
            self.probe(step, *parts, **options)


class Verdicts(Probing):
    def test_a_right_stepper_gives_its_tableau(self):
        scheme = self.probe(ssp33)
        self.assertEqual((scheme.name, scheme.array("A")), ("ssp33", [[0, 0, 0], [1, 0, 0], [0.25, 0.25, 0]]))
        self.assertHas(self.verdict(ssp33, name="mine"), name="mine", order=3, order_with_c=3, warnings=[])

    def test_wrong_times_and_lost_constants_get_their_verdicts(self):
        self.assertHas(self.verdict(ssp33_with(times=(1, 1))), order=3, order_with_c=1, c_mismatch_stage=3)
        with self.assertWarnsRegex(self.prk.SchemeWarning, "constants are lost"):
            verdict = self.prk.check(self.probe(ssp33_with(third=0.33)))
        self.assertEqual((verdict.order, verdict.warnings[0].code), (0, "constants_lost"))

    def test_a_time_without_t_or_h_gets_its_verdict_and_a_warning(self):
        for time in lambda t, h: h / 2, lambda t, h: t + 1 / 2:
            with self.assertWarnsRegex(self.prk.SchemeWarning, "call 2: is t or h missing"):
                scheme = self.probe(lambda f, t, y, h: y + h * f(time(t, h), y + h / 2 * f(t, y)))
            self.assertHas(self.prk.check(scheme), order=2, order_with_c=1)

    def test_parts_and_solves(self):
        def midpoint(explicit, implicit, t, y, h):
            known = y + h / 2 * explicit(t, y)
            u = implicit.solve(t + h / 2, h / 2, known)
            return y + h * explicit(t + h / 2, u) + 2 * (u - known)

        self.assertHas(self.verdict(midpoint, 2), parts=2, order=2, stages=2, explicit=False)
        verdict = self.verdict(lambda f, t, y, h: y + h * f(t + h / 2, f.solve(t + h / 2, h / 2, y)))
        self.assertHas(verdict, order=2, stages=1, symplectic=True)

    def test_a_part_whose_slope_is_lost_costs_the_order(self):
        self.assertHas(self.verdict(lambda f, g, t, y, h: ssp33(f, t, y + 0 * g(t, y), h), 2), parts=2, order=0)

    def test_cells(self):
        def verlet(kick, drift, t, y, h):
            half = len(y) // 2
            y[:half] = (y + h / 2 * kick(t, y))[:half]
            y[half:] = (y + h * drift(t + h / 2, y))[half:]
            y[:half] = (y + h / 2 * kick(t + h, y))[:half]

        self.assertHas(self.verdict(verlet, 2, cells=True), parts=2, separable_order=2)
        with self.assertRaises(self.prk.Error):
            self.probe(verlet, 2)

    def test_the_size_grows(self):
        def substeps(f, t, y, h):
            for n in range(150):
                y = y + h / 150 * f(t + n * h / 150, y)
            return y

        self.assertHas(self.verdict(substeps), stages=150, order=1, order_with_c=1)
        with self.assertRaisesRegex(self.prk.LimitError, "150 calls .* size=20"):
            self.probe(substeps, size=20)

    def test_a_call_that_reaches_nothing_may_be_nonlinear(self):
        def looks_ahead(f, t, y, h):
            f(t + y[0] ** 2, Vector(map(abs, y)))
            return ssp33(f, t, y, h)

        self.assertHas(self.verdict(looks_ahead), order=3, stages=3)

    def test_single_precision_is_noticed(self):
        self.assertHas(self.verdict(each(lambda x: struct.unpack("f", struct.pack("f", x))[0])), order=3, warnings=[])

    def test_a_stepper_on_lists(self):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertEqual(self.prk.check(self.prk.probe(heun_on_lists)).order, 2)
        self.assertEqual(self.prk.probe(lambda f, t, y, h: heun_on_lists(f, t, [] + y, h)).stages, 2)

    @needs("numpy")
    def test_steppers_on_arrays(self):
        import numpy

        def low_storage(f, t, y, h):
            register = numpy.zeros_like(y)
            for a, b, c in (0, 1 / 3, 0), (-5 / 9, 15 / 16, 1 / 3), (-153 / 128, 8 / 15, 3 / 4):
                k = f(t + c * h, y)
                k *= h
                register *= a
                register += k
                y += b * register

        def in_floats(f, t, y, h):
            y = y.astype("float32")
            low_storage(f, t, y, h)
            return y.astype(float)

        def shares_its_copy(f, t, y, h):
            old = y
            y += h / 2 * numpy.asarray(f(t, y))
            return old + h * numpy.asarray(f(t + h / 2, y))

        self.assertEqual(self.prk.probe(lambda f, t, y, h: ssp33(f, t, y + 0j, h)).stages, 3)
        for step, order in (low_storage, 3), (in_floats, 3), (ssp33, 3), (shares_its_copy, 0):
            self.assertEqual(self.prk.check(self.prk.probe(step)).order, order, step)
        with self.assertWarnsRegex(self.prk.SchemeWarning, "choose with array="):
            self.prk.probe(heun_on_lists)
        self.assertEqual(self.prk.check(self.prk.probe(heun_on_lists, array=numpy.array)).order, 0)

    @needs("numpy")
    def test_the_manual(self):
        for page in "README.md", "docs/solver.md":
            result = doctest.testfile(str(ROOT / page), False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
            self.assertEqual((result.failed, result.attempted > 2), (0, True), page)


class Refusals(Probing):
    def test_a_stepper_that_clips(self):
        for limit in (
            lambda x: max(x, 0),
            lambda x: min(x, 1e5),
            lambda x: max(x, -1e5),
            lambda x: min(x, 1e100),
            lambda x: x if abs(x) > 1e-14 else 0,
            lambda x: x + 1e-9,
            lambda x: float("nan") if x < -1 else x,
        ):
            self.assertRefused(each(limit), "not linear.* component .* limiter")
        self.assertRefused(each(lambda x: x or float("nan")), "the state of call 2 is not finite")
        self.assertRefused(each(lambda x: math.sqrt(x) ** 2), "cannot be confirmed.* raises ValueError")

    def test_a_stepper_that_leaves_out_a_component(self):
        self.assertRefused(lambda f, t, y, h: [*ssp33(f, t, y, h)[:-1], y[-1]], "component 128 of the result")

    def test_a_stepper_that_keeps_state(self):
        def bashforth(starts):
            kept = {}

            def step(f, t, y, h):
                slopes = kept["slopes"] if kept.get("t") == t else []
                kept.update(t=t + h, slopes=[f(t, y), *slopes])
                return y + h * (kept["slopes"][0] if len(slopes) < starts else (3 * kept["slopes"][0] - slopes[0]) / 2)

            return step

        def uncleared(f, t, y, h):
            kept["sum"] = kept.get("sum", 0 * y) + h * f(t, y)
            return y + kept["sum"]

        def first_same_as_last(f, t, y, h):
            y = y + h * (kept.get("k") or f(t, y))
            kept["k"] = f(t + h, y)
            return y

        kept = {}
        for step in bashforth(1), bashforth(5), uncleared, first_same_as_last:
            self.assertRefused(step, "keeps state")

    def test_a_stepper_that_iterates(self):
        def backward_euler(sweeps, gives_up=False):
            def step(f, t, y, h):
                u = y
                for _ in range(sweeps):
                    u, last = y + h * f(t + h, u), u
                    if max(map(abs, u - last)) < 1e-9:
                        return u
                assert not gives_up, "no convergence"
                return u

            return step

        def jacobian(f, t, y, h):
            return y + h * [f(t, y) for _ in y][0]

        for step in backward_euler(3), backward_euler(50), backward_euler(10**9), backward_euler(50, True), jacobian:
            self.assertRefused(step, "iterates")
        with self.assertRaisesRegex(self.prk.LimitError, "iterate without end"):
            self.probe(lambda f, t, y, h: [f(t, y) for _ in range(10**9)])

    def test_a_stepper_whose_coefficients_depend_on_h(self):
        self.assertRefused(lambda f, t, y, h: y + h * f(t + h / 2, y + f(t, y) / 2), "depend on h.* call 2")
        self.assertRefused(lambda f, t, y, h: y + h * f(t + h * h, y + h / 2 * f(t, y)), "depend on h.* time")

    def test_wrong_calls(self):
        for step, options, message in (
            (lambda f, t, y, h: [f(t, y), None][1], {}, "must return the new y"),
            (lambda f, t, y, h: (t + h, y), {}, "what step returns must be one vector"),
            (lambda f, t, y, h: f(t, y[1:]), {}, "gives to f has 127 components"),
            (lambda f, t, y, h: y, {}, "never calls"),
            (lambda f, g, t, y, h: f(t, y), {"parts": 2}, "never calls the f of part 2"),
            (lambda f, t, y, h: [1j * x for x in f(t, y)], {}, "real numbers"),
            (ssp33, {"parts": 0}, "parts needs"),
            (ssp33, {"size": 3}, "size needs"),
        ):
            with self.assertRaisesRegex(self.prk.InputError, message):
                self.prk.probe(step, **options)
        self.assertRaises(TypeError, self.prk.probe, "rk4")
        self.assertRaises(ZeroDivisionError, self.prk.probe, lambda f, t, y, h: 1 / 0)
