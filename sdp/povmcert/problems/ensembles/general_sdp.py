"""The general SDP, for any cost and any states.

It is posed on the span of the states, with W_x the sum over y of f(x, y) eta_y rho_y. A solver
finds a measurement and a dual in floating point, and `certificates/matrix_proof.py` rounds them to
a pair that is exactly feasible.
"""

import math
from fractions import Fraction

import numpy as np

from ...certificates.document import Section
from ...certificates.matrix_proof import proof_seconds, prove_matrices
from ...certificates.rounding import matrices_in
from ...solvers.interface import Solver
from ...solvers.program import complex_form
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.progress import announce
from ..settings import Settings
from .measurement import OnSpan, vectors_of
from .problem import Ensemble
from .states import Factor, coordinates_in
from .witness import OptimumWitness, in_decimals

MAX_SIDE = 512  # Complex dimensions count twice.


def most_dimensions(problem: Ensemble) -> int:
    side = min(MAX_SIDE, math.isqrt(problem.max_entries // problem.most_outcomes))
    return side // 2 if problem.is_complex else side


def too_large(problem: Ensemble) -> InputError:
    kind = "complex " if problem.is_complex else ""
    return InputError(
        f"these states span more than {most_dimensions(problem)} {kind}dimensions, the limit for "
        f"{problem.most_outcomes} states or guesses (a span of {MAX_SIDE}, with complex dimensions "
        f"counting double, and 2^{problem.max_entries.bit_length() - 1} for count x span^2). Only "
        "independent pure states go further, to 1000, with the error cost or unambiguously; and "
        "for block-diagonal states the limit holds for each block"
    )


def slack_of(factor: Factor, problem: Ensemble) -> Fraction:
    """How far any average cost can move, from the true vectors to those of the factor."""
    return 6 * (problem.cost.largest + 2 * problem.cost.width) * factor.distance


def density_matrices(problem: Ensemble, coordinates: Array) -> Array:
    return np.stack([rows.T @ rows.conj() for rows in problem.states.factors(coordinates)])


def proof_seconds_on_span(
    solver: Solver, problem: Ensemble, coordinates: Array, check: bool
) -> float:
    """The native solver works on the span; the checker works on the whole space."""
    count, doubled = len(problem.cost.lower), 2 if np.iscomplexobj(coordinates) else 1
    side, span = len(coordinates) * doubled, int(np.linalg.matrix_rank(coordinates)) * doubled
    spared = solver.seconds(count, [side]) - solver.seconds(count, [span])
    mixing = 2e-8 * count * problem.states.count * side**2 if check else 0  # forming each W_x
    whole = proof_seconds(solver, count, [side], check) + mixing
    return whole - spared if solver.name == "native" else whole


def solve_general_sdp(problem: Ensemble, factor: Factor, settings: Settings) -> OptimumWitness:
    cost, coordinates = problem.cost, factor.coordinates.floats()
    solver, is_complex = settings.solver_or("native"), np.iscomplexobj(coordinates)
    side = len(coordinates) * (2 if is_complex else 1)
    solver.require_capacity(len(cost.lower), side)
    announce("This SDP", proof_seconds_on_span(solver, problem, coordinates, settings.check))
    W = np.tensordot(
        cost.weighted(problem.prior.weights), density_matrices(problem, coordinates), 1
    )
    proof = prove_matrices("dense", [W], [np.ones(side)], cost, solver)
    optimum, listed = proof.optimum(), proof.section()
    if factor.distance:
        slack = slack_of(factor, problem)
        optimum = in_decimals(optimum.lower - slack, optimum.upper + slack, cost.unit)
    witness = {"factor": factor.section, "dual": listed["dual"][0], "primal": listed["primal"][0]}
    return OptimumWitness("dense", optimum, witness, proof.report, proof.remarks())


def dense_measurement(problem: Ensemble, witness: Section) -> OnSpan:
    coordinates = coordinates_in(witness["factor"], problem.states).floats()
    side = len(witness["dual"]["gamma"])
    elements, gamma = matrices_in(witness["dual"], witness["primal"], np.ones(side))
    if side > len(coordinates):  # The certificate has the real form.
        elements, gamma = complex_form(elements), 2 * complex_form(gamma)
    in_own_basis = witness["factor"] is None and problem.in_own_basis
    return OnSpan(None if in_own_basis else coordinates, vectors_of(elements), gamma)
