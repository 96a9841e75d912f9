"""A result about users' own states, in words."""

import math
from fractions import Fraction

import numpy as np

from ...readers.account import counted
from ...readers.states import States
from ...render.narrative import Line, Narrative
from ...support.bounds import Bounds
from ...support.numbers import approximate
from ...support.text import printable
from ..interface import Claim, Subject
from ..wording import optimum_lines
from .model import Ensemble
from .solved import Solved

MEANINGS = {
    "exclusion": "The optimum is the least probability of naming the true state.",
    "unambiguous": "The optimum is the least probability of an inconclusive answer.",
}


def at_most(value: float | Fraction, digits: int = 1) -> str:
    return approximate(Fraction(value), digits, "ROUND_CEILING")


def heading(count: int, from_gram: bool, subject: Subject) -> str:
    described = "given by a Gram matrix" if from_gram else f"of dimension {subject.d}"
    is_cost = subject.strategy == "min-error"
    goal = f"cost: {subject.cost}" if is_cost else f"strategy: {subject.strategy}"
    return f"{counted(count, 'state')} {described}, {goal}, prior: {subject.prior}"


def exclusion_text(problem: Ensemble, optimum: Bounds, too_long: bool) -> str:
    if optimum.upper == 0:
        return "CERTAIN: the optimum is exactly 0; a measurement rules out a state without fail."
    if optimum.lower > (largest_effect(problem, optimum) or 0):
        return "NOT CERTAIN: every measurement sometimes names the true state."
    if optimum.lower > 0:
        return (
            "open: the optimum is positive, but by no more than the rounding of your states could "
            "cause. Give more digits: rounding also lifts the zero eigenvalues of a density matrix."
        )
    other_cause = ", or where the exact proof would not fit a certificate" if too_long else ""
    return (
        f"open: the optimum is at most {at_most(optimum.upper)}, but not proved to be exactly 0. "
        "That happens on or next to the boundary between the states that can be excluded "
        f"without fail and those that cannot{other_cause}."
    )


def success_text(success: Bounds) -> str:
    """Twelve digits of a success near 1 would hide the error."""
    if success.exact is None and success.lower > 1 - Fraction(1, 10**9):
        error = 1 - success
        if error.width * 1000 < error.lower:
            return f"1 - {approximate(error.upper, 4)}"
        return f"at least 1 - {at_most(error.upper)}"
    return str(success)


def narrative(problem: Ensemble, claim: Claim, found: Solved, verdict: list[Line]) -> Narrative:
    lines = optimum_lines(claim.optimum, found.sdp if found.method == "dense" else None)
    if claim.success is not None:
        lines.insert(1, ("Success", success_text(claim.success)))
    if problem.strategy in MEANINGS:
        lines.insert(0, ("Strategy", MEANINGS[problem.strategy]))
    if problem.strategy == "exclusion":
        lines.append(("Exclusion", exclusion_text(problem, claim.optimum, found.too_long)))
    if found.method == "unidentifiable":
        lines.append(("Identified", "none: each state lies within the span of the others."))
    about = "" if problem.states.is_listed else "It is about the states' Gram matrix."
    title = heading(problem.states.count, not isinstance(problem.given, States), problem.subject)
    return Narrative(title, lines=(*lines, *verdict), caveat=about)


def guess_name(problem: Ensemble, guess: int) -> str:
    labels = problem.given.labels
    has_label = labels and problem.cost.builtin == "error"
    return printable(labels[guess]) if has_label else f"guess {guess + 1}"


def gram_distance(problem: Ensemble) -> float:
    """Between kets with these Gram matrices, in the mean square by the prior; by Powers-Stormer."""
    side = problem.states.count
    least = max(0.0, float(np.linalg.eigvalsh(problem.states.overlaps)[0]))
    roots = math.sqrt(side**1.5 * problem.moved)
    if least > 1e-12:
        roots = min(roots, side * problem.moved / math.sqrt(least))
    return roots * math.sqrt(problem.prior_values.max())


def largest_effect(problem: Ensemble, optimum: Bounds) -> Fraction | None:
    """Of the repair of the input on the optimum. None where no useful bound holds."""
    states = problem.states
    distance = problem.moved if isinstance(problem.given, States) else 2 * gram_distance(problem)
    if problem.strategy == "unambiguous":
        values = np.linalg.svdvals(states.coordinates)
        if not states.pure or len(values) < states.count or not values[-1] > 0:
            return None
        spread = 1 if isinstance(problem.given, States) else 1 / problem.prior_values.max()
        effect = 3 * distance * math.sqrt(max(states.count, spread)) / values[-1]
        return Fraction(effect) if effect < 1 else None
    if states.pure and (problem.is_error or problem.strategy == "exclusion"):
        # The root of such a probability moves by no more than the kets do.
        distance = min(distance, distance * (2 * math.sqrt(optimum.upper) + distance))
    return Fraction(distance) * problem.cost.largest


def repair_notes(problem: Ensemble, optimum: Bounds) -> list[str]:
    if not problem.moved:
        return []
    if isinstance(problem.given, States):
        about = f"rational states within {at_most(problem.moved)} of yours, in trace norm"
    else:
        about = f"a Gram matrix whose entries are within {at_most(problem.moved)} of yours"
    effect = largest_effect(problem, optimum)
    consequence = "A change of rank, however slight, can move this optimum far."
    if effect is not None:
        consequence = f"That moves the optimum by at most {at_most(effect)}."
    return [f"The proof is about {about}. {consequence}"]


def loss_notes(problem: Ensemble, claim: Claim) -> list[str]:
    if claim.candidate is None or claim.candidate.optimal is not False:
        return []
    if claim.candidate.loss.lower >= 2 * (largest_effect(problem, claim.optimum) or 0):
        return []
    return [
        "The loss is so small that the rounding of your states can explain it. For the states "
        "before rounding, this measurement may be optimal."
    ]
