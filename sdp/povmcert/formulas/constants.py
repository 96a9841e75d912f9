"""A constant formula, as people, SymPy, Mathematica and Julia write one: exp(2*pi*I/3).

It is respelled in the syntax of cost formulas, and parsed as one. It is never run as Python.
"""

import cmath
import math
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .syntax import MAX_LENGTH, Parser

CONSTANTS = {"i": 1j, "pi": math.pi, "e": math.e}
CONSTANT_FUNCTIONS: dict[str, Callable[[Any], complex]] = {
    "sqrt": cmath.sqrt, "exp": cmath.exp, "log": cmath.log, "cos": cmath.cos, "sin": cmath.sin,
    "tan": cmath.tan, "cis": lambda angle: cmath.exp(1j * angle),
}  # fmt: skip
ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "negate": operator.neg,
}  # fmt: skip
MAX_CONSTANT_BITS = 4000
DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?"
RESPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^=|\b(?:np|numpy|c?math|sp|sympy)\.|`[0-9.]*", ""),
        (r"\*\^", "e"),
        (r"\\\[pi\]", " pi "),
        (r"\[", "("),
        (r"\]", ")"),
        (r"//", "/"),
        (r"\u03c0|pi\(\)", " pi "),
        (r"\u212f", " e "),
        (rf"\u221a ?({DECIMAL})", r" sqrt(\1)"),
        (r"\u221a", " sqrt"),
        (rf"(?<![0-9.])({DECIMAL})(?:im|[ij])\b", r"(\1*i)"),
        (r"\b(?:im|j)\b", "i"),
    )
]
KNOWN_WORDS = re.compile(rf"(?:{'|'.join([*CONSTANT_FUNCTIONS, *CONSTANTS])}|[^a-z])*+")
# Factors side by side, as in 2 pi. The e of 1e-3 is none.
JUXTAPOSED = re.compile(
    r"(?:(?<=[0-9.)])|(?<=\bi)|(?<=\bpi))(?: *(?=\(|[a-df-z]|e[x^ ])|(?<=[)i]) +(?=[0-9]))"
)
# People mean 1/(2 pi) by 1/2pi and i/2 by 1/2i, and programs do not.
UNCLEAR_DIVISOR = re.compile(r"/[0-9.]+(?:pi|sqrt|\u221a|\u03c0|(?:im|i|j)\b)")


def respell(text: str) -> str:
    for pattern, replacement in RESPELLINGS:
        text = pattern.sub(replacement, text)
    return text


def raise_to_power(base: Any, exponent: Any) -> Fraction | complex:
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and exponent.denominator == 1:
        bits = max(base.numerator.bit_length(), base.denominator.bit_length())
        if bits * abs(exponent) > MAX_CONSTANT_BITS:
            raise OverflowError
        return base ** int(exponent)
    return complex(base) ** complex(exponent)


def constant_value(text: str) -> Fraction | complex | None:
    """Exact where only fractions occur, and else in floating point. None for any other text."""
    if len(text) > MAX_LENGTH or UNCLEAR_DIVISOR.search(text.lower()):
        return None
    text = respell(text.lower())
    if not KNOWN_WORDS.fullmatch(text):
        return None
    operations = ARITHMETIC | CONSTANT_FUNCTIONS | {"^": raise_to_power}
    stack: list[Any] = []
    try:
        parser = Parser(JUXTAPOSED.sub("*", text), CONSTANTS, "constant", CONSTANT_FUNCTIONS)
        parser.expression(1, 0)
        parser.take("")
        for action, operands, _ in parser.steps:
            if isinstance(action, Fraction) or not operands:
                stack.append(action if isinstance(action, Fraction) else CONSTANTS[action])
            else:
                stack[-operands:] = [operations[action](*stack[-operands:])]
        if not cmath.isfinite(stack[0]):
            return None
    except (ValueError, ArithmeticError, KeyError):
        return None
    if isinstance(stack[0], Fraction):
        return stack[0]
    value = complex(stack[0])  # exp(I*pi) is -1, with no imaginary part of 1e-16.
    return complex(
        *(part if abs(part) > 4e-16 * abs(value) else 0 for part in (value.real, value.imag))
    )
