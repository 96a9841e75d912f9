"""Priors and costs that a certificate lists as numbers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import lcm
from operator import mul
from typing import Any

from .reading import Interval, expect, items, number, read_labelled, require

MAX_GUESSES = 512
MAX_BITS = 4096

Grid = list[list[int]]


@dataclass(frozen=True)
class Cost:
    """Every true cost lies between entry / denominator and that plus the width."""

    compute: Callable[[], list[Grid]]  # put off, so that a faulty file is refused first
    covariant: bool
    denominator: int
    width: Fraction
    words: str
    by_distance: Grid | None = None  # g[h][t], if the cost was given as a function of those alone

    @cached_property
    def grids(self) -> list[Grid]:
        """The parts of a table if covariant, else the one matrix f[guess][truth]."""
        return self.compute()


def dot(left: list[int], right: list[int]) -> int:
    """Stops at the end of the shorter list."""
    return sum(map(mul, left, right))


def common_denominator(values: Iterable[Fraction], where: str) -> int:
    result = 1
    for value in values:
        result = lcm(result, value.denominator)
        size = max(result.bit_length(), value.numerator.bit_length())
        expect(size <= MAX_BITS, f"{where} needs numbers of more than {MAX_BITS} bits")
    return result


def read_prior(prior: Any, key: str, count: int) -> tuple[list[Fraction], str]:
    data, words = read_labelled(prior, "problem.prior", key)
    weights = [number(weight, "a prior") for weight in items(data, "problem.prior", count)]
    common_denominator(weights, "the prior")
    require(min(weights) >= 0, "a prior is negative")
    require(sum(weights) == 1, "the priors do not sum to 1")
    return weights, f"the list {words}"


def read_entry(entry: Any) -> Interval:
    ends = items(entry, "an enclosed cost", 2) if isinstance(entry, list) else [entry]
    values = [number(end, "a cost") for end in ends]
    require(values[0] <= values[-1], "a cost's lower bound exceeds its upper bound")
    return values[0], values[-1]


def as_integers(grids: list[list[list[Interval]]], covariant: bool, words: str) -> Cost:
    entries = [entry for grid in grids for row in grid for entry in row]
    scale = common_denominator((end for entry in entries for end in entry), "the cost")
    lower = [[[low.numerator * (scale // low.denominator) for low, _ in row] for row in grid]
             for grid in grids]  # fmt: skip
    return Cost(lambda: lower, covariant, scale, max(high - low for low, high in entries), words)


def read_matrix(cost: Any, guesses: int | None, truths: int) -> Cost:
    data, words = read_labelled(cost, "problem.cost", "matrix")
    rows = items(data, "the cost matrix", guesses or 1, guesses or MAX_GUESSES)
    rows = [items(row, "a cost row", truths) for row in rows]
    distinct = {repr(entry): entry for row in rows for entry in row}  # few, and each is read once
    intervals = [read_entry(entry) for entry in distinct.values()]
    read = as_integers([[intervals]], False, f"the proof is about the matrix {words}")
    numerators = dict(zip(distinct, read.grids[0][0], strict=True))
    return replace(read, compute=lambda: [[[numerators[repr(x)] for x in row] for row in rows]])
