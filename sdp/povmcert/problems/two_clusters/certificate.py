"""The sections of a certificate about two clusters, as docs/certificates.md specifies them."""

from fractions import Fraction

from ...certificates.candidate import PRETTY_GOOD, CandidateWitness, Rule, candidate_in
from ...certificates.document import Section, issue
from ...certificates.sections import sealed
from ...formulas.syntax import from_postfix
from ...formulas.vocabulary import PAPER_COSTS
from ...support.numbers import decimal_text, fraction_text
from ...support.workers import Workers
from ..costs import DIGITS, Cost, from_listed, matrix_in
from ..priors import Prior, prior_in
from ..proof import MAX_N
from .by_distance import by_distance_in
from .cost_table import from_places
from .formula_cost import formula_cost
from .named_costs import FORMULAS, builtin_cost, builtin_steps
from .priors import SizePrior, uniform_by_size
from .problem import TwoClusters
from .verdicts import Irrep

FORMULA_BITS = 8192  # what the checker allows the common denominator of a formula's values


def sector_proof(problem: TwoClusters, irreps: list[Irrep]) -> Section:
    text = decimal_text if problem.cost.width else fraction_text
    return {
        "method": "sectors",
        "digits": None,
        "dual": [text(irrep.level.lower) for irrep in irreps],
        "primal": [
            {"n": irrep.sector.n, "a": irrep.sector.a, "b": irrep.sector.b}
            | {"theta": text(irrep.level.upper)}
            for irrep in irreps
        ],
    }


def has_rounded_cost(claim: Section) -> bool:
    verdict = claim.get("candidate")
    return verdict is not None and None in (verdict["cost"]["exact"], verdict["loss"]["exact"])


def write_certificate(
    problem: TwoClusters,
    claim: Section,
    proof: Section,
    checkers: Workers | None,
    tried: CandidateWitness | None = None,
) -> str:
    """A formula or a candidate needs version 2. A large N, or a very long cost, needs version 3."""
    cost, candidate = problem.cost, problem.candidate
    posed: Section = {
        "N": problem.N,
        "d": problem.d,
        "cost": problem.named_cost or cost.section(),
        "prior": problem.prior.section(),
    }
    proof = proof | {"digits": cost.digits if problem.named_cost and cost.width else None}
    if candidate is not None:
        posed["candidate"] = PRETTY_GOOD if tried is None else tried.question
        if isinstance(candidate, Rule):
            posed["candidate"] = sealed(candidate.name, "rule", list(candidate.sizes))
        claim = claim | {"loss_by_irrep": claim.get("loss_by_irrep")}
        proof["candidate"] = None if tried is None else tried.witness
    is_formula = not (problem.named_cost or problem.cost_is_listed)
    is_rounded = problem.covariant and not cost.width and tried is None and has_rounded_cost(claim)
    if problem.N > MAX_N or is_rounded:
        return issue(posed, claim, proof, checkers, "two-clusters", version=3)
    kind = "two-clusters" if is_formula or candidate is not None else None
    return issue(posed, claim, proof, checkers, kind)


def cost_in(section: Section | str, N: int, d: int, digits: int | None, workers: Workers) -> Cost:
    if isinstance(section, str):
        return builtin_cost(section, N, d, workers, digits or DIGITS)
    if "formula" in section:
        name, steps = section["name"], tuple(section["formula"])
        if name in FORMULAS.keys() - PAPER_COSTS and steps == builtin_steps(name):
            return builtin_cost(name, N, d)
        formula = from_postfix(name, section["formula"])
        return formula_cost(formula, N, d, bits=FORMULA_BITS)
    if "by_distance" in section:
        return by_distance_in(section, N)
    if "matrix" in section:
        return matrix_in(section)
    entries = (entry for grid in section["table"] for row in grid for entry in row)
    return from_places(N, from_listed(section["name"], entries))


def problem_in(document: Section, workers: Workers) -> TwoClusters:
    """The problem that a certificate is about."""
    section = document["problem"]
    N, d, listed = section["N"], section["d"], section["prior"]
    prior: Prior
    if listed == "uniform":
        prior = uniform_by_size(N)
    elif SizePrior.key in listed:
        prior = SizePrior(listed["name"], tuple(map(Fraction, listed[SizePrior.key])), N=N)
    else:
        prior = prior_in(listed)
    cost = cost_in(section["cost"], N, d, document["proof"]["digits"], workers)
    return TwoClusters(N, d, cost, prior, candidate_in(section.get("candidate")))
