"""Helstrom's formula, for two states and two guesses.

With D = W_0 - W_1, the optimum is (tr W_0 + tr W_1 - tr|D|) / 2, and the elements (1 -+ S) / 2
attain it, where S is the sign of D. Here S is found to 130 binary places, so that an optimum far
below the precision of floating point keeps its digits.
"""

from fractions import Fraction

import numpy as np

from ...certificates.document import Section
from ...support.arrays import Array, adjoint
from ...support.bounds import Bounds
from ...support.numbers import decimal_step, decimal_text
from ...support.progress import announce
from .exact_matrix import ExactMatrix, hermitian_in
from .general_sdp import slack_of
from .measurement import OnSpan, vectors_of
from .problem import Ensemble
from .states import Factor, coordinates_in
from .witness import OptimumWitness, in_decimals

SIGN_PLACES = 140
MAX_ROUNDS = 12  # Four are usual.


def spectrum_by_scale(D: ExactMatrix, resolution: float) -> tuple[Array, Array]:
    """The eigenvalues, each to several digits down to the resolution, and their vectors as columns.

    Floating point finds the large ones. The matrix is then restricted, exactly, to the space of
    the others, where the next ones are large.
    """
    found, vectors, rest, values = [], [], np.eye(len(D)), D.floats()
    while True:
        levels, turn = np.linalg.eigh(values)
        size, rest = abs(levels).max(), rest @ turn
        is_small = (abs(levels) < size / 10**7) & (size > resolution)
        found.append(levels[~is_small])
        vectors.append(rest[:, ~is_small])
        if not is_small.any():
            return np.concatenate(found), np.hstack(vectors)
        rest = rest[:, is_small]
        basis = ExactMatrix.of(rest, 60)
        values = (basis.adjoint() @ (D @ basis)).floats()


def matrix_sign(D: ExactMatrix, resolution: float) -> ExactMatrix:
    """Of a matrix of norm at most 1; right for its eigenvalues beyond the resolution.

    The sign X has X^2 = 1, and commutes with D. Each round mends the first by a step of Newton and
    Schulz, and the second by perturbation theory between the eigenvectors of opposite signs.
    """
    unit, one = 2**SIGN_PLACES, ExactMatrix.identity(len(D))
    D = D.over(unit)
    levels, U = spectrum_by_scale(D, resolution)
    signs, gaps = np.where(levels < 0, -1, 1), levels[:, None] - levels
    is_opposite = (signs[:, None] != signs) & (abs(gaps) > resolution)
    X = ExactMatrix.of(U * signs @ adjoint(U), 60).over(unit).hermitian_part()
    for _ in range(MAX_ROUNDS):
        miss, turned = (one - X @ X).over(unit), X @ D
        commutator = adjoint(U) @ (turned - turned.adjoint()).floats() @ U
        is_mended = is_opposite & (abs(commutator) > resolution / len(D))
        if not is_mended.any() and np.linalg.norm(miss.floats()) < 2.0**-115:
            break
        change = U @ np.divide(commutator, gaps, 0 * commutator, where=is_mended) @ adjoint(U)
        X += X @ miss * Fraction(1, 2) + ExactMatrix.of(change, SIGN_PLACES)
        X = X.hermitian_part().over(unit)
    return (X * (1 - Fraction(1, 2**110))).over(2**130).hermitian_part()


def guess_operators(problem: Ensemble, F: ExactMatrix) -> list[ExactMatrix]:
    """W_0 and W_1, for the states whose vectors are the columns of F."""
    cost, states = problem.cost, []
    for own, prior in zip(problem.states.owned, problem.prior.weights, strict=True):
        unscaled = F[:, own] @ F[:, own].adjoint()
        states.append(unscaled * (prior / cost.denominator / sum(unscaled.diagonal())))
    return [states[0] * row[0] + states[1] * row[1] for row in cost.lower.tolist()]


def helstrom_seconds(side: int, is_complex: bool) -> float:
    """With the check."""
    return 1.2e-6 * side**3 * (3 if is_complex else 1)


def solve_by_helstrom(problem: Ensemble, factor: Factor, rough: Bounds) -> OptimumWitness:
    """`rough` bounds the optimum already, and says how many digits it needs.

    The Hermitian part of S D, plus a margin, lies above both D and -D. So its trace bounds tr|D|
    from above, and tr(S D) bounds it from below.
    """
    cost, F, side = problem.cost, factor.coordinates, len(factor.coordinates)
    first, second = guess_operators(problem, F)
    D, total = first - second, sum((first + second).diagonal(), Fraction(0))
    resolution = max(1e-26, 1e-8 * float((rough.lower - problem.least_cost) / cost.unit) / side)
    announce("This proof", helstrom_seconds(side, problem.is_complex))
    S = matrix_sign(D * (1 / (2 * cost.unit)), resolution)
    margin = 100 * decimal_step(4 * cost.unit * Fraction(resolution))
    norm, slack = sum((S @ D).diagonal()), slack_of(factor, problem)
    lower, upper = (total - norm - side * margin) / 2 - slack, (total - norm) / 2 + slack
    optimum = in_decimals(lower - cost.width, upper + 2 * cost.width, cost.unit)
    witness = {"factor": factor.section, "sign": S.section(True), "margin": decimal_text(margin)}
    return OptimumWitness("helstrom", optimum, witness)


def helstrom_measurement(problem: Ensemble, witness: Section) -> OnSpan:
    F, S = coordinates_in(witness["factor"], problem.states), hermitian_in(witness["sign"])
    first, second = guess_operators(problem, F)
    gamma = (first + second - (S @ (first - second)).hermitian_part()) * Fraction(1, 2)
    one, sign = np.eye(len(S)), S.floats()
    return OnSpan(F.floats(), vectors_of(np.stack([one - sign, one + sign]) / 2), gamma.floats())
