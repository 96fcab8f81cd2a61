"""Steppers for timing the probe."""

import contextlib
import io
from typing import Any, Callable

from prk._recorder import Recorder


def subcycled_rk4(f: Any, t: float, y: Any, h: float, calls: int) -> Any:
    h /= calls // 4
    for time in (t + n * h for n in range(calls // 4)):
        k = [f(time, y)]
        for c in 0.5, 0.5, 1:
            k.append(f(time + c * h, y + c * h * k[-1]))
        y = y + h * (k[0] + 2 * k[1] + 2 * k[2] + k[3]) / 6
    return y


def chebyshev(f: Any, t: float, y: Any, h: float, calls: int) -> Any:
    """The stabilised method of order 1, whose rows are full."""
    h /= calls**2
    old, y = y, y + h * f(t, y)
    for j in range(1, calls):
        old, y = y, 2 * y - old + 2 * h * f(t + j * j * h, y)
    return y


def trace_of(stepper: Callable[..., Any], calls: int) -> str:
    recorder = Recorder(calls + 1)
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        t, h, y = recorder.start()
        recorder.record("result", stepper(lambda t, y: recorder.f(1, t, y), t, y, h, calls))
    return printed.getvalue()


def scipy_dop853() -> Callable[..., Any]:
    from scipy.integrate import solve_ivp

    return lambda f, t, y, h: solve_ivp(f, (t, t + h), y, "DOP853", first_step=h, atol=1e3).y[:, -1]
