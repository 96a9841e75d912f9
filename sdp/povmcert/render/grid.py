"""A table before it has a format, and how to cut a wide or a long one into parts."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

from ..support.bounds import Bounds
from ..support.numbers import approximate, fraction_text

MAX_FRACTION_LENGTH = 32


class Cell(NamedTuple):
    """Plain text is always escaped. Only our own code supplies `tex`, which is not."""

    plain: str
    tex: str | None = None


class Column(NamedTuple):
    group: Cell | None
    head: Cell
    cells: list[Cell]


@dataclass(frozen=True)
class Grid:
    caption: list[Cell]  # sentences
    stubs: list[Column]  # the leading columns, which every part repeats
    columns: list[Column]
    notes: list[Cell]

    @property
    def rows(self) -> list[list[Cell]]:
        return [
            list(row)
            for row in zip(*(column.cells for column in self.stubs + self.columns), strict=True)
        ]

    @property
    def groups(self) -> list[list[Column]]:
        return [
            list(run)
            for _, run in groupby(self.columns, key=lambda column: column.group or id(column))
        ]

    def across(self, width: Callable[["Grid"], float], most: float) -> list["Grid"]:
        """Parts no wider than `most`. A group of columns is cut only if it must be, and evenly."""

        def fits(columns: list[Column]) -> bool:
            return width(replace(self, columns=columns)) <= most

        runs: list[list[Column]] = [[]]
        for group in self.groups:
            for count in range(1, len(group) + 1):
                size = -(-len(group) // count)
                pieces = [group[start : start + size] for start in range(0, len(group), size)]
                if all(map(fits, pieces)):
                    break
            for piece in pieces:
                if runs[-1] and not fits(runs[-1] + piece):
                    runs.append([])
                runs[-1] += piece
        return [replace(self, columns=run) for run in runs]

    def down(self, height: Callable[[list[Cell]], int], most: int) -> Iterator["Grid"]:
        """Parts no higher than `most`, their heads included."""
        starts, used = [0], (head := height([column.head for column in self.stubs + self.columns]))
        for i, row in enumerate(self.rows):
            if i and used + height(row) > most:
                starts.append(i)
                used = head
            used += height(row)
        for start, stop in zip(starts, [*starts[1:], None], strict=True):
            stubs, columns = (
                [column._replace(cells=column.cells[start:stop]) for column in side]
                for side in (self.stubs, self.columns)
            )
            yield replace(self, stubs=stubs, columns=columns)


def columns_of(rows: list[dict[str, Any]]) -> list[Column]:
    return [Column(None, Cell(key), [Cell(str(row[key])) for row in rows]) for key in rows[0]]


def math(text: object) -> Cell:
    return Cell(str(text), f"${text}$")


def decimal_cell(value: Fraction, digits: int) -> Cell:
    text = approximate(value, digits)
    mantissa, _, exponent = text.partition("e")
    return Cell(text, rf"${mantissa}\times10^{{{int(exponent)}}}$") if exponent else math(text)


def fraction_cell(value: Fraction | None) -> Cell | None:
    """None where the fraction is too long for a table."""
    if value is None or value.numerator.bit_length() + value.denominator.bit_length() > 200:
        return None
    return math(text) if len(text := fraction_text(value)) <= MAX_FRACTION_LENGTH else None


def bounds_cell(bounds: Bounds) -> Cell:
    """A short fraction, or ten digits, or as many as the interval bears out."""
    middle = (bounds.lower + bounds.upper) / 2
    digits = next(
        (count for count in range(10, 0, -1) if bounds.width * 10**count <= abs(middle)), 0
    )
    if digits:
        return fraction_cell(bounds.exact) or decimal_cell(middle, digits)
    lower, upper = (
        approximate(bounds.lower, 2, "ROUND_FLOOR"),
        approximate(bounds.upper, 2, "ROUND_CEILING"),
    )
    return Cell(f"{lower} to {upper}")


def runs_text(values: list[int] | tuple[int, ...]) -> str:
    """2,3 or 0..5,8."""
    runs = [
        [x for _, x in run] for _, run in groupby(enumerate(values), lambda pair: pair[1] - pair[0])
    ]
    return ",".join(
        f"{run[0]}..{run[-1]}" if len(run) > 2 else ",".join(map(str, run)) for run in runs
    )
