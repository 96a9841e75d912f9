"""The eigenvalue theta of every sector of a covariant problem.

The equation numbers are those of docs/mathematics.md.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import comb, lcm
from operator import mul

from ..listed import Grid, dot
from .costs import nu, pascal, rank

Sector = tuple[int, int, int, int]  # k, n, a, b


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
        return Fraction(self.N - 2 * k + 1, 2 * nu(self.N, k) * self.denominator)

    def mu(self, k: int) -> Fraction:
        """theta, in every sector of the irrep k, for the constant cost 1."""
        total = sum(self.numerators[k : self.N - k + 1])
        return Fraction(total, 2 * nu(self.N, k) * self.denominator)


def eigenvalues(grid: Grid, weights: Weights) -> Iterator[tuple[Sector, int, int]]:
    """(sector, numerator, denominator) of e_r, for all sectors of the guess with this cost grid."""
    N, n = weights.N, len(grid) - 1
    columns = [[grid[u][v] * weights.numerators[u + v] for u in range(n + 1)]
               for v in range(N - n + 1)]  # fmt: skip
    moments = defaultdict(list)  # m_L of each (a, b), equation (8)
    for L in range(n + 1):
        right = [kernel(N - n - 2 * b, L) for b in range((N - n - L) // 2 + 1)]
        for a in range((n - L) // 2 + 1):
            left = kernel(n - 2 * a, L)
            partial = [dot(left, column[a:]) for column in columns]
            for b, row in enumerate(right):
                moments[a, b].append(dot(row, partial[b:]))
        # One more difference along u, and one more along v.
        columns = [[one[u] - one[u + 1] - two[u] + two[u + 1] for u in range(n - L)]
                   for one, two in zip(columns, columns[1:], strict=False)]  # fmt: skip
    for (a, b), moment in moments.items():  # equation (9)
        A, B = n - 2 * a, N - n - 2 * b
        inner, outer, denominator = normalisations(A, B)
        scaled = list(map(mul, inner, moment))
        powers = [outer[s] * dot(legendre(s, n), scaled[s:]) for s in range(len(moment))]
        for r in range(len(moment)):
            yield (a + b + r, n, a, b), dot(singlets(A + B, r), powers), denominator


@cache
def kernel(A: int, L: int) -> list[int]:
    return [pascal(p + L)[L] * pascal(A - p)[L] for p in range(A - L + 1)]


@cache
def legendre(s: int, top: int) -> list[int]:
    """The coefficient of (-t)^s in P_L(1 - 2t), for L = s..top."""
    return [pascal(L)[s] * pascal(L + s)[s] for L in range(s, top + 1)]


@cache
def singlets(total: int, r: int) -> list[int]:
    """The eigenvalue of M_s / s!^2 where r singlets couple the two spins, for s = 0..r."""
    return [pascal(r)[s] * pascal(total + 1 - r)[s] for s in range(r + 1)]


@cache
def normalisations(A: int, B: int) -> tuple[list[int], list[int], int]:
    """The factors of equation (9) that depend on L and on s, and their common denominator."""
    orders = range(min(A, B) + 1)
    by_L = [pascal(A + L + 1)[L] * pascal(B + L + 1)[L] for L in orders]
    by_s = [pascal(A)[s] * pascal(B)[s] for s in orders]
    first, second = lcm(*by_L), lcm(*by_s)
    inner = [(2 * L + 1) * first // by_L[L] for L in orders]
    outer = [(-1) ** s * second // by_s[s] for s in orders]
    return inner, outer, first * second * (A + 1) * (B + 1)
