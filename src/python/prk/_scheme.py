"""Schemes: read, built and written."""

from __future__ import annotations

import html
import json
import operator
import os
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_void_p
from typing import Any

from ._arrays import describe
from ._entries import Spelling
from ._library import NULL, Array, Error, Handle, InputError, each, get, get_text, make, take_text, warn
from ._options import READING, make_options, require_known


def _parse(text: bytes, label: str, options: dict[str, Any]) -> Handle:
    return Handle("tableau", make("tableau_parse", c_char_p(text), c_size_t(len(text)), label, make_options(options)))


class Scheme:
    """A scheme that libprk holds. `Scheme(...)` and every analysis take any of these:

    A, b, bhat=None       one part; or all parts, if A has three dimensions
    A, B, type="2n"       a low-storage form; likewise alpha, beta, type="shu-osher"
    [(A1, b1), (A2, b2)]  any number of parts, each perhaps with its bhat
    a str or a path       a file or a catalogue name
    a dict                as in prk's JSON, for any family
    an object             with A and b, such as a NodePy method

    `c` gives the times that a solver uses. Options: set, scheme, arrays, type, apart, encoding.
    """

    _handle: Handle

    def __init__(
        self, A: Any, b: Any = None, bhat: Any = None, *, c: Any = None, name: str | None = None, **options: Any
    ) -> None:
        require_known(options, READING, "Scheme")
        if not isinstance(A, (str, os.PathLike, Scheme)):
            spelling = Spelling()
            scheme = describe(spelling, A, b, bhat, c, options.get("type"))
            scheme["name"] = name or scheme.get("name")
            options.update(generated=True, float_bits=spelling.float_bits)
            self._handle = _parse(json.dumps(scheme).encode(), "arrays", options)
        elif any(value is not None for value in (b, bhat, c, name)):
            raise TypeError("b, bhat, c and name go with arrays, not with a file, a name or a Scheme")
        elif not isinstance(A, Scheme):
            self._handle = Handle("tableau", make("tableau_open", A, make_options(options)))
        elif options:
            raise TypeError(f"'{next(iter(options))}' applies to reading a scheme: pass it where this one was made")
        else:
            self._handle = A._handle
            return
        self._warn()

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a Scheme cannot be pickled or copied; pass on its convert('prk'), and prk.parse that")

    @classmethod
    def _of(cls, handle: Handle) -> Scheme:
        scheme = cls.__new__(cls)
        scheme._handle = handle
        return scheme

    def _warn(self) -> Scheme:
        warn(get_text("tableau_warnings", self._handle))
        return self

    @property
    def name(self) -> str:
        return get_text("tableau_name", self._handle)

    @property
    def type(self) -> str:
        return get_text("tableau_type", self._handle)

    @property
    def parts(self) -> int:
        return int(get("tableau_parts", c_int, self._handle))

    @property
    def stages(self) -> int:
        return int(get("tableau_stages", c_int, self._handle))

    def array(self, name: str, part: int = 1, *, exact: bool = False) -> list[Any]:
        """An array such as "A", "b", "beta" or "W0": correctly rounded floats or, if `exact`, strings. The "c" of
        a tableau or a storage form holds the sums of the tableau's rows."""
        # ctypes would keep only the low bits of a large number.
        exists = 1 <= operator.index(part) <= self.parts
        found = exists and get("tableau_find_array", POINTER(Array), self._handle, name, c_int(part))
        if not found:
            raise InputError(f"{self.name} has no array '{name}' in part {part}")
        array = found.contents
        count, columns = array.rows * array.columns, array.columns
        entries: list[Any] = [text.decode() for text in array.texts[:count]] if exact else array.values[:count]
        is_matrix = array.rows > 1 or name in ("alpha", "beta") or (name == "A" and self.type != "2n")
        return [entries[start : start + columns] for start in range(0, count, columns)] if is_matrix else entries

    def convert(self, to: str, *, digits: int | None = None, double: bool = False, to_type: str | None = None) -> str:
        """As "prk", "json", "latex", "csv", "c", "python", "julia" or "matlab". With to_type="runge-kutta", a
        storage form is written as its Butcher tableau."""
        options = make_options({"digits": digits, "double": double, "to_type": to_type})
        text = take_text(make("tableau_convert", self._handle, to, options))
        warn(take_text(c_void_p(get("tableau_convert_warnings", c_void_p, self._handle, options))))
        return text

    def __repr__(self) -> str:
        try:
            return take_text(make("tableau_convert", self._handle, "prk", NULL)).rstrip("\n")
        except Error:  # it has no one tableau until M is set
            return f"<{self.type} scheme {self.name}>"

    def _repr_html_(self) -> str:
        return f'<pre style="white-space:pre;overflow-x:auto">{html.escape(repr(self))}</pre>'


def parse(text: str | bytes, label: str = "text", **options: Any) -> Scheme:
    """A scheme from text in any of prk's formats. `label` stands for the file's name, with its extension."""
    require_known(options, READING, "parse")
    content = text.encode() if isinstance(text, str) else bytes(memoryview(text))
    return Scheme._of(_parse(content, label, options))._warn()


def schemes(file: str | os.PathLike[str], **options: Any) -> list[Scheme]:
    """All the schemes in a file, such as a solver's source or a manuscript."""
    require_known(options, READING, "schemes")
    owner = Handle("tableau_list", make("tableau_list_open", file, make_options(options)))
    found = [Scheme._of(Handle(None, c_void_p(item), [owner])) for item in each("tableau_list_at", c_void_p, owner)]
    found[0]._warn()  # they share the file's warnings
    return found


def catalogue() -> list[str]:
    """The names of the schemes that come with prk."""
    return [name.decode() for name in each("catalogue_name", c_char_p)]


def open_all(
    function: str, known: str, options: dict[str, Any], *sources: tuple[Any, ...]
) -> tuple[list[Handle], Handle]:
    """A tableau for each source, and the options that do not belong to reading them."""
    names = [*READING, "c", "name"]
    require_known(options, [*known.split(), *names], function)
    reading = {name: value for name, value in options.items() if name in names and value is not None}
    own = make_options({name: value for name, value in options.items() if name not in names})
    return [Scheme(*source, **reading)._handle for source in sources], own


def build(kind: str, A: Any, b: Any = None, bhat: Any = None, *, inner: Any = None, **options: Any) -> Scheme:
    """A multirate scheme of the kind "subcycle", "conservative" or "mis" from a base method, or "mri" from an
    infinitesimal table and the scheme `inner`. Options: rates, tol."""
    (base,), own = open_all("build", "rates tol", options, (A, b, bhat))
    if inner is None:
        built = make("tableau_build", kind, base, own)
    elif kind == "mri":
        built = make("tableau_build_mri", base, Scheme(inner)._handle, own)
    else:
        raise InputError(f"inner applies to mri only, not to {kind}")
    return Scheme._of(Handle("tableau", built))._warn()
