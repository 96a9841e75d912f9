"""The block of a sheet: its cells below the titles, as a rectangle.

A line that starts with # or % is a comment, unless it could be a row whose label starts so. Then
both are choices.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ...support.arrays import Array
from ..cells import counts_up, float_value, is_numeric
from ..formats.sheets import Row, Sheet, require_few_cells
from ..heads import NAME_HEAD
from ..readings import Choice, Odds
from .subject import Subject
from .titles import Outline, outline_of


@dataclass(frozen=True, eq=False)
class Block:
    """The cells of a sheet below its titles, as a rectangle. It may be turned, rows for columns."""

    sheet: Sheet
    subject: Subject
    text: Array
    values: Array  # NaN where a cell is no number
    lines: list[int]
    skipped: list[str]
    short_lines: list[int]  # A few rows that end early may have lost a cell, and not just a note.
    is_turned: bool = False

    def turned(self) -> "Block":
        return replace(self, text=self.text.T, values=self.values.T, is_turned=True)

    def locate(self, i: int, j: int) -> tuple[int, int]:
        """The line and the column of the sheet."""
        return (self.lines[j], i) if self.is_turned else (self.lines[i], j)

    def row_name(self, i: int) -> str:
        return f"column {i + 1}" if self.is_turned else self.sheet.place(self.lines[i])

    @cached_property
    def asides(self) -> list[Row]:
        """The titles, comments and notes. They hold no data, but may say how it is meant."""
        lines = set(self.lines)
        return [
            row
            for row in self.sheet.rows
            if row.line not in lines or (row.is_comment and len(row.cells) == 1)
        ]

    def captions(self, rows: list[int]) -> list[str]:
        """For each of these rows, the aside that stands right above it, if any."""
        asides, listed = set(map(id, self.asides)), self.sheet.rows
        above = {row.line: one.text for one, row in pairwise(listed) if id(one) in asides}
        return [above.get(self.lines[i], "") for i in rows] if not self.is_turned else []

    def has_numbers(self, i: Any, j: Any) -> bool:
        """In these cells of one row or one column."""
        is_number = ~np.isnan(self.values[i, j])
        return bool(is_number.all()) or any(map(is_numeric, self.text[i, j]))


ChosenBlock = tuple[Block, tuple[Choice, ...]]


def block_of(outline: Outline, rows: list[Row], skipped: list[Row]) -> Block:
    sheet, width = outline.sheet, max(len(row.cells) for row in rows)
    require_few_cells(width * len(rows), sheet.name)
    text = np.array([row.cells + [""] * (width - len(row.cells)) for row in rows], dtype=object)
    known = {cell: float_value(cell) for cell in set(text.flat)}
    values = np.array([known[cell] for cell in text.flat], dtype=complex).reshape(text.shape)
    lines = [row.line for row in rows]
    short = [row.line for row in rows if len(row.cells) < width]
    short = short if 2 * len(short) < len(rows) else []
    return Block(sheet, outline.subject, text, values, lines, sheet.headings(skipped), short)


def blocks_of(outline: Outline, rows: list[Row]) -> Iterator[ChosenBlock]:
    """A header that is a cell short stands beside an index, or is a title."""
    sheet, subject = outline.sheet, outline.subject
    asides, header, body = outline.split(rows)
    width = max(outline.width, len(header.cells) if header else 0)
    for row in body:
        if any(map(is_numeric, row.cells[width:])):
            raise sheet.error(row.line, f"more cells than in the other rows{sheet.comma_hint}")
    if header is None or len(header.cells) == width:
        yield block_of(outline, [header, *body] if header else body, asides), ()
        return
    firsts, line = [row.cells[0] for row in body], sheet.place(header.line)
    too_few = sheet.error(header.line, "fewer heads than cells in the rows below")
    has_index = len(set(firsts)) == len(firsts)
    if subject.is_list:
        has_index = has_index and all(map(str.isdecimal, firsts))
    # A first head for names belongs over the first column, unless that only counts the rows.
    if not header.cells[0] or (NAME_HEAD.fullmatch(header.cells[0]) and not counts_up(firsts)):
        raise too_few
    as_title = Odds.PLAIN
    if has_index:
        choice = Choice(f"{line} as a header", "give the first column a head")
        yield block_of(outline, [Row(header.line, ["", *header.cells]), *body], asides), (choice,)
        unlikely = Odds.REMOTE if counts_up(firsts, (1,)) else Odds.UNMARKED  # R counts from 1.
        # The heads of an edge's ends may only lack that of its weight.
        as_title = Odds.RIVAL if len(header.cells) == subject.least_width > 1 else unlikely
    if not any(map(subject.known.has_name, header.cells)):
        choice = Choice(f"{line} as a title", "start it with #", as_title)
        yield block_of(outline, body, [*asides, header]), (choice,)
    elif not has_index or len(body) == 1:
        raise too_few


def blocks_in(sheet: Sheet, subject: Subject) -> Iterator[ChosenBlock]:
    outline = outline_of(sheet, subject)
    plain = [row for row in sheet.rows if not row.is_comment]
    doubtful = {
        row.line: row.cells[0]
        for row in sheet.rows
        if row.is_comment and outline.could_be_labelled(row)
    }
    if not doubtful:
        yield from blocks_of(outline, plain or sheet.rows)
        return
    line, label = next(iter(doubtful.items()))
    is_name, place = (
        label[1:].isdecimal() or label in subject.known.names or subject.is_entry(label),
        sheet.place(line),
    )
    remedy = f"give it a label that does not start with {label[0]}"
    as_row = Choice(f"{place} as a row", remedy, Odds.PLAIN if is_name else Odds.RIVAL)
    rows = [row for row in sheet.rows if not row.is_comment or row.line in doubtful]
    for block, more in blocks_of(outline, rows):
        yield block, (as_row, *more)
    # Among names that are words, #3 is no row of numbers that was commented out.
    firsts = [row.cells[0] for row in plain if any(map(subject.is_entry, row.cells[:200]))]
    are_names = not all(map(is_numeric, firsts)) and all(
        x[1:].isdecimal() for x in doubtful.values()
    )
    if not are_names and any(map(outline.could_be_row, plain)):
        as_comment = Choice(
            f"{place} as a comment", "delete that line", Odds.RIVAL if is_name else Odds.PLAIN
        )
        for block, more in blocks_of(outline, plain):
            yield block, (as_comment, *more)
