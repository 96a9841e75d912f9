"""Distances between two hypothesis states, enclosed by integer square roots.

Inside each irrep the two states have rank one, so every distance is a sum over k of a function of
their overlap o_k. Each function here takes sizes n <= m and gives lower ends for u = 0..n.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import isqrt

import numpy as np

from ...support.arrays import BigIntegers, integer_array
from ...support.workers import Work, Workers
from ...symmetry.coupling import overlaps
from ...symmetry.dimensions import irrep_multiplicity, state_rank
from ..costs import Cost
from .clusterings import table_mask
from .cost_table import CostTable
from .timings import tabulating_seconds

SPREAD = 1000  # in units; every lower end below is short by less than this

square_roots = np.frompyfunc(isqrt, 1, 1)


class StatePair:
    """Two clusterings with smaller clusters of n <= m systems.

    `small` and `large` are the ranks of their states. Each irrep that both reach has its
    multiplicity s, and the overlaps o = H^2 / D. On one copy of it, the states are two pure ones
    with the weights p = 1 / small and q = 1 / large.
    """

    def __init__(self, N: int, d: int, n: int, m: int) -> None:
        self.small, self.large = state_rank(N, d, n), state_rank(N, d, m)
        self.product = self.small * self.large
        self.irreps = [
            (irrep_multiplicity(N, d, k), H, D) for k, (H, D) in enumerate(overlaps(N, n, m))
        ]


def trace_distance(pair: StatePair, unit: int) -> BigIntegers:
    """The sum of s sqrt((p + q)^2 - 4 p q o), and the weight that only the larger state has."""
    total: BigIntegers = integer_array(unit * (pair.large - pair.small) // pair.large)
    for s, H, D in pair.irreps:
        weight = (s * unit) ** 2
        whole, part = weight * (pair.small + pair.large) ** 2 * D, 4 * weight * pair.product
        total = total + square_roots((whole - part * H**2) // (pair.product**2 * D))
    return total


def root_fidelity_above(pair: StatePair, unit: int) -> BigIntegers:
    """The sum of s sqrt(p q o), too large by at most 2 units for each irrep."""
    total: BigIntegers = integer_array(0)
    for s, H, D in pair.irreps:
        guard = D.bit_length() // 2 + 1  # |H| < 2^guard, since o_k <= 1
        root = isqrt((s * unit << guard) ** 2 // (pair.product * D)) + 1
        total = total + (abs(H) * root >> guard) + 1
    return total


def infidelity(pair: StatePair, unit: int) -> BigIntegers:
    return (unit**2 - root_fidelity_above(pair, unit) ** 2) // unit


def bures_distance(pair: StatePair, unit: int) -> BigIntegers:
    return square_roots(np.maximum(0, 2 * (unit**2 - root_fidelity_above(pair, unit**2))))


def hilbert_schmidt_distance(pair: StatePair, unit: int) -> BigIntegers:
    """The root of p + q - 2 p q (the sum of s o)."""
    inner = np.sum([H**2 * Fraction(s, D) for s, H, D in pair.irreps], axis=0)
    return square_roots((pair.small + pair.large - 2 * inner) * unit**2 // pair.product)


DISTANCES: dict[str, Callable[[StatePair, int], BigIntegers]] = {
    "trace": trace_distance,
    "infidelity": infidelity,
    "bures": bures_distance,
    "hilbert-schmidt": hilbert_schmidt_distance,
}


def rows_from(name: str, N: int, d: int, unit: int, n: int) -> list[BigIntegers]:
    return [DISTANCES[name](StatePair(N, d, n, m), unit) for m in range(n, N // 2 + 1)]


def distance_cost(name: str, N: int, d: int, workers: Workers, digits: int) -> Cost:
    """The table. A distance is symmetric, so each pair of sizes is computed once."""
    Work(tabulating_seconds(N, name)).announce(f"Tabulating the cost {name}", workers)
    unit = SPREAD * 10**digits
    if name == "hilbert-schmidt":  # The one distance that shrinks with the states' ranks.
        unit *= 10 ** len(str(isqrt(state_rank(N, d, 0))))
    lower = np.zeros(table_mask(N).shape, dtype=object)
    all_rows = workers.map(partial(rows_from, name, N, d, unit), range(N // 2 + 1), "distances")
    for n, rows in enumerate(all_rows):
        u = np.arange(n + 1)
        for m, row in enumerate(rows, n):
            for guess, truth in ((n, m), (m, n)):
                lower[guess, u, truth - u] = lower[guess, guess - u, N - guess - truth + u] = row
    upper = lower + SPREAD * table_mask(N)
    for n in range(N // 2 + 1):
        for table in (lower, upper):
            table[n, n, 0] = table[n, 0, N - n] = 0
    refine = partial(distance_cost, name, N, d, workers)
    return CostTable(name, lower, upper, unit, builtin=name, digits=digits, refine=refine, N=N)
