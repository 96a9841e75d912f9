"""The cost of the user's own measurement, or of the pretty-good one.

For independent kets the pretty-good measurement is the weighted square root with the priors as
weights, which keeps the digits of a small error. Any other is tried on orthonormal coordinates.
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...certificates.candidate import (
    MAX_SIDE,
    PRETTY_GOOD,
    Candidate,
    CandidateWitness,
    ListedMeasurement,
    PrettyGood,
    Scoring,
    judged,
)
from ...certificates.holevo import least_slacks
from ...certificates.listed_measurement import try_given
from ...certificates.pretty_good import try_pretty_good
from ...remarks import CyclicKets
from ...support.bounds import Bounds
from ...support.errors import InputError
from .general_sdp import slack_of
from .measurement import embedding
from .problem import Ensemble
from .square_root_proof import pretty_good_root
from .states import Factor
from .witness import in_decimals

CYCLIC = "cyclic"


def is_cyclic(problem: Ensemble) -> bool:
    """Whether a cyclic shift of the kets changes nothing; then the square root is optimal."""
    if not (problem.is_error and problem.states.pure and len(set(problem.prior.weights)) == 1):
        return False
    parts = problem.states.gram.parts
    return all(np.array_equal(part, np.roll(part, (1, 1), (0, 1))) for part in parts)


def try_by_root(problem: Ensemble, scoring: Scoring) -> CandidateWitness | None:
    found = pretty_good_root(problem) if problem.is_error and problem.states.pure else None
    if found is None or found[1][1] - found[1][0] > Fraction(1, 10**8):
        return None
    root, (lower, upper) = found
    cost = in_decimals(max(lower, Fraction(0)), min(upper, Fraction(1)))
    amplitudes = np.sqrt(root.weights.floats().T) * root.P.floats()
    states, elements = list(amplitudes.T[:, None]), list(np.eye(len(amplitudes))[:, None])
    slacks = least_slacks(states, scoring.relative * scoring.prior, elements)
    holevo = None if slacks is None else list(map(Fraction, slacks))
    return CandidateWitness(PRETTY_GOOD, cost, PRETTY_GOOD, root.section(), holevo)


def try_on_factor(problem: Ensemble, scoring: Scoring) -> CandidateWitness:
    states, given = problem.states, problem.candidate
    if states.is_listed and states.vectors is not None:
        factor: Factor | None = Factor(states.vectors, Fraction(0), None)
    else:
        factor = states.factor(MAX_SIDE)
    if factor is None:
        raise InputError(f"--measurement takes a span of {MAX_SIDE} at most")
    coordinates = factor.coordinates.floats()
    factors = states.factors(coordinates)
    if not isinstance(given, ListedMeasurement):
        trial = try_pretty_good(factors, scoring)
    else:
        span = None if problem.in_own_basis else embedding(coordinates, problem.own_vectors()).T
        trial = try_given(given, factors, scoring, problem.moved, span)
    cost = trial.cost
    if slack := slack_of(factor, problem):
        cost = in_decimals(cost.lower - slack, cost.upper + slack, problem.cost.unit)
    return replace(trial, cost=cost, witness={"factor": factor.section, "witness": trial.witness})


def bound_candidate(problem: Ensemble) -> CandidateWitness:
    cost = problem.cost
    scoring = Scoring.of(cost.matrix(), cost.denominator, cost.width, problem.prior.weights)
    by_root = try_by_root(problem, scoring) if isinstance(problem.candidate, PrettyGood) else None
    return by_root or try_on_factor(problem, scoring)


def try_candidate(problem: Ensemble) -> CandidateWitness | None:
    """None for the pretty-good measurement of cyclic kets, whose cost is the optimum."""
    is_optimal = isinstance(problem.candidate, PrettyGood) and is_cyclic(problem)
    return None if is_optimal else bound_candidate(problem)


def cyclic_witness(optimum: Bounds) -> tuple[CandidateWitness, Candidate]:
    witness = CandidateWitness(PRETTY_GOOD, optimum, PRETTY_GOOD, CYCLIC, remarks=(CyclicKets(),))
    return witness, judged(PRETTY_GOOD, optimum, Bounds(Fraction(0), Fraction(0)))
