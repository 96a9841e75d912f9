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
    MEANINGS,
    allowing_for,
    exclusion_sentence,
    exclusion_text,
    goal_phrases,
    repair_notes,
    states_phrase,
    success_text,
    zero_prior_notes,
)
from .narrative import Narrative
from .shared import (
    LISTED_COST,
    candidate_lines,
    candidate_sentences,
    cost_phrase,
    optimum_lines,
    optimum_sentence,
    prior_phrase,
    sizes_phrase,
)

OTHER_GUESSES = (
    "The guesses are the listed clusterings. Under this cost, guessing another one could cost less."
)
TOO_SMALL = Fraction(1, 10**25)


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
    if not isinstance(source, Copies):
        return Fraction(problem.moved) * problem.cost.largest
    if problem.moved and problem.strategy == "unambiguous":
        return None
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
    lines = optimum_lines(claim.optimum, None)
    if claim.success is not None:
        lines.insert(1, ("Success", success_text(claim.success)))
    if problem.strategy in MEANINGS:
        lines.insert(0, ("Strategy", MEANINGS[problem.strategy]))
    source, effect = problem.source, rounding_effect(problem, claim.optimum)
    widened = allowing_for(claim.optimum, effect)
    answer = [
        optimum_sentence(
            claim.optimum if widened is None else widened, problem.is_error, problem.strategy
        ),
        *candidate_sentences(claim, problem.candidate),
    ]
    if problem.strategy == "exclusion":
        lines.append(("Exclusion", exclusion_text(claim.optimum, effect, False)))
        answer.append(exclusion_sentence(lines[-1][1]))
    has_vectors = not isinstance(source, Copies) or source.one.given_vectors is not None
    repairs = repair_notes(problem.moved, has_vectors, effect)
    is_listed = isinstance(problem.cost, CostOnList) and problem.cost.formula is None
    return Narrative(
        heading(problem, formula),
        tuple(answer),
        lines=(*lines, *candidate_lines(proof, problem.candidate, str)),
        caveat=LISTED_COST if is_listed else "",
        notes=(*notes_on(problem, claim.optimum), *repairs, *sentences(proof.remarks)),
        allowed_for=() if widened is None else tuple(repairs),
    )
