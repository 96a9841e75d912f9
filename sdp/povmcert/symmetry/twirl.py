"""The eigenvalue e_r = sum of F(p, q) G(p, q) / (J + 1) of every sector, without forming G.

F is expanded in discrete Legendre polynomials, of which only the equal degrees survive; Racah
polynomials turn those moments into eigenvalues. See "The fast evaluation" in docs/mathematics.md.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import comb, factorial, lcm
from typing import NamedTuple

import numpy as np

from ..support.arrays import BigIntegers, integer_array


class Eigenvalues(NamedTuple):
    """e_r = numerators[a, r] / denominator, for the guess n = A + 2a and b = (N - n - B) / 2."""

    B: int
    numerators: BigIntegers
    denominator: int


@lru_cache(maxsize=256)
def legendre(A: int, degrees: int) -> BigIntegers:
    """t_L(p) for p = A // 2, ..., 0, weighted for a sum that is folded about A / 2."""
    argument = (A - 2 * np.arange(A // 2, -1, -1)).astype(object)
    rows = [argument * 0, np.where(argument == 0, 1, 2).astype(object)]
    for L in range(degrees - 1):
        step = (2 * L + 1) * argument * rows[-1] - ((A + 1) ** 2 - L**2) * rows[-2]
        rows.append(step // (L + 1) ** 2)
    return np.stack(rows[1:])


@lru_cache(maxsize=512)
def inverse_norms(A: int, degrees: int, racah_scale: bool) -> tuple[BigIntegers, int]:
    """One spin's share of the factor of degree L, as numerators and a denominator."""
    norms = [(A + 1) * comb(A + L + 1, L) * comb(A, L) for L in range(degrees)]
    if racah_scale:
        norms = [norm * factorial(L) for L, norm in enumerate(norms)]
    denominator = lcm(*norms)
    tops = [denominator // norm * (2 * L + 1 if racah_scale else 1) for L, norm in enumerate(norms)]
    return integer_array(tops), denominator


def common_multiple(N: int) -> int:
    """A multiple of every denominator that `eigenvalues` gives."""
    left = lcm(*(inverse_norms(A, A + 1, True)[1] for A in range(N // 2 + 1)))
    return left * lcm(*(inverse_norms(B, min(B, N - B) + 1, False)[1] for B in range(N + 1)))


def racah(A: int, partners: range) -> list[BigIntegers]:
    """Y[L, r] for each B of a falling range, by one recurrence over all of them."""
    sizes = [min(A, B) + 1 for B in partners]
    B = np.repeat(partners, sizes)
    r = np.concatenate([np.arange(size) for size in sizes])
    singlets = r * (A + B + 1 - r)
    Y = np.zeros((A + 2, len(r)), dtype=object)  # The last row stands for L = -1.
    Y[0] = 1
    for L in range(A):
        live = slice(np.count_nonzero(B > L))
        middle = (L + 1) * (A - L) * (B - L) + L * (L + A + 1) * (L + B + 1)
        middle -= 2 * (2 * L + 1) * singlets
        lower = ((A + 1) ** 2 - L**2) * ((B + 1) ** 2 - L**2)
        Y[L + 1, live] = (middle[live] * Y[L, live] - lower[live] * Y[L - 1, live]) // (L + 1) ** 2
    ends = np.cumsum(sizes)
    return [Y[:size, end - size : end] for size, end in zip(sizes, ends, strict=True)]


def eigenvalues(F: BigIntegers, A: int) -> Iterator[Eigenvalues]:
    """All sectors with n - 2a = A. F[n, u, v] is unchanged by (u, v) -> (n - u, N - n - v)."""
    N = F.shape[2] - 1
    guesses = range(A, N // 2 + 1, 2)
    left = legendre(A, A + 1)
    # half[L, a, c]: the sum over p, for the c-th column v from the middle. It comes out doubled.
    half = np.zeros((A + 1, len(guesses), (N - A) // 2 + 1), dtype=object)
    for a, n in enumerate(guesses):
        rows = F[n, a : a + A + 1, (N - n) // 2 :: -1]
        low, high = rows[A // 2 :: -1], rows[(A + 1) // 2 :]
        half[0::2, a, : rows.shape[1]] = left[0::2] @ (low + high)
        half[1::2, a, : rows.shape[1]] = left[1::2] @ (low - high)
    partners = range(N - A, -1, -2)
    left_norms, left_denominator = inverse_norms(A, A + 1, True)
    for B, Y in zip(partners, racah(A, partners), strict=True):
        degrees, count = len(Y), (N - A - B) // 2 + 1
        right = legendre(B, min(B, N - B) + 1)[:degrees, :, None]
        right_norms, right_denominator = inverse_norms(B, min(B, N - B) + 1, False)
        moments = (half[:degrees, :count, : B // 2 + 1] @ right)[:, :, 0].T >> 1
        scaled = moments * (left_norms[:degrees] * right_norms[:degrees])
        yield Eigenvalues(B, scaled @ Y, left_denominator * right_denominator)
