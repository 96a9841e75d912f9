"""The problem of telling users' own states apart."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...options.discriminate import Strategy
from ...readers.account import Account
from ...readers.gram import Gram
from ...readers.measurements import GivenMeasurement
from ...readers.states import States
from ...support.arrays import Array, adjoint
from ...support.numbers import common_denominator
from ..costs import Cost
from ..interface import Subject
from ..priors import Prior
from .states import ExactStates

COST_NAMES = {"exclusion": "exclusion", "unambiguous": "inconclusive"}
# What the checker of version 1 takes. A side counts complex dimensions twice.
VERSION_1_SIDE = 128
VERSION_1_COUNT = 512
MAX_ENTRIES = 2**21  # states or guesses, times the side squared


@dataclass(frozen=True, eq=False)
class Ensemble:
    given: States | Gram
    states: ExactStates
    moved: float  # from the given states in trace norm, or from a given Gram matrix by entry
    strategy: Strategy
    cost: Cost
    prior: Prior
    account: Account
    candidate: GivenMeasurement | str | None = None

    @property
    def dimension(self) -> int:
        """Of the user's space. A Gram matrix stands for the columns of its square root."""
        return self.given.dimension if isinstance(self.given, States) else self.states.count

    @property
    def subject(self) -> Subject:
        return Subject(
            None, self.dimension, self.cost.name, self.prior.name, strategy=self.strategy
        )

    @property
    def is_complex(self) -> bool:
        states = self.states
        return (states.gram if states.vectors is None else states.vectors).imag is not None

    @property
    def in_own_basis(self) -> bool:
        vectors = self.states.vectors
        return self.states.is_listed and vectors is not None and len(vectors) == self.dimension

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
        unit = common_denominator(self.prior.weights)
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
        """The states' vectors as columns, in the user's space."""
        if isinstance(self.given, States):
            pairs = zip(self.given.factors, self.states.ranks, strict=True)
            return np.vstack([factor[:rank] for factor, rank in pairs]).T
        _, values, rows = np.linalg.svd(self.states.coordinates, full_matrices=False)
        return adjoint(rows) * values @ rows


def fits_version_1(side: int, count: int) -> bool:
    return side <= VERSION_1_SIDE and count <= VERSION_1_COUNT and count * side**2 <= MAX_ENTRIES
