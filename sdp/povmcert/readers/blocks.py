"""The block of a sheet: its cells below the titles, as a rectangle.

A line is a title only if it cannot be a row of the table. One that starts with # or % is a comment,
unless it is such a row, with a label that starts so; then both are choices.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.text import quoted
from .cells import counts_up, float_value, is_numeric
from .entries import TOLERANCE
from .names import Hypotheses
from .readings import Choice, Odds
from .sheets import Row, Sheet, require_few_cells

TELLING_HEAD = re.compile(r"(?i)prior|prob|weight|name|re|im")  # A comment with one is no prose.
MAX_HEADER_LINES = 4
TOTAL = re.compile(r"(?i)((grand )?totals?|sum|\u03a3)?:?")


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


def could_be_row(row: Row, width: int) -> bool:
    filled = [cell for cell in row.cells[:200] if cell]
    numbers = sum(map(is_numeric, filled))
    return numbers > 0 and (len(row.cells) == width or 2 * numbers >= len(filled))


def is_named_row(row: Row, known: Hypotheses) -> bool:
    """Its label is known, so it is a row, although its one number is faulty or missing."""
    first, *rest = row.cells
    is_keyword = any(TELLING_HEAD.match(cell) or cell == "p" for cell in rest)
    return (
        len(rest) == 1
        and known.has_name(first)
        and not (known.has_name(rest[0]) or is_keyword or known.count == 2)
    )


def is_prose(row: Row) -> bool:
    return any(cell.count(" ") > 3 or "=" in cell or cell.endswith(":") for cell in row.cells[:200])


def header_in_comment(row: Row, delimiter: str) -> Row:
    """As numpy.savetxt writes one. The mark stays where it belongs to a name, such as #3."""
    first, *rest = row.cells
    cells = [
        first if re.fullmatch("#[0-9]*", first) and delimiter != " " else first.lstrip("#% "),
        *rest,
    ]
    if delimiter == " " or len(cells) == 1:
        cells = " ".join(cells).replace(",", " ").split()
    return Row(row.line, cells or [""])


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


def likeliest_header(candidates: list[Row], known: Hypotheses) -> Row | None:
    """Of several lines above the numbers, the last, unless another tells more, as above units."""

    def tells(row: Row) -> bool:
        return any(known.has_name(cell) or TELLING_HEAD.match(cell) for cell in row.cells)

    def rank(row: Row) -> tuple[bool, bool, int]:
        filled = [cell for cell in row.cells if cell]
        is_varied = len(set(filled)) == len(filled) >= len(row.cells) - 1
        return is_varied, is_varied and len(row.cells) > 1 and tells(row), row.line

    return max(candidates, key=rank, default=None)


def header_among_comments(sheet: Sheet, below: Row, width: int, known: Hypotheses) -> Row | None:
    """It gets the line 0, so that it is never taken for data."""

    def fits(row: Row) -> bool:
        cells = row.cells
        is_wide = len(cells) == width or (len(cells) == width - 1 and cells[0][1:].isdecimal())
        is_telling = not known.count or any(
            known.has_name(cell) or TELLING_HEAD.match(cell) for cell in cells
        )
        has_decimals = any("." in cell and is_numeric(cell) for cell in cells)
        could_be_data = (
            all(map(is_numeric, cells))
            and not (counts_up(cells, (0,)) or known.are_named_by(cells))
            and (known.count or set(cells) <= {"0", "1", "-1"})
        )
        return is_wide and is_telling and not (is_prose(row) or has_decimals or could_be_data)

    above = [row for row in sheet.rows if row.line < below.line][-MAX_HEADER_LINES:]
    # One that starts as a later comment does is the first of several captions.
    later = {
        row.text.split(" ")[0]
        for row in sheet.rows[:1000]
        if row.is_comment and row.line > below.line
    }
    above = [row for row in above if row.text.split(" ")[0] not in later]
    headers = [header_in_comment(row, sheet.delimiter) for row in above]
    header = likeliest_header(list(filter(fits, headers)), known)
    return header and (header._replace(line=0) if all(map(is_numeric, header.cells)) else header)


def is_note(row: Row, body: list[Row]) -> bool:
    """One cell of words among the rows.

    A row that had lost all its numbers would be only a name.
    """
    is_alone = not any(row.cells[1:]) and not is_numeric(row.cells[0])
    has_no_names = all(map(is_numeric, body[0].cells[:2])) and len(body[0].cells) > 1
    return is_alone and len(body[0].cells) > 1 and (has_no_names or row.cells[0].count(" ") > 1)


def is_total(row: Row, above: list[Row]) -> bool:
    """Whether it is called so, or nothing, and each of its numbers is the sum of its column."""
    filled = [j for j, cell in enumerate(row.cells) if cell and j]
    if len(above) < 2 or not filled or not TOTAL.fullmatch(row.cells[0]):
        return False
    values = np.array([[float_value(one.cell(j)) for j in filled] for one in [*above, row]])
    values = values[int(np.isnan(values[0]).all()) :]  # below a header
    return bool(np.allclose(values[:-1].sum(axis=0), values[-1], rtol=0, atol=TOLERANCE))


def split_titles(
    sheet: Sheet, rows: list[Row], width: int, known: Hypotheses
) -> tuple[list[Row], Row | None, list[Row]]:
    """The titles, the line above the numbers if it could be their header, and the other rows."""
    if rows[0].line == 0:
        return [], rows[0], rows[1:]
    start = next(
        (i for i, row in enumerate(rows) if could_be_row(row, width) or is_named_row(row, known)),
        None,
    )
    if start is None:
        raise sheet.error(rows[-1].line, "no numbers were found")
    titles, body = rows[:start], rows[start:]
    # pandas prints the index's name on a line of its own, below the heads.
    if (
        titles
        and len(titles[-1].cells) == 1 < width
        and len(titles) > 1
        and len(titles[-2].cells) == width - 1
    ):
        return titles[:-2], Row(titles[-2].line, titles[-1].cells + titles[-2].cells), body
    if (
        len(body) > 2
        and len(body[0].cells) == width - 1 > 0
        and len(body[1].cells) == 1
        and not is_numeric(body[1].cells[0])
    ):
        return titles, Row(body[0].line, body[1].cells + body[0].cells), body[2:]
    # It gives the index no head, and neither does R.
    is_short = len(body) > 1 and {len(row.cells) - 1 for row in body[1:]} == {len(body[0].cells)}
    if (
        is_short
        and is_numeric(body[1].cells[-1])
        and not (titles and len(titles[-1].cells) == width)
    ):
        return titles, None, [Row(body[0].line, ["", *body[0].cells]), *body[1:]]
    if not titles:
        return [], header_among_comments(sheet, body[0], width, known), body
    last = titles[-1]
    if is_note(last, body) and any(is_note(row, body) for row in body):  # the first of the captions
        return titles, None, body
    candidates = [
        row
        for row in titles[-MAX_HEADER_LINES:]
        if could_be_header(row, width, sheet.delimiter)
        or (row is last and known.has_name(row.cells[0]))
    ]
    header = likeliest_header(candidates, known)
    return [row for row in titles if row is not header], header, body


def could_be_header(row: Row, width: int, delimiter: str) -> bool:
    is_padded_title = len(row.cells) > 1 and row.cells[0] and not any(row.cells[1:])
    fits = len(row.cells) in (width - 1, width) or (len(row.cells) > width and delimiter != " ")
    return fits and not (is_padded_title or is_prose(row))


def blocks_of(
    sheet: Sheet, rows: list[Row], width: int, known: Hypotheses
) -> Iterator[tuple[Block, tuple[Choice, ...]]]:
    titles, header, body = split_titles(sheet, rows, width, known)
    titles += [row for row in body if is_note(row, body)]
    body = [row for row in body if not is_note(row, body)]
    if body and is_total(body[-1], body[:-1]) and not known.has_name(body[-1].cells[0]):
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
    if not header.cells[0] or (
        header.cells[0].lower() in ("name", "guess") and not counts_up(firsts)
    ):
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
    is_spaced = doubtful[0].cells[0][1] == " "
    as_row = Choice(
        f"{first} as a row",
        f"give it a label that does not start with {doubtful[0].cells[0][0]}",
        Odds(is_spaced),
    )
    # Among names that are words, #3 is no row of numbers that was commented out.
    has_words = any(not is_numeric(row.cells[0]) for row in numeric if not row.is_comment)
    are_names = has_words and all(row.cells[0][1:].isdecimal() for row in doubtful)
    as_comment = Choice(f"{first} as a comment", "delete that line", Odds(not is_spaced))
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
