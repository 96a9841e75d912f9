"""The optimum along a sweep: a polynomial over a product of linear factors."""

from fractions import Fraction
from math import prod
from typing import NamedTuple

from ...support.numbers import integer_text


class Quotient(NamedTuple):
    """numerator(x) / (scale * (x + shift) * (x + shift) * ...), in lowest terms."""

    numerator: tuple[int, ...]  # from the constant term up
    scale: int
    shifts: tuple[int, ...] = ()

    def at(self, x: Fraction | int) -> Fraction:
        top = sum(coefficient * x**power for power, coefficient in enumerate(self.numerator))
        return Fraction(top) / (self.scale * prod(x + shift for shift in self.shifts))

    def to_dict(self) -> dict[str, object]:
        return {
            "numerator": [integer_text(coefficient) for coefficient in self.numerator],
            "scale": integer_text(self.scale),
            "shifts": list(self.shifts),
        }
