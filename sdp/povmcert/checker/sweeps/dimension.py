"""Every d. A curve is the polynomial theta (d)_(N-k) (d)_M, whose degree is at most M - k.

M is N // 2. A polynomial is held as its forward differences at d = 2, so that dropping the first
gives the polynomial p(d + 1) - p(d).
"""

from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import comb, perm
from typing import Any

from ..listed import dot
from ..reading import Mapper, expect, integer, require
from ..two_clusters.by_distance import table_by_distance
from ..two_clusters.costs import multiplicity, nu
from ..two_clusters.problem import read_problem
from ..two_clusters.sectors import Sector, Weights
from .axis import Axis, Curve, Sample, Span, Start, sampled, sign

MAX_N = 64
MAX_START = 10**100


def forward_differences(values: list[int]) -> Curve:
    result = []
    while values:
        result.append(values[0])
        values = [after - before for before, after in pairwise(values)]
    return result


@lru_cache(maxsize=10_000)
def binomials(d: int) -> list[int]:
    return [comb(d - 2, j) for j in range(MAX_N // 2 + 1)]


def value_at(polynomial: Curve, d: int) -> int:
    """Newton's formula."""
    return dot(polynomial, binomials(d))


def turns(polynomial: Curve, low: int, high: int) -> list[int]:
    """Integers from low to high, between each two of which the polynomial is monotone."""
    slope = polynomial[1:]
    if low == high or not slope or min(slope) >= 0 or max(slope) <= 0:
        return [low, high]
    result = [low]
    for left, right in pairwise(turns(slope, low, high)):
        before, after = sign(value_at(slope, left)), sign(value_at(slope, right))
        if before * after < 0:  # The slope is monotone here, so bisection finds where it turns.
            result.append(crossing(slope, left, right, before))
        result.append(right)
    return result


def crossing(monotone: Curve, left: int, right: int, before: int) -> int:
    """The first integer at which it no longer has the sign `before`."""
    while right - left > 1:
        middle = (left + right) // 2
        if sign(value_at(monotone, middle)) == before:
            left = middle
        else:
            right = middle
    return right


def lowest_sign(polynomial: Curve, low: int, high: int | None) -> int:
    if high is not None:
        return sign(min(value_at(polynomial, d) for d in turns(polynomial, low, high)))
    # Without an end: it never falls, if no forward difference is negative at the start.
    rising = all(value_at(polynomial[j:], low) >= 0 for j in range(1, len(polynomial)))
    return sign(value_at(polynomial, low)) if rising else -1


class Dimension(Axis):
    def __init__(self, section: dict[str, Any], mapper: Mapper) -> None:
        range_given = [section[key] for key in ("parameter", "d", "from", "to")]
        expect(range_given == ["d", None, "2", None], "a sweep over d runs from 2 without an end")
        self.N, cost = integer(section["N"], "problem.N", 2, MAX_N), section["cost"]
        self.first = Fraction(2)
        self.degree = self.most_shifts = self.N // 2
        rational = cost in ("error", "hamming") or isinstance(cost, dict)
        expect(rational, "a sweep over d needs a cost that is rational and does not depend on d")
        at_two = {"N": self.N, "d": 2, "cost": cost, "prior": section["prior"]}
        self.problem = read_problem(at_two, None, mapper)
        expect(self.problem.covariant, "a sweep needs a covariant cost and a prior by size")
        require(not self.problem.cost.width, "a sweep over d needs an exact cost")
        steps = cost.get("formula", []) if isinstance(cost, dict) else []
        require("d" not in steps, "the cost depends on d")
        self.words = [f"N = {self.N}, every integer d >= 2", *self.problem.words[1:]]

    def contains(self, start: Start) -> bool:
        return not start.above and start.value.denominator == 1 and start.value <= MAX_START

    def span(self, start: Start, stop: Start | None) -> Span:
        return Span(start.value, None if stop is None else stop.value - 1, True, stop is not None)

    def scale(self, k: int, d: int) -> int:
        """(d)_(N-k) (d)_M."""
        return perm(d + self.N - k - 1, self.N - k) * perm(d + self.degree - 1, self.degree)

    def compute_curves(self, mapper: Mapper) -> list[dict[Sector, Curve]]:
        samples, g = [], table_by_distance(self.problem.cost, self.N)
        self.is_by_distance = g is not None
        for i in range(self.degree + 1):  # The irrep k needs the values up to i = M - k.
            scales = [self.scale(k, 2 + i) for k in range(self.degree - i + 1)]
            weights = Weights(self.N, 2 + i, self.problem.prior)
            samples.append(Sample(self.problem.cost, g, weights, scales))
        irreps = sampled(samples, mapper)
        self.units = [unit for _, unit in irreps]
        return [{key: forward_differences(row) for key, row in rows.items()} for rows, _ in irreps]

    def lowest_signs(self, curves: list[Curve], span: Span) -> list[int]:
        high = None if span.high is None else int(span.high)
        return [lowest_sign(curve, int(span.low), high) for curve in curves]

    def share(self, k: int, curve: Curve, value: Fraction) -> Fraction:
        d = int(value)
        theta = value_at(curve, d) * self.units[k] / self.scale(k, d)
        return multiplicity(self.N, d, k) * nu(self.N, k) * theta
