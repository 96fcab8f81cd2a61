"""libprk through ctypes: where it is, how it is called, and who owns what it returns."""

from __future__ import annotations

import ctypes
import os
import sys
import warnings
import weakref
from ctypes import POINTER, Structure, byref, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any, Iterator, Sequence


class Error(Exception):
    """What libprk refuses, with its message."""


class InputError(Error, ValueError):
    """A scheme or an option is wrong."""


class UnsuitedError(Error):
    """The question does not apply to this scheme."""


class LimitError(Error):
    """A stated limit was reached."""


class SchemeWarning(UserWarning):
    """What prk had to assume or pass over, or what a new scheme or an export loses."""


class _Failure(Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 1024)]


class Array(Structure):
    _fields_ = [
        ("name", c_char_p),
        ("part", c_int),
        ("rows", c_int),
        ("columns", c_int),
        ("values", POINTER(c_double)),
        ("texts", POINTER(c_char_p)),
    ]


def _load() -> ctypes.CDLL:
    name = "libprk.1.dylib" if sys.platform == "darwin" else "libprk.so.1"
    package = Path(__file__).resolve().parent
    installed, built = package / "libprk", package.parent.parent.parent / "build" / name
    found = [str(path) for path in (installed, built) if path.exists()]
    path = os.environ.get("PRK_LIBRARY") or (found[0] if found else name)
    try:
        return ctypes.CDLL(path)
    except OSError as error:
        raise ImportError(f"prk cannot load libprk ({error}). Run 'make install', or set PRK_LIBRARY.") from None


_LIBPRK = _load()
NULL = c_void_p()


def _argument(value: Any) -> Any:
    """ctypes would pass a stray number or None as a pointer, so all but text must have its C type."""
    if isinstance(value, Handle):
        return value.pointer
    if isinstance(value, (c_void_p, c_char_p, c_int, c_size_t, ctypes.Array, type(byref(NULL)))):
        return value
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"prk needs a string here, not {value!r:.60}")
    text = os.fsdecode(value)
    if "\0" in text:
        raise InputError(f"{text!r} holds a NUL character")
    return text.encode("utf-8", "surrogateescape")


def get(function: str, returns: Any, *arguments: Any) -> Any:
    """Calls prk_FUNCTION. Indexing gives a function of our own, so threads do not share its type."""
    entry = _LIBPRK[f"prk_{function}"]
    entry.restype = returns
    return entry(*map(_argument, arguments))


def get_text(function: str, *arguments: Any) -> str:
    """For text that the library keeps. NULL is empty."""
    return bytes(get(function, c_char_p, *arguments) or b"").decode("utf-8", "replace")


def each(function: str, returns: Any, *arguments: Any) -> Iterator[Any]:
    """The items of a getter that takes an index, and gives NULL past the last."""
    index = 0
    while item := get(function, returns, *arguments, c_size_t(index)):
        yield item
        index += 1


def call(function: str, *arguments: Any) -> None:
    """For a function that returns a status, and takes a prk_error last."""
    failure = _Failure()
    status = get(function, c_int, *arguments, byref(failure))
    if status != 0:
        kind = {1: InputError, 2: UnsuitedError, 3: LimitError}.get(status, Error)
        raise kind(failure.message.decode("utf-8", "replace"))


def make(function: str, *arguments: Any) -> c_void_p:
    """For a function whose first argument receives a new object."""
    pointer = c_void_p()
    call(function, byref(pointer), *arguments)
    return pointer


def take_text(pointer: c_void_p) -> str:
    """For text that the caller must release."""
    text = ctypes.string_at(pointer) if pointer else b""
    get("free", None, pointer)
    return text.decode("utf-8", "replace")


def pointers(handles: Sequence[Handle]) -> tuple[Any, c_size_t]:
    """An array of objects, and its length."""
    return (c_void_p * len(handles))(*(handle.pointer for handle in handles)), c_size_t(len(handles))


def warn(lines: str) -> None:
    """Points at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for line in lines.splitlines():
        warnings.warn(line, SchemeWarning, stacklevel=level)


def _release(kind: str | None, pointer: c_void_p, _borrowed: Sequence[Handle]) -> None:
    if kind:
        get(f"{kind}_free", None, pointer)


class Handle:
    """A prk_KIND, or with no kind a part of another object. It is released before those that it borrows."""

    def __init__(self, kind: str | None, pointer: c_void_p, borrowed: Sequence[Handle] = ()) -> None:
        self.pointer = pointer
        # At exit, another thread may still be using the object.
        weakref.finalize(self, _release, kind, pointer, borrowed).atexit = False
