"""The costs that have names, and the way from any recipe to its cost."""

from dataclasses import replace
from decimal import Context, Decimal
from functools import partial

import numpy as np

from ...formulas.syntax import Formula
from ...support.arrays import integer_array
from ...support.workers import SERIAL, Workers
from ..cost_recipes import CostRecipe
from ..costs import DIGITS, Cost
from .clusterings import table_counts
from .cost_table import CostTable, as_table
from .distances import DISTANCES, distance_cost
from .python_cost import python_cost


def builtin_cost(name: str, N: int, d: int, workers: Workers = SERIAL) -> Cost:
    if name in DISTANCES:
        return distance_cost(name, N, d, workers, DIGITS)
    if name == "variation-of-information":
        return variation_of_information(N, DIGITS)
    h = table_counts(N).hamming()
    table = as_table(N, {"error": np.minimum(h, 1), "hamming": h, "rand": h * (N - h)}[name])
    return CostTable(name, table, table, builtin=name, N=N)


def variation_of_information(N: int, digits: int) -> Cost:
    unit, context = 100 * 10**digits, Context(prec=digits + 20)
    # Each x log x is off by less than 2 units, and the sum below has 12 of them, over N >= 2.
    terms = integer_array(
        [0] + [int(context.multiply(Decimal(x).ln(context), x * unit)) for x in range(1, N + 1)]
    )
    n00, n01, n10, n11 = counts = table_counts(N)
    margins = terms[n00 + n01] + terms[n10 + n11] + terms[n00 + n10] + terms[n01 + n11]
    middle = (margins - 2 * sum(terms[cell] for cell in counts)) // N
    spread = 13 * (counts.hamming() > 0)
    name = "variation-of-information"
    lower, upper = as_table(N, middle - spread), as_table(N, middle + spread)
    return CostTable(
        name, lower, upper, unit, name, digits, partial(variation_of_information, N), N=N
    )


def cost_from(recipe: CostRecipe, N: int, d: int, workers: Workers = SERIAL) -> Cost:
    if isinstance(recipe.definition, str):
        cost = builtin_cost(recipe.definition, N, d, workers)
    elif isinstance(recipe.definition, Formula):
        from .formula_cost import formula_cost

        cost = formula_cost(recipe.definition, N, d)
    else:
        cost = python_cost(recipe.definition, recipe.name, N)
    return replace(cost, name=recipe.name)
