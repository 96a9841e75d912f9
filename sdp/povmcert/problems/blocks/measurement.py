"""The optimal measurement on the full space: each block's own, on each of its copies."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ...certificates.document import Section
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.numbers import approximate
from ..ensembles.general_sdp import density_matrices
from ..ensembles.measurement import MAX_ENTRIES, EnsembleMeasurement, OnSpan
from ..ensembles.proving import MEASUREMENTS
from ..proof import Matrices, OptimalMeasurement
from .problem import Block, BlockProblem

MAX_SIDE = 2**11


def require_full_space(problem: BlockProblem) -> None:
    side, guesses = problem.source.dimension or len(problem.prior.weights), len(problem.cost.lower)
    if side > MAX_SIDE or guesses * side**2 > MAX_ENTRIES:
        raise InputError(
            f"the POVM would be {guesses} matrices of side {approximate(Fraction(side), 4)}, past "
            f"the limit of 2^26 entries and a side of {MAX_SIDE}. The certificate holds it block "
            "by block"
        )


def blind_measurement(block: Block) -> OnSpan:
    """For a block that needed no solving, the best guess is made without measuring."""
    ensemble = block.ensemble
    coordinates, weights = (
        ensemble.states.coordinates,
        ensemble.cost.weighted(ensemble.prior.weights),
    )
    best, side = int(weights.sum(axis=1).argmin()), len(coordinates)
    if ensemble.strategy == "unambiguous":  # Even a state of prior 0 must not be misnamed.
        best = len(weights) - 1
    vectors = [np.eye(side)[: side * (x == best)] for x in range(len(weights))]
    least = weights.min(axis=0) * float(ensemble.cost.unit)
    gamma = np.tensordot(least, density_matrices(ensemble, coordinates), 1)
    return OnSpan(coordinates, vectors, gamma, rest=best)


def block_matrices(block: Block, item: Section | None, vectors: Array | None) -> Matrices:
    """On the space of these vectors of its states, or else of its own."""
    ensemble, states = block.ensemble, block.ensemble.states
    on_span = (
        MEASUREMENTS[item["method"]](ensemble, item["witness"])
        if item
        else blind_measurement(block)
    )
    if vectors is None and states.vectors is not None:
        vectors = states.vectors.floats()
    return EnsembleMeasurement(replace(ensemble, given_vectors=vectors), on_span).matrices()


@dataclass(frozen=True, eq=False)
class BlockMeasurement(OptimalMeasurement):
    problem: BlockProblem
    items: list[Section | None]  # of the certificate

    def matrices(self) -> Matrices:
        """What no state reaches goes to the first guess, or is inconclusive."""
        problem = self.problem
        require_full_space(problem)
        side = problem.source.dimension or len(problem.prior.weights)
        totals = np.zeros((len(problem.cost.lower) + 1, side, side), dtype=complex)
        parts = zip(problem.blocks, self.items, problem.source.placements(), strict=True)
        for block, item, (vectors, copies) in parts:
            own = block_matrices(block, item, vectors)
            gamma = own.gamma * float(block.weight) / len(copies)
            used = np.flatnonzero(copies.any(axis=(0, 2)))
            isometries = copies[:, used]
            for x, matrix in zip([*block.guesses, -1], [*own.elements, gamma], strict=True):
                spread = np.tensordot(isometries @ matrix, isometries.conj(), ((0, 2), (0, 2)))
                totals[x][np.ix_(used, used)] += spread
        elements, gamma = (
            part if totals.imag.any() else part.real for part in (totals[:-1], totals[-1])
        )
        rest = -1 if problem.strategy == "unambiguous" else 0
        elements[rest] += np.eye(side) - elements.sum(axis=0)
        return Matrices(elements, gamma)
