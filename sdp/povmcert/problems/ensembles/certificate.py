"""The sections of a certificate about users' own states, as docs/certificates.md specifies them."""

from ...certificates.candidate import CandidateWitness, Rule, candidate_in
from ...certificates.document import Section, issue
from ...support.choices import Strategy
from ...support.workers import Workers
from ..costs import Cost, matrix_in
from ..priors import Prior, prior_in, uniform_prior
from ..proof import Claim, as_json
from .problem import Ensemble, strategy_cost
from .states import ExactStates, states_in
from .witness import OptimumWitness


def needs_version_2(problem: Ensemble, found: OptimumWitness) -> bool:
    """Version 1 has the general SDP alone, and its lower bound may fall below the least cost."""
    is_plain = problem.fits_version_1 and problem.candidate is None and found.method == "dense"
    return not (is_plain and found.optimum.lower >= problem.least_cost)


def write_certificate(
    problem: Ensemble,
    claim: Claim,
    found: OptimumWitness,
    tried: CandidateWitness | None,
    checkers: Workers | None,
) -> str:
    states, prior = problem.states.section(), problem.prior.section()
    cost = problem.cost.builtin
    if not needs_version_2(problem, found):
        posed: Section = {"states": states, "cost": cost or problem.cost.section(), "prior": prior}
        matrices = {key: [found.section[key]] for key in ("dual", "primal")}
        proof: Section = {"method": "dense", "digits": None} | matrices
        return issue(posed, Claim(found.optimum).to_dict(), proof, checkers)

    posed = {"states": states, "strategy": problem.strategy, "cost": None, "prior": prior}
    if problem.strategy == "min-error":
        posed["cost"] = cost or problem.cost.section()
    claimed = {"optimum": as_json(claim.optimum), "success": as_json(claim.success)}
    proof = {"method": found.method, "witness": found.section}
    if tried is not None:
        posed["candidate"], proof["candidate"] = tried.question, tried.witness
        claimed["candidate"] = as_json(claim.candidate)
    return issue(posed, claimed, proof, checkers, "ensemble")


def witness_in(proof: Section) -> Section:
    """As version 2 has it."""
    if "witness" in proof:
        return proof["witness"]
    return {"factor": None, "dual": proof["dual"][0], "primal": proof["primal"][0]}


def strategy_in(problem: Section) -> Strategy:
    """Version 1 holds exclusion as a cost matrix of that name."""
    cost = problem["cost"]
    if "strategy" not in problem and isinstance(cost, dict) and cost["name"] == "exclusion":
        truths = range(len(cost["matrix"][0]))
        if cost["matrix"] == [["1" if x == y else "0" for y in truths] for x in truths]:
            return "exclusion"
    return problem.get("strategy", "min-error")


def dimension_of(states: ExactStates) -> int | None:
    """Of loaded states. With --gram it is their number, and then their Gram diagonal is 1."""
    if states.vectors is not None and not states.is_on_span:
        return len(states.vectors)
    is_given_gram = states.vectors is None and states.pure and set(states.traces) == {1}
    return states.dimension or (states.count if is_given_gram else None)


def goal_in(section: Section, count: int) -> tuple[Cost, Prior]:
    """The cost and the prior, for so many states."""
    strategy, cost, prior = strategy_in(section), section["cost"], section["prior"]
    is_listed = strategy == "min-error" and cost != "error"
    return (
        matrix_in(cost) if is_listed else strategy_cost(strategy, count),
        uniform_prior(count) if prior == "uniform" else prior_in(prior),
    )


def ensemble_in(section: Section) -> Ensemble:
    """The problem that a certificate is about."""
    states, strategy = states_in(section["states"]), strategy_in(section)
    vectors = None if states.vectors is None else states.vectors.rough()
    candidate = candidate_in(section.get("candidate"))
    assert not isinstance(candidate, Rule)
    return Ensemble(
        states,
        strategy,
        *goal_in(section, states.count),
        dimension_of(states),
        vectors,
        candidate=candidate,
    )
