"""A scheme from the ways in which Python programs hold one, in the shape of prk's JSON."""

from __future__ import annotations

from typing import Any, Mapping

from ._entries import Spelling, depth_of, items_of
from ._library import InputError

# These mark methods that have an A and a b, but are no Runge-Kutta methods.
FOREIGN_ARRAYS = {"theta": "a two-step method", "At": "a downwind method"}


def _square(rows: Any) -> Any:
    """Fills up a staircase. Any other short row is left for libprk to refuse."""
    if isinstance(rows, list) and all(isinstance(row, list) for row in rows):
        if {len(row) - index for index, row in enumerate(rows)} in ({0}, {1}):
            return [row + [0] * (len(rows) - len(row)) for row in rows]
    return rows


def _flat(vector: Any, name: str) -> Any:
    """A matrix of one row or one column is a vector."""
    if depth_of(vector) == 2 and all(isinstance(row, list) for row in vector):
        if len(vector) == 1 or all(len(row) == 1 for row in vector):
            vector = [entry for row in vector for entry in row]
    if not isinstance(vector, list) or any(isinstance(entry, list) for entry in vector):
        raise InputError(f"{name} must be one row or one column of numbers")
    return vector


def _tidy(arrays: dict[str, Any], label: str = "") -> dict[str, Any]:
    """Gives the arrays of one part, or of a family's table, the shapes that JSON has."""
    vectors = ("A", "B", "c") if "B" in arrays else ("b", "bhat", "c")
    tidy = {name: _flat(arrays[name], label + name) for name in vectors if arrays.get(name) is not None}
    return {**arrays, **({"A": _square(arrays["A"])} if "A" in arrays else {}), **tidy}


def _part(spelling: Spelling, arrays: Mapping[str, Any], label: str = "") -> dict[str, Any]:
    spelt = {name: spelling.spell(array, label + name) for name, array in arrays.items() if array is not None}
    return _tidy(spelt, label)


def _from_dict(spelling: Spelling, source: Mapping[str, Any]) -> dict[str, Any]:
    scheme: dict[str, Any] = spelling.spell(source, "")
    for key, kind in {"parts": list, "unknowns": list, "constants": dict}.items():
        if not isinstance(scheme.get(key) or kind(), kind):
            raise InputError(f"'{key}' must be a {kind.__name__}")
    for number, part in enumerate(scheme.get("parts") or (), 1):
        if isinstance(part, dict):
            part.update(_tidy(part, f"part {number}: "))
    return scheme if depth_of(scheme.get("A")) > 2 else _tidy(scheme)  # GARK has blocks, and a b for each


def _from_method(spelling: Spelling, method: Any) -> dict[str, Any]:
    for attribute, kind in FOREIGN_ARRAYS.items():
        if hasattr(method, attribute):
            raise InputError(f"this {type(method).__name__} has '{attribute}', so it is {kind}, which prk cannot take")
    part = _part(spelling, {name: getattr(method, name, None) for name in ("A", "b", "bhat", "c")})
    if getattr(method, "b_dense", None) is not None:
        rows = spelling.spell(method.b_dense, "b_dense")
        part["dense"] = [" + ".join(f"({entry})*theta^{power}" for power, entry in enumerate(row)) for row in rows]
    return {"name": getattr(method, "name", None), "parts": [part]}


def _from_list(spelling: Spelling, source: Any) -> list[dict[str, Any]]:
    """For (A, b) or a list of them, perhaps with bhat."""
    parts = items_of(source)
    if parts is None:
        raise TypeError(f"prk cannot make a scheme of {type(source).__name__}; see help(prk.Scheme)")
    if parts and (isinstance(parts[0], str) or hasattr(parts[0], "b") or hasattr(parts[0], "stages")):
        raise InputError("a list holds the parts of one scheme, each as (A, b); give several schemes one by one")
    if depth_of(parts) < 3:
        raise InputError("b is missing: give A and b, or a list of (A, b) with one for each part")
    parts = [source] if depth_of(parts) == 3 else parts
    spelt = []
    for number, part in enumerate(parts, 1):
        arrays = items_of(part) or []
        if len(arrays) not in (2, 3) or depth_of(arrays[0]) != 2:
            raise InputError(f"part {number} must be (A, b) or (A, b, bhat)")
        spelt.append(_part(spelling, dict(zip(("A", "b", "bhat"), arrays)), f"part {number}: "))
    return spelt


def _from_stacks(spelling: Spelling, arrays: Mapping[str, Any]) -> list[dict[str, Any]]:
    """For A[k], b[k] and bhat[k] of each part k."""
    stacks = {name: spelling.spell(array, name) for name, array in arrays.items() if array is not None}
    for name, stack in stacks.items():
        if depth_of(stack) < 2 or len(stack) != len(stacks["A"]):
            raise InputError(f"A has {len(stacks['A'])} parts, so {name} needs as many rows")
    return [_part(spelling, dict(zip(stacks, part))) for part in zip(*stacks.values())]


def _from_form(spelling: Spelling, form: str, first: Any, second: Any) -> dict[str, Any]:
    """For A and B, or alpha and beta, where a beta of three dimensions has one matrix for each part."""
    if form.lower() == "2n":
        return _tidy({"type": form, "A": spelling.spell(first, "A"), "B": spelling.spell(second, "B")})
    beta = spelling.spell(second, "beta")
    betas = {"parts": [{"beta": part} for part in beta]} if depth_of(beta) > 2 else {"beta": beta}
    return {"type": form, "alpha": spelling.spell(first, "alpha"), **betas}


def describe(spelling: Spelling, source: Any, b: Any, bhat: Any, c: Any, form: Any) -> dict[str, Any]:
    scheme: dict[str, Any]
    if form is not None and not isinstance(source, Mapping):
        if b is None or bhat is not None:
            raise InputError("a form needs two arrays: A and B for the type 2n, or alpha and beta for shu-osher")
        scheme = _from_form(spelling, str(form), source, b)
    elif b is not None:
        arrays = {"A": source, "b": b, "bhat": bhat}
        scheme = {"parts": _from_stacks(spelling, arrays) if depth_of(source) > 2 else [_part(spelling, arrays)]}
    elif bhat is not None:
        raise InputError("bhat needs A and b beside it")
    elif isinstance(source, Mapping):
        scheme = _from_dict(spelling, source)
    elif hasattr(source, "A") and hasattr(source, "b"):
        scheme = _from_method(spelling, source)
    else:
        scheme = {"parts": _from_list(spelling, source)}
    if c is not None:
        scheme["c"] = _flat(spelling.spell(c, "c"), "c")
    # In a multirate GARK scheme and in dense output, these have their own meaning.
    reserved = {"l", "M"} if scheme.get("type") == "mrgark" else {"theta"} if _has_dense(scheme) else set()
    if unknowns := spelling.unknowns - reserved - set(scheme.get("constants") or ()):
        scheme["unknowns"] = sorted(unknowns | set(scheme.get("unknowns") or ()))
    return scheme


def _has_dense(scheme: Mapping[str, Any]) -> bool:
    return any(isinstance(part, dict) and part.get("dense") for part in [scheme, *(scheme.get("parts") or ())])
