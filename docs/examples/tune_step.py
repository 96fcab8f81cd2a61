"""Tunes the free entry of a three-stage, second-order method for the largest stable Courant number."""

from scipy.optimize import minimize_scalar

import prk


def tableau(entry: float) -> tuple[list[list[float]], list[float]]:
    """Any entry keeps order 2, and gives R(z) = 1 + z + z²/2 + entry z³/2."""
    return [[0, 0, 0], [entry, 0, 0], [0, 0.5, 0]], [0, 0, 1]


def stable_nu(entry: float) -> float:
    result = prk.stability(*tableau(entry), operator="upwind3")
    return float(result.limits[0]["stable_nu"])


best = minimize_scalar(lambda entry: -stable_nu(entry), bounds=(0.1, 0.6), method="bounded")
print(f"entry 1/3, third order on linear problems: ν = {stable_nu(1 / 3):.3f}")
print(f"entry {best.x:.3f}: ν = {-best.fun:.3f}")
print(f"order {prk.check(*tableau(best.x)).order}")
