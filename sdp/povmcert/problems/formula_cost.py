"""The table of a cost that is given by a formula."""

import threading
from dataclasses import replace
from fractions import Fraction
from functools import partial

import flint
import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.progress import announce, tracked
from ..support.text import quoted
from .clusterings import Counts, table_counts
from .cost import DIGITS, Cost, Interval, from_table_values
from .formula_arithmetic import OPERATIONS, Undecided, Undefined, Value, interval, settled
from .formula_syntax import VARIABLES, Formula
from .relabelling import distinct_rows, merge_relabellings

MAX_PRECISION = 2**14
SECONDS_PER_STEP = 3e-6

precision_lock = threading.Lock()  # FLINT's precision is shared by all threads.


def variables(counts: Counts) -> dict[str, Array]:
    n00, n01, n10, n11 = counts
    return counts._asdict() | {
        "h": counts.hamming(),
        "n_guess": np.minimum(n10 + n11, n00 + n01),
        "n_true": np.minimum(n01 + n11, n00 + n10),
    }


def evaluate(formula: Formula, point: dict[str, int], precision: int) -> Interval:
    stack: list[Value] = []
    for action, operands, column in formula.steps:
        if isinstance(action, Fraction) or not operands:
            stack.append(action if isinstance(action, Fraction) else Fraction(point[action]))
            continue
        try:
            stack[-operands:] = [settled(OPERATIONS[action](*stack[-operands:]))]
        except Undefined as error:
            if isinstance(error, Undecided) and 2 * precision <= MAX_PRECISION:
                raise
            where = ", ".join(f"{name} = {value}" for name, value in point.items())
            raise formula.error(column, f"{error}, at {where}") from None
    return interval(stack[0])


def enclosures(formula: Formula, points: list[dict[str, int]], digits: int) -> list[Interval]:
    """Raises the precision until each value has so many digits, beside 1 and beside the largest."""
    precision = 4 * digits
    while precision <= MAX_PRECISION:
        try:
            with precision_lock, flint.ctx.workprec(precision):
                counted = tracked(points, "cost", len(points))
                values = [evaluate(formula, point, precision) for point in counted]
            largest = max(max(low, -high, Fraction(0)) for low, high in values)
            if max(high - low for low, high in values) * 10**digits <= min(largest, 1):
                return values
        except Undecided:
            pass
        precision *= 2
    raise InputError(
        f"the cost {quoted(formula.text)} cannot be told from zero, or loses too many digits"
    )


def hull(group: list[Interval]) -> Interval | None:
    lows, highs = zip(*group, strict=True)
    return (min(lows), max(highs)) if max(lows) <= min(highs) else None


def formula_cost(formula: Formula, N: int, d: int, digits: int = DIGITS) -> Cost:
    counts = table_counts(N).relabelled()
    columns, actions = variables(counts), {step.action for step in formula.steps}
    used = [name for name in VARIABLES if name in actions and name in columns]
    first, index = distinct_rows([columns[name] for name in used] or [0 * counts.n00])
    announce("Evaluating the formula", len(first) * (len(formula.steps) + 10) * SECONDS_PER_STEP)
    points = [{"N": N, "d": d} | {name: int(columns[name].flat[i]) for name in used} for i in first]
    values = enclosures(formula, points, digits)
    values, index = merge_relabellings(formula.text, counts, values, index, hull)
    cost = from_table_values(formula.text, N, values, index, digits)
    return replace(cost, refine=partial(formula_cost, formula, N, d))
