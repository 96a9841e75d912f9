"""A formula becomes a list of steps for a stack machine. It is never run as Python."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..support.errors import InputError
from ..support.numbers import decimal_text, fraction_text, parse_number
from ..support.text import quoted, suggestion

MAX_LENGTH = 1000
MAX_DEPTH = 60
FUNCTIONS = ("min", "max", "abs", "floor", "ceil", "sqrt", "log", "exp")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
BINDING = dict.fromkeys(COMPARISONS, 1) | {"+": 2, "-": 2, "*": 3, "/": 3, "^": 5}
SIGN_BINDING = 4
NAME = r"[A-Za-z_][A-Za-z0-9_]*"
TOKEN = rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{NAME}|\*\*|[<>=!]=|\S"
SPELLINGS = {"**": "^", "\u2212": "-", "\u00d7": "*", "\u00b7": "*", "\u2264": "<=", "\u2265": ">="}


class Step(NamedTuple):
    """Push a number or a name (no operands), or apply an operation to the top of the stack."""

    action: str | Fraction
    operands: int
    column: int


@dataclass(frozen=True)
class Formula:
    text: str
    steps: tuple[Step, ...]  # as it was written
    role: str = "cost"
    parameters: tuple[tuple[str, Fraction], ...] = ()  # those that it names, with their values
    definitions: tuple[tuple[str, tuple[Step, ...]], ...] = ()  # names that stand for formulas

    @cached_property
    def program(self) -> tuple[Step, ...]:
        """The steps, with the parameters and the definitions put in."""
        meanings = dict(self.definitions)
        meanings |= {name: (Step(value, 0, 0),) for name, value in self.parameters}
        program: list[Step] = []
        for step in self.steps:
            parts = meanings.get(step.action, (step,)) if isinstance(step.action, str) else (step,)
            program += [part._replace(column=step.column) for part in parts]
        return tuple(program)

    @cached_property
    def names(self) -> frozenset[str]:
        """The variables that it needs."""
        return frozenset(
            action
            for action, operands, _ in self.program
            if isinstance(action, str) and not operands
        )

    @property
    def title(self) -> str:
        """The text, and the value of each parameter."""
        values = (f"{name} = {short_text(value)}" for name, value in self.parameters)
        return ", ".join([self.text, *values])

    def postfix(self) -> list[str]:
        """As a certificate holds it."""
        actions = (step.action for step in self.program)
        return [action if isinstance(action, str) else fraction_text(action) for action in actions]

    def error(self, column: int, complaint: str) -> InputError:
        return InputError(f"{self.role} {quoted(self.title)}, column {column}: {complaint}")


def short_text(value: Fraction) -> str:
    """1/2, but 0.37 for 37/100."""
    return min(fraction_text(value), decimal_text(value), key=len)


def tokens(text: str, names: Collection[str]) -> list[tuple[str, int]]:
    """Each with its column. A known name may hold hyphens, or underscores in their place."""
    hyphenated = sorted((name for name in names if "-" in name), key=len, reverse=True)
    spellings = SPELLINGS | {name.replace("-", "_"): name for name in hyphenated}
    pattern = "|".join([*(rf"{re.escape(name)}\b" for name in hyphenated), TOKEN])
    return [
        (spellings.get(match[0], match[0]), match.start() + 1)
        for match in re.finditer(pattern, text)
    ]


class Parser:
    """Precedence climbing: each operator takes on its right whatever binds more tightly than it."""

    def __init__(
        self, text: str, names: Collection[str], role: str, functions: Collection[str] = FUNCTIONS
    ) -> None:
        self.error = Formula(text, (), role).error
        self.names, self.role, self.functions = names, role, functions
        self.tokens = [("", len(text) + 1), *reversed(tokens(text, names))]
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
        elif token in self.functions:
            self.call(token, column, depth)
        elif number is not None or token in self.names:
            self.steps.append(Step(token if number is None else number, 0, column))
        elif token.isidentifier():
            raise self.error(column, self.unknown(token))
        elif token[:1].isdigit():
            raise self.error(column, f"{quoted(token)} is not a number of a usable size")
        else:
            found = quoted(token) if token else "the end"
            hint = "; for a // b, write floor(a / b)" if token == "/" else ""
            raise self.error(column, f"expected a number, a name or '(' but found {found}{hint}")

    def unknown(self, name: str) -> str:
        hint = suggestion(name, [*self.names, *self.functions])
        complaint = f"unknown name {quoted(name)}{hint}"
        if not hint and self.next != "(" and len(name) <= 20 and re.fullmatch(NAME, name):
            complaint += f"; give a parameter its value with --set {name}=VALUE"
        if self.role == "cost":
            return f"{complaint}; see `povmcert costs`"
        return f"{complaint}; the names here are {', '.join(self.names) or 'those of parameters'}"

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


def parse_formula(
    text: str,
    variables: Collection[str],
    parameters: Mapping[str, Fraction] | None = None,
    role: str = "cost",
) -> Formula:
    """`role` names the formula in messages. A name must be a variable or a parameter."""
    parameters = parameters or {}
    if len(text) > MAX_LENGTH:
        raise InputError(f"a {role} formula may have at most {MAX_LENGTH} characters")
    parser = Parser(text, list(dict.fromkeys([*variables, *parameters])), role)
    parser.expression(1, 0)
    parser.take("")
    used = {step.action for step in parser.steps}
    values = tuple((name, parameters[name]) for name in sorted(parameters) if name in used)
    for name, _ in values:
        if name in variables:
            raise InputError(f"{name} has a meaning in a {role} formula, and cannot be a parameter")
    return Formula(text, tuple(parser.steps), role, values)


def from_postfix(name: str, postfix: list[str]) -> Formula:
    """The inverse of `Formula.postfix`, for steps that the checker has accepted."""

    def step(text: str) -> Step:
        if text in BINDING or text in ("min", "max"):
            return Step(text, 2, 0)
        if text in FUNCTIONS or text == "negate":
            return Step(text, 1, 0)
        return Step(text if re.match(NAME, text) else Fraction(text), 0, 0)

    return Formula(name, tuple(map(step, postfix)))
