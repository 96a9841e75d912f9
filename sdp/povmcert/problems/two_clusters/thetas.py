"""The eigenvalues theta of a covariant problem, as exact fractions.

W_x commutes with SU(d), so it is an operator omega on each irrep (N - k, k) of the symmetric group.
It also commutes with the permutations that fix the guess x. Under these the irrep splits into
sectors, no two alike, so by Schur's lemma omega is a number on each:

    theta = (N - 2k + 1) e / (2 nu_k),

by equation (4) of docs/mathematics.md. Here e is a weighted sum over the cost's table.
`symmetry/twirl.py` evaluates it for all sectors in N^4 steps, and `symmetry/spin_planes.py` in N^3
for a cost of the distance.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from heapq import nsmallest
from math import comb, lcm

import numpy as np

from ...certificates.candidate import Rule
from ...support.arrays import BigIntegers, integer_array
from ...support.progress import tracked
from ...support.workers import SERIAL, Workers
from ...symmetry.dimensions import Sector, irrep_dimension, state_rank
from ...symmetry.spin_planes import Rivals, planes, representatives, value_of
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
    of_rule: dict[Sector, int]  # if the user's rule has n < k here: its sector, and the least rival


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


def grids_of(problem: TwoClusters) -> list[BigIntegers]:
    """The costs f[u, v] of each size of guess."""
    N, table = problem.N, problem.covariant_cost.table
    return [table[n, : n + 1, : N - n + 1] for n in range(N // 2 + 1)]


def notable_sectors(
    weights: Weights, rule: tuple[int, ...], grid: BigIntegers
) -> list[tuple[int, Sector, bool]]:
    """For one guess, those that a `Spectrum` keeps, and whether that is for the user's rule."""
    n, (k, a, b, values) = len(grid) - 1, eigenvalues(weights.applied(grid))
    chosen, others = [(i, False) for i in np.flatnonzero(a + b == 0)], np.flatnonzero(a + b)
    for places in np.split(others, np.flatnonzero(np.diff(k[others])) + 1) if len(others) else ():
        chosen.append((places[values[places].argmin()], False))
        if rule and rule[k[places[0]]] == n < k[places[0]]:  # Its own sector is the first.
            own, *rivals = places
            chosen += [(i, True) for i in (own, *nsmallest(1, rivals, key=values.__getitem__))]
    return [(values[i], Sector(int(k[i]), n, int(a[i]), int(b[i])), why) for i, why in chosen]


def fill_from_table(
    spectra: list[Spectrum], problem: TwoClusters, rule: tuple[int, ...], workers: Workers
) -> None:
    find, grids = partial(notable_sectors, Weights(problem), rule), grids_of(problem)
    for found in workers.map(find, grids, "sectors"):
        for value, sector, is_of_rule in found:
            if is_of_rule:
                spectra[sector.k].of_rule[sector] = value
            elif sector.of_paper:
                spectra[sector.k].paper[sector.n] = value
            else:
                spectra[sector.k].other[sector.n] = value, sector


def fill_from_plane(spectrum: Spectrum, plane: BigIntegers, rule: tuple[int, ...]) -> None:
    k, rivals = spectrum.k, Rivals(plane)
    for n in range(rivals.N // 2 + 1):
        if n >= k:
            spectrum.paper[n] = plane[k, n - k]
        if sector := rivals.beside_paper(n):
            spectrum.other[n] = value_of(plane, sector), sector
    if rule and (n := rule[k]) < k:
        for sector in filter(None, [Sector(k, n, 0, k - n), rivals.under_top(n)]):
            spectrum.of_rule[sector] = value_of(plane, sector)


def compute_spectra(problem: TwoClusters, workers: Workers = SERIAL) -> list[Spectrum]:
    """For each irrep, the few thetas that decide anything."""
    N, weights, g = problem.N, Weights(problem), problem.covariant_cost.by_distance
    rule = problem.candidate.sizes if isinstance(problem.candidate, Rule) else ()
    scale = twirl_denominator(N) * problem.cost.denominator
    spectra = [
        Spectrum(k, weights.factor(k) / scale, weights.mu(k), {}, {}, {}) for k in range(N // 2 + 1)
    ]
    if g is None:
        fill_from_table(spectra, problem, rule, workers)
    else:
        for k, plane in tracked(planes(g, weights.numerators), "irreps", len(spectra)):
            fill_from_plane(spectra[k], plane, rule)
    return spectra


def all_thetas(problem: TwoClusters, irreps: Iterable[int]) -> dict[Sector, Fraction]:
    """Every sector of these irreps; lower ends, for a cost that is an enclosure."""
    weights, thetas = Weights(problem), {}
    scale = twirl_denominator(problem.N) * problem.cost.denominator
    factors = {k: weights.factor(k) / scale for k in irreps}
    for n, grid in enumerate(grids_of(problem)):
        columns = (column.tolist() for column in eigenvalues(weights.applied(grid)))
        for k, a, b, value in zip(*columns, strict=True):
            if k in factors:
                thetas[Sector(k, n, a, b)] = factors[k] * value
    return thetas


def distinct_thetas(problem: TwoClusters, irreps: Iterable[int]) -> dict[Sector, Fraction]:
    """The same for a cost of the distance, where one sector stands for all that are alike."""
    N, weights, wanted = problem.N, Weights(problem), set(irreps)
    g, thetas = problem.covariant_cost.by_distance, {}
    assert g is not None
    for k, plane in planes(g, weights.numerators):
        factor = weights.factor(k) / (twirl_denominator(N) * problem.cost.denominator)
        for sector in representatives(N, k) if k in wanted else ():
            thetas[sector] = factor * value_of(plane, sector)
    return thetas


def integer_bits(problem: TwoClusters) -> int:
    """The length of the integers in the recurrence."""
    largest = Weights(problem).numerators.max() * abs(problem.cost.lower).max()
    return int(largest * twirl_denominator(problem.N)).bit_length()
