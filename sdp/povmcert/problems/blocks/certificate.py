"""The sections of a certificate about blocks, as docs/proofs/blocks.md specifies them."""

import numpy as np

from ...certificates.candidate import CandidateWitness, PrettyGood
from ...certificates.document import Section, issue
from ...formulas.syntax import from_postfix
from ...support.workers import Workers
from ..costs import CostRecipe
from ..ensembles.certificate import ensemble_in, goal_in
from ..ensembles.exact_matrix import hermitian_in
from ..proof import Claim, as_json
from .copies import PureCopies, mixed_copies
from .diagonal import sparse_in
from .hypotheses import HypothesisList, cost_on_list
from .problem import BlockProblem


def write_certificate(
    problem: BlockProblem,
    claim: Claim,
    items: list[Section | None],
    tried: CandidateWitness | None,
    checkers: Workers | None,
) -> str:
    source, cost = problem.source, problem.cost
    posed = source.section()
    if not isinstance(source, HypothesisList):
        posed["strategy"] = problem.strategy
    posed["cost"] = None
    if problem.strategy == "min-error":
        posed["cost"] = cost.builtin if cost.builtin in ("error", "hamming") else cost.section()
    posed["prior"] = problem.prior.section()
    claimed = {"optimum": as_json(claim.optimum), "success": as_json(claim.success)}
    proof: Section = {"method": "blocks", "copies": source.derivation(), "blocks": items}
    if tried is not None:
        posed["candidate"], proof["candidate"] = tried.question, tried.witness
        claimed["candidate"] = as_json(claim.candidate)
    return issue(posed, claimed, proof, checkers, "blocks", version=3)


def list_problem_in(section: Section, candidate: PrettyGood | None) -> BlockProblem:
    d, listed, given = (section[key] for key in ("d", "hypotheses", "cost"))
    strings = np.array([list(map(int, text)) for text in listed["strings"]])
    source, is_matrix = HypothesisList(listed["name"], d, strings), "matrix" in given
    cost, prior = goal_in(section | {"cost": given if is_matrix else "error"}, len(strings))
    if given == "hamming":
        cost = cost_on_list(CostRecipe(given, given), source)
    elif given != "error" and not is_matrix:
        name = given["name"]
        cost = cost_on_list(CostRecipe(name, from_postfix(name, given["formula"])), source)
    return BlockProblem(source, "min-error", cost, prior, candidate)


def problem_in(document: Section) -> BlockProblem:
    """The problem that a certificate is about."""
    section, derivation = document["problem"], document["proof"]["copies"]
    candidate = PrettyGood() if "candidate" in section else None
    if "hypotheses" in section:
        return list_problem_in(section, candidate)
    if "copies" not in section:
        states = sparse_in(section["states"])
        goal = goal_in(section, len(states.states))
        return BlockProblem(states, section["strategy"], *goal, candidate)
    one, n = ensemble_in(section), section["copies"]
    if derivation is None:
        source = mixed_copies(one, n)
    else:
        source = PureCopies(one, n, derivation["power"] and hermitian_in(derivation["power"]))
    return BlockProblem(source, one.strategy, one.cost, one.prior, candidate)
