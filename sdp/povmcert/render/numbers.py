"""Numbers in a table: fractions or decimals, never both in a column, and lined up."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from ..support.bounds import Bounds
from ..support.numbers import approximate
from .grid import (
    MISSING,
    Cell,
    Column,
    fraction_cell,
    interval_cell,
    known_digits,
    math,
    number_cell,
)

DIGITS = 6
PARTS = re.compile(r"(-?\d+)([./]\d+|)(?:e([+-]\d+))?")


def decimal_column(
    head: Cell, values: Sequence[Bounds | Fraction | None], digits: int, group: Cell | None = None
) -> Column:
    """So many significant digits. If one value needs a power of ten, all have one."""
    intervals = [Bounds(value, value) if isinstance(value, Fraction) else value for value in values]
    rounded: dict[int, tuple[Decimal, int]] = {}
    for row, bounds in enumerate(intervals):
        if bounds is not None and bounds.exact != 0 and (count := known_digits(bounds, digits)):
            rounded[row] = Decimal(approximate((bounds.lower + bounds.upper) / 2, count)), count
    powers = any(not -4 <= number.adjusted() < count for number, count in rounded.values())
    cells = []
    for row, bounds in enumerate(intervals):
        if row in rounded:
            number, count = rounded[row]
            form = f".{count - 1}e" if powers else f".{count - 1 - number.adjusted()}f"
            cells.append(number_cell(format(number, form).removesuffix("e+0")))
        elif bounds is None:
            cells.append(MISSING)
        else:
            cells.append(math(0) if bounds.exact == 0 else interval_cell(bounds))
    return Column(group, head, cells, aligned=True)


def number_column(
    head: Cell,
    values: Sequence[Bounds | Fraction | None],
    digits: int | None = None,
    group: Cell | None = None,
) -> Column:
    """Fractions if all the values are short ones and no digits are asked for, else decimals."""
    cells = [
        MISSING
        if value is None
        else fraction_cell(value if isinstance(value, Fraction) else value.exact)
        for value in values
    ]
    if digits is None and all(cells):
        return Column(group, head, [cell for cell in cells if cell], aligned=True)
    return decimal_column(head, values, digits or DIGITS, group)


def integer_column(head: Cell, values: Iterable[int]) -> Column:
    return Column(None, head, [math(value) for value in values], aligned=True)


def split_numbers(column: Column) -> list[tuple[str, ...] | None]:
    """Of each number to be lined up: what is before its point or slash, the rest, the exponent."""
    matches = [PARTS.fullmatch(cell.plain) if column.aligned else None for cell in column.cells]
    return [match.groups("") if match else None for match in matches]


def widest_parts(numbers: list[tuple[str, ...] | None]) -> list[str]:
    return [max((parts[i] for parts in numbers if parts), key=len, default="") for i in range(3)]


def padded_text(column: Column) -> list[str]:
    """The cells, the numbers among them filled with spaces to one length."""
    numbers = split_numbers(column)
    left, middle, right = map(len, widest_parts(numbers))
    return [
        cell.plain
        if parts is None
        else parts[0].rjust(left)
        + parts[1].ljust(middle)
        + (parts[2] and "e" + parts[2]).ljust(right and right + 1)
        for cell, parts in zip(column.cells, numbers, strict=True)
    ]


def padded_latex(column: Column) -> list[str]:
    """The cells, the numbers among them filled with phantoms to one width."""
    numbers = [
        parts and (parts[0], parts[1], parts[2].lstrip("+")) for parts in split_numbers(column)
    ]
    left, middle, right = (re.sub(r"\d", "0", part) for part in widest_parts(list(numbers)))
    most_digits = max((len(parts[0].lstrip("-")) for parts in numbers if parts), default=0)
    signed = "-" in left or any(parts and len(parts[0]) > most_digits for parts in numbers)

    def phantom(text: str) -> str:
        return text and rf"\phantom{{{text}}}"

    def filled(whole: str, rest: str, exponent: str) -> str:
        sign = "-" if signed and "-" not in whole else ""
        before = sign + "0" * (most_digits - len(whole.lstrip("-")))
        # After a phantom, a bare minus sign would be spaced as a subtraction.
        number = whole.replace("-", "{-}") if before else whole
        text = phantom(before) + number + rest + phantom(middle[len(rest) :])
        if exponent:
            filler = ("-" if "-" in right and "-" not in exponent else "") + "0" * (
                len(right.lstrip("-")) - len(exponent.lstrip("-"))
            )
            return rf"${text}\times10^{{{exponent}{phantom(filler)}}}$"
        return "$" + text + phantom(right and rf"{{}}\times10^{{{right}}}") + "$"

    return [
        filled(*parts) if parts else cell.latex
        for cell, parts in zip(column.cells, numbers, strict=True)
    ]
