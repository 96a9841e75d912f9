"""A cost, as exact numbers or enclosures: a table f[n, u, v], or a matrix f[guess, truth]."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..support.arrays import Array, BigIntegers, integer_array
from ..support.errors import InputError
from ..support.numbers import common_denominator, decimal_step
from ..support.text import quoted
from .clusterings import pair_places, table_counts, table_mask

DIGITS = 40
MAX_MAGNITUDE = 10**300

Interval = tuple[Fraction, Fraction]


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

    @property
    def covariant(self) -> bool:
        return self.lower.ndim == 3

    @cached_property
    def width(self) -> Fraction:
        spread = 0 if self.upper is self.lower else (self.upper - self.lower).max()
        return Fraction(spread, self.denominator)

    @cached_property
    def largest(self) -> Fraction:
        return Fraction(abs(self.lower).max(), self.denominator)

    def refined(self, digits: int) -> "Cost":
        return replace(self.refine(digits), name=self.name) if self.refine else self

    def matrix(self) -> BigIntegers:
        """The numerators of the lower ends, by [guess, truth]."""
        return self.lower[pair_places(self.lower.shape[2] - 1)] if self.covariant else self.lower

    def outside_class(self) -> str | None:
        """Why the cost is not one of those that the paper's conjecture is about, if it is not."""
        if not self.covariant:
            return "it is not covariant"
        N = self.lower.shape[2] - 1
        lower, upper = self.lower[table_mask(N)], self.upper[table_mask(N)]
        right = table_counts(N).hamming() == 0
        if upper.min() < 0:
            return "it takes negative values"
        if any(lower[right]) or any(upper[right]):
            return "it is not exactly zero for the right clustering"
        return None if lower[~right].min() > 0 else "it is not positive for every wrong clustering"


def as_table(N: int, entries: Array) -> BigIntegers:
    """Entries in the order of `table_counts`, laid out as f[n, u, v]."""
    mask = table_mask(N)
    table = np.zeros(mask.shape, dtype=object)
    table[mask] = entries
    return table


def from_values(name: str, values: Sequence[Interval], index: Array, digits: int = DIGITS) -> Cost:
    """The cost whose entries are values[index]. It is exact, unless that needs huge numbers."""
    largest = max(max(-low, high) for low, high in values)
    if largest > MAX_MAGNITUDE or 0 < largest * MAX_MAGNITUDE < 1:
        raise InputError(f"the cost {quoted(name)} must peak between 1e-300 and 1e300; rescale it")
    exact = all(low == high for low, high in values)
    scale = common_denominator(low for low, _ in values) if exact else None
    if scale is not None:
        entries = integer_array([low.numerator * (scale // low.denominator) for low, _ in values])[
            index
        ]
        return Cost(name, entries, entries, scale)
    scale = decimal_step(min(largest, Fraction(1)) / 10**digits).denominator
    lower = integer_array([math.floor(low * scale) for low, _ in values])
    upper = integer_array([math.ceil(high * scale) for _, high in values])
    return Cost(name, lower[index], upper[index], scale, digits=digits)


def from_table_values(
    name: str, N: int, values: Sequence[Interval], index: Array, digits: int = DIGITS
) -> Cost:
    """As `from_values`, for an index in the order of `table_counts`."""
    flat = from_values(name, values, index, digits)
    lower = as_table(N, flat.lower)
    return replace(flat, lower=lower, upper=as_table(N, flat.upper) if flat.width else lower)


def from_matrix(name: str, entries: Array) -> Cost:
    """A matrix of fractions."""
    numbering: dict[Fraction, int] = {}
    index = np.array([numbering.setdefault(value, len(numbering)) for value in entries.flat])
    return from_values(name, [(value, value) for value in numbering], index.reshape(entries.shape))


def table_of(N: int, matrix: Array) -> Array:
    """One representative of a matrix over clusterings for each place of the table."""
    n, u, v = pair_places(N)
    table = np.zeros(table_mask(N).shape, dtype=matrix.dtype)
    balanced = 2 * n == N
    # Places that differ by a swap of labels must hold the very same representative.
    canonical = np.minimum(u * (N + 1) + v, (n - u) * (N + 1) + N - n - v)
    swapped = np.minimum(v * (N + 1) + u, (N - n - v) * (N + 1) + n - u)
    cu, cv = np.divmod(np.where(balanced, np.minimum(canonical, swapped), canonical), N + 1)
    table[n, cu, cv] = matrix
    chosen = table[n, cu, cv]
    table[n, u, v] = table[n, n - u, N - n - v] = chosen
    if N % 2 == 0:
        table[N // 2, v[balanced], u[balanced]] = chosen[balanced]
        table[N // 2, (n - v)[balanced], (n - u)[balanced]] = chosen[balanced]
    return table


def tabulated_if_covariant(N: int, cost: Cost) -> Cost:
    lower, upper, places = table_of(N, cost.lower), table_of(N, cost.upper), pair_places(N)
    if np.array_equal(lower[places], cost.lower) and np.array_equal(upper[places], cost.upper):
        return replace(cost, lower=lower, upper=upper)
    return cost
