"""An interval of fractions that behaves as the number that it holds."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import partial
from numbers import Integral, Rational, Real
from typing import TYPE_CHECKING, Any, Union

from .errors import InputError
from .numbers import (
    approximate,
    decimal_context,
    decimal_step,
    decimal_text,
    fraction_from,
    fraction_text,
    integer_text,
)

Operand = Union["Bounds", int, float, Fraction, Decimal]
FLOAT_DIGITS = 15
NUMPY_FUNCTIONS = (
    "log", "log2", "log10", "log1p", "exp", "exp2", "expm1", "sqrt", "cbrt", "fabs", "rint",
    "sin", "cos", "tan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Bounds:
    """An interval of fractions that holds a number. `exact` is the number, where the ends meet.

    It compares and calculates as that number. A question that the interval leaves open raises
    InputError. Two Bounds are equal if their ends are. `float`, `round`, a format specification
    and NumPy's functions take the middle.

    >>> optimum = povmcert.certify(N=4, cost="hamming", method="exact").optimum
    >>> optimum.exact, optimum < 1, (1 - optimum).exact, f"{optimum:.4f}"
    (Fraction(17, 18), True, Fraction(1, 18), '0.9444')
    >>> povmcert.Bounds(Fraction(0), Fraction(1, 4)) > 0
    Traceback (most recent call last):
    povmcert.support.errors.InputError: it is open whether a number between 0 and 0.25 ... > 0; ...
    """

    lower: Fraction
    upper: Fraction

    @property
    def exact(self) -> Fraction | None:
        return self.lower if self.lower == self.upper else None

    @property
    def width(self) -> Fraction:
        return self.upper - self.lower

    @property
    def _middle(self) -> Fraction:
        return (self.lower + self.upper) / 2

    def __float__(self) -> float:
        return float(self._middle)

    def __round__(self, places: int | None = None) -> int | float:
        return round(self._middle) if places is None else float(round(self._middle, places))

    def __format__(self, specification: str) -> str:
        if not specification:
            return str(self)
        given = re.search(r"\.([0-9]+)", specification)
        digits, middle = int(given[1]) if given else 6, self._middle
        if digits <= FLOAT_DIGITS and (not middle or 1e-300 < abs(middle) < 1e300):
            return format(float(middle), specification)
        with localcontext(decimal_context(digits + 400)):
            return format(Decimal(middle.numerator) / middle.denominator, specification)

    def _open(self, sign: str, other: object) -> InputError:
        left, right = (
            f"a number {side}" if isinstance(side, Bounds) and side.width else side
            for side in (self, other)
        )
        return InputError(
            f"it is open whether {left} is {sign} {right}; compare .lower or .upper, or use float()"
        )

    def _order(self, holds: Callable[[Any, Any], bool], sign: str, other: object) -> bool:
        if isinstance(other, float) and not math.isfinite(other):
            return holds(self.lower, other)
        bounds = as_bounds(other)
        if bounds is None:
            return NotImplemented
        extremes = holds(self.lower, bounds.upper), holds(self.upper, bounds.lower)
        if extremes[0] != extremes[1]:
            raise self._open(sign, other)
        return extremes[0]

    def __lt__(self, other: Operand) -> bool:
        return self._order(operator.lt, "<", other)

    def __le__(self, other: Operand) -> bool:
        return self._order(operator.le, "<=", other)

    def __gt__(self, other: Operand) -> bool:
        return self._order(operator.gt, ">", other)

    def __ge__(self, other: Operand) -> bool:
        return self._order(operator.ge, ">=", other)

    def __eq__(self, other: object) -> bool:
        bounds = as_bounds(other)
        if bounds is None:
            return NotImplemented
        if bounds is not other and self.width and self.lower <= bounds.lower <= self.upper:
            raise self._open("equal to", other)
        return (self.lower, self.upper) == (bounds.lower, bounds.upper)

    def __hash__(self) -> int:
        return hash((self.lower, self.upper) if self.width else self.lower)

    def __bool__(self) -> bool:
        return self != 0

    def __pos__(self) -> "Bounds":
        return self

    def __neg__(self) -> "Bounds":
        return Bounds(-self.upper, -self.lower)

    def __abs__(self) -> "Bounds":
        return Bounds(max(self.lower, -self.upper, Fraction(0)), max(self.upper, -self.lower))

    def __add__(self, other: Operand) -> "Bounds":
        return combined(operator.add, self, other)

    def __sub__(self, other: Operand) -> "Bounds":
        return combined(operator.sub, self, other)

    def __rsub__(self, other: Operand) -> "Bounds":
        return combined(operator.sub, other, self)

    def __mul__(self, other: Operand) -> "Bounds":
        return combined(operator.mul, self, other)

    def __truediv__(self, other: Operand) -> "Bounds":
        return combined(operator.truediv, self, other)

    def __rtruediv__(self, other: Operand) -> "Bounds":
        return combined(operator.truediv, other, self)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: int) -> "Bounds":
        if not isinstance(exponent, Integral):
            return NotImplemented
        if exponent < 0:
            return 1 / self**-exponent
        base = self if exponent % 2 else abs(self)
        return Bounds(base.lower ** int(exponent), base.upper ** int(exponent))

    if not TYPE_CHECKING:  # Type checkers would take any misspelt name for an attribute.

        def __getattr__(self, name: str) -> Callable[[], float]:
            """NumPy finds log10(x) as x.log10().

            Such functions take the middle, as `float` does.
            """
            if name not in NUMPY_FUNCTIONS:
                raise AttributeError(f"'Bounds' object has no attribute {name!r}")
            import numpy as np

            return partial(getattr(np, name), float(self))

    def __repr__(self) -> str:
        lower, upper = (
            f"Fraction({integer_text(end.numerator)}, {integer_text(end.denominator)})"
            for end in map(Fraction, (self.lower, self.upper))
        )
        return f"Bounds(lower={lower}, upper={upper})"

    def __str__(self) -> str:
        if self.exact is None:
            width = approximate(self.width, 1, "ROUND_CEILING")
            if self.width * 10**15 < abs(self.lower):
                return f"{approximate(self.lower, 15)} (enclosure of width {width})"
            ends = (
                approximate(self.lower, 12, "ROUND_FLOOR"),
                approximate(self.upper, 12, "ROUND_CEILING"),
            )
            return f"between {ends[0]} and {ends[1]} (width {width})"
        text = fraction_text(self.exact)
        if self.exact.denominator == 1 and len(text) <= 50:
            return text
        shown = approximate(self.exact, 12)
        return f"{text} = {shown}" if len(text) <= 50 else f"{shown} (an exact fraction)"

    def to_dict(self) -> dict[str, str | None]:
        if self.exact is not None:
            return dict.fromkeys(("exact", "lower", "upper"), fraction_text(self.exact))
        return {"exact": None, "lower": decimal_text(self.lower), "upper": decimal_text(self.upper)}


def as_bounds(value: object) -> Bounds | None:
    """None for what is no finite number. A float counts at its exact value, as with Fraction."""
    if isinstance(value, Bounds):
        return value
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, Real | Decimal) and math.isfinite(value):
        exact = Fraction(value if isinstance(value, Decimal) else float(value))
    else:
        return None
    return Bounds(exact, exact)


def combined(operation: Callable[[Any, Any], Any], left: object, right: object) -> Bounds:
    """These operations are monotone in each operand, so their extremes lie at the ends."""
    first, second = as_bounds(left), as_bounds(right)
    if first is None or second is None:
        return NotImplemented
    if operation is operator.truediv and not second:
        raise ZeroDivisionError("division by zero")
    values = [
        operation(one, other)
        for one in (first.lower, first.upper)
        for other in (second.lower, second.upper)
    ]
    return Bounds(min(values), max(values))


def round_outwards(lower: Fraction, upper: Fraction, most: Fraction) -> Bounds:
    """Each end moves outwards to a decimal, by less than `most`; not at all where that is 0."""
    if not most:
        return Bounds(lower, upper)
    step = decimal_step(most)
    return Bounds(math.floor(lower / step) * step, math.ceil(upper / step) * step)


def bounds_in(section: Mapping[str, str]) -> Bounds:
    """The inverse of `to_dict`."""
    return Bounds(fraction_from(section["lower"]), fraction_from(section["upper"]))
