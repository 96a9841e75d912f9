"""A problem, and how the options of a command make one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..support.arguments import integer
from ..support.errors import InputError
from ..support.text import quoted
from ..support.workers import SERIAL, Workers
from .builtin_costs import DEFINITIONS, PAPER_COSTS, builtin_cost
from .clusterings import MAX_D, MAX_N, require_matrix_size
from .cost import Cost, tabulated_if_covariant
from .formula_syntax import Formula, parse_formula
from .graph_input import load_graph
from .graphs import graph_cost, graph_prior, number_nodes
from .layouts import Hypotheses
from .matrix_input import read_cost_matrix, read_prior_list
from .prior import Prior, by_size_if_covariant, prior_by_size
from .python_cost import CostFunction, load_function, python_cost

COST_OPTIONS = ("cost", "cost_function", "cost_graph", "cost_matrix")
PRIOR_OPTIONS = ("prior", "prior_graph", "prior_file")
MAX_LABEL = 200


@dataclass(frozen=True, eq=False)
class Problem:
    N: int
    d: int
    cost: Cost
    prior: Prior
    notes: tuple[str, ...] = ()

    @property
    def covariant(self) -> bool:
        return self.cost.covariant and self.prior.by_size

    @property
    def named_cost(self) -> str | None:
        """The name under which the checker computes the cost itself, if it does."""
        return self.cost.builtin if self.cost.builtin in PAPER_COSTS else None


@dataclass(frozen=True)
class CostRecipe:
    """A cost for every N and d: a built-in one, a formula or a Python function."""

    name: str
    definition: str | Formula | CostFunction

    @property
    def builtin(self) -> str | None:
        return self.definition if isinstance(self.definition, str) else None

    def build(self, N: int, d: int, workers: Workers = SERIAL) -> Cost:
        if isinstance(self.definition, str):
            cost = builtin_cost(self.definition, N, d, workers)
        elif isinstance(self.definition, Formula):
            from .formula_cost import formula_cost

            cost = formula_cost(self.definition, N, d)
        else:
            cost = python_cost(self.definition, self.name, N)
        return replace(cost, name=self.name)


def cost_recipe(cost: object, label: str | None = None) -> CostRecipe:
    """From a name, a formula, either of them as "LABEL := cost", or a function."""
    if isinstance(cost, CostRecipe):
        return cost
    definition: str | Formula | Callable[..., Any]
    if isinstance(cost, str):
        given, _, text = (part.strip() for part in cost.rpartition(":="))
        known = text.lower().replace("_", "-").replace(" ", "-")
        definition = known if known in DEFINITIONS else parse_formula(text)
        name = given or (known if known in DEFINITIONS else text)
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


def cost_recipes(costs: Any, functions: Any, default: tuple[str, ...]) -> list[CostRecipe]:
    """Several costs, each with a name of its own. A mapping gives their labels."""

    def listed(value: Any) -> list[Any]:
        several = hasattr(value, "__iter__") and not isinstance(value, str)
        return [] if value is None else list(value) if several else [value]

    if isinstance(costs, Mapping):
        recipes = [cost_recipe(cost, str(label)) for label, cost in costs.items()]
    else:
        recipes = [cost_recipe(cost) for cost in listed(costs)]
    recipes += [function_recipe(reference) for reference in listed(functions)]
    by_name: dict[str, CostRecipe] = {}
    for recipe in recipes or map(cost_recipe, default):
        if by_name.setdefault(recipe.name, recipe) != recipe:
            raise InputError(f"two costs are named {quoted(recipe.name)}; give them labels")
    return list(by_name.values())


def only_one(options: Mapping[str, Any], keys: tuple[str, ...]) -> tuple[str, Any]:
    given = [key for key in keys if options.get(key) is not None]
    if len(given) > 1:
        raise InputError(f"give only one of {' and '.join(given).replace('_', '-')}")
    return (given[0], options[given[0]]) if given else (keys[0], None)


def problem_size(options: Mapping[str, Any]) -> tuple[int, int]:
    if options.get("N") is None:
        raise InputError("N, the number of systems, is missing; give it, as in -N 8")
    d = 2 if options.get("d") is None else options["d"]
    return integer(options["N"], "N", 2, MAX_N), integer(d, "d", 2, MAX_D)


def build_problem(options: Mapping[str, Any], workers: Workers = SERIAL) -> Problem:
    N, d = problem_size(options)
    cost_kind, cost_source = only_one(options, COST_OPTIONS)
    prior_kind, prior_source = only_one(options, PRIOR_OPTIONS)
    if (prior_kind == "prior_graph") != (options.get("coupling") is not None):
        raise InputError("prior-graph and coupling go together; give both or neither")
    if cost_kind == "cost" and hasattr(cost_source, "edges"):
        cost_kind = "cost_graph"
    elif cost_kind == "cost" and (hasattr(cost_source, "shape") or isinstance(cost_source, list)):
        cost_kind = "cost_matrix"
    sources = {cost_kind: cost_source, prior_kind: prior_source}
    for kind in {"cost_matrix", "prior_file"} & set(sources):
        require_matrix_size(N, f"a problem with a {kind.replace('_', '-')}")
    graphs = {kind: load_graph(it, N) for kind, it in sources.items() if "graph" in kind}
    systems, notes = number_nodes(N, list(graphs.values()))
    truths = Hypotheses(2 ** (N - 1), N)

    if prior_kind == "prior":
        prior = prior_by_size("uniform" if prior_source is None else prior_source, N)
    elif prior_kind == "prior_file":
        prior = by_size_if_covariant(N, read_prior_list(prior_source, truths))
    else:
        prior = graph_prior(graphs[prior_kind], systems, N, options["coupling"])

    if cost_kind == "cost":
        cost = cost_recipe("error" if cost_source is None else cost_source).build(N, d, workers)
    elif cost_kind == "cost_function":
        cost = function_recipe(cost_source).build(N, d)
    elif cost_kind == "cost_matrix":
        cost = tabulated_if_covariant(N, read_cost_matrix(cost_source, truths))
    else:
        cost = graph_cost(graphs[cost_kind], systems, N)
    return Problem(N, d, cost, prior, (*notes, *cost.notes, *prior.notes))
