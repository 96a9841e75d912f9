"""The paper's four costs, computed from their names.

A covariant cost is a table f[n][u][v]: the guess has its n ones first, and the truth has u ones
among those places and v among the others.
"""

from fractions import Fraction
from functools import cache
from math import ceil, comb, floor, isqrt
from operator import mul

from ..listed import Grid

RATIONAL = ("error", "hamming")
IRRATIONAL = ("trace", "infidelity")
# Each of at most 101 square roots is short by under one unit, so no entry is short by this much.
ROUNDING = 1000


def nu(N: int, k: int) -> int:
    """The dimension of the irrep (N-k, k) of the symmetric group."""
    return comb(N, k) - (comb(N, k - 1) if k else 0)


def rank(N: int, d: int, m: int) -> int:
    """1 / c_m: the rank of the state of a clustering with m ones."""
    return comb(m + d - 1, m) * comb(N - m + d - 1, N - m)


@cache
def multiplicity(N: int, d: int, k: int) -> int:
    """s_k. A state with m <= N/2 ones has rank s_0 + ... + s_m."""
    return rank(N, d, k) - (rank(N, d, k - 1) if k else 0)


@cache
def pascal(n: int) -> list[int]:
    return [comb(n, i) for i in range(n + 1)]


def hamming(N: int, n: int, u: int, v: int) -> int:
    return min(n - u + v, N - n + u - v)


def overlaps(N: int, n: int, m: int) -> dict[int, list[tuple[int, int]]]:
    """For each u: o_k = tr(Omega_k^x Omega_k^y) as (numerator, denominator), k = 0..min(n, m)."""
    result: dict[int, list[tuple[int, int]]] = {u: [] for u in range(min(n, m) + 1)}
    for k in range(min(n, m) + 1):
        top = comb(n, k) * comb(N - n, k) * comb(N, m)
        bottom = comb(N - k + 1, k) * comb(N - 2 * k, m - k) * nu(N, k)
        for u, row in result.items():
            total = sum(map(mul, signed_terms(n, k, u), shifted_row(N - n - k, m - u - k, k)))
            row.append((total**2 * top, (pascal(n)[u] * pascal(N - n)[m - u]) ** 2 * bottom))
    return result


@cache
def signed_terms(n: int, k: int, u: int) -> list[int]:
    return [(-1) ** z * pascal(k)[z] * comb(n - k, u - z) for z in range(min(k, u) + 1)]


def shifted_row(top: int, start: int, k: int) -> list[int]:
    """C(top, start + z) for z = 0..k, without trailing zeros."""
    return [0] * -start + pascal(top)[max(start, 0) : start + k + 1]


def named_grid(name: str, N: int, d: int, unit: int, n: int) -> Grid:
    """f[n] of an irrational cost, times the unit, and short by less than ROUNDING."""
    signed_terms.cache_clear()  # Bounds the memory: each n has its own terms.
    grid = [[0] * (N - n + 1) for _ in range(n + 1)]
    for m in range(N // 2 + 1):
        small, large = rank(N, d, min(n, m)), rank(N, d, max(n, m))
        weights = [(multiplicity(N, d, k) * unit) ** 2 for k in range(min(n, m) + 1)]
        total, product = (small + large) ** 2, small * large
        for u, row in overlaps(N, n, m).items():
            terms = list(zip(weights, row, strict=True))
            if name == "trace":
                # The irreps that only one of the two states reaches add 1 - small / large.
                value = floor(unit * (1 - Fraction(small, large))) + sum(
                    isqrt(weight * (total * bottom - 4 * product * top) // (product**2 * bottom))
                    for weight, (top, bottom) in terms
                )
            else:
                root = sum(isqrt(w * top // (product * bottom)) + 1 for w, (top, bottom) in terms)
                value = unit - ceil(Fraction(root**2, unit))
            grid[u][m - u] = grid[n - u][N - n - m + u] = value
    return grid
