"""What the paper prints, to compare against. No result is ever taken from here.

G. Sentis, A. Monras, R. Munoz-Tapia, J. Calsamiglia and E. Bagan, "Unsupervised classification of
quantum data", Phys. Rev. X 9, 041029 (2019).
"""

from fractions import Fraction
from math import comb

# Table I: n(lambda) for lambda = (N - k, k), at d = 2 under the uniform prior, for N = 4..8.
TABLE_I = {
    "error": "0 1 2 | 0 1 2 | 0 1 2 3 | 0 1 2 3 | 0 1 2 3 4",
    "hamming": "0 2 2 | 0 2 2 | 0 3 2,3 3 | 0 3 3 3 | 0 4 4 4 4",
    "trace": "1 1 2 | 1 1 2 | 1 1 2 3 | 1 2 2 3 | 1 2 3 3 4",
    "infidelity": "0 1 2 | 0 1 2 | 0 1 2 3 | 0 1 3 3 | 0 1 3 4 4",
}
TABLE_I_SIZES = range(4, 9)

# Table II: the classical success probabilities at d = 3, for N = 2..6.
TABLE_II = {
    "unknown": ("7/12", "11/30", "0.250", "0.176", "0.130"),
    "known": ("3/5", "2/5", "0.283", "0.210", "0.160"),
}
TABLE_II_SIZES = range(2, 7)


def published_rule(cost: str | None, N: int, d: int) -> list[list[int]] | None:
    if cost not in TABLE_I or N not in TABLE_I_SIZES or d != 2:
        return None
    cells = TABLE_I[cost].split("|")[TABLE_I_SIZES.index(N)].split()
    return [[int(n) for n in cell.split(",")] for cell in cells]


def main_text_success(N: int, d: int, upper_half: bool = False) -> Fraction:
    """The success probability as the main text prints it, or with its sum over i >= N/2."""
    indices = range((N + 1) // 2, N + 1) if upper_half else range(N // 2 + 1)
    terms = (
        Fraction(comb(N, i) * (d - 1) * (N - 1 - 2 * i) ** 2, (N - 1 + d - i) * (i + 1) ** 2)
        for i in indices
    )
    return Fraction(2, 2**N) * sum(terms)


def known_classical_two_symbols(N: int) -> Fraction:
    return (8 - Fraction(4, 2**N)) / ((N + 2) * (N + 1))


def known_classical_three_symbols(N: int, sign: int = -1) -> Fraction:
    """The sign is that of the term in 2^(2 - N); the paper prints a minus."""
    bracket = 32 * (N - 2) + sign * Fraction(4, 2**N) * (N**2 + 7 * N + 18)
    return 6 * bracket / ((N + 4) * (N + 3) * (N + 2) * (N + 1))
