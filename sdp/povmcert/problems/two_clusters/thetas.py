"""The eigenvalues theta of a covariant problem, as exact fractions.

W_x commutes with SU(d), so it is an operator omega on each irrep (N - k, k) of the symmetric group.
It also commutes with the permutations that fix the guess x. Under these the irrep splits into
sectors, no two alike, so by Schur's lemma omega is a number on each:

    theta = (N - 2k + 1) e / (2 nu_k),

by equation (4) of docs/mathematics.md. Here e is a weighted sum over the cost's table, which
`symmetry/twirl.py` evaluates for many sectors at once.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import comb, lcm

import numpy as np

from ...support.arrays import BigIntegers, integer_array
from ...support.workers import SERIAL, Workers
from ...symmetry.dimensions import Sector, irrep_dimension, state_rank
from ...symmetry.twirl import eigenvalues, twirl_denominator
from .priors import of_one_clustering
from .problem import TwoClusters


@dataclass(frozen=True)
class Spectrum:
    """The lower ends of the thetas of one irrep, as integers in units of `factor`."""

    k: int
    factor: Fraction
    mu: Fraction  # theta for the constant cost 1, which scales the width of an enclosure
    paper: dict[int, int]  # by n: the sector (0, 0)
    other: dict[int, tuple[int, Sector]]  # by n: the least of the other sectors


class Weights:
    """eta_m c_m C(N, m) for m = 0..N, over one denominator. c_m is 1 over the rank of a state."""

    def __init__(self, problem: TwoClusters) -> None:
        N, single = problem.N, of_one_clustering(problem.prior, problem.N)
        exact = [
            single[min(m, N - m)] * comb(N, m) / state_rank(N, problem.d, m) for m in range(N + 1)
        ]
        self.N, self.denominator = N, lcm(*(weight.denominator for weight in exact))
        self.numerators = integer_array([int(weight * self.denominator) for weight in exact])

    def factor(self, k: int) -> Fraction:
        """What turns a sector's value in `twirl.eigenvalues` into its theta."""
        return Fraction(self.N - 2 * k + 1, 2 * irrep_dimension(self.N, k) * self.denominator)

    def mu(self, k: int) -> Fraction:
        """theta for the constant cost 1. It is the same in every sector of the irrep."""
        return self.factor(k) * self.numerators[k : self.N - k + 1].sum() / (self.N - 2 * k + 1)

    def applied(self, grid: BigIntegers) -> BigIntegers:
        """F[u, v]: each cost times the weight of its truth, which has u + v ones."""
        return grid * self.numerators[np.indices(grid.shape).sum(axis=0)]


def grids_of(table: BigIntegers) -> list[BigIntegers]:
    """The costs f[u, v] of each size of guess."""
    N = table.shape[2] - 1
    return [table[n, : n + 1, : N - n + 1] for n in range(N // 2 + 1)]


def notable_sectors(weights: Weights, grid: BigIntegers) -> list[tuple[int, Sector]]:
    """For one guess, in each irrep: the sector (0, 0), and the first of the least others."""
    k, a, b, values = eigenvalues(weights.applied(grid))
    chosen, others = np.flatnonzero(a + b == 0).tolist(), np.flatnonzero(a + b)
    for irrep in np.split(others, np.flatnonzero(np.diff(k[others])) + 1):
        if len(irrep):
            chosen.append(irrep[values[irrep].argmin()])
    return [(values[i], Sector(int(k[i]), len(grid) - 1, int(a[i]), int(b[i]))) for i in chosen]


def compute_spectra(problem: TwoClusters, workers: Workers = SERIAL) -> list[Spectrum]:
    """For each irrep, the few thetas that decide anything."""
    N, weights = problem.N, Weights(problem)
    scale = twirl_denominator(N) * problem.cost.denominator
    spectra = [
        Spectrum(k, weights.factor(k) / scale, weights.mu(k), {}, {}) for k in range(N // 2 + 1)
    ]
    grids = grids_of(problem.cost.lower)
    for found in workers.map(partial(notable_sectors, weights), grids, "sectors"):
        for value, sector in found:
            if sector.of_paper:
                spectra[sector.k].paper[sector.n] = value
            else:
                spectra[sector.k].other[sector.n] = value, sector
    return spectra


def all_thetas(problem: TwoClusters, irreps: Iterable[int]) -> dict[Sector, Fraction]:
    """Every sector of these irreps; lower ends, for a cost that is an enclosure."""
    weights, thetas = Weights(problem), {}
    scale = twirl_denominator(problem.N) * problem.cost.denominator
    factors = {k: weights.factor(k) / scale for k in irreps}
    for n, grid in enumerate(grids_of(problem.cost.lower)):
        columns = (column.tolist() for column in eigenvalues(weights.applied(grid)))
        for k, a, b, value in zip(*columns, strict=True):
            if k in factors:
                thetas[Sector(k, n, a, b)] = factors[k] * value
    return thetas
