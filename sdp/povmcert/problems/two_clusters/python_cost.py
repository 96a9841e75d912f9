"""Costs that are Python functions: of the four counts, or of two arrays of labels."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from ...options.types import CostFunction, CovarianceTest
from ...support.arrays import Array, integer_array
from ...support.errors import InputError
from ...support.progress import tracked
from ...support.text import quoted
from ..cost_functions import QUICKER, Caller
from ..costs import Cost, from_matrix
from .clusterings import (
    MAX_MATRIX_N,
    all_clusterings,
    pair_places,
    require_matrix_size,
    table_counts,
    table_mask,
)
from .cost_table import from_table_values, table_of
from .relabelling import distinct_rows, label_error, merge_relabellings

SWAP_TESTS = 1024


def python_cost(
    function: CostFunction, name: str, N: int, covariance: CovarianceTest | None = None
) -> Cost:
    call = Caller(function, name)
    on_labels = len(call.order) == 2
    if on_labels and covariance == "exhaustive":
        require_matrix_size(N, "calling a function on every pair of clusterings")
    sampled = on_labels and (covariance == "sampled" or N > MAX_MATRIX_N)
    cost = from_every_pair(call, N) if on_labels and not sampled else from_counts(call, N)
    notes = []
    if sampled:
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
            fault = f"the cost {quoted(call.name)} is not covariant ({witness})"
            require_matrix_size(N, f"{fault}, so it")
            raise InputError(f"{fault}; leave out --covariance sampled")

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
    values = call.over(count**2, lambda i: (strings[i // count], strings[i % count]), QUICKER)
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
