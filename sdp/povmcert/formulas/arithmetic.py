"""The operations of a formula: on fractions while the result is rational, and on balls after.

A ball is FLINT's interval about a midpoint, which is sure to hold the true value.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flint import arb, fmpq, fmpz

from ..support.numbers import Interval

MAX_VALUE_BITS = 8192

Value = Any  # a Fraction, or an arb ball


class Undefined(Exception):
    """The operation has no value here."""


class Undecided(Undefined):
    """The balls are too wide to tell. More precision may help."""


def ball(value: Value) -> Value:
    return arb(fmpq(value.numerator, value.denominator)) if isinstance(value, Fraction) else value


def between(low: Fraction, high: Fraction) -> Value:
    return low if low == high else ball(low).union(ball(high))


def interval(value: Value) -> Interval:
    if isinstance(value, Fraction):
        return value, value
    ends = []
    for part in (value.mid(), value.rad()):
        mantissa, exponent = map(int, part.man_exp())
        ends.append(mantissa * Fraction(2) ** exponent)
    return ends[0] - ends[1], ends[0] + ends[1]


def bound_size(value: Value) -> Value:
    """A result of bounded size; a ball of radius zero becomes a fraction."""
    if isinstance(value, Fraction):
        if max(value.numerator.bit_length(), value.denominator.bit_length()) > MAX_VALUE_BITS:
            raise Undefined(f"the value needs more than {MAX_VALUE_BITS} bits")
        return value
    limit = arb((1, MAX_VALUE_BITS))
    if abs(value) > limit or 0 < abs(value) < 1 / limit:
        raise Undefined("the value is too large or too small")
    if not abs(value) < limit:
        raise Undecided("the value cannot be bounded")
    if value.is_exact():
        return interval(value)[0]
    # A radius far below the working range would make `interval` build huge fractions.
    floor = 1 / limit**4
    return arb(0, floor) if abs(value) < floor else value + arb(0, floor)


def sign(value: Value, question: str) -> int:
    if isinstance(value, Fraction) or value > 0 or value < 0 or value == 0:
        return int(value > 0) - int(value < 0)
    raise Undecided(f"cannot decide {question}, for irrational values that may be equal")


def on_common_type(operation: Callable[[Value, Value], Value]) -> Callable[[Value, Value], Value]:
    """The operation on two fractions, or else on two balls."""

    def apply(left: Value, right: Value) -> Value:
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            return operation(left, right)
        return operation(ball(left), ball(right))

    return apply


def divide(left: Value, right: Value) -> Value:
    if sign(right, "whether the divisor is zero") == 0:
        raise Undefined("division by zero")
    return on_common_type(operator.truediv)(left, right)


def comparison(operation: Callable[[int, int], bool]) -> Callable[[Value, Value], Value]:
    def compare(left: Value, right: Value) -> Value:
        return Fraction(
            operation(sign(on_common_type(operator.sub)(left, right), "the comparison"), 0)
        )

    return compare


def smaller(left: Value, right: Value) -> Value:
    difference = on_common_type(operator.sub)(left, right)
    if difference <= 0:
        return left
    return right if difference > 0 else ball(left).min(ball(right))


def floor(value: Value) -> Value:
    low, high = map(math.floor, interval(value))
    if low != high:
        raise Undecided("cannot round an irrational value that may be an integer")
    return Fraction(low)


def exact_root(value: Fraction, order: int) -> Fraction | None:
    """The root of this order, if it is rational."""
    if order > MAX_VALUE_BITS:
        return value if value == 1 else None
    top, bottom = (int(fmpz(part).root(order)) for part in value.as_integer_ratio())
    root = Fraction(top, bottom)
    return root if root**order == value else None


def power(base: Value, exponent: Value) -> Value:
    whole = isinstance(exponent, Fraction) and exponent.denominator == 1
    if not (whole and exponent >= 0):
        direction = sign(base, "the sign under a root or a power")
        if direction == 0:
            if sign(exponent, "the sign of the exponent") < 0:
                raise Undefined("division by zero")
            return Fraction(0)
        if direction < 0 and not whole:
            raise Undefined("a root or a fractional power of a negative number")
    if not abs(ball(exponent)) < 2**32:
        raise Undefined("the power is too large")
    if isinstance(base, Fraction) and isinstance(exponent, Fraction):
        root = base if whole else exact_root(base, exponent.denominator)
        if root is not None:
            bits = max(root.numerator.bit_length(), root.denominator.bit_length()) - 1
            if bits * abs(exponent.numerator) > MAX_VALUE_BITS:
                raise Undefined("the power is too large")
            return root**exponent.numerator
    if whole and not abs(ball(base)) > 0:  # A ball about zero has no logarithm.
        return arb(0, (base.abs_upper() ** ball(exponent)).upper()) if exponent else Fraction(1)
    return ball(base) ** ball(exponent)


def logarithm(value: Value) -> Value:
    if sign(value, "the sign under a logarithm") <= 0:
        raise Undefined("the logarithm of zero or less (for x log x, write x*log(max(x, 1)))")
    return ball(value).log()


def exponential(value: Value) -> Value:
    if abs(ball(value)) > MAX_VALUE_BITS:
        raise Undefined("the value is too large or too small")
    return ball(value).exp()


OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": on_common_type(operator.add),
    "-": on_common_type(operator.sub),
    "*": on_common_type(operator.mul),
    "/": divide,
    "^": power,
    "<": comparison(operator.lt),
    "<=": comparison(operator.le),
    ">": comparison(operator.gt),
    ">=": comparison(operator.ge),
    "==": comparison(operator.eq),
    "!=": comparison(operator.ne),
    "negate": operator.neg,
    "abs": abs,
    "floor": floor,
    "ceil": lambda value: -floor(-value),
    "min": smaller,
    "max": lambda left, right: -smaller(-left, -right),
    "sqrt": lambda value: power(value, Fraction(1, 2)),
    "log": logarithm,
    "exp": exponential,
}
