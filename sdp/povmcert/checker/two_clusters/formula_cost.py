"""A cost that is given by a formula."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import compress
from math import lcm
from typing import Any

from ..formulas import MAX_VALUE_BITS, Formula, read_formula
from ..listed import Cost
from ..reading import expect, read_labelled, require
from .costs import hamming

PLACE = ("h", "n_guess", "n_true", "n00", "n01", "n10", "n11")
VARIABLES = ("N", "d", *PLACE)


def read_cost_formula(cost: Any, variables: tuple[str, ...] = VARIABLES) -> Formula:
    steps, _ = read_labelled(cost, "problem.cost", "formula")
    return read_formula(steps, variables, "the cost formula")


def relabellings(N: int, n: int, u: int, v: int) -> list[tuple[int, ...]]:
    """The variables of PLACE, for each way to label the guess and the truth."""
    n00, n01, n10, n11 = N - n - v, v, n - u, u
    h, n_true = hamming(N, n, u, v), min(u + v, N - u - v)
    return [
        (h, n, n_true, n00, n01, n10, n11),
        (h, n, n_true, n01, n00, n11, n10),
        (h, n, n_true, n10, n11, n00, n01),
        (h, n, n_true, n11, n10, n01, n00),
    ]


def formula_cost(formula: Formula, N: int, fixed: Mapping[str, int | Fraction]) -> Cost:
    """`fixed` has the values of d and of any parameter."""
    used = [name in formula.names for name in PLACE]
    names = list(compress(PLACE, used))
    # A point holds the variables that the formula uses, so many places share one.
    numbering: dict[tuple[int, ...], int] = {}
    points_at: dict[tuple[int, int, int], list[int]] = {}
    for n in range(N // 2 + 1):
        for u in range(n + 1):
            for v in range(N - n + 1):
                points = {tuple(compress(row, used)) for row in relabellings(N, n, u, v)}
                points_at[n, u, v] = [numbering.setdefault(key, len(numbering)) for key in points]
    formula.limit_work(len(numbering))
    values = [
        formula.value({"N": N, **fixed, **dict(zip(names, key, strict=True))}) for key in numbering
    ]
    scale = 1
    for denominator in {value.denominator for value in values}:
        scale = lcm(scale, denominator)
        expect(scale.bit_length() <= MAX_VALUE_BITS, "the cost's common denominator is too large")
    whole = [value.numerator * (scale // value.denominator) for value in values]

    grids = [[[0] * (N - n + 1) for _ in range(n + 1)] for n in range(N // 2 + 1)]
    in_class = True
    for (n, u, v), numbers in points_at.items():
        entry = grids[n][u][v] = whole[numbers[0]]
        require(all(whole[i] == entry for i in numbers), "the formula depends on the labels")
        in_class &= entry > 0 if hamming(N, n, u, v) else entry == 0
    words = f"{formula.text} (computed from this formula)"
    words += f", which is {'' if in_class else 'not '}in the conjecture's class"
    return Cost(lambda: grids, True, scale, Fraction(0), words)
