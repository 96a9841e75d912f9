"""A prior: one probability for each hypothesis, unless a kind refines it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, ClassVar

from ..certificates.sections import sealed
from ..options.types import PriorSpec
from ..readers.account import Account
from ..support.errors import InputError
from ..support.numbers import (
    MAX_BITS,
    approximate,
    common_denominator,
    fraction_text,
    to_fraction,
)
from ..support.text import quoted

ROUNDING = Fraction(1, 1000)


@dataclass(frozen=True)
class Prior:
    """Probabilities that sum to 1."""

    name: str
    weights: tuple[Fraction, ...]
    uniform: bool = False
    notes: tuple[str, ...] = ()
    account: Account = field(default_factory=Account)

    covariant: ClassVar[bool] = False
    key: ClassVar[str] = "by_hypothesis"

    def of_each(self) -> list[Fraction]:
        return list(self.weights)

    def section(self) -> str | dict[str, Any]:
        """As a certificate gives it."""
        if self.uniform:
            return "uniform"
        return sealed(self.name, self.key, [fraction_text(weight) for weight in self.weights])


def normalised(name: str, weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    if min(weights) < 0:
        position = weights.index(min(weights)) + 1
        raise InputError(f"the prior {quoted(name)} has a negative entry, number {position}")
    if max(weights) == 0:
        raise InputError(f"the prior {quoted(name)} is zero everywhere")
    total = sum(weights) if common_denominator(weights) else None
    if total is None or common_denominator(weight / total for weight in weights) is None:
        raise InputError(f"the prior {quoted(name)} needs over {MAX_BITS} bits; give fewer digits")
    return tuple(weight / total for weight in weights)


def prior_by_hypothesis(
    name: str, weights: Sequence[Fraction], normalise: bool = False, place: str = ""
) -> Prior:
    """Whole numbers are weights. Any others must be probabilities, give or take their rounding."""
    prior, total = Prior(name, normalised(name, weights)), sum(weights, Fraction(0))
    if total == 1:
        return prior
    if abs(total - 1) <= ROUNDING:
        miss = approximate(abs(total - 1), 1, "ROUND_CEILING")
        note = (
            f"The priors were divided by their sum, which missed 1 by {miss}. That moves the "
            "optimum by at most as much, times the largest cost."
        )
    elif normalise or all(weight.denominator == 1 for weight in weights):
        note = f"The priors were divided by their sum, {approximate(total, 12)}."
    else:
        raise InputError(
            f"the priors in {place or quoted(name)} sum to {approximate(total, 12)}, not to 1; "
            "correct them, or let --normalise rescale them"
        )
    return replace(prior, notes=(note,))


def prior_name(spec: PriorSpec | None) -> str:
    """Of a prior that is given by a name or by weights, for every N."""
    if spec is None:
        return "uniform"
    if not isinstance(spec, str):
        return ",".join(str(to_fraction(weight, "a prior weight")) for weight in spec)
    name = spec.strip()
    return name.lower() if name.isalpha() else name
