"""A proved number in a sentence, with no more digits than its bounds bear out."""

from decimal import Decimal
from fractions import Fraction

from ...render.grid import Cell, fraction_cell, joined, known_digits, number_cell
from ...support.bounds import Bounds
from ...support.numbers import approximate

DIGITS = 12


def short_decimal(value: Fraction, digits: int, rounding: str = "ROUND_HALF_EVEN") -> Cell:
    mantissa, e, exponent = approximate(value, digits, rounding).partition("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return number_cell(mantissa + e + exponent)


def exact_phrase(value: Fraction) -> Cell:
    decimal, fraction = short_decimal(value, DIGITS), fraction_cell(value)
    is_rounded = Fraction(decimal.plain) != value
    if fraction is None:
        return joined(decimal, " (rounded from an exact fraction)" * is_rounded)
    if value.denominator == 1:
        return fraction
    sign = r"\approx" if is_rounded else "="
    return Cell(
        f"{fraction.plain} = {decimal.plain}", f"${fraction.plain} {sign} {decimal.mathematics}$"
    )


def exponent_of(value: Fraction) -> int:
    return Decimal(approximate(value, DIGITS)).adjusted()


def nearest_decimal(bounds: Bounds) -> tuple[Fraction, Fraction]:
    """A decimal, and the power of ten within which it lies of both ends."""
    middle = (bounds.lower + bounds.upper) / 2
    step = Fraction(10) ** (exponent_of(middle) + 1 - DIGITS)
    while True:
        shown = round(middle / step) * step
        if max(shown - bounds.lower, bounds.upper - shown) <= step:
            return shown, step
        step *= 10


def power_cell(step: Fraction) -> Cell:
    return Cell(f"1e{exponent_of(step)}", f"$10^{{{exponent_of(step)}}}$")


def value_phrase(bounds: Bounds) -> Cell:
    """It follows the word "is"."""
    if bounds.exact is not None:
        return exact_phrase(bounds.exact)
    if known_digits(bounds, 3) == 3:
        shown, step = nearest_decimal(bounds)
        return joined(short_decimal(shown, DIGITS + 1), ", to within ", power_cell(step))
    lower = short_decimal(bounds.lower, 3, "ROUND_FLOOR")
    return joined("between ", lower, " and ", short_decimal(bounds.upper, 3, "ROUND_CEILING"))


def gap_phrase(gap: Bounds) -> Cell:
    """For a positive difference of two costs. It stands before the word "more"."""
    if gap.exact is not None and fraction_cell(gap.exact):
        return exact_phrase(gap.exact)
    if digits := known_digits(gap, 6):
        return joined("about ", short_decimal((gap.lower + gap.upper) / 2, digits))
    return joined("at least ", short_decimal(gap.lower, 2, "ROUND_FLOOR"))


def ceiling_cell(value: Fraction) -> Cell:
    return short_decimal(value, 2, "ROUND_CEILING")
