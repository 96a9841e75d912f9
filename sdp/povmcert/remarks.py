"""What reading and proving have to say beside their results, as typed values.

A remark holds facts and no words. `results/remarks.py` has the sentence for each.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from .formulas.syntax import Formula


class Remark:
    pass


@dataclass(frozen=True)
class Account:
    """What reading has to say. It goes beside the problem, to be presented with the result.

    An entry that is a string is a reader's description of the user's file.
    """

    read: tuple[Remark | str, ...] = ()
    warnings: tuple[Remark | str, ...] = ()  # each names another possible reading
    notes: tuple[Remark | str, ...] = ()
    formula: Formula | None = None  # the cost as it was written; a problem holds only its values

    def __add__(self, other: "Account") -> "Account":
        return Account(
            tuple(dict.fromkeys(self.read + other.read)),
            tuple(dict.fromkeys(self.warnings + other.warnings)),
            tuple(dict.fromkeys(self.notes + other.notes)),
            self.formula or other.formula,
        )


# Costs


@dataclass(frozen=True)
class ErrorCostAssumed(Remark):
    """No cost was given for the user's states."""

    states: int


@dataclass(frozen=True)
class RewardsError(Remark):
    """For some truth, a wrong guess costs less than the right one."""


@dataclass(frozen=True)
class CovarianceSampled(Remark):
    """A function was not called on every pair of clusterings."""

    shuffles: int


@dataclass(frozen=True)
class DistanceSampled(Remark):
    """A function was called on two pairs of clusterings for each distance and true size."""


@dataclass(frozen=True)
class FloatValues(Remark):
    """A function returned floats, for which fractions stand."""


@dataclass(frozen=True)
class IdleOption(Remark):
    """An option was given that had nothing to act on."""

    keyword: Literal["covariance", "normalise", "solver"]


# Priors and graphs


@dataclass(frozen=True)
class UniformPriors(Remark):
    """The user's states are equally likely."""

    by_default: bool


@dataclass(frozen=True)
class SavedPriors(Remark):
    """The states' own file holds priors."""

    place: str
    states: int
    used: bool


@dataclass(frozen=True)
class SavedBeside(Remark):
    """The states' own file holds a cost or a sheet of priors, and none was given."""

    place: str
    keyword: Literal["priors", "cost"]


@dataclass(frozen=True)
class PriorsRescaled(Remark):
    """The priors did not sum to 1."""

    total: Fraction
    by_rounding: bool


@dataclass(frozen=True)
class WeightsLikePriors(Remark):
    """Numbers that were divided out of the states sum to 1, and are not the priors."""

    place: str


@dataclass(frozen=True)
class SizeWeightsRescaled(Remark):
    """A prior's weights by size did not sum to 1."""


@dataclass(frozen=True)
class EdgeWeightsIgnored(Remark):
    """A weighted graph serves as a prior."""


@dataclass(frozen=True)
class NodesCountFromOne(Remark):
    """Numbered nodes would also fit if they counted from 0."""

    graphs: tuple[str, ...]
    N: int


@dataclass(frozen=True)
class NodeOrder(Remark):
    """Named nodes became the systems, in this order."""

    nodes: tuple[str, ...]


# Making the user's states exact


@dataclass(frozen=True)
class GramRounded(Remark):
    """A Gram matrix had too many digits for a certificate."""

    decimals: int


@dataclass(frozen=True)
class GramNotPositive(Remark):
    """An exact Gram matrix gave way to a positive one nearby."""


@dataclass(frozen=True)
class GramRankAsWritten(Remark):
    """An exact Gram matrix has an eigenvalue within its last digit of 0."""

    rank: int


@dataclass(frozen=True)
class GramRankRounded(Remark):
    """Small eigenvalues of a Gram matrix were set to 0."""

    threshold: float
    rank: int


@dataclass(frozen=True)
class RanksRounded(Remark):
    """Small eigenvalues of states, or singular values of their vectors, were set to 0."""

    eigenvalue: float | None  # the threshold; None if it decided nothing
    ranks: tuple[int, int]  # the least and the largest
    singular_value: float | None
    vectors: int
    span: int


@dataclass(frozen=True)
class PowersListed(Remark):
    """The certificate lists the copies as states of their own."""

    copies: int


@dataclass(frozen=True)
class FarFromGiven(Remark):
    """Deciding the ranks moved the states by so much."""

    distance: float


# Solving


@dataclass(frozen=True)
class CrossCheckDropped(Remark):
    """The seed SDP, which nobody had asked for, failed."""

    error: str


@dataclass(frozen=True)
class SolverStoppedShort(Remark):
    """A matrix proof is wider than its target."""

    solver: str


@dataclass(frozen=True)
class WideInterval(Remark):
    """Another kind of proof is wider than its target."""

    solver_limited: bool  # If not, the states are nearly dependent.


@dataclass(frozen=True)
class NoProofOfRange(Remark):
    """A sweep can only be by points."""

    reason: str  # as a refusal for size gives it too


# Candidates


@dataclass(frozen=True)
class ListedNearby(Remark):
    """The certificate holds an exact measurement, not the user's floats."""

    tolerance: Fraction


@dataclass(frozen=True)
class FlatteningMatters(Remark):
    """Complex matrices were flattened in one of two files, in an order that it does not state."""

    file: str


@dataclass(frozen=True)
class CutToSpan(Remark):
    """The user's elements sum to 1 only where the states live."""


@dataclass(frozen=True)
class HolevoSkipped(Remark):
    """The Holevo conditions would have taken too long to evaluate."""


@dataclass(frozen=True)
class CyclicKets(Remark):
    """The Gram matrix is circulant, so the pretty-good measurement is optimal."""


# Saved certificates


@dataclass(frozen=True)
class LabelsUnchecked(Remark):
    """A name in a certificate is a label, which the checker does not hold to anything."""

    proved: tuple[str, ...]  # the checker's own lines on the cost and the prior


@dataclass(frozen=True)
class OnlyGramKnown(Remark):
    """The certificate does not hold the space in which the states lived."""


@dataclass(frozen=True)
class OnlySpanKnown(Remark):
    """The certificate lists the states in a basis of their span."""
