"""Delimited text as people and spreadsheets save it: rows of cells, and the numbers in them."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..support.errors import InputError
from ..support.files import decode
from ..support.numbers import parse_number
from ..support.text import quoted

MAX_CELLS = 1_000_000
MAX_TITLES = 20
SURROUNDINGS = " \t\u00a0\u202f\u200b\ufeff"
THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
DECIMAL_COMMA = re.compile(r"[+\u2212-]?[0-9]*,[0-9]+([eE][+-]?[0-9]+)? ?%?")
DATE = re.compile(
    r"[0-9]{1,4}[-/. ]+([0-9]{1,2}[-/.][0-9]{1,4}.*|[A-Za-z]{3}.*)|[A-Za-z]{3}[- ][0-9]+"
)


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Row]
    delimiter: str

    def error(self, row: Row, complaint: str) -> InputError:
        return InputError(f"{self.name}, line {row.line}: {complaint}")

    def under_heads(self, *heads: set[str], keep_others: bool = False) -> list[Row] | None:
        """If a header has all these heads: the rows below it, with those columns in this order."""
        for position, header in enumerate(self.rows[:MAX_TITLES]):
            words = [cell.lower() for cell in header.cells]
            columns = [i for head in heads for i, word in enumerate(words) if word in head]
            if len(columns) == len(heads) and all(head & set(words) for head in heads):
                columns += [i for i in range(len(words)) if keep_others and i not in columns]
                rows = self.rows[position + 1 :]
                for row in rows:
                    if len(row.cells) > len(words):
                        raise self.error(row, f"more cells than heads{self.comma_hint}")
                return [Row(n, ["".join(cells[i : i + 1]) for i in columns]) for n, cells in rows]
        return None

    @property
    def comma_hint(self) -> str:
        return "; with decimal commas, separate the cells by ;" * (self.delimiter == ",")

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the file's unambiguous numbers use, if they agree on one."""
        cells = {cell for row in self.rows for cell in row.cells if not THOUSANDS.fullmatch(cell)}
        commas = any(DECIMAL_COMMA.fullmatch(cell) for cell in cells)
        points = any("." in cell and parse_number(cell) is not None for cell in cells)
        if commas == points:
            return None if commas else "," if self.delimiter == ";" else "."
        return "," if commas else "."

    @cached_property
    def known(self) -> dict[str, Fraction]:
        return {}

    def number(self, row: Row, column: int) -> Fraction:
        cell = row.cells[column] if column < len(row.cells) else ""
        if cell in self.known:
            return self.known[cell]
        value = cell_value(cell)
        if value is None:
            complaint = f"{quoted(cell)} is not a finite number" if cell else "the cell is empty"
            if DATE.fullmatch(cell):
                complaint += "; a spreadsheet may have turned a fraction into this date"
            raise self.error(row, f"in column {column + 1}, {complaint}")
        if THOUSANDS.fullmatch(cell) and cell[-4] != self.decimal_mark:
            whole, decimal = cell[:-4] + cell[-3:], f"{cell[:-4]}.{cell[-3:]}0"
            raise self.error(row, f"{quoted(cell)} is ambiguous; write {whole} or {decimal}")
        self.known[cell] = value
        return value


def cell_value(cell: str) -> Fraction | None:
    text = cell.replace(",", ".") if DECIMAL_COMMA.fullmatch(cell) else cell
    value = parse_number(re.sub(r" ?/ ?", "/", text[:1100].removesuffix("%")))
    return value / 100 if value is not None and text.endswith("%") else value


def clean(cell: str) -> str:
    """Without padding, nor the marks that make a spreadsheet keep a cell as text."""
    cell = unicodedata.normalize("NFC", cell).strip(SURROUNDINGS)
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell.strip("'")


def find_delimiter(lines: list[str]) -> str:
    """Judged on the later lines, since a title may hold any punctuation."""
    body = [re.sub(r'"[^"]*"', "x", line.strip(" ")) for line in lines[len(lines) // 2 :][-50:]]
    for mark in "\t;|,":
        if 2 * sum(mark in line for line in body) > len(body):
            return mark
    return " "


def read_sheet(data: bytes, name: str) -> Sheet:
    return split_sheet(decode(data, name, legacy=True), name)


def split_sheet(text: str, name: str) -> Sheet:
    if sum(map(text.count, "\n\t;|,")) > MAX_CELLS or text.count(" ") > 8 * MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS} cells")
    lines = [
        "" if line.lstrip(' \t"').startswith(("#", "```")) else line for line in text.split("\n")
    ]
    declared = re.fullmatch(r'"?sep=([\t;|,])"?', lines[0], re.IGNORECASE)
    lines[0] = "" if declared else lines[0]
    delimiter = (
        declared[1] if declared else find_delimiter([line for line in lines if line.strip()])
    )
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        for raw in reader:
            cells = [clean(cell) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: not readable as CSV ({error})") from None
    if not rows:
        raise InputError(f"{name} is empty")
    used = {i for row in rows for i, cell in enumerate(row.cells) if cell}
    rows = [Row(line, [cell for i, cell in enumerate(cells) if i in used]) for line, cells in rows]
    return Sheet(name, rows, delimiter)
