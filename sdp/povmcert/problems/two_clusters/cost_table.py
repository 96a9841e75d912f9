"""A covariant cost, as a table f[n, u, v]."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ...certificates.sections import entry_writer, sealed
from ...support.arrays import Array, BigIntegers
from ...support.numbers import MAX_BITS, Interval
from ..costs import DIGITS, Cost, from_values
from .clusterings import pair_places, table_counts, table_mask


@dataclass(frozen=True, eq=False, kw_only=True)
class CostTable(Cost):
    N: int
    formula: tuple[str, ...] | None = None  # steps from which the checker computes the table

    covariant: ClassVar[bool] = True

    def matrix(self) -> BigIntegers:
        return self.lower[pair_places(self.N)]

    def outside_class(self) -> str | None:
        lower, upper = self.lower[table_mask(self.N)], self.upper[table_mask(self.N)]
        right = table_counts(self.N).hamming() == 0
        if upper.min() < 0:
            return "it takes negative values"
        if any(lower[right]) or any(upper[right]):
            return "it is not exactly zero for the right clustering"
        return None if lower[~right].min() > 0 else "it is not positive for every wrong clustering"

    def rewards_error(self) -> bool:
        n, u, v = np.nonzero(table_mask(self.N))
        size = np.minimum(u + v, self.N - u - v)
        return bool((self.lower[size, size, 0] > self.upper[n, u, v]).any())

    def section(self) -> dict[str, Any]:
        if self.formula is not None:
            return sealed(self.name, "formula", list(self.formula))
        write = entry_writer(self.denominator)
        parts = [np.s_[n, : n + 1, : self.N - n + 1] for n in range(self.N // 2 + 1)]
        grids = [write(self.lower[part], self.upper[part]) for part in parts]
        return sealed(self.name, "table", grids)


def as_table(N: int, entries: Array) -> BigIntegers:
    """Entries in the order of `table_counts`, laid out as f[n, u, v]."""
    mask = table_mask(N)
    table = np.zeros(mask.shape, dtype=object)
    table[mask] = entries
    return table


def with_tables(cost: Cost, N: int, lower: BigIntegers, upper: BigIntegers) -> CostTable:
    return CostTable(
        cost.name,
        lower,
        upper,
        cost.denominator,
        digits=cost.digits,
        notes=cost.notes,
        account=cost.account,
        N=N,
    )


def from_table_values(
    name: str,
    N: int,
    values: Sequence[Interval],
    index: Array,
    digits: int = DIGITS,
    bits: int = MAX_BITS,
) -> CostTable:
    """As `from_values`, for an index in the order of `table_counts`."""
    flat = from_values(name, values, index, digits, bits)
    lower = as_table(N, flat.lower)
    return with_tables(flat, N, lower, as_table(N, flat.upper) if flat.width else lower)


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
        cost = with_tables(cost, N, lower, upper)
    return cost.with_warning()
