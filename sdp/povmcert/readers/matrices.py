"""A cost matrix, or a prior for each hypothesis, from a CSV file, a .npy file or an array."""

import os
from fractions import Fraction
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.files import as_path, read_bytes
from ..support.numbers import to_fraction
from ..support.text import printable
from .array_files import NPY_MARK, read_npy
from .labelled_sheets import MAX_GUESSES, Hypotheses, matrix_of, vector_of
from .sheets import Sheet, read_sheet

ROUNDING = Fraction(1, 10**9)
SINGLE_PRECISION_ROUNDING = Fraction(1, 10**6)


def load(source: Any, default_name: str) -> tuple[str, Sheet | Array]:
    if isinstance(source, str | os.PathLike):
        path, data = as_path(source), read_bytes(source)
        binary = data.startswith(NPY_MARK) or path.suffix.lower() == ".npy"
        return path.name, (read_npy if binary else read_sheet)(data, printable(source))
    if np.ma.is_masked(source):
        raise InputError(f"the {default_name} has masked entries")
    try:
        is_array = hasattr(source, "dtype")
        return default_name, np.asarray(source) if is_array else np.array(source, dtype=object)
    except (TypeError, ValueError):
        raise InputError(f"the {default_name} must be a regular array of numbers") from None


def fractions_of(array: Array, name: str) -> Array:
    if array.dtype.kind == "c" and not array.imag.any():
        array = array.real
    result, known = np.empty(array.shape, dtype=object), dict[Any, Fraction]()
    for place, value in np.ndenumerate(array):
        key = value if isinstance(value, np.generic | int | float) else repr(value)
        if key not in known:
            known[key] = to_fraction(value, f"entry {list(place)} of {printable(name)}")
        result[place] = known[key]
    return result


def read_matrix(source: object, truths: Hypotheses) -> tuple[str, Array]:
    """Its name, and fractions by [guess, truth]."""
    name, data = load(source, "cost matrix")
    if isinstance(data, Sheet):
        return name, matrix_of(data, truths)
    guesses = [truths.count] if truths.bits else range(1, MAX_GUESSES + 1)
    if data.ndim != 2 or data.shape[1] != truths.count or len(data) not in guesses:
        rows = truths.count if truths.bits else f"1 to {MAX_GUESSES}"
        raise InputError(
            f"{printable(name)} has the shape {data.shape}, but {truths} need {rows} rows "
            f"(the guesses) and {truths.count} columns (the truths)"
        )
    return name, fractions_of(data, name)


def read_weights(source: object, truths: Hypotheses) -> tuple[str, list[Fraction], Fraction]:
    """Their name, one weight for each hypothesis, and how far rounding may move their sum."""
    name, data = load(source, "prior list")
    if isinstance(data, Sheet):
        return name, vector_of(data, truths), ROUNDING
    if data.size != truths.count or max(data.shape, default=1) != data.size:
        shape = f"{data.size} entries" if data.ndim == 1 else f"the shape {data.shape}"
        raise InputError(f"{printable(name)} has {shape}, but {truths} need {truths.count} priors")
    rounding = SINGLE_PRECISION_ROUNDING if data.dtype == np.float32 else ROUNDING
    return name, list(fractions_of(data.ravel(), name)), rounding
