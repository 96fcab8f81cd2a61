"""Exact schemes of high order, made by extrapolating a simple one."""

from fractions import Fraction
from math import prod
from typing import Any

Row = dict[int, Fraction]


def extrapolation_weights(steps: list[int], power: int) -> list[Fraction]:
    return [
        Fraction(prod(n**power for m in steps if m != n), prod(n**power - m**power for m in steps if m != n))
        for n in steps
    ]


def as_part(rows: list[Row], weights: Row) -> dict[str, Any]:
    def dense(row: Row) -> list[str]:
        return [str(row.get(j, 0)) for j in range(len(rows))]

    return {"A": [dense(row) for row in rows], "b": dense(weights)}


def extrapolated_midpoint(order: int) -> dict[str, Any]:
    steps = list(range(2, order + 1, 2))
    rows: list[Row] = [{}]
    weights: Row = {}
    for n, factor in zip(steps, extrapolation_weights(steps, 2)):
        before: Row = {}
        current: Row = {0: Fraction(1, n)}
        for _ in range(n - 1):
            rows.append(current)
            before, current = current, {**before, len(rows) - 1: Fraction(2, n)}
        weights.update({j: factor * value for j, value in current.items()})
    return {"name": f"midpoint-{order}", "parts": [as_part(rows, weights)], "claims": {"order": order}}


def extrapolated_os1(order: int) -> dict[str, Any]:
    steps = list(range(1, order + 1))
    slow: list[Row] = []
    fast: list[Row] = []
    weights: Row = {}
    for n, factor in zip(steps, extrapolation_weights(steps, 1)):
        done: Row = {}
        for _ in range(n):
            first, half = len(slow), Fraction(1, 2 * n)
            slow += [done, done]
            fast += [done, {**done, first: half}]
            done = {**done, first: half, first + 1: half}
        weights.update({j: factor * value for j, value in done.items()})
    parts = [as_part(slow, weights), as_part(fast, weights)]
    return {"name": f"os1-{order}", "parts": parts, "claims": {"order": order}}
