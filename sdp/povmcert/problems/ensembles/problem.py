"""The problem of telling users' own states apart.

A state rho_y comes with the prior eta_y. The strategy says what is minimised: the average of a cost
(`min-error`), the probability of naming the true state (`exclusion`), or that of an inconclusive
answer, where no wrong answer is allowed (`unambiguous`).
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...certificates.candidate import ListedMeasurement, PrettyGood
from ...support.arrays import Array, adjoint
from ...support.choices import Strategy
from ...support.numbers import common_denominator
from ..costs import Cost, error_cost, from_indicator
from ..priors import MAX_PRIOR_BITS, Prior
from .states import ExactStates

# What the checker of version 1 takes. A side counts complex dimensions twice.
VERSION_1_SIDE = 128
VERSION_1_COUNT = 512
MAX_ENTRIES = 2**21  # states or guesses, times the side squared


@dataclass(frozen=True, eq=False)
class Ensemble:
    states: ExactStates
    strategy: Strategy
    cost: Cost
    prior: Prior
    dimension: int | None  # of the user's space, if that is known
    given_vectors: Array | None  # as columns in that space; None if only a Gram matrix was given
    moved: float = 0.0  # from the given states in trace norm, or from a given Gram matrix by entry
    candidate: ListedMeasurement | PrettyGood | None = None
    labels: tuple[str, ...] = ()  # the user's names for the states
    guess_labels: tuple[str, ...] = ()
    max_entries: int = MAX_ENTRIES
    copies: int | None = None  # where the states are so many copies of the user's, of `dimension`

    @property
    def is_complex(self) -> bool:
        states = self.states
        return (states.gram if states.vectors is None else states.vectors).imag is not None

    @property
    def in_own_basis(self) -> bool:
        """Whether the certificate lists the states in the basis in which they were given."""
        return self.states.is_listed and not self.states.is_on_span

    @property
    def most_outcomes(self) -> int:
        return int(max(self.cost.lower.shape))

    @property
    def is_error(self) -> bool:
        return self.strategy == "min-error" and self.cost.builtin == "error"

    @property
    def fits_version_1(self) -> bool:
        vectors = self.states.vectors
        if vectors is None or not self.states.is_listed:
            return False
        return fits_version_1(len(vectors) * len(vectors.parts), self.most_outcomes)

    @cached_property
    def weights(self) -> list[Fraction]:
        """Each prior over its state's trace."""
        return [prior / t for prior, t in zip(self.prior.weights, self.states.traces, strict=True)]

    @cached_property
    def prior_values(self) -> Array:
        return np.array(self.prior.weights, dtype=float)

    @cached_property
    def _whole_prior(self) -> tuple[Array, int]:
        unit = common_denominator(self.prior.weights, MAX_PRIOR_BITS)
        assert unit is not None
        numerators = np.array([int(weight * unit) for weight in self.prior.weights], dtype=object)
        return numerators, unit * self.cost.denominator

    @cached_property
    def least_cost(self) -> Fraction:
        """Of someone who knows the state."""
        prior, unit = self._whole_prior
        return Fraction(self.cost.lower.min(axis=0) @ prior, unit)

    @cached_property
    def blind_cost(self) -> Fraction:
        """Of someone who does not measure."""
        prior, unit = self._whole_prior
        if self.strategy == "unambiguous":
            return Fraction(1)
        return Fraction((self.cost.lower @ prior).min(), unit) + self.cost.width

    def own_vectors(self) -> Array:
        """The states' vectors as columns. A Gram matrix stands for those of its square root."""
        if self.given_vectors is not None:
            return self.given_vectors
        _, values, rows = np.linalg.svd(self.states.coordinates, full_matrices=False)
        return adjoint(rows) * values @ rows


def fits_version_1(side: int, count: int) -> bool:
    return side <= VERSION_1_SIDE and count <= VERSION_1_COUNT and count * side**2 <= MAX_ENTRIES


def strategy_cost(strategy: Strategy, count: int) -> Cost:
    """For so many states.

    The inconclusive answer is one more guess, which always costs 1. That no wrong answer is given
    is a constraint of that strategy, and no part of its cost.
    """
    if strategy == "exclusion":
        return from_indicator("exclusion", np.eye(count, dtype=bool))
    if strategy == "unambiguous":
        return from_indicator("inconclusive", ~np.eye(count + 1, count, dtype=bool))
    return error_cost(count)
