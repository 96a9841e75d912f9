"""The table of a cost that is a Python function: of the four counts, or of two arrays of labels."""

from fractions import Fraction
from functools import partial

import numpy as np

from ...problems.costs import Cost, from_matrix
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
from ...remarks import Account
from ...support.arrays import Array, integer_array
from ...support.choices import CostFunction, CovarianceTest
from ...support.errors import InputError
from ...support.text import quoted
from ..cost_functions import (
    QUICKER,
    Asymmetry,
    Caller,
    Pair,
    function_notes,
    sample_covariant,
    shuffle_systems,
)

SWAP_TESTS = 1024


def function_cost(
    function: CostFunction, name: str, N: int, covariance: CovarianceTest | None = None
) -> tuple[Cost, Account]:
    call = Caller(function, name)
    on_labels = len(call.order) == 2
    if on_labels and covariance == "exhaustive":
        require_matrix_size(N, "calling a function on every pair of clusterings")
    sampled = on_labels and (covariance == "sampled" or N > MAX_MATRIX_N)
    cost = from_every_pair(call, N) if on_labels and not sampled else from_counts(call, N)
    return cost, function_notes(call, int(sampled))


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
