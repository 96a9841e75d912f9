"""The block of a sheet: its cells below the titles, as a rectangle.

A line that starts with # or % is a comment, unless it could be a row whose label starts so. Then
both are choices.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ...support.arrays import Array
from ...support.text import quoted
from ..cells import counts_up, float_value, is_numeric
from ..formats.sheets import Row, Sheet, require_few_cells
from ..names import Hypotheses
from ..readings import Choice, Odds
from .titles import NAME_HEAD, could_be_row, is_note, is_prose, is_total, split_titles


@dataclass(frozen=True, eq=False)
class Block:
    """The cells of a sheet below its titles, as a rectangle. It may be turned, rows for columns."""

    sheet: Sheet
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

    def column_name(self, j: int, head: str) -> str:
        if head:
            return f"the {'row' if self.is_turned else 'column'} {quoted(head, 30)}"
        return self.sheet.place(self.lines[j]) if self.is_turned else f"column {j + 1}"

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


def block_of(sheet: Sheet, rows: list[Row], skipped: list[Row]) -> Block:
    width = max(len(row.cells) for row in rows)
    require_few_cells(width * len(rows), sheet.name)
    text = np.array([row.cells + [""] * (width - len(row.cells)) for row in rows], dtype=object)
    known = {cell: float_value(cell) for cell in set(text.flat)}
    values = np.array([known[cell] for cell in text.flat], dtype=complex).reshape(text.shape)
    short = [row.line for row in rows if len(row.cells) < width]
    lines = [row.line for row in rows]
    return Block(
        sheet,
        text,
        values,
        lines,
        sheet.headings(skipped),
        short if 2 * len(short) < len(rows) else [],
    )


def blocks_of(
    sheet: Sheet, rows: list[Row], width: int, known: Hypotheses
) -> Iterator[tuple[Block, tuple[Choice, ...]]]:
    titles, header, body = split_titles(sheet, rows, width, known)
    titles += [row for row in body if is_note(row, body)]
    body = [row for row in body if not is_note(row, body)]
    if body and is_total(body[-1], body[:-1], known) and not known.has_name(body[-1].cells[0]):
        titles.append(body.pop())
    for row in body:
        beyond = row.cells[max(width, len(header.cells) if header else 0) :]
        if any(map(is_numeric, beyond)):
            raise sheet.error(row.line, f"more cells than in the other rows{sheet.comma_hint}")
    if header is None:
        yield block_of(sheet, body, titles), ()
        return
    firsts = [row.cells[0] for row in body]
    if len(header.cells) >= width:
        yield block_of(sheet, [header, *body], titles), ()
        return
    # A first head for names belongs over the first column, unless that only counts the rows.
    if not header.cells[0] or (NAME_HEAD.fullmatch(header.cells[0]) and not counts_up(firsts)):
        raise sheet.error(header.line, "fewer heads than cells in the rows below")
    odds, line = Odds.PLAIN, sheet.place(header.line)
    if len(set(firsts)) == len(firsts):
        padded = Row(header.line, ["", *header.cells])
        yield (
            block_of(sheet, [padded, *body], titles),
            (Choice(f"{line} as a header", "give the first column a head"),),
        )
        odds = Odds.REMOTE if counts_up(firsts, (1,)) else Odds.UNMARKED
    if not any(map(known.has_name, header.cells)):
        yield (
            block_of(sheet, body, [*titles, header]),
            (Choice(f"{line} as a title", "start it with #", odds),),
        )
    elif odds is Odds.PLAIN or len(body) == 1:
        raise sheet.error(header.line, "fewer heads than cells in the rows below")


def blocks_in(sheet: Sheet, known: Hypotheses) -> list[tuple[Block, tuple[Choice, ...]]]:
    plain = [row for row in sheet.rows if not row.is_comment]
    numeric = [row for row in sheet.rows[-1000:] if any(map(is_numeric, row.cells[:200]))]
    widths = Counter(
        len(row.cells) for row in [row for row in numeric if not row.is_comment] or numeric
    )
    width = max(widths, key=lambda width: (widths[width], width), default=1)

    def is_labelled_row(row: Row) -> bool:
        numbers = sum(map(is_numeric, row.cells[1:200]))
        fits = len(row.cells) == width or row.cells[0][1:].isdecimal()
        return fits and len(row.cells[0]) > 1 and numbers > 0 and not is_prose(row)

    doubtful = [row for row in sheet.rows if row.is_comment and is_labelled_row(row)]
    if not doubtful:
        return list(blocks_of(sheet, plain or sheet.rows, width, known))
    lines, first = {row.line for row in doubtful}, sheet.place(doubtful[0].line)
    label = doubtful[0].cells[0]
    is_name = label[1:].isdecimal() or label in known.names
    as_row = Choice(
        f"{first} as a row",
        f"give it a label that does not start with {label[0]}",
        Odds(not is_name),
    )
    # Among names that are words, #3 is no row of numbers that was commented out.
    has_words = any(not is_numeric(row.cells[0]) for row in numeric if not row.is_comment)
    are_names = has_words and all(row.cells[0][1:].isdecimal() for row in doubtful)
    as_comment = Choice(f"{first} as a comment", "delete that line", Odds(is_name))
    found = []
    for rows, choice in (
        ([row for row in sheet.rows if not row.is_comment or row.line in lines], as_row),
        (plain, as_comment),
    ):
        if choice is as_row or (not are_names and any(could_be_row(row, width) for row in rows)):
            found += [
                (block, (choice, *more)) for block, more in blocks_of(sheet, rows, width, known)
            ]
    return found
