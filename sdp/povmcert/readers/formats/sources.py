"""Whatever a user hands in, as a sheet or as variables. Content decides, not a file's suffix."""

import os
import re
import zlib
from collections.abc import Mapping
from typing import Any

from ...support.errors import InputError
from ...support.files import MAX_INPUT_BYTES, as_path, decode, read_bytes
from ...support.text import printable
from .frames import has_fields, keyed_sheet, open_frame, read_json, read_workbook
from .labelled_lines import with_labels_as_cells
from .matlab_files import OTHER_FORMATS, read_mat, read_matrix_market
from .numpy_files import NPY_MARK, damage_named, read_npy, read_npz
from .octave_text import OCTAVE_START, read_octave_text
from .printouts import read_printout
from .sheets import Sheet, table_sheet
from .text_tables import split_sheet
from .variables import MAX_ARRAY_BYTES, Workspace, join_parts, workspace

SDPA = "a semidefinite programme in the SDPA format"
FOREIGN_FORMATS = {
    # The number of constraints, that of blocks, their sizes, the objective, and then entries.
    rb'(["*].*\n)*( *\d+( *=.*| +[a-z(].*)?\s*\n){2}'
    rb" *[{(]?-?\d+[-\d, )}]*(=.*)?\s*\n.*\n( *\d+[ ,\t]+){4}\S+\s*\n": SDPA,
    rb"%PDF": "a PDF file",
    rb"\s*<(!doctype html|html)": "a web page",
    rb"(.*\n){0,20}.*\\begin\{(tabular|array|.?matrix(?!.{0,999}?\\end))": "LaTeX",
    rb"(#.*\n|\s)*(\S+ *<- *|(?=structure))(matrix|[rc]bind|c|array|list|structure)\(": "R code",
    rb"(.*\n){0,20}.*\xe2\x8e\xa1": "a pretty print of SymPy",
    rb"PAR1|ARROW1": "a Parquet or Feather file",
    rb'\s*\{\s*"format"\s*:\s*\{\s*"name"\s*:\s*"povmcert': "povmcert's own output",
}


def source_name(source: object, default: str) -> str:
    return as_path(source).name if isinstance(source, str | os.PathLike) else default


def open_source(source: Any, what: str, wanted: re.Pattern[str]) -> Sheet | Workspace:
    """`what` names an object in memory, and `wanted` matches the variable that is sought."""
    if isinstance(source, str | os.PathLike):
        opened = open_file(source, wanted)
        if not isinstance(opened, str):
            return opened
        name = printable(as_path(source).name)
        return open_arrays(opened, name) or split_sheet(with_labels_as_cells(opened), name)
    if hasattr(source, "iloc"):
        return open_frame(source, what)
    if has_fields(source):
        return table_sheet(what, source.dtype.names, source.tolist())
    if hasattr(source, "zip") and hasattr(source, "files"):
        source = {key: lazily(source, key) for key in source.files}
    if sheet := keyed_sheet(source, what):
        return sheet
    values = source if isinstance(source, Mapping) else {"": source}
    loaded = "__header__" in values  # What scipy.io.loadmat returns.
    values = {key: value for key, value in values.items() if not str(key).startswith("__")}
    return workspace(what, values, loaded)


def lazily(archive: Any, key: str) -> Any:
    try:
        return archive[key]
    except ValueError:  # It is a pickle.
        return "pickled"


def open_file(path: Any, wanted: re.Pattern[str]) -> Workspace | Sheet | str:
    """The content of a binary file, or the text of any other."""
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
    if data.startswith(b"PK") and b"xl/workbook.xml" in data[-(2**16) :]:
        return read_workbook(data, name, wanted)
    if data.startswith(b"PK") and (suffix == ".npz" or b".npy" in data[:1000]):
        return Workspace(name, join_parts(read_npz(data, name)))
    unmarked = suffix == ".mat" and b"\0\0" in data[:4]  # as version 4 is
    is_version_5 = data[124:128] in (b"\0\1IM", b"\1\0MI") or data.startswith(b"MATLAB 5.0 MAT")
    if unmarked or is_version_5 or data.startswith(tuple(OTHER_FORMATS)):
        return workspace(name, read_mat(data, name, wanted), True)
    for pattern, what in FOREIGN_FORMATS.items():
        if re.match(pattern, data[:100_000], re.I) or (what, suffix) == (SDPA, ".dat-s"):
            raise InputError(f"{name} is {what}, which is not read; give a table or an array")
    if len(data) > MAX_INPUT_BYTES:
        raise InputError(f"{name} is larger than the limit of {MAX_INPUT_BYTES >> 20} MiB for text")
    if data.startswith(b"%%MatrixMarket"):
        return workspace(name, read_matrix_market(data, name), False)
    if data.startswith(b"\x80") and data.endswith(b"."):
        raise InputError(f"{name} holds pickled objects, which are never loaded; use numpy.save")
    return decode(data, name, legacy=True)


def open_arrays(text: str, name: str) -> Sheet | Workspace | None:
    """None for text that is a plain table."""
    if OCTAVE_START.match(text):
        return workspace(name, read_octave_text(text, name), True)
    return read_json(text, name) or read_printout(text, name)
