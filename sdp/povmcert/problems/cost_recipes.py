"""Costs as users name them, before N and d are known."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..formulas.parameters import Parameters
from ..formulas.syntax import Formula, parse_formula
from ..options.types import CostFunction
from ..readers.functions import load_function
from ..support.errors import InputError
from ..support.progress import warn
from ..support.text import quoted

PAPER_COSTS = ("error", "hamming", "trace", "infidelity")
DEFINITIONS = {
    "error": "0 for the right clustering, 1 for any other",
    "hamming": "h, the least number of systems to move to turn the guess into the truth",
    "trace": "tr|rho - sigma| of the two hypothesis states, with no factor 1/2",
    "infidelity": "1 - F, with the fidelity F = (tr|sqrt(rho) sqrt(sigma)|)^2",
    "rand": "the pairs of systems on which the clusterings disagree; h (N - h) for two clusters",
    "adjusted-rand": "1 less the adjusted Rand index of Hubert and Arabie",
    "variation-of-information": "H(guess|truth) + H(truth|guess), in nats",
    "bures": "sqrt(2 - 2 sqrt(F)) of the two hypothesis states",
    "hilbert-schmidt": "sqrt(tr (rho - sigma)^2) of the two hypothesis states",
}

VARIABLES = ("N", "d", "h", "n_guess", "n_true", "n00", "n01", "n10", "n11")
VOCABULARY = (*VARIABLES, "K", "clusters_guess", "clusters_true", *DEFINITIONS)

MAX_LABEL = 200
NOTHING_TO_TEST = "--covariance had nothing to test: it acts only on a Python function."


@dataclass(frozen=True)
class CostRecipe:
    """A cost for every N and d: a built-in one, a formula or a Python function."""

    name: str
    definition: str | Formula | CostFunction

    @property
    def builtin(self) -> str | None:
        return self.definition if isinstance(self.definition, str) else None

    @property
    def runs_user_code(self) -> bool:
        return callable(self.definition)

    def identity(self) -> list[object]:
        """What tells it from other costs, unless it is a function."""
        if isinstance(self.definition, Formula):
            return ["formula", self.definition.title]
        return ["built-in", self.definition]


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


def warn_of_unused_covariance(covariance: str | None, costs: Iterable[object]) -> None:
    """For a table or a figure, which shows no notes of its cases."""
    functions = (cost for cost in costs if isinstance(cost, CostRecipe) and cost.runs_user_code)
    if covariance is not None and not any(functions):
        warn([NOTHING_TO_TEST])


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
