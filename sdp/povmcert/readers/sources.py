"""Whatever a user hands in, as a sheet or as variables. Content decides, not a file's suffix."""

import os
import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from ..support.files import MAX_INPUT_BYTES, as_path, decode, read_bytes
from ..support.text import printable, quoted
from .account import left_out, listing
from .cells import clean
from .matlab_files import OTHER_FORMATS, read_mat, read_matrix_market
from .numpy_files import NPY_MARK, damage_named, read_npy, read_npz
from .octave_text import OCTAVE_START, read_octave_text
from .printouts import read_printout
from .sheets import MAX_CELLS, Row, Sheet, split_sheet
from .variables import MAX_ARRAY_BYTES, Variable, variables_of


@dataclass(frozen=True, eq=False)
class Workspace:
    name: str
    variables: list[Variable]
    matlab: bool = False  # Then the last axis counts, and vectors are columns.

    def without(self, used: Iterable[Variable]) -> list[Variable]:
        taken = set(used)
        return [variable for variable in self.variables if variable not in taken]

    def rest(self, used: Iterable[Variable]) -> Account:
        return left_out(self.name, [quoted(other.name, 30) for other in self.without(used)])

    def place(self, variable: Variable) -> str:
        return f"{quoted(variable.name)} in {self.name}" if variable.name else self.name

    def undecided(self, among: Sequence[Variable], name: str) -> InputError:
        names = listing([variable.name for variable in among or self.variables])
        return InputError(
            f"{self.name} holds several variables ({names}); name the right one '{name}'"
        )

    def named(self, names: re.Pattern[str]) -> list[Variable]:
        return [variable for variable in self.variables if names.fullmatch(variable.word)]


def source_name(source: object, default: str) -> str:
    return as_path(source).name if isinstance(source, str | os.PathLike) else default


def open_source(source: Any, what: str, wanted: re.Pattern[str]) -> Sheet | Workspace:
    """`what` names an object in memory, and `wanted` matches the variable that is sought."""
    if isinstance(source, str | os.PathLike):
        opened = open_file(source, wanted)
        return (
            open_text(opened, printable(as_path(source).name))
            if isinstance(opened, str)
            else opened
        )
    if hasattr(source, "iloc") and not any(np.ndim(cell) for cell in source.to_numpy().flat[:50]):
        return frame_sheet(source, what)
    if hasattr(source, "iloc"):  # Its cells are arrays.
        source = {key: list(source[key]) for key in source} if source.ndim == 2 else list(source)
    if hasattr(source, "zip") and hasattr(source, "files"):
        source = {key: lazily(source, key) for key in source.files}
    values = source if isinstance(source, Mapping) else {"": source}
    loaded = "__header__" in values  # What scipy.io.loadmat returns.
    values = {key: value for key, value in values.items() if not str(key).startswith("__")}
    return workspace(what, values, loaded)


def lazily(archive: Any, key: str) -> Any:
    try:
        return archive[key]
    except ValueError:  # It is a pickle.
        return "pickled"


def workspace(name: str, values: Mapping[Any, Any], matlab: bool) -> Workspace:
    variables = variables_of(values, name)
    if not variables:
        raise InputError(f"{name} holds no variables")
    return Workspace(name, variables, matlab)


def open_file(path: Any, wanted: re.Pattern[str]) -> Workspace | str:
    """The variables of a binary file, or the text of any other."""
    name, suffix = printable(as_path(path).name), as_path(path).suffix.lower()
    size = os.path.getsize(as_path(path)) if os.path.isfile(as_path(path)) else 0
    data = read_bytes(path, min(max(size, MAX_INPUT_BYTES), MAX_ARRAY_BYTES))
    if data.startswith(b"\x1f\x8b"):
        with damage_named(name, "gzip file"):
            unpacker = zlib.decompressobj(wbits=31)
            data = unpacker.decompress(data, MAX_INPUT_BYTES)
        if not unpacker.eof or unpacker.unused_data:
            raise InputError(f"{name} is cut short, in several parts, or too large; unpack it")
    if data.startswith(NPY_MARK) or suffix == ".npy":
        return workspace(name, {"": read_npy(data, name)}, False)
    if data.startswith(b"PK") and (suffix == ".npz" or b".npy" in data[:1000]):
        return Workspace(name, read_npz(data, name))
    unmarked = suffix == ".mat" and b"\0\0" in data[:4]  # as version 4 is
    is_version_5 = data[124:128] in (b"\0\1IM", b"\1\0MI") or data.startswith(b"MATLAB 5.0 MAT")
    if unmarked or is_version_5 or data.startswith(tuple(OTHER_FORMATS)):
        return workspace(name, read_mat(data, name, wanted), True)
    if len(data) > MAX_INPUT_BYTES:
        raise InputError(f"{name} is larger than the limit of {MAX_INPUT_BYTES >> 20} MiB for text")
    if data.startswith(b"%%MatrixMarket"):
        return workspace(name, read_matrix_market(data, name), False)
    if data.startswith(b"\x80") and data.endswith(b"."):
        raise InputError(f"{name} holds pickled objects, which are never loaded; use numpy.save")
    return decode(data, name, legacy=True)


def open_text(text: str, name: str) -> Sheet | Workspace:
    if OCTAVE_START.match(text):
        return workspace(name, read_octave_text(text, name), True)
    if printout := read_printout(text, name):
        return workspace(name, *printout)
    return split_sheet(text, name)


def cell_text(value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    return clean(str(value))


def table_sheet(name: str, heads: list[Any] | None, rows: Iterable[Iterable[Any]]) -> Sheet:
    listed = [] if heads is None else [Row(0, [cell_text(head) for head in heads])]
    listed += [Row(n, [cell_text(value) for value in row]) for n, row in enumerate(rows, 1)]
    if len(listed) == (heads is not None) or not all(row.cells for row in listed):
        raise InputError(f"{name} is empty")
    return Sheet(name, listed, "")


def frame_sheet(frame: Any, name: str) -> Sheet:
    """A DataFrame or a Series, with its index as a first column that has no head."""
    if frame.size > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS} cells")
    table = frame.to_frame() if frame.ndim == 1 else frame
    columns = [table.iloc[:, j].to_numpy() for j in range(table.shape[1])]
    return table_sheet(name, ["", *table.columns], zip(table.index, *columns, strict=True))
