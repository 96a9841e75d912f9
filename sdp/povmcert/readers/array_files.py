"""Arrays from .npy, .npz and .mat files. No pickle is loaded."""

import io
import math
import warnings
import zipfile
from concurrent.futures import BrokenExecutor
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.files import MAX_INPUT_BYTES
from ..support.text import cause
from ..support.workers import isolated

NPY_MARK = b"\x93NUMPY"


def read_npy(data: bytes, name: str) -> Array:
    file, npy = io.BytesIO(data), np.lib.format
    try:
        with warnings.catch_warnings(action="ignore"):
            old = npy.read_magic(file) == (1, 0)
            shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(
                file
            )
            fits = 0 <= math.prod(shape) * dtype.itemsize <= len(data) - file.tell()
            if fits and dtype.kind in "biufc":
                return np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # NumPy's header parser raises many kinds on a damaged file.
        raise InputError(f"{name} is not a readable .npy array ({cause(error)})") from None
    if dtype.hasobject:
        raise InputError(
            f"{name} holds pickled objects, which are never loaded; save plain numbers"
        )
    raise InputError(
        f"{name} is cut short" if dtype.kind in "biufc" else f"{name} holds no numbers"
    )


def read_npz(data: bytes, name: str) -> dict[str, Array]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
            small = sum(member.file_size for member in members) <= MAX_INPUT_BYTES
            parts = (
                {member.filename[:-4]: archive.read(member) for member in members} if small else {}
            )
    except Exception as error:  # So do the decompressors.
        raise InputError(f"{name} is not a readable .npz archive ({cause(error)})") from None
    if not small:
        raise InputError(f"{name} unpacks to more than the limit of {MAX_INPUT_BYTES >> 20} MiB")
    return {key: read_npy(part, name) for key, part in parts.items()}


def read_mat(data: bytes, name: str) -> dict[str, Any]:
    """Each variable as an array, or as a list of arrays where it is a cell array."""
    if data.startswith(b"MATLAB 7.3"):
        raise InputError(f"{name} is a MATLAB 7.3 (HDF5) file; save it again with the flag -v7")
    try:
        # SciPy's reader is compiled, and a damaged file can crash it.
        return isolated(load_mat, data, name)
    except BrokenExecutor:
        raise InputError(f"{name} is not a readable MATLAB file: it is damaged") from None


def load_mat(data: bytes, name: str) -> dict[str, Any]:
    from scipy.io import loadmat

    def dense(value: Any) -> Any:
        return value.toarray() if hasattr(value, "toarray") else np.asarray(value)

    try:
        with warnings.catch_warnings(action="ignore"):
            loaded = loadmat(io.BytesIO(data))
        variables = {key: dense(value) for key, value in loaded.items() if not key.startswith("__")}
        cells = {
            key: [dense(cell) for cell in value.ravel(order="F")]
            for key, value in variables.items()
            if value.dtype == object
        }
    except Exception as error:
        raise InputError(f"{name} is not a readable MATLAB file ({cause(error)})") from None
    arrays = [*variables.values(), *(cell for listed in cells.values() for cell in listed)]
    if sum(array.nbytes for array in arrays) > MAX_INPUT_BYTES:
        raise InputError(f"{name} unpacks to more than the limit of {MAX_INPUT_BYTES >> 20} MiB")
    return variables | cells
