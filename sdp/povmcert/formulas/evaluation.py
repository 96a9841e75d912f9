"""The values of a formula: exact where they are rational, and enclosed elsewhere."""

import threading
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

import flint

from ..support.errors import InputError
from ..support.numbers import Interval, approximate
from ..support.progress import tracked
from ..support.text import quoted
from .arithmetic import OPERATIONS, Undecided, Undefined, Value, between, bound_size, interval
from .syntax import Formula

MAX_PRECISION = 2**14
MAX_INPUT_DIGITS = 1000
# What the checker evaluates: its operations, and its limits on steps and on steps times points.
IRRATIONAL = ("sqrt", "log", "exp")
MAX_STEPS = 5000
MAX_WORK = 50_000_000

precision_lock = threading.Lock()  # FLINT's precision is shared by all threads.

Point = Mapping[str, int | Fraction | Interval]
Points = Sequence[Point] | Callable[[int], Sequence[Point]]  # the latter, to so many digits


class FractionalPower(Exception):
    """Its value may be rational, but the checker takes no roots."""


def variable(value: int | Fraction | Interval) -> Value:
    return between(*value) if isinstance(value, tuple) else Fraction(value)


def place(point: Point) -> str:
    shown = (
        f"{name} = {approximate(value[0], 6) if isinstance(value, tuple) else value}"
        for name, value in point.items()
    )
    return f", at {', '.join(shown)}" if point else ""


def evaluate(formula: Formula, point: Point, may_retry: bool, roots: bool = True) -> Value:
    """Runs the steps at one point. With `may_retry`, an Undecided is left to the caller."""
    stack: list[Value] = []
    for action, operands, column in formula.program:
        if isinstance(action, Fraction) or not operands:
            stack.append(action if isinstance(action, Fraction) else variable(point[action]))
            continue
        if not roots and action == "^" and stack[-1].denominator != 1:
            raise FractionalPower
        try:
            stack[-operands:] = [bound_size(OPERATIONS[action](*stack[-operands:]))]
        except Undefined as error:
            if isinstance(error, Undecided) and may_retry:
                raise
            raise formula.error(column, f"{error}{place(point)}") from None
    return stack[0]


def rational_values(formula: Formula, points: Sequence[Point]) -> list[Fraction] | None:
    """None where the checker could not compute them from the formula."""
    program = formula.program
    if len(program) > MAX_STEPS or len(program) * len(points) > MAX_WORK:
        return None
    if any(step.action in IRRATIONAL for step in program):
        return None
    if any(isinstance(value, tuple) for point in points[:1] for value in point.values()):
        return None
    try:
        counted = tracked(points, formula.role, len(points))
        return [evaluate(formula, point, False, roots=False) for point in counted]
    except FractionalPower:
        return None


def enclosures(formula: Formula, points: Points, digits: int) -> list[Interval]:
    """Raises the precision until each value has so many digits, beside 1 and beside the largest."""
    precision = 4 * digits
    limit = max(4 * MAX_INPUT_DIGITS, precision) if callable(points) else MAX_PRECISION
    while precision <= limit:
        inputs = points(precision * 3 // 10) if callable(points) else points
        may_retry = 2 * precision <= limit
        try:
            with precision_lock, flint.ctx.workprec(precision):
                counted = tracked(inputs, formula.role, len(inputs))
                values = [interval(evaluate(formula, point, may_retry)) for point in counted]
            largest = max(max(low, -high, Fraction(0)) for low, high in values)
            if max(high - low for low, high in values) * 10**digits <= min(largest, 1):
                return values
        except Undecided:
            pass
        precision *= 2
    raise InputError(
        f"the {formula.role} {quoted(formula.title)} cannot be told from zero, "
        "or loses too many digits"
    )
