"""Variables from MATLAB's binary files and Matrix Market files, through SciPy."""

import io
import math
import re
import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from typing import Any

import numpy as np

from ...support.errors import InputError
from ...support.text import cause
from ...support.workers import run_isolated
from .numpy_files import damage_named
from .variables import MAX_ARRAY_BYTES, MAX_DEPTH, MAX_VARIABLES, Unread, too_large

NO_NUMBERS = {"function", "object", "opaque", "unknown"}
SMALL = 100_000  # entries; priors are among such variables, whatever their name
OTHER_FORMATS = {
    b"MATLAB 7.3": "a MATLAB 7.3 (HDF5) file",
    b"\x89HDF": "an HDF5 file",
    b"Octave-1-": "in Octave's own binary format",
}


def load_isolated(
    load: Callable[..., dict[str, Any]], name: str, *arguments: object
) -> dict[str, Any]:
    """SciPy's readers are compiled, and a damaged file can crash them."""
    try:
        return run_isolated(load, name, *arguments)
    except BrokenExecutor:
        raise InputError(f"{name} is not readable: it is damaged, or too large") from None


def read_mat(data: bytes, name: str, wanted: re.Pattern[str]) -> dict[str, Any]:
    """Where a variable has a wanted name, the large ones among the others are never loaded."""
    for mark, what in OTHER_FORMATS.items():
        if data.startswith(mark):
            raise InputError(f"{name} is {what}; save it again with the flag -v7")
    return load_isolated(load_mat, name, data, wanted)


def load_mat(name: str, data: bytes, wanted: re.Pattern[str]) -> dict[str, Any]:
    from scipy.io import loadmat, whosmat

    with damage_named(name, "MATLAB file"):
        try:
            listed = whosmat(io.BytesIO(data))
        except TypeError:  # It cannot list MATLAB's objects, such as tables and strings.
            listed = [(key, (), "") for key in loadmat(io.BytesIO(data))]
    listed = [entry for entry in listed if not entry[0].startswith("__")]
    if len(listed) > MAX_VARIABLES:
        raise InputError(f"{name} has more than the limit of {MAX_VARIABLES} variables")
    found = any(wanted.fullmatch(key.lower()) for key, _, _ in listed)
    values: dict[str, Any] = {}
    for key, shape, kind in listed:
        entries = 0 if kind == "sparse" else math.prod(shape)
        if kind in NO_NUMBERS:
            values[key] = Unread()
        elif found and entries > SMALL and not wanted.fullmatch(key.lower()):
            values[key] = Unread("was not loaded")
        elif entries * 16 > MAX_ARRAY_BYTES:
            values[key] = Unread(f"is larger than the limit of {MAX_ARRAY_BYTES >> 20} MiB")
    rest = [key for key, _, _ in listed if key not in values]

    def load(keys: list[str]) -> None:
        try:
            with warnings.catch_warnings(action="ignore"):
                loaded = loadmat(io.BytesIO(data), variable_names=keys)
            values.update({key: unwrap(loaded[key], 0) for key in keys})
        except Exception as error:  # SciPy fails on some sound variables, and in many ways.
            if len(keys) == 1:
                values[keys[0]] = Unread(f"is not readable ({cause(error)})")
            else:
                load(keys[: len(keys) // 2])
                load(keys[len(keys) // 2 :])

    if rest:
        load(rest)
    return {key: values[key] for key, _, _ in listed}


def unwrap(value: Any, depth: int) -> Any:
    """Structs as dictionaries, and cell arrays as lists."""
    if hasattr(value, "toarray"):
        if hasattr(value, "check_format"):
            value.check_format(full_check=True)
        return value
    if type(value) is not np.ndarray or depth > MAX_DEPTH:
        return Unread()
    if value.dtype.names:
        records = [
            {field: unwrap(record[field], depth + 1) for field in value.dtype.names}
            for record in value.ravel(order="F")
        ]
        return records[0] if len(records) == 1 else records
    if value.dtype == object:
        return [unwrap(cell, depth + 1) for cell in value.ravel(order="F")]
    return value if value.dtype.kind in "biufcU" else Unread()


def read_matrix_market(data: bytes, name: str) -> dict[str, Any]:
    return load_isolated(load_matrix_market, name, data)


def load_matrix_market(name: str, data: bytes) -> dict[str, Any]:
    from scipy.io import mminfo, mmread

    with damage_named(name, "Matrix Market file"):
        if math.prod(mminfo(io.BytesIO(data))[:2]) * 16 > MAX_ARRAY_BYTES:
            raise too_large(name)
        matrix = mmread(io.BytesIO(data))
        return {"": matrix.toarray() if hasattr(matrix, "toarray") else matrix}
