"""Rational formulas, as docs/proofs/formulas.md specifies them: steps for a stack machine."""

import math
import operator
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from .reading import NUMBER, expect, items, require

MAX_STEPS = 5000
MAX_WORK = 50_000_000  # steps times points
MAX_VALUE_BITS = 8192


def bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def divide(left: Fraction, right: Fraction) -> Fraction:
    require(right != 0, "a formula divides by zero")
    return left / right


def power(base: Fraction, exponent: Fraction) -> Fraction:
    expect(exponent.denominator == 1, "a formula has an exponent that is no integer")
    expect((bits(base) - 1) * abs(exponent) <= MAX_VALUE_BITS, "a formula's power is too large")
    result = base ** abs(exponent.numerator)
    return result if exponent >= 0 else divide(Fraction(1), result)


UNARY: dict[str, Callable[[Fraction], Fraction | int]] = {
    "negate": operator.neg, "abs": abs, "floor": math.floor, "ceil": math.ceil,
}  # fmt: skip
BINARY: dict[str, Callable[[Fraction, Fraction], Fraction | bool]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": divide, "^": power,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne, "min": min, "max": max,
}  # fmt: skip

# How tightly a piece of text holds together.
LOOSE, SUM, PRODUCT, POWER, ATOM = range(5)
BINDING = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}


@dataclass(frozen=True)
class Formula:
    steps: list[str]
    numbers: dict[str, Fraction]  # the steps that are numbers
    names: frozenset[str]  # the steps that are variables

    def limit_work(self, points: int) -> None:
        work = len(self.steps) * points
        expect(work <= MAX_WORK, f"a formula would take more than {MAX_WORK} steps in all")

    def value(self, point: Mapping[str, int | Fraction]) -> Fraction:
        stack: list[Fraction] = []
        for step in self.steps:
            if step in UNARY:
                stack.append(Fraction(UNARY[step](stack.pop())))
            elif step in BINARY:
                right = stack.pop()
                result = Fraction(BINARY[step](stack.pop(), right))
                expect(bits(result) <= MAX_VALUE_BITS, "a formula's value has too many digits")
                stack.append(result)
            else:
                stack.append(Fraction(point[step]) if step in self.names else self.numbers[step])
        return stack[0]

    @cached_property
    def text(self) -> str:
        """In ordinary notation."""
        stack: list[tuple[str, int]] = []

        def pop(binding: int = LOOSE) -> str:
            text, own = stack.pop()
            return text if own >= binding else f"({text})"

        for step in self.steps:
            if step == "negate":
                stack.append((f"-{pop(ATOM)}", SUM))
            elif step in UNARY:
                stack.append((f"{step}({pop()})", ATOM))
            elif step in ("min", "max"):
                right = pop()
                stack.append((f"{step}({pop()}, {right})", ATOM))
            elif step in BINARY:
                binding = BINDING.get(step, LOOSE)
                right = pop(binding + 1)
                left = pop(binding if binding in (SUM, PRODUCT) else binding + 1)
                sign = step if binding > SUM else f" {step} "
                stack.append((left + sign + right, binding))
            else:
                stack.append((step, SUM if step[0] == "-" or "/" in step else ATOM))
        return pop()


def read_formula(data: Any, variables: Collection[str], where: str) -> Formula:
    steps, numbers, depth = items(data, where, 1, MAX_STEPS), {}, 0
    for step in steps:
        expect(isinstance(step, str), f"the steps of {where} must be strings")
        operands = 1 if step in UNARY else 2 if step in BINARY else 0
        if not operands and step not in variables:
            expect(NUMBER.fullmatch(step), f"{where} has the unknown step {step[:40]!a}")
            numbers[step] = Fraction(step)
        expect(depth >= operands, f"an operation of {where} lacks an operand")
        depth += 1 - operands
    expect(depth == 1, f"{where} must leave exactly one value")
    return Formula(steps, numbers, frozenset(steps) & frozenset(variables))
