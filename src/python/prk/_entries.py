"""Python's numbers and arrays, spelt as in prk's JSON. NumPy and SymPy are recognised, and never imported."""

from __future__ import annotations

import math
import numbers
import struct
import sys
from decimal import Context, Decimal
from typing import Any, Mapping, Sequence

from ._library import InputError, LimitError

SINGLE, DOUBLE = 24, 53
MOST_BITS = 14000  # past libprk's 4000 digits, and short of those that Python will not print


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


def _within_limit(whole: Any, place: str) -> Any:
    if int(whole).bit_length() > MOST_BITS:
        raise LimitError(f"{place} has more digits than prk takes")
    return whole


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
            return int(_within_limit(value, place))
        if isinstance(value, numbers.Rational) and not isinstance(value, bool):
            return f"{_within_limit(value.numerator, place)}/{_within_limit(value.denominator, place)}"
        if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal)):
            raise InputError(f"{place} must be a real number, not {value!r:.60}")
        if value != value or abs(value) == math.inf:
            raise InputError(f"{place} is {value}, and must be finite")
        if hasattr(value, "_mpf_"):
            return self._from_mpf(value, place)
        if isinstance(value, Decimal) or value != float(value):
            return str(value)  # it has its own digits, or more than a double
        return self._from_float(float(value), place, size)

    def _from_mpf(self, value: Any, place: str) -> str:
        """The mantissa decides, for str() follows whatever precision is set by now."""
        sign, mantissa, exponent, bits = map(int, value._mpf_)
        if getattr(value, "_prec", DOUBLE) < DOUBLE:
            return str(value)
        if bits <= DOUBLE and abs(exponent) < 900:
            return self._from_float(float(value), place, 8)
        if abs(exponent) + bits > MOST_BITS:
            raise LimitError(f"{place} has more digits than prk takes")
        bits = max(bits, DOUBLE)
        self.float_bits = min(bits, self.float_bits or bits)
        top, bottom = (-mantissa if sign else mantissa) << max(exponent, 0), 1 << max(-exponent, 0)
        return str(Context(int(bits * math.log10(2))).divide(top, bottom))

    def _from_float(self, value: float, place: str, size: int) -> str:
        if size < 4:
            raise InputError(f"{place} is a float of {8 * size} bits, which has too few digits for a verdict")
        bits = SINGLE if size == 4 else DOUBLE
        # A float such as 0 or 1/2 has lost nothing, so its type says nothing of the table.
        if not (1024 * value).is_integer():
            self.float_bits = min(bits, self.float_bits or bits)
        return _shortest_single(value) if size == 4 else repr(value)

    def _from_sympy(self, value: Any, place: str) -> str:
        if value.is_Float:
            return self._from_mpf(value, place)
        if value.is_number and not (value.is_finite and value.is_real is not False):
            raise InputError(f"{place} is {value}, and must be real and finite")
        for name in map(str, value.free_symbols):
            if not name.isidentifier():
                raise InputError(f"{place} has the symbol {name!r}; an unknown's name is letters, digits and _")
            self.unknowns.add(name)
        # Inside a formula, SymPy prints only 15 digits of a float.
        symbol = sys.modules["sympy"].Symbol
        spelt = {atom: symbol(f"({self._from_mpf(atom, place)})") for atom in value.atoms() if atom.is_Float}
        return str(value.xreplace(spelt)).replace("**", "^")
