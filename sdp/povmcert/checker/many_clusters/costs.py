"""Covariant costs: section 2 of the specification.

Such a cost depends only on the pattern of a pair of clusterings: their table, up to the order of
its rows and of its columns.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import comb
from typing import Any

from ..formulas import read_formula
from ..listed import common_denominator, read_entry
from ..reading import Interval, expect, items, read_labelled, require
from .shapes import Labels, Table, exchanged, in_order, renumbered, routes, shapes, table

NAMES = ("error", "hamming", "rand", "adjusted-rand")
VARIABLES = ("N", "d", "K", "h", "clusters_guess", "clusters_true", *NAMES)


@dataclass(frozen=True)
class Cost:
    """The cost of each pattern lies between `lower` and that plus the width."""

    lower: dict[Table, Fraction]
    width: Fraction
    words: str


@cache
def patterns(N: int, K: int) -> dict[Table, Table]:
    """Each table whose columns descend in size, with one table that stands for its pattern."""
    found: dict[Table, Table] = {}
    for guess in shapes(N, K, N):
        labels = in_order(guess)
        equal = [j for j in range(len(guess) - 1) if guess[j] == guess[j + 1]]
        for first in (table(labels, truth) for shape in shapes(N, K, N) for truth in routes(shape)):
            queue = [first]
            for counts in queue:
                if counts not in found:
                    found[counts] = first
                    queue += [
                        tuple(sorted((exchanged(row, j) for row in counts), reverse=True))
                        for j in equal
                    ]
    return found


def pattern(guess: Labels, truth: Labels, K: int) -> Table:
    by_size = sorted(set(guess), key=guess.count, reverse=True)
    return patterns(len(guess), K)[table(tuple(map(by_size.index, guess)), truth)]


def best_matching(counts: Table) -> int:
    """The most systems that agree, if each true cluster is matched with at most one guessed."""
    best = {frozenset[int](): 0}  # by the guessed clusters that are taken
    for row in counts:
        for taken, total in list(best.items()):
            for j, count in enumerate(row):
                if count and j not in taken:
                    best[taken | {j}] = max(best.get(taken | {j}, 0), total + count)
    return max(best.values())


def pairs_within(sizes: Iterable[int]) -> int:
    return sum(comb(size, 2) for size in sizes)


def variables(counts: Table, d: int, K: int) -> dict[str, int | Fraction]:
    """The named costs, and all else that a formula may use."""
    N = sum(map(sum, counts))
    h = N - best_matching(counts)
    true, guessed = (
        pairs_within(map(sum, counts)),
        pairs_within(map(sum, zip(*counts, strict=True))),
    )
    rand = true + guessed - 2 * sum(map(pairs_within, counts))
    by_chance = true + guessed - Fraction(2 * true * guessed, comb(N, 2))
    return {
        "N": N,
        "d": d,
        "K": K,
        "h": h,
        "clusters_guess": len(counts[0]),
        "clusters_true": len(counts),
        "error": min(h, 1),
        "hamming": h,
        "rand": rand,
        "adjusted-rand": rand / by_chance if rand else 0,
    }


def read_labels(text: Any, N: int, K: int) -> Labels:
    expect(
        isinstance(text, str) and re.fullmatch(f"[0-{K - 1}]{{{N}}}", text),
        f"a clustering must be a string of {N} digits below {K}",
    )
    return renumbered(tuple(map(int, text)))


def read_pairs(data: Any, N: int, K: int) -> dict[Table, Interval]:
    count = len(set(patterns(N, K).values()))
    listed = {}
    for item in items(data, "problem.cost.pairs", count):
        guess, truth, entry = items(item, "an item of problem.cost.pairs", 3)
        listed[pattern(read_labels(guess, N, K), read_labels(truth, N, K), K)] = read_entry(entry)
    require(len(listed) == count, "the cost lists two pairs that a permutation joins")
    return listed


def read_cost(cost: Any, N: int, d: int, K: int) -> Cost:
    if isinstance(cost, dict) and "pairs" in cost:
        data, words = read_labelled(cost, "problem.cost", "pairs")
        listed = read_pairs(data, N, K)
        common_denominator((end for ends in listed.values() for end in ends), "the cost")
        width = max(high - low for low, high in listed.values())
        lower = {counts: low for counts, (low, _) in listed.items()}
        return Cost(lower, width, f"the proof is about the list {words}")
    if isinstance(cost, str):
        expect(cost in NAMES, f"problem.cost is none of {', '.join(NAMES)}")
        formula = read_formula([cost], VARIABLES, "problem.cost")
        words = f"{cost} (computed from its name)"
    else:
        steps, _ = read_labelled(cost, "problem.cost", "formula")
        formula = read_formula(steps, VARIABLES, "problem.cost.formula")
        words = f"{formula.text} (computed from this formula)"
    tables = set(patterns(N, K).values())
    formula.limit_work(len(tables))
    lower = {counts: formula.value(variables(counts, d, K)) for counts in tables}
    common_denominator(lower.values(), "the cost")
    return Cost(lower, Fraction(0), words)
