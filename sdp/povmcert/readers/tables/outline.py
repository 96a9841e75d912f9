"""What a line of a sheet could be, as judged by the sheet's usual row."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..cells import counts_up, float_value, is_numeric
from ..entries import TOLERANCE
from ..formats.sheets import Row, Sheet
from ..heads import NAME_HEAD
from .subject import Subject

TELLING_HEAD = re.compile(r"(?i)prior|prob|weight|name|re|im")  # A comment with one is no prose.
FULL_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}.*|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4}")
TOTAL = re.compile(r"(?i)((grand )?totals?|sum|\u03a3)?:?")
MAX_TITLES = 20
SAMPLE = 200  # cells that show what a row or a column is


def is_prose(row: Row) -> bool:
    return any(
        cell.count(" ") > 3 or "=" in cell or ": " in f"{cell} " or FULL_DATE.fullmatch(cell)
        for cell in row.cells[:SAMPLE]
    )


@dataclass(frozen=True)
class Outline:
    """The usual row of a sheet, against which each line is held."""

    sheet: Sheet
    subject: Subject
    usual: list[str]

    @property
    def width(self) -> int:
        return len(self.usual)

    @cached_property
    def columns(self) -> list[int]:
        """Those that hold entries."""
        return [j for j, cell in enumerate(self.usual[:SAMPLE]) if self.subject.is_entry(cell)]

    @cached_property
    def later_cells(self) -> set[str]:
        """Such as #3, where it ends an edge. Then it is a name also where it starts one."""
        seconds = (row.cell(1) for row in self.sheet.rows if not row.is_comment)
        return {cell for cell in seconds if len(cell) > 1 and self.subject.is_entry(cell)}

    def is_aligned(self, row: Row) -> bool:
        """It is longer by a name or a note, but has its entries in place, from either end.

        A title too may hold one number, so a single entry must look like the usual one.
        """
        surplus, usual = len(row.cells) - self.width, [self.usual[j] for j in self.columns]
        if surplus <= 0 or not usual:
            return False
        for shift in (0, surplus):
            cells = [row.cells[j + shift] for j in self.columns]
            is_telling = len(cells) > 1 or 1 < len(cells[0]) == len(usual[0])
            if is_telling and all(map(self.subject.is_entry, cells)):
                return True
        return False

    def could_be_row(self, row: Row) -> bool:
        """It is mostly entries, or has them where the rows do, or is as wide and no prose."""
        is_entry, filled = self.subject.is_entry, list(filter(None, row.cells[:SAMPLE]))
        entries = sum(is_entry(cell) and not FULL_DATE.fullmatch(cell) for cell in filled)
        if not entries or (self.subject.is_list and self.subject.is_sure_header(row)):
            return False
        if 2 * entries >= len(filled) or self.is_aligned(row):
            return True
        if len(row.cells) == self.width - 1 and self.sheet.delimiter != " " and not is_prose(row):
            return True  # It lost a cell.
        if len(row.cells) != self.width:
            return self.subject.is_list and is_entry(row.cells[0])
        cells = [row.cells[j] for j in self.columns]
        is_in_place = 2 * sum(map(is_entry, cells)) >= len(cells) and "=" not in cells
        return is_in_place or not is_prose(row)

    def is_named_row(self, row: Row) -> bool:
        """Its label is known, so it is a row, although it lost a cell or has a faulty one."""
        (label, *rest), known = row.cells[:SAMPLE], self.subject.known
        if not known.has_name(label) or any(map(known.has_name, rest)):
            return False
        if len(rest) != 1:
            return len(row.cells) == self.width - 1 and any(map(is_numeric, rest))
        return known.count != 2 and not (TELLING_HEAD.match(rest[0]) or rest[0] == "p")

    def could_be_labelled(self, comment: Row) -> bool:
        """Whether it could be a row whose label starts with # or %."""
        (label, *rest), is_entry = comment.cells[:SAMPLE], self.subject.is_entry
        if label in self.later_cells:
            return True
        if len(label) < 2 or is_prose(comment):
            return False
        are_numbered = all(cell.isdecimal() for cell in self.usual[:2])
        if are_numbered and any(map(is_numeric, comment.cells[self.width :])):
            return False
        if label[1:].isdecimal():  # Such as #3, which may have lost its numbers, or be a node.
            return "" in rest or any(map(is_entry, comment.cells))
        return len(comment.cells) == self.width and any(map(is_entry, rest))

    def is_note(self, row: Row, first: Row) -> bool:
        """Words among the rows.

        A row that lost its separators is mostly numbers, and one that lost its numbers is one name.
        """
        if any(map(self.subject.is_entry, row.cells[:SAMPLE])):
            return False
        if self.sheet.delimiter == " " and len(row.cells) > max(2, self.width):
            return True
        if any(row.cells[1:]) or len(first.cells) < 2:
            return False
        words = re.split(r"[\s,;]+", row.cells[0][:SAMPLE])
        has_no_names = all(map(is_numeric, first.cells[:2]))
        return 2 * sum(map(is_numeric, words)) < len(words) and (has_no_names or len(words) > 2)

    def is_total(self, row: Row, above: list[Row]) -> bool:
        """Whether each of its numbers is the sum of its column, and it can be nothing else.

        A state may be called "sum", and a row may have lost its label.
        """
        label, known = row.cells[0], self.subject.known
        filled = [j for j, cell in enumerate(row.cells) if cell and j]
        if len(above) < 2 or not filled or not TOTAL.fullmatch(label) or known.has_name(label):
            return False
        values = np.array([[float_value(one.cell(j)) for j in filled] for one in above])
        values = values[int(np.isnan(values[0]).all()) :]  # below a header
        has_gaps = len(filled) < len(above[-1].cells) - 1
        is_one_too_many = label and len(values) == known.count
        if not ("total" in label.lower() or has_gaps or is_one_too_many):
            return False
        totals = [float_value(row.cells[j]) for j in filled]
        return bool(np.allclose(values.sum(axis=0), totals, rtol=0, atol=TOLERANCE))

    def has_corner(self, heads: list[str], firsts: list[str]) -> bool:
        """Whether a short header's first cell belongs over the first column, and another was lost.

        An empty one does. So does a head for names, unless that column only counts the rows.
        """
        is_name = self.subject.is_list or self.subject.known.are_named_by(heads)
        is_for_names = NAME_HEAD.fullmatch(heads[0]) and not is_name
        return not heads[0] or bool(is_for_names and not counts_up(firsts))

    def could_be_header(self, row: Row) -> bool:
        """pandas and R give the index no head, so it may be one cell short."""
        is_padded_title = len(row.cells) > 1 and row.cells[0] and not any(row.cells[1:])
        is_too_wide = len(row.cells) > self.width and self.sheet.delimiter == " "
        fits = len(row.cells) >= self.width - 1 and not is_too_wide
        has_names = sum(map(self.subject.known.has_name, row.cells[:SAMPLE])) > 1
        has_corner = not row.cells[0] and len(row.cells) == self.width and all(row.cells[1:])
        return fits and not is_padded_title and (has_names or has_corner or not is_prose(row))


def outline_of(sheet: Sheet, subject: Subject) -> Outline:
    rows = [row for row in sheet.rows[-1000:] if any(map(subject.is_entry, row.cells[:SAMPLE]))]
    rows = [row for row in rows if not row.is_comment or subject.is_entry(row.cells[0])] or rows
    widths = Counter(len(row.cells) for row in rows if len(row.cells) >= subject.least_width)
    width = max(widths, key=lambda width: (widths[width], width), default=1)
    usual = next((row.cells for row in reversed(rows) if len(row.cells) == width), [""])
    return Outline(sheet, subject, usual)
