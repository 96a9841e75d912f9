"""The entries of an array, which may be text or any kind of number, as floats or as fractions."""

from fractions import Fraction
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.numbers import to_fraction
from ..support.text import quoted
from .cells import cell_value, complex_value

TOLERANCE = 1e-3
EPSILON = float(np.finfo(float).eps)


def float_value(entry: Any) -> complex:
    """Raises ValueError, TypeError or OverflowError for what is no number."""
    if not isinstance(entry, str):
        return complex(entry)
    try:
        if entry.isascii() and "_" not in entry and entry[-1:] != ")":
            return complex("j" if entry == "i" else entry)
        if entry.endswith("j)"):
            return complex(entry)
    except ValueError:
        pass
    parts = complex_value(entry)
    if parts is None:
        raise ValueError(entry)
    return complex(*map(float, parts))


def floats_of(array: Array, name: str) -> Array:
    """Double precision; complex only where some imaginary part is not 0."""
    if array.dtype.kind in "OU":
        try:
            array = np.array([float_value(entry) for entry in array.flat]).reshape(array.shape)
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"{name} does not hold numbers alone") from None
    if array.dtype.kind not in "biufc":
        raise InputError(f"{name} does not hold numbers")
    with np.errstate(all="ignore"):
        if array.dtype.kind == "c" and array.imag.any():
            return np.asarray(array, dtype=complex)
        return np.asarray(array.real, dtype=float)


def fractions_of(array: Array, name: str) -> Array:
    if array.dtype.kind == "c" and not array.imag.any():
        array = array.real
    result, known = np.empty(array.shape, dtype=object), dict[Any, Fraction]()
    for place, value in np.ndenumerate(array):
        key = value if isinstance(value, np.generic | int | float) else repr(value)
        if key not in known:
            written = cell_value(value) if isinstance(value, str) else None
            what = f"entry {list(place)} of {name}"
            if isinstance(value, str) and written is None:
                raise InputError(f"{what} must be a finite real number, not {quoted(value)}")
            known[key] = to_fraction(value, what) if written is None else written
        result[place] = known[key]
    return result


def precision_of(arrays: list[Array], moved: float) -> float:
    """How far entries can be trusted. Short decimals are exact, unless a repair was needed."""
    if moved < 1e-13:
        return max(moved, EPSILON)
    sample = np.concatenate([array.ravel()[:2000] for array in arrays[:50]])
    for decimals in range(3, 13):
        if abs(sample.round(decimals) - sample).max() < 1e-15:
            return max(moved, 0.5 * 10.0**-decimals)
    return moved
