"""A cost f(guess, truth), held exactly: integers over one denominator.

An irrational cost is enclosed between a lower and an upper end. The solvers work with the lower
ends, and since the prior sums to 1, no average cost lies more than the widest enclosure above what
they find. Here a cost is a matrix; the kinds with symmetry hold it more briefly.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..certificates.document import Section
from ..certificates.sections import ListedCost, entry_in, entry_writer, sealed
from ..formulas.syntax import Formula
from ..support.arrays import Array, BigIntegers, integer_array
from ..support.choices import CostFunction
from ..support.errors import InputError
from ..support.numbers import MAX_BITS, Interval, common_denominator, decimal_step
from ..support.text import quoted

DIGITS = 40
MAX_MAGNITUDE = 10**300


class OutsideClass(Enum):
    """Why a cost is not one of those that the paper's conjecture is about."""

    NOT_COVARIANT = auto()
    NEGATIVE = auto()
    RIGHT_GUESS_COSTS = auto()
    WRONG_GUESS_IS_FREE = auto()


def outside_class(lower: BigIntegers, upper: BigIntegers, is_right: Array) -> OutsideClass | None:
    """For the values of a covariant cost: it must be 0 for a right guess, and else positive."""
    if upper.min() < 0:
        return OutsideClass.NEGATIVE
    if lower[is_right].any() or upper[is_right].any():
        return OutsideClass.RIGHT_GUESS_COSTS
    return None if lower[~is_right].min() > 0 else OutsideClass.WRONG_GUESS_IS_FREE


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

    def outside_class(self) -> OutsideClass | None:
        return OutsideClass.NOT_COVARIANT

    def rewards_error(self) -> bool:
        """Whether, for some truth, another guess costs less than the right one."""
        return bool((self.lower.diagonal() > self.upper.min(axis=0)).any())

    def require_float_range(self) -> None:
        peak = Fraction(max(-self.lower.min(), self.upper.max()), self.denominator)
        if peak > MAX_MAGNITUDE or 0 < peak * MAX_MAGNITUDE < 1:
            raise InputError(
                f"the cost {quoted(self.name)} must peak between 1e-300 and 1e300; rescale it"
            )

    def section(self) -> Section:
        """As a certificate lists it."""
        write = entry_writer(self.denominator)
        return sealed(self.name, "matrix", write(self.lower, self.upper))


def from_values(
    name: str, values: Sequence[Interval], index: Array, digits: int = DIGITS, bits: int = MAX_BITS
) -> Cost:
    """The cost whose entries are values[index]. It is exact, unless that needs huge numbers."""
    largest = max(max(-low, high) for low, high in values)
    exact = all(low == high for low, high in values)
    scale = common_denominator((low for low, _ in values), bits) if exact else None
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


def from_indicator(name: str, indicator: Array, builtin: str | None = None) -> Cost:
    """The cost that is 1 where the matrix is true, and 0 elsewhere."""
    entries = indicator.astype(np.int64).astype(object)
    return Cost(name, entries, entries, builtin=builtin)


def error_cost(count: int) -> Cost:
    return from_indicator("error", ~np.eye(count, dtype=bool), "error")


def from_listed(name: str, entries: Iterable[ListedCost]) -> Cost:
    """A flat list of a certificate's entries, with every digit that they have."""
    numbering: dict[Sequence[str], int] = {}
    keys = (entry if isinstance(entry, str) else tuple(entry) for entry in entries)
    index = np.array([numbering.setdefault(key, len(numbering)) for key in keys])
    values = [entry_in(key) for key in numbering]
    scale = math.lcm(*(end.denominator for ends in values for end in ends))
    lower, upper = integer_array([[int(end * scale) for end in ends] for ends in values]).T
    return Cost(name, lower[index], upper[index], scale)


def matrix_in(section: Section) -> Cost:
    """The inverse of `Cost.section`."""
    rows = section["matrix"]
    flat = from_listed(section["name"], (entry for row in rows for entry in row))
    lower, upper = (ends.reshape(len(rows), -1) for ends in (flat.lower, flat.upper))
    return replace(flat, lower=lower, upper=upper)


@dataclass(frozen=True)
class CostRecipe:
    """A cost for every N and d: a built-in one, a formula or a Python function."""

    name: str
    definition: str | Formula | CostFunction

    @property
    def builtin(self) -> str | None:
        return self.definition if isinstance(self.definition, str) else None

    @property
    def formula(self) -> Formula | None:
        return self.definition if isinstance(self.definition, Formula) else None

    @property
    def names(self) -> frozenset[str]:
        """The built-in costs and the variables that it is known to use."""
        if isinstance(self.definition, Formula):
            return self.definition.names
        return frozenset([self.builtin] if self.builtin else [])

    @property
    def runs_user_code(self) -> bool:
        return callable(self.definition)

    def identity(self) -> list[object]:
        """What tells it from other costs, unless it is a function."""
        if isinstance(self.definition, Formula):
            return ["formula", self.definition.title]
        return ["built-in", self.definition]
