"""The proposition about three or more clusters."""

from ...formulas.syntax import Formula
from ...problems.many_clusters.proving import ManyClusterProof
from ...render.grid import Cell, Column, Grid, math, prose, shape_text, spaced_out
from ...render.proposition import Block, reference_to
from ..narratives.many_clusters import guesses_text
from ..narratives.shared import optimum_sentence
from .shared import LISTED, Statement, candidate_statement, comparison, cost_sentence, setting

PRIORS = {
    "uniform": "All clusterings are equally likely.",
    "labels": "Each system takes each state with the same probability, independently.",
}
FINDS = r"An optimal measurement finds the Young diagram $\lambda$, and then guesses clusters"


def rule_blocks(proof: ManyClusterProof) -> list[Block]:
    others = [outcome for outcome in proof.outcomes if outcome.guesses != [outcome.irrep]]
    if not others:
        return [prose(f"{FINDS} whose sizes are its rows.")]
    table = Grid(
        [prose(f"The optimal guesses for $N = {proof.problem.N}$.")],
        [Column(None, prose(r"$\lambda$"), [math(shape_text(one.irrep)) for one in others])],
        [Column(None, Cell("sizes"), [Cell(guesses_text(one)) for one in others])],
        [],
    )
    return [prose(f"{FINDS} whose sizes are its rows, except as in @.", reference_to(table)), table]


def state(proof: ManyClusterProof, formula: Formula | None) -> Statement:
    problem, claim, cost = proof.problem, proof.claim, proof.problem.cost
    builtin, steps = ("error", None) if cost is None else (cost.builtin, cost.formula)
    opening = [
        setting(problem.N, problem.d, str(problem.clusters)),
        Cell(PRIORS[problem.prior]),
        cost_sentence(problem.cost_name, builtin, formula, steps),
        optimum_sentence(claim.optimum, cost is None),
    ]
    closing = spaced_out([comparison(claim), *candidate_statement(claim)])
    is_listed = builtin is None and steps is None
    return Statement([spaced_out(opening), *rule_blocks(proof), closing], [LISTED] * is_listed)
