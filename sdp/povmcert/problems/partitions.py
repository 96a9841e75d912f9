"""Two standard distances between partitions, for any number of clusters and many pairs at once.

Both depend only on a pair's contingency table: how many systems each guessed cluster shares with
each true one. Arrays of tables have those two axes first.
"""

from decimal import Decimal
from fractions import Fraction
from math import comb

import numpy as np

from ..support.arrays import Array, BigIntegers, integer_array
from ..support.numbers import decimal_context

SPREAD = 13  # in units: more than the error of a variation of information


def pairs_within(sizes: Array) -> Array:
    return (sizes * (sizes - 1) // 2).sum(axis=0)


def rand_distance(tables: Array) -> Array:
    """The pairs of systems that one partition joins and the other parts."""
    joined_by_both = pairs_within(tables.reshape(-1, tables.shape[2]))
    return pairs_within(tables.sum(axis=1)) + pairs_within(tables.sum(axis=0)) - 2 * joined_by_both


def adjusted_rand_distance(tables: Array, N: int) -> list[Fraction]:
    """1 less the adjusted Rand index (Hubert and Arabie, 1985).

    That is the Rand distance over its mean when the systems of one partition are shuffled. If
    the two join g and t of the P pairs, the mean is (g (P - t) + t (P - g)) / P. It vanishes
    only where the distance does.
    """
    pairs, guess, truth = (
        comb(N, 2),
        pairs_within(tables.sum(axis=1)),
        pairs_within(tables.sum(axis=0)),
    )
    by_chance = np.maximum(guess * (pairs - truth) + truth * (pairs - guess), 1)
    return list(map(Fraction, (rand_distance(tables) * pairs).tolist(), by_chance.tolist()))


def variation_of_information(
    tables: Array, N: int, digits: int
) -> tuple[BigIntegers, BigIntegers, int]:
    """H(guess|truth) + H(truth|guess) in nats (Meila, 2007): lower ends, upper ends, denominator.

    With L(x) = x log x, it is the sum of L over both margins, less twice its sum over the cells,
    over N. Each L is off by under 2 units, and none of the four sums has more than N terms that
    are not 0. It is exactly 0 for equal partitions.
    """
    unit, context = 100 * 10**digits, decimal_context(digits + 20)
    L = integer_array(
        [0] + [int(context.multiply(Decimal(x).ln(context), x * unit)) for x in range(1, N + 1)]
    )
    margins = L[tables.sum(axis=0)].sum(axis=0) + L[tables.sum(axis=1)].sum(axis=0)
    middle = (margins - 2 * L[tables].sum(axis=(0, 1))) // N
    spread = SPREAD * (rand_distance(tables) > 0)
    return middle - spread, middle + spread, unit
