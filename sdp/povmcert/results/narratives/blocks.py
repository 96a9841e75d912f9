"""A result about a problem that splits into blocks, in words."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...problems.blocks.copies import Copies
from ...problems.blocks.hypotheses import CostOnList, HypothesisList, edge_strings
from ...problems.blocks.problem import BlockProblem
from ...problems.blocks.proving import BlockProof
from ...problems.ensembles.sensitivity import largest_effect
from ...render.narrative import Narrative
from ...support.bounds import Bounds
from ...support.text import counted
from ..remarks import sentences
from .ensembles import MEANINGS, exclusion_text, repair_notes, success_text, zero_prior_notes
from .ensembles import heading as ensemble_heading
from .shared import LISTED_COST, PRIOR_NAMES, candidate_lines, name_text, optimum_lines

OTHER_GUESSES = (
    "The guesses are the listed clusterings. Under this cost, guessing another one could cost less."
)
TOO_SMALL = Fraction(1, 10**25)


def heading(problem: BlockProblem) -> str:
    source = problem.source
    if isinstance(source, Copies):
        return f"{source.n} copies of one of {ensemble_heading(source.one)}"
    goal = f"strategy: {problem.strategy}"
    if problem.strategy == "min-error":
        goal = f"cost: {name_text(problem.cost.name, problem.cost.name == problem.cost.builtin)}"
    rest = f"{goal}, prior: {name_text(problem.prior.name, problem.prior.uniform, PRIOR_NAMES)}"
    if isinstance(source, HypothesisList):
        is_edge = np.array_equal(source.strings, edge_strings(source.N))
        listed = counted(len(source.strings), "hypothesis", "hypotheses")
        return f"N = {source.N}, d = {source.d}, {listed}{' (edge)' * is_edge}, {rest}"
    return f"{counted(len(problem.prior.weights), 'state')} of dimension {source.dimension}, {rest}"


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
    has_vectors = not isinstance(source, Copies) or source.one.given_vectors is not None
    yield from repair_notes(problem.moved, has_vectors, rounding_effect(problem, optimum))


def narrate(proof: BlockProof) -> Narrative:
    problem, claim = proof.problem, proof.claim
    lines = optimum_lines(claim.optimum, None)
    if claim.success is not None:
        lines.insert(1, ("Success", success_text(claim.success)))
    if problem.strategy in MEANINGS:
        lines.insert(0, ("Strategy", MEANINGS[problem.strategy]))
    if problem.strategy == "exclusion":
        effect = rounding_effect(problem, claim.optimum)
        lines.append(("Exclusion", exclusion_text(claim.optimum, effect, False)))
    is_listed = isinstance(problem.cost, CostOnList) and problem.cost.formula is None
    return Narrative(
        heading(problem),
        lines=(*lines, *candidate_lines(proof, problem.candidate, str)),
        caveat=LISTED_COST if is_listed else "",
        notes=(*notes_on(problem, claim.optimum), *sentences(proof.remarks)),
    )
