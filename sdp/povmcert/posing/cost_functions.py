"""Calling a user's cost function, on four counts or on two arrays of labels, and testing its
symmetry.
"""

import inspect
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

import numpy as np

from ..remarks import Account, CovarianceSampled, FloatValues
from ..support.arrays import Array
from ..support.choices import CostFunction
from ..support.errors import InputError
from ..support.numbers import Interval, to_fraction
from ..support.progress import announce, tracked
from ..support.text import cause, quoted

NOISE = Fraction(1, 10**12)
TIMED_CALLS = 50
EARLY_TESTS = 20
QUICKER = "; if it treats all systems alike, --covariance sampled needs far fewer calls"

COUNTS = ("n00", "n01", "n10", "n11")


class Caller:
    """Calls the function with its arguments in the order that their names ask for."""

    def __init__(self, function: CostFunction, name: str) -> None:
        self.function, self.name = function, name
        self.inexact = False
        self.known: dict[tuple[type, Any], Fraction] = {}
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except (TypeError, ValueError):
            parameters = []
        positional = [
            parameter
            for parameter in parameters
            if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD
        ]
        names = [parameter.name for parameter in positional if parameter.default is parameter.empty]
        if len(names) not in (2, 4):
            raise InputError(
                f"the cost function {quoted(name)} must take four counts (n00, n01, n10, n11) "
                "or two arrays of labels (guess, truth)"
            )
        self.order = list(range(len(names)))
        if sorted(names) == list(COUNTS):
            self.order = [COUNTS.index(field) for field in names]
        elif len(names) == 2 and any(word in names[0].lower() for word in ("true", "truth")):
            self.order = [1, 0]

    def where(self, arguments: Sequence[Any] | Array) -> str:
        if len(arguments) == 4:
            return f"(n00, n01, n10, n11) = {tuple(arguments)}"
        return "guess {}, truth {}".format(*("".join(map(str, labels)) for labels in arguments))

    def __call__(self, *arguments: Any) -> Fraction:
        copies = [
            argument.astype(np.int64) if len(arguments) == 2 else argument for argument in arguments
        ]
        try:
            value = self.function(*(copies[i] for i in self.order))
        except (Exception, SystemExit) as error:
            complaint = f"failed at {self.where(arguments)} with {cause(error)}"
            raise InputError(f"the cost function {quoted(self.name)} {complaint}") from error
        if isinstance(value, np.ndarray) and not value.ndim:  # as np.where returns
            value = value[()]
        self.inexact |= not isinstance(value, Rational | np.bool_)
        if not isinstance(value, float | int | np.number):
            return self.exact(value, arguments)
        key = type(value), value
        if key not in self.known:
            self.known[key] = self.exact(value, arguments)
        return self.known[key]

    def exact(self, value: object, arguments: Sequence[Any]) -> Fraction:
        return to_fraction(value, f"the value of {quoted(self.name)} at {self.where(arguments)}")

    def over(
        self, count: int, arguments: Callable[[int], Sequence[Any] | Array], advice: str = ""
    ) -> list[Fraction]:
        values, start = [], 0.0
        for i in tracked(range(count), "cost function", count):
            values.append(self(*arguments(i)))
            if i == 0:  # The first call may pay for imports.
                start = time.monotonic()
            elif i == TIMED_CALLS:
                announce(
                    f"Calling the cost function {count} times",
                    (time.monotonic() - start) * count / i,
                    advice,
                )
        return values

    def agree(self, one: Fraction, other: Fraction, scale: Fraction) -> bool:
        """Equal, but for the rounding noise of a function that returns floats."""
        if one == other or not self.inexact:
            return one == other
        return abs(one - other) <= NOISE * max(abs(one), abs(other), min(scale, Fraction(1)))

    def merge(self, scale: Fraction, group: list[Interval]) -> Interval | None:
        return min(group) if self.agree(min(group)[0], max(group)[0], scale) else None


Pair = Sequence[Array] | Array  # the labels of a guess and of a truth


class Asymmetry(NamedTuple):
    """Two pairs of clusterings that a symmetry joins, and their two values."""

    pair: Pair
    value: Fraction
    image: Pair
    other: Fraction


def sample_alike(
    call: Caller,
    count: int,
    pair_of: Callable[[int], Pair],
    other_pair: Callable[[int, np.random.Generator], Pair],
    tests: int,
) -> list[Fraction] | Asymmetry:
    """The value at each of so many kinds of pair, unless a random other pair of a kind differs."""
    generator = np.random.default_rng(0)

    def test(i: int, value: Fraction, scale: Fraction) -> Asymmetry | None:
        image = other_pair(i, generator)
        other = call(*image)
        agree = call.agree(value, other, scale)
        return None if agree else Asymmetry(pair_of(i), value, image, other)

    # A few tests come first, so that a cost without symmetry is refused before the long work.
    for i in generator.integers(count, size=EARLY_TESTS).tolist():
        if found := test(i, call(*pair_of(i)), Fraction(1)):
            return found
    values = call.over(count, pair_of)
    scale = max(map(abs, values))
    for i in tracked(list(range(count)) * tests, "testing covariance", count * tests):
        if found := test(i, values[i], scale):
            return found
    return values


def sample_covariant(
    call: Caller,
    count: int,
    pair_of: Callable[[int], Pair],
    shuffle: Callable[[Pair, np.random.Generator], Pair],
    shuffles: int,
) -> list[Fraction] | Asymmetry:
    """The same, where the other pairs are shuffles of the first."""
    return sample_alike(call, count, pair_of, lambda i, rng: shuffle(pair_of(i), rng), shuffles)


def shuffle_systems(pair: Pair, generator: np.random.Generator) -> Pair:
    order = generator.permutation(len(pair[0]))
    return [labels[order] for labels in pair]


def function_notes(call: Caller, shuffles: int) -> Account:
    """What the proof is then about. `shuffles` is 0 where every pair was tried."""
    sampled = [CovarianceSampled(shuffles)] if shuffles else []
    return Account(notes=(*sampled, *([FloatValues()] if call.inexact else [])))
