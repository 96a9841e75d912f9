"""The least root of polynomials whose roots are all real, in exact arithmetic."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

import flint

from ...support.bounds import Bounds
from ...support.numbers import decimal_step

Polynomial: TypeAlias = flint.fmpq_poly


def rational(value: Fraction) -> flint.fmpq:
    return flint.fmpq(value.numerator, value.denominator)


def reaches(polynomial: Polynomial, level: Fraction) -> bool:
    """Whether a root lies at or below the level. If none does, the signs alternate about it."""
    shifted = polynomial(Polynomial([rational(level), 1]))
    return any(one * other >= 0 for one, other in pairwise(shifted.coeffs()))


def least_root(
    factors: Sequence[Polynomial], bound: Fraction, width: Fraction, above: Fraction
) -> Bounds:
    """Exact if it is rational, and else between decimals that hold no root of another factor.

    The factors are irreducible, and no root passes the bound in size. `above` is a rational number
    that is not below the least root; the interval stays well clear of it.
    """
    left = list({str(factor): factor for factor in factors}.values())
    step = 1000 * decimal_step(bound)
    lower, step = -5 * step, 10 * step
    # Irreducible polynomials share no root, so one is left in the end.
    while len(left) > 1 or left[0].degree() > 1:
        if len(left) == 1 and step <= min(width, (above - lower) / 10**12):
            return Bounds(lower, lower + step)
        step /= 10
        while not any(reaches(factor, lower + step) for factor in left):
            lower += step
        left = [factor for factor in left if reaches(factor, lower + step)]
    root = -left[0][0] / left[0][1]
    return Bounds(Fraction(int(root.p), int(root.q)), Fraction(int(root.p), int(root.q)))
