"""A result about a problem that splits into blocks, in words."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ...formulas.syntax import Formula
from ...problems.blocks.copies import Copies
from ...problems.blocks.hypotheses import CostOnList, HypothesisList
from ...problems.blocks.problem import BlockProblem
from ...problems.blocks.proving import BlockProof
from ...problems.ensembles.sensitivity import largest_effect
from ...render.grid import Cell, spaced_out
from ...support.bounds import Bounds
from ...support.text import counted
from ..remarks import sentences
from .ensembles import (
    allowing_for,
    goal_phrases,
    loss_notes,
    optimum_in_words,
    repair_notes,
    states_phrase,
    zero_prior_notes,
)
from .narrative import Narrative
from .shared import (
    LISTED_COST,
    candidate_lines,
    cost_phrase,
    prior_phrase,
    sizes_phrase,
)

OTHER_GUESSES = (
    "The guesses are the listed clusterings. Under this cost, guessing another one could cost less."
)
TOO_SMALL = Fraction(1, 10**20)


def heading(problem: BlockProblem, formula: Formula | None) -> Cell:
    source, cost, prior = problem.source, problem.cost, problem.prior
    if isinstance(source, HypothesisList):
        listed = (
            counted(len(source.strings), "hypothesis", "hypotheses") + " (edge)" * source.is_edge
        )
        goal = (
            cost_phrase(cost.name, cost.name == cost.builtin, formula),
            prior_phrase(prior.name, prior.uniform),
        )
        return spaced_out([sizes_phrase(source.N, source.d), listed, *goal], ", ")
    if isinstance(source, Copies):
        states = f"{source.n} copies of one of {states_phrase(source.one)}"
    else:
        states = f"{counted(len(prior.weights), 'state')} of dimension {source.dimension}"
    return spaced_out([states, *goal_phrases(problem.strategy, cost, prior)], ", ")


def rounding_effect(problem: BlockProblem, optimum: Bounds) -> Fraction | None:
    """Of the repair of the input. That of one copy counts once for each."""
    source = problem.source
    if problem.moved and problem.strategy == "unambiguous":
        return None
    if not isinstance(source, Copies):
        return Fraction(problem.moved) * problem.cost.largest
    return largest_effect(replace(source.one, moved=source.n * problem.moved), optimum, source.n)


def notes_on(problem: BlockProblem, optimum: Bounds) -> Iterator[str]:
    source = problem.source
    if isinstance(source, HypothesisList):
        is_whole = len(source.strings) == 2 ** (source.N - 1)
        if isinstance(problem.cost, CostOnList) and not (problem.is_error or is_whole):
            yield OTHER_GUESSES
        return
    yield from zero_prior_notes(problem.strategy, problem.prior)
    if isinstance(source, Copies) and optimum.lower == 0 < optimum.upper < TOO_SMALL:
        yield "The optimum is too small for its digits to be stated; the upper bound holds."


def narrate(proof: BlockProof, formula: Formula | None) -> Narrative:
    problem, claim = proof.problem, proof.claim
    effect = rounding_effect(problem, claim.optimum)
    answer, lines = optimum_in_words(claim, problem, effect)
    repairs = repair_notes(problem.moved, problem.source.has_vectors, effect)
    is_listed = isinstance(problem.cost, CostOnList) and problem.cost.formula is None
    return Narrative(
        heading(problem, formula),
        tuple(answer),
        lines=(*lines, *candidate_lines(proof, problem.candidate, str)),
        caveat=LISTED_COST if is_listed else "",
        notes=(
            *notes_on(problem, claim.optimum),
            *repairs,
            *loss_notes(claim, effect),
            *sentences(proof.remarks),
        ),
        allowed_for=() if allowing_for(claim.optimum, effect) is None else tuple(repairs),
    )
