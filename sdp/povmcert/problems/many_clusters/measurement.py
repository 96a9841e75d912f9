"""An optimal measurement and its dual, as matrices on the full space."""

from dataclasses import dataclass

import numpy as np

from ...certificates.matrix_proof import MatrixProof
from ...support.arrays import Array
from ..interface import Matrices, Operators
from .model import Level, Problem
from .patterns import patterns
from .shapes import Shape, all_clusterings, count_of_shape, runs, shape_of, source_order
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


@dataclass(frozen=True, eq=False)
class ClusterOperators(Operators):
    problem: Problem

    def exported(self) -> dict[str, Array]:
        everyone = all_clusterings(self.problem.N, self.problem.clusters)
        return super().exported() | {"clusterings": everyone}


@dataclass(frozen=True, eq=False)
class IrrepOperators(ClusterOperators):
    """In each irrep, the orbit of one projector. What the irreps leave goes to the first guess."""

    levels: list[Level]

    def matrices(self) -> Matrices:
        problem = self.problem
        N, d, K = problem.N, problem.d, problem.clusters
        require_full_space(N, d, K, "the POVM")
        everyone = all_clusterings(N, K)
        elements = all_states(N, d, K)  # Its memory is used again below.
        prior = np.array([float(problem.priors[shape_of(y)]) for y in everyone])
        gamma = problem.offset * np.tensordot(prior, elements, 1)
        seeds = {shape: np.zeros_like(gamma) for shape in problem.priors}
        rest = np.eye(d**N)
        for level, space in zip(self.levels, irrep_spaces(N, d, problem.irreps), strict=True):
            projector = space @ space.T
            if level.excess.upper and problem.cost:
                cost = problem.cost.values
                costs = cost.relative(cost.lower)[patterns(N, K).rows[level.best]]
                seed = lowest_eigenspace(np.tensordot(costs * prior, elements, 1), space)
            else:
                seed = projector @ support(runs(level.best), d)
            seeds[level.best] += seed * len(space.T) / (seed.trace() * count_of_shape(level.best))
            gamma += float(level.least.lower) * projector
            rest -= projector
        for element, labels in zip(elements, everyone, strict=True):
            words = moved_words(source_order(labels), d)
            element[:] = seeds[shape_of(labels)][np.ix_(words, words)]
        elements[0] += rest
        return Matrices(elements, gamma)


@dataclass(frozen=True, eq=False)
class DenseOperators(ClusterOperators):
    proof: MatrixProof
    unit: float

    def matrices(self) -> Matrices:
        (part,) = self.proof.parts
        return Matrices(part.elements(), part.gamma * self.unit)
