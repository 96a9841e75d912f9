"""Shapes, clusterings and the weight of each: section 1 of the specification."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from math import comb, factorial, perm, prod

Shape = tuple[int, ...]  # the sizes of the clusters, or the rows of an irrep, largest first
Labels = tuple[int, ...]  # the cluster of each system; clusters are numbered as they first appear
Table = tuple[tuple[int, ...], ...]  # for each true cluster, its systems in each guessed one


def shapes(N: int, parts: int, largest: int) -> Iterator[Shape]:
    """The ways to write N with at most so many parts, in descending order."""
    if N == 0:
        yield ()
    for first in range(min(N, largest), 0, -1):
        if first * parts >= N:
            yield from ((first, *rest) for rest in shapes(N - first, parts - 1, first))


def hooks(irrep: Shape) -> int:
    """The product of the hook lengths."""
    heights = [sum(1 for row in irrep if row > j) for j in range(irrep[0])]
    return prod(row - j + heights[j] - i - 1 for i, row in enumerate(irrep) for j in range(row))


def dimension(irrep: Shape, d: int) -> int:
    """s times nu: the dimension of the irrep's part of the whole space."""
    contents = prod(d + j - i for i, row in enumerate(irrep) for j in range(row))
    return contents * factorial(sum(irrep)) // hooks(irrep) ** 2


def rank(shape: Shape, d: int) -> int:
    """1 / c: the rank of the state of a clustering of this shape."""
    return prod(comb(size + d - 1, size) for size in shape)


def clusterings_of_shape(shape: Shape) -> int:
    return factorial(sum(shape)) // prod(map(factorial, [*shape, *Counter(shape).values()]))


def priors(name: str, all_shapes: list[Shape], K: int) -> dict[Shape, Fraction]:
    """The probability of one clustering of each shape."""
    weight = {shape: perm(K, len(shape)) if name == "labels" else 1 for shape in all_shapes}
    total = sum(weight[shape] * clusterings_of_shape(shape) for shape in all_shapes)
    return {shape: Fraction(weight[shape], total) for shape in all_shapes}


def in_order(shape: Sequence[int]) -> Labels:
    """The clustering whose clusters are runs of these lengths."""
    return tuple(cluster for cluster, size in enumerate(shape) for _ in range(size))


def exchanged(word: Labels, k: int) -> Labels:
    return (*word[:k], word[k + 1], word[k], *word[k + 2 :])


def renumbered(labels: Labels) -> Labels:
    order = list(dict.fromkeys(labels))
    return tuple(map(order.index, labels))


@cache
def routes(shape: Shape) -> dict[Labels, tuple[Labels, int] | None]:
    """Every clustering of a shape. Each but the first is an earlier one with k, k+1 exchanged."""
    found: dict[Labels, tuple[Labels, int] | None] = {in_order(shape): None}
    queue = list(found)
    for earlier in queue:
        for k in range(len(earlier) - 1):
            labels = renumbered(exchanged(earlier, k))
            if labels not in found:
                found[labels] = earlier, k
                queue.append(labels)
    return found


def table(guess: Labels, truth: Labels) -> Table:
    """Two truths have the same table if a permutation within the guess's clusters joins them."""
    counts = [[0] * (max(guess) + 1) for _ in range(max(truth) + 1)]
    for guessed, true in zip(guess, truth, strict=True):
        counts[true][guessed] += 1
    return tuple(sorted(map(tuple, counts), reverse=True))
