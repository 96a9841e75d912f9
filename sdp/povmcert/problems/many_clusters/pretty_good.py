"""The cost of the pretty-good measurement, E_y = rho^(-1/2) eta_y rho_y rho^(-1/2).

The average state rho is a number on each irrep, so E_y is proportional to eta_y c_y Omega^y. That
mixes the measurements of the paper's form. A shape's share is its number of clusterings, times
eta c, times the rank of its Omega, which is a Kostka number.
"""

from fractions import Fraction
from functools import cache
from itertools import pairwise, product

from ...certificates.candidate import PRETTY_GOOD, Candidate, judged
from ...support.bounds import Bounds, round_outwards
from ..proof import Shape
from .levels import Level, sum_over_irreps
from .problem import ManyClusters
from .shapes import count_of_shape

MAX_PRETTY_GOOD_SHAPES = 400
MAX_EXACT_BITS = 10_000  # A certificate takes 4,000 digits.


@cache
def omega_rank(irrep: Shape, shape: Shape) -> int:
    """The Kostka number. Without the last cluster, the rows of a tableau interlace the irrep's."""
    if len(irrep) > len(shape) or len(shape) == 1:
        return int(len(irrep) == 1)
    left, rows = sum(shape[:-1]), (*irrep, 0)[: len(shape)]
    ranges = [range(below, row + 1) for row, below in pairwise(rows)]
    smaller = ((left - sum(lower), *lower) for lower in product(*ranges[1:]))
    return sum(
        omega_rank(tuple(filter(None, inner)), shape[:-1])
        for inner in smaller
        if inner[0] in ranges[0]
    )


def mean_of_paper_forms(level: Level, masses: dict[Shape, Fraction]) -> Fraction:
    shares = {shape: mass * omega_rank(level.irrep, shape) for shape, mass in masses.items()}
    spent = sum(share * level.papers[shape] for shape, share in shares.items() if share)
    return spent / sum(shares.values(), Fraction(0))


def short_enough(bounds: Bounds) -> Bounds:
    if bounds.width or bounds.lower.denominator.bit_length() <= MAX_EXACT_BITS:
        return bounds
    return round_outwards(bounds.lower, bounds.upper, abs(bounds.upper) / 10**31)


def judge_pretty_good(problem: ManyClusters, levels: list[Level]) -> Candidate:
    masses = {shape: count_of_shape(shape) * weight for shape, weight in problem.weights.items()}
    costs, losses = [], []
    for level in levels:
        mean = mean_of_paper_forms(level, masses)
        costs.append(Bounds(mean, mean + level.slack))
        loss = costs[-1] - level.dual
        losses.append(Bounds(max(loss.lower, Fraction(0)), loss.upper))
    cost, loss = sum_over_irreps(problem, costs, problem.offset), sum_over_irreps(problem, losses)
    return judged(PRETTY_GOOD, short_enough(cost), short_enough(loss))
