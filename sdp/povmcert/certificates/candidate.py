"""A candidate: a researcher's own measurement, which is set against the optimum.

Its loss is its average cost less the optimum. It is optimal only if that is proved to be exactly 0.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

import numpy as np

from ..remarks import Remark
from ..support.arrays import Array, BigIntegers
from ..support.bounds import Bounds, round_outwards
from .document import Section
from .sections import vectors_in

PRETTY_GOOD = "pretty-good"
MAX_SIDE = 1024
MAX_ENTRIES = 2**21
# In units of the largest cost: above our floating-point error, and within the checker's tolerance.
PADDING = Fraction(3, 10**13)


@dataclass(frozen=True)
class Rule:
    """Find the Young diagram (N - k, k), and guess a smaller cluster of sizes[k] systems."""

    name: str
    sizes: tuple[int, ...]


@dataclass(frozen=True)
class PrettyGood:
    """E_y = rho^(-1/2) eta_y rho_y rho^(-1/2), where rho is the average state."""

    name: str = PRETTY_GOOD


@dataclass(frozen=True, eq=False)
class ListedMeasurement:
    """Positive elements, as the user gave them. They need to sum to 1 only on the states."""

    name: str
    factors: list[Array]  # for each guess [vector, entry], with E = F^T conj(F)
    negative: list[Array]  # likewise, the negative parts that were cut off as rounding
    moved: float = 0.0  # the largest change that this made to an element, in operator norm
    tolerance: float = 0.0  # the most by which rounding may leave their sum short of 1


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


def judged(name: str, cost: Bounds, loss: Bounds) -> Candidate:
    """The verdict that these bounds on the loss bear out."""
    if loss.upper == 0:
        return Candidate(name, cost, loss, True)
    return Candidate(name, cost, loss, False if loss.lower > 0 else None)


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
class CandidateWitness:
    """Bounds on a candidate's cost, and the two sections from which the checker gets them."""

    name: str
    cost: Bounds
    question: Section | str  # problem.candidate
    witness: object  # proof.candidate
    # For each guess, the least eigenvalue of W_x - Gamma; None where that would take too long.
    holevo: list[Fraction] | None = None
    remarks: tuple[Remark, ...] = ()

    def against(self, optimum: Bounds) -> Candidate:
        least = max(Fraction(0), self.cost.lower - optimum.upper)
        loss = round_outwards(least, self.cost.upper - optimum.lower, self.cost.width / 10)
        return judged(self.name, self.cost, loss)


def candidate_in(section: Section | str | None) -> Rule | PrettyGood | ListedMeasurement | None:
    """From problem.candidate."""
    if section is None:
        return None
    if isinstance(section, str):
        return PrettyGood()
    if "rule" in section:
        return Rule(section["name"], tuple(section["rule"]))
    listed = section.get("real") or section["complex"]
    side = max(len(vector) for element in listed for vector in element)
    factors = [vectors_in(element, side) for element in listed]
    if "complex" in section:
        factors = [rows[:, : side // 2] + 1j * rows[:, side // 2 :] for rows in factors]
    return ListedMeasurement(section["name"], factors, [rows[:0] for rows in factors])
