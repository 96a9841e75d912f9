"""The entries of an array, which may be text or any kind of number, as floats or as fractions."""

import cmath
from collections.abc import Hashable
from fractions import Fraction
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.numbers import to_fraction
from ..support.text import quoted
from .cells import cell_value, fault_of, float_value

TOLERANCE = 1e-3
EPSILON = float(np.finfo(float).eps)


def entry_as_float(entry: Any, name: str) -> complex:
    if isinstance(entry, str):
        if cmath.isnan(value := float_value(entry)):
            raise InputError(f"in {name}, {fault_of(entry)}")
        return value
    try:
        return complex(entry)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} does not hold numbers alone") from None


def floats_of(array: Array, name: str) -> Array:
    """Double precision; complex only where some imaginary part is not 0."""
    if array.dtype.kind in "OU":
        array = np.array([entry_as_float(entry, name) for entry in array.flat]).reshape(array.shape)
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
        key = type(value), value if isinstance(value, Hashable) else place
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
