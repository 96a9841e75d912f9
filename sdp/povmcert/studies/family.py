"""The family of costs that `refute` searches, on which every theta is an affine function."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..problems.costs import Cost
from ..problems.two_clusters.clusterings import table_counts
from ..problems.two_clusters.cost_table import CostTable, as_table, from_table_values
from ..problems.two_clusters.priors import uniform_by_size
from ..problems.two_clusters.problem import TwoClusters
from ..problems.two_clusters.thetas import all_thetas
from ..support.arrays import Array, integer_array
from ..symmetry.dimensions import Sector


@dataclass(frozen=True)
class CostFamily:
    """Symmetric covariant costs, 0 for the right guess and within [1, ratio] for the others.

    A member is a list of values, one for each kind of wrong pair of clusterings.
    """

    N: int
    d: int
    ratio: Fraction
    monotone: bool

    @cached_property
    def classes(self) -> tuple[Array, Array]:
        """The kinds as rows (h, n00, n01, n10, n11), the right guess first; each place's kind."""
        n00, n01, n10, n11 = counts = table_counts(self.N)
        h = counts.hamming()
        # Swapping labels, or guess and truth, only permutes these two pairs and their members.
        pairs = np.sort([[n00, n11], [n01, n10]], axis=1)
        sums = pairs.sum(axis=1)
        swap = (sums[0] < sums[1]) | ((sums[0] == sums[1]) & (pairs[0, 0] > pairs[1, 0]))
        (low, high), (few, more) = np.where(swap, pairs[::-1], pairs)
        kinds = np.stack(
            [h, *(count * (h > 0) * (not self.monotone) for count in (high, more, few, low))], 1
        )
        distinct, index = np.unique(kinds, axis=0, return_inverse=True)
        return distinct, index.ravel()

    @property
    def size(self) -> int:
        return len(self.classes[0]) - 1

    def problem(self, cost: Cost) -> TwoClusters:
        return TwoClusters(self.N, self.d, cost, uniform_by_size(self.N))

    def member(self, name: str, values: list[Fraction]) -> TwoClusters:
        entries = [(value, value) for value in (Fraction(0), *values)]
        return self.problem(from_table_values(name, self.N, entries, self.classes[1]))

    @cached_property
    def slopes(self) -> dict[Sector, Array]:
        """theta = slopes . values, for every sector."""
        columns = []
        for kind in range(1, self.size + 1):
            table = as_table(self.N, (self.classes[1] == kind).astype(np.int64))
            columns.append(
                all_thetas(
                    self.problem(CostTable("", table, table, N=self.N)), range(self.N // 2 + 1)
                )
            )
        return {
            sector: integer_array([column[sector] for column in columns])
            for sector in sorted(columns[0])
        }

    def best_member(self, slopes: Array) -> list[Fraction]:
        """The member with the largest slopes . values. It has only the values 1 and ratio."""
        if self.monotone:
            step = max(range(self.size, -1, -1), key=lambda start: slopes[start:].sum())
            return [self.ratio if kind >= step else Fraction(1) for kind in range(self.size)]
        return [self.ratio if slope > 0 else Fraction(1) for slope in slopes]

    def largest(self, slopes: Array) -> Fraction:
        return (slopes * integer_array(self.best_member(slopes))).sum()
