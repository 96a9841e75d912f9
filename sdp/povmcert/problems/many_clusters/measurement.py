"""An optimal measurement and its dual, as matrices on the full space."""

from dataclasses import dataclass

import numpy as np

from ...certificates.document import Section
from ...certificates.rounding import matrices_in
from ...support.arrays import Array
from ...support.numbers import to_float
from ..proof import Matrices, OptimalMeasurement, Shape
from .covariant import find_levels
from .levels import Level
from .problem import ManyClusters
from .shapes import all_clusterings, count_of_shape, runs, shape_of, source_order
from .states import all_states, require_full_space, support

# Eigenvalues that are closer than this, relative to the operator's norm, count as one.
GAP = 1e-8


def moved_words(order: Array, d: int) -> Array:
    """For each basis word, the index of the word that is read from it in this order."""
    return np.arange(d ** len(order)).reshape([d] * len(order)).transpose(np.argsort(order)).ravel()


def irrep_spaces(N: int, d: int, irreps: list[Shape]) -> list[Array]:
    """Orthonormal columns for each irrep's part of the full space.

    A symmetric function of the Jucys-Murphy elements is a scalar there: its value on the contents
    of the irrep's cells. At these sizes the first two power sums tell the irreps apart.
    """
    identity, central = np.eye(d**N), np.zeros((d**N, d**N))
    for k in range(1, N):
        element = np.zeros_like(identity)
        for j in range(k):
            order = np.arange(N)
            order[[j, k]] = k, j
            element += identity[moved_words(order, d)]
        central += N**3 * element + element @ element
    values, vectors = np.linalg.eigh(central)
    contents = [[j - i for i, row in enumerate(irrep) for j in range(row)] for irrep in irreps]
    return [
        vectors[:, abs(values - sum(N**3 * c + c**2 for c in cells)) < 0.5] for cells in contents
    ]


def lowest_eigenspace(operator: Array, space: Array) -> Array:
    values, vectors = np.linalg.eigh(space.T @ operator @ space)
    gaps = np.append(np.diff(values) > GAP * np.linalg.norm(operator), True)
    lowest = space @ vectors[:, : gaps.argmax() + 1]
    return lowest @ lowest.T


def orbit_matrices(problem: ManyClusters, levels: list[Level]) -> Matrices:
    """In each irrep, the orbit of one projector. What the irreps leave goes to the first guess."""
    N, d, K = problem.N, problem.d, problem.clusters
    everyone = all_clusterings(N, K)
    elements = all_states(N, d, K)  # Its memory is used again below.
    prior = np.array([float(problem.priors[shape_of(y)]) for y in everyone])
    gamma = problem.offset * np.tensordot(prior, elements, 1)
    seeds = {shape: np.zeros_like(gamma) for shape in problem.priors}
    rest = np.eye(d**N)
    for level, space in zip(levels, irrep_spaces(N, d, problem.irreps), strict=True):
        projector = space @ space.T
        if level.excess.upper and problem.cost:
            cost = problem.cost
            costs = cost.relative(cost.lower)[cost.patterns.rows[level.best]]
            seed = lowest_eigenspace(np.tensordot(costs * prior, elements, 1), space)
        else:
            seed = projector @ support(runs(level.best), d)
        seeds[level.best] += seed * len(space.T) / (seed.trace() * count_of_shape(level.best))
        gamma += to_float(level.least.lower) * projector
        rest -= projector
    for element, labels in zip(elements, everyone, strict=True):
        words = moved_words(source_order(labels), d)
        element[:] = seeds[shape_of(labels)][np.ix_(words, words)]
    elements[0] += rest
    return Matrices(elements, gamma)


@dataclass(frozen=True, eq=False)
class ManyClusterMeasurement(OptimalMeasurement):
    problem: ManyClusters
    proof: Section  # of the certificate

    def matrices(self) -> Matrices:
        N, d, K = self.problem.N, self.problem.d, self.problem.clusters
        if self.proof["method"] == "dense":
            return Matrices(
                *matrices_in(self.proof["dual"][0], self.proof["primal"][0], np.ones(d**N))
            )
        require_full_space(N, d, K, "the POVM")
        # The certificate bounds each level, but does not name the guess that attains it.
        return orbit_matrices(self.problem, find_levels(self.problem))

    def exported(self) -> dict[str, Array]:
        everyone = all_clusterings(self.problem.N, self.problem.clusters)
        return super().exported() | {"clusterings": everyone}
