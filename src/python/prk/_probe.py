"""The scheme of a stepper, found by running it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Callable

from ._confirm import ITERATES, KINDS, Nonlinear, confirm
from ._library import Error, InputError, LimitError, UnsuitedError, warn
from ._recorder import OutOfUnitVectors, usual_array
from ._scheme import Scheme, parse
from ._stepper import Stepper, Trace

FIRST_WIDTH = 128
MOST_PARTS = 16


def _calls_on_a_smooth_problem(stepper: Stepper) -> int:
    problem = Nonlinear(stepper)
    return len(stepper.run(problem, 1.0, 0.5, stepper.array(problem.start())).calls)


def _trace(stepper: Stepper, may_grow: bool) -> Trace:
    """An iteration never has enough unit vectors, so a smooth problem says how many to give."""
    try:
        return Trace(stepper)
    except Error:
        raise
    except Exception as error:
        failure = error
    try:
        calls = _calls_on_a_smooth_problem(stepper)
    except LimitError:
        raise
    except Exception:
        raise failure from None
    if not isinstance(failure, OutOfUnitVectors):
        raise UnsuitedError(ITERATES.format(f"it raises {failure!r:.200} only on unit vectors")) from failure
    if calls < stepper.size // stepper.blocks:
        raise UnsuitedError(ITERATES.format(f"it makes {calls} calls of f on a smooth problem, more on unit vectors"))
    if not may_grow:
        raise LimitError(f"step makes {calls} calls of f, and size={stepper.size} has too few unit vectors for them")
    stepper.size = (calls + 1) * stepper.blocks
    try:
        return Trace(stepper)
    except OutOfUnitVectors:
        raise UnsuitedError(ITERATES.format("its calls of f grow with the size of y, or never end")) from None


def _trace_with_any_array(stepper: Stepper, may_grow: bool) -> Trace:
    try:
        return _trace(stepper, may_grow)
    except (UnsuitedError, LimitError):
        raise
    except Exception as error:
        if stepper.array is list:
            raise
        failure = error
    stepper.array = list
    try:
        return _trace(stepper, may_grow)
    except (UnsuitedError, LimitError):
        raise
    except Exception:
        raise failure from None


def _other_trace_on_lists(stepper: Stepper, trace: Trace) -> Trace | None:
    """y[:] copies a list but not an array, so a stepper that is written for lists may go wrong on arrays."""
    try:
        other = Trace(replace(stepper, array=list))
    except Exception:
        return None
    return other if other.step.stays_in_lists and not other.step.is_like(trace.step) else None


def probe(
    step: Callable[..., Any],
    parts: int = 1,
    *,
    cells: bool = False,
    name: str | None = None,
    array: Callable[[list[float]], Any] | None = None,
    size: int | None = None,
) -> Scheme:
    """The scheme that `step(f_1, …, f_parts, t, y, h)` carries out. It returns the new y, or changes y in place.

    Each f is called as f(t, y), and f.solve(t, g, r) gives the y with y = r + g f(t, y). The tableau is confirmed on
    a nonlinear problem: a stepper that clips, keeps state or iterates raises an UnsuitedError.

    cells   each part has its own cells: component i belongs to part min(i // (len(y) // parts) + 1, parts)
    array   makes the stepper's kind of vector from a list; by default NumPy's arrays, or else lists
    size    the length of y, if the stepper needs a fixed one"""
    if not callable(step):
        raise TypeError(f"probe() needs a function step(f, t, y, h), not {step!r:.60}")
    if not isinstance(parts, int) or not 1 <= parts <= MOST_PARTS:
        raise InputError(f"parts needs a whole number from 1 to {MOST_PARTS}, not {parts!r:.60}")
    blocks = parts if cells else 1
    if size is not None and (not isinstance(size, int) or size < len(KINDS) * blocks):
        raise InputError(f"size needs a whole number of at least {len(KINDS) * blocks}, not {size!r:.60}")
    stepper = Stepper(step, parts, blocks, size or FIRST_WIDTH * blocks, array or usual_array())
    trace = (_trace if array else _trace_with_any_array)(stepper, size is None)
    if idle := set(range(1, parts + 1)) - {call.part for call in trace.step.calls}:
        raise InputError(f"step never calls the f of part {min(idle)}")
    single = confirm(stepper, trace)
    if not array and stepper.array is not list and (other := _other_trace_on_lists(stepper, trace)):
        trace, single = other, confirm(replace(stepper, array=list), other)
        warn("step does one thing on lists and another on NumPy's arrays. This is for lists: choose with array=")
    return parse(trace.text(name or getattr(step, "__name__", "step").strip("<>"), single), "probe")
