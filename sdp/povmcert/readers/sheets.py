"""Delimited text as people and spreadsheets save it: rows of cells, and the numbers in them."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..support.errors import InputError
from ..support.numbers import parse_number, to_fraction
from ..support.text import quoted
from .cells import DECIMAL_COMMA, SPACED_COMPLEX, cell_value, clean, numeric

MAX_CELLS = 2**22
THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
DATE = re.compile(
    r"[0-9]{1,4}[-/. ]+([0-9]{1,2}[-/.][0-9]{1,4}.*|[A-Za-z]{3}.*)|[A-Za-z]{3}[- ][0-9]+"
)
# A spreadsheet's #N/A or #DIV/0! is a faulty cell, and must not hide its row.
COMMENT = re.compile(r'[ \t"]*(```|%|#(?!N/A|NV\b|DIV/0!|NAME\?|(?:VALUE|REF|NUM|NULL)!))')
INDEX_HEAD = re.compile(
    r"|#|unnamed: [0-9]+(\.[0-9]+)?|\.\.\.1|level_[0-9]|index|idx|nr|no\.?|number|key"
    r"|(edge|link|row)?[ _.]?(id|index|names?|no|number)|edge|link|row|eid",
    re.IGNORECASE,
)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def picked(self, columns: Sequence[int]) -> "Row":
        return Row(self.line, [self.cell(column) for column in columns])

    def shown(self) -> str:
        return quoted(" ".join(self.cells[:20]).strip(), 30)


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[Row]
    delimiter: str  # empty for a table that was never text, such as a DataFrame
    comment: Row | None = None  # the last one above the rows: numpy.savetxt's place for a header

    @property
    def is_text(self) -> bool:
        return bool(self.delimiter)

    def error(self, row: Row, complaint: str) -> InputError:
        return InputError(f"{self.name}, {self.place(row)}: {complaint}")

    def place(self, row: Row) -> str:
        if self.is_text:
            return f"line {row.line}"
        return f"row {row.line}" if row.line else "header"

    def headings(self, rows: Sequence[Row]) -> list[str]:
        """Rows above the data, for the list of what was not read."""
        return [f"{self.place(row)} ({row.shown()})" for row in rows if self.is_text]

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

    @cached_property
    def known(self) -> dict[str, Fraction]:
        return {}

    def not_a_number(self, row: Row, column: int) -> InputError:
        cell = row.cell(column)
        complaint = f"{quoted(cell)} is not a finite number" if cell else "the cell is empty"
        if DATE.fullmatch(cell):
            complaint += "; a spreadsheet may have turned a fraction into this date"
        elif cell.endswith(("i", "j", "j)")) and numeric(cell):
            complaint = f"{quoted(cell)} is not a real number"
        return self.error(row, f"in column {column + 1}, {complaint}")

    def number(self, row: Row, column: int) -> Fraction:
        cell = row.cell(column)
        if cell in self.known:
            return self.known[cell]
        value = cell_value(cell)
        if value is None:
            raise self.not_a_number(row, column)
        if not self.is_text:
            if "." in cell and abs(value) < 10**6 and len(cell) < 25:  # It was a float.
                value = to_fraction(float(value), "a cell")
        elif THOUSANDS.fullmatch(cell) and cell[-4] != self.decimal_mark:
            whole, decimal = cell[:-4] + cell[-3:], f"{cell[:-4]}.{cell[-3:]}0"
            raise self.error(row, f"{quoted(cell)} is ambiguous; write {whole} or {decimal}")
        self.known[cell] = value
        return value

    def is_title(self, row: Row) -> bool:
        """Words, perhaps with a stray number; not a label that is followed by numbers."""
        if numeric(row.cells[0]):
            return False
        rest = [cell for cell in row.cells[1:100] if cell]
        numbers = sum(map(numeric, rest))
        return numbers == 0 or (numbers < len(rest) and len(row.cells) != len(self.rows[-1].cells))

    def titles_and_data(self) -> tuple[list[Row], list[Row]]:
        """The leading rows of words, and the rest."""
        start = next((i for i, row in enumerate(self.rows) if not self.is_title(row)), None)
        if start is None:
            raise self.error(self.rows[-1], "no numbers were found; is the template filled in?")
        return self.rows[:start], self.rows[start:]

    def could_be_pandas(self, rows: Sequence[Row]) -> bool:
        """pandas never mixes 1 and 0.5 in a column: it writes 1.0."""
        columns = zip(*(row.cells for row in rows[:1000]), strict=False)
        return all(len({cell.lstrip("-").isdecimal() for cell in cells}) == 1 for cells in columns)


def find_delimiter(lines: list[str]) -> str:
    """Judged on the later lines, since a title may hold any punctuation."""
    body = [re.sub(r'"[^"]*"', "x", line.strip(" ")) for line in lines[len(lines) // 2 :][-50:]]
    for mark in "\t;|,":
        if 2 * sum(mark in line for line in body) > len(body):
            return mark
    return " "


def require_few_cells(text: str, name: str) -> None:
    if sum(map(text.count, "\n\t;|,")) > MAX_CELLS or text.count(" ") > 8 * MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS} cells")


def split_rows(lines: list[str], delimiter: str, name: str) -> list[Row]:
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
        lines = [SPACED_COMPLEX.sub(r"\1", line) if "i" in line else line for line in lines]
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
    rows, total = [], 0
    try:
        for raw in reader:
            total += len(raw)
            if total > MAX_CELLS:
                raise InputError(f"{name} has more than the limit of {MAX_CELLS} cells")
            cells = [clean(cell) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num}: not readable as CSV ({error})") from None
    return rows


def split_sheet(text: str, name: str) -> Sheet:
    require_few_cells(text, name)
    written = text.split("\n")
    lines = ["" if COMMENT.match(line) else line for line in written]
    declared = re.fullmatch(r'"?sep=([\t;|,])"?', lines[0], re.IGNORECASE)
    lines[0] = "" if declared else lines[0]
    delimiter = declared[1] if declared else find_delimiter([ln for ln in lines if ln.strip()])
    rows = split_rows(lines, delimiter, name)
    if not rows:
        raise InputError(f"{name} is empty")
    used = {i for row in rows for i, cell in enumerate(row.cells) if cell}
    if len(used) <= max(used):
        rows = [Row(n, [cell for i, cell in enumerate(cells) if i in used]) for n, cells in rows]
    # An index in the last column has an empty head, which is no padding.
    is_short = {len(row.cells) for row in rows[1:]} == {len(rows[0].cells) + 1}
    if is_short and delimiter != " " and written[rows[0].line - 1].rstrip('" ').endswith(delimiter):
        rows[0].cells.append("")
    above, comment = written[rows[0].line - 2].strip() if rows[0].line > 1 else "", None
    if above.startswith("#"):
        words = above[1:].strip(" ")
        heads = words.split(delimiter)
        if len(heads) == 1 or delimiter == " ":
            heads = words.replace(",", " ").split()
        comment = Row(rows[0].line - 1, [clean(head) for head in heads])
    return Sheet(name, rows, delimiter, comment)
