"""Arrays from .npy and .npz files, with SciPy's sparse ones. No pickle is loaded."""

import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import IO, Any

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import cause, quoted
from .variables import (
    MAX_ARRAY_BYTES,
    MAX_VARIABLES,
    Variable,
    too_large,
    unread_variable,
    words_in,
)

NPY_MARK = b"\x93NUMPY"
SPARSE_MEMBERS = {"format.npy", "shape.npy", "data.npy"}


@contextmanager
def damage_named(name: str, kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # Header parsers and decompressors raise many kinds.
        raise InputError(f"{name} is not a readable {kind} ({cause(error)})") from None


def read_header(file: IO[bytes]) -> tuple[tuple[int, ...], np.dtype[Any]]:
    npy = np.lib.format
    reader = npy.read_array_header_1_0
    if npy.read_magic(file) != (1, 0):
        reader = npy.read_array_header_2_0
    shape, _, dtype = reader(file)
    return shape, dtype


def without_numbers(name: str, dtype: np.dtype[Any]) -> str | None:
    if dtype.hasobject:
        return f"{name} holds pickled objects, which are never loaded; save plain numbers"
    return None if dtype.kind in "biufcUS" else f"{name} holds no numbers"


def read_npy(data: bytes, name: str) -> Array:
    file = io.BytesIO(data)
    with damage_named(name, ".npy array"):
        shape, dtype = read_header(file)
        if complaint := without_numbers(name, dtype):
            raise InputError(complaint)
        if not 0 <= math.prod(shape) * dtype.itemsize <= len(data) - file.tell():
            raise InputError(f"{name} is cut short")
        return np.load(io.BytesIO(data), allow_pickle=False)


def read_npz(data: bytes, name: str) -> list[Variable]:
    """Only the headers are read here."""
    unpacked = 0

    def load(member: zipfile.ZipInfo) -> Array:
        nonlocal unpacked
        unpacked += member.file_size
        if unpacked > MAX_ARRAY_BYTES:
            raise too_large(name)
        with damage_named(name, ".npz archive"):
            return read_npy(archive.read(member), name)

    def load_words(member: zipfile.ZipInfo) -> list[str]:
        return words_in(load(member).ravel()) or []

    variables = []
    with damage_named(name, ".npz archive"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if not members:
            raise InputError(f"{name} is an archive without arrays; save the table as CSV or .xlsx")
        if len(members) > MAX_VARIABLES:
            raise InputError(f"{name} has more than the limit of {MAX_VARIABLES} variables")
        if SPARSE_MEMBERS <= set(archive.namelist()):
            if sum(member.file_size for member in members) > MAX_ARRAY_BYTES:
                raise too_large(name)
            array = read_sparse(data, name)
            return [Variable("", array.shape, lambda: array)]
        for member in members:
            key = member.filename.removesuffix(".npy")
            with archive.open(member) as file:
                shape, dtype = read_header(file)
            if complaint := without_numbers(f"{quoted(key)} in {name}", dtype):
                variables.append(unread_variable(key, complaint))
            elif dtype.kind in "US":
                texts = unread_variable(key, f"{quoted(key)} in {name} holds no numbers")
                variables.append(replace(texts, words=partial(load_words, member)))
            else:
                variables.append(Variable(key, shape, partial(load, member)))
    return variables


def read_sparse(data: bytes, name: str) -> Array:
    from scipy.sparse import load_npz

    matrix = load_npz(io.BytesIO(data))
    if math.prod(matrix.shape) * 16 > MAX_ARRAY_BYTES:
        raise too_large(name)
    if hasattr(matrix, "check_format"):  # Compiled code trusts the indices.
        matrix.check_format(full_check=True)
    return matrix.toarray()
