"""The block of a sheet: its cells below the titles, as a rectangle.

A line is a title only if it cannot be a row of the table. One that starts with # or % is a comment,
unless it is such a row, with a label that starts so; then both are choices.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.text import quoted
from .cells import counts_up, float_value, is_numeric
from .readings import Choice, Odds
from .sheets import Row, Sheet, require_few_cells


@dataclass(frozen=True, eq=False)
class Block:
    """The cells of a sheet below its titles, as a rectangle. It may be turned, rows for columns."""

    sheet: Sheet
    text: Array
    values: Array  # NaN where a cell is no number
    lines: list[int]
    skipped: list[str]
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

    def has_numbers(self, i: Any, j: Any) -> bool:
        """In these cells of one row or one column."""
        is_number = ~np.isnan(self.values[i, j])
        return bool(is_number.all()) or any(map(is_numeric, self.text[i, j]))


def could_be_row(row: Row, width: int) -> bool:
    filled = [cell for cell in row.cells[:200] if cell]
    numbers = sum(map(is_numeric, filled))
    return numbers > 0 and (len(row.cells) == width or 2 * numbers >= len(filled))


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
    return Block(sheet, text, values, [row.line for row in rows], sheet.headings(skipped))


def split_titles(
    sheet: Sheet, rows: list[Row], width: int
) -> tuple[list[Row], Row | None, list[Row]]:
    """The titles, the line above the numbers if it could be their header, and the other rows."""
    if rows[0].line == 0:
        return [], rows[0], rows[1:]
    start = next((i for i, row in enumerate(rows) if could_be_row(row, width)), None)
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
    above = [row for row in sheet.rows if row.line < body[0].line][-1:]
    for row in above if above and above[0].is_comment and not titles else titles[-1:]:
        header = header_in_comment(row, sheet.delimiter) if row.is_comment else row
        heads = len(header.cells)
        fits = heads == width or (
            not row.is_comment
            and (heads == width - 1 or (heads > width and sheet.delimiter != " "))
        )
        is_padded_title = heads > 1 and header.cells[0] and not any(header.cells[1:])
        if fits and not (
            is_prose(header)
            or is_padded_title
            or (
                row.is_comment
                and all(map(is_numeric, header.cells))
                and "." in "".join(header.cells)
            )
        ):
            return titles[:-1], header, body
    return titles, None, body


def blocks_of(
    sheet: Sheet, rows: list[Row], width: int
) -> Iterator[tuple[Block, tuple[Choice, ...]]]:
    titles, header, body = split_titles(sheet, rows, width)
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
    odds, line = Odds.PLAIN, sheet.place(header.line)
    if len(set(firsts)) == len(firsts):
        padded = Row(header.line, ["", *header.cells])
        yield (
            block_of(sheet, [padded, *body], titles),
            (Choice(f"{line} as a header", "give the first column a head"),),
        )
        odds = Odds.REMOTE if counts_up(firsts, (1,)) else Odds.UNMARKED
    yield (
        block_of(sheet, body, [*titles, header]),
        (Choice(f"{line} as a title", "start it with #", odds),),
    )


def blocks_in(sheet: Sheet) -> list[tuple[Block, tuple[Choice, ...]]]:
    plain = [row for row in sheet.rows if not row.is_comment]
    numeric = [row for row in sheet.rows[-1000:] if any(map(is_numeric, row.cells[:200]))]
    widths = Counter(
        len(row.cells) for row in [row for row in numeric if not row.is_comment] or numeric
    )
    width = max(widths, key=lambda width: (widths[width], width), default=1)

    def is_labelled_row(row: Row) -> bool:
        numbers = sum(map(is_numeric, row.cells[1:200]))
        return (
            len(row.cells) == width and len(row.cells[0]) > 1 and numbers > 0 and not is_prose(row)
        )

    doubtful = [row for row in sheet.rows if row.is_comment and is_labelled_row(row)]
    if not doubtful:
        return list(blocks_of(sheet, plain or sheet.rows, width))
    lines, first = {row.line for row in doubtful}, sheet.place(doubtful[0].line)
    is_spaced = doubtful[0].cells[0][1] == " "
    as_row = Choice(
        f"{first} as a row",
        f"give it a label that does not start with {doubtful[0].cells[0][0]}",
        Odds(is_spaced),
    )
    as_comment = Choice(f"{first} as a comment", "delete that line", Odds(not is_spaced))
    found = []
    for rows, choice in (
        ([row for row in sheet.rows if not row.is_comment or row.line in lines], as_row),
        (plain, as_comment),
    ):
        if choice is as_row or any(could_be_row(row, width) for row in rows):
            found += [(block, (choice, *more)) for block, more in blocks_of(sheet, rows, width)]
    return found
