"""Costs as users give them: by name, as a formula or a function, or as a matrix."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..formulas.parameters import Parameters
from ..formulas.syntax import Formula, parse_formula
from ..formulas.vocabulary import DEFINITIONS, VOCABULARY
from ..problems.costs import Cost, CostRecipe, from_matrix
from ..readers.costs import CostList, read_costs
from ..readers.formats.sources import source_name
from ..readers.functions import load_function
from ..readers.names import Hypotheses
from ..remarks import Account, IdleOption, Remark, RewardsError
from ..support.choices import CostFunction, CovarianceTest
from ..support.errors import InputError
from ..support.text import quoted

MAX_LABEL = 200


def cost_recipe(
    cost: object, label: str | None = None, parameters: Parameters | None = None
) -> CostRecipe:
    """From a name, a formula, either of them as "LABEL := cost", or a function."""
    if isinstance(cost, CostRecipe):
        return cost
    definition: str | Formula | CostFunction
    if isinstance(cost, str):
        given, _, text = (part.strip() for part in cost.rpartition(":="))
        known = text.lower().replace("_", "-").replace(" ", "-")
        if known in DEFINITIONS and text not in (parameters or {}):
            definition, name = known, given or known
        else:
            definition = parse_formula(text, VOCABULARY, parameters)
            name = given or definition.title
        label = given or None if label is None else label
    elif callable(cost):
        definition, name = cost, getattr(cost, "__name__", "function").strip("<>")
    else:
        raise InputError(f"a cost is a name, a formula or a function, not {quoted(cost)}")
    if label is not None and not 0 < len(label) <= MAX_LABEL:
        raise InputError(f"a cost's label must have 1 to {MAX_LABEL} characters")
    return CostRecipe(label or name, definition)


def function_recipe(reference: object) -> CostRecipe:
    if callable(reference):
        return cost_recipe(reference)
    label, _, place = (part.strip() for part in str(reference).rpartition(":="))
    return cost_recipe(load_function(place), label or place.rpartition(":")[2])


def cost_recipes(
    costs: Any, functions: Any, default: tuple[str, ...], parameters: Parameters | None = None
) -> list[CostRecipe]:
    """Several costs, each with a name of its own. A mapping gives their labels."""

    def listed(value: Any) -> list[Any]:
        several = hasattr(value, "__iter__") and not isinstance(value, str)
        return [] if value is None else list(value) if several else [value]

    if isinstance(costs, Mapping):
        recipes = [cost_recipe(cost, str(label), parameters) for label, cost in costs.items()]
    else:
        recipes = [cost_recipe(cost, None, parameters) for cost in listed(costs)]
    recipes += [function_recipe(reference) for reference in listed(functions)]
    by_name: dict[str, CostRecipe] = {}
    for recipe in recipes or map(cost_recipe, default):
        if by_name.setdefault(recipe.name, recipe) != recipe:
            raise InputError(f"two costs are named {quoted(recipe.name)}; give them labels")
    return list(by_name.values())


def unused_covariance(
    covariance: CovarianceTest | None, costs: Iterable[object]
) -> tuple[Remark, ...]:
    functions = (cost for cost in costs if isinstance(cost, CostRecipe) and cost.runs_user_code)
    return (IdleOption("covariance"),) if covariance is not None and not any(functions) else ()


def doubts_about(cost: Cost) -> Account:
    """For a cost whose guesses are its truths, as those of a clustering problem are."""
    cost.require_float_range()
    return Account(warnings=(RewardsError(),) if cost.rewards_error() else ())


def cost_of(source: object, listed: CostList) -> Cost:
    cost = from_matrix(source_name(source, "cost matrix"), listed.entries)
    cost.require_float_range()
    return cost


def read_cost_matrix(source: object, truths: Hypotheses) -> tuple[Cost, Account]:
    listed = read_costs(source, truths)
    return cost_of(source, listed), listed.account
