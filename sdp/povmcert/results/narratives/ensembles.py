"""A result about users' own states, in words."""

from fractions import Fraction
from functools import partial

from ...certificates.sdp_report import SdpReport
from ...problems.blocks.problem import BlockProblem
from ...problems.costs import Cost
from ...problems.ensembles.problem import Ensemble
from ...problems.ensembles.proving import EnsembleProof
from ...problems.ensembles.sensitivity import largest_effect
from ...problems.priors import Prior
from ...problems.proof import Claim
from ...render.grid import Cell, known_digits, spaced_out
from ...render.page import Line
from ...support.bounds import Bounds
from ...support.choices import Strategy
from ...support.numbers import approximate
from ...support.text import counted, printable
from ..remarks import sentences
from .narrative import Narrative
from .shared import (
    QUANTITIES,
    candidate_lines,
    candidate_sentences,
    cost_phrase,
    optimum_lines,
    optimum_sentence,
    prior_phrase,
)
from .values import nearest_decimal

UNIDENTIFIED = "each state of positive prior lies within the span of the others."
CERTAIN = "CERTAIN: the optimum is exactly 0; a measurement rules out a state without fail."
NOT_CERTAIN = "NOT CERTAIN: every measurement sometimes names the true state."
ZERO_PRIOR = {
    "exclusion": "A state of prior 0 never occurs, so it can always be ruled out.",
    "unambiguous": "A state of prior 0 never occurs, but still must never be taken for another. To "
    "lift that, leave it out.",
}


def at_most(value: float | Fraction, digits: int = 1) -> str:
    return approximate(Fraction(value), digits, "ROUND_CEILING")


def exclusion_text(optimum: Bounds, effect: Fraction | None, too_long: bool) -> str:
    if optimum.upper == 0:
        return CERTAIN
    if optimum.lower > (effect or 0):
        return NOT_CERTAIN
    if optimum.lower > 0:
        return (
            "open: the optimum is positive, but by no more than the rounding of your states could "
            "cause. Give more digits: rounding also lifts the zero eigenvalues of a density matrix."
        )
    other_cause = (
        "the exact proof would not fit a certificate" if too_long else "the solver stops short"
    )
    return (
        f"open: the optimum is at most {at_most(optimum.upper)}, but not proved to be exactly 0. "
        "That can happen on or next to the boundary between the states that can be excluded "
        f"without fail and those that cannot, or where {other_cause}."
    )


def success_text(success: Bounds) -> str:
    """Twelve digits of a success near 1 would hide the error."""
    if success.exact is None and success.lower > 1 - Fraction(1, 10**9):
        error = 1 - success
        if error.width * 1000 < error.lower:
            return f"1 - {approximate(error.upper, 4)}"
        return f"at least 1 - {at_most(error.upper)}"
    return str(success)


def repair_notes(moved: float, has_vectors: bool, effect: Fraction | None) -> list[str]:
    if not moved:
        return []
    if has_vectors:
        about = f"rational states within {at_most(moved)} of yours, in trace norm"
    else:
        about = f"a Gram matrix whose entries are within {at_most(moved)} of yours"
    consequence = "A change of rank, however slight, can move this optimum far."
    if effect is not None:
        consequence = f"That moves the optimum by at most {at_most(effect)}."
    return [f"The proof is about {about}. {consequence}"]


def zero_prior_notes(strategy: Strategy, prior: Prior) -> list[str]:
    return [ZERO_PRIOR[strategy]] if strategy in ZERO_PRIOR and 0 in prior.weights else []


def loss_notes(claim: Claim, effect: Fraction | None) -> list[str]:
    if claim.candidate is None or claim.candidate.optimal is not False:
        return []
    if claim.candidate.loss.lower >= 2 * (effect or 0):
        return []
    return [
        "The loss is so small that the rounding of your states can explain it. For the states "
        "before rounding, this measurement may be optimal."
    ]


def guess_name(problem: Ensemble, guess: int) -> str:
    labels = problem.guess_labels
    is_named = labels and labels != tuple(map(str, range(len(labels))))
    return printable(labels[guess]) if is_named else f"guess {guess + 1}"


def goal_phrases(strategy: Strategy, cost: Cost, prior: Prior) -> list[Cell | str]:
    """The error cost goes without saying, since the answer names it."""
    priors = "equal priors" if prior.uniform else prior_phrase(prior.name, False)
    if strategy != "min-error":
        return [f"strategy {strategy}", priors]
    return [priors] if cost.builtin == "error" else [cost_phrase(cost.name, False), priors]


def states_phrase(problem: Ensemble) -> str:
    described = f"of dimension {problem.dimension}" if problem.dimension else "on their span"
    if problem.given_vectors is None and not problem.states.dimension:
        described = "known by their overlaps" if problem.copies else "given by a Gram matrix"
    copies = f"{problem.copies} copies of one of " if problem.copies else ""
    return f"{copies}{counted(problem.states.count, 'state')} {described}"


def allowing_for(optimum: Bounds, effect: Fraction | None) -> Bounds | None:
    """Bounds that hold for the user's own states, where their rounding costs no digit shown."""
    if not effect or known_digits(optimum, 3) < 3 or not optimum.width:
        return None
    if effect * 10 > nearest_decimal(optimum)[1]:
        return None
    return Bounds(optimum.lower - effect, optimum.upper + effect)


def exclusion_sentence(text: str) -> Cell:
    return Cell(text if text in (CERTAIN, NOT_CERTAIN) else f"Whether it is 0 is {text}")


def optimum_in_words(
    claim: Claim,
    problem: Ensemble | BlockProblem,
    effect: Fraction | None,
    sdp: SdpReport | None = None,
    zero_too_long: bool = False,
) -> tuple[list[Cell], list[Line]]:
    """The answer and the details, for any strategy. `effect` is that of rounding the states."""
    strategy, widened = problem.strategy, allowing_for(claim.optimum, effect)
    shown = claim.optimum if widened is None else widened
    answer = [
        optimum_sentence(shown, problem.is_error, strategy),
        *candidate_sentences(claim, problem.candidate),
    ]
    lines = optimum_lines(claim.optimum, sdp)
    if claim.success is not None:
        lines.insert(1, ("Success", success_text(claim.success)))
    if strategy != "min-error":
        lines.insert(0, ("Strategy", f"The optimum is the least {QUANTITIES[strategy]}."))
    if strategy == "exclusion":
        verdict = exclusion_text(claim.optimum, effect, zero_too_long)
        lines.append(("Exclusion", verdict))
        answer.append(exclusion_sentence(verdict))
    return answer, lines


def narrate(proof: EnsembleProof, formula: None) -> Narrative:
    problem, claim = proof.problem, proof.claim
    effect = largest_effect(problem, claim.optimum)
    sdp = proof.sdp if proof.method == "dense" else None
    answer, lines = optimum_in_words(claim, problem, effect, sdp, proof.zero_too_long)
    if proof.method == "unidentifiable":
        lines.append(("Identified", f"none: {UNIDENTIFIED}"))
        answer.append(Cell(f"None is identified: {UNIDENTIFIED}"))
    repairs = repair_notes(problem.moved, problem.given_vectors is not None, effect)
    goal = goal_phrases(problem.strategy, problem.cost, problem.prior)
    if not problem.states.is_listed:
        lines.append(("Proof", "It is about the states' Gram matrix."))
    lines += candidate_lines(proof, problem.candidate, partial(guess_name, problem))
    return Narrative(
        spaced_out([states_phrase(problem), *goal], ", "),
        tuple(answer),
        lines=tuple(lines),
        allowed_for=() if allowing_for(claim.optimum, effect) is None else tuple(repairs),
        notes=(
            *zero_prior_notes(problem.strategy, problem.prior),
            *repairs,
            *loss_notes(claim, effect),
            *sentences(proof.remarks),
        ),
    )
