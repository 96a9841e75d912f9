"""Any cost and any states: the general SDP on their span, and Helstrom's formula for two."""

import math
from fractions import Fraction
from functools import partial

import numpy as np

from ...certificates.matrix_proof import MatrixProof, proof_seconds, prove_matrices
from ...solvers.interface import Solver
from ...solvers.program import complex_form
from ...support.arrays import Array
from ...support.bounds import Bounds
from ...support.errors import InputError
from ...support.numbers import decimal_step, decimal_text
from ...support.progress import announce
from ..settings import Settings
from .exact import Exact
from .measurement import OnSpan, vectors_of
from .model import MAX_ENTRIES, Ensemble
from .solved import Solved, in_decimals
from .states import Factor

MAX_SIDE = 512  # Complex dimensions count twice.
SIGN_PLACES = 200


def most_dimensions(problem: Ensemble) -> int:
    side = min(MAX_SIDE, math.isqrt(MAX_ENTRIES // problem.most_outcomes))
    return side // 2 if problem.is_complex else side


def too_large(problem: Ensemble) -> InputError:
    kind = "complex " if problem.is_complex else ""
    return InputError(
        f"these states span more than {most_dimensions(problem)} {kind}dimensions, the limit for "
        f"{problem.most_outcomes} states or guesses (a span of {MAX_SIDE}, with complex dimensions "
        "counting double, and 2^21 for count x span^2). Only independent pure states go further, "
        "to 1000, with the error cost or unambiguously"
    )


def slack_of(factor: Factor, problem: Ensemble) -> Fraction:
    return 6 * (problem.cost.largest + 2 * problem.cost.width) * factor.distance


def density_matrices(problem: Ensemble, coordinates: Array) -> Array:
    return np.stack([rows.T @ rows.conj() for rows in problem.states.factors(coordinates)])


def dense_measurement(proof: MatrixProof, is_complex: bool, coordinates: Array | None) -> OnSpan:
    (part,) = proof.parts
    elements, gamma = part.elements(), part.gamma * float(proof.cost.unit)
    if is_complex:
        elements, gamma = complex_form(elements), 2 * complex_form(gamma)
    return OnSpan(coordinates, vectors_of(elements), gamma)


def seconds(solver: Solver, problem: Ensemble, coordinates: Array, check: bool) -> float:
    """The native solver works on the span; the checker works on the whole space."""
    count, doubled = len(problem.cost.lower), 2 if np.iscomplexobj(coordinates) else 1
    side, span = len(coordinates) * doubled, int(np.linalg.matrix_rank(coordinates)) * doubled
    spared = solver.seconds(count, [side]) - solver.seconds(count, [span])
    mixing = 2e-8 * count * problem.states.count * side**2 if check else 0  # forming each W_x
    whole = proof_seconds(solver, count, [side], check) + mixing
    return whole - spared if solver.name == "native" else whole


def by_matrices(problem: Ensemble, factor: Factor, settings: Settings) -> Solved:
    cost, coordinates = problem.cost, factor.coordinates.floats()
    solver, is_complex = settings.solver_or("native"), np.iscomplexobj(coordinates)
    side = len(coordinates) * (2 if is_complex else 1)
    solver.require_capacity(len(cost.lower), side)
    announce("This SDP", seconds(solver, problem, coordinates, settings.check))
    W = np.tensordot(
        cost.weighted(problem.prior.weights), density_matrices(problem, coordinates), 1
    )
    proof = prove_matrices("dense", [W], [np.ones(side)], cost, solver)
    optimum, listed = proof.optimum(), proof.to_dict()
    if factor.distance:
        slack = slack_of(factor, problem)
        optimum = in_decimals(optimum.lower - slack, optimum.upper + slack, cost.unit)
    witness = {"factor": factor.section, "dual": listed["dual"][0], "primal": listed["primal"][0]}
    basis = None if factor.section is None and problem.in_own_basis else coordinates
    measurement = partial(dense_measurement, proof, is_complex, basis)
    return Solved("dense", optimum, witness, measurement, proof.report, proof.notes())


def matrix_sign(D: Exact, resolution: float) -> Exact:
    """Of a matrix of norm at most 1; right for its eigenvalues beyond the resolution.

    Newton and Schulz's iteration, scaled so that the least eigenvalue grows 2.6 times a step.
    """
    unit, least = 2**SIGN_PLACES, resolution
    X, three = D.over(unit), Exact.identity(len(D)) * 3

    def step(matrix: Exact) -> Exact:
        image = matrix @ (three - (matrix @ matrix).over(unit)) * Fraction(1, 2)
        return image.hermitian_part().over(unit)

    while least < 0.9:
        scale = math.sqrt(3 / (1 + least + least**2)) * (1 - 1e-3)
        X, least = step(X * Fraction(scale)), scale * least * (3 - (scale * least) ** 2) / 2
    for _ in range(6):
        X = step(X)
    return (X * (1 - Fraction(1, 2**110))).over(2**130).hermitian_part()


def by_helstrom(problem: Ensemble, factor: Factor, rough: Bounds) -> Solved:
    """Two states and two guesses, to the digits that a small optimum needs."""
    cost, F, side = problem.cost, factor.coordinates, len(factor.coordinates)
    states = []
    for own, prior in zip(problem.states.owned, problem.prior.weights, strict=True):
        unscaled = F[:, own] @ F[:, own].adjoint()
        states.append(unscaled * (prior / cost.denominator / sum(unscaled.diagonal())))
    first, second = (states[0] * row[0] + states[1] * row[1] for row in cost.lower.tolist())
    D, total = first - second, sum((first + second).diagonal(), Fraction(0))
    resolution = max(1e-26, 1e-8 * float((rough.lower - problem.least_cost) / cost.unit) / side)
    announce("This proof", 3e-5 * side**3 * (3 if problem.is_complex else 1))
    S = matrix_sign(D * (1 / (2 * cost.unit)), resolution)
    margin = 100 * decimal_step(4 * cost.unit * Fraction(resolution))
    norm, slack = sum((S @ D).diagonal()), slack_of(factor, problem)
    lower, upper = (total - norm - side * margin) / 2 - slack, (total - norm) / 2 + slack
    optimum = in_decimals(lower - cost.width, upper + 2 * cost.width, cost.unit)
    witness = {"factor": factor.section, "sign": S.section(True), "margin": decimal_text(margin)}

    def measurement() -> OnSpan:
        one, sign = np.eye(side), S.floats()
        gamma = ((first + second - (S @ D).hermitian_part()) * Fraction(1, 2)).floats()
        return OnSpan(F.floats(), vectors_of(np.stack([one - sign, one + sign]) / 2), gamma)

    return Solved("helstrom", optimum, witness, measurement)
