"""The values of `--set` go into the cost and the prior, before any kind of problem sees them."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from ..formulas.parameters import Parameters, mentioned, read_parameters
from ..formulas.syntax import parse_formula, short_text
from ..options.declaration import Options
from ..options.types import PriorSpec
from ..support.errors import InputError
from ..support.numbers import full_text, parse_number
from ..support.text import quoted
from .costs import cost_recipe, cost_recipes

Given = TypeVar("Given", bound=Options)


def prior_text(spec: PriorSpec) -> str:
    return spec.strip() if isinstance(spec, str) else ",".join(map(full_text, spec))


def require_free_of_sizes(text: str) -> None:
    if sizes := sorted(mentioned(text) & {"N", "d"}):
        raise InputError(
            f"a prior cannot depend on {sizes[0]}, as {quoted(text.strip())} does; write its value "
            "there as a number"
        )


def prior_value(text: str, parameters: Parameters) -> Fraction:
    from ..formulas.evaluation import rational_values

    if (number := parse_number(text)) is not None:
        return number
    require_free_of_sizes(text)
    formula = parse_formula(text.strip(), (), parameters, "prior")
    values = rational_values(formula, [{}])
    if values is None:
        raise InputError(f"a prior must be rational, and {quoted(formula.title)} is not")
    return values[0]


def listed_parts(text: str) -> list[str]:
    """Parted by the commas outside brackets, or by spaces where there are none."""
    parts, depth = [""], 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if character == "," and not depth:
            parts.append("")
        else:
            parts[-1] += character
    if len(parts) > 1:
        return parts
    return listed_parts(text[1:-1]) if re.fullmatch(r"\(.*\)", text) else text.split()


def filled_prior(spec: PriorSpec, parameters: Parameters) -> PriorSpec:
    """With a number for each formula in the parameters, as bias:0.3 for bias:t."""
    if not parameters.keys() & mentioned(spec):
        return spec
    kind, colon, rest = (part.strip() for part in prior_text(spec).rpartition(":"))
    parts = [rest] if kind.lower() == "bias" else listed_parts(rest.strip("[] "))
    return kind + colon + ",".join(short_text(prior_value(part, parameters)) for part in parts)


def with_parameters(options: Given) -> Given:
    """Afterwards `set` holds only what the rule needs, if the command has one."""
    cost, prior, rule, given = (vars(options).get(key) for key in ("cost", "prior", "rule", "set"))
    if given is None:
        return options
    parameters, in_rule = read_parameters(given, [cost, prior, rule]), mentioned(rule)
    changes: dict[str, Any] = {
        "set": {name: value for name, value in parameters.items() if name in in_rule} or None
    }
    if isinstance(cost, str):
        changes["cost"] = cost_recipe(cost, None, parameters)
    elif parameters.keys() & mentioned(cost):
        changes["cost"] = cost_recipes(cost, None, (), parameters)
    if prior is not None:
        changes["prior"] = filled_prior(prior, parameters)
    return replace(options, **changes)
