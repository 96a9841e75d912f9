"""Costs to start from: povmcert certify -N 6 --cost-function problems/costs.py:jaccard"""

from fractions import Fraction
from math import comb

import numpy as np


def jaccard(n00: int, n01: int, n10: int, n11: int) -> Fraction:
    """Of the pairs that either clustering puts together, the share that the other parts."""
    both = sum(comb(count, 2) for count in (n00, n01, n10, n11))
    guessed = comb(n00 + n01, 2) + comb(n10 + n11, 2)
    true = comb(n00 + n10, 2) + comb(n01 + n11, 2)
    either = guessed + true - both
    return Fraction(either - both, either) if either else Fraction(0)


def first_pair(guess: np.ndarray, truth: np.ndarray) -> int:
    """Only asks whether the first two systems are alike. It is not covariant."""
    return int((guess[0] == guess[1]) != (truth[0] == truth[1]))
