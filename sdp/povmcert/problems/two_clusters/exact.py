"""The exact method: every theta as a fraction, reduced to the few that decide anything."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import comb, lcm

import numpy as np

from ...support.arrays import BigIntegers, integer_array
from ...support.workers import SERIAL, Workers
from ...symmetry.dimensions import Sector, irrep_dimension, state_rank
from ...symmetry.twirl import common_multiple, eigenvalues
from .model import Problem
from .priors import of_one_clustering

BITS = 8  # enough for every a and b; the key (value, a, b) sorts by value, then by sector
MASK = 2**BITS - 1
ABSENT = float("inf")


@dataclass(frozen=True)
class Spectrum:
    """The lower ends of the thetas of one irrep, as integers in units of `factor`."""

    k: int
    factor: Fraction
    mu: Fraction  # theta for the constant cost 1, which scales the width of an enclosure
    paper: dict[int, int]  # by n: the sector (0, 0)
    other: dict[int, tuple[int, Sector]]  # by n: the least of the other sectors


class Weights:
    """eta_m c_m C(N, m) for m = 0..N, over one denominator."""

    def __init__(self, problem: Problem) -> None:
        N, single = problem.N, of_one_clustering(problem.prior, problem.N)
        exact = [
            single[min(m, N - m)] * comb(N, m) / state_rank(N, problem.d, m) for m in range(N + 1)
        ]
        self.N, self.denominator = N, lcm(*(weight.denominator for weight in exact))
        self.numerators = integer_array([int(weight * self.denominator) for weight in exact])

    def factor(self, k: int) -> Fraction:
        """From e_r to theta."""
        return Fraction(self.N - 2 * k + 1, 2 * irrep_dimension(self.N, k) * self.denominator)

    def mu(self, k: int) -> Fraction:
        return self.factor(k) * self.numerators[k : self.N - k + 1].sum() / (self.N - 2 * k + 1)

    def applied(self, table: BigIntegers) -> BigIntegers:
        _, rows, columns = table.shape
        sizes = np.minimum(np.add.outer(np.arange(rows), np.arange(columns)), self.N)
        return table * self.numerators[sizes]


def least_keys(table: BigIntegers, weights: Weights, spins: list[int]) -> BigIntegers:
    """[0 for the sector (0, 0) or 1 for the least other, n, k], over the sectors with these A."""
    N, F = weights.N, weights.applied(table)
    unit = common_multiple(N) << 2 * BITS
    keys = np.full((2, N // 2 + 1, N // 2 + 1), ABSENT, dtype=object)
    for A in spins:
        for B, numerators, denominator in eigenvalues(F, A):
            least_k, a = (N - A - B) // 2, np.arange(len(numerators))
            found = numerators * (unit // denominator) + ((a << BITS) + least_k - a)[:, None]
            rows, columns = numerators.shape
            target = keys[int(least_k > 0), A::2, least_k:][:rows, :columns]
            np.minimum(target, found, out=target)
    return keys


def shares(N: int, count: int) -> list[list[int]]:
    """The values of A in at most so many groups, of about equal work."""
    work = {A: (A + 2) * (N + A) * (N // 2 - A + 4) for A in range(N // 2 + 1)}
    groups: list[list[int]] = [[] for _ in range(min(count, len(work)))]
    for A in sorted(work, key=work.__getitem__, reverse=True):
        min(groups, key=lambda group: sum(work[member] for member in group)).append(A)
    return groups


def compact(table: BigIntegers) -> BigIntegers:
    """In the narrowest machine integers that hold it, which reach a worker much sooner."""
    try:
        table = table.astype(np.int64)
    except OverflowError:
        return table
    return table.astype(np.min_scalar_type(min(table.min(), ~table.max())))


def solve_exact(problem: Problem, workers: Workers = SERIAL) -> list[Spectrum]:
    N, weights = problem.N, Weights(problem)
    # Long work comes in more pieces, so that progress can be shown.
    groups = shares(N, workers.jobs * (1 if N < 80 else 4))
    table = problem.cost.lower if workers.jobs == 1 else compact(problem.cost.lower)
    parts = workers.map(partial(least_keys, table, weights), groups, "sectors")
    keys = next(parts)
    for part in parts:
        np.minimum(keys, part, out=keys)
    scale = common_multiple(N) * problem.cost.denominator
    spectra = []
    for k in range(N // 2 + 1):
        paper = {n: key >> 2 * BITS for n, key in enumerate(keys[0, k:, k], k)}
        other = {
            n: (key >> 2 * BITS, Sector(k, n, key >> BITS & MASK, key & MASK))
            for n, key in enumerate(keys[1, :, k])
            if key != ABSENT
        }
        spectra.append(Spectrum(k, weights.factor(k) / scale, weights.mu(k), paper, other))
    return spectra


def all_thetas(problem: Problem, irreps: Iterable[int]) -> dict[Sector, Fraction]:
    """Every sector of these irreps; lower ends, for a cost that is an enclosure."""
    N, weights = problem.N, Weights(problem)
    factors = {k: weights.factor(k) / problem.cost.denominator for k in irreps}
    F, thetas = weights.applied(problem.cost.lower), {}
    for A in range(N // 2 + 1):
        for B, numerators, denominator in eigenvalues(F, A):
            least_k = (N - A - B) // 2
            for k in factors.keys() & range(least_k, least_k + numerators.shape[1]):
                for a, value in enumerate(numerators[:, k - least_k]):
                    thetas[Sector(k, A + 2 * a, a, least_k - a)] = factors[k] * value / denominator
    return thetas
