"""The pretty-good measurement in floating point, with the witness that bounds its cost.

Stack the vectors of all the weighted states eta_y rho_y as the rows of Psi = V S U. The
measurement's vectors are then the rows of V U. The certificate lists this singular value
decomposition, and how far rounding leaves it from an exact one: equations (4) and (5) of
docs/proofs/candidates.md.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..remarks import HolevoSkipped
from ..solvers.program import real_form
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.numbers import decimal_above, decimal_text
from ..support.progress import announce
from .candidate import MAX_ENTRIES, MAX_SIDE, PRETTY_GOOD, CandidateWitness, Scoring
from .holevo import least_slacks, owners_of
from .sections import vector_rows

NOISE = float(np.finfo(float).eps)


@dataclass(frozen=True, eq=False)
class PrettyGoodPart:
    """The pretty-good measurement on one space. Costs are in units of the largest."""

    witness: dict[str, Any]
    cost: float
    error: Fraction
    slacks: Array | None


def require_pretty_good_size(scoring: Scoring, vectors: int, side: int) -> None:
    guesses, count = scoring.relative.shape
    if guesses != count:
        raise InputError(
            f"the pretty-good measurement has one outcome for each of the {count} states, and "
            f"the cost has {guesses} guesses"
        )
    if side > MAX_SIDE or vectors * side > MAX_ENTRIES:
        raise InputError(
            f"the states are {vectors} vectors of {side} real entries. The pretty-good measurement "
            f"takes at most 2^21 entries, in dimension {MAX_SIDE} (complex entries count double)"
        )
    announce("Checking the pretty-good measurement", 2e-7 * vectors * side * min(vectors, side))


def pretty_good_on_space(weighted: list[Array], scoring: Scoring) -> PrettyGoodPart:
    """For real factors of eta_y rho_y; one may have no rows."""
    psi, owners = np.vstack(weighted), owners_of(weighted)
    V, values, U = np.linalg.svd(psi, full_matrices=False)
    roots, identity = np.sqrt(np.minimum(values, 1)), np.eye(len(values))
    misses = V.T @ V - identity, U @ U.T - identity, (V * roots**2) @ U - psi
    error = decimal_above(30 * sum(float(np.linalg.norm(miss)) for miss in misses) + 1e-13)
    kept = values > NOISE * len(psi) * values[0]
    vectors = V[:, kept] @ U[kept]
    elements = [vectors[owners == y] for y in range(len(weighted))]
    cost = sum(
        float(costs[owners] @ ((psi @ element.T) ** 2).sum(axis=1))
        for costs, element in zip(scoring.relative, elements, strict=True)
    )
    witness = {
        "error": decimal_text(error),
        "roots": vector_rows(roots[None])[0],
        "left": vector_rows(V),
        "right": vector_rows(U.T),
    }
    return PrettyGoodPart(witness, cost, error, least_slacks(weighted, scoring.relative, elements))


def sum_over_spaces(
    parts: list[PrettyGoodPart], scales: list[Fraction], witness: Any, scoring: Scoring
) -> CandidateWitness:
    """The scales turn the eigenvalues of each part into those on the states' own space."""
    margin = (scoring.most - scoring.least) * sum(part.error * (2 + part.error) for part in parts)
    cost = scoring.bounds(sum(part.cost for part in parts), margin)
    slacks = [
        [Fraction(value) * scoring.unit * scale for value in part.slacks]
        for part, scale in zip(parts, scales, strict=True)
        if part.slacks is not None
    ]
    if len(slacks) < len(parts):
        return CandidateWitness(PRETTY_GOOD, cost, PRETTY_GOOD, witness, None, (HolevoSkipped(),))
    lowest = [min(column) for column in zip(*slacks, strict=True)]
    return CandidateWitness(PRETTY_GOOD, cost, PRETTY_GOOD, witness, lowest)


def real_factor(factor: Array) -> Array:
    """Of the real form of a complex state: its vectors v, and then each i v."""
    return real_form(factor.conj()) / np.sqrt(2) if np.iscomplexobj(factor) else factor


def try_pretty_good(states: list[Array], scoring: Scoring) -> CandidateWitness:
    """The states are the certificate's own vectors, in its order; their scale does not matter."""
    factors = [real_factor(state / np.linalg.norm(state)) for state in states]
    require_pretty_good_size(scoring, sum(map(len, factors)), factors[0].shape[1])
    weighted = [rows * root for rows, root in zip(factors, np.sqrt(scoring.prior), strict=True)]
    part = pretty_good_on_space(weighted, scoring)
    # The real form of a complex state has half of its eigenvalues.
    scale = Fraction(2 if np.iscomplexobj(states[0]) else 1)
    return sum_over_spaces([part], [scale], part.witness, scoring)
