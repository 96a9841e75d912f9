"""A table before it has a format, and how to cut a wide or a long one into parts."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from ..support.bounds import Bounds
from ..support.numbers import approximate, fraction_text
from .tex_text import BREAK, escape

MAX_FRACTION_LENGTH = 32


class Cell(NamedTuple):
    """Plain text is always escaped, and `tex` is not. Figures set `tex` as Matplotlib does."""

    plain: str
    tex: str | None = None
    parts: tuple["Cell", ...] = ()  # of a phrase that `joined` made

    @property
    def latex(self) -> str:
        return escape(self.plain) if self.tex is None else self.tex

    @property
    def mathematics(self) -> str | None:
        """What stands between the dollar signs of one formula that we set, and no user."""
        match = self.tex != self.plain and re.fullmatch(r"\$([^$]*)\$", self.tex or "")
        return match[1].replace(BREAK, "").replace(r"\allowbreak", "") if match else None

    def leaves(self) -> list["Cell"]:
        return [leaf for part in self.parts for leaf in part.leaves()] or [self]


AUTHORS = Cell("Sentís et al.", r"Sent\'{\i}s \textit{et al.}\@")
SOURCE = Cell(
    "Sentís et al., Phys. Rev. X 9, 041029 (2019)",
    r"Sent\'{\i}s \textit{et al.}, Phys.\ Rev.\ X \textbf{9}, 041029 (2019)",
)
MISSING = Cell("-", "--")


class Column(NamedTuple):
    group: Cell | None
    head: Cell
    cells: list[Cell]
    aligned: bool = False  # numbers, to be lined up at their point or slash


@dataclass(frozen=True)
class Grid:
    caption: list[Cell]  # sentences
    stubs: list[Column]  # the leading columns, which every part repeats
    columns: list[Column]
    notes: list[Cell]

    @property
    def rows(self) -> list[list[Cell]]:
        cells = (column.cells for column in self.stubs + self.columns)
        return [list(row) for row in zip(*cells, strict=True)]

    @property
    def groups(self) -> list[list[Column]]:
        runs = groupby(self.columns, key=lambda column: column.group or id(column))
        return [list(run) for _, run in runs]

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

    def down(self, heights: Sequence[int], most: int) -> Iterator["Grid"]:
        """Parts of about equal height, no higher than `most`, given the height of each row."""

        def starts_for(limit: int) -> list[int]:
            starts, used = [0], 0
            for row, height in enumerate(heights):
                if row and used + height > limit:
                    starts.append(row)
                    used = 0
                used += height
            return starts

        count = len(starts_for(most))
        limits = range(min(most, sum(heights) // count), most + 1)
        starts = next(found for found in map(starts_for, limits) if len(found) <= count)
        for start, stop in zip(starts, [*starts[1:], None], strict=True):
            stubs, columns = (
                [column._replace(cells=column.cells[start:stop]) for column in side]
                for side in (self.stubs, self.columns)
            )
            yield replace(self, stubs=stubs, columns=columns)


def columns_of(rows: Sequence[Mapping[str, object]]) -> list[Column]:
    return [Column(None, Cell(key), [Cell(str(row[key])) for row in rows]) for key in rows[0]]


def math(text: object) -> Cell:
    return Cell(str(text), f"${text}$")


def typed(text: str) -> Cell:
    return Cell(text, rf"\texttt{{{Cell(text).latex}}}")


def joined(*parts: Cell | str) -> Cell:
    """One phrase, from cells and plain text."""
    cells = [Cell(part) if isinstance(part, str) else part for part in parts]
    plain, tex = "".join(cell.plain for cell in cells), "".join(cell.latex for cell in cells)
    return Cell(plain, tex, tuple(cells))


def spaced_out(cells: Iterable[Cell | str], joint: str = " ") -> Cell:
    """Sentences as one paragraph, or phrases as one list."""
    return joined(*[part for cell in cells for part in (joint, cell)][1:])


def prose(text: str, *values: Cell | str) -> Cell:
    """Our own words, with mathematics between dollar signs, and a value in each @."""
    rest, parts = iter(values), list[Cell | str]()
    for piece in re.split(r"(\$[^$]*\$|@)", text):
        if piece.startswith("$"):
            parts.append(Cell(re.sub(r"[$\\{}]", "", piece), piece))
        else:
            parts.append(next(rest) if piece == "@" else piece)
    return joined(*parts)


def number_cell(text: str) -> Cell:
    mantissa, _, exponent = text.partition("e")
    return Cell(text, rf"${mantissa}\times10^{{{int(exponent)}}}$") if exponent else math(text)


def fraction_cell(value: Fraction | None) -> Cell | None:
    """None where the fraction is too long for a table."""
    if value is None or value.numerator.bit_length() + value.denominator.bit_length() > 200:
        return None
    return math(text) if len(text := fraction_text(value)) <= MAX_FRACTION_LENGTH else None


def known_digits(bounds: Bounds, most: int) -> int:
    """How many significant digits of its middle an interval bears out, to one unit in the last."""
    size = abs(bounds.lower + bounds.upper) / 2
    return next((count for count in range(most, 0, -1) if bounds.width * 10**count <= size), 0)


def interval_cell(bounds: Bounds) -> Cell:
    lower = number_cell(approximate(bounds.lower, 2, "ROUND_FLOOR"))
    upper = number_cell(approximate(bounds.upper, 2, "ROUND_CEILING"))
    ends = f"{lower.latex},{upper.latex}".replace("$", "")
    return Cell(f"{lower.plain} to {upper.plain}", f"$[{ends}]$")


def bounds_cell(bounds: Bounds) -> Cell:
    """One number alone: a short fraction, or ten digits, or as many as the interval bears out."""
    if not (digits := known_digits(bounds, 10)):
        return interval_cell(bounds)
    middle = (bounds.lower + bounds.upper) / 2
    return fraction_cell(bounds.exact) or number_cell(approximate(middle, digits))


def shape_text(shape: Sequence[int]) -> str:
    return f"({','.join(map(str, shape))})"


def runs_text(values: Sequence[int]) -> str:
    """2,3 or 0..5,8."""
    by_offset = groupby(enumerate(values), lambda pair: pair[1] - pair[0])
    runs = [[value for _, value in run] for _, run in by_offset]
    return ",".join(
        f"{run[0]}..{run[-1]}" if len(run) > 2 else ",".join(map(str, run)) for run in runs
    )
