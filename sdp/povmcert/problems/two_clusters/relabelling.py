"""A cost is about clusterings, so it may not change when the labels 0 and 1 are swapped."""

from collections.abc import Callable, Sequence

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...support.numbers import Interval, approximate
from ...support.text import quoted
from .clusterings import Counts


def distinct_rows(columns: Sequence[Array]) -> tuple[Array, Array]:
    """For columns of counts: where each distinct row first stands, and each row's class."""
    index = np.zeros(columns[0].size, dtype=np.int64)
    for column in columns:
        key = index * (int(column.max()) + 1) + column.ravel()
        _, first, index = np.unique(key, return_index=True, return_inverse=True)
    return first, index.reshape(columns[0].shape)


def counts_text(counts: Counts, position: int) -> str:
    return "(n00, n01, n10, n11) = " + str(tuple(int(cell.flat[position]) for cell in counts))


def label_error(name: str, one: tuple[Interval, str], other: tuple[Interval, str]) -> InputError:
    first, second = (f"{approximate(value[0], 12)} at {where}" for value, where in (one, other))
    return InputError(
        f"the cost {quoted(name)} changes when the labels 0 and 1 are swapped: "
        f"it is {first}, but {second}"
    )


def merge_relabellings(
    name: str,
    counts: Counts,
    values: Sequence[Interval],
    index: Array,
    merge: Callable[[list[Interval]], Interval | None],
) -> tuple[list[Interval], Array]:
    """One value for each place, from values[index[swap, place]]. `merge` is None on a conflict."""
    places, merged_index = distinct_rows(list(np.sort(index, axis=0)))
    merged = []
    for place, row in zip(places, index[:, places].T.tolist(), strict=True):
        group = [values[i] for i in row]
        value = merge(group)
        if value is None:
            low, high = (
                (group[swap], counts_text(counts, swap * index.shape[1] + place))
                for swap in (group.index(min(group)), group.index(max(group)))
            )
            raise label_error(name, low, high)
        merged.append(value)
    return merged, merged_index
