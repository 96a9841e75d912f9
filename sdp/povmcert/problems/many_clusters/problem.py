"""The problem of three or more clusters.

Each of N systems of dimension d is in one of K unknown pure states, all drawn from the Haar
measure. Averaged over those, a clustering y leaves the state rho_y: the projector on the product of
its clusters' symmetric subspaces, times c_y, which is 1 over its rank.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import perm
from typing import Literal

from ...certificates.candidate import PrettyGood
from ..proof import Shape
from .costs import PatternCost
from .shapes import all_shapes, count_clusterings, state_rank

PriorName = Literal["uniform", "labels"]


@dataclass(frozen=True, eq=False)
class ManyClusters:
    N: int
    d: int
    clusters: int
    prior: PriorName
    cost_name: str
    cost: PatternCost | None  # None for the error cost, which needs no list of the patterns
    candidate: PrettyGood | None = None
    cost_is_built_in: bool = False  # and has its own name

    @cached_property
    def priors(self) -> dict[Shape, Fraction]:
        """The probability of one clustering of each shape."""
        N, K = self.N, self.clusters
        if self.prior == "uniform":
            return dict.fromkeys(all_shapes(N, K), Fraction(1, count_clusterings(N, K)))
        return {shape: Fraction(perm(K, len(shape)), K**N) for shape in all_shapes(N, K)}

    @cached_property
    def weights(self) -> dict[Shape, Fraction]:
        """eta times c."""
        return {shape: eta / state_rank(shape, self.d) for shape, eta in self.priors.items()}

    @property
    def irreps(self) -> list[Shape]:
        return all_shapes(self.N, min(self.clusters, self.d))

    @property
    def offset(self) -> int:
        """The levels are those of the cost less this."""
        return 1 if self.cost is None else 0
