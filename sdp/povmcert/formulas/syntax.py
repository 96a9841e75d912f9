"""A cost formula becomes a list of steps for a stack machine. It is never run as Python."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..support.errors import InputError
from ..support.numbers import parse_number
from ..support.text import quoted, suggestion

MAX_LENGTH = 1000
MAX_DEPTH = 60
FUNCTIONS = ("min", "max", "abs", "sqrt", "log", "exp")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
BINDING = dict.fromkeys(COMPARISONS, 1) | {"+": 2, "-": 2, "*": 3, "/": 3, "^": 5}
SIGN_BINDING = 4
TOKEN = re.compile(
    r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[A-Za-z_][A-Za-z0-9_]*|\*\*|[<>=!]=|\S"
)
SPELLINGS = {"**": "^", "\u2212": "-", "\u00d7": "*", "\u00b7": "*", "\u2264": "<=", "\u2265": ">="}


class Step(NamedTuple):
    """Push a number or a variable (no operands), or apply an operation to the top of the stack."""

    action: str | Fraction
    operands: int
    column: int


@dataclass(frozen=True)
class Formula:
    text: str
    steps: tuple[Step, ...]

    def error(self, column: int, complaint: str) -> InputError:
        return InputError(f"cost {quoted(self.text)}, column {column}: {complaint}")


class Vocabulary(NamedTuple):
    variables: tuple[str, ...]
    costs: tuple[str, ...]  # the names of the built-in costs


class Parser:
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.variables, self.costs = vocabulary
        self.error = Formula(text, ()).error
        found = [
            (SPELLINGS.get(token[0], token[0]), token.start() + 1) for token in TOKEN.finditer(text)
        ]
        self.tokens = [("", len(text) + 1), *reversed(found)]
        self.steps: list[Step] = []

    @property
    def next(self) -> str:
        return self.tokens[-1][0]

    def take(self, wanted: str) -> None:
        token, column = self.tokens.pop()
        if token != wanted:
            expected = f"'{wanted}'" if wanted else "an operator, such as *,"
            hint = "; equality is ==" if token == "=" else ""
            found = quoted(token) if token else "the end"
            raise self.error(column, f"expected {expected} but found {found}{hint}")

    def expression(self, least: int, depth: int) -> None:
        self.operand(depth)
        while BINDING.get(self.next, 0) >= least:
            operator, column = self.tokens.pop()
            self.expression(SIGN_BINDING if operator == "^" else BINDING[operator] + 1, depth + 1)
            self.steps.append(Step(operator, 2, column))
            if operator in COMPARISONS and self.next in COMPARISONS:
                raise self.error(column, "comparisons do not chain; write (a < b) * (b < c)")

    def operand(self, depth: int) -> None:
        token, column = self.tokens.pop()
        number = parse_number(token)
        if depth > MAX_DEPTH:
            raise self.error(column, f"nested more than {MAX_DEPTH} deep")
        if token in ("+", "-"):
            self.expression(SIGN_BINDING, depth + 1)
            if token == "-":
                self.steps.append(Step("negate", 1, column))
        elif token == "(":
            self.expression(1, depth + 1)
            self.take(")")
        elif token in FUNCTIONS:
            self.call(token, column, depth)
        elif number is not None or token in self.variables:
            self.steps.append(Step(token if number is None else number, 0, column))
        elif token.isidentifier():
            hint = suggestion(token, [*self.variables, *FUNCTIONS, *self.costs])
            if token in self.costs:
                hint = " (a built-in cost cannot be part of a formula)"
            raise self.error(column, f"unknown name {quoted(token)}{hint}; see `povmcert costs`")
        elif token[:1].isdigit():
            raise self.error(column, f"{quoted(token)} is not a number of a usable size")
        else:
            found = quoted(token) if token else "the end"
            raise self.error(column, f"expected a number, a name or '(' but found {found}")

    def call(self, name: str, column: int, depth: int) -> None:
        count = 0
        while count == 0 or self.next == ",":
            self.take("," if count else "(")
            self.expression(1, depth + 1)
            count += 1
        self.take(")")
        several = name in ("min", "max")
        if several != (count > 1):
            wanted = "two or more arguments" if several else "one argument"
            raise self.error(column, f"{name} takes {wanted}")
        self.steps += [Step(name, 2, column)] * (count - 1) if several else [Step(name, 1, column)]


def parse_formula(text: str, vocabulary: Vocabulary) -> Formula:
    if len(text) > MAX_LENGTH:
        raise InputError(f"a cost formula may have at most {MAX_LENGTH} characters")
    parser = Parser(text, vocabulary)
    parser.expression(1, 0)
    parser.take("")
    return Formula(text, tuple(parser.steps))
