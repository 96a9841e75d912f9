"""A cost that is a Python function of two arrays of labels, and the test of its covariance."""

from fractions import Fraction

import numpy as np

from ...options.types import CostFunction
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.numbers import approximate
from ...support.progress import tracked
from ...support.text import quoted
from ..cost_functions import Caller
from .patterns import Patterns
from .shapes import all_clusterings

USUAL_PAIRS = 2**16  # Up to here every pair is tried, unless the user says otherwise.
MAX_PAIRS = 2**21
SHUFFLES = 3
EARLY_TESTS = 20


def renamed(labels: Array, generator: np.random.Generator) -> Array:
    return generator.permutation(labels.max() + 1)[labels]


class Tester:
    def __init__(self, call: Caller, found: Patterns) -> None:
        self.call, self.pairs = call, found.pairs
        self.generator = np.random.default_rng(0)

    def shuffle(self, pattern: int, value: Fraction, scale: Fraction) -> None:
        """Tries another pair of this pattern, with its clusters renamed too."""
        order = self.generator.permutation(self.pairs.shape[2])
        pair = [renamed(labels[order], self.generator) for labels in self.pairs[pattern]]
        if not self.call.agree(value, other := self.call(*pair), scale):
            raise self.refusal(pattern, value, pair, other)

    def refusal(
        self, pattern: int, value: Fraction, pair: list[Array], other: Fraction
    ) -> InputError:
        return InputError(
            f"the cost {quoted(self.call.name)} is not covariant: it is {approximate(value, 15)} "
            f"at {self.call.where(self.pairs[pattern])}, but {approximate(other, 15)} at "
            f"{self.call.where(pair)}. With three or more clusters, a cost must not change when "
            "systems are permuted or clusters renamed"
        )


def python_values(
    function: CostFunction, name: str, found: Patterns, covariance: str | None
) -> tuple[list[Fraction], tuple[str, ...]]:
    """Its value for each pattern, and notes on what the proof is then about."""
    call, count = Caller(function, name), len(found.pairs)
    if len(call.order) != 2:
        raise InputError(
            f"the cost function {quoted(name)} takes the four counts of two clusters; with more "
            "clusters it must take two arrays of labels (guess, truth)"
        )
    everyone = all_clusterings(found.pairs.shape[2], found.clusters)
    pairs, tester = len(everyone) ** 2, Tester(call, found)
    exhaustive = pairs <= USUAL_PAIRS if covariance is None else covariance == "exhaustive"
    if exhaustive and pairs > MAX_PAIRS:
        raise InputError(
            f"an exhaustive test of covariance would call the function {pairs} times, past the "
            "limit of 2^21; use --covariance sampled"
        )
    # A few tests come first, so that a cost without symmetry is refused before the long work.
    for i in tester.generator.integers(count, size=EARLY_TESTS):
        tester.shuffle(i, call(*found.pairs[i]), Fraction(1))
    values = call.over(count, lambda i: found.pairs[i])
    scale = max(map(abs, values))
    for i in tracked(list(range(count)) * SHUFFLES, "testing covariance", count * SHUFFLES):
        tester.shuffle(i, values[i], scale)
    notes = []
    if exhaustive:
        index, size = found.matrix().ravel(), len(everyone)
        others = call.over(pairs, lambda i: (everyone[i // size], everyone[i % size]))
        for i, (pattern, other) in enumerate(zip(index, others, strict=True)):
            if not call.agree(values[pattern], other, scale):
                pair = [everyone[i // size], everyone[i % size]]
                raise tester.refusal(pattern, values[pattern], pair, other)
    else:
        notes.append(
            f"The function's covariance was tested on {SHUFFLES} random shuffles of each kind of "
            "pair. The proof is about the list of its values."
        )
    if call.inexact:
        notes.append(
            "The function returns floats. The proof is about the fractions that stand for them."
        )
    return values, tuple(notes)
