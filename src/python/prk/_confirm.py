"""Holds a stepper to its trace on a nonlinear problem, and says why if the two differ.

Each state that the stepper forms must be the trace's combination of the slopes that it was given. This needs no
correct times or constants, so a stepper with such a fault still gets its verdict."""

from __future__ import annotations

import math
from contextlib import suppress
from operator import mul
from typing import Any, Sequence

from ._library import Error, UnsuitedError, warn
from ._stepper import Step, Stepper, Trace

# A start, a constant slope and a scale for each kind of component: both signs, and huge and tiny ones, for any
# limiter to act on. Huge ones differ from a line by little, so that an error estimate stays small.
KINDS: list[tuple[float, float, float]] = [(0.7, 0, 1), (-0.4, 0, 1), (1.9, 0, 1), (-2.3, 0, 1), (0.03, -1, 1)]
KINDS += [(1e6, 1e6, 1), (-1e6, -1e6, 1), (1e-20, 0, 1e-20)]
# Equal steps outlast a multistep method's starter. All are binary fractions, so that t + h is exact.
LENGTHS = [1 / 2] * 6 + [3 / 8, 3 / 64]
DOUBLE_ROUNDING, SINGLE_ROUNDING = 1e-12, 1e-6  # for every ten calls

ITERATES = (
    "step iterates or adapts its length, so it is no one tableau: {}. "
    "Take one step with wide tolerances, and solve implicit stages with f.solve(t, g, r)"
)
KEEPS_STATE = (
    "step keeps state between steps, so it is no one tableau: {}; the same step taken twice differs. "
    "Look for a multistep method, a slope that is kept for the next step, a register that is not cleared, or noise"
)
DEPENDS_ON_H = "step's coefficients depend on h or t, so it is no one tableau: {}. Is a factor h missing, or one extra?"
CLIPS = (
    "step is not linear in y and f, or not the same for all components, so it is no one tableau: {}. "
    "Turn off any clip, limiter, projection or boundary condition"
)


class Nonlinear:
    """Components of one kind in one block are equal, so the work does not grow with the size of the state."""

    def __init__(self, stepper: Stepper, at_rest: bool = False) -> None:
        self.size, self.blocks, self.at_rest = stepper.size, stepper.blocks, at_rest
        self.width = self.size // self.blocks
        self.slopes: list[list[float]] = []  # by call and kind

    def places(self, block: int, kind: int) -> range:
        end = (block + 1) * self.width if block + 1 < self.blocks else self.size
        return range(block * self.width + kind, end, len(KINDS))

    def spread(self, values: Sequence[float], blocks: Sequence[int]) -> list[float]:
        y = [0.0] * self.size
        for block in blocks:
            for kind, value in enumerate(values):
                places = self.places(block, kind)
                y[places.start : places.stop : places.step] = [value] * len(places)
        return y

    def start(self) -> list[float]:
        return self.spread([start for start, _, _ in KINDS], range(self.blocks))

    def slope(self, part: int, t: float, y: Sequence[float]) -> list[float]:
        """It depends on the first four kinds, of the next block if there is one. A contraction for steps up to 1."""
        first = part % self.blocks * self.width
        return [
            0.0 if self.at_rest else line + scale * (math.sin(2 * t + kind + part) + math.atan(x) / 2)
            for kind, (_, line, scale) in enumerate(KINDS)
            for x in [y[first + (kind + part) % 4]]
        ]

    def f(self, part: int, t: float, y: Any) -> list[float]:
        self.slopes.append(self.slope(part, t, y))
        return self.spread(self.slopes[-1], [min(part, self.blocks) - 1])

    def solve(self, part: int, t: float, g: float, r: Any) -> list[float]:
        slope = self.slope(part, t, r)
        for _ in range(25 if self.blocks == 1 else 0):  # with cells, f does not depend on its own block
            slope = self.slope(part, t, [x + g * k for x, k in zip(r, slope)])
        self.slopes.append(slope)
        return [x + g * k for x, k in zip(r, self.spread(slope, [min(part, self.blocks) - 1]))]


class Mismatch(Exception):
    """Says what differs from the trace. `cause` is the message to give if neither state nor h explains it."""

    def __init__(self, what: str, cause: str = CLIPS) -> None:
        self.what, self.cause = what, cause


class Confirmation:
    def __init__(self, stepper: Stepper, trace: Trace) -> None:
        self.stepper, self.trace, self.calls = stepper, trace, trace.step.calls
        self.rows = [[state[unit] / trace.step.h for unit in trace.units] for state in trace.step.states()]
        self.norms = [1 + sum(map(math.fabs, row)) for row in self.rows]
        self.rounding = 1 + len(self.calls) / 10
        self.largest = 0.0  # of the relative differences
        self.stray_times: set[int] = set()
        # Calls that do not reach the result, such as those that choose a first step, need not be linear.
        reached = {len(self.calls)}
        for i in reversed(range(len(self.rows))):
            if i in reached:
                reached.update(j for j, entry in enumerate(self.rows[i]) if abs(entry) > 1e-14)
        self.reached = sorted(reached)

    def agrees(self, found: float, expected: float, scale: float) -> bool:
        difference = abs(found - expected) / (scale * self.rounding or 1)
        if difference <= SINGLE_ROUNDING:
            self.largest = max(self.largest, difference)
        return difference <= SINGLE_ROUNDING

    def compare_time(self, i: int, step: Step) -> None:
        c = (self.calls[i].t - self.trace.step.t) / self.trace.step.h
        expected = step.t + c * step.h
        if self.agrees(step.calls[i].t, expected, abs(step.t) + abs(c * step.h)):
            return
        own = [entry for entry, call in zip(self.rows[i], self.calls) if call.part == self.calls[i].part]
        if abs(c - sum(own)) <= SINGLE_ROUNDING * self.rounding * (1 + sum(map(math.fabs, own))):
            raise Mismatch(f"call {i + 1} has the time {step.calls[i].t:.9g}, not {expected:.9g}")
        self.stray_times.add(i + 1)  # the verdict will show that this time is wrong

    def compare_states(self, step: Step, problem: Nonlinear, block: int, kind: int) -> None:
        places, states, traced = problem.places(block, kind), step.states(), self.trace.step.states()
        slopes = [
            slope[kind] * step.h * (self.trace.owner(unit) == block + 1)
            for slope, unit in zip(problem.slopes, self.trace.units)
        ]
        start, steepest = step.start[places.start], max(map(math.fabs, slopes))
        for i in self.reached:
            expected = traced[i][block * problem.width] * start + sum(map(mul, self.rows[i], slopes))
            scale = (abs(start) + steepest) * self.norms[i]
            found = states[i][places.start : places.stop : places.step]
            if all(self.agrees(x, expected, scale) for x in set(found)):
                continue
            place, x = next((place, x) for place, x in zip(places, found) if not self.agrees(x, expected, scale))
            raise Mismatch(f"component {place + 1} of {step.name_of(i)} is {x:.9g}, not {expected:.9g}")

    def compare(self, step: Step, problem: Nonlinear) -> None:
        if [call.part for call in step.calls] != [call.part for call in self.calls]:
            counts = f"{len(step.calls)} calls of f, and on unit vectors {len(self.calls)}"
            raise Mismatch("it makes " + (counts if len(step.calls) != len(self.calls) else "other calls"), ITERATES)
        for block in range(problem.blocks):
            for kind in range(len(KINDS)):
                self.compare_states(step, problem, block, kind)
        for i in self.reached[:-1]:
            self.compare_time(i, step)

    def explain(self, step: Step, mismatch: Mismatch, at_rest: bool) -> str:
        """More runs tell the causes apart. One that fails tells nothing."""
        stepper, first = self.stepper, self.trace.step
        with suppress(Exception):
            again = stepper.run(Nonlinear(stepper, at_rest), step.t, step.h, stepper.array(list(step.start)))
            if not again.is_like(step) or not Trace(stepper).step.is_like(first):
                return KEEPS_STATE
        if (step.t, step.h) != (first.t, first.h):
            with suppress(Exception):
                other = Trace(stepper, (step.t, step.h))
                problem = Nonlinear(stepper, at_rest)
                again = stepper.run(problem, step.t, step.h, stepper.array(list(step.start)))
                Confirmation(stepper, other).compare(again, problem)
                return DEPENDS_ON_H
        return mismatch.cause

    def take_step(self, t: float, h: float, y: Any, at_rest: bool = False) -> Any:
        problem = Nonlinear(self.stepper, at_rest)
        step = self.stepper.run(problem, t, h, y)
        try:
            self.compare(step, problem)
        except Mismatch as mismatch:
            where = "where f is zero" if at_rest else f"on a nonlinear problem, from t = {t:g} with h = {h:g}"
            raise UnsuitedError(self.explain(step, mismatch, at_rest).format(f"{where}, {mismatch.what}")) from None
        # A multistep method may know its own result by identity. But the trace holds for one kind of vector only.
        is_alike = type(step.returned) is type(y) and getattr(step.returned, "shape", 0) == getattr(y, "shape", 0)
        return step.returned if is_alike else self.stepper.array(list(step.result))

    def take_steps(self) -> None:
        t, y = self.trace.step.t, self.stepper.array(Nonlinear(self.stepper).start())
        for h in LENGTHS:
            t, y = t + h, self.take_step(t, h, y)

    def take_step_at_rest(self) -> None:
        """Where f is zero, an iteration ends at once, though elsewhere it may always use up its sweeps. And no error
        can get the step rejected, so values may be large enough for a guard against overflow to act."""
        huge = 1e32 if self.is_single() else 1e150
        start = [math.copysign(huge, x) if abs(x) > 1e3 else x for x in Nonlinear(self.stepper).start()]
        with suppress(ArithmeticError, ValueError):  # a controller of the step may divide by the error
            self.take_step(self.trace.step.t, self.trace.step.h, self.stepper.array(start), at_rest=True)

    def is_single(self) -> bool:
        return self.largest > DOUBLE_ROUNDING


def confirm(stepper: Stepper, trace: Trace) -> bool:
    """Raises an error unless the trace describes the stepper. True if that rounds as single precision does."""
    for i, state in enumerate(trace.step.states()):
        if not math.isfinite(sum(state)):
            raise UnsuitedError(CLIPS.format(f"on unit vectors, {trace.step.name_of(i)} is not finite"))
    confirmation = Confirmation(stepper, trace)
    try:
        confirmation.take_steps()
        confirmation.take_step_at_rest()
    except Error:
        raise
    except Exception as error:
        raise UnsuitedError(
            f"the tableau cannot be confirmed: on a nonlinear problem with negative and large values, step raises "
            f"{error!r:.200}"
        ) from error
    if confirmation.stray_times:
        calls = ", ".join(map(str, sorted(confirmation.stray_times)))
        warn(f"the time is not t + c h for any one c in call {calls}: is t or h missing? c is that for t = 1, h = 1/2")
    return confirmation.is_single()
