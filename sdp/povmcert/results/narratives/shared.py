"""What every kind says of its optimum, and of a candidate."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction

from ...certificates.candidate import Candidate, ListedMeasurement, PrettyGood, Rule
from ...certificates.sdp_report import SdpReport
from ...formulas.syntax import Formula
from ...formulas.vocabulary import DEFINITIONS, PROPER_NAMES
from ...problems.proof import Claim, Proof
from ...render.grid import AUTHORS, Cell, joined, math
from ...render.page import Line
from ...render.typeset import formula_cell
from ...support.bounds import Bounds
from ...support.choices import Strategy
from ...support.numbers import approximate
from ...support.text import printable
from .values import ceiling_cell, gap_phrase, value_phrase

SHOWN_GUESSES = 3


FORM_VERDICTS = {
    True: "HOLDS: a measurement of the paper's form is optimal.",
    False: "FAILS: no measurement of the paper's form is optimal.",
    None: "open: the bounds do not settle whether the paper's form of measurement is optimal.",
}
QUANTITIES = {
    "min-error": "average cost",
    "exclusion": "probability of naming the true state",
    "unambiguous": "probability of an inconclusive answer",
}
PRIOR_NAMES = ("uniform", "labels")
LISTED_COST = "The proof is about the cost's values as the certificate lists them."
PAPER = Cell("Sentis et al.", AUTHORS.tex)  # A terminal may lack the accent.


def labelled(noun: str, name: str, built_in: Collection[str]) -> str:
    """A user's cost or prior. Its label must not pass for the built-in one of that name."""
    if re.sub("[ _]", "-", name.strip().lower()) in built_in:
        return f"{noun} labelled '{name}'"
    return name if name.startswith(f"{noun} ") else f"{noun} {name}"


def cost_phrase(name: str, is_built_in: bool, formula: Formula | None = None) -> Cell:
    if is_built_in:
        return Cell(f"{PROPER_NAMES.get(name, name)} cost")
    if formula is not None and formula.title == name:
        return joined("cost ", formula_cell(formula))
    return Cell(labelled("cost", name, DEFINITIONS))


def prior_phrase(name: str, is_uniform: bool) -> str:
    if is_uniform:
        return "uniform prior"
    return labelled("prior", name, PRIOR_NAMES)


def sizes_phrase(N: int, d: int) -> Cell:
    return joined(math(f"N = {N}"), ", ", math(f"d = {d}"))


def optimum_sentence(optimum: Bounds, is_error: bool, strategy: Strategy = "min-error") -> Cell:
    what = "error probability" if is_error else QUANTITIES[strategy]
    if is_error and 0 < 1 - optimum.upper < Fraction(1, 1000):  # The error would round to 1.
        return joined("The best success probability is ", value_phrase(1 - optimum), ".")
    return joined(f"The least {what} is ", value_phrase(optimum), ".")


def paper_sentence(claim: Claim, holds: str = "", fails: str = "") -> Cell:
    """How the best measurement of the paper's form compares. Each verdict may get a last clause."""
    assert claim.excess is not None
    if claim.povm_optimal:
        return joined("The measurement of ", PAPER, f" attains it{holds}.")
    if claim.povm_optimal is False:
        return joined(
            "The measurement of ", PAPER, " costs ", gap_phrase(claim.excess), f" more{fails}."
        )
    most = ceiling_cell(claim.excess.upper)
    return joined("The measurement of ", PAPER, " is within ", most, " of it; no more is proved.")


def candidate_name(given: Rule | PrettyGood | ListedMeasurement | None) -> str:
    if isinstance(given, Rule):
        return f"your {given.name}"
    if isinstance(given, ListedMeasurement):
        return f"your measurement ({printable(given.name)})"
    return "the pretty-good (square-root) measurement"


def candidate_sentences(
    claim: Claim, given: Rule | PrettyGood | ListedMeasurement | None
) -> list[Cell]:
    if claim.candidate is None:
        return []
    name, loss = candidate_name(given), claim.candidate.loss
    name = name[0].upper() + name[1:]
    if claim.candidate.optimal:
        return [Cell(f"{name} is OPTIMAL.")]
    if claim.candidate.optimal is False:
        return [joined(f"{name} is NOT OPTIMAL: it costs ", gap_phrase(loss), " more.")]
    return [joined(f"{name} is within ", ceiling_cell(loss.upper), " of it; no more is proved.")]


def sdp_text(sdp: SdpReport) -> str:
    return (
        f"{sdp.method} by {sdp.solver}, {sdp.status}: primal {sdp.value:.10g}, dual "
        f"{sdp.dual_value:.10g}; the conditions of optimality hold to {sdp.residuals.worst:.0e}"
    )


def gap_text(optimum: Bounds) -> str:
    if optimum.width:
        width = approximate(optimum.width, 1, "ROUND_CEILING")
        return f"at most {width}, between the measurement and the dual"
    return "0: the measurement and the dual have the same value"


def optimum_lines(optimum: Bounds, sdp: SdpReport | None) -> list[Line]:
    lines: list[Line] = [("Optimum", str(optimum)), ("Gap", gap_text(optimum))]
    return [*lines, ("SDP", sdp_text(sdp))] if sdp else lines


def verdict_text(candidate: Candidate) -> str:
    loss = candidate.loss
    if candidate.optimal:
        return "OPTIMAL: no measurement costs less."
    if candidate.optimal is None:
        most = approximate(loss.upper, 2, "ROUND_CEILING")
        return f"within {most} of optimal. Whether it is exactly optimal is not proved."
    if loss.exact is not None:
        return f"NOT OPTIMAL: it loses {loss}."
    least = approximate(loss.lower, 6, "ROUND_FLOOR")
    most = approximate(loss.upper, 6, "ROUND_CEILING")
    return f"NOT OPTIMAL: it loses at least {least}, and at most {most}."


def holevo_text(lowest: list[Fraction], name_of_guess: Callable[[int], str]) -> str:
    # Rounded, so that guesses which differ by noise alone keep their order.
    rounded = [Fraction(approximate(value, 3)) for value in lowest]
    noise = min(lowest) / 10**6
    broken = sorted((x for x, value in enumerate(lowest) if value < noise), key=rounded.__getitem__)
    worst = ", ".join(
        f"{name_of_guess(x)} ({approximate(lowest[x], 3)})" for x in broken[:SHOWN_GUESSES]
    )
    return (
        "The condition W_x >= Gamma, where Gamma is the Hermitian part of the sum of W_x E_x, "
        f"fails for {len(broken)} of the {len(lowest)} guesses. The worst, with the least "
        f"eigenvalue of W_x - Gamma in floating point: {worst}."
    )


def candidate_lines(
    proof: Proof,
    given: Rule | PrettyGood | ListedMeasurement | None,
    name_of_guess: Callable[[int], str],
) -> list[Line]:
    """Guesses are counted from 0."""
    candidate = proof.claim.candidate
    if candidate is None:
        return []
    lines: list[Line] = [
        ("Candidate", candidate_name(given)),
        ("Its cost", str(candidate.cost)),
        ("Verdict", verdict_text(candidate)),
    ]
    if candidate.optimal is False and proof.holevo and min(proof.holevo) < 0:
        lines.append(("Holevo", holevo_text(proof.holevo, name_of_guess)))
    return lines
