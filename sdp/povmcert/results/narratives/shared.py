"""What every kind says of its optimum, and of a candidate."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction

from ...certificates.candidate import Candidate, ListedMeasurement, PrettyGood, Rule
from ...certificates.sdp_report import SdpReport
from ...formulas.vocabulary import DEFINITIONS
from ...problems.proof import Proof
from ...render.narrative import Line
from ...support.bounds import Bounds
from ...support.numbers import approximate
from ...support.text import printable

SHOWN_GUESSES = 3


FORM_VERDICTS = {
    True: "HOLDS: a measurement of the paper's form is optimal.",
    False: "FAILS: no measurement of the paper's form is optimal.",
    None: "open: the bounds do not settle whether the paper's form of measurement is optimal.",
}
PRIOR_NAMES = ("uniform", "labels")
LISTED_COST = "It is about the cost's values as listed there."


def name_text(name: str, is_built_in: bool, built_in: Collection[str] = DEFINITIONS) -> str:
    """Of a cost or a prior. A label must not pass for the built-in one of that name."""
    is_misleading = not is_built_in and re.sub("[ _]", "-", name.strip().lower()) in built_in
    return f"the one labelled '{name}'" if is_misleading else name


def sdp_text(sdp: SdpReport) -> str:
    return (
        f"{sdp.method} by {sdp.solver}, {sdp.status}: primal {sdp.value:.10g}, dual "
        f"{sdp.dual_value:.10g}, Holevo residuals up to {sdp.residuals.worst:.0e}"
    )


def gap_text(optimum: Bounds) -> str:
    if optimum.width:
        width = approximate(optimum.width, 1, "ROUND_CEILING")
        return f"at most {width}, between the measurement and the dual"
    return "0: the measurement and the dual have the same value"


def optimum_lines(optimum: Bounds, sdp: SdpReport | None) -> list[Line]:
    lines = [("Optimum", str(optimum)), ("Gap", gap_text(optimum))]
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
    description = "the pretty-good (square-root) measurement"
    if isinstance(given, Rule):
        description = f"your {given.name}"
    elif isinstance(given, ListedMeasurement):
        description = f"your measurement ({printable(given.name)})"
    lines = [
        ("Candidate", description),
        ("Its cost", str(candidate.cost)),
        ("Verdict", verdict_text(candidate)),
    ]
    if candidate.optimal is False and proof.holevo and min(proof.holevo) < 0:
        lines.append(("Holevo", holevo_text(proof.holevo, name_of_guess)))
    return lines
