"""One function for each of the command's analyses."""

from __future__ import annotations

import os
from ctypes import byref, c_bool, c_int
from typing import Any

from ._library import NULL, Handle, call, get, make, pointers, warn
from ._results import Experiment, Plottable, Result, Verdict
from ._scheme import open_all


def _analyse(function: str, kind: str, tableaux: list[Handle], options: Handle) -> Handle:
    return Handle(kind, make(function, tableaux[0] if tableaux else NULL, options), [*tableaux, options])


def check(A: Any, b: Any = None, bhat: Any = None, **options: Any) -> Verdict:
    """The order, consistency, conservation and any typo, for anything that `Scheme` takes.

    Options: expect, strict, tol, rates, max_order, verbose, all, failing."""
    tableaux, own = open_all("check", "expect strict tol rates max_order verbose all failing", options, (A, b, bhat))
    return Verdict(_analyse("check", "verdict", tableaux, own), own, bool(options.get("strict")))


def poly(A: Any, b: Any = None, bhat: Any = None, **options: Any) -> Result:
    """The error polynomials r_j, R and d_{j,k}. Options: j, degree, tol."""
    tableaux, own = open_all("poly", "j degree tol", options, (A, b, bhat))
    return Result("polynomials", _analyse("poly", "polynomials", tableaux, own), own)


def wnorm(A: Any, b: Any = None, bhat: Any = None, **options: Any) -> Plottable:
    """‖W‖∞ against m and ν.

    Options: operator, stencil, m, nu, exact, precision, versus, rates, tol, verbose, keep_script."""
    known = "operator stencil m nu exact precision versus rates tol verbose keep_script"
    tableaux, own = open_all("wnorm", known, options, (A, b, bhat))
    return Plottable("norms", _analyse("wnorm", "norms", tableaux, own), own)


def stability(A: Any, b: Any = None, bhat: Any = None, **options: Any) -> Plottable:
    """The stable step, and the stability functions, intervals and regions.

    Options: operator, stencil, split, buffer, matrices, m, nu, steps, rates, tol, verbose, keep_script. A stencil
    may be a dict of offsets and weights. `matrices` has a path, an array or a sparse matrix for each part."""
    known = "operator stencil split buffer matrices m nu steps rates tol verbose keep_script"
    tableaux, own = open_all("stability", known, options, (A, b, bhat))
    return Plottable("stability", _analyse("stability_analyse", "stability", tableaux, own), own)


def conditions(A: Any = None, b: Any = None, bhat: Any = None, **options: Any) -> Result:
    """The order conditions in a scheme's unknowns, or in general. Options: order, parts, consistent, conservative."""
    sources = [] if A is None else [(A, b, bhat)]
    tableaux, own = open_all("conditions", "order parts consistent conservative", options, *sources)
    return Result("conditions", _analyse("conditions_derive", "conditions", tableaux, own), own)


def run(problem: str, source: Any, *others: Any, **options: Any) -> Experiment:
    """Runs "advection", "smooth-burgers", "burgers" or "rotation". Each scheme is one argument, such as (A, b).

    Options: split, flux, m, nu, time, epsilon, refine, work, kernels, tol, threads, keep_script."""
    known = "split flux m nu time epsilon refine work kernels tol threads keep_script"
    tableaux, own = open_all("run", known, options, *[(item,) for item in (source, *others)])
    experiment = Handle("experiment", make("run", problem, *pointers(tableaux), own), [*tableaux, own])
    return Experiment("experiment", experiment, own)


def report(path: str | os.PathLike[str], source: Any, *others: Any, **options: Any) -> bool | None:
    """Writes all analyses as one .html, .md or .tex document. Returns whether the claims hold, or None if that
    was not decided. Options: expect, tol, rates, operator, stencil, inner, max_order, threads, keep_script."""
    known = "expect tol rates operator stencil inner max_order threads keep_script"
    tableaux, own = open_all("report", known, options, *[(item,) for item in (source, *others)])
    claims_hold = c_int()
    call("report", path, *pointers(tableaux), byref(claims_hold), own)
    if not get("can_plot", c_bool):
        warn("the figures were left out: install gnuplot")
    return None if claims_hold.value < 0 else bool(claims_hold.value)
