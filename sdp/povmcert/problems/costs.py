"""A cost, as exact numbers or enclosures: a matrix f[guess, truth], unless a kind refines it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from ..certificates.sections import entry_writer, sealed
from ..readers.account import Account
from ..support.arrays import Array, BigIntegers, integer_array
from ..support.errors import InputError
from ..support.numbers import MAX_BITS, Interval, decimal_step
from ..support.text import quoted

DIGITS = 40
MAX_MAGNITUDE = 10**300
WRONG_WAY_ROUND = (
    "The right guess is not always the cheapest. Costs are minimised, so a score must be "
    "turned round, as in 1 - score."
)


@dataclass(frozen=True, eq=False)
class Cost:
    """Each entry lies between lower / denominator and upper / denominator."""

    name: str
    lower: BigIntegers
    upper: BigIntegers
    denominator: int = 1
    builtin: str | None = None
    digits: int = DIGITS
    refine: Callable[[int], "Cost"] | None = None  # the same cost, to so many digits
    notes: tuple[str, ...] = ()
    account: Account = field(default_factory=Account)

    covariant: ClassVar[bool] = False

    @cached_property
    def width(self) -> Fraction:
        spread = 0 if self.upper is self.lower else (self.upper - self.lower).max()
        return Fraction(spread, self.denominator)

    @cached_property
    def largest(self) -> Fraction:
        return Fraction(abs(self.lower).max(), self.denominator)

    def refined(self, digits: int) -> "Cost":
        return replace(self.refine(digits), name=self.name) if self.refine else self

    @property
    def unit(self) -> Fraction:
        """Floating-point work is done in this unit, so that no cost overflows."""
        return self.largest or Fraction(1)

    def relative(self, numerators: BigIntegers) -> Array:
        return (numerators / int(self.unit * self.denominator)).astype(float)

    def matrix(self) -> BigIntegers:
        """The numerators of the lower ends, by [guess, truth]."""
        return self.lower

    def weighted(self, prior: Sequence[Fraction]) -> Array:
        """f(x, y) eta_y, in the cost's unit."""
        return self.relative(self.matrix()) * np.array(prior, dtype=float)

    def outside_class(self) -> str | None:
        """Why the cost is not one of those that the paper's conjecture is about, if it is not."""
        return "it is not covariant"

    def rewards_error(self) -> bool:
        """Whether, for some truth, another guess costs less than the right one."""
        return bool((self.lower.diagonal() > self.upper.min(axis=0)).any())

    def with_warning(self) -> Self:
        """For a cost whose guesses are its truths, as those of a clustering problem are."""
        if WRONG_WAY_ROUND in self.account.warnings or not self.rewards_error():
            return self
        return replace(self, account=self.account + Account(warnings=(WRONG_WAY_ROUND,)))

    def section(self) -> dict[str, Any]:
        """As a certificate lists it."""
        write = entry_writer(self.denominator)
        return sealed(self.name, "matrix", write(self.lower, self.upper))


def denominator_within(bits: int, values: Sequence[Interval]) -> int | None:
    scale = 1
    for denominator in {low.denominator for low, _ in values}:
        scale = math.lcm(scale, denominator)
        if scale.bit_length() > bits:
            return None
    return scale


def from_values(
    name: str, values: Sequence[Interval], index: Array, digits: int = DIGITS, bits: int = MAX_BITS
) -> Cost:
    """The cost whose entries are values[index]. It is exact, unless that needs huge numbers."""
    largest = max(max(-low, high) for low, high in values)
    if largest > MAX_MAGNITUDE or 0 < largest * MAX_MAGNITUDE < 1:
        raise InputError(f"the cost {quoted(name)} must peak between 1e-300 and 1e300; rescale it")
    exact = all(low == high for low, high in values)
    scale = denominator_within(bits, values) if exact else None
    if scale is not None:
        entries = integer_array([low.numerator * (scale // low.denominator) for low, _ in values])[
            index
        ]
        return Cost(name, entries, entries, scale)
    scale = decimal_step(min(largest, Fraction(1)) / 10**digits).denominator
    lower = integer_array([math.floor(low * scale) for low, _ in values])
    upper = integer_array([math.ceil(high * scale) for _, high in values])
    return Cost(name, lower[index], upper[index], scale, digits=digits)


def from_matrix(name: str, entries: Array) -> Cost:
    """A matrix of fractions."""
    numbering: dict[Fraction, int] = {}
    index = np.array([numbering.setdefault(value, len(numbering)) for value in entries.flat])
    return from_values(name, [(value, value) for value in numbering], index.reshape(entries.shape))
