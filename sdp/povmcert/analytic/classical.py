"""The success probabilities of the classical protocols, and the classical guessing rule."""

from collections import Counter
from collections.abc import Hashable, Sequence
from fractions import Fraction
from math import comb, perm

import numpy as np

from .series import series

MAX_PARTITIONS = 3_000_000


def best_clustering(symbols: Sequence[Hashable]) -> list[int]:
    """Equal symbols stay together, and the clusters are as near in size as that allows."""
    counts = Counter(symbols)
    # Bit s of reachable[i] says that some of the first i kinds of symbol make a cluster of size s.
    reachable, mask = [1], (2 << len(symbols) // 2) - 1
    for count in counts.values():
        reachable.append((reachable[-1] | reachable[-1] << count) & mask)
    size, chosen = reachable.pop().bit_length() - 1, set()
    for symbol, count in reversed(counts.items()):
        if not reachable.pop() >> size & 1:
            chosen.add(symbol)
            size -= count
    return [int((symbol in chosen) != (symbols[0] in chosen)) for symbol in symbols]


def partition_work(N: int, d: int) -> int:
    """The partitions of N into at most d parts, weighted by their length in memory. Capped."""
    ways, weight = np.zeros(N + 1), 1 + N / 500
    ways[0] = 1
    for part in range(1, min(d, N) + 1):
        for start in range(part):
            np.cumsum(ways[start::part], out=ways[start::part])
        if ways[N] * weight > MAX_PARTITIONS:
            break
    return int(ways[N] * weight)


def strings_by_split(N: int, d: int) -> Counter[int]:
    """How many lists of d symbol counts have n as the size of their best smaller cluster."""
    # One entry for each beginning of a partition of N, its largest part first.
    left, last, repeats = np.array([N]), np.array([N]), np.array([0])
    orders, sums = np.ones(1, dtype=object), np.ones(1, dtype=object)
    mask, totals = (2 << N // 2) - 1, Counter[int]()
    for used in range(1, min(d, N) + 1):
        smallest = -(-left // (d - used + 1))
        choices = np.minimum(last, left) - smallest + 1
        parent = np.repeat(np.arange(len(left)), choices)
        part = smallest[parent] + np.arange(len(parent)) - (np.cumsum(choices) - choices)[parent]
        repeats = np.where(part == last[parent], repeats[parent] + 1, 1)
        orders, sums = orders[parent] * used // repeats, sums[parent]
        sums, left = (sums | sums << part) & mask, left[parent] - part
        done = left == 0
        by_size = np.zeros(N // 2 + 2, dtype=object)
        np.add.at(by_size, np.fromiter(map(int.bit_length, sums[done]), np.intp), orders[done])
        totals.update({n: comb(d, used) * count for n, count in enumerate(by_size[1:]) if count})
        left, last, repeats, orders, sums = (
            column[~done] for column in (left, part, repeats, orders, sums)
        )
    return totals


def unknown_classical(N: int, d: int) -> Fraction:
    """Also the semiclassical protocol, which measures each system in one fixed basis."""
    splits = strings_by_split(N, d)
    total, ways = 0, comb(N + 2 * d - 2, d - 1)
    for n in range(N // 2 + 1):
        total += splits[n] * ways
        ways = ways * (N + d - 1 - n) // (d + n)
    return Fraction(2 * total * perm(d - 1) ** 2, 2**N * perm(N + 2 * d - 2, 2 * d - 2))


def known_classical(N: int, d: int) -> Fraction:
    """The mean of ((1 + T) / 2)^N + ((1 - T) / 2)^N, for T with the distribution Beta(d - 1, d)."""

    def ratio(i: int) -> tuple[int, int]:
        j = 2 * i
        top = (N - j) * (N - j - 1) * (d - 1 + j) * (d + j)
        return top, (j + 1) * (j + 2) * (2 * d - 1 + j) * (2 * d + j)

    return Fraction(2, 2**N) * series(N // 2 + 1, ratio)


def classical_asymptote(N: int, d: int) -> Fraction:
    """For known and unknown distributions alike."""
    return Fraction(2**d * perm(2 * d - 2, d), N**d)
