"""Where the numbers of a cost matrix or a prior stand in a sheet: titles, labels and order."""

import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.text import quoted
from .sheets import Row, Sheet, cell_value

MAX_GUESSES = 512
NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|na|n/a|null|none|#.*)", re.IGNORECASE)


@dataclass(frozen=True)
class Hypotheses:
    """Labelled by strings of so many bits, up to complement; or (bits None) taken as they come."""

    count: int
    bits: int | None = None

    def __str__(self) -> str:
        return f"the {self.count} " + (f"clusterings of N = {self.bits}" if self.bits else "states")

    def require_labels(self, sheet: Sheet, rows: list[Row]) -> None:
        """Names a stray row, such as a total, where the count of rows is wrong."""
        for row in rows:
            if self.bits and not numeric(row.cells[0]):
                raise sheet.error(row, f"a row {quoted(row.cells[0])} is no clustering; remove it")

    def order(self, sheet: Sheet, labels: list[tuple[Row, str]]) -> list[int]:
        """For each hypothesis, the position of its label."""
        if self.bits is None:
            return list(range(len(labels)))
        found: dict[int, int] = {}
        for position, (row, text) in enumerate(labels):
            match = re.fullmatch(rf"([01]{{1,{self.bits}}})([.,]0+)?", text)
            if not match:
                raise sheet.error(
                    row, f"the label {quoted(text)} is not a string of {self.bits} bits"
                )
            index = min(int(match[1], 2), 2**self.bits - 1 - int(match[1], 2))
            if found.setdefault(index, position) != position:
                raise sheet.error(row, f"the label {quoted(text)} repeats a clustering")
        return [found[index] for index in range(self.count)]


def numeric(cell: str) -> bool:
    return cell_value(cell) is not None or bool(NOT_FINITE.fullmatch(cell))


def is_title(sheet: Sheet, row: Row) -> bool:
    """Words, perhaps with a stray number; not a label that is followed by numbers."""
    if numeric(row.cells[0]):
        return False
    rest = [cell for cell in row.cells[1:] if cell]
    numbers = sum(map(numeric, rest))
    return numbers == 0 or (numbers < len(rest) and len(row.cells) != len(sheet.rows[-1].cells))


def data_rows(sheet: Sheet) -> tuple[list[Row], list[Row]]:
    """The leading rows of words, and the rest."""
    start = next((i for i, row in enumerate(sheet.rows) if not is_title(sheet, row)), None)
    if start is None:
        raise sheet.error(sheet.rows[-1], "no numbers were found; is the template filled in?")
    return sheet.rows[:start], sheet.rows[start:]


def matrix_of(sheet: Sheet, truths: Hypotheses) -> Array:
    """Fractions by [guess, truth]."""
    titles, rows = data_rows(sheet)
    count, first = truths.count, rows[0]
    width = max(len(row.cells) for row in rows)
    if width not in (count, count + 1):
        row = next(row for row in rows if len(row.cells) == width)
        complaint = f"{width} cells, but {truths} need {count}, or {count + 1} with a label"
        raise sheet.error(row, complaint + sheet.comma_hint * (width > count))
    start = width - count
    if truths.bits:
        has_header = len(rows) == count + 1
        if not has_header and len(rows) != count:
            truths.require_labels(sheet, rows[1:] * start)
            raise InputError(f"{sheet.name} has {len(rows)} rows, but {truths} need {count}")
        if not has_header and titles and len(titles[-1].cells) == width:
            truths.order(sheet, [(titles[-1], cell) for cell in titles[-1].cells[start:]])
        if not has_header and start and not numeric(first.cells[0]):
            raise InputError(f"{sheet.name} has {count - 1} rows, but {truths} need {count}")
    else:
        has_header = start == 1 and len(rows) > 1 and is_numbered_header(first, rows[1], count)
        if start and not has_header:
            require_row_labels(sheet, rows, truths)
    columns = list(range(count))
    if has_header:
        if len(first.cells) not in (count, width) or any(
            "\\" in cell for cell in first.cells[-count:]
        ):
            complaint = f"after the guesses' column, the header needs a label for each of {truths}"
            raise sheet.error(first, complaint)
        columns = truths.order(sheet, [(first, cell) for cell in first.cells[-count:]])
        rows = rows[1:]
    if len(rows) > MAX_GUESSES:
        raise InputError(f"{sheet.name} has more than the limit of {MAX_GUESSES} guesses")
    if start:
        rows = [rows[i] for i in truths.order(sheet, [(row, row.cells[0]) for row in rows])]
    return np.array([[sheet.number(row, start + j) for j in columns] for row in rows], dtype=object)


def counts_up(cells: list[str]) -> bool:
    return any(cells == [str(i + first) for i in range(len(cells))] for first in (0, 1))


def is_numbered_header(row: Row, following: Row, count: int) -> bool:
    corner = row.cells[0]
    fits = not corner or "\\" in corner or (not numeric(corner) and numeric(following.cells[0]))
    return fits and counts_up(row.cells[-count:])


def require_row_labels(sheet: Sheet, rows: list[Row], truths: Hypotheses) -> None:
    """A surplus column of numbers is a wrong shape, unless it merely numbers the rows."""
    labels = [row.cells[0] for row in rows]
    if not all(labels) or (any(map(numeric, labels)) and not counts_up(labels)):
        raise sheet.error(rows[0], f"one column too many for {truths}, and it holds no labels")


def vector_of(sheet: Sheet, truths: Hypotheses) -> list[Fraction]:
    """A column or a row, with or without labels."""
    rows = (
        sheet.under_heads({"clustering", "state"}, {"prior", "probability"}) or data_rows(sheet)[1]
    )
    count, widths = truths.count, {len(row.cells) for row in rows}
    if len(rows) == count and sheet.delimiter == "," and is_split_by_decimal_commas(rows):
        rows = [Row(row.line, [",".join(row.cells)]) for row in rows]
        sheet, widths = Sheet(sheet.name, rows, ";"), {1}
    # A template that is not filled in has one column too, of labels such as 01.
    if len(rows) == count and widths == {1} and not re.fullmatch("[01]{2,}", rows[-1].cells[0]):
        return [sheet.number(row, 0) for row in rows]
    across = (
        len(rows) == 2 and count == 2 and all(re.fullmatch("[01]+", cell) for cell in rows[0].cells)
    )
    across = across and not re.fullmatch("[01]+", rows[1].cells[0])
    if len(rows) == count and max(widths) <= 2 and not across:
        if not truths.bits:
            require_row_labels(sheet, rows, truths)
        order = truths.order(sheet, [(row, row.cells[0]) for row in rows])
        return [sheet.number(rows[i], 1) for i in order]
    if len(rows) <= 2 and widths == {count}:
        order = list(range(count))
        if len(rows) == 2:
            if not truths.bits and not counts_up(rows[0].cells):
                raise sheet.error(rows[1], "the priors must fill one row or one column")
            order = truths.order(sheet, [(rows[0], cell) for cell in rows[0].cells])
        return [sheet.number(rows[-1], i) for i in order]
    truths.require_labels(sheet, [row for row in rows if not numeric(row.cells[0])])
    raise InputError(
        f"{sheet.name} has {len(rows)} rows of up to {max(widths)} cells, but {truths} need "
        f"{count} priors: one row or one column, with or without labels"
    )


def is_split_by_decimal_commas(rows: list[Row]) -> bool:
    """Lines such as 0,25: as labels, their first cells would repeat."""
    firsts = [row.cells[0] for row in rows]
    plain = all(re.fullmatch(r"[0-9](,[0-9]+([eE]-[0-9]+)?)?", ",".join(row.cells)) for row in rows)
    return plain and len(set(firsts)) < len(firsts)
