"""The problems along a sweep, and how the options of the command make them."""

from dataclasses import dataclass, replace
from fractions import Fraction

from ...formulas.parameters import (
    Parameters,
    mentioned,
    parameter_name,
    parameter_value,
    read_parameters,
)
from ...formulas.syntax import Formula, short_text
from ...options.certify import ProblemOptions
from ...options.types import PriorSpec
from ...support.errors import InputError
from ...support.text import quoted
from ..cost_recipes import CostRecipe, cost_recipe
from ..parameters import prior_text, with_parameters
from ..two_clusters.building import build_problem
from ..two_clusters.builtin_costs import cost_from
from ..two_clusters.formula_cost import spelled_out
from ..two_clusters.model import Problem
from ..two_clusters.priors import prior_by_size
from .model import Range

MAX_END = 10**12
MAX_END_BITS = 200


def read_range(over: object) -> Range:
    name, equals, ends = (part.strip() for part in str(over).partition("="))
    if name == "d" and ends in ("", "2.."):
        return Range("d", Fraction(2), None)
    if name in ("N", "d"):
        raise InputError(
            f"a sweep is over every d (--over d), or over a parameter; for a range of {name}, "
            "use `povmcert scan` or `povmcert table`"
        )
    if not isinstance(over, str) or not equals or ends.count("..") != 1 or "..." in ends:
        raise InputError(f"over takes d, or a range such as t=0..1, not {quoted(over)}")
    first, last = (parameter_value(parameter_name(name), end.strip()) for end in ends.split(".."))
    if first >= last:
        raise InputError(f"the range {quoted(over)} must rise; for one value, use certify --set")
    for end in (first, last):
        if abs(end) > MAX_END or end.denominator.bit_length() > MAX_END_BITS:
            raise InputError(
                "a range's ends must lie within 1e12 of 0, and have at most 60 decimals"
            )
    return Range(name, first, last)


@dataclass(frozen=True, eq=False)
class Family:
    """`start` is the problem at the range's first value."""

    over: Range
    start: Problem
    parameters: Parameters  # those that are set, without the one that moves
    recipe: CostRecipe | None  # unless the cost is a file, a graph or a function
    prior: PriorSpec | None  # if it holds the parameter

    @property
    def formula(self) -> Formula | None:
        """The cost's, with the moving parameter as a variable."""
        formula = self.recipe and self.recipe.definition
        return spelled_out(formula) if isinstance(formula, Formula) else None

    @property
    def cost_moves(self) -> bool:
        return self.formula is not None and self.over.name in self.formula.names

    @property
    def cost_name(self) -> str:
        return self.recipe.name if self.recipe else self.start.cost.name

    @property
    def prior_name(self) -> str:
        if self.prior is None:
            return self.start.prior.name
        used = sorted(self.parameters.keys() & mentioned(self.prior))
        values = (f"{name} = {short_text(self.parameters[name])}" for name in used)
        return ", ".join([prior_text(self.prior), *values])

    def at(self, value: Fraction) -> Problem:
        problem, setting = self.start, {self.over.name: value}
        if self.formula is not None and self.cost_moves:
            filled = replace(self.formula, parameters=(*self.formula.parameters, *setting.items()))
            cost = cost_from(CostRecipe(self.cost_name, filled), problem.N, problem.d)
            problem = replace(problem, cost=cost)
        if self.prior is not None:
            prior = prior_by_size(self.prior, problem.N, {**self.parameters, **setting})
            problem = replace(problem, prior=prior)
        return problem


def open_recipe(cost: object, parameters: Parameters, over: Range) -> CostRecipe | None:
    """With the moving parameter left as a variable."""
    if not isinstance(cost, str):
        return None
    if over.last is None:
        return cost_recipe(cost, None, parameters)
    recipe = cost_recipe(cost, None, {**parameters, over.name: over.first})
    if not isinstance(filled := recipe.definition, Formula):
        return recipe
    fixed = tuple(pair for pair in filled.parameters if pair[0] != over.name)
    formula = replace(filled, parameters=fixed)
    return CostRecipe(formula.title if recipe.name == filled.title else recipe.name, formula)


def build_family(options: ProblemOptions, over: Range) -> Family:
    sources = [options.cost, options.prior]
    parameters, start = read_parameters(options.set, sources), {}
    if over.last is not None:
        parameters.pop(over.name, None)  # It comes from a problem file, which the flag overrides.
        start = {over.name: over.first}
        if over.name not in mentioned(sources):
            raise InputError(
                f"neither the cost nor the prior holds {over.name}; "
                f'write it into a formula, as in --cost "h + {over.name}*h^2" '
                f"or --prior bias:{over.name}"
            )
    recipe = open_recipe(options.cost, parameters, over)
    problem = build_problem(with_parameters(replace(options, set=parameters | start)))
    if not problem.covariant:
        raise InputError(
            "a sweep needs a cost and a prior that do not tell the systems apart; "
            "run `povmcert certify` at each value"
        )
    moves = over.last is not None and over.name in mentioned(options.prior)
    return Family(over, problem, parameters, recipe, options.prior if moves else None)
