"""Traces of small steppers, which are recorded here as a probe would."""

import math
import struct
from fractions import Fraction

from support import Case, numbers


class Vector(list):
    def __add__(self, other):
        return Vector(x + y for x, y in zip(self, other))

    def __rmul__(self, factor):
        return Vector(factor * x for x in self)


class Recorder:
    def __init__(self, size=24, carriers=(0,), settings="", t=1.0, h=0.5, spell=repr):
        self.t, self.h, self.spell, self.lines, self.used = t, h, spell, [], set(carriers)
        self.y = Vector(float(n in carriers) for n in range(size))
        self.say(f"start t={spell(t)} h={spell(h)} {settings}", self.y)

    def say(self, head, state):
        length = max((n + 1 for n, x in enumerate(state) if x), default=0)
        self.lines.append(f"prk {head} : {' '.join(map(self.spell, state[:length]))}\n")

    def unit(self, first=0):
        n = next(n for n in range(first, len(self.y)) if n not in self.used)
        self.used.add(n)
        return n + 1, Vector(float(i == n) for i in range(len(self.y)))

    def f(self, t, y, part=1, first=0):
        number, unit = self.unit(first)
        self.say(f"call part={part} unit={number} t={self.spell(t)}", y)
        return unit

    def solve(self, t, g, r, part=1):
        number, unit = self.unit()
        self.say(f"call part={part} unit={number} t={self.spell(t)}", r + g * unit)
        return r + g * unit

    def end(self, y):
        self.say("result", y)
        return "".join(self.lines)


def rk4(f, t, y, h, third_time=0.5):
    k1 = f(t, y)
    k2 = f(t + h / 2, y + h / 2 * k1)
    k3 = f(t + third_time * h, y + h / 2 * k2)
    k4 = f(t + h, y + h * k3)
    return y + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)


def ssp3(f, t, y, h, old=0.75, third=1 / 3):
    u = y + h * f(t, y)
    u = old * y + 0.25 * (u + h * f(t + h, u))
    return third * y + (1 - third) * (u + h * f(t + h / 2, u))


def two_stages(f, t, y, h, a):
    k = f(t, y)
    return y + (1 - 0.5 / a) * h * k + 0.5 / a * h * f(t + a * h, y + a * h * k)


def trace(step, *arguments, **options):
    probe = Recorder(**options)
    return probe.end(step(probe.f, probe.t, probe.y, probe.h, *arguments))


def pair(probe):
    """Heun's method and Shu and Osher's, on the same stages."""
    t, y, h = probe.t, probe.y, probe.h
    k1 = probe.f(t, y)
    k2 = probe.f(t + h, y + h * k1)
    k3 = probe.f(t + h / 2, y + h / 4 * (k1 + k2))
    return y + h / 2 * (k1 + k2), y + h / 6 * (k1 + k2 + 4 * k3)


def codes(verdict):
    return [warning["code"] for warning in verdict["warnings"]]


class Traces(Case):
    def test_a_right_stepper_is_observed_and_never_exact(self):
        verdict = self.check(trace(rk4), "--expect", "order=4")
        self.assertHas(verdict, type="runge-kutta", observed=True, order=4, order_with_c=4, stages=4, warnings=[])
        self.assertIsNone(verdict["exact_order"])
        euler = trace(lambda f, t, y, h: y + h * f(t, y))
        self.assertGreater(self.check(euler)["max_residual"], 1e-17)
        for text in trace(rk4), euler:
            shown = self.text("check", "-", "--verbose", stdin=text)
            self.assertRegex(shown, "observed to within .e-16.*cannot show a limiter")
            self.assertNotRegex(shown, "exactly|proved|e-100")
        self.call("check", "-", "--expect", "exact_order=1", stdin=euler, status=2)
        self.assertFalse(self.json("check", "rk4")["observed"])

    def test_entries_are_shown_as_fractions_or_with_their_known_digits(self):
        self.assertEqual(self.tableau("-", stdin=trace(rk4, t=0.3, h=-0.7))["parts"], self.tableau("rk4")["parts"])
        for a, shown in (math.sqrt(0.5), "0.70710678118655"), (0.391752, "0.391752"), (28561 / 56430, "28561/56430"):
            text = trace(two_stages, a)
            tableau = self.tableau("-", stdin=text)
            self.assertEqual(tableau["parts"][0]["A"][1][0], shown)
            self.assertHas(self.check(tableau), order=2, warnings=[])
            self.assertEqual(float(self.tableau("-", "--double", stdin=text)["parts"][0]["A"][1][0]), a)

    def test_a_wrong_time_names_its_call(self):
        text = "starting\n" + trace(rk4, 1)
        verdict = self.check(text, "--expect", "order=4", status=1)
        self.assertHas(verdict, order=4, order_with_c=1)
        self.assertHas(verdict["c_mismatches"][0], call=3, line=5, c="1", sum="1/2")
        self.assertIn("call 3 (line 5) has the time c = 1,", self.text("check", "-", stdin=text))

    def test_a_wrong_state_names_its_call(self):
        text = trace(rk4).replace(": 1.0 0.0 0.25", ": 1.0 0.0 -0.25")
        shown = self.text("check", "-", "--expect", "order=4", stdin=text, status=1)
        self.assertIn("A[3][2] in call 3 (line 4) is -1/2, and 1/2 fits", shown)

    def test_lost_constants(self):
        done = self.call("check", "-", stdin=trace(ssp3, 0.25))
        self.assertIn("order 0 (it does not keep constants)", done.stdout)
        self.assertIn("the state of call 3 (line 4) holds 0.5 times the old solution", done.stdout)
        self.assertIn("constants are lost", self.call("stability", "-", stdin=trace(ssp3, 0.25)).stderr)
        verdict = self.check(trace(ssp3, 0.75 + 1e-9), "--expect", "order=3", status=1)
        self.assertHas(verdict, order=0, looser_order=3)
        self.assertIn("constants_lost", codes(verdict))
        verdict = self.check(trace(ssp3, 0.75 + 1e-9), "--tol", verdict["accepting_tolerance"])
        self.assertHas(verdict, order=3, warnings=[])
        self.assertGreater(verdict["max_residual"], 9e-10)

    def test_a_state_that_reaches_only_the_estimate_spoils_only_that(self):
        probe = Recorder()
        low, high = pair(probe)
        probe.say("embedded", high)
        verdict = self.check(probe.end(low).replace("t=1.25 : 1.0", "t=1.25 : 0.5"))
        self.assertHas(verdict, order=2, embedded_order=0)

    def test_unused_calls_are_dropped_and_equal_ones_merged(self):
        def step(f, t, y, h):
            f(t + 7, 2 * y + 1e-3 * f(t, y))
            return y + h / 4 * f(t, y) + h / 4 * f(t, y) + h / 2 * f(t + h, y + h * f(t, y))

        self.assertHas(self.check(trace(step)), order=2, stages=2, warnings=[])
        late = trace(lambda f, t, y, h: y + h / 2 * f(t, y) + h / 2 * f(t + h, y))
        self.assertHas(self.check(late)["c_mismatches"][0], call=2, c="1", sum="0")

    def test_an_estimate_of_either_sign(self):
        for advances in 0, 1:
            for sign in 1, -1:
                probe = Recorder()
                solutions = pair(probe)
                probe.say("error", sign * (solutions[0] + -1 * solutions[1]))
                verdict = self.check(probe.end(solutions[advances]))
                self.assertHas(verdict, order=2 + advances, embedded_order=3 - advances)
                codes = [warning["code"] for warning in verdict["warnings"]]
                self.assertEqual(codes, [] if advances else ["embedding_higher"])

    def test_dense_output_has_the_least_order_of_its_lines(self):
        def interpolated(*thetas):
            probe = Recorder()
            y, h = probe.y, probe.h
            k1 = probe.f(1, y)
            k2 = probe.f(1 + h, y + h * k1)
            for theta, bend in thetas:
                probe.say(f"dense t={1 + theta * h}", y + h * (theta - bend) * k1 + h * bend * k2)
            return probe.end(y + h / 2 * (k1 + k2))

        good = (0, 0), (0.3, 0.045), (1, 0.5)
        self.assertHas(self.check(interpolated(*good), "--expect", "dense_order=2"), dense_order=2, warnings=[])
        shown = self.text("check", "-", "--expect", "dense_order=2", stdin=interpolated(*good, (0.5, 0.25)), status=1)
        self.assertRegex(shown, r"prk finds 1\..*θ = 0.5 \(line 7\)")
        self.assertHas(self.check(interpolated((0, 0.1))), dense_order=0)
        jumping = self.check(interpolated((1, 0)))
        self.assertHas(jumping, dense_order=1, dense_ends_at_b=False)
        self.assertEqual([warning["code"] for warning in jumping["warnings"]], ["dense_jumps"])

    def test_parts_by_terms_with_a_solve(self):
        probe = Recorder()
        y, h = probe.y, probe.h
        r = y + h / 2 * probe.f(1, y)
        u = probe.solve(1 + h / 2, h / 2, r, part=2)
        text = probe.end(y + h * probe.f(1 + h / 2, u) + 2 * (u + -1 * r))
        self.assertHas(self.check(text), order=2, parts=2, stages=2, explicit=False, warnings=[])
        half = Fraction(1, 2)
        self.assertEqual(
            numbers(self.tableau("-", stdin=text)["parts"]),
            [{"A": [[0, 0], [half, 0]], "b": [0, 1]}, {"A": [[0, 0], [0, half]], "b": [0, 1]}],
        )
        verdict = self.check(text.replace("part=2 unit=3 t=1.25", "part=2 unit=3 t=1.5"))
        self.assertHas(verdict["c_mismatches"][0], part=2, call=2)
        self.assertHas(verdict, order=2, order_with_c=1)

    def test_parts_by_cells(self):
        probe = Recorder(carriers=(0, 12))
        text = probe.end(ssp3(lambda t, y: probe.f(t, y) + probe.f(t, y, 2, 12), 1, probe.y, 0.5))
        self.assertHas(self.check(text), order=3, parts=2, stages=3, conservative=True, warnings=[])
        self.assertIn("constants_lost", codes(self.check(text.rsplit(" 1.0 ", 1)[0] + "\n")))

    def test_single_precision(self):
        def single(x):
            return f"{struct.unpack('f', struct.pack('f', x))[0]:.9g}"

        verdict = self.check(trace(rk4, settings="precision=single", spell=single))
        self.assertHas(verdict, order=4, warnings=[])
        self.assertGreater(verdict["max_residual"], 1e-8)
        self.assertRegex(self.text("check", "-", stdin=trace(rk4, spell=single)), "nearly order 4.*precision=single")

    def test_as_other_languages_print_it(self):
        expected = self.tableau("rk4")["parts"]
        plain = trace(rk4)
        for text in (
            plain.replace("\n", "\r\n"),
            '{"solver": 1}\nA = [1, 2]\n\\begin{x}\n' + plain.replace("\nprk", "\n1.5, 2 | prk x\n\n \tprk") + "done",
            trace(rk4, spell=lambda x: f"{x:25.16E}".replace("E", "D")).replace("unit=", "unit=    "),
            trace(rk4, spell=lambda x: f"{x * 1e100:.17f}"[:-1] + "-100" if x == 0 else f"{x * 10:.17f}-001"),
            plain.replace(" part=1", "").replace(" : ", ":"),
        ):
            with self.subTest(text):
                done = self.call("convert", self.write("out.csv", text), "--json")
                self.assertEqual((done.stderr, self.tableau("out.csv")["parts"]), ("", expected))

    def test_several_starts(self):
        name = self.write("all.txt", trace(rk4, settings="name=my: <rk4> precision=double") + trace(ssp3))
        self.assertEqual([(v["name"], v["order"]) for v in self.lines("check", name)], [("my: <rk4>", 4), ("all-2", 3)])
        self.assertEqual(len(self.tableau(name, "--scheme", "2")["parts"][0]["b"]), 3)

    def test_other_commands(self):
        name = self.write("rk4.txt", trace(rk4))
        self.assertEqual(self.json("stability", name)["function"], self.json("stability", "rk4")["function"])
        runs = [self.json("run", "advection", scheme, "--m", "40")["runs"][0]["max_error"] for scheme in (name, "rk4")]
        self.assertClose(*runs, 1e-9)
        self.assertHas(self.check(self.json("build", "subcycle", name, "--rates", "1,2")), parts=2, part_orders=[4, 4])

    def test_many_calls(self):
        def steps(f, t, y, h, method, count):
            for _ in range(count):
                y, t = method(f, t, y, h / count), t + h / count
            return y

        self.assertHas(self.check(trace(steps, ssp3, 50, size=151)), order=3, order_with_c=3, stages=150, warnings=[])
        # In floats, rounding is larger than the error of so many steps.
        verdict = self.check(trace(steps, ssp3, 50, size=151, settings="precision=single"))
        self.assertEqual((verdict["order_at_least"] > 3, codes(verdict)), (True, ["order_unclear"]))

    def test_wrong_times_that_are_too_many_to_judge_leave_a_claim_undecided(self):
        probe = Recorder(size=1100)
        y = probe.y
        for n in range(126):
            y = rk4(lambda t, u: probe.f(t, u) + probe.f(t, u, 2), 1 + n / 252, y, 1 / 252, 1)
        verdict = self.check(probe.end(y), "--expect", "order=3", "--max-order", "3", status=2)
        self.assertHas(verdict, stages=504, order_at_least=3, order_with_c=None, claims_hold=None)

    def test_malformed(self):
        good = trace(rk4)
        lines = good.splitlines(keepends=True)
        for text, message in (
            ("".join(lines[:-1]), "stdin:5:.* no 'prk result'"),
            ("".join(lines[:3]) + good, "stdin:3:.* no 'prk result'"),
            ("".join(lines[1:]), "stdin:1:.* before any 'prk start'"),
            (good + lines[-1], "stdin:7:.* second result"),
            (good + "prk error : 0", "stdin:7:.* cut off"),
            (good.replace("0.0 0.25", "0.0 NaN"), "stdin:4:.*'NaN' is not a number"),
            (good.replace("0.0 0.25", "0.0 1e999"), "stdin:4:.* not a number"),
            (good.replace("0.0 0.25", "0.0 1e200"), "stdin:4:.* too large"),
            (good.replace("unit=4", "unit=3"), "stdin:4:.* already returned by call 2, on line 3"),
            (good.replace("unit=2", "unit=1"), "stdin:2:.* did not start at 0"),
            (good.replace(" unit=4", ""), "stdin:4:.* needs unit="),
            (good.replace("0.0 0.25", "0.0 0.25 0 1"), "stdin:4:.* component 5 .* no call has returned it"),
            (good.replace(lines[2], ""), "stdin:3:.* component 3"),
            (good.replace("part=1", "part=0"), "stdin:2:.* from 1 to 16"),
            (good.replace("h=0.5", "h=0"), "stdin:1:.* must not be 0"),
            (good.replace("h=0.5", "h=1e-14"), "stdin:1:.* rounding hides the times"),
            (good.replace("h=0.5", ""), "stdin:1:.* needs h="),
            (good.replace("h=0.5", "h=0.5 precision=half"), "stdin:1:.* single or double"),
            (good.replace("h=0.5", "h=0.5 precison=single"), "stdin:1:.*'precison' is no setting"),
            (good.replace("prk result", "prk answer"), "stdin:6:.* no line of a trace"),
            ("".join(lines[:-1]) + "prk result : 1\n", "stdin:6:.* depends on no call"),
        ):
            with self.subTest(message):
                self.assertRegex(self.refusal("check", "-", stdin=text), message)

    def test_no_cut_gives_a_wrong_verdict(self):
        good = trace(rk4)
        for length in range(good.index("prk result"), len(good)):
            done = self.call("check", "-", stdin=good[:length], status=(0, 2))
            self.assertRegex(done.stdout + done.stderr, "(?s)order 4.*no line end" if done.stdout else "stdin:[56]:")
        self.assertIn("assumed", codes(self.check(good[:-1])))

    def test_a_wrapped_state_is_not_passed_over_in_silence(self):
        self.assertIn("passed_over", codes(self.check("\n ".join(trace(rk4).rsplit(" ", 1)))))
        self.assertEqual(codes(self.check(trace(rk4) + "0.5 1\n")), [])
