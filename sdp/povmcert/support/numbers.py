"""Exact numbers: reading them, and writing them."""

import math
import re
from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

from .errors import InputError
from .text import quoted

MAX_BITS = 3000
NUMBER = re.compile(
    r"[+-]?(?:[0-9]{1,500}/[0-9]{1,500}"
    r"|(?:[0-9]{1,500}\.?[0-9]{0,500}|\.[0-9]{1,500})(?:[eE][+-]?[0-9]{1,3})?)"
)

Interval = tuple[Fraction, Fraction]


def parse_number(text: str) -> Fraction | None:
    """An integer, a decimal or a fraction, read exactly; None for anything else."""
    text = text.strip().replace("\u2212", "-")
    if not NUMBER.fullmatch(text) or re.search("/0+$", text):
        return None
    return Fraction(text)


def full_text(value: Any) -> str:
    """As `str`, but a float has the digits that identify it, whatever NumPy is told to print."""
    is_scalar = getattr(value, "shape", None) == ()
    kind = getattr(getattr(value, "dtype", None), "kind", None) if is_scalar else None
    if kind not in ("f", "c"):
        return str(value)
    import numpy as np

    with np.printoptions(legacy=False):
        return str(value[()])


def to_fraction(value: object, name: str) -> Fraction:
    """A float becomes the simple fraction that it rounds, or else its shortest decimal."""
    if getattr(value, "shape", None) == () and hasattr(value, "dtype"):
        # A short float keeps its type, for its shortest decimal depends on it.
        value = value[()] if value.dtype.kind == "f" else value.item()  # type: ignore[index,attr-defined]
    if isinstance(value, Integral):
        return Fraction(int(value))
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float) and math.isfinite(value):
        simple = Fraction(value).limit_denominator(10_000)
        if abs(value) < 10**6 and abs(float(simple) - value) <= 2 * math.ulp(value):
            return simple
    number = parse_number(full_text(value)) if isinstance(value, str | Real | Decimal) else None
    if number is None:
        raise InputError(f"{name} must be a finite real number, not {quoted(value)}")
    return number


def common_denominator(values: Iterable[Fraction], bits: int = MAX_BITS) -> int | None:
    """None where it would pass so many bits."""
    result = 1
    for denominator in {value.denominator for value in values}:
        result = math.lcm(result, denominator)
        if result.bit_length() > bits:
            return None
    return result


def integer_text(value: int) -> str:
    """Unlike `str`, this works past 4,300 digits."""
    return str(value) if value.bit_length() < 2000 else str(Decimal(value))


def fraction_from(text: str) -> Fraction:
    """Of our own writing. Unlike `Fraction`, this works past 4,300 digits."""
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


def fraction_text(value: Fraction) -> str:
    top = integer_text(value.numerator)
    return top if value.denominator == 1 else f"{top}/{integer_text(value.denominator)}"


def decimal_text(value: Fraction) -> str:
    """The same number: as a decimal where that ends, and as a fraction elsewhere."""
    places = value.denominator.bit_length()
    scaled, remainder = divmod(abs(value.numerator) * 10**places, value.denominator)
    if remainder:
        return fraction_text(value)
    digits = integer_text(scaled).zfill(places + 1)
    return "-" * (value < 0) + f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")


def decimal_context(digits: int, rounding: str = "ROUND_HALF_EVEN") -> Context:
    """With every setting given, so that none comes from the caller's own context."""
    return Context(digits, rounding, MIN_EMIN, MAX_EMAX, capitals=1, clamp=0, flags=[], traps=[])


def approximate(value: Fraction, digits: int, rounding: str = "ROUND_HALF_EVEN") -> str:
    """So many significant digits of a number of any size."""
    context = decimal_context(digits, rounding)
    result = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    return format(result, "f" if -4 <= result.adjusted() < digits or not result else "e")


def decimal_step(most: Fraction) -> Fraction:
    """A power of ten that lies between most / 100 and most."""
    bits = most.numerator.bit_length() - most.denominator.bit_length() - 1
    return Fraction(10) ** math.floor(bits * math.log10(2))


def to_float(value: Fraction) -> float:
    """For a number from a certificate, whose range the checker does not limit."""
    try:
        return float(value)
    except OverflowError:
        raise InputError("these costs are too large for matrices in floating point") from None


def decimal_above(value: float) -> Fraction:
    """The value, rounded up to two digits."""
    return Fraction(approximate(Fraction(value), 2, "ROUND_CEILING"))
