"""A problem whose states are all direct sums of the same blocks.

If each state is the sum over k of M_k copies of sigma_k, a measurement loses nothing by finding k
first. What is left is an ensemble for each k, with the priors that k implies. So the optimum is the
mean of the blocks' optima, and so is the cost of the pretty-good measurement.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import floor, isqrt, lcm
from typing import NamedTuple

import numpy as np

from ...certificates.candidate import PrettyGood
from ...certificates.document import Section
from ...support.arrays import Array, BigIntegers, integer_array
from ...support.bounds import Bounds
from ...support.choices import Strategy
from ...support.errors import InputError
from ..costs import Cost
from ..ensembles.exact_matrix import ExactMatrix
from ..ensembles.general_sdp import MAX_SIDE
from ..ensembles.problem import Ensemble
from ..ensembles.states import ExactStates
from ..priors import Prior

MAX_BLOCK_ENTRIES = 2**23  # states or guesses, times the side squared
FINE_BITS = 120  # binary places of derived vectors
PRIOR_UNIT = 2**300
PRIOR_DISTANCE = Fraction(1, 2**140)  # what the checker allows for rounding the priors to that


class Part(NamedTuple):
    """The states of one block."""

    states: ExactStates
    shares: dict[int, Fraction]  # for each state that reaches it, the probability that it does
    distance: Fraction = Fraction(0)  # from the true states, as for a `Factor`


class Placement(NamedTuple):
    """Where a block lies in the full space."""

    vectors: Array | None  # of its states, as columns; None if those of the part serve
    copies: Array  # [copy, full space, block]: an isometry for each


class Source(ABC):
    """The states as the user gave them, from which the checker too derives the blocks."""

    @property
    @abstractmethod
    def dimension(self) -> int | None:
        """Of the full space, if that is known."""

    @property
    def has_vectors(self) -> bool:
        """False where the user gave only a Gram matrix."""
        return self.dimension is not None

    @abstractmethod
    def parts(self) -> Iterator[Part]:
        """In the checker's order, and with its very numbers."""

    @abstractmethod
    def placements(self) -> Iterator[Placement]:
        """In the same order. Only for a full space that fits."""

    @abstractmethod
    def section(self) -> Section:
        """Its keys of the certificate's `problem`."""

    def derivation(self) -> Section | None:
        """What the checker needs besides, as `proof.copies`."""
        return None


@dataclass(frozen=True, eq=False)
class Block:
    ensemble: Ensemble
    guesses: list[int]  # of the whole problem, for each of the ensemble's
    present: list[int]  # likewise, its states
    masses: list[Fraction]  # the probability that each of those is sent, and reaches the block
    distance: Fraction

    @cached_property
    def weight(self) -> Fraction:
        return sum(self.masses, Fraction(0))

    @property
    def slack(self) -> Fraction:
        """What the checker allows for the distance, with room for its own rounding of that."""
        cost = self.ensemble.cost
        return 12 * (cost.largest + cost.width) * self.distance

    def costs_of(self, rows: BigIntegers) -> list[Fraction]:
        """The block's share of the cost, for each row of costs by state."""
        unit = lcm(*(mass.denominator for mass in self.masses))
        totals = rows @ integer_array([int(mass * unit) for mass in self.masses])
        return [Fraction(total, unit * self.ensemble.cost.denominator) for total in totals]

    @cached_property
    def plain_bounds(self) -> Bounds:
        """Its share of the optimum lies between those of knowing the state and of not measuring."""
        cost = self.ensemble.cost
        if self.ensemble.strategy == "unambiguous":
            return Bounds(Fraction(0), self.weight)
        knowing, *blind = self.costs_of(np.vstack([cost.lower.min(axis=0), cost.lower]))
        return Bounds(knowing, min(blind) + self.weight * cost.width)


@dataclass(frozen=True, eq=False)
class BlockProblem:
    source: Source
    strategy: Strategy
    cost: Cost
    prior: Prior
    candidate: PrettyGood | None = None
    moved: float = 0.0  # one copy of the states from the given ones, as for an `Ensemble`

    @property
    def is_error(self) -> bool:
        return self.strategy == "min-error" and self.cost.builtin == "error"

    def cost_among(self, guesses: list[int], states: list[int]) -> Cost:
        """It keeps the width of the whole, as the checker's does."""
        cost, chosen = self.cost, np.ix_(guesses, states)
        lower = cost.lower[chosen]
        upper = lower + int(cost.width * cost.denominator) if cost.width else lower
        return Cost(cost.name, lower, upper, cost.denominator, cost.builtin)

    @cached_property
    def blocks(self) -> list[Block]:
        parts = list(self.source.parts())
        return [self.block_of(part, len(parts) == 1) for part in parts]

    def block_of(self, part: Part, is_alone: bool) -> Block:
        present = list(part.shares)
        masses = [self.prior.weights[y] * share for y, share in part.shares.items()]
        weight = sum(masses)
        exact = [mass / weight if weight else Fraction(1, len(masses)) for mass in masses]
        is_unambiguous = self.strategy == "unambiguous"  # It turns on which priors are exactly 0.
        prior = exact if is_alone or is_unambiguous else rounded_prior(exact)
        # Under the error cost, no guess is worse than one of a state that is not there.
        guesses = present if self.is_error else list(range(len(self.cost.lower)))
        if is_unambiguous:
            guesses = [*present, guesses[-1]]
        ensemble = Ensemble(
            replace(part.states, surely_exist=True),
            self.strategy,
            self.cost_among(guesses, present),
            Prior(self.prior.name, tuple(prior)),
            None,
            None,
            max_entries=MAX_BLOCK_ENTRIES,
        )
        distance = part.distance + PRIOR_DISTANCE * (prior != exact)
        return Block(ensemble, guesses, present, masses, distance)


def rounded_prior(exact: list[Fraction]) -> list[Fraction]:
    """The exact priors of a block can have many thousands of digits."""
    _, *rest = (Fraction(floor(eta * PRIOR_UNIT), PRIOR_UNIT) for eta in exact)
    return [1 - sum(rest, Fraction(0)), *rest]


def listed_part(
    vectors: dict[int, ExactMatrix], shares: dict[int, Fraction], distance: Fraction = Fraction(0)
) -> Part:
    """From the columns of each state."""
    ranks = tuple(columns.columns for columns in vectors.values())
    states = ExactStates("", ranks, ExactMatrix.stacked(list(vectors.values()), axis=1), True)
    return Part(states, shares, distance)


def largest_block(is_complex: bool, outcomes: int) -> int:
    """For the general SDP, with so many states or guesses."""
    return min(MAX_SIDE, isqrt(MAX_BLOCK_ENTRIES // outcomes)) // (1 + is_complex)


def require_block_fits(side: int, is_complex: bool, outcomes: int, what: str) -> None:
    if side > (most := largest_block(is_complex, outcomes)):
        raise InputError(
            f"{what} would need a block of more than {most} {'complex ' * is_complex}dimensions, "
            f"the limit for {outcomes} states or guesses"
        )
