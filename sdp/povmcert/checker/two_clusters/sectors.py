"""The eigenvalue theta of every sector of a covariant problem.

The equation numbers are those of docs/mathematics.md.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import comb, lcm
from typing import NamedTuple

from ..listed import Grid
from .costs import nu, rank

Sector = tuple[int, int, int, int]  # k, n, a, b


class Notable(NamedTuple):
    """The values of `eigenvalues` that decide anything in one irrep."""

    known: dict[Sector, int]  # of the sectors (0, 0), and of those that the certificate names
    rest: dict[int, int]  # for each guess, the least of its other sectors


@cache
def clearing(N: int) -> int:
    """It clears the denominator of every e, so that each division in the recurrence is exact."""
    return lcm(*range(1, N + 2))


def exists(N: int, k: int, n: int, a: int, b: int) -> bool:
    return 0 <= k - a - b <= min(n - 2 * a, N - n - 2 * b)


class Weights:
    """w_m = eta_m c_m C(N, m) for m = 0..N, as integers over one denominator."""

    def __init__(self, N: int, d: int, prior: list[Fraction]) -> None:
        exact = [prior[min(m, N - m)] * comb(N, m) / rank(N, d, m) for m in range(N + 1)]
        self.N = N
        self.denominator = lcm(*(weight.denominator for weight in exact))
        self.numerators = [int(weight * self.denominator) for weight in exact]

    def factor(self, k: int) -> Fraction:
        """What turns a value of `eigenvalues` into theta, equation (4)."""
        return Fraction(self.N - 2 * k + 1, 2 * nu(self.N, k) * self.denominator * clearing(self.N))

    def mu(self, k: int) -> Fraction:
        """theta, in every sector of the irrep k, for the constant cost 1."""
        total = sum(self.numerators[k : self.N - k + 1])
        return Fraction(total, 2 * nu(self.N, k) * self.denominator)


def eigenvalues(grid: Grid, weights: Weights) -> Iterator[tuple[Sector, int]]:
    """e times `clearing(N)`, for all sectors of the guess with this cost grid.

    Equation (9) gives each e from seven others, in which a, b or k is larger by one.
    """
    N, n = weights.N, len(grid) - 1
    denominator = clearing(N)
    corners: Counter[Sector] = Counter()
    for u, row in enumerate(grid):
        for v, cost in enumerate(row):
            sector = min(u + v, N - u - v), n, min(u, n - u), min(v, N - n - v)
            corners[sector] += cost * weights.numerators[u + v] * denominator

    # e[a][b][k], which stays 0 where there is no such sector
    e = [[[0] * (N // 2 + 2) for _ in range((N - n) // 2 + 2)] for _ in range(n // 2 + 2)]
    for a in reversed(range(n // 2 + 1)):
        for b in reversed(range((N - n) // 2 + 1)):
            here, next_a, next_b, next_ab = e[a][b], e[a + 1][b], e[a][b + 1], e[a + 1][b + 1]
            A, B = n - 2 * a, N - n - 2 * b
            for r in reversed(range(min(A, B) + 1)):
                k, s = a + b + r, A + B - r
                total = (
                    corners.get((k, n, a, b), 0)
                    + (B - r + 1) * next_a[k] + (B - r - 1) * next_b[k + 1]
                    + (A - r + 1) * next_b[k] + (A - r - 1) * next_a[k + 1]
                    + (r + 1) * here[k + 1] + (r - 1) * next_ab[k]
                    - (s - 1) * next_ab[k + 1]
                )  # fmt: skip
                here[k] = total // (s + 1)
                yield (k, n, a, b), here[k]
