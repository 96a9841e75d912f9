"""A measurement of the user's own, set against the optimum."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from ..measurements import (
    CostedMeasurement,
    Scoring,
    check_listed,
    check_loss,
    check_verdict,
    factored_chances,
)
from ..pretty_good import PRETTY_GOOD, WORDS, check_pretty_good
from ..reading import Certificate, Interval, Mapper, expect, fields, require, require_bounds
from .frames import read_factor
from .problem import Ensemble, Listed
from .roots import pretty_good_error

CYCLIC = "cyclic"


def check_cyclic(claim: Any, ensemble: Ensemble, optimum: Interval) -> list[str]:
    """Where a cyclic shift of the kets changes nothing, the pretty-good measurement is optimal."""
    _, cost, loss, _ = fields(claim, "claim.candidate", "name", "cost", "loss", "optimal")
    pure = ensemble.size == len(ensemble.prior)
    expect(pure and ensemble.is_error, "a cyclic proof needs pure states and the error cost")
    require(len(set(ensemble.prior)) == 1, "the prior is not uniform")
    for grid in (ensemble.gram.real, ensemble.gram.imag):
        shifted = all(row[i:] + row[:i] == grid[0] for i, row in enumerate(grid))
        require(shifted, "the Gram matrix is not circulant")
    zero = Fraction(0)
    require_bounds(cost, optimum, zero, "claim.candidate.cost")
    require_bounds(loss, (zero, zero), zero, "claim.candidate.loss")
    return check_verdict(claim, PRETTY_GOOD, WORDS, (zero, zero))


def cost_on_factor(
    section: Any, proof: Any, ensemble: Ensemble, scoring: Scoring, mapper: Mapper
) -> CostedMeasurement:
    factor, witness = fields(proof, "proof.candidate", "factor", "witness")
    if section != PRETTY_GOOD:  # The basis in which it acts is part of the question.
        require(
            isinstance(ensemble.states, Listed),
            "a Gram matrix fixes no basis for a listed measurement to act in",
        )
        expect(factor is None, "a listed measurement acts on the listed states, not on a factor")
    states, slack = read_factor(factor, ensemble)
    vectors = states.real_vectors()
    if section == PRETTY_GOOD:
        trial = check_pretty_good(witness, scoring, vectors)
    else:
        chances = partial(factored_chances, vectors)
        trial = check_listed(
            section, witness, scoring, states.dimension, states.is_complex, chances, mapper
        )
    return replace(trial, cost=(trial.cost[0] - slack, trial.cost[1] + slack))


def scoring_of(ensemble: Ensemble) -> Scoring:
    return Scoring(ensemble.costs, ensemble.cost.denominator, ensemble.cost.width, ensemble.prior)


def cost_of(section: Any, proof: Any, ensemble: Ensemble, mapper: Mapper) -> CostedMeasurement:
    if section == PRETTY_GOOD and isinstance(proof, dict) and "root" in proof:
        return CostedMeasurement(PRETTY_GOOD, pretty_good_error(proof, ensemble), WORDS)
    return cost_on_factor(section, proof, ensemble, scoring_of(ensemble), mapper)


def check_candidate(
    certificate: Certificate, ensemble: Ensemble, optimum: Interval, mapper: Mapper
) -> list[str]:
    section, claim, proof = (part["candidate"] for part in certificate[1:])
    expect(ensemble.strategy != "unambiguous", "this strategy takes no candidate")
    if section == PRETTY_GOOD and proof == CYCLIC:
        return check_cyclic(claim, ensemble, optimum)
    return check_loss(
        claim, cost_of(section, proof, ensemble, mapper), scoring_of(ensemble), optimum
    )
