"""The `problem` section, but for its cost, and what a proof finds in each irrep."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

from ..reading import Interval, expect, fields, integer
from .shapes import Shape, dimension, priors, rank, shapes

MAX_N = 200
MAX_D = 10_000
MAX_SHAPES = 4000
PRIORS = {
    "uniform": "uniform (all clusterings are equally likely)",
    "labels": "labels (each system takes one of the states, independently and evenly)",
}


@dataclass(frozen=True)
class Problem:
    N: int
    d: int
    K: int
    prior: dict[Shape, Fraction]  # eta, of one clustering of each shape
    irreps: list[Shape]  # those that carry weight

    def weight(self, shape: Shape) -> Fraction:
        """eta times c."""
        return self.prior[shape] / rank(shape, self.d)


@dataclass(frozen=True)
class Finding:
    """For one irrep. Its bounds are for one dimension of it."""

    level: Interval  # its share of the optimum
    excess: Interval
    guesses: list[Shape] | None
    paper: dict[Shape, Fraction]  # what the paper's form costs for each shape, from below
    slack: Fraction  # how much more it may cost


def read_problem(section: Any, *extra: str) -> Problem:
    keys = "N", "d", "clusters", "cost", "prior", *extra
    N, d, K, _, prior, *_ = fields(section, "problem", *keys)
    N, d = integer(N, "problem.N", 2, MAX_N), integer(d, "problem.d", 2, MAX_D)
    K = integer(K, "problem.clusters", 2, N)
    expect(prior in list(PRIORS), "problem.prior must be uniform or labels")
    all_shapes = list(islice(shapes(N, K, N), MAX_SHAPES + 1))
    expect(len(all_shapes) <= MAX_SHAPES, f"the problem has more than {MAX_SHAPES} shapes")
    irreps = [shape for shape in all_shapes if len(shape) <= d]
    return Problem(N, d, K, priors(prior, all_shapes, K), irreps)


def total(problem: Problem, shares: list[Interval], offset: int = 0) -> Interval:
    """Over every dimension of every irrep."""
    lower = upper = Fraction(offset)
    for irrep, (low, high) in zip(problem.irreps, shares, strict=True):
        count = dimension(irrep, problem.d)
        lower, upper = lower + count * low, upper + count * high
    return lower, upper
