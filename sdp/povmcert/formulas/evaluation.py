"""The values of a formula: exact where they are rational, and enclosed elsewhere."""

import threading
from fractions import Fraction

import flint

from ..support.errors import InputError
from ..support.numbers import Interval
from ..support.progress import tracked
from ..support.text import quoted
from .arithmetic import OPERATIONS, Undecided, Undefined, Value, interval, settled
from .syntax import Formula

MAX_PRECISION = 2**14
precision_lock = threading.Lock()  # FLINT's precision is shared by all threads.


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
