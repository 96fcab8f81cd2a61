"""GARK and multirate GARK schemes."""

import copy
import math
import random
import re
from fractions import Fraction

from support import ROOT, Case, numbers

HEUN = {"A": [[0, 0], [1, 0]], "b": ["1/2", "1/2"]}
# The fast stages see the slow tendency frozen, then the second slow stage sees the first micro-step stretched.
SCHEME = {
    "type": "mrgark",
    "slow": HEUN,
    "fast": HEUN,
    "fast_slow": [{"when": "else", "A": [["(l-1)/M", 0], ["l/M", 0]]}],
    "slow_fast": [{"when": "l=1", "A": [[0, 0], ["M", 0]]}, {"when": "else", "A": [[0, 0], [0, 0]]}],
    "claims": {"order": 2},
}
BLOCKS = {
    "type": "gark",
    "A": [
        [[[0, 0], [1, 0]], [[0, 0, 0], [0, 1, 0]]],
        [[[0, 0], ["1/2", 0], [1, 0]], [[0, 0, 0], ["1/2", 0, 0], [-1, 2, 0]]],
    ],
    "b": [["1/2", "1/2"], ["1/6", "2/3", "1/6"]],
}


def changed(key, value, scheme=SCHEME):
    return {**copy.deepcopy(scheme), key: value}


def value(entry, **names):
    """The entries of these tests hold only whole numbers, names and + - * / ^."""
    text = "".join(f"F({word})" if word.isdigit() else word for word in re.split(r"(\d+)", str(entry)))
    return eval(text.replace("^", "**"), {"F": Fraction}, {name: Fraction(x) for name, x in names.items()})


def blocks_of(scheme, M):
    """The blocks A[k][m] and b[m] for one ratio, straight from their definition."""

    def case(key, step):
        holds = {"else": True, "l=1": step == 1, "l=M": step == M, "M=1": M == 1}
        rows = next(item["A"] for item in scheme[key] if holds[item["when"]])
        return [[value(entry, l=step, M=M) for entry in row] for row in rows]

    slow, fast = numbers(scheme["slow"]), numbers(scheme["fast"])
    steps, s = range(1, M + 1), len(fast["b"])
    fast_fast = [
        [x / M for other in steps for x in (fast["b"] if other < step else row if other == step else [Fraction(0)] * s)]
        for step in steps
        for row in fast["A"]
    ]
    slow_fast = [[x / M for step in steps for x in case("slow_fast", step)[i]] for i in range(len(slow["b"]))]
    fast_slow = [row for step in steps for row in case("fast_slow", step)]
    return [[slow["A"], slow_fast], [fast_slow, fast_fast]], [slow["b"], [x / M for x in fast["b"]] * M]


def as_text(array):
    return [as_text(item) for item in array] if isinstance(array, list) else str(array)


def observed_order(A, b):
    """From one step on a nonlinear pair, with stages by fixed-point iteration."""
    parts = [lambda y: math.sin(y) + 1, lambda y: -y * y]

    def step(A, b, y, h):
        slopes = [[0.0] * len(weights) for weights in b]
        for _ in range(30):
            slopes = [
                [f(y + h * sum(a * x for m in (0, 1) for a, x in zip(A[k][m][i], slopes[m]))) for i in range(len(b[k]))]
                for k, f in enumerate(parts)
            ]
        return y + h * sum(a * x for m in (0, 1) for a, x in zip(b[m], slopes[m]))

    def error(h):
        rk4 = [[0, 0, 0, 0], [0.5, 0, 0, 0], [0, 0.5, 0, 0], [0, 0, 1, 0]]
        exact = 0.7
        for _ in range(20):
            exact = step([[rk4, rk4]] * 2, [[1 / 6, 1 / 3, 1 / 3, 1 / 6]] * 2, exact, h / 20)
        return abs(step(A, b, 0.7, h) - exact)

    return math.log2(error(0.004) / error(0.002)) - 1


class Gark(Case):
    def test_a_real_step_has_the_order_that_prk_gives(self):
        lower = changed("fast_slow", [{"when": "else", "A": [["(l-1)/M", 0], ["(l-1)/M", 0]]}])
        for scheme, order in (SCHEME, 2), (lower, 1):
            self.assertEqual(self.check(scheme, "--set", "M=3", status=(0, 1))["order"], order)
            self.assertAlmostEqual(observed_order(*blocks_of(scheme, 3)), order, delta=0.1)
        self.assertHas(self.check(BLOCKS), type="gark", order=2, explicit=True, stages=4, parts=2)
        self.assertAlmostEqual(observed_order(numbers(BLOCKS["A"]), numbers(BLOCKS["b"])), 2, delta=0.1)

    def test_a_ratio_gives_the_blocks_of_the_definition(self):
        for M in 1, 2, 5:
            A, b = blocks_of(SCHEME, M)
            plain = self.tableau("-", stdin={"type": "gark", "A": as_text(A), "b": as_text(b)})
            assembled = self.tableau("-", "--set", f"M={M}", stdin=SCHEME)
            self.assertEqual(numbers(assembled["parts"]), numbers(plain["parts"]))

    def test_equal_stages_are_merged_before_conservation_is_judged(self):
        for A in [[0, 0], [1, 0]], [["1/4", "-1/4"], ["1/4", "3/4"]]:
            result = self.check({"type": "gark", "A": [[A, A], [A, A]], "b": [HEUN["b"]] * 2})
            self.assertHas(result, stages=2, conservative=True, internally_consistent=True)

    def test_every_command_takes_a_ratio_and_asks_for_one(self):
        for command in ["poly"], ["wnorm", "--m", 20], ["stability"], ["run", "advection", "--m", 20], ["convert"]:
            self.assertIn("name", self.json(*command, "mrgark-ex2-ex2-a", "--set", "M=4"))
            self.assertIn("--set M=4", self.refusal(*command, "mrgark-ex2-ex2-a", "--json"))
        self.assertIn("--set M=4", self.refusal("conditions", "mrgark-ex2-ex2-a", "--order", 2))
        self.call("report", "mrgark-ex2-ex2-a", "--set", "M=4", "-o", "report.html")
        self.assertIn("at M = 4", self.read("report.html"))
        self.assertHas(self.check(SCHEME, "--set", "M=4"), type="mrgark", ratio=4, rates=[1, 4], orders_by_ratio=None)

    def test_the_order_is_proved_for_all_ratios(self):
        result = self.check(SCHEME)
        self.assertHas(result, order=2, proved_from_ratio=1)
        expected = [{"ratio": M, "order": 2, "embedded_order": None} for M in range(1, 17)]
        self.assertEqual(result["orders_by_ratio"], expected)
        self.assertHas(self.json("check", "mrgark-ex3-ex3"), order=3, embedded_order=2, proved_from_ratio=1)

    def test_the_proof_agrees_with_large_ratios(self):
        """Each slip vanishes for M up to 16, so only the proof can see whether it spoils the order."""
        generator = random.Random(5)
        vanishing = "*".join(f"(M-{M})" for M in range(1, 17))
        seen = set()
        for _ in range(12):
            # The last two sum to zero over the micro-steps.
            shape = generator.choice(["1", "l", "l^2-M", "2*l-M-1", "6*l^2-(M+1)*(2*M+1)"])
            scheme = changed("fast_slow", [{"when": "else", "A": [[f"(l-1)/M+({shape})*{vanishing}", 0], ["l/M", 0]]}])
            if generator.random() < 0.4:
                scheme["fast_slow"].insert(0, {"when": "l=M", "A": SCHEME["fast_slow"][0]["A"]})
            result, large = self.check(scheme, status=(0, 1)), self.check(scheme, "--set", "M=19", status=(0, 1))
            self.assertHas(result, order=large["order"], claims_hold=large["claims_hold"])
            self.assertEqual(result["proved_from_ratio"], 1 if large["order"] == 2 else None)
            seen.add(large["order"])
        self.assertEqual(seen, {1, 2})

    def test_what_is_not_proved_says_how_far_it_was_checked(self):
        rows = SCHEME["fast_slow"][0]["A"]
        cases = {"l<=floor(M/2)": False, "l=3": False, "M<40": False, "1<l<M": True, "l>=2 and M>3": True}
        for when, proved in cases.items():
            scheme = changed("fast_slow", [{"when": when, "A": rows}, {"when": "else", "A": rows}])
            self.assertEqual(self.check(scheme)["proved_from_ratio"], 1 if proved else None, when)
            self.assertIn("for every M ≥ 1" if proved else "for M = 2 to 16", self.text("check", "-", stdin=scheme))
        third = "0.33333333333"
        rounded = changed("fast", {"A": [[0, 0], [1, 0]], "b": [f"1.5*{third}", "1/2"]})
        self.assertIn("not proved, since the entries are rounded", self.text("check", "-", stdin=rounded))

    def test_claims_are_about_ratios_from_two(self):
        for M, status, words in (1, 0, "at M = 1 the order is only 1"), (7, 1, "first fail at M = 7"):
            scheme = changed("fast_slow", [{"when": f"M={M}", "A": [[0, 0], [0, 0]]}, *SCHEME["fast_slow"]])
            self.assertIn(words, self.text("check", "-", stdin=scheme, status=status))
            self.assertHas(self.check(scheme, status=status), order=2 - status, proved_from_ratio=2 - status)

    def test_bad_input(self):
        def fast_slow(entry, when="else"):
            return changed("fast_slow", [{"when": when, "A": [[entry, 0], ["l/M", 0]]}])

        for scheme, cause in (
            (fast_slow(0, "l<4"), "no case of fast_slow covers l = 4, at M = 4"),
            (fast_slow("1/(M-5)"), "division by zero, at M = 5"),
            (fast_slow("1/(M-20)"), "division by zero, at M = 20"),
            (fast_slow("1/(M^2-10^8)"), "divides by zero at M = 10000"),
            (fast_slow("k"), "unknown name 'k'"),
            (fast_slow(0, "sometimes"), "needs a comparison"),
            (changed("slow_fast", [{"A": [[0, 0]]}]), "slow_fast has 1 row, but needs 2"),
            (changed("fast", None), "the fast method needs its A and b"),
            (changed("b", [["1/2", "1/2"], [1, 0]], BLOCKS), r"block \(2, [12]\) of A has 3 rows"),
            (changed("b", [["1/2", "1/2"]], BLOCKS), "b has weights for 1 part"),
            ({"A": [["floor(1/2)"]], "b": [1]}, "unknown function 'floor'"),
        ):
            self.assertRegex(self.refusal("check", "-", stdin=scheme), rf"^stdin:1:\d+: .*(?:{cause})")
        self.assertIn("whole number", self.refusal("check", "-", "--set", "M=5/2", stdin=SCHEME))
        self.assertIn("limit", self.refusal("check", "-", "--set", "M=900", stdin=SCHEME))

    def test_bad_sections(self):
        text = (ROOT / "tableaux/gark/mrgark-ex2-ex2-a.prk").read_text(encoding="utf-8")
        for old, new, cause in (
            ("\nslow:\n", "\n", "a title must come first"),
            ("\nfast:\n", "\nslow:\n", "'slow' is given twice"),
            ("slow_fast: else", "slow_fast: l = 2\nslow_fast: else", "no rows follow"),
        ):
            self.assertRegex(self.refusal("check", "-", stdin=text.replace(old, new)), rf"^stdin:\d+:\d+: {cause}")
