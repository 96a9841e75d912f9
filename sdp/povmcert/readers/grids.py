"""The block of numbers in a sheet whose size is not known: without its header and its labels."""

import re
from dataclasses import dataclass, replace

import numpy as np

from ..remarks import Account
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.text import quoted
from .account import left_out, listing, warned
from .cells import complex_value, counts_up, numeric
from .entries import float_value
from .saved_priors import COLUMN_OF_PRIORS, Saved, spell_a_distribution
from .sheets import INDEX_HEAD, Row, Sheet

PARTS = re.compile(r"(.*[ _.])?(im|imag|imaginary)([ _.(0-9].*)?", re.IGNORECASE)
LABEL_HEAD = re.compile("state|label|name|ket|guess", re.IGNORECASE)
OTHER_HEAD = re.compile("colou?r|class|group|category|value|distance|angle|time", re.IGNORECASE)
PYTHON_COMPLEX = re.compile(r"\(.*j\)|-?[0-9.e-]+j")
PANDAS_SPELLING = re.compile(r"-?[0-9]+\.(0|[0-9]{16,})|\(.*j\)|-?0j")
HEADER_DOUBT = {
    True: "was read as pandas' header, but it could be data. If it is, write its 0 as 0.0.",
    False: "was read as data, but it could be pandas' header. If it is, delete it (header=False); "
    "if not, write its 0 as 0.0.",
}
INDEX_DOUBT = {
    True: "was read as an index, but it could be data. If it is, write its first number as a "
    "decimal, such as 0.0.",
    False: "was read as data, but it could be an index. If it is, delete it (index=False).",
}


@dataclass(frozen=True, eq=False)
class Grid:
    sheet: Sheet
    rows: list[Row]
    columns: list[int]
    header: Row | None
    labels: list[str]
    skipped: list[str]
    priors: Saved | None = None
    has_bare_header: bool = False  # a first line 0, 1, 2 that nothing marks as a header
    has_bare_index: bool = False

    @property
    def heads(self) -> list[str]:
        return self.header.picked(self.columns).cells if self.header else []

    @property
    def account(self) -> Account:
        return left_out(self.sheet.name, self.skipped)

    def texts(self) -> Array:
        return np.array([row.picked(self.columns).cells for row in self.rows], dtype=object)

    def floats(self) -> Array:
        values = np.array([[self.entry(row, j) for j in self.columns] for row in self.rows])
        return values if values.imag.any() else values.real

    def entry(self, row: Row, column: int) -> complex:
        cell = row.cell(column)
        if "," in cell and not cell.endswith(("i", "j", ")")):
            self.sheet.number(row, column)  # It refuses what may be a thousands separator.
        try:
            value = float_value(cell)
        except (ValueError, OverflowError):
            raise self.sheet.not_a_number(row, column) from None
        if value - value != 0:
            raise self.sheet.not_a_number(row, column)
        return value

    def doubt_about_words(self) -> Account:
        """Beside the heads 0, 1, 2, a column with a name was added to the frame later."""
        words = [head for head in self.heads if not numeric(head)]
        if not words or not is_numbering(list(filter(numeric, self.heads)), (0,)):
            return Account()
        return warned(
            f"The numbers under {listing(words)} in {self.sheet.name} were read as entries of the "
            "states. If they are something else, delete them; if priors, head them 'prior'."
        )

    def doubt(self, other: "Grid") -> Account:
        """The warning for when the other reading fits as well."""
        warnings = []
        if self.has_bare_header != other.has_bare_header:
            warnings.append(
                f"The first line of {self.sheet.name} {HEADER_DOUBT[self.has_bare_header]}"
            )
        if self.has_bare_index != other.has_bare_index:
            warnings.append(
                f"The first column of {self.sheet.name} {INDEX_DOUBT[self.has_bare_index]}"
            )
        return Account(warnings=tuple(warnings))


def is_numbering(cells: list[str], firsts: tuple[int, ...]) -> bool:
    return len(cells) > 1 and all(map(str.isdecimal, cells)) and counts_up(cells, firsts)


def spell_a_basis(cells: list[str]) -> bool:
    """Such as 00, 01, 10, 11."""
    return all(cell == f"{number:0{len(cells[0])}b}" for number, cell in enumerate(cells))


def heads_an_index(first: Row, below: list[str]) -> bool:
    """As against a row of data whose first cell is a label, or is faulty."""
    corner, *heads = first.cells
    is_known = bool(INDEX_HEAD.fullmatch(corner) or LABEL_HEAD.fullmatch(corner))
    if numeric(corner) or len(heads) < 2:
        return False
    if heads == below and is_known:
        return True
    if counts_up(heads):  # The row one,0,1 is a labelled ket.
        return is_known or numeric(below[0]) or len(heads) > 2
    return counts_up(below) or (is_known and not any(map(numeric, below)))


def split_header(sheet: Sheet) -> tuple[list[Row], Row | None, list[Row]]:
    """The titles, the header if something marks it as one, and the rows of data."""
    if not sheet.is_text and sheet.rows[0].line == 0:
        return [], sheet.rows[0], sheet.rows[1:]
    titles, rows = sheet.titles_and_data()
    width, first = max(len(row.cells) for row in rows), rows[0]
    is_headed = bool(titles) and len(titles[-1].cells) == width
    if len(rows) > 1 and (not is_headed or is_numbering(first.cells[1:], (0,))):
        corner = first.cells[0]
        if heads_an_index(first, [row.cells[0] for row in rows[1:]]):
            return titles, first, rows[1:]
        if corner.startswith("00") and spell_a_basis(first.cells):
            return titles, first, rows[1:]
        # Such as 0,1,prior: a frame of unnamed columns, to which a named one was added.
        words = [j for j, cell in enumerate(first.cells) if not numeric(cell)]
        added = any(numeric(rows[1].cell(j)) or LABEL_HEAD.fullmatch(first.cells[j]) for j in words)
        if added and corner == "0" and is_numbering(list(filter(numeric, first.cells)), (0,)):
            return titles, first, rows[1:]
        if len(first.cells) == width - 1 and is_numbering(first.cells, (0, 1)):
            return titles, Row(first.line, ["", *first.cells]), rows[1:]
    if is_headed:
        return titles[:-1], titles[-1], rows
    has_row_names = is_numbering([row.cells[0] for row in rows], (1,))  # R gives them no head.
    if titles and len(titles[-1].cells) == width - 1 and has_row_names:
        return titles[:-1], Row(titles[-1].line, ["", *titles[-1].cells]), rows
    words_above = sheet.comment.cells if sheet.comment and not titles else []
    if len(words_above) == width and any(map(COLUMN_OF_PRIORS.fullmatch, words_above)):
        return [], sheet.comment, rows
    return titles, None, rows


def marked_grid(sheet: Sheet) -> Grid:
    """Without the rows and the columns that words or empty heads mark as labels or priors."""
    titles, header, rows = split_header(sheet)
    width = max(len(row.cells) for row in rows)
    for row in rows:
        if header and len(row.cells) > len(header.cells):
            raise sheet.error(row, f"more cells than heads{sheet.comma_hint}")
    skipped = sheet.headings([*titles, header] if header else titles)
    columns, labels, priors = [], list[str](), None
    for column in range(max(width, len(header.cells) if header else 0)):
        head, cells = header.cell(column) if header else None, [row.cell(column) for row in rows]
        is_words = all(cells) and not any(complex_value(cell) for cell in cells[:100])
        if head and not (priors or head in labels) and holds_priors(head, cells):
            priors = saved_column(sheet, rows, column, head)
        elif (is_words and not all(map(numeric, cells))) or is_label_head(head, cells):
            if is_words or not (labels or OTHER_HEAD.fullmatch(head or "")):
                labels = cells
            if head or sheet.is_text:
                skipped.append(f"the column {quoted(head, 30)}" if head else "the rows' labels")
        else:
            columns.append(column)
    if not columns:
        raise InputError(f"{sheet.name} has labels, but no numbers")
    heads = header.picked(columns).cells if header else []
    if not header and sheet.comment and len(sheet.comment.cells) == width:
        heads = sheet.comment.cells if "re" in sheet.comment.cells[0].lower() else []
    if any(PARTS.fullmatch(head) for head in heads):
        raise InputError(
            f"{sheet.name} has columns of imaginary parts; write each entry whole, as in 0.6+0.8j"
        )
    across = [i for i, label in enumerate(labels) if COLUMN_OF_PRIORS.fullmatch(label)]
    if across and priors is None and len(labels[across[0]]) > 1:
        row = rows[across[0]]
        place = f"the row {quoted(labels[across[0]])} of {sheet.name}"
        priors = Saved(place, lambda: [sheet.number(row, column) for column in columns])
        rows, labels = [other for other in rows if other is not row], []
        if not rows:
            raise InputError(f"{sheet.name} has priors, but nothing else")
    return Grid(sheet, rows, columns, header, labels, skipped, priors)


def holds_priors(head: str, cells: list[str]) -> bool:
    """A name that has other uses counts only where the numbers sum to 1."""
    if head.lower() not in ("q", "w", "value"):
        return bool(COLUMN_OF_PRIORS.fullmatch(head))
    return spell_a_distribution(cells)


def is_label_head(head: str | None, cells: list[str]) -> bool:
    if head is None:
        return False
    if LABEL_HEAD.fullmatch(head):
        return all(cell.isdecimal() or not numeric(cell) for cell in cells)
    return bool(INDEX_HEAD.fullmatch(head) or OTHER_HEAD.fullmatch(head)) or "\\" in head


def saved_column(sheet: Sheet, rows: list[Row], column: int, head: str) -> Saved:
    place = f"the column {quoted(head)} of {sheet.name}"
    return Saved(place, lambda: [sheet.number(row, column) for row in rows])


def grids(sheet: Sheet) -> list[Grid]:
    """Every way to read the sheet, the likeliest first."""
    found = [marked_grid(sheet)]
    first, rest = found[0].rows[0], found[0].rows[1:]
    numbers = first.picked(found[0].columns).cells
    sample = [cell for row in rest[:100] for cell in row.cells[:100]]
    # Whoever writes 1.0 below a line 0,1 did not write that line as data.
    telling = any(PANDAS_SPELLING.fullmatch(cell) for cell in sample)
    is_numbered = not found[0].header and len(rest) > 1 and is_numbering(numbers, (0,))
    if is_numbered and sheet.could_be_pandas(rest):
        skipped = [*found[0].skipped, *sheet.headings([first])]
        labels = found[0].labels[1:]
        headed = replace(found[0], rows=rest, labels=labels, skipped=skipped, has_bare_header=True)
        if all(map(PYTHON_COMPLEX.fullmatch, sample)):
            return [headed]
        found.insert(0 if telling or len(numbers) > 3 else 1, headed)
    for grid in list(found):
        cells = [row.cell(grid.columns[0]) for row in grid.rows]
        if len(grid.columns) > 2 and not grid.has_bare_header and is_numbering(cells, (0, 1)):
            skipped = [*grid.skipped, "the first column, which numbers the rows"]
            indexed = replace(grid, columns=grid.columns[1:], skipped=skipped, has_bare_index=True)
            found.insert(0 if telling or len(cells) > 3 else len(found), indexed)
    return found
