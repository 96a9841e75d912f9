"""The cost of the user's own measurement.

With symmetry, `mixtures` gives that of a rule or of the pretty-good measurement exactly. Any other
candidate is tried on the states themselves, in floating point, and gets a witness.
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...certificates.candidate import CandidateWitness, ListedMeasurement, Rule, Scoring
from ...certificates.listed_measurement import try_given
from ...certificates.pretty_good import pretty_good_on_space, sum_over_spaces
from ...symmetry.bases import directions
from ...symmetry.dimensions import irrep_multiplicity
from ...symmetry.schur import symmetric_basis
from ..proof import Claim
from .clusterings import all_clusterings, smaller_sizes
from .matrix_sdp import irrep_shares
from .mixtures import judge_mixtures, pretty_good_mixtures, rule_mixtures
from .problem import TwoClusters
from .verdicts import Irrep


def scoring_of(problem: TwoClusters) -> Scoring:
    cost = problem.cost
    return Scoring.of(cost.matrix(), cost.denominator, cost.width, problem.prior.of_each())


def try_on_full_space(problem: TwoClusters, given: ListedMeasurement) -> CandidateWitness:
    bases = (symmetric_basis(bits, problem.d) for bits in all_clusterings(problem.N))
    states = [basis.T / np.sqrt(basis.shape[1]) for basis in bases]
    return try_given(given, states, scoring_of(problem))


def try_pretty_good_by_irrep(problem: TwoClusters) -> CandidateWitness:
    """Irrep by irrep: the states are the same on each of its copies."""
    N, d, strings, scoring = problem.N, problem.d, all_clusterings(problem.N), scoring_of(problem)
    parts, scales = [], []
    for k in range(N // 2 + 1):
        vectors = directions(strings, k)
        weighted = vectors * np.sqrt(scoring.prior * irrep_shares(N, d, k, strings))[:, None]
        pairs = zip(weighted[:, None], smaller_sizes(strings), strict=True)
        rows = [row if size >= k else row[:0] for row, size in pairs]
        parts.append(pretty_good_on_space(rows, scoring))
        scales.append(Fraction(1, irrep_multiplicity(N, d, k)))
    return sum_over_spaces(parts, scales, [part.witness for part in parts], scoring)


def witness_candidate(problem: TwoClusters) -> CandidateWitness | None:
    """None if there is no candidate, or if the thetas give its cost."""
    if isinstance(problem.candidate, ListedMeasurement):
        return try_on_full_space(problem, problem.candidate)
    if problem.candidate is None or problem.covariant:
        return None
    return try_pretty_good_by_irrep(problem)


def with_candidate(
    claim: Claim, problem: TwoClusters, irreps: list[Irrep], tried: CandidateWitness | None
) -> Claim:
    candidate = problem.candidate
    if candidate is None:
        return claim
    if tried is not None:
        return replace(claim, candidate=tried.against(claim.optimum))
    mixtures = (
        rule_mixtures(candidate.sizes)
        if isinstance(candidate, Rule)
        else pretty_good_mixtures(problem)
    )
    verdict, losses = judge_mixtures(candidate.name, problem, irreps, mixtures)
    return replace(claim, candidate=verdict, loss_by_irrep=losses)
