"""The experiments and a dense W, as one would first write them in NumPy."""

from fractions import Fraction
from math import ceil, pi
from typing import Any, Callable

import numpy as np

Array = Any
EPSILON = 1e-12


def arrays_of(scheme: dict[str, Any]) -> tuple[Array, Array]:
    def row(entries: list[str]) -> list[float]:
        return [float(Fraction(entry)) for entry in entries]

    parts = scheme["parts"]
    return np.array([[row(r) for r in p["A"]] for p in parts]), np.array([row(p["b"]) for p in parts])


def dense_norm(A: Array, b: Array, q: int, m: int, nu: float) -> float:
    cell = np.arange(1, m + 1)
    fast = (4 * cell > m) & (4 * cell <= 3 * m)
    masks = [~fast, fast]
    Z = nu * np.where(fast, 2, 1)[:, None] * (np.eye(m, k=-1) - np.eye(m))
    Zk = [mask[:, None] * Z for mask in masks]
    s, eye, c = b.shape[1], np.eye(m), A[1].sum(axis=1)
    r: dict[int, Array] = {}
    for j in reversed(range(s)):
        r[j] = sum((b[k, j] * eye + sum(A[k, i, j] * r[i] for i in range(j + 1, s))) @ Zk[k] for k in (0, 1))
    D = np.zeros((m, m))
    for k in (0, 1):
        v = c ** (q + 1) - (q + 1) * A[k] @ c**q
        D += ((1 - (q + 1) * b[k] @ c**q) * eye + sum(v[j] * r[j] for j in range(s))) * masks[k]
    return float(np.abs(np.linalg.solve(sum(r.values()), D)).sum(axis=1).max())


def weno5(a: Array, b: Array, c: Array, d: Array, e: Array) -> Array:
    """The value at the downwind face of cell c."""
    w0 = 0.1 / (EPSILON + 13 / 12 * (a - 2 * b + c) ** 2 + (a - 4 * b + 3 * c) ** 2 / 4) ** 2
    w1 = 0.6 / (EPSILON + 13 / 12 * (b - 2 * c + d) ** 2 + (b - d) ** 2 / 4) ** 2
    w2 = 0.3 / (EPSILON + 13 / 12 * (c - 2 * d + e) ** 2 + (3 * c - 4 * d + e) ** 2 / 4) ** 2
    total = w0 * (2 * a - 7 * b + 11 * c) + w1 * (-b + 5 * c + 2 * d) + w2 * (2 * c + 5 * d - e)
    return total / (6 * (w0 + w1 + w2))


def integrate(
    A: Array, b: Array, masks: list[Array], F: Callable[[float, Array], Array], u: Array, T: float, steps: int
) -> Array:
    """One evaluation of F on the whole grid serves all the parts at a stage."""
    dt, c = T / steps, A[-1].sum(axis=1)
    rows = np.concatenate([A, b[:, None, :]], axis=1)
    s = len(c)
    factors = [[dt * sum(rows[k, i, j] * mask for k, mask in enumerate(masks)) for j in range(i)] for i in range(s + 1)]
    for n in range(steps):
        slopes: list[Array] = []
        for i in range(s + 1):
            v = u + sum(factors[i][j] * slopes[j] for j in range(i) if rows[:, i, j].any())
            if i < s:
                slopes.append(F((n + c[i]) * dt, v))
        u = v
    return u


def advection_error(A: Array, b: Array, m: int) -> float:
    x = (np.arange(m) + 0.5) / m
    fast = (abs(x - 0.25) <= 0.125) | (abs(x - 0.75) <= 0.125)

    def F(_: float, u: Array) -> Array:
        flux = weno5(*(np.roll(u, shift) for shift in (2, 1, 0, -1, -2)))
        return (np.roll(flux, 1) - flux) * m

    u = integrate(A, b, [~fast, fast], F, np.sin(pi * x) ** 2, 1, 2 * m)
    return float(abs(u - np.sin(pi * (x - 1)) ** 2).max())


def upwind_difference(f: Array, speed: Array) -> Array:
    """Along the first axis, which has three ghost layers at each end."""
    n = len(f) - 5
    left = weno5(*(f[i : i + n] for i in range(5)))
    right = weno5(*(f[i : i + n] for i in range(5, 0, -1)))
    return np.diff(np.where(speed >= 0, left, right), axis=0)


def rotation_error(A: Array, b: Array, m: int, nu: float) -> float:
    line = (np.arange(-3, m + 3) + 0.5) / m
    x, y, inner = line[:, None], line[None, :], slice(3, -3)
    speed = 2 * pi * (line[inner] - 0.5)
    half_cells = abs(2 * np.arange(m) + 1 - m)
    slow = 3 * (half_cells[:, None] + half_cells[None, :]) <= 2 * m

    def exact(t: float) -> Array:
        return np.exp(-10 * ((x - 0.5 + np.sin(2 * pi * t) / 4) ** 2 + (y - 0.5 + np.cos(2 * pi * t) / 4) ** 2))

    def F(t: float, u: Array) -> Array:
        padded = exact(t)
        padded[inner, inner] = u
        along = upwind_difference(speed * padded[:, inner], speed)
        return -m * (along + upwind_difference(-speed * padded[inner].T, -speed).T)

    start, steps = exact(0)[inner, inner], ceil(2 * pi * m / (3 * nu))
    rk4 = np.array([np.diag([0.5, 0.5, 1], -1)]), np.array([[1, 2, 2, 1]]) / 6
    heun = np.array([np.diag([1.0], -1)]), np.array([[0.5, 0.5]])
    fine = integrate(*rk4, [1], F, start, 1 / 3, 10 * m)
    # prk also runs the trapezoidal half steps, for comparison.
    integrate(*heun, [1], F, start, 1 / 3, 2 * steps)
    return float(abs(integrate(A, b, [slow, ~slow], F, start, 1 / 3, steps) - fine).max())
