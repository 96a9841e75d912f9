"""The axis of the dimension d.

With M = N // 2 and (d)_j the rising factorial, theta (d)_(N-k) (d)_M is a polynomial in d of degree
at most M - k. So M - k + 1 values of d determine it, and Descartes' rule of signs says where two
such polynomials can cross.
"""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import factorial, prod

from flint import fmpq, fmpq_poly, fmpz_poly

from ...support.errors import InputError
from ...support.workers import Workers
from ...symmetry.dimensions import Sector, irrep_dimension
from ..two_clusters.problem import TwoClusters
from .axis import Axis, Thetas, by_irrep, interpolate_thetas
from .pieces import Start

MAX_N_OVER_D = 64
MAX_START = 10**100
FEW = 8  # So many integers are tried one by one.


def rising(start: int, count: int) -> fmpz_poly:
    """(d + start) (d + start + 1) ..., with so many factors."""
    return prod((fmpz_poly([start + i, 1]) for i in range(count)), start=fmpz_poly([1]))


def shifted(polynomial: fmpz_poly, by: int) -> fmpz_poly:
    return polynomial(fmpz_poly([by, 1]))


def plainly_positive(polynomial: fmpz_poly) -> bool:
    """For every argument from 0 on."""
    return bool(polynomial[0] > 0 and min(polynomial.coeffs()) >= 0)


def first_not_positive(polynomial: fmpz_poly, low: int, high: int | None) -> int | None:
    """Among the integers from low to high, by Descartes' rule of signs and bisection."""
    if high is not None and high - low < FEW:
        return next((d for d in range(low, high + 1) if polynomial(d) <= 0), None)
    if high is None:
        while not plainly_positive(shifted(polynomial, low)):
            require_reach(low)
            if found := first_not_positive(polynomial, low, 4 * low):
                return found
            low = 4 * low + 1
        return None
    # x = low + (high - low) / (1 + y) takes y >= 0 to the interval, but for its left end.
    unit = polynomial(fmpz_poly([low, high - low]))
    if unit[0] > 0 and plainly_positive(shifted(fmpz_poly(unit.coeffs()[::-1]), 1)):
        return None
    middle = (low + high) // 2
    return first_not_positive(polynomial, low, middle) or first_not_positive(
        polynomial, middle + 1, high
    )


def require_reach(d: int) -> None:
    if 4 * d > MAX_START:
        raise InputError("the rule is not settled by d = 1e100; use a cost with fewer digits")


def thetas_at(thetas: Thetas, problem: TwoClusters, d: int) -> dict[Sector, Fraction]:
    """For the irreps whose polynomials need this value."""
    return thetas(replace(problem, d=d), range(problem.N // 2 - (d - 2) + 1))


class DimensionAxis(Axis):
    method = "dimension"

    def __init__(self, problem: TwoClusters, workers: Workers) -> None:
        N, M = problem.N, problem.N // 2
        self.first, self.shifts, self.curves, self.shares = Start(Fraction(2)), range(M), [], []
        self.N, self.is_by_distance = N, problem.is_by_distance
        found = workers.map(partial(thetas_at, self.thetas, problem), range(2, M + 3), "sectors")
        samples = [by_irrep(thetas) for thetas in found]
        for k in range(M + 1):
            nodes, scale = range(2, M - k + 3), rising(0, N - k) * rising(0, M)
            curves, unit = interpolate_thetas(
                [Fraction(d) for d in nodes],
                [int(scale(d)) for d in nodes],
                [samples[d - 2].pop(k) for d in nodes],
            )
            # s_k is this constant times (d)_(N-k) (d-1)_k.
            constant = fmpq(N - 2 * k + 1, factorial(N - k + 1) * factorial(k))
            self.curves.append(curves)
            self.shares.append(fmpq_poly(rising(-1, k)) * (constant * unit * irrep_dimension(N, k)))

    def heights(self, curves: Iterable[fmpz_poly], start: Start) -> list[tuple[int, int]]:
        d = int(start.value)
        return [(int(curve(d)), 0) for curve in curves]

    def stays_positive(self, curve: fmpz_poly, start: Start) -> bool:
        return plainly_positive(shifted(curve, int(start.value)))

    def change(self, curve: fmpz_poly, start: Start, stop: Start | None) -> Start | None:
        d = int(start.value)
        if (value := curve(d)) == 0:
            return stop if curve == 0 else Start(start.value + 1)
        last = None if stop is None else int(stop.value) - 1
        found = first_not_positive(curve if value > 0 else -curve, d + 1, last)
        return stop if found is None else Start(Fraction(found))

    def plain_from(self, curves: Iterable[fmpz_poly], start: Start) -> Start:
        # Coefficients that are not negative make forward differences that are not.
        d = int(start.value)
        for curve in curves:
            while min(shifted(curve, d).coeffs(), default=0) < 0:
                require_reach(d)
                d *= 2
        return Start(Fraction(d))
