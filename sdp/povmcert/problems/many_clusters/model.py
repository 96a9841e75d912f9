"""A problem of many clusters, and what its solution holds for each irrep."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import perm
from typing import Any, Literal

from ...support.bounds import Bounds
from ..costs import Cost
from .shapes import Shape, all_shapes, count_clusterings, state_rank

PriorName = Literal["uniform", "labels"]


@dataclass(frozen=True, eq=False)
class PatternCost:
    values: Cost  # one entry for each pattern
    section: str | dict[str, Any]  # as a certificate states it


@dataclass(frozen=True, eq=False)
class Problem:
    N: int
    d: int
    clusters: int
    prior: PriorName
    cost_name: str
    cost: PatternCost | None  # None for the error cost, which needs no list of the patterns
    notes: tuple[str, ...] = ()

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


@dataclass(frozen=True)
class Level:
    irrep: Shape
    least: Bounds  # the least eigenvalue of the omegas, for the lower ends of the costs
    slack: Fraction  # how much higher an eigenvalue can be for the true costs
    excess: Bounds  # how far the best of the paper's form lies above the least eigenvalue
    guesses: list[Shape] | None  # all the best shapes, unless that is open
    best: Shape  # one to use: in the paper's form, where that is optimal

    @property
    def dual(self) -> Bounds:
        return Bounds(self.least.lower, self.least.upper + self.slack)


def is_zero(excess: Bounds) -> bool | None:
    return False if excess.lower > 0 else True if excess.upper == 0 else None
