"""Any covariant cost: the least eigenvalue of the operators omega, irrep by irrep.

Floating point picks out the guesses that can be best. For those, the characteristic polynomial of
omega is found exactly, and it decides everything else.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import lcm

import flint
import numpy as np

from ...support.arrays import Array, BigIntegers
from ...support.bounds import Bounds
from ...support.workers import SERIAL, Workers
from ..proof import Shape
from .levels import Level, error_levels
from .problem import ManyClusters
from .roots import Polynomial, least_root, rational, reaches
from .shapes import all_clusterings, shape_of
from .young import Projectors, projectors

# Both are in units of the largest that an eigenvalue can be. Floats are good to about 1e-14.
CONTENDING = 1e-9
WIDTH = Fraction(1, 10**20)


@dataclass(frozen=True, eq=False)
class WeightedCosts:
    """f(x, y) is within `width` above costs[shape of x][y] * unit, for x = runs(shape)."""

    clusters: int
    costs: dict[Shape, BigIntegers]
    unit: Fraction
    width: Fraction
    states: list[Fraction]  # eta_y c_y


class Omegas:
    """The omega of each guess: the sum of cost * share * |v><v| over the projectors' rows v."""

    def __init__(self, parts: Projectors, weights: WeightedCosts) -> None:
        self.parts, self.weights = parts, weights
        states = [weights.states[y] for y in parts.owners]
        shares = [state / length for state, length in zip(states, parts.lengths, strict=True)]
        self.denominator = lcm(*{share.denominator for share in shares})
        self.shares = np.array([int(share * self.denominator) for share in shares], dtype=object)
        total = sum(states, Fraction(0))
        self.mass = total / parts.form.side  # omega for the cost 1
        self.largest = max(abs(costs).max() for costs in weights.costs.values()) or 1
        # In an orthonormal basis, and scaled so that the cost 1 gives the identity.
        scales = np.array([float(share / self.mass) for share in shares]) ** 0.5
        self.floats = parts.vectors * parts.form.metric.astype(float) ** 0.5 * scales[:, None]

    def blocks(self, guess: Shape) -> list[Array]:
        """omega commutes with the permutations of the first cluster.

        So it joins only tableaux that agree there, and repeats for each filling of a sub-shape.
        """
        starts = self.parts.form.rows[:, : guess[0]]
        ordered = np.unique(np.sort(starts, axis=1), axis=0)
        return [np.flatnonzero((starts == start).all(axis=1)) for start in ordered]

    def estimate(self, guess: Shape) -> float:
        """The least eigenvalue, over the largest that it could be."""
        costs = (self.weights.costs[guess] / self.largest).astype(float)[self.parts.owners]
        pieces = (self.floats[:, block] for block in self.blocks(guess))
        return min(float(np.linalg.eigvalsh((piece.T * costs) @ piece)[0]) for piece in pieces)

    def coefficients(self, guess: Shape) -> BigIntegers:
        return self.weights.costs[guess][self.parts.owners] * self.shares

    def polynomial(self, guess: Shape) -> Polynomial:
        """Its roots are the eigenvalues of omega."""
        coefficients, product = self.coefficients(guess), Polynomial([1])
        scale = rational(self.weights.unit / self.denominator)
        for block in self.blocks(guess):
            vectors = self.parts.vectors[:, block]
            used = vectors.any(axis=1)
            left = flint.fmpz_mat((vectors[used].T * coefficients[used]).tolist())
            metric = flint.fmpz_mat(np.diag(self.parts.form.metric[block]).tolist())
            matrix = left * flint.fmpz_mat(vectors[used].tolist()) * metric
            product *= (flint.fmpq_mat(matrix) * scale).charpoly()
        return product

    def paper_value(self, guess: Shape) -> Fraction:
        """tr(Omega omega) / tr(Omega)."""
        parts, coefficients, total = self.parts, self.coefficients(guess), Fraction(0)
        for row in parts.of_runs[guess]:
            support = np.flatnonzero(parts.vectors[row])
            lowered = (parts.vectors[row] * parts.form.metric)[support]
            overlaps = parts.vectors[:, support] @ lowered
            total += Fraction(coefficients @ overlaps**2, parts.lengths[row])
        return total * self.weights.unit / self.denominator / len(parts.of_runs[guess])


def solve_irrep(weights: WeightedCosts, irrep: Shape) -> Level:
    """The level, the best guesses, and how far the paper's form lies above it.

    The least root of the contending polynomials is enclosed, or found exactly if it is rational.
    For a cost that is itself an enclosure, each eigenvalue may lie up to `slack` higher, so ties
    stay open.
    """
    omega = Omegas(projectors(irrep, weights.clusters), weights)
    slack, bound = weights.width * omega.mass, omega.largest * weights.unit * omega.mass
    estimates = {guess: omega.estimate(guess) for guess in weights.costs}
    cut = min(estimates.values()) + CONTENDING + float(2 * slack / bound)
    polynomials = {guess: omega.polynomial(guess) for guess in estimates if estimates[guess] <= cut}
    papers = {guess: omega.paper_value(guess) for guess in omega.parts.of_runs}
    paper = min(papers.values())
    factors = [factor for whole in polynomials.values() for factor, _ in whole.factor()[1]]
    least = least_root(factors, bound, WIDTH * bound, paper)
    close = [guess for guess, whole in polynomials.items() if reaches(whole, least.upper + slack)]
    decided = len(close) == 1 or (least.exact is not None and not slack)

    def has_rival(guess: Shape) -> bool:
        """Omega is an eigenspace for every covariant cost, if its symmetry leaves no choice."""
        others, rank = polynomials[guess], len(omega.parts.of_runs.get(guess, ()))
        if rank == 1 or guess[0] == 1:
            others //= Polynomial([-rational(papers[guess]), 1]) ** rank
        return reaches(others, paper + slack)

    excess = Bounds(max(paper - least.upper - slack, Fraction(0)), paper - least.lower + slack)
    if slack and not any(map(has_rival, polynomials)):
        excess = Bounds(Fraction(0), Fraction(0))
    best = (
        min(close, key=estimates.__getitem__)
        if excess.upper
        else min(papers, key=papers.__getitem__)
    )
    return Level(irrep, least, slack, excess, close if decided else None, best, papers)


def find_levels(problem: ManyClusters, workers: Workers = SERIAL) -> list[Level]:
    N, K, cost = problem.N, problem.clusters, problem.cost
    if cost is None:
        return error_levels(problem)
    costs = {shape: cost.lower[row] for shape, row in cost.patterns.rows.items()}
    states = [problem.weights[shape_of(labels)] for labels in all_clusterings(N, K)]
    weights = WeightedCosts(K, costs, Fraction(1, cost.denominator), cost.width, states)
    return list(workers.map(partial(solve_irrep, weights), problem.irreps, "irreps"))
