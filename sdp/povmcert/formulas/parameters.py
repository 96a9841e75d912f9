"""Parameters: the names to which `--set` gives values."""

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction

from ..support.errors import InputError
from ..support.numbers import to_fraction
from ..support.text import quoted
from .syntax import FUNCTIONS, NAME, Formula, tokens

MAX_NAME = 20
MAX_VALUE_BITS = 1000
RESERVED = (*FUNCTIONS, "negate")

Parameters = Mapping[str, Fraction]


def parameter_name(name: object) -> str:
    if not isinstance(name, str) or not re.fullmatch(NAME, name) or len(name) > MAX_NAME:
        raise InputError(
            f"a parameter's name is up to {MAX_NAME} ASCII letters, digits and underscores, "
            f"such as t or beta_1, not {quoted(name)}"
        )
    if name in ("N", "d"):
        raise InputError(f"{name} is not a parameter; give it with -{name}")
    if name in RESERVED:
        raise InputError(f"{name} is a function, and cannot be a parameter")
    return name


def parameter_value(name: str, given: object) -> Fraction:
    value = to_fraction(given, f"the value of {name}")
    if max(part.bit_length() for part in value.as_integer_ratio()) > MAX_VALUE_BITS:
        raise InputError(f"the value of {name} needs over {MAX_VALUE_BITS} bits; give fewer digits")
    return value


def assignments(given: object) -> Iterator[tuple[object, object]]:
    if isinstance(given, Mapping):
        yield from given.items()
    elif isinstance(given, list | tuple):
        for part in given:
            yield from assignments(part)
    elif isinstance(given, str) and all("=" in part for part in given.split(",")):
        for part in given.split(","):
            name, _, value = part.partition("=")
            yield name.strip(), value.strip()
    elif isinstance(given, str) and ".." not in given and "," in given:
        raise InputError(f"set takes one value a name, with a point for decimals: {quoted(given)}")
    else:
        raise InputError(f"set takes NAME=VALUE, as in t=1/2, not {quoted(given)}")


def mentioned(source: object) -> set[str]:
    """Every word of the formulas among a user's costs, prior and rule; no label, nor "bias:"."""
    source = getattr(source, "definition", source)
    if isinstance(source, Formula):
        source = source.text
    if isinstance(source, str):
        formula = re.sub(r"(?i)^\s*bias\s*:", "", source.rpartition(":=")[2])
        return {token for token, _ in tokens(formula, ())}
    if isinstance(source, Mapping):
        source = list(source.values())
    if isinstance(source, list | tuple | set | frozenset):
        return {word for part in source for word in mentioned(part)}
    return set()


def read_parameters(given: object, used_in: Iterable[object]) -> dict[str, Fraction]:
    """From "t=1/2", a list of such, or a mapping. Each must occur in one of `used_in`."""
    parameters: dict[str, Fraction] = {}
    for key, value in assignments([] if given is None else given):
        name = parameter_name(key)
        if isinstance(value, str) and ".." in value:
            raise InputError(f"set takes one value; for a range, use `sweep --over {name}=A..B`")
        if name in parameters:
            raise InputError(f"the parameter {name} is set twice")
        parameters[name] = parameter_value(name, value)
    if parameters and (unused := sorted(parameters.keys() - mentioned(list(used_in)))):
        raise InputError(f"the parameter {unused[0]} is set, but no formula uses it")
    return parameters
