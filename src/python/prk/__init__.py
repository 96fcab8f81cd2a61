"""Checks partitioned, additive and multirate Runge-Kutta schemes, through libprk.

>>> prk.check([[0, 0], [1, 0]], [0.5, 0.5]).order
2

Each function is a command of prk, and its keywords are that command's flags. help(prk.Scheme) lists the ways to
give a scheme. prk.probe finds the scheme of a stepper by running it.
"""

from ._analyses import check, conditions, poly, report, run, stability, wnorm
from ._library import Error, InputError, LimitError, SchemeWarning, UnsuitedError
from ._library import get_text as _get_text
from ._probe import probe
from ._results import Result, Verdict
from ._scheme import Scheme, build, catalogue, parse, schemes

__version__ = _get_text("version")
__all__ = [
    "Error",
    "InputError",
    "LimitError",
    "Result",
    "Scheme",
    "SchemeWarning",
    "UnsuitedError",
    "Verdict",
    "build",
    "catalogue",
    "check",
    "conditions",
    "parse",
    "poly",
    "probe",
    "report",
    "run",
    "schemes",
    "stability",
    "wnorm",
]
