"""A solved problem of three or more clusters, in words that a reader of the paper understands."""

from fractions import Fraction

from ...formulas.syntax import Formula
from ...problems.many_clusters.certificate import Outcome
from ...problems.many_clusters.problem import ManyClusters
from ...problems.many_clusters.proving import ManyClusterProof
from ...problems.proof import Claim
from ...render.grid import Cell, Column, Grid, prose, shape_text, spaced_out
from ...render.page import Line
from ...support.numbers import approximate
from ..remarks import sentences
from .narrative import Narrative
from .shared import (
    FORM_VERDICTS,
    LISTED_COST,
    candidate_lines,
    candidate_sentences,
    cost_phrase,
    optimum_lines,
    optimum_sentence,
    paper_sentence,
    sizes_phrase,
)

MAX_ROWS = 40
MOST_COLUMNS = 18
PAPER_FORM = {True: "optimal", False: "beaten", None: "open"}


def guesses_text(outcome: Outcome) -> str:
    if outcome.guesses is None:
        return "open"
    shown = " or ".join(map(shape_text, outcome.guesses[:3]))
    return shown if len(outcome.guesses) <= 3 else f"{shown} or {len(outcome.guesses) - 3} more"


def irrep_table(problem: ManyClusters, outcomes: list[Outcome]) -> Grid:
    columns = {"sizes to guess": list(map(guesses_text, outcomes))}
    if problem.cost is not None:
        columns["dual k_lambda"] = [
            approximate(outcome.level or Fraction(0), 9) for outcome in outcomes
        ]
        columns["paper's form"] = [PAPER_FORM[outcome.povm_optimal] for outcome in outcomes]
    irreps = Column(None, Cell("lambda"), [Cell(shape_text(outcome.irrep)) for outcome in outcomes])
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns.items()]
    return Grid([], [irreps], body, [])


def rule_line(outcomes: list[Outcome]) -> Line:
    """In place of a table that would fill many screens."""
    others = [outcome for outcome in outcomes if outcome.guesses != [outcome.irrep]]
    own = "find lambda, then guess clusters whose sizes are its rows"
    if not others:
        return "Rule", f"{own}, for each of the {len(outcomes)} irreps."
    return "Rule", (
        f"{own}, but for {len(others)} of the {len(outcomes)} irreps: lambda = "
        f"{shape_text(others[0].irrep)} has the sizes {guesses_text(others[0])}. --json lists all."
    )


def form_text(claim: Claim, outcomes: list[Outcome]) -> str:
    beaten = [outcome for outcome in outcomes if outcome.povm_optimal is False]
    if not beaten:
        return FORM_VERDICTS[claim.povm_optimal]
    first = beaten[0]
    if first.guesses == [(sum(first.irrep),)]:
        better = "it is better to say that there is one cluster"
    elif first.guesses is None:
        better = "another measurement beats every Omega"
    else:
        better = f"a guess of the sizes {guesses_text(first)} beats every Omega"
    return f"{FORM_VERDICTS[False]} At lambda = {shape_text(first.irrep)}, {better}."


def shape_strip(outcomes: list[Outcome]) -> Grid:
    stars = ["*" * (outcome.povm_optimal is False) for outcome in outcomes]
    pad = " " * any(stars)
    columns = [
        Column(
            None,
            Cell(shape_text(outcome.irrep) + pad),
            [Cell(guesses_text(outcome) + (star or pad))],
        )
        for outcome, star in zip(outcomes, stars, strict=True)
    ]
    notes = [Cell("* Not their element.")] * any(stars)
    if any(outcome.guesses is None for outcome in outcomes):
        notes.append(Cell("Where it is open, two guesses may tie."))
    stub = Column(None, prose(r"$\lambda$"), [Cell("sizes to guess")])
    return Grid([], [stub], columns, notes)


def heading(problem: ManyClusters, formula: Formula | None) -> Cell:
    phrases = (
        sizes_phrase(problem.N, problem.d),
        f"at most {problem.clusters} clusters",
        cost_phrase(problem.cost_name, problem.cost_is_built_in, formula),
        "uniform prior" if problem.prior == "uniform" else "prior labels",
    )
    return spaced_out(phrases, ", ")


def narrate(proof: ManyClusterProof, formula: Formula | None) -> Narrative:
    problem, claim, outcomes = proof.problem, proof.claim, proof.outcomes

    tabled = len(outcomes) <= MAX_ROWS
    lines = [
        *([] if tabled else [rule_line(outcomes)]),
        *optimum_lines(claim.optimum, proof.sdp),
        # At large N the error rounds to 1, and only the success says anything.
        *([("Success", str(1 - claim.optimum))] if problem.cost is None else []),
        ("Excess", f"{claim.excess}, for the best measurement of the paper's form"),
        ("povm", form_text(claim, outcomes)),
    ]
    if any(outcome.guesses is None for outcome in outcomes):
        lines.append(("Open", "two shapes lie within the bounds of each other, and may tie."))
    lines += candidate_lines(proof, problem.candidate, str)
    answer = [
        optimum_sentence(claim.optimum, problem.cost is None),
        *candidate_sentences(claim, problem.candidate),
        paper_sentence(claim),
    ]
    if not (is_short := len(outcomes) <= MOST_COLUMNS):
        answer.append(Cell(f"The rule is to {rule_line(outcomes)[1]}"))
    is_listed = problem.cost is not None and problem.cost.formula is None
    return Narrative(
        heading(problem, formula),
        tuple(answer),
        (shape_strip(outcomes),) if is_short else (),
        (irrep_table(problem, outcomes),) if tabled else (),
        tuple(lines),
        LISTED_COST if is_listed else "",
        sentences(proof.remarks),
    )
