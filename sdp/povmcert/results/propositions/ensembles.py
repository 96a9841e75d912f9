"""The proposition about users' own states."""

from fractions import Fraction

from ...problems.costs import Cost
from ...problems.ensembles.proving import EnsembleProof
from ...problems.priors import Prior
from ...problems.proof import Claim
from ...render.grid import Cell, prose, spaced_out, typed
from ...support.choices import Strategy
from ..narratives.shared import optimum_sentence
from ..narratives.values import ceiling_cell
from .kets import ket_blocks
from .shared import LISTED_MEASUREMENT, Statement, attained_by, candidate_statement, listed_as

TASKS = {
    "min-error": "A measurement guesses which state it is.",
    "exclusion": "A measurement names a state, in order to rule it out.",
    "unambiguous": "A measurement must either name the true state or be inconclusive.",
}


def states_sentence(systems: str, count: int, name: str, prior: Prior) -> Cell:
    priors = Cell("equal priors") if prior.uniform else listed_as("priors", prior.name)
    return prose(
        f"Let {systems} be in one of the {count} known states that the certificate gives under the "
        "name @, with @.",
        typed(name),
        priors,
    )


def discrimination(opening: Cell, strategy: Strategy, cost: Cost, claim: Claim) -> Cell:
    is_error = strategy == "min-error" and cost.builtin == "error"
    sentences = [opening, Cell(TASKS[strategy])]
    if strategy == "unambiguous":
        sentences.append(Cell("An inconclusive answer costs 1, and an error is forbidden."))
    if strategy == "min-error" and not is_error:
        sentences.append(prose("A guess has @.", listed_as("cost", cost.name)))
    optimum = optimum_sentence(claim.optimum, is_error, strategy)
    return spaced_out([*sentences, optimum, attained_by(claim, LISTED_MEASUREMENT)])


def rounding_caveats(moved: float, has_vectors: bool) -> list[Cell]:
    if not moved:
        return []
    what = "The certified states are rational, and within @ of the given ones in trace norm."
    if not has_vectors:
        what = "The certified overlaps are rational, and within @ of the given ones."
    return [prose(what, ceiling_cell(Fraction(moved)))]


def state(proof: EnsembleProof, formula: None) -> Statement:
    problem, states = proof.problem, proof.problem.states
    opening = states_sentence("a system", states.count, states.name, problem.prior)
    claim = discrimination(opening, problem.strategy, problem.cost, proof.claim)
    blocks = [claim, *ket_blocks(proof), *candidate_statement(proof.claim)]
    return Statement(blocks, rounding_caveats(problem.moved, problem.given_vectors is not None))
