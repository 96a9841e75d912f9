"""Helstrom's formula, for two states and two guesses.

With D = W_0 - W_1, the optimum is (tr W_0 + tr W_1 - tr|D|) / 2, and the elements (1 -+ S) / 2
attain it, where S is the sign of D. Here S is found to 130 binary places, so that an optimum far
below the precision of floating point keeps its digits.
"""

import math
from fractions import Fraction

import numpy as np

from ...certificates.document import Section
from ...support.bounds import Bounds
from ...support.numbers import decimal_step, decimal_text
from ...support.progress import announce
from .exact_matrix import ExactMatrix, hermitian_in
from .general_sdp import slack_of
from .measurement import OnSpan, vectors_of
from .problem import Ensemble
from .states import Factor, coordinates_in
from .witness import OptimumWitness, in_decimals

SIGN_PLACES = 200


def matrix_sign(D: ExactMatrix, resolution: float) -> ExactMatrix:
    """Of a matrix of norm at most 1; right for its eigenvalues beyond the resolution.

    Newton and Schulz's iteration, scaled so that the least eigenvalue grows 2.6 times a step.
    """
    unit, least = 2**SIGN_PLACES, resolution
    X, three = D.over(unit), ExactMatrix.identity(len(D)) * 3

    def step(matrix: ExactMatrix) -> ExactMatrix:
        image = matrix @ (three - (matrix @ matrix).over(unit)) * Fraction(1, 2)
        return image.hermitian_part().over(unit)

    while least < 0.9:
        scale = math.sqrt(3 / (1 + least + least**2)) * (1 - 1e-3)
        X, least = step(X * Fraction(scale)), scale * least * (3 - (scale * least) ** 2) / 2
    for _ in range(6):
        X = step(X)
    return (X * (1 - Fraction(1, 2**110))).over(2**130).hermitian_part()


def guess_operators(problem: Ensemble, F: ExactMatrix) -> list[ExactMatrix]:
    """W_0 and W_1, for the states whose vectors are the columns of F."""
    cost, states = problem.cost, []
    for own, prior in zip(problem.states.owned, problem.prior.weights, strict=True):
        unscaled = F[:, own] @ F[:, own].adjoint()
        states.append(unscaled * (prior / cost.denominator / sum(unscaled.diagonal())))
    return [states[0] * row[0] + states[1] * row[1] for row in cost.lower.tolist()]


def solve_by_helstrom(problem: Ensemble, factor: Factor, rough: Bounds) -> OptimumWitness:
    """`rough` bounds the optimum already, and says how many digits it needs.

    The Hermitian part of S D, plus a margin, lies above both D and -D. So its trace bounds tr|D|
    from above, and tr(S D) bounds it from below.
    """
    cost, F, side = problem.cost, factor.coordinates, len(factor.coordinates)
    first, second = guess_operators(problem, F)
    D, total = first - second, sum((first + second).diagonal(), Fraction(0))
    resolution = max(1e-26, 1e-8 * float((rough.lower - problem.least_cost) / cost.unit) / side)
    announce("This proof", 3e-5 * side**3 * (3 if problem.is_complex else 1))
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
