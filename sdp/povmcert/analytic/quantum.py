"""The success probabilities of the quantum protocols. The overlap is c = |<phi_0|phi_1>|."""

from fractions import Fraction
from math import isqrt

from flint import arb, ctx

from ..formulas.evaluation import precision_lock
from ..support.bounds import Bounds, round_outwards
from .series import series


def unknown_quantum(N: int, d: int) -> Fraction:
    """2^(1-N) times the sum over i <= N/2 of C(N,i) (d-1) (N-2i+1)^2 / ((d+i-1) (N-i+1)^2)."""

    def ratio(i: int) -> tuple[int, int]:
        top = (N - 2 * i - 1) ** 2 * (d + i - 1) * (N - i + 1) ** 2
        return top, (i + 1) * (N - 2 * i + 1) ** 2 * (d + i) * (N - i)

    return Fraction(2, 2**N) * series(N // 2 + 1, ratio)


def unknown_quantum_asymptote(N: int, d: int) -> Fraction:
    """8 (d - 1) / ((2d + N) N), for large N at any d."""
    return Fraction(8 * (d - 1), (2 * d + N) * N)


def regime_asymptotes(N: int, d: int) -> tuple[Fraction, Fraction, Fraction]:
    """For d small beside N, for d = sN, and for d large beside N."""
    s = Fraction(d, N)
    return Fraction(8 * (d - 1), N**2), 8 * s / ((2 * s + 1) * N), Fraction(4, N)


def known_labelled(N: int, d: int) -> Fraction:
    """The mean of ((1 + t) / 2)^N, where t = sqrt(1 - c^2) has the moments e / (e + j)."""
    e = 2 * d - 2
    return series(N + 1, lambda j: ((N - j) * (e + j), (j + 1) * (e + j + 1))) / 2**N


def known_up_to_complement(N: int, d: int) -> Fraction:
    """The mean of ((1 + t) / 2)^N + ((1 - t) / 2)^N, in which the odd powers of t cancel."""

    def ratio(i: int) -> tuple[int, int]:
        return (N - 2 * i) * (N - 2 * i - 1) * (d - 1 + i), (2 * i + 1) * (2 * i + 2) * (d + i)

    return Fraction(2, 2**N) * series(N // 2 + 1, ratio)


def known_asymptote(N: int, d: int) -> Fraction:
    return Fraction(4 * (d - 1), N)


def unambiguous(N: int, d: int) -> Fraction:
    """The mean of (1 - c)^N: with (1 + c)^(d-2) expanded, a sum of Beta integrals."""
    first = Fraction(2 * (d - 1), (N + d - 1) * (N + d))
    return first * series(d - 1, lambda j: ((d - 2 - j) * (j + 2), (j + 1) * (N + d + j + 1)))


def unambiguous_asymptote(N: int, d: int) -> Fraction:
    return Fraction(2 * (d - 1), N**2)


def known_labelled_at(N: int, overlap: Fraction) -> Bounds:
    """Exact where 1 - c^2 is a square, and else to 30 significant digits."""
    square = 1 - overlap**2
    scale = square.denominator * 10**40
    root = isqrt(int(square * scale**2))
    if root**2 == square * scale**2:
        value = ((1 + Fraction(root, scale)) / 2) ** N
        return Bounds(value, value)
    with precision_lock, ctx.workprec(200):
        ball = ((1 + (arb(square.numerator) / square.denominator).sqrt()) / 2) ** N
        ends = [end.man_exp() for end in (ball.lower(), ball.upper())]
    lower, upper = (int(mantissa) * Fraction(2) ** int(exponent) for mantissa, exponent in ends)
    return round_outwards(lower, upper, lower / 10**31)


def known_up_to_complement_at(N: int, overlap: Fraction) -> Fraction:
    """((1 + t) / 2)^N + ((1 - t) / 2)^N, for t = sqrt(1 - c^2)."""
    top, bottom = (1 - overlap**2).as_integer_ratio()

    def ratio(i: int) -> tuple[int, int]:
        return (N - 2 * i) * (N - 2 * i - 1) * top, (2 * i + 1) * (2 * i + 2) * bottom

    return Fraction(2, 2**N) * series(N // 2 + 1, ratio)


def unambiguous_at(N: int, overlap: Fraction) -> Fraction:
    return (1 - overlap) ** N
