"""The lines of a sheet that are no data: titles, a header, comments, notes and a total.

A line is one of these only if it cannot be a row, as judged by the sheet's usual row.
"""

import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..cells import counts_up, float_value, is_numeric
from ..entries import TOLERANCE
from ..formats.sheets import Row, Sheet
from .subject import Subject

TELLING_HEAD = re.compile(r"(?i)prior|prob|weight|name|re|im")  # A comment with one is no prose.
FULL_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}.*|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4}")
TOTAL = re.compile(r"(?i)((grand )?totals?|sum|\u03a3)?:?")
MAX_HEADER_LINES = 4
MAX_TITLES = 20
SAMPLE = 200  # cells that show what a row or a column is


class Lines(NamedTuple):
    asides: list[Row]  # titles, notes and a total
    header: Row | None  # the line above the rows, if it could be their header
    body: list[Row]


def is_prose(row: Row) -> bool:
    return any(
        cell.count(" ") > 3 or "=" in cell or cell.endswith(":") or FULL_DATE.fullmatch(cell)
        for cell in row.cells[:SAMPLE]
    )


@dataclass(frozen=True)
class Outline:
    """The usual row of a sheet, against which each line is held."""

    sheet: Sheet
    subject: Subject
    width: int
    numeric: list[int]  # the columns that hold numbers

    def could_be_row(self, row: Row) -> bool:
        """It is mostly entries, or has them where the rows do, or is as wide and no prose."""
        is_entry, filled = self.subject.is_entry, list(filter(None, row.cells[:SAMPLE]))
        entries = sum(is_entry(cell) and not FULL_DATE.fullmatch(cell) for cell in filled)
        in_place = sum(is_numeric(row.cell(j)) for j in self.numeric)
        if not entries:
            return False
        if 2 * entries >= len(filled) or in_place == len(self.numeric) > 1:
            return True
        if len(row.cells) == self.width:
            return 2 * in_place >= len(self.numeric) or not is_prose(row)
        return self.subject.is_list and is_entry(row.cells[0])

    def is_named_row(self, row: Row) -> bool:
        """Its label is known, so it is a row, although its one number is faulty or missing."""
        known = self.subject.known
        if len(row.cells) != 2 or known.count == 2 or not known.has_name(row.cells[0]):
            return False
        second = row.cells[1]
        return not (known.has_name(second) or TELLING_HEAD.match(second) or second == "p")

    def could_be_labelled(self, comment: Row) -> bool:
        """Whether it could be a row whose label starts with # or %."""
        (label, *rest), is_entry = comment.cells[:SAMPLE], self.subject.is_entry
        if len(label) < 2 or is_prose(comment):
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
        is_one_too_many = bool(label) and len(values) == known.count
        if not (
            "total" in label.lower()
            or has_gaps
            or is_one_too_many
            or (self.subject.is_list and label)
        ):
            return False
        totals = [float_value(row.cells[j]) for j in filled]
        return bool(np.allclose(values.sum(axis=0), totals, rtol=0, atol=TOLERANCE))

    def could_be_header(self, row: Row) -> bool:
        """pandas and R give the index no head, so it may be one cell short."""
        is_padded_title = len(row.cells) > 1 and row.cells[0] and not any(row.cells[1:])
        is_too_wide = len(row.cells) > self.width and self.sheet.delimiter == " "
        fits = len(row.cells) >= self.width - 1 and not is_too_wide
        has_names = sum(map(self.subject.known.has_name, row.cells[:SAMPLE])) > 1
        return fits and not is_padded_title and (has_names or not is_prose(row))

    def likeliest_header(self, candidates: list[Row]) -> Row | None:
        """Of several lines above the rows, the last, unless it is more like a line of units."""

        def rank(row: Row) -> tuple[bool, bool, int]:
            filled = [cell for cell in row.cells if cell]
            is_varied = len(set(filled)) == len(filled) >= len(row.cells) - 1
            return self.subject.is_sure_header(row), is_varied, row.line

        return max(candidates, key=rank, default=None)

    def uncommented(self, comment: Row) -> Row:
        """As numpy.savetxt writes a header. The mark stays where it belongs to a name, like #3."""
        first, *rest = comment.cells
        is_spaced = self.sheet.delimiter == " "
        is_name = re.fullmatch("#[0-9]*", first) and not is_spaced
        cells = [
            first if is_name or first in self.subject.known.names else first.lstrip("#% "),
            *rest,
        ]
        if is_spaced or not rest:
            cells = " ".join(cells).replace(",", " ").split()
        return Row(comment.line, cells or [""])

    def could_head(self, comment: Row) -> bool:
        """Most comments are no header, so more is asked of them than of other lines."""
        cells, known = comment.cells, self.subject.known
        is_short = len(cells) == self.width - 1 and cells[0][1:].isdecimal()
        if not (len(cells) == self.width or is_short) or is_prose(comment):
            return False
        if self.subject.is_list:
            return self.subject.is_sure_header(comment)
        if known.count and not any(known.has_name(x) or TELLING_HEAD.match(x) for x in cells):
            return False
        if any("." in cell and is_numeric(cell) for cell in cells):
            return False
        if not all(map(is_numeric, cells)) or counts_up(cells, (0,)) or known.are_named_by(cells):
            return True
        return not (known.count or set(cells) <= {"0", "1", "-1"})  # a row, commented out

    def header_among_comments(self, first: Row) -> Row | None:
        """One that is all numbers gets the line 0, so that it is never taken for data."""
        rows = self.sheet.rows
        comments = [self.uncommented(row) for row in rows[:-1][:1000] if row.is_comment]
        above = [row for row in comments if row.line < first.line][-MAX_HEADER_LINES:]
        header = self.likeliest_header(list(filter(self.could_head, above)))
        if header is None:
            return None
        # If the comments between the rows are like it, it is only the first of their captions.
        later = [row.cells for row in comments if row.line > first.line]
        is_caption = any(
            len(cells) == len(header.cells) and cells != header.cells for cells in later
        )
        if is_caption and not self.subject.is_sure_header(header):
            return None
        return header._replace(line=0) if all(map(is_numeric, header.cells)) else header

    def header_among(self, titles: list[Row], body: list[Row]) -> Row | None:
        commented = self.header_among_comments(body[0])
        if not titles:
            return commented
        last = titles[-1]
        if self.is_note(last, body[0]) and any(self.is_note(row, body[0]) for row in body):
            return None  # It is the first of the captions.
        candidates = list(filter(self.could_be_header, titles[-MAX_HEADER_LINES:]))
        if self.subject.known.has_name(last.cells[0]):
            candidates.append(last)
        if commented and self.subject.is_sure_header(commented):
            candidates.append(commented)
        return self.likeliest_header(candidates)

    def first_row(self, rows: list[Row]) -> int:
        """Any words could be an edge between named nodes, unless a header stands below them."""
        start = 0
        for i, row in enumerate(rows[:-1][:MAX_TITLES] if self.subject.is_list else ()):
            if is_numeric(row.cells[0]) or is_numeric(row.cell(self.width - 1)):
                break
            if self.subject.is_sure_header(row) and self.could_be_header(row):
                start = i + 1
        for i, row in enumerate(rows[start:], start):
            if self.could_be_row(row) or self.is_named_row(row):
                return i
        raise self.sheet.error(rows[-1].line, "no numbers were found")

    def lacks_corner(self, first: Row, rest: list[Row]) -> bool:
        """Whether a first row with numbers heads all columns but an index, as in pandas and R."""
        if {len(row.cells) - 1 for row in rest} != {len(first.cells)}:
            return False
        if self.subject.is_list:  # Here no norm would show that it is a row which lost a cell.
            heads = list(filter(is_numeric, first.cells))
            is_indexed = counts_up([row.cells[0] for row in rest], (0, 1) if heads[2:] else (0,))
            return len(first.cells) > 1 and counts_up(heads, (0,)) and is_indexed
        return is_numeric(rest[0].cells[-1])

    def with_index_name(self, rows: list[Row]) -> list[Row]:
        """pandas prints the index's name on a line of its own, below the heads."""
        for i, (heads, name) in enumerate(zip(rows[:MAX_TITLES], rows[1:-1], strict=False)):
            is_name = len(name.cells) == 1 and not is_numeric(name.cells[0])
            if (
                is_name
                and len(heads.cells) == self.width - 1
                and len(rows[i + 2].cells) == self.width
            ):
                return [*rows[:i], Row(heads.line, name.cells + heads.cells), *rows[i + 2 :]]
            if len(heads.cells) == self.width and self.could_be_row(heads):
                break
        return rows

    def split(self, rows: list[Row]) -> Lines:
        if rows[0].line == 0:
            titles, header, body = [], rows[0], rows[1:]
        else:
            rows = self.with_index_name(rows)
            start = self.first_row(rows)
            titles, body = rows[:start], rows[start:]
            has_header = titles and len(titles[-1].cells) == self.width
            if self.lacks_corner(body[0], body[1:]) and not has_header:
                header, body[0] = None, Row(body[0].line, ["", *body[0].cells])
            else:
                header = self.header_among(titles, body)
        asides = [row for row in titles if row is not header]
        asides += [row for row in body if self.is_note(row, body[0])]
        body = [row for row in body if not self.is_note(row, body[0])]
        if body and self.is_total(body[-1], body[:-1]):
            asides.append(body.pop())
        return Lines(asides, header, body)


def outline_of(sheet: Sheet, subject: Subject) -> Outline:
    rows = [row for row in sheet.rows[-1000:] if any(map(subject.is_entry, row.cells[:SAMPLE]))]
    rows = [row for row in rows if not row.is_comment] or rows
    widths = Counter(len(row.cells) for row in rows if len(row.cells) >= subject.least_width)
    width = max(widths, key=lambda width: (widths[width], width), default=1)
    usual = next((row.cells for row in reversed(rows) if len(row.cells) == width), [])
    numeric = [j for j, cell in enumerate(usual[:SAMPLE]) if is_numeric(cell)]
    return Outline(sheet, subject, width, numeric)
