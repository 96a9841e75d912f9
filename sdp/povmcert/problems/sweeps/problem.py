"""A family of problems of two clusters: one for every d, or for every value of a parameter."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from ...formulas.syntax import Formula
from ..costs import CostRecipe
from ..priors import Prior
from ..two_clusters.formula_cost import formula_cost, spelled_out
from ..two_clusters.problem import TwoClusters
from .pieces import Span, Start


class Range(NamedTuple):
    name: str
    first: Fraction
    last: Fraction | None  # None for d

    def span(self, start: Start, stop: Start | None) -> Span:
        """From one place up to just before another, or to the end of the range."""
        if self.last is None:
            return Span(
                start.value, None if stop is None else stop.value - 1, True, stop is not None
            )
        stop = stop or Start(self.last, True)
        return Span(start.value, stop.value, not start.above, stop.above)


@dataclass(frozen=True, eq=False)
class Family:
    over: Range
    start: TwoClusters  # the problem at the range's first value
    recipe: CostRecipe | None  # unless the cost is a file, a graph or a function
    prior_name: str
    prior_at: Callable[[Fraction], Prior] | None = None  # if the prior holds the parameter
    is_affine: bool = False  # Only the cost moves, and it is rational and affine in the parameter.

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

    def at(self, value: Fraction) -> TwoClusters:
        problem = self.start
        if self.formula is not None and self.cost_moves:
            parameters = (*self.formula.parameters, (self.over.name, value))
            cost = formula_cost(replace(self.formula, parameters=parameters), problem.N, problem.d)
            problem = replace(problem, cost=replace(cost, name=self.cost_name))
            problem.cost.require_float_range()
        return problem if self.prior_at is None else replace(problem, prior=self.prior_at(value))
