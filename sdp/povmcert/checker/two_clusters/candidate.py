"""The keys of a candidate, and the candidates that need the states themselves.

The specification is docs/proofs/candidates.md.
"""

from collections import defaultdict
from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import lcm
from typing import Any, NamedTuple

from ..listed import dot
from ..measurements import MAX_SIDE, CostedMeasurement, Scoring, Vectors, check_listed, check_loss
from ..pretty_good import PRETTY_GOOD, WORDS, cost_on_space
from ..reading import Certificate, Interval, Mapper, expect, fields, items, total
from .costs import multiplicity, rank
from .covariant import Irrep
from .matrix_proof import cost_matrix
from .mixtures import check_mixtures, read_mixtures
from .problem import MAX_MATRIX_N, Problem
from .sectors import Sector
from .spaces import clusterings, coordinates


class Candidate(NamedTuple):
    section: Any  # problem.candidate
    claim: Any  # claim.candidate
    shares: Any  # claim.loss_by_irrep
    witness: Any  # proof.candidate


def split_off_candidate(certificate: Certificate) -> tuple[Certificate, Candidate]:
    """The certificate of the optimum alone, and the four values that are about the candidate."""
    version, section, claim, proof = certificate
    expect(version >= 2, "a candidate needs version 2 of the format")
    expect(isinstance(section, dict) and "candidate" in section, "problem.candidate is missing")
    expect(isinstance(proof, dict) and "candidate" in proof, "proof.candidate is missing")
    expect("loss_by_irrep" in claim, "claim.loss_by_irrep is missing")
    section, claim, proof = dict(section), dict(claim), dict(proof)
    candidate = Candidate(
        section.pop("candidate"),
        claim.pop("candidate"),
        claim.pop("loss_by_irrep"),
        proof.pop("candidate"),
    )
    fields(candidate.claim, "claim.candidate", "name", "cost", "loss", "optimal")
    return Certificate(version, section, claim, proof), candidate


def is_mixture(problem: Problem, section: Any) -> bool:
    is_rule = isinstance(section, dict) and "rule" in section
    return is_rule or (section == PRETTY_GOOD and problem.covariant)


def sectors_needed(problem: Problem, candidate: Candidate) -> set[Sector]:
    """Those whose theta the candidate's check will ask for. Shapes and limits are tested here."""
    N = problem.N
    if not is_mixture(problem, candidate.section):
        expect(candidate.shares is None, "claim.loss_by_irrep must be null for this candidate")
        expect(N <= MAX_MATRIX_N, f"this candidate needs N <= {MAX_MATRIX_N}")
        expect(
            candidate.section == PRETTY_GOOD or problem.d**N <= MAX_SIDE,
            f"a listed measurement needs d^N <= {MAX_SIDE}",
        )
        return set()
    expect(problem.covariant, "a rule needs a covariant cost and a prior by size")
    expect(candidate.witness is None, "proof.candidate must be null for this candidate")
    items(candidate.shares, "claim.loss_by_irrep", N // 2 + 1)
    mixtures, _, _ = read_mixtures(problem, candidate.section)
    return {sector for mixture in mixtures for sector in mixture}


@cache
def orbits(bits: tuple[int, ...], d: int) -> list[list[int]]:
    """The words of d letters, by number, grouped by the permutations within the two clusters."""
    found = defaultdict(list)
    for index, word in enumerate(product(range(d), repeat=len(bits))):
        found[tuple(sorted(zip(bits, word, strict=True)))].append(index)
    return list(found.values())


def clustering_chances(N: int, d: int, element: Vectors) -> list[Fraction]:
    """Equation (3): tr(rho_y sum of m m^T) for every clustering y, on the full space."""
    if not element:
        return [Fraction(0) for _ in clusterings(N)]
    by_word, chances = list(zip(*element, strict=True)), []
    for bits in clusterings(N):
        groups, summed = orbits(bits, d), 0
        scale = lcm(*map(len, groups))
        for orbit in groups:
            sums = list(map(sum, zip(*(by_word[word] for word in orbit), strict=True)))
            summed += dot(sums, sums) * (scale // len(orbit))
        chances.append(Fraction(summed, scale * len(groups)))
    return chances


def cost_on_irrep(N: int, d: int, scoring: Scoring, part: tuple[int, Any]) -> Interval:
    """The pretty-good measurement of the states s_k c_m Omega_k^y."""
    k, witness = part
    basis = [coordinates(bits, k) for bits in product((0, 1), repeat=N) if sum(bits) == k]
    metric = [sum(entry**2 for entry in column) for column in zip(*basis, strict=True)]
    states, weights = [], []
    for bits, prior in zip(clusterings(N), scoring.prior, strict=True):
        reaches = k <= sum(bits) <= N - k
        share = Fraction(multiplicity(N, d, k), rank(N, d, sum(bits)))
        states.append([coordinates(bits, k)] if reaches else [])
        weights.append(prior * share if reaches else Fraction(0))
    return cost_on_space(witness, scoring, states, weights, metric)


def check_candidate(
    problem: Problem, candidate: Candidate, irreps: list[Irrep], optimum: Interval, mapper: Mapper
) -> list[str]:
    section, claim, shares, witness = candidate
    if is_mixture(problem, section):
        return check_mixtures(problem, section, claim, shares, irreps)
    N, d = problem.N, problem.d
    matrix, prior = cost_matrix(problem)
    scoring = Scoring(matrix, problem.cost.denominator, problem.cost.width, prior)
    if section == PRETTY_GOOD:
        parts = list(enumerate(items(witness, "proof.candidate", N // 2 + 1)))
        costs = list(mapper(partial(cost_on_irrep, N, d, scoring), parts))
        trial = CostedMeasurement(PRETTY_GOOD, total(costs), WORDS)
    else:
        chances = partial(clustering_chances, N, d)
        trial = check_listed(section, witness, scoring, d**N, False, chances, mapper)
    return check_loss(claim, trial, scoring, optimum)
