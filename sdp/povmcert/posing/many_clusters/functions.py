"""The values of a cost that is a Python function of two arrays of labels."""

from fractions import Fraction

import numpy as np

from ...problems.many_clusters.costs import PatternCost, from_pattern_values
from ...problems.many_clusters.patterns import Patterns
from ...problems.many_clusters.shapes import all_clusterings
from ...remarks import Account
from ...support.arrays import Array
from ...support.choices import CostFunction, CovarianceTest
from ...support.errors import InputError
from ...support.numbers import approximate
from ...support.text import quoted
from ..cost_functions import (
    Asymmetry,
    Caller,
    Pair,
    function_notes,
    sample_covariant,
    shuffle_systems,
)

USUAL_PAIRS = 2**16  # Up to here every pair is tried, unless the user says otherwise.
MAX_PAIRS = 2**21
SHUFFLES = 3


def shuffle_and_rename(pair: Pair, generator: np.random.Generator) -> Pair:
    shuffled = shuffle_systems(pair, generator)
    return [generator.permutation(labels.max() + 1)[labels] for labels in shuffled]


def not_covariant(call: Caller, found: Asymmetry) -> InputError:
    return InputError(
        f"the cost {quoted(call.name)} is not covariant: it is {approximate(found.value, 15)} "
        f"at {call.where(found.pair)}, but {approximate(found.other, 15)} at "
        f"{call.where(found.image)}. With three or more clusters, a cost must not change when "
        "systems are permuted or clusters renamed"
    )


def require_every_pair(
    call: Caller, found: Patterns, everyone: Array, values: list[Fraction]
) -> None:
    size, scale = len(everyone), max(map(abs, values))

    def pair_of(i: int) -> Pair:
        return everyone[i // size], everyone[i % size]

    others = call.over(size**2, pair_of)
    for i, (pattern, other) in enumerate(zip(found.matrix().ravel(), others, strict=True)):
        if not call.agree(values[pattern], other, scale):
            raise not_covariant(
                call, Asymmetry(found.pairs[pattern], values[pattern], pair_of(i), other)
            )


def function_cost(
    function: CostFunction, name: str, found: Patterns, covariance: CovarianceTest | None
) -> tuple[PatternCost, Account]:
    call = Caller(function, name)
    if len(call.order) != 2:
        raise InputError(
            f"the cost function {quoted(name)} takes the four counts of two clusters; with more "
            "clusters it must take two arrays of labels (guess, truth)"
        )
    everyone = all_clusterings(found.pairs.shape[2], found.clusters)
    pairs = len(everyone) ** 2
    exhaustive = pairs <= USUAL_PAIRS if covariance is None else covariance == "exhaustive"
    if exhaustive and pairs > MAX_PAIRS:
        raise InputError(
            f"an exhaustive test of covariance would call the function {pairs} times, past the "
            "limit of 2^21; use --covariance sampled"
        )
    values = sample_covariant(
        call, len(found.pairs), lambda i: found.pairs[i], shuffle_and_rename, SHUFFLES
    )
    if isinstance(values, Asymmetry):
        raise not_covariant(call, values)
    if exhaustive:
        require_every_pair(call, found, everyone, values)
    cost = from_pattern_values(name, found, [(value, value) for value in values])
    return cost, function_notes(call, 0 if exhaustive else SHUFFLES)
