"""Records one step of your solver for `prk check`. It needs no package.

    from prk_probe import *
    t, h, y = prk_probe_start()
    y = my_step(lambda t, y: prk_probe_f(1, t, y), t, h, y)
    prk_probe_result(y)

Then run `python solver.py | prk check -`. The step must be accepted, with no limiter. Where the module prk is
installed, `prk.probe(my_step)` does all this, and also confirms the tableau on a nonlinear problem.

Arrays:    states are NumPy's arrays if it is installed, and else lists. If your solver is written for lists,
           start with array=list, since y[:] does not copy an array.
In place:  prk_probe_f(k, t, y, f) fills f, and prk_probe_solve(k, t, g, r, y) fills y.
Parts:     the f of part k calls prk_probe_f(k, t, y).
Cells:     start with cells=parts. Component i, from 0, then belongs to part prk_probe_owner(i), and each f sets
           only the components of its part.
Implicit:  prk_probe_solve(k, t, g, r) stands for the solve of y = r + g f_k(t, y).
Optional:  start with name="mine"; prk_probe_embedded(y), prk_probe_error(e) and prk_probe_dense(t, y) after the step.
Floats:    start with single=True.
"""

from __future__ import annotations

from typing import Any, Callable, Iterable, Sequence

__all__ = ["PRK_PROBE_SIZE", "prk_probe_start", "prk_probe_owner", "prk_probe_f", "prk_probe_solve"]
__all__ += ["prk_probe_result", "prk_probe_embedded", "prk_probe_error", "prk_probe_dense"]

PRK_PROBE_SIZE = 201


class OutOfUnitVectors(Exception):
    pass


def usual_array(single: bool = False) -> Callable[[list[float]], Any]:
    try:
        import numpy
    except ImportError:
        return list
    return lambda values: numpy.array(values, "float32" if single else "float64")


def as_floats(y: Any) -> list[float]:
    values = y.ravel().tolist() if hasattr(y, "ravel") else list(y)
    try:
        return [*map(float, values)]
    except TypeError:  # a solver may keep real values in complex arrays
        return [float(x.real if isinstance(x, complex) and not x.imag else x) for x in values]


def trace_line(words: str, y: Sequence[float]) -> str:
    length = len(y)
    while length > 1 and y[length - 1] == 0:
        length -= 1
    return f"prk {words} : {' '.join(repr(x) if x else '0' for x in y[:length])}"


def start_words(name: str, single: bool) -> str:
    label = "".join("_" if letter < " " or letter == "=" else letter for letter in name)
    return "start t=1 h=0.5" + " precision=single" * single + (f" name={label}" if label else "")


class Recorder:
    """The state has one block, or one for each part's cells. A block is a constant, and then its unit vectors."""

    def __init__(self, size: int = PRK_PROBE_SIZE) -> None:
        self.size = size
        self.used: list[int] = []

    def record(self, words: str, y: Any) -> None:
        print(trace_line(words, as_floats(y)), flush=True)

    def start(self, name: str = "", cells: int = 1, single: bool = False, array: Any = None) -> tuple[Any, Any, Any]:
        if not 1 <= cells <= 16:
            raise ValueError("prk_probe: cells can be split into 1 to 16 parts")
        if 2 * cells > self.size:
            raise OutOfUnitVectors("prk_probe: too few unit vectors: use prk probe --stages N")
        self.used, self.width, self.array = [0] * cells, self.size // cells, array or usual_array(single)
        y = [float(i % self.width == 0 and i < cells * self.width) for i in range(self.size)]
        self.record(start_words(name, single), y)
        return 1.0, 0.5, self.array(y)

    def owner(self, i: int) -> int:
        return min(i // self.width + 1, len(self.used))

    def next_unit(self, part: int) -> int:
        blocks = len(self.used)
        if not blocks:
            raise ValueError("prk_probe: f was called before prk_probe_start")
        if not 1 <= part <= (blocks if blocks > 1 else 16):
            raise ValueError("prk_probe: no such part; 1 is first")
        block = min(part, blocks) - 1
        self.used[block] += 1
        if self.used[block] >= self.width:
            raise OutOfUnitVectors(
                "prk_probe: out of unit vectors: get more with prk probe --stages N. "
                "A solver that iterates or rejects the step never has enough"
            )
        return block * self.width + self.used[block]

    def record_call(self, part: int, unit: int, t: float, y: Any) -> None:
        self.record(f"call part={part} unit={unit + 1} t={float(t)!r}", y)

    def deliver(self, values: list[float], out: Any, places: Iterable[int]) -> Any:
        if out is None:
            return self.array(values)
        for i in places:
            out[i] = values[i]
        return out

    def f(self, part: int, t: float, y: Any, f: Any = None) -> Any:
        unit = self.next_unit(part)
        self.record_call(part, unit, t, y)
        values = [0.0] * self.size
        values[unit] = 1.0
        return self.deliver(values, f, (i for i in range(self.size) if self.owner(i) == self.owner(unit)))

    def solve(self, part: int, t: float, g: float, r: Any, y: Any = None) -> Any:
        unit, values = self.next_unit(part), as_floats(r)
        values[unit] += float(g)
        self.record_call(part, unit, t, values)
        return self.deliver(values, y, range(self.size))


_recorder = Recorder()
prk_probe_start, prk_probe_owner = _recorder.start, _recorder.owner
prk_probe_f, prk_probe_solve = _recorder.f, _recorder.solve


def prk_probe_result(y: Any) -> None:
    _recorder.record("result", y)


def prk_probe_embedded(y: Any) -> None:
    _recorder.record("embedded", y)


def prk_probe_error(estimate: Any) -> None:
    _recorder.record("error", estimate)


def prk_probe_dense(t: float, y: Any) -> None:
    _recorder.record(f"dense t={float(t)!r}", y)
