"""The level of an irrep: the least eigenvalue there of all the operators W_x.

W_x commutes with SU(d), so on each irrep lambda of the symmetric group it is an operator omega,
whose eigenvalues depend only on the shape of x. Gamma = level times 1 is a dual, and the
permutations of a lowest eigenspace make a measurement of the same cost.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...support.bounds import Bounds, round_outwards
from ..proof import Shape
from .problem import ManyClusters
from .shapes import irrep_dimension, irrep_multiplicity


@dataclass(frozen=True)
class Level:
    irrep: Shape
    least: Bounds  # the least eigenvalue of the omegas, for the lower ends of the costs
    slack: Fraction  # how much higher an eigenvalue can be for the true costs
    excess: Bounds  # how far the best of the paper's form lies above the least eigenvalue
    guesses: list[Shape] | None  # all the best shapes, unless that is open
    best: Shape  # one to use: in the paper's form, where that is optimal
    papers: dict[Shape, Fraction]  # what the paper's form costs, for each shape that has one

    @property
    def dual(self) -> Bounds:
        return Bounds(self.least.lower, self.least.upper + self.slack)


def error_levels(problem: ManyClusters) -> list[Level]:
    """For the error cost less 1, omega is -eta c times the projector Omega of the guess.

    By Young's rule, Omega is not 0 exactly where the irrep dominates the guess's shape. So the best
    guess is the shape of the largest eta c among those.
    """
    shapes, weights = list(problem.weights), problem.weights
    ranking = {weight: i for i, weight in enumerate(sorted(set(weights.values())))}
    ranks = np.array([ranking[weights[shape]] for shape in shapes])
    padded = np.array([shape + (0,) * (problem.clusters - len(shape)) for shape in shapes])
    sums = dict(zip(shapes, table := padded.cumsum(axis=1), strict=True))
    levels, zero, papers = [], Fraction(0), {shape: -weights[shape] for shape in shapes}
    for irrep in problem.irreps:
        scores = np.where((table <= sums[irrep]).all(axis=1), ranks, -1)
        guesses = [shapes[i] for i in np.flatnonzero(scores == scores.max())]
        least = Bounds(-weights[guesses[0]], -weights[guesses[0]])
        levels.append(Level(irrep, least, zero, Bounds(zero, zero), guesses, guesses[0], papers))
    return levels


def sum_over_irreps(problem: ManyClusters, shares: Iterable[Bounds], start: int = 0) -> Bounds:
    """Over every dimension of every irrep. The ends become decimals, and keep their signs."""
    lower = upper = Fraction(start)
    for irrep, share in zip(problem.irreps, shares, strict=True):
        count = irrep_dimension(irrep) * irrep_multiplicity(irrep, problem.d)
        lower, upper = lower + count * share.lower, upper + count * share.upper
    return round_outwards(lower, upper, min(upper - lower, abs(lower) or upper) / 2)
