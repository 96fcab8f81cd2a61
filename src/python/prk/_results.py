"""Results: the command's JSON, with its text and figures at hand."""

from __future__ import annotations

import html
import importlib
import json
import math
import os
import sys
import tempfile
import urllib.parse
from ctypes import c_int
from decimal import Decimal
from pathlib import Path
from typing import Any, Dict

from ._library import Error, Handle, InputError, call, make, pointers, take_text

# In the order of prk_format.
FORMATS = ["text", "markdown", "html", "latex", "json", "csv", "sympy", "mathematica"]
# A notebook's own style centres tables, and has headings the size of a title.
STYLE = (
    ".prk h1{font-size:1.2em}.prk h2{font-size:1.1em}.prk .wide table{margin-left:0;table-layout:auto}"
    ".prk .wide td,.prk .wide th{text-align:left;vertical-align:top;padding:.1em .6em}.prk .wide .r{text-align:right}"
    ".prk .bad{color:#d9362b;font-weight:600}.prk .remark{font-size:.9em;opacity:.75}"
)


class Record(Dict[str, Any]):
    """A JSON object whose keys are attributes too."""

    def __init__(self, members: Any = ()) -> None:
        super().__init__(members)
        vars(self).update(self)  # so a key such as `values` wins over dict's method

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no key '{name}'; the keys are {', '.join(self)}")


class Copy(Record):
    """A result that was pickled or copied keeps its keys, its text and its truth, but not the library's object."""

    def __init__(self, members: Any, text: str, truth: bool) -> None:
        super().__init__(members)
        self._text, self._truth = text, truth

    def __repr__(self) -> str:
        return self._text

    def __bool__(self) -> bool:
        return self._truth


def _number(text: str) -> float | Decimal:
    """A residual of 1e-400 must not read as 0."""
    value, exact = float(text), Decimal(text)
    return value if math.isfinite(value) and (value or not exact) else exact


class Result(Record):
    """Has the command's JSON keys as attributes, prints as the command does, and shows as HTML in a notebook."""

    def __init__(self, kind: str, handle: Handle, options: Handle) -> None:
        self._kind, self._handle, self._options = kind, handle, options
        super().__init__(self._members())

    def _records(self) -> list[Record]:
        lines = self.write("json").rstrip("\n").split("\n")
        return [json.loads(line, object_pairs_hook=Record, parse_float=_number) for line in lines]

    def _members(self) -> Record:
        return self._records()[0]

    def write(self, format: str = "text") -> str:
        """As "text", "markdown", "html", "latex" or "json", and in the other forms that the command has."""
        if format not in FORMATS:
            raise InputError(f"there is no format {format!r}; choose {', '.join(FORMATS)}")
        return take_text(make(f"{self._kind}_write", self._handle, c_int(FORMATS.index(format)), self._options))

    def __repr__(self) -> str:
        return self.write().rstrip("\n")

    def _repr_html_(self) -> str:
        return f'<div class="prk"><style>{STYLE}</style>{self.write("html")}</div>'

    def __reduce__(self) -> tuple[Any, ...]:
        return Copy, (dict(self), repr(self), bool(self))


class Verdict(Result):
    """True if all its claims hold and, where `strict` was asked for, it has no warning."""

    def __init__(self, handle: Handle, options: Handle, strict: bool) -> None:
        super().__init__("verdict", handle, options)
        self._strict = strict

    def __bool__(self) -> bool:
        return self.claims_hold is True and not (self._strict and self.warnings)


class Figure:
    """An SVG image, which a notebook shows."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<a figure: a notebook shows it, and plot(path) writes it>"


class Plottable(Result):
    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure | None:
        """Draws the command's figure as .svg, .pdf or .png, with gnuplot.

        Without a path, a notebook shows the figure. Elsewhere it is returned."""
        if path is not None:
            shown = pointers([self._handle]) if self._kind == "norms" else (self._handle,)
            call(f"{self._kind}_plot", path, *shown, self._options)
            return None
        shell = sys.modules.get("IPython")
        if shell is None or shell.get_ipython() is None:
            return self._figure()
        importlib.import_module("IPython.display").display(self._figure())
        return None

    def _figure(self) -> Figure:
        with tempfile.TemporaryDirectory() as folder:
            self.plot(Path(folder, "figure.svg"))
            return Figure(Path(folder, "figure.svg").read_text(encoding="utf-8"))

    def _repr_html_(self) -> str:
        # As an image, so that the ids inside one figure do not clash with another's.
        try:
            source = urllib.parse.quote(self._figure().svg)
            figure = f'<img alt="The figure" style="max-width:100%" src="data:image/svg+xml,{source}">'
        except Error as error:
            figure = f"<p>There is no figure: {html.escape(str(error))}</p>"
        return super()._repr_html_() + figure


class Experiment(Plottable):
    """With several schemes, its one key `schemes` lists their results."""

    def _members(self) -> Record:
        records = self._records()
        return records[0] if len(records) == 1 else Record({"schemes": records})

    def profiles(self) -> str:
        """The final solutions and their errors, as CSV."""
        return take_text(make("experiment_write_profiles", self._handle))
