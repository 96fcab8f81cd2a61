"""Hands a user's matrices to the library: lists of rows, NumPy arrays or SciPy's sparse matrices."""

from __future__ import annotations

import os
from ctypes import c_double, c_int, c_size_t
from typing import Any

from ._library import Handle, InputError, call


def as_list(matrices: Any) -> list[Any]:
    """A path or one two-dimensional array stands for a list of one."""
    is_single = isinstance(matrices, (str, os.PathLike)) or len(getattr(matrices, "shape", ())) == 2
    return [matrices] if is_single else list(matrices)


def are_paths(matrices: Any) -> bool:
    if not as_list(matrices):
        raise InputError("matrices takes one matrix for each part, and got none")
    return all(isinstance(item, (str, os.PathLike)) for item in as_list(matrices))


def _shape(matrix: Any, number: int) -> tuple[int, ...]:
    if isinstance(matrix, (str, os.PathLike)):
        raise InputError("give the matrices all as files or all as arrays")
    if hasattr(matrix, "shape"):
        return tuple(matrix.shape)
    try:
        return (len(matrix), *{len(row) for row in matrix})
    except TypeError:
        raise InputError(f"matrix {number} is no list of rows; matrices takes one matrix for each part") from None


def _entries(matrix: Any) -> list[tuple[int, int, Any]]:
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo()
        return list(zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data.tolist()))
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    return [(i, j, value) for i, row in enumerate(rows) for j, value in enumerate(row) if value != 0]


def add_matrix(options: Handle, matrix: Any, number: int) -> None:
    shape = _shape(matrix, number)
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"matrix {number} is not square")
    # The library refuses a matrix of this size before it looks at any entry.
    entries = _entries(matrix) if shape[0] <= 10**4 else []
    rows, columns, values = zip(*entries) if entries else ((), (), ())
    try:
        doubles = (c_double * len(values))(*values)
    except (TypeError, OverflowError):
        raise InputError(f"matrix {number} has an entry that is no real number") from None
    indices = c_int * len(entries)
    size = c_int(min(shape[0], 2**31 - 1))
    call("options_add_matrix", options, size, c_size_t(len(entries)), indices(*rows), indices(*columns), doubles)
