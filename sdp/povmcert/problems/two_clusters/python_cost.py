"""Costs that are Python functions: of the four counts, or of two arrays of labels."""

import inspect
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from numbers import Rational
from typing import Any

import numpy as np

from ...options.types import CostFunction
from ...support.arrays import Array, integer_array
from ...support.errors import InputError
from ...support.numbers import Interval, to_fraction
from ...support.progress import announce, tracked
from ...support.text import cause, quoted
from ..costs import Cost, from_matrix
from .clusterings import (
    MAX_MATRIX_N,
    Counts,
    all_clusterings,
    label,
    pair_places,
    require_matrix_size,
    table_counts,
    table_mask,
)
from .cost_table import from_table_values, table_of
from .relabelling import distinct_rows, label_error, merge_relabellings

NOISE = Fraction(1, 10**12)
SWAP_TESTS = 1024
TIMED_CALLS = 50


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
        if sorted(names) == list(Counts._fields):
            self.order = [Counts._fields.index(field) for field in names]
        elif len(names) == 2 and any(word in names[0].lower() for word in ("true", "truth")):
            self.order = [1, 0]

    def where(self, arguments: Sequence[Any]) -> str:
        if len(arguments) == 4:
            return f"(n00, n01, n10, n11) = {tuple(arguments)}"
        return f"guess {label(arguments[0])}, truth {label(arguments[1])}"

    def __call__(self, *arguments: Any) -> Fraction:
        copies = [
            argument.astype(np.int64) if len(arguments) == 2 else argument for argument in arguments
        ]
        try:
            value = self.function(*(copies[i] for i in self.order))
        except (Exception, SystemExit) as error:
            complaint = f"failed at {self.where(arguments)} with {cause(error)}"
            raise InputError(f"the cost function {quoted(self.name)} {complaint}") from error
        self.inexact |= not isinstance(value, Rational | np.bool_)
        key = type(value), value if isinstance(value, float | int) else repr(value)
        if key not in self.known:
            what = f"the value of {quoted(self.name)} at {self.where(arguments)}"
            self.known[key] = to_fraction(value, what)
        return self.known[key]

    def over(self, count: int, arguments: Callable[[int], Sequence[Any]]) -> list[Fraction]:
        values, start = [], 0.0
        for i in tracked(range(count), "cost function", count):
            values.append(self(*arguments(i)))
            if i == 0:  # The first call may pay for imports.
                start = time.monotonic()
            elif i == TIMED_CALLS:
                announce(
                    f"Calling the cost function {count} times",
                    (time.monotonic() - start) * count / i,
                )
        return values

    def agree(self, one: Fraction, other: Fraction, scale: Fraction) -> bool:
        """Equal, but for the rounding noise of a function that returns floats."""
        if one == other or not self.inexact:
            return one == other
        return abs(one - other) <= NOISE * max(abs(one), abs(other), min(scale, Fraction(1)))

    def merge(self, scale: Fraction, group: list[Interval]) -> Interval | None:
        return min(group) if self.agree(min(group)[0], max(group)[0], scale) else None


def python_cost(function: CostFunction, name: str, N: int) -> Cost:
    call = Caller(function, name)
    on_labels = len(call.order) == 2
    cost = from_every_pair(call, N) if on_labels and N <= MAX_MATRIX_N else from_counts(call, N)
    notes = []
    if on_labels and N > MAX_MATRIX_N:
        notes.append(
            "The function's covariance was tested on one random shuffle of each kind of pair. "
            "The proof is about the table of its values."
        )
    if call.inexact:
        notes.append(
            "The function returns floats. The proof is about the fractions that stand for them."
        )
    return replace(cost, notes=tuple(notes))


def from_counts(call: Caller, N: int) -> Cost:
    counts = table_counts(N).relabelled()
    first, index = distinct_rows(counts[:3])
    cells = np.stack([cell.ravel()[first] for cell in counts], axis=1)
    if len(call.order) == 4:
        values = call.over(len(cells), lambda i: cells[i].tolist())
    else:
        values = from_representatives(call, N, cells)
    merge = partial(call.merge, max(map(abs, values)))
    merged, index = merge_relabellings(call.name, counts, [(x, x) for x in values], index, merge)
    return from_table_values(call.name, N, merged, index)


def from_representatives(call: Caller, N: int, cells: Array) -> list[Fraction]:
    generator = np.random.default_rng(0)

    def pair(i: int, shuffled: bool) -> tuple[Array, Array]:
        kinds = np.repeat(np.arange(4), cells[i])
        kinds = generator.permutation(kinds) if shuffled else kinds
        return kinds >> 1, kinds & 1

    def test(i: int, value: Fraction, scale: Fraction) -> None:
        shuffled = pair(i, True)
        if not call.agree(value, call(*shuffled), scale):
            witness = f"shuffling the systems changes it at {call.where(shuffled)}"
            require_matrix_size(
                N, f"the cost {quoted(call.name)} is not covariant ({witness}), so it"
            )

    # A few tests come first, so that a cost without symmetry is refused before the long work.
    for i in generator.integers(len(cells), size=20):
        test(i, call(*pair(i, False)), Fraction(1))
    values = call.over(len(cells), lambda i: pair(i, False))
    scale = max(map(abs, values))
    for i in tracked(range(len(cells)), "testing covariance", len(cells)):
        test(i, values[i], scale)
    return values


def from_every_pair(call: Caller, N: int) -> Cost:
    strings = all_clusterings(N)
    count = len(strings)
    values = call.over(count**2, lambda i: (strings[i // count], strings[i % count]))
    scale = max(map(abs, set(values)))
    for i in np.random.default_rng(0).permutation(count**2)[:SWAP_TESTS]:
        guess, truth = strings[i // count], strings[i % count]
        for swapped in ((1 - guess, truth), (guess, 1 - truth), (1 - guess, 1 - truth)):
            value = call(*swapped)
            if not call.agree(value, values[i], scale):
                original = (values[i], values[i]), call.where((guess, truth))
                raise label_error(call.name, original, ((value, value), call.where(swapped)))
    matrix = integer_array(values).reshape(count, count)
    table = table_of(N, matrix)
    pairs = set(zip(values, table[pair_places(N)].flat, strict=True))
    if not all(call.agree(one, other, scale) for one, other in pairs):
        return from_matrix(call.name, matrix)
    entries = table[table_mask(N)]
    return from_table_values(call.name, N, [(x, x) for x in entries], np.arange(len(entries)))
