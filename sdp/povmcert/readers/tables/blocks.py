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
from ..cells import could_be_names, counts_up, float_value, is_numeric
from ..formats.sheets import Row, Sheet, require_few_cells
from ..readings import Choice, Odds
from .outline import SAMPLE, Outline, outline_of
from .subject import Subject
from .titles import Lines, split_lines

TITLE_HINT = "; if this line is a title, start it with #"

ChosenLines = tuple[Lines, tuple[Choice, ...]]


@dataclass(frozen=True, eq=False)
class Block:
    """The cells of a sheet below its titles, as a rectangle. It may be turned, rows for columns."""

    sheet: Sheet
    subject: Subject
    text: Array
    values: Array  # NaN where a cell is no number
    lines: list[int]
    skipped: list[str]
    widths: list[int]  # of its lines, before they were padded
    is_turned: bool = False

    def turned(self) -> "Block":
        return replace(self, text=self.text.T, values=self.values.T, is_turned=not self.is_turned)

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
        return bool(is_number.all()) or any(map(is_numeric, set(self.text[i, j])))


def block_of(outline: Outline, lines: Lines) -> Block:
    rows = [lines.header, *lines.body] if lines.header else lines.body
    sheet, width = outline.sheet, max(len(row.cells) for row in rows)
    require_few_cells(width * len(rows), sheet.name)
    text = np.array([row.cells + [""] * (width - len(row.cells)) for row in rows], dtype=object)
    known = {cell: float_value(cell) for cell in set(text.flat)}
    values = np.array([known[cell] for cell in text.flat], dtype=complex).reshape(text.shape)
    places, widths = [row.line for row in rows], [len(row.cells) for row in rows]
    return Block(sheet, outline.subject, text, values, places, sheet.headings(lines.asides), widths)


def as_title(outline: Outline, lines: Lines, header: Row, odds: Odds) -> ChosenLines:
    choice = Choice(f"{outline.sheet.place(header.line)} as a title", "start it with #", odds)
    return Lines([*lines.asides, header], None, lines.body), (choice,)


def short_header_choices(outline: Outline, lines: Lines, header: Row) -> Iterator[ChosenLines]:
    """A header that is a cell short stands beside an index, or is a title."""
    subject, firsts = outline.subject, [row.cells[0] for row in lines.body]
    is_counted, has_index = counts_up(firsts), could_be_names(firsts)
    if subject.is_list:
        has_index = has_index and len(header.cells) > 1 and all(map(str.isdecimal, firsts))
    has_names = any(map(subject.known.has_name, header.cells))
    lacks_name = has_names and not (has_index and (is_counted or len(firsts) > 1))
    has_corner = outline.has_corner(header.cells, firsts)
    if lacks_name or (has_corner and len(header.cells) > 1):
        raise outline.sheet.error(header.line, "fewer heads than cells in the rows below")
    if has_corner or not has_index:  # A printed Series has only the name of its index above it.
        yield as_title(outline, lines, header, Odds.PLAIN)
        return
    of_header, of_title = Odds.PLAIN, Odds.UNMARKED
    if len(header.cells) == subject.least_width > 1:  # An edge's weight may lack its head.
        is_likely = is_counted or subject.is_sure_header(header)
        of_header, of_title = (Odds.PLAIN, Odds.RIVAL) if is_likely else (Odds.RIVAL, Odds.PLAIN)
    elif counts_up(firsts, (1,)):  # as R writes it
        of_title = Odds.REMOTE
    what = f"{outline.sheet.place(header.line)} as a header"
    padded = lines._replace(header=Row(header.line, ["", *header.cells]))
    yield padded, (Choice(what, "give the first column a head", of_header),)
    if not has_names:
        yield as_title(outline, lines, header, of_title)


def header_choices(outline: Outline, lines: Lines) -> Iterator[ChosenLines]:
    (_, header, body), subject = lines, outline.subject
    # A space parts a note such as "new one", so some rows of a list may be longer than its header.
    widths = {len(row.cells) for row in body if len(row.cells) > 1 and subject.is_list}
    if header and len(header.cells) < outline.width and len(header.cells) not in widths:
        yield from short_header_choices(outline, lines, header)
        return
    yield lines, ()
    is_above_pandas = subject.is_list and counts_up(body[0].cells, (0,))
    if header and header.line and is_above_pandas and not subject.is_sure_header(header):
        yield as_title(outline, lines, header, Odds.UNMARKED)


def comment_choices(outline: Outline) -> Iterator[tuple[list[Row], tuple[Choice, ...]]]:
    """The rows that are no comments. A line such as `#3,1,0` may be either."""
    sheet, subject = outline.sheet, outline.subject
    plain = [row for row in sheet.rows if not row.is_comment]
    doubtful = [row for row in sheet.rows if row.is_comment and outline.could_be_labelled(row)]
    if not sheet.rows[0].line:  # A DataFrame has no comments.
        plain, doubtful = sheet.rows, []
    if not doubtful:
        yield plain or sheet.rows, ()
        return
    label, line = doubtful[0].cells[0], sheet.place(doubtful[0].line)
    is_name = label[1:].isdecimal() or label in subject.known.names or subject.is_entry(label)
    as_row, as_comment = (Odds.PLAIN, Odds.RIVAL) if is_name else (Odds.RIVAL, Odds.PLAIN)
    if label in subject.known.names:
        as_comment = Odds.REMOTE
    remedy = f"give it a label that does not start with {label[0]}"
    yield sorted(plain + doubtful), (Choice(f"{line} as a row", remedy, as_row),)
    # Among names that are words, #3 is no row of numbers that was commented out.
    names = [row.cells[0] for row in plain if any(map(subject.is_entry, row.cells[:SAMPLE]))]
    names += [row.cell(1) for row in doubtful if subject.is_entry(row.cell(1))]
    are_numbered = all(row.cells[0][1:].isdecimal() for row in doubtful)
    if are_numbered and not all(map(is_numeric, names)):
        if not (subject.is_list and doubtful == sheet.rows[:1]):  # a title such as "#3 nodes"
            return
        as_comment = Odds.REMOTE
    if any(map(outline.could_be_row, plain)):
        yield plain, (Choice(f"{line} as a comment", "delete that line", as_comment),)


def blocks_of(outline: Outline, rows: list[Row]) -> list[tuple[Block, tuple[Choice, ...]]]:
    sheet, lines = outline.sheet, split_lines(outline, rows)
    width = max(outline.width, len(lines.header.cells) if lines.header else 0)
    for row in lines.body:
        if any(map(is_numeric, row.cells[width:])):
            is_worded = 2 * sum(map(is_numeric, row.cells)) <= len(row.cells)
            hint = TITLE_HINT if is_worded else sheet.comma_hint
            raise sheet.error(row.line, f"more cells than in the other rows{hint}")
    return [(block_of(outline, one), choices) for one, choices in header_choices(outline, lines)]


def blocks_in(sheet: Sheet, subject: Subject) -> Iterator[tuple[Block, tuple[Choice, ...]]]:
    outline = outline_of(sheet, subject)
    for rows, choices in comment_choices(outline):
        for block, more in blocks_of(outline, rows):
            yield block, choices + more
