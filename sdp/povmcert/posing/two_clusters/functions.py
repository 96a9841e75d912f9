"""The table of a cost that is a Python function: of the four counts, or of two arrays of labels."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ...problems.costs import Cost, from_matrix, from_values
from ...problems.proof import MAX_N
from ...problems.two_clusters.by_distance import MAX_N_BY_DISTANCE, from_square
from ...problems.two_clusters.clusterings import (
    MAX_MATRIX_N,
    all_clusterings,
    pair_places,
    require_matrix_size,
    table_counts,
    table_mask,
)
from ...problems.two_clusters.cost_table import (
    distinct_rows,
    from_table_values,
    label_error,
    merge_relabellings,
    table_of,
)
from ...remarks import Account, DistanceSampled
from ...support.arrays import Array, integer_array
from ...support.choices import CostFunction, CovarianceTest
from ...support.errors import InputError
from ...support.numbers import approximate
from ...support.text import quoted
from ..cost_functions import (
    QUICKER,
    Asymmetry,
    Caller,
    Pair,
    function_notes,
    sample_alike,
    sample_covariant,
    shuffle_systems,
)

SWAP_TESTS = 1024


def function_cost(
    function: CostFunction, name: str, N: int, covariance: CovarianceTest | None = None
) -> tuple[Cost, Account]:
    call = Caller(function, name)
    on_labels = len(call.order) == 2
    if N > MAX_N:
        if covariance == "exhaustive":
            raise InputError(f"--covariance exhaustive needs N <= {MAX_N}")
        return from_distances(call, N), Account(notes=(DistanceSampled(),)) + function_notes(
            call, 0
        )
    if on_labels and covariance == "exhaustive":
        require_matrix_size(N, "calling a function on every pair of clusterings")
    sampled = on_labels and (covariance == "sampled" or N > MAX_MATRIX_N)
    cost = from_every_pair(call, N) if on_labels and not sampled else from_counts(call, N)
    return cost, function_notes(call, int(sampled))


def past_reach(name: str, reason: str) -> InputError:
    return InputError(
        f"the cost {quoted(name)} needs N <= {MAX_N}, since {reason}. Only a cost of the Hamming "
        f"distance h and the true sizes reaches N = {MAX_N_BY_DISTANCE}: it takes N^3 steps, "
        "and any other N^4"
    )


def from_distances(call: Caller, N: int) -> Cost:
    """From one pair for each distance h and true size t, unless a random other pair disagrees."""
    side = N // 2 + 1

    def arguments(ones: int, lost: int, gained: int) -> Sequence[Any] | Array:
        """The guess loses some of the truth's ones, and gains some of its zeros."""
        counts = [N - ones - gained, lost, gained, ones - lost]
        if len(call.order) == 4:
            return counts
        kinds = np.repeat(np.arange(4), counts)
        return kinds >> 1, kinds & 1

    def pair_of(i: int) -> Sequence[Any] | Array:
        h, t = divmod(i, side)
        return arguments(t, min(h, t), h - min(h, t))

    def other_pair(i: int, generator: np.random.Generator) -> Sequence[Any] | Array:
        swap_truth, swap_guess, share = generator.random(3).tolist()
        h, t = divmod(i, side)
        ones, moved = t if swap_truth < 0.5 else N - t, h if swap_guess < 0.5 else N - h
        least, most = max(0, moved - (N - ones)), min(moved, ones)
        lost = least + int(share * (most - least + 1))
        pair = arguments(ones, lost, moved - lost)
        return pair if len(pair) == 4 else shuffle_systems(pair, generator)

    found = sample_alike(call, side**2, pair_of, other_pair, 1)
    if isinstance(found, Asymmetry):
        one, other = (
            f"{approximate(value, 9)} at {counts_of(pair)}"
            for pair, value in (found[:2], found[2:])
        )
        raise past_reach(
            call.name, f"it is {one}, but {other}, with the same distance and true sizes"
        )
    index = np.arange(side**2).reshape(side, side)
    return from_square(N, from_values(call.name, [(x, x) for x in found], index))


def counts_of(pair: Sequence[Any] | Array) -> str:
    counts = pair if len(pair) == 4 else np.bincount(2 * pair[0] + pair[1], minlength=4).tolist()
    return f"(n00, n01, n10, n11) = {tuple(counts)}"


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
    """From one pair of clusterings for each row of counts."""

    def pair_of(i: int) -> Pair:
        kinds = np.repeat(np.arange(4), cells[i])
        return kinds >> 1, kinds & 1

    found = sample_covariant(call, len(cells), pair_of, shuffle_systems, 1)
    if isinstance(found, Asymmetry):
        witness = f"shuffling the systems changes it at {call.where(found.image)}"
        fault = f"the cost {quoted(call.name)} is not covariant ({witness})"
        require_matrix_size(N, f"{fault}, so it")
        raise InputError(f"{fault}; leave out --covariance sampled")
    return found


def from_every_pair(call: Caller, N: int) -> Cost:
    """A table if the values turn out to be covariant, and else a matrix."""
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
