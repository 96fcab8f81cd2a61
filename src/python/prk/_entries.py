"""Python's numbers and arrays, spelt as in prk's JSON. NumPy and SymPy are recognised, and never imported."""

from __future__ import annotations

import math
import numbers
import struct
from decimal import Decimal
from typing import Any, Mapping, Sequence

from ._library import InputError

SINGLE, DOUBLE = 24, 53


def items_of(value: Any) -> list[Any] | None:
    """The rows or entries of an array, or None for anything else."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "__array__") and not hasattr(value, "tolist"):
        value = value.__array__()
    if hasattr(value, "tolist"):
        value = value.tolist()
    return list(value) if isinstance(value, Sequence) and not isinstance(value, (str, bytes)) else None


def depth_of(value: Any) -> int:
    items = items_of(value)
    return 0 if items is None else 1 + (depth_of(items[0]) if items else 0)


def _float_bytes(value: Any, otherwise: int) -> int:
    """The size of an array's entries, which `tolist` loses."""
    if hasattr(value, "dtypes") and hasattr(value, "__array__"):
        value = value.__array__()
    return int(getattr(getattr(value, "dtype", value), "itemsize", otherwise))


def _shortest_single(value: float) -> str:
    spellings = (f"{value:.{digits}g}" for digits in range(1, 10))
    return next(text for text in spellings if struct.pack("f", float(text)) == struct.pack("f", value))


class Spelling:
    """Also notes what the entries of one scheme have in common."""

    def __init__(self) -> None:
        self.float_bits: int | None = None  # of the coarsest float
        self.unknowns: set[str] = set()

    def spell(self, value: Any, place: str, size: int = 8) -> Any:
        """For anything in a scheme. Places count from 1, as in all that prk prints."""
        if isinstance(value, Mapping):
            return {str(key): self._member(item, f"{place}.{key}".lstrip(".")) for key, item in value.items()}
        items, size = items_of(value), _float_bytes(value, size)
        if items is None:
            return self.entry(value.item() if hasattr(value, "item") else value, place, size)
        return [self.spell(item, f"{place}[{index}]", size) for index, item in enumerate(items, 1)]

    def _member(self, value: Any, place: str) -> Any:
        return value if value is None or isinstance(value, bool) else self.spell(value, place)

    def entry(self, value: Any, place: str, size: int = 8) -> int | str:
        if isinstance(value, str):
            return value
        if hasattr(value, "free_symbols") and hasattr(value, "is_Float"):
            return self._from_sympy(value, place)
        if isinstance(value, numbers.Integral) and not isinstance(value, bool):
            return int(value)
        if isinstance(value, numbers.Rational) and not isinstance(value, bool):
            return f"{value.numerator}/{value.denominator}"
        if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal)):
            raise InputError(f"{place} must be a real number, not {value!r:.60}")
        if not math.isfinite(value):
            raise InputError(f"{place} is {value}, and must be finite")
        if isinstance(value, Decimal) or value != float(value):
            return str(value)  # it has more digits than a double, or its own
        return self._from_float(float(value), place, size)

    def _from_float(self, value: float, place: str, size: int) -> str:
        if size < 4:
            raise InputError(f"{place} is a float of {8 * size} bits, which has too few digits for a verdict")
        bits = SINGLE if size == 4 else DOUBLE
        # A float such as 0 or 1/2 has lost nothing, so its type says nothing of the table.
        if not (1024 * value).is_integer():
            self.float_bits = min(bits, self.float_bits or bits)
        return _shortest_single(value) if size == 4 else repr(value)

    def _from_sympy(self, value: Any, place: str) -> str:
        if value.is_Float and value._prec == DOUBLE:
            return self._from_float(float(value), place, 8)
        if value.is_number and not (value.is_finite and value.is_real is not False):
            raise InputError(f"{place} is {value}, and must be real and finite")
        for name in map(str, value.free_symbols):
            if not name.isidentifier():
                raise InputError(f"{place} has the symbol {name!r}; an unknown's name is letters, digits and _")
            self.unknowns.add(name)
        if any(atom.is_Float and atom._prec == DOUBLE for atom in value.atoms()):
            self.float_bits = min(DOUBLE, self.float_bits or DOUBLE)
        return str(value).replace("**", "^")
