"""Runs a user's stepper on a problem of ours, and keeps all that passes between the two."""

from __future__ import annotations

from array import array
from dataclasses import dataclass, field
from typing import Any, Callable, NamedTuple, Protocol, Sequence

from ._library import InputError, LimitError
from ._recorder import Recorder, as_floats, start_words, trace_line

MOST_CALLS = 4000


class Problem(Protocol):
    def f(self, part: int, t: float, y: Any) -> Any: ...

    def solve(self, part: int, t: float, g: float, r: Any) -> Any: ...


class Call(NamedTuple):
    part: int
    t: float
    y: Sequence[float]


@dataclass
class Step:
    t: float
    h: float
    start: Sequence[float]
    calls: list[Call] = field(default_factory=list)
    result: Sequence[float] = ()
    returned: Any = None  # the result as the stepper holds it
    stays_in_lists: bool = True

    def states(self) -> list[Sequence[float]]:
        return [*(call.y for call in self.calls), self.result]

    def name_of(self, state: int) -> str:
        return f"the state of call {state + 1}" if state < len(self.calls) else "the result"

    def is_like(self, other: Step) -> bool:
        """To within the rounding of floats. A NaN is like anything."""
        ours, theirs = ([[call.t for call in step.calls], *step.states()] for step in (self, other))
        return len(ours) == len(theirs) and all(
            x == y or not any(abs(a - b) > 1e-6 * (1 + abs(a)) for a, b in zip(x, y)) for x, y in zip(ours, theirs)
        )


class Part:
    """The f that a stepper is given. It keeps copies, since the stepper may overwrite any array."""

    def __init__(self, stepper: Stepper, problem: Problem, step: Step, part: int) -> None:
        self._stepper, self._problem, self._step, self._part = stepper, problem, step, part

    def __call__(self, t: float, y: Any) -> Any:
        state = self._stepper.read(self._step, y, "the y that step gives to f")
        self._note(t, state)
        return self._stepper.array(self._problem.f(self._part, float(t), state))

    def solve(self, t: float, g: float, r: Any) -> Any:
        """The y with y = r + g f(t, y)."""
        known = self._stepper.read(self._step, r, "the r that step gives to f.solve")
        y = self._problem.solve(self._part, float(t), float(g), known)
        self._note(t, array("d", y))
        return self._stepper.array(y)

    def _note(self, t: float, y: Sequence[float]) -> None:
        if len(self._step.calls) == MOST_CALLS:
            raise LimitError(f"step calls f more than the limit of {MOST_CALLS} times: does it iterate without end?")
        self._step.calls.append(Call(self._part, float(t), y))


@dataclass
class Stepper:
    function: Callable[..., Any]
    parts: int
    blocks: int  # one, or one for each part's cells
    size: int
    array: Callable[[list[float]], Any]

    def read(self, step: Step, y: Any, what: str) -> Sequence[float]:
        step.stays_in_lists &= isinstance(y, (list, tuple))
        try:
            values = array("d", as_floats(y))
        except (TypeError, ValueError):
            raise InputError(f"{what} must be one vector of real numbers, not {y!r:.60}") from None
        if len(values) != self.size:
            raise InputError(f"{what} has {len(values)} components, and the y that it was given has {self.size}")
        return values

    def run(self, problem: Problem, t: float, h: float, y: Any) -> Step:
        step = Step(t, h, array("d", as_floats(y)))
        returned = self.function(*(Part(self, problem, step, k + 1) for k in range(self.parts)), t, y, h)
        step.returned = y if returned is None else returned
        step.result = self.read(step, step.returned, "what step returns")
        if returned is None and isinstance(problem, Trace) and step.result == step.start:
            raise InputError("step must return the new y, or change y in place")
        return step


class Trace(Recorder):
    """One step on unit vectors, from the time and with the length of the recorders unless others are given."""

    def __init__(self, stepper: Stepper, times: tuple[float, float] | None = None) -> None:
        super().__init__(stepper.size)
        self.units: list[int] = []
        self.words: list[str] = []
        t, h, y = self.start(cells=stepper.blocks, array=list)
        t, h = times or (t, h)
        self.step = stepper.run(self, t, h, stepper.array(y))

    def record(self, words: str, y: Any) -> None:
        self.words.append(words)

    def next_unit(self, part: int) -> int:
        self.units.append(super().next_unit(part))
        return self.units[-1]

    def text(self, name: str, single: bool) -> str:
        words = [start_words(name, single), *self.words[1:], "result"]
        return "".join(trace_line(*line) + "\n" for line in zip(words, [self.step.start, *self.step.states()]))
