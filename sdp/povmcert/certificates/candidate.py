"""A researcher's own measurement set against the optimum: the claim, and its wording."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np

from ..render.narrative import Line
from ..support.arrays import Array, BigIntegers
from ..support.bounds import Bounds, round_outwards
from ..support.errors import InputError
from ..support.numbers import approximate
from ..support.text import printable, quoted

PRETTY_GOOD = "pretty-good"
PRETTY_GOOD_WORDS = "the pretty-good (square-root) measurement"
UNIT = 10**18  # a certificate's vectors are integers over this
MAX_SIDE = 1024
MAX_ENTRIES = 2**21
# In units of the largest cost: above our floating-point error, and within the checker's tolerance.
PADDING = Fraction(3, 10**13)
SHOWN_GUESSES = 3


@dataclass(frozen=True, repr=False)
class Candidate:
    """The verdict on a rule or a measurement of your own.

    Attributes
    ----------
    name : str
        The rule, "pretty-good", or the name of the measurement's file.
    cost : Bounds
        Its average cost.
    loss : Bounds
        Its cost less the optimum.
    optimal : bool or None
        True if the loss is proved to be exactly 0, False if it is proved positive, and else None.

    Examples
    --------
    >>> candidate = povmcert.certify(N=8, cost="hamming", rule="k", method="exact").candidate
    >>> candidate.cost.exact, candidate.loss.exact, candidate.optimal
    (Fraction(60001, 25600), Fraction(28687, 179200), False)
    """

    name: str
    cost: Bounds
    loss: Bounds
    optimal: bool | None

    def __repr__(self) -> str:
        numbers = f"cost {self.cost:.10g}, loss {self.loss:.3g}"
        return f"<Candidate {self.name!r}: {numbers}, optimal {self.optimal}>"

    def to_dict(self) -> dict[str, Any]:
        cost, loss = self.cost.to_dict(), self.loss.to_dict()
        return {"name": self.name, "cost": cost, "loss": loss, "optimal": self.optimal}


def is_pretty_good(measurement: object) -> bool:
    """Refuses a bare word that is neither that nor a file."""
    if not isinstance(measurement, str):
        return False
    if measurement.lower().replace("_", "-").replace(" ", "-") == PRETTY_GOOD:
        return True
    if "." not in measurement and not os.path.exists(measurement):
        raise InputError(
            f"a measurement is {PRETTY_GOOD} (the square-root measurement) or a file, and there "
            f"is no file {quoted(measurement)}"
        )
    return False


def judged(name: str, cost: Bounds, loss: Bounds) -> Candidate:
    if loss.upper == 0:
        return Candidate(name, cost, loss, True)
    return Candidate(name, cost, loss, False if loss.lower > 0 else None)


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


def candidate_entries(candidate: Candidate, description: str) -> list[Line]:
    return [
        ("Candidate", description),
        ("Its cost", str(candidate.cost)),
        ("Verdict", verdict_text(candidate)),
    ]


@dataclass(frozen=True, eq=False)
class Scoring:
    """The costs f[guess, truth] and the prior, in floating point."""

    relative: Array  # in units of `unit`, so that no cost overflows
    least: Fraction
    most: Fraction
    width: Fraction  # of the widest enclosure, whose lower ends these are
    prior: Array

    @classmethod
    def of(
        cls, numerators: BigIntegers, denominator: int, width: Fraction, prior: Sequence[Fraction]
    ) -> Self:
        least, most = int(numerators.min()), int(numerators.max())
        relative = (numerators / (max(-least, most) or 1)).astype(float)
        ends = Fraction(least, denominator), Fraction(most, denominator)
        return cls(relative, *ends, width, np.array(prior, dtype=float))

    @property
    def unit(self) -> Fraction:
        return max(-self.least, self.most)

    def bounds(self, relative_cost: float, margin: Fraction) -> Bounds:
        """Bounds that the checker will confirm. Its enclosures may lie one width from ours."""
        value, padding = Fraction(relative_cost) * self.unit, PADDING * self.unit
        reach = margin + padding
        rounded = round_outwards(
            value - reach - self.width, value + reach + 2 * self.width, padding
        )
        return Bounds(
            max(rounded.lower, self.least - self.width),
            min(rounded.upper, self.most + 2 * self.width),
        )


@dataclass(frozen=True, eq=False)
class Trial:
    """A measurement with bounds on its cost, and what the certificate needs to prove them."""

    name: str
    cost: Bounds
    section: Any  # problem.candidate
    witness: Any  # proof.candidate
    # For each guess, the least eigenvalue of W_x - Gamma; None where that would take too long.
    holevo: list[Fraction] | None = None
    notes: tuple[str, ...] = ()

    def against(self, optimum: Bounds) -> Candidate:
        least = max(Fraction(0), self.cost.lower - optimum.upper)
        loss = round_outwards(least, self.cost.upper - optimum.lower, self.cost.width / 10)
        return judged(self.name, self.cost, loss)

    def entries(self, candidate: Candidate, name_of_guess: Callable[[int], str]) -> list[Line]:
        """For a result's text. Guesses are counted from 0."""
        description = f"your measurement ({printable(self.name)})"
        if self.section == PRETTY_GOOD:
            description = PRETTY_GOOD_WORDS
        entries = candidate_entries(candidate, description)
        if candidate.optimal is False and self.holevo and min(self.holevo) < 0:
            entries.append(("Holevo", holevo_text(self.holevo, name_of_guess)))
        return entries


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


def integer_rows(rows: Array) -> list[list[str]]:
    return [[str(round(entry)) for entry in row] for row in (rows * float(UNIT)).tolist()]


def decimal_above(value: float) -> Fraction:
    return Fraction(approximate(Fraction(value), 2, "ROUND_CEILING"))
