"""The stable Courant number, as one would first write it in NumPy, for a row of prk's `limits`."""

from fractions import Fraction
from typing import Any

import numpy as np

Array = Any


def operator(row: dict[str, Any]) -> tuple[Array, Array, Array]:
    """Z = volume + spread @ flux, with one row of `flux` for each cell's right face."""
    eye = np.eye(row["m"])
    if row["stencil"]:
        terms = [term.split(":") for term in row["stencil"].split(",")]
        flux = sum(float(Fraction(weight)) * np.roll(eye, int(d), axis=1) for d, weight in terms)
        return 0 * eye, np.roll(eye, 1, axis=0) - eye, flux
    i = np.arange(int(row["operator"][2]) + 1)[:, None]
    volume = (2 * i + 1) * 2 * ((i.T < i) & ((i + i.T) % 2 == 1))
    spread: Array = np.kron(np.roll(eye, 1, axis=0), (2 * i + 1) * (-1) ** i) - np.kron(eye, 2 * i + 1)
    return np.kron(eye, volume), spread, np.kron(eye, np.ones(len(i)))


def split(row: dict[str, Any]) -> tuple[Array, Array]:
    """Each part's matrix at ν = 1, for the stages and for the result."""
    m, parts = row["m"], len(row["rates"])
    x = np.arange(1, m + 1) / m - 0.5
    level = sum(((-(0.5**k) < x) & (x <= 0.5**k) for k in range(2, parts + 1)), np.zeros(m, int))
    owner = np.max([np.roll(level, d) for d in range(-row["buffer"], row["buffer"] + 1)], axis=0)
    face = np.maximum(owner, np.roll(owner, -1))
    volume, spread, flux = operator(row)
    rate, cell = (np.repeat(values, len(volume) // m)[:, None] for values in (np.array(row["rates"])[level], owner))
    by_cells = np.array([rate * (cell == k) * (volume + spread @ flux) for k in range(parts)])
    by_fluxes = np.array([rate * ((cell == k) * volume + spread * (face == k) @ flux) for k in range(parts)])
    return by_fluxes if row["split"] == "flux" else by_cells, by_cells if row["split"] == "cell" else by_fluxes


def grows(A: Array, b: Array, stages: Array, result: Array) -> bool:
    eye = np.eye(stages.shape[1])
    Y = np.zeros((b.shape[1], *eye.shape))
    for i in range(len(Y)):
        Y[i] = eye + (stages @ np.tensordot(A[:, i, :i], Y[:i], 1)).sum(axis=0)
    return bool(np.abs(np.linalg.eigvals(eye + (result @ np.tensordot(b, Y, 1)).sum(axis=0))).max() > 1 + 1e-9)


def stable_nu(A: Array, b: Array, row: dict[str, Any]) -> float:
    """prk's grid up to the parts' limit, which is taken from prk, and then bisection."""
    stages, result = split(row)
    cap, count = row["parts_limit"] * (1 - 1e-6), 96 if "central" in row["operator"] else 24
    high = next((nu for nu in np.linspace(0, cap, count + 1)[1:] if grows(A, b, nu * stages, nu * result)), None)
    if high is None:
        return float(cap)
    low = high - cap / count
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (low, middle) if grows(A, b, middle * stages, middle * result) else (middle, high)
    return float(low)
