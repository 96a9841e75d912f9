"""A covariant cost: one that no permutation of the systems changes. It is a table f[n, u, v].

A cost is about clusterings, so it also may not change when the labels 0 and 1 are swapped in the
guess or in the truth. A formula or a function of the four counts could, and is tested.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from ...certificates.document import Section
from ...certificates.sections import entry_writer, sealed
from ...support.arrays import Array, BigIntegers
from ...support.errors import InputError
from ...support.numbers import MAX_BITS, Interval, approximate
from ...support.text import quoted
from ..costs import DIGITS, Cost, OutsideClass, from_values, outside_class
from .clusterings import Counts, pair_places, table_counts, table_mask


@dataclass(frozen=True, eq=False, kw_only=True)
class CovariantCost(Cost, ABC):
    N: int
    formula: tuple[str, ...] | None = None  # steps from which the checker computes it

    covariant: ClassVar[bool] = True

    @property
    @abstractmethod
    def table(self) -> BigIntegers:
        """The lower ends, as f[n, u, v]."""

    @property
    @abstractmethod
    def by_distance(self) -> BigIntegers | None:
        """The lower ends as g[h, t], if they depend only on the distance and the truth's size."""

    def matrix(self) -> BigIntegers:
        return self.table[pair_places(self.N)]


@dataclass(frozen=True, eq=False, kw_only=True)
class CostTable(CovariantCost):
    @property
    def table(self) -> BigIntegers:
        return self.lower

    @cached_property
    def by_distance(self) -> BigIntegers | None:
        places, entries = distance_places(self.N), self.lower[table_mask(self.N)]
        g = np.zeros((self.N // 2 + 1,) * 2, dtype=object)
        g[places] = entries
        return g if np.array_equal(g[places], entries) else None

    def outside_class(self) -> OutsideClass | None:
        mask = table_mask(self.N)
        return outside_class(
            self.lower[mask], self.upper[mask], table_counts(self.N).hamming() == 0
        )

    def rewards_error(self) -> bool:
        n, u, v = np.nonzero(table_mask(self.N))
        size = np.minimum(u + v, self.N - u - v)
        return bool((self.lower[size, size, 0] > self.upper[n, u, v]).any())

    def section(self) -> Section:
        if self.formula is not None:
            return sealed(self.name, "formula", list(self.formula))
        write = entry_writer(self.denominator)
        parts = [np.s_[n, : n + 1, : self.N - n + 1] for n in range(self.N // 2 + 1)]
        grids = [write(self.lower[part], self.upper[part]) for part in parts]
        return sealed(self.name, "table", grids)


def distance_places(N: int) -> tuple[Array, Array]:
    """The Hamming distance and the truth's smaller size, in the order of `table_counts`."""
    counts = table_counts(N)
    ones = counts.n01 + counts.n11
    return counts.hamming(), np.minimum(ones, N - ones)


def as_table(N: int, entries: Array) -> BigIntegers:
    """Entries in the order of `table_counts`, laid out as f[n, u, v]."""
    mask = table_mask(N)
    table = np.zeros(mask.shape, dtype=object)
    table[mask] = entries
    return table


def from_places(N: int, flat: Cost) -> CostTable:
    """From a cost with one entry for each place, in the order of `table_counts`."""
    lower = as_table(N, flat.lower)
    upper = as_table(N, flat.upper) if flat.width else lower
    return CostTable(flat.name, lower, upper, flat.denominator, digits=flat.digits, N=N)


def from_table_values(
    name: str,
    N: int,
    values: Sequence[Interval],
    index: Array,
    digits: int = DIGITS,
    bits: int = MAX_BITS,
) -> CostTable:
    """As `from_values`, for an index in the order of `table_counts`."""
    return from_places(N, from_values(name, values, index, digits, bits))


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
    """A matrix that turns out to be covariant becomes a table, and so gets the exact method."""
    lower, upper, places = table_of(N, cost.lower), table_of(N, cost.upper), pair_places(N)
    if np.array_equal(lower[places], cost.lower) and np.array_equal(upper[places], cost.upper):
        return CostTable(cost.name, lower, upper, cost.denominator, digits=cost.digits, N=N)
    return cost


def distinct_rows(columns: Sequence[Array]) -> tuple[Array, Array]:
    """For columns of counts: where each distinct row first stands, and each row's class."""
    index = np.zeros(columns[0].size, dtype=np.int64)
    for column in columns:
        key = index * (int(column.max()) + 1) + column.ravel()
        _, first, index = np.unique(key, return_index=True, return_inverse=True)
    return first, index.reshape(columns[0].shape)


def counts_text(counts: Counts, position: int) -> str:
    return "(n00, n01, n10, n11) = " + str(tuple(int(cell.flat[position]) for cell in counts))


def label_error(name: str, one: tuple[Interval, str], other: tuple[Interval, str]) -> InputError:
    first, second = (f"{approximate(value[0], 12)} at {where}" for value, where in (one, other))
    return InputError(
        f"the cost {quoted(name)} changes when the labels 0 and 1 are swapped: "
        f"it is {first}, but {second}"
    )


def merge_relabellings(
    name: str,
    counts: Counts,
    values: Sequence[Interval],
    index: Array,
    merge: Callable[[list[Interval]], Interval | None],
) -> tuple[list[Interval], Array]:
    """One value for each place, from values[index[swap, place]]. `merge` is None on a conflict."""
    places, merged_index = distinct_rows(list(np.sort(index, axis=0)))
    merged = []
    for place, row in zip(places, index[:, places].T.tolist(), strict=True):
        group = [values[i] for i in row]
        value = merge(group)
        if value is None:
            low, high = (
                (group[swap], counts_text(counts, swap * index.shape[1] + place))
                for swap in (group.index(min(group)), group.index(max(group)))
            )
            raise label_error(name, low, high)
        merged.append(value)
    return merged, merged_index
