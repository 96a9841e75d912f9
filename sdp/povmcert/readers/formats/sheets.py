"""A sheet: rows of cells, whether from a file or from a table in memory."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...support.errors import InputError
from ...support.numbers import full_text, parse_number, to_fraction
from ...support.text import quoted
from ..cells import (
    DECIMAL_COMMA,
    cell_value,
    clean,
    fault_of,
    is_numeric,
)

MAX_CELLS = 2**22
THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells[:200])).lstrip("#% ")

    @property
    def is_comment(self) -> bool:
        """It starts as one. A spreadsheet's #N/A is a faulty cell, and must not hide its row."""
        return self.line > 0 and self.cells[0][:1] in ("#", "%") and not is_numeric(self.cells[0])


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Row]  # A header that is known to be one has the line 0.
    delimiter: str = ""  # none for a table that was never text, whose numbers were floats
    may_be_turned: bool = False  # Nested dictionaries do not say which keys are the rows.
    other_sheets: tuple[str, ...] = ()  # of its workbook
    said: str = ""  # by what it was made from: a printout, a frame or a workbook

    def place(self, line: int) -> str:
        return f"line {line}" if self.delimiter else f"row {line}" if line else "header"

    def error(self, line: int, complaint: str, column: int | None = None) -> InputError:
        where = "" if column is None else f"in column {column + 1}, "
        return InputError(f"{self.name}, {self.place(line)}: {where}{complaint}")

    def headings(self, rows: Iterable[Row]) -> list[str]:
        """Rows that are no data, for the list of what was not read."""
        shown = ((row.line, quoted(" ".join(row.cells[:20]).strip(), 30)) for row in rows)
        return [f"{self.place(line)} ({text})" for line, text in shown if line]

    @property
    def comma_hint(self) -> str:
        return "; with decimal commas, separate the cells by ;" if self.delimiter == "," else ""

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the file's unambiguous numbers use, if they agree on one."""
        cells = {cell for row in self.rows for cell in row.cells if not THOUSANDS.fullmatch(cell)}
        commas = any(DECIMAL_COMMA.fullmatch(cell) for cell in cells)
        points = any("." in cell and parse_number(cell) is not None for cell in cells)
        if commas == points:
            return None if commas else "," if self.delimiter == ";" else "."
        return "," if commas else "."

    def fraction(self, cell: str, line: int, column: int) -> Fraction:
        value = cell_value(cell)
        if value is None:
            raise self.error(line, fault_of(cell), column)
        if not self.delimiter and "." in cell and parse_number(cell) is not None:
            return to_fraction(float(cell), cell)
        if self.delimiter and THOUSANDS.fullmatch(cell) and cell[-4] != self.decimal_mark:
            whole, decimal = cell[:-4] + cell[-3:], f"{cell[:-4]}.{cell[-3:]}0"
            raise self.error(
                line, f"{quoted(cell)} is ambiguous; write {whole} or {decimal}", column
            )
        return value


def require_few_cells(count: int, name: str) -> None:
    if count > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS} cells")


def without_empty_columns(rows: list[Row]) -> list[Row]:
    """A spreadsheet pads every line. A title alone on its line keeps no column."""
    filled = [[j for j, cell in enumerate(row.cells) if cell] for row in rows]
    used = {
        j
        for row, columns in zip(rows, filled, strict=True)
        for j in columns
        if len(columns) > 1 or is_numeric(row.cells[j])
    }
    if used and len(used) < max(len(row.cells) for row in rows):
        rows = [Row(n, [cell for j, cell in enumerate(cells) if j in used]) for n, cells in rows]
    return [row for row in rows if any(row.cells)]


def sheet_of(name: str, rows: list[Row], delimiter: str = "") -> Sheet:
    rows = rows and without_empty_columns(rows)
    if not any(row.line for row in rows):
        raise InputError(f"{name} is empty")
    return Sheet(name, rows, delimiter)


def cell_text(value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    text = clean(full_text(value))
    return "" if value is None or text in ("nan", "<NA>") else text


def table_sheet(name: str, heads: Iterable[Any] | None, rows: Iterable[Iterable[Any]]) -> Sheet:
    """From values in memory. Only without heads may their first row turn out to be a header."""
    listed = [] if heads is None else [Row(0, list(map(cell_text, heads)))]
    listed += [Row(n, list(map(cell_text, row))) for n, row in enumerate(rows, 1)]
    return sheet_of(name, listed)
