"""A prior: one exact probability for each hypothesis. A kind with symmetry holds fewer."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from ..certificates.document import Section
from ..certificates.sections import sealed
from ..support.errors import InputError
from ..support.numbers import common_denominator, fraction_text
from ..support.text import quoted

MAX_PRIOR_BITS = 4000  # of the common denominator; the checker takes 4096


@dataclass(frozen=True)
class Prior:
    """Probabilities that sum to 1."""

    name: str
    weights: tuple[Fraction, ...]
    uniform: bool = False

    covariant: ClassVar[bool] = False
    key: ClassVar[str] = "by_hypothesis"

    def of_each(self) -> list[Fraction]:
        return list(self.weights)

    def section(self) -> Section | str:
        """As a certificate gives it."""
        if self.uniform:
            return "uniform"
        return sealed(self.name, self.key, [fraction_text(weight) for weight in self.weights])


def normalised(name: str, weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    """The weights over their sum, if they can be a prior."""
    if min(weights) < 0:
        position = weights.index(min(weights)) + 1
        raise InputError(f"the prior {quoted(name)} has a negative entry, number {position}")
    if max(weights) == 0:
        raise InputError(f"the prior {quoted(name)} is zero everywhere")
    total = sum(weights) if common_denominator(weights, MAX_PRIOR_BITS) else None
    shares = () if total is None else tuple(weight / total for weight in weights)
    if not shares or common_denominator(shares, MAX_PRIOR_BITS) is None:
        raise InputError(
            f"the prior {quoted(name)} needs over {MAX_PRIOR_BITS} bits; give fewer digits"
        )
    return shares


def uniform_prior(count: int) -> Prior:
    return Prior("uniform", (Fraction(1, count),) * count, uniform=True)


def prior_in(section: Section) -> Prior:
    """The inverse of `Prior.section`, for a prior that is listed."""
    return Prior(section["name"], tuple(map(Fraction, section[Prior.key])))
