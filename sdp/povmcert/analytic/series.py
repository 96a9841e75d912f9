"""Exact sums of many terms, each a rational multiple of the one before."""

from collections.abc import Callable
from fractions import Fraction

from flint import fmpq, fmpz


def series(count: int, ratio: Callable[[int], tuple[int, int]]) -> Fraction:
    """t_0 + ... + t_(count-1), with t_0 = 1 and t_(j+1) / t_j = ratio(j), by binary splitting."""

    def split(start: int, stop: int) -> tuple[fmpz, fmpz, fmpz]:
        """The product of the ratios is top / bottom, and the sum over t_start is total / bottom."""
        if stop - start == 1:
            top, bottom = ratio(start) if stop < count else (0, 1)
            return fmpz(top), fmpz(bottom), fmpz(bottom)
        middle = (start + stop) // 2
        top, bottom, total = split(start, middle)
        next_top, next_bottom, next_total = split(middle, stop)
        return top * next_top, bottom * next_bottom, total * next_bottom + top * next_total

    _, bottom, total = split(0, count)
    result = fmpq(total, bottom)
    return Fraction(int(result.p), int(result.q))
