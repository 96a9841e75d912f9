"""A proposal set against the optimum: what the certificate and the text say of it."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ...certificates.candidate import (
    PRETTY_GOOD,
    PRETTY_GOOD_WORDS,
    Candidate,
    Scoring,
    Trial,
    candidate_entries,
)
from ...certificates.given_measurement import try_given
from ...certificates.pretty_good import on_space, trial_of
from ...certificates.sections import sealed
from ...readers.measurements import GivenMeasurement
from ...render.grid import Cell, Column, Grid
from ...render.narrative import Line, Narrative
from ...support.bounds import Bounds
from ...support.errors import InputError
from ...support.numbers import approximate, fraction_text
from ...symmetry.bases import directions
from ...symmetry.dimensions import irrep_multiplicity
from ...symmetry.schur import symmetric_basis
from .clusterings import all_clusterings, label, smaller_sizes
from .mixtures import judge_mixtures, pretty_good_mixtures, rule_mixtures
from .model import Problem
from .narrative import diagram_column, diagrams, rule_text
from .operators import irrep_shares
from .proposals import Proposal, Rule
from .verdicts import Irrep

SHORT_FRACTION = 20


@dataclass(frozen=True, eq=False, kw_only=True)
class Assessment:
    candidate: Candidate
    section: object  # problem.candidate
    witness: object = None  # proof.candidate
    loss_by_irrep: list[Bounds] | None = None
    tables: tuple[Grid, ...] = ()
    lines: list[Line]
    notes: tuple[str, ...] = ()

    def added_to(self, narrative: Narrative) -> Narrative:
        tables, lines = (*narrative.tables, *self.tables), (*narrative.lines, *self.lines)
        return replace(narrative, tables=tables, lines=lines)


def scoring_of(problem: Problem) -> Scoring:
    cost = problem.cost
    return Scoring.of(cost.matrix(), cost.denominator, cost.width, problem.prior.of_each())


def given_trial(problem: Problem, given: GivenMeasurement) -> Trial:
    bases = (symmetric_basis(bits, problem.d) for bits in all_clusterings(problem.N))
    states = [basis.T / np.sqrt(basis.shape[1]) for basis in bases]
    return try_given(given, states, scoring_of(problem))


def pretty_good_trial(problem: Problem) -> Trial:
    """Irrep by irrep: the states are the same on each of its copies."""
    N, d, strings, scoring = problem.N, problem.d, all_clusterings(problem.N), scoring_of(problem)
    parts, scales = [], []
    for k in range(N // 2 + 1):
        vectors = directions(strings, k)
        weighted = vectors * np.sqrt(scoring.prior * irrep_shares(N, d, k, strings))[:, None]
        pairs = zip(weighted[:, None], smaller_sizes(strings), strict=True)
        rows = [row if size >= k else row[:0] for row, size in pairs]
        parts.append(on_space(rows, scoring))
        scales.append(Fraction(1, irrep_multiplicity(N, d, k)))
    return trial_of(parts, scales, [part.witness for part in parts], scoring)


def trial_for(problem: Problem, proposal: Proposal) -> Trial | None:
    """Of a proposal that is no mixture of sectors. It needs no optimum, so it can refuse early."""
    if isinstance(proposal, GivenMeasurement):
        return given_trial(problem, proposal)
    if problem.covariant:
        return None
    if isinstance(proposal, Rule):
        raise InputError(
            "a rule needs a cost and a prior that treat all systems alike. Without that, the "
            "excess is the loss of the paper's best rule, and --measurement takes any other"
        )
    return pretty_good_trial(problem)


def assess_trial(problem: Problem, trial: Trial, optimum: Bounds) -> Assessment:
    candidate, strings = trial.against(optimum), all_clusterings(problem.N)
    return Assessment(
        candidate=candidate,
        section=trial.section,
        witness=trial.witness,
        lines=trial.entries(candidate, lambda guess: label(strings[guess])),
        notes=trial.notes,
    )


def loss_texts(losses: list[Bounds]) -> list[str]:
    """All as fractions, or all as decimals."""
    fractions = [fraction_text(loss.lower) for loss in losses]
    if not any(loss.width for loss in losses) and max(map(len, fractions)) <= SHORT_FRACTION:
        return fractions
    return [
        approximate(loss.lower, 6) if loss.lower or not loss.upper else "open" for loss in losses
    ]


def loss_table(N: int, proposal: Proposal, irreps: list[Irrep], losses: list[Bounds]) -> Grid:
    columns = [("best n", list(map(rule_text, irreps))), ("loss", loss_texts(losses))]
    if isinstance(proposal, Rule):
        columns.insert(0, ("your n", list(map(str, proposal.sizes))))
    if total := sum(loss.lower for loss in losses):
        columns.append(("share", [f"{float(loss.lower / total):.1%}" for loss in losses]))
    body = [Column(None, Cell(head), list(map(Cell, cells))) for head, cells in columns]
    caption = Cell("What the candidate loses after each outcome lambda:")
    return Grid([caption], [diagram_column(N)], body, [])


def beyond_rules(N: int, rule: Rule, irreps: list[Irrep], losses: list[Bounds]) -> tuple[str, ...]:
    rows = enumerate(zip(rule.sizes, irreps, losses, strict=True))
    found = [k for k, (n, irrep, loss) in rows if n in (irrep.rule or ()) and loss.lower > 0]
    if not found:
        return ()
    return (
        f"At {diagrams(N, found)} your n is a best size, but its best element lies in a sector "
        "that no rule names.",
    )


def assess_mixture(problem: Problem, proposal: Proposal, irreps: list[Irrep]) -> Assessment:
    section: object = PRETTY_GOOD
    if isinstance(proposal, Rule):
        mixtures, words = rule_mixtures(proposal.sizes), f"your {proposal.name}"
        section = sealed(proposal.name, "rule", list(proposal.sizes))
    else:
        mixtures, words = pretty_good_mixtures(problem), PRETTY_GOOD_WORDS
    candidate, losses = judge_mixtures(proposal.name, problem, irreps, mixtures)
    return Assessment(
        candidate=candidate,
        section=section,
        loss_by_irrep=losses,
        tables=(loss_table(problem.N, proposal, irreps, losses),),
        lines=candidate_entries(candidate, words),
        notes=beyond_rules(problem.N, proposal, irreps, losses)
        if isinstance(proposal, Rule)
        else (),
    )
