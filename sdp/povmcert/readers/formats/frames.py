"""Tables that have keys or heads of their own: DataFrames, dictionaries, JSON and workbooks."""

import io
import json
import re
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...options.types import Number
from ...support.errors import InputError
from ...support.text import cause, quoted
from ..account import listing
from ..cells import is_numeric
from ..heads import NAME_HEAD
from .numpy_files import damage_named
from .sheets import Row, Sheet, cell_text, require_few_cells, sheet_of, table_sheet
from .variables import NAMES, Workspace, too_large, workspace

JSON_START = re.compile(r'[\s\[]*\{\s*"|\s*\[\s*"[01]{2,}"')
SPLIT_KEYS = {"name", "columns", "index", "data"}
MAX_WORKBOOK_BYTES = 2**28  # unpacked


def open_frame(frame: Any, name: str) -> Sheet | Workspace:
    """A DataFrame or a Series, with its index as a first column."""
    require_few_cells(frame.size, name)
    table = frame.to_frame() if frame.ndim == 1 else frame
    columns = [table.iloc[:, j].to_numpy() for j in range(table.shape[1])]
    if any(np.ndim(column[0]) or hasattr(column[0], "dims") for column in columns if len(column)):
        arrays = {key: list(column) for key, column in zip(table.columns, columns, strict=True)}
        arrays = {"": arrays.popitem()[1]} if frame.ndim == 1 else arrays
        has_names = any(NAMES.fullmatch(str(key).lower()) for key in arrays)
        if not has_names and list(table.index) != list(range(len(table))):
            arrays["names"] = list(map(str, table.index))
        return workspace(name, arrays, False)
    corner = str(table.index.name or "")
    corner = corner if NAME_HEAD.fullmatch(corner) else ""
    sheet = table_sheet(name, [corner, *table.columns], zip(table.index, *columns, strict=True))
    return replace(sheet, said=f"columns: {table.columns.name}" if table.columns.name else "")


def has_fields(source: object) -> bool:
    """A structured array, such as DataFrame.to_records makes."""
    return isinstance(source, np.ndarray) and source.ndim == 1 and bool(source.dtype.names)


def is_flat(values: object) -> bool:
    """A dictionary of single numbers or words."""
    if not isinstance(values, Mapping) or not values:
        return False
    return all(
        value is None or np.isscalar(value) or isinstance(value, Number)
        for value in values.values()
    )


def keyed_sheet(source: object, name: str) -> Sheet | None:
    """Of the dictionaries that pandas makes: a column, a list of rows, or columns by heads."""
    if isinstance(source, Mapping) and is_flat(source):
        return table_sheet(name, ["name", "0"], source.items())
    lines = list(source.values()) if isinstance(source, Mapping) else source
    if not isinstance(lines, list) or not lines or not all(map(is_flat, lines)):
        return None
    keys = list(dict.fromkeys(key for line in lines for key in line))
    require_few_cells(len(keys) * len(lines), name)
    if not isinstance(source, Mapping):
        records = ([i, *map(line.get, keys)] for i, line in enumerate(lines))
        return table_sheet(name, ["", *keys], records)  # The index keeps a record that is all gaps.
    rows = ([key, *(line.get(key) for line in lines)] for key in keys)
    return replace(table_sheet(name, ["", *source], rows), may_be_turned=True)


def read_json(text: str, name: str) -> Sheet | Workspace | None:
    """In any orientation of pandas' to_json, or as named arrays. None for other text."""
    is_by_python = bool(re.search(r"[{\[,] ?'|array\(|[0-9]j[],)]", text[:1000]))
    text = text.replace("'", '"') if is_by_python and '"' not in text[:1000] else text
    if not JSON_START.match(text):
        return None
    require_few_cells(text.count(","), name)

    def unique(pairs: list[tuple[str, Any]]) -> Any:
        values = dict(pairs)
        if len(values) < len(pairs):
            raise InputError(f"in {name}, an object repeats a key")
        for real, imag in (("real", "imag"), ("re", "im")):
            if values.keys() == {real, imag} and is_flat(values):
                return f"{values[real]}+{values[imag]}i"
        return values

    decoder = json.JSONDecoder(object_pairs_hook=unique, parse_float=str, parse_int=str)
    try:
        first, end = decoder.raw_decode(text.strip())
        others = [decoder.decode(line) for line in text.strip()[end:].splitlines() if line.strip()]
    except (json.JSONDecodeError, RecursionError) as error:
        if is_by_python:
            return None
        raise InputError(f"{name} is not readable as JSON ({cause(error)})") from None
    document = [first, *others] if others else first
    if isinstance(document, dict) and document.keys() == {"schema", "data"}:
        document = document["data"]
    elif isinstance(document, dict) and is_split(document):
        return split_orientation(document, name)
    values = document if isinstance(document, dict) else {"": document}
    return keyed_sheet(document, name) or workspace(name, values, False)


def is_split(document: dict[str, Any]) -> bool:
    """As orient="split" writes it, even with a slip in one key."""
    keys = document.keys()
    return {"data"} <= keys <= SPLIT_KEYS or len(keys & {"columns", "index", "data"}) > 1


def split_orientation(document: dict[str, Any], name: str) -> Sheet:
    if strays := sorted(document.keys() - SPLIT_KEYS):
        raise InputError(
            f"in {name}, the key {quoted(strays[0])} is none of columns, index and data"
        )
    try:
        rows = [row if isinstance(row, list) else [row] for row in document["data"]]
        heads = document.get("columns") or [document.get("name") or 0, *range(1, len(rows[0]))]
        labels = document.get("index") or range(len(rows))
        listed = [[label, *row] for label, row in zip(labels, rows, strict=True)]
        return table_sheet(name, ["", *heads], listed)
    except (TypeError, ValueError, LookupError):
        raise InputError(f"in {name}, the index and the columns do not fit the data") from None


def workbook_rows(data: bytes, name: str) -> dict[str, list[Row]]:
    """By the titles of its sheets. No formula is calculated."""
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            f"reading {name} needs openpyxl; install povmcert[xlsx], or save it as CSV"
        ) from None
    sheets, total = {}, 0
    with damage_named(name, "workbook"):
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if sum(member.file_size for member in members) > MAX_WORKBOOK_BYTES:
            raise too_large(name, MAX_WORKBOOK_BYTES)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for page in book.worksheets:
            rows = []
            for line, values in enumerate(page.iter_rows(values_only=True), 1):
                require_few_cells(total := total + len(values) + 1, name)
                rows.append(Row(line, list(map(cell_text, values))))
            sheets[page.title] = [row for row in rows if any(row.cells)]
    return sheets


def has_numeric_cell(row: Row) -> bool:
    return any(map(is_numeric, row.cells))


def read_workbook(data: bytes, name: str, wanted: re.Pattern[str]) -> Sheet:
    """Its one sheet with numbers, or the one that has the wanted name."""
    sheets = workbook_rows(data, name)
    titles = [title for title, rows in sheets.items() if any(map(has_numeric_cell, rows))]
    # Edges between named nodes have no numbers. A formula that was never calculated leaves a gap.
    full = [title for title, rows in sheets.items() if rows[1:] and all(rows[-1].cells[1:] or [""])]
    # A sheet of one row or one column may list the names.
    lists = [
        " ".join(row.text for row in rows[:200])
        for rows in sheets.values()
        if len(rows) == 1 or all(len(row.cells) == 1 for row in rows)
    ]
    sheets = {title: sheets[title] for title in titles or full}
    chosen = [title for title in sheets if wanted.fullmatch(title.lower())] or list(sheets)
    if not chosen:
        raise InputError(f"{name} holds no numbers; if it has formulas, open it and save it again")
    if len(chosen) > 1:
        raise InputError(
            f"{name} has several sheets of numbers ({listing(chosen)}); keep one, or name them "
            "'states', 'priors' and 'cost'"
        )
    place = name if len(sheets) == 1 else f"the sheet {quoted(chosen[0])} of {name}"
    others = tuple(title for title in sheets if title != chosen[0])
    return replace(sheet_of(place, sheets[chosen[0]]), other_sheets=others, said="\n".join(lists))
