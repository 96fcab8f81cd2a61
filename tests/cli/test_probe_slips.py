"""Plants one slip at a time in small steppers, and counts those that the probe catches."""

import math
import random
import re
import warnings
from collections import Counter, defaultdict

from support import ROOT
from test_probe import Probing, Vector

# Each style's order and body. Only the IMEX pair uses g, and `kept` lasts from step to step.
STYLES = {
    "Butcher loop": (
        4,
        """
A = [[], [1 / 3], [-1 / 3, 1], [1, -1, 1]]
b, c, k = [0.125, 0.375, 0.375, 0.125], [0, 1 / 3, 2 / 3, 1], []
for row, time in zip(A, c):
    u = y
    for a, slope in zip(row, k):
        u = u + h * a * slope
    k.append(f(t + time * h, u))
for weight, slope in zip(b, k):
    y = y + h * weight * slope
""",
    ),
    "Statements": (
        4,
        """
k1 = f(t, y)
k2 = f(t + 0.5 * h, y + h * k1 / 2)
k3 = f(t + 0.5 * h, y + h * k2 / 2)
k4 = f(t + h, y + h * k3)
y = y + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6
""",
    ),
    "Shu-Osher": (
        3,
        """
u1 = y + h * f(t, y)
u2 = 0.75 * y + 0.25 * (u1 + h * f(t + h, u1))
y = 0.3333333333333333 * y + 0.6666666666666667 * (u2 + h * f(t + 0.5 * h, u2))
""",
    ),
    "2N": (
        3,
        """
w = h * f(t, y)
u1 = y + 0.3333333333333333 * w
w = h * f(t + h / 3, u1) - 0.5555555555555556 * w
u2 = u1 + 0.9375 * w
w = h * f(t + 0.75 * h, u2) - 1.1953125 * w
y = u2 + 0.5333333333333333 * w
""",
    ),
    "IMEX": (
        2,
        """
gamma, delta = 0.2928932188134524, -0.7071067811865476
k1 = f(t, y)
r1 = y + h * gamma * k1
u1 = g.solve(t + gamma * h, h * gamma, r1)
k2 = f(t + gamma * h, u1)
r2 = y + h * (delta * k1 + (1 - delta) * k2) + (1 - gamma) / gamma * (u1 - r1)
y = g.solve(t + h, h * gamma, r2)
""",
    ),
}
STALE = "A stale or uncleared register"


def slips(body, chance):
    """Each as its kind, the span of the text that changes, and the new text."""
    for found in re.finditer(r"[-+]", body):
        yield "A sign", found.span(), "+" if found[0] == "-" else "-"
    for found in re.finditer(r"(?<![a-z])\d", body):
        yield "A digit", found.span(), chance.choice("123456789".replace(found[0], ""))
    for found in re.finditer(r"(?<=\()t\b[^,]*", body):
        time = found[0].replace("0.5 * h", "h / 2")
        for other in sorted({"t", "t + h", "t + h / 2", time[4:] or "0", re.sub(r"\bh\b", "1", time)} - {time}):
            yield "A time", found.span(), other
    for found in re.finditer(r"(?<!\(t \+ )\bh \* ", body):
        yield "A missing h", found.span(), ""
    for found in re.finditer(r"\b[kur]([1-4])\b(?! =)", body):
        yield STALE, found.span(), "y" if found[1] == "1" else f"{found[0][0]}{int(found[1]) - 1}"
    for found in re.finditer(r"^ *(\w+) = (?=.*[hy])", body, re.M):
        yield STALE, (found.end(), found.end()), f"kept.get('{found[1]}', 0 * y) + "


def stepper(body):
    names = {"kept": {}}
    lines = [*body.splitlines(), "kept.update(locals())", "return y"]
    parts = "f, g" if "g.solve" in body else "f"
    exec(f"def step({parts}, t, y, h):" + "\n    ".join(lines), names)
    return names["step"], len(parts.split())


class Term:
    def __init__(self, function):
        self.function = function

    def __call__(self, t, y):
        return self.function(t, y)

    def solve(self, t, g, r):
        y = r
        for _ in range(30):
            y = r + g * self(t, y)
        return y


def solution(body, steps):
    """Of a scalar problem, with no help from prk."""
    (step, parts), y = stepper(body), 0.8
    terms = [Term(lambda t, y: math.cos(2 * t + y)), Term(lambda t, y: math.sin(t) * math.sin(y))][:parts]
    for n in range(steps):
        y = step(*terms, n / steps, y, 1 / steps)
    return y


class Slips(Probing):
    def outcome(self, body, order):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                scheme = self.prk.probe(*stepper(body), array=Vector, size=16)
            except self.prk.UnsuitedError:
                return "refused"
        return "missed" if self.prk.check(scheme, expect={"order": order}, strict=True) else "judged"

    def test_only_slips_near_rounding_are_missed_and_the_manual_has_the_counts(self):
        chance, counts = random.Random(21), defaultdict(Counter)
        for style, (order, body) in STYLES.items():
            self.assertEqual(self.outcome(body, order), "missed", style)
            for kind, (start, end), text in slips(body, chance):
                spoilt = body[:start] + text + body[end:]
                outcome = self.outcome(spoilt, order)
                counts[kind][outcome] += 1
                counts["All"][outcome] += 1
                if outcome == "missed":
                    self.assertAlmostEqual(solution(spoilt, 8), solution(body, 8), delta=1e-12, msg=spoilt)
        page = (ROOT / "docs/solver.md").read_text(encoding="utf-8")
        rows = [
            f"| {kind} | {sum(count.values())} | {count['judged']} | {count['refused']} | {count['missed']} |"
            for kind, count in counts.items()
        ]
        self.assertEqual([row for row in rows if row not in page], [])
