"""A cost that depends only on the Hamming distance h, and on the truth's smaller size t.

It is a square g[h, t] of side N/2 + 1, and each pair (h, t) occurs. Such a cost needs only N^3
thetas (`symmetry/spin_planes.py`), and no table f[n, u, v], so it reaches a larger N.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...certificates.document import Section
from ...certificates.sections import entry_writer, sealed
from ...support.arrays import BigIntegers
from ..costs import Cost, OutsideClass, from_listed, outside_class
from ..proof import MAX_N
from .cost_table import CostTable, CovariantCost, distance_places, from_places

MAX_N_BY_DISTANCE = 1000
DISTANCE_VARIABLES = frozenset(("N", "d", "h", "n_true"))


@dataclass(frozen=True, eq=False, kw_only=True)
class CostByDistance(CovariantCost):
    @cached_property
    def tabulated(self) -> CostTable:
        places = distance_places(self.N)
        flat = Cost(self.name, self.lower[places], self.upper[places], self.denominator)
        return from_places(self.N, flat)

    @property
    def table(self) -> BigIntegers:
        return self.tabulated.lower

    @property
    def by_distance(self) -> BigIntegers:
        return self.lower

    def outside_class(self) -> OutsideClass | None:
        return outside_class(self.lower, self.upper, np.arange(len(self.lower)) == 0)

    def rewards_error(self) -> bool:
        return bool((self.lower[0] > self.upper.min(axis=0)).any())

    def section(self) -> Section:
        """As a full table wherever the checkers of versions 1 and 2 could read that."""
        if self.formula is not None:
            return sealed(self.name, "formula", list(self.formula))
        if self.N <= MAX_N:
            return self.tabulated.section()
        rows = entry_writer(self.denominator)(self.lower, self.upper)
        short = [row[:1] if row.count(row[0]) == len(row) else row for row in rows]
        return sealed(self.name, "by_distance", short)


def from_square(N: int, square: Cost) -> CostByDistance:
    """From a cost whose entries are g[h, t], or a column g[h]."""
    shape = (N // 2 + 1,) * 2
    lower = np.broadcast_to(square.lower, shape)
    upper = np.broadcast_to(square.upper, shape) if square.width else lower
    return CostByDistance(square.name, lower, upper, square.denominator, digits=square.digits, N=N)


def by_distance_in(section: Section, N: int) -> CostByDistance:
    """The inverse of `CostByDistance.section`, for listed values."""
    side, rows = N // 2 + 1, section["by_distance"]
    flat = from_listed(section["name"], (x for row in rows for x in row * (side // len(row))))
    lower, upper = (ends.reshape(side, side) for ends in (flat.lower, flat.upper))
    return from_square(N, replace(flat, lower=lower, upper=upper))
