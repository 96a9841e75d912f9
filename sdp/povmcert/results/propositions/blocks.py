"""The proposition about a list of hypotheses, about copies, or about block-diagonal states."""

from ...formulas.syntax import Formula
from ...problems.blocks.copies import Copies
from ...problems.blocks.diagonal import BlockDiagonal
from ...problems.blocks.hypotheses import CostOnList, HypothesisList
from ...problems.blocks.proving import BlockProof
from ...render.grid import Cell, prose, spaced_out
from ..narratives.shared import optimum_sentence
from .ensembles import discrimination, rounding_caveats, states_sentence
from .shared import (
    LISTED,
    LISTED_MEASUREMENT,
    Statement,
    attained_by,
    candidate_statement,
    cost_sentence,
    listed_as,
    setting,
)

EDGE = r"the $N$ clusterings that part the first $j$ systems from the rest, for $j = 1,\ldots,N$"


def state_list(proof: BlockProof, source: HypothesisList, formula: Formula | None) -> Statement:
    cost, prior = proof.problem.cost, proof.problem.prior
    listed = (
        prose(EDGE)
        if source.is_edge
        else listed_as(f"{len(source.strings)} clusterings", source.name)
    )
    priors = Cell("equal priors") if prior.uniform else listed_as("priors", prior.name)
    is_matrix = not isinstance(cost, CostOnList) and cost.builtin is None
    steps = getattr(cost, "formula", None)
    sentences = [
        setting(source.N, source.d),
        prose("The truth is one of @. They have @.", listed, priors),
        "The guesses are the rows of the cost."
        if is_matrix
        else "The guess must be one of them too.",
        cost_sentence(cost.name, cost.builtin, formula, steps),
        optimum_sentence(proof.claim.optimum, proof.problem.is_error),
        attained_by(proof.claim, LISTED_MEASUREMENT),
        *candidate_statement(proof.claim),
    ]
    is_listed = steps is None and cost.builtin not in ("error", "hamming")
    return Statement([spaced_out(sentences)], [LISTED] * is_listed)


def state(proof: BlockProof, formula: Formula | None) -> Statement:
    problem, source = proof.problem, proof.problem.source
    if isinstance(source, HypothesisList):
        return state_list(proof, source, formula)
    if isinstance(source, Copies):
        systems, name = f"${source.n}$ identical systems", source.one.states.name
    else:
        assert isinstance(source, BlockDiagonal)
        systems, name = "a system", source.name
    opening = states_sentence(systems, len(problem.prior.weights), name, problem.prior)
    claim = discrimination(opening, problem.strategy, problem.cost, proof.claim)
    return Statement(
        [claim, *candidate_statement(proof.claim)],
        rounding_caveats(problem.moved, source.has_vectors),
    )
