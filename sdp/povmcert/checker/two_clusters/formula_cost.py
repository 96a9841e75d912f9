"""A cost that is given by a formula."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from itertools import compress, product
from math import lcm
from typing import Any

from ..formulas import MAX_VALUE_BITS, Formula, read_formula
from ..listed import Cost
from ..reading import expect, read_labelled, require
from .by_distance import cost_by_distance
from .costs import hamming

PLACE = ("h", "n_guess", "n_true", "n00", "n01", "n10", "n11")
VARIABLES = ("N", "d", *PLACE)
BY_DISTANCE = ("N", "d", "h", "n_true")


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


def whole_values(
    formula: Formula,
    fixed: Mapping[str, int | Fraction],
    names: list[str],
    points: Collection[tuple[int, ...]],
) -> tuple[list[int], int]:
    """At these values of the names: the numerators, and their common denominator."""
    formula.limit_work(len(points))
    values = [formula.value({**fixed, **dict(zip(names, key, strict=True))}) for key in points]
    scale = 1
    for denominator in {value.denominator for value in values}:
        scale = lcm(scale, denominator)
        expect(scale.bit_length() <= MAX_VALUE_BITS, "the cost's common denominator is too large")
    return [value.numerator * (scale // value.denominator) for value in values], scale


def in_words(formula: Formula, in_class: bool) -> str:
    verdict = f"{'' if in_class else 'not '}in the conjecture's class"
    return f"{formula.text} (computed from this formula), which is {verdict}"


def formula_by_distance(formula: Formula, N: int, fixed: Mapping[str, int | Fraction]) -> Cost:
    """A variable that it does not use is left at 0."""
    names, sizes = ["h", "n_true"], range(N // 2 + 1)
    has_h, has_t = (name in formula.names for name in names)
    points = list(product(sizes if has_h else [0], sizes if has_t else [0]))
    whole, scale = whole_values(formula, {"N": N, **fixed}, names, points)
    at = dict(zip(points, whole, strict=True))
    g = [[at[h * has_h, t * has_t] for t in sizes] for h in sizes]
    in_class = not any(g[0]) and min(map(min, g[1:])) > 0
    return cost_by_distance(N, g, scale, Fraction(0), in_words(formula, in_class))


def formula_cost(formula: Formula, N: int, fixed: Mapping[str, int | Fraction]) -> Cost:
    """`fixed` has the values of d and of any parameter."""
    if formula.names <= {*BY_DISTANCE, *fixed}:
        return formula_by_distance(formula, N, fixed)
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
    whole, scale = whole_values(formula, {"N": N, **fixed}, names, numbering)

    grids = [[[0] * (N - n + 1) for _ in range(n + 1)] for n in range(N // 2 + 1)]
    in_class = True
    for (n, u, v), numbers in points_at.items():
        entry = grids[n][u][v] = whole[numbers[0]]
        require(all(whole[i] == entry for i in numbers), "the formula depends on the labels")
        in_class &= entry > 0 if hamming(N, n, u, v) else entry == 0
    return Cost(lambda: grids, True, scale, Fraction(0), in_words(formula, in_class))
