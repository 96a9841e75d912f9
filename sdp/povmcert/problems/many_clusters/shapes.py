"""Clusterings as arrays of labels, their shapes, and the irreps that go with them."""

from collections import Counter
from functools import cache
from itertools import combinations
from math import comb, factorial, prod

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ..proof import Shape

MAX_LISTED = 2**19


def count_shapes(N: int, K: int) -> int:
    """Without listing them: there are as many as with no part above K."""
    ways = [1] + [0] * N
    for part in range(1, K + 1):
        for total in range(part, N + 1):
            ways[total] += ways[total - part]
    return ways[N]


def all_shapes(N: int, K: int) -> list[Shape]:
    """Those with at most K parts, in descending order."""
    finished: list[Shape] = []
    started: list[Shape] = [()]
    while started:
        shape = started.pop()
        left = N - sum(shape)
        if left:
            least, most = -(-left // (K - len(shape))), min((left, *shape))
            started += [(*shape, size) for size in range(least, most + 1)]
        else:
            finished.append(shape)
    return finished


def count_of_shape(shape: Shape) -> int:
    ordered = prod(comb(sum(shape[i:]), size) for i, size in enumerate(shape))
    return ordered // prod(factorial(repeats) for repeats in Counter(shape).values())


def count_clusterings(N: int, K: int) -> int:
    by_clusters = [1] + [0] * K  # Stirling numbers of the second kind
    for _ in range(N):
        by_clusters = [0] + [by_clusters[j - 1] + j * by_clusters[j] for j in range(1, K + 1)]
    return sum(by_clusters)


@cache
def all_clusterings(N: int, K: int) -> Array:
    """One row each, in lexicographic order, with the clusters numbered as they first appear."""
    if count_clusterings(N, K) > MAX_LISTED:
        raise InputError(
            f"N = {N} has more than 2^19 clusterings into at most {K} clusters, the limit of a list"
        )
    rows = np.zeros((1, 1), dtype=np.int8)
    for _ in range(N - 1):
        earlier, label = np.nonzero(np.arange(K) <= rows.max(axis=1, keepdims=True) + 1)
        rows = np.column_stack([rows[earlier], label.astype(np.int8)])
    rows.flags.writeable = False
    return rows


def shape_of(labels: Array) -> Shape:
    return tuple(sorted(Counter(labels.tolist()).values(), reverse=True))


def runs(shape: Shape) -> Array:
    """The clustering of this shape whose clusters stand one after another."""
    return np.repeat(np.arange(len(shape)), shape)


def source_order(labels: Array) -> Array:
    """The order in which to read these labels, to get the clustering `runs` of their shape."""
    return np.lexsort((labels, -np.bincount(labels)[labels]))


def positions(rows: Array, K: int) -> Array:
    """Where each row stands in `all_clusterings`, however its clusters are numbered."""
    N = rows.shape[1]

    def keys(labels: Array) -> Array:
        # The first system of each cluster names it, and that keeps the order of the clusterings.
        firsts = (labels[:, :, None] == labels[:, None, :]).argmax(axis=2)
        return firsts @ N ** np.arange(N - 1, -1, -1)

    return np.searchsorted(keys(all_clusterings(N, K)), keys(rows))


def state_rank(shape: Shape, d: int) -> int:
    return prod(comb(size + d - 1, d - 1) for size in shape)


def irrep_dimension(irrep: Shape) -> int:
    """nu, by Frobenius's formula."""
    lengths = [row + len(irrep) - 1 - i for i, row in enumerate(irrep)]
    differences = prod(one - other for one, other in combinations(lengths, 2))
    return factorial(sum(irrep)) * differences // prod(map(factorial, lengths))


def irrep_multiplicity(irrep: Shape, d: int) -> int:
    """s, by Weyl's formula, with the empty rows multiplied out."""
    rows = len(irrep)
    pairs = list(combinations(range(rows), 2))
    top = prod(irrep[i] - irrep[j] + j - i for i, j in pairs)
    top *= prod(comb(row + d - 1 - i, row) for i, row in enumerate(irrep))
    bottom = prod(j - i for i, j in pairs)
    bottom *= prod(comb(row + rows - 1 - i, row) for i, row in enumerate(irrep))
    return top // bottom
