"""Keywords as the library's options. They are the command's flags, with _ for -."""

from __future__ import annotations

import os
from ctypes import c_void_p
from difflib import get_close_matches
from typing import Any, Iterable, Mapping

from ._entries import Spelling
from ._library import Handle, call, get
from ._matrices import add_matrix, are_paths, as_list

READING = "set scheme arrays type apart encoding".split()
SWITCHES = "all apart conservative consistent double exact generated keep_script strict verbose work".split()


def require_known(options: Mapping[str, Any], known: list[str], function: str) -> None:
    for name in options:
        if name not in known:
            near = get_close_matches(name, known, 1)
            hint = f"did you mean '{near[0]}'?" if near else f"it takes {', '.join(known)}"
            raise TypeError(f"{function}() has no option '{name}'; {hint}")


def _spell(name: str, value: Any, separator: str = ",") -> str:
    if getattr(value, "dtype", None) == "float32" and not value.ndim:
        return f"{value:.6g}"  # the digits that it surely has
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return str(value).lower()
    if name == "expect" and isinstance(value, float):
        return repr(value)  # a claim is as close as its digits, and may be inf
    if isinstance(value, Mapping):
        return ",".join(f"{key}{':' if name == 'stencil' else '='}{_spell(name, item)}" for key, item in value.items())
    if isinstance(value, Iterable):
        return separator.join(_spell(name, item, ":" if name == "refine" else ",") for item in value)
    return str(Spelling().entry(value, name))


def make_options(options: Mapping[str, Any]) -> Handle:
    handle = Handle("options", c_void_p(get("options_new", c_void_p)))
    for name, value in options.items():
        if value is None or (name in SWITCHES and not value) or (isinstance(value, Mapping) and not value):
            continue
        if name == "matrices" and not are_paths(value):
            for number, matrix in enumerate(as_list(value), 1):
                add_matrix(handle, matrix, number)
            continue
        call("options_set", handle, name.replace("_", "-"), "" if name in SWITCHES else _spell(name, value))
    return handle
