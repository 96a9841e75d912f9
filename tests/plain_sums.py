"""Equation (5) as it is written, to compare the fast evaluation with."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from povmcert.symmetry.dimensions import Sector


def coupling_weight(A: int, B: int, r: int, p: int, q: int) -> Fraction:
    """G: the squared coefficient <A/2, A/2 - p; B/2, B/2 - q | J/2>, with J = A + B - 2r."""
    J = A + B - 2 * r
    if not 0 <= p + q - r <= J:
        return Fraction(0)
    total = sum(
        (-1) ** z * comb(r, z) * comb(A - r, p - z) * comb(B - r, q - r + z)
        for z in range(max(0, r - q), min(r, p) + 1)
    )
    return Fraction(
        total**2 * comb(A, r) * comb(B, r),
        comb(J + r + 1, r) * comb(A, p) * comb(B, q) * comb(J, p + q - r),
    )


def sectors(N: int, k: int) -> Iterator[Sector]:
    for n in range(N // 2 + 1):
        for a in range(n // 2 + 1):
            for b in range((N - n) // 2 + 1):
                if 0 <= k - a - b <= min(n - 2 * a, N - n - 2 * b):
                    yield Sector(k, n, a, b)
