"""The costs that have names, and the way from any recipe to its cost."""

from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction
from functools import partial

import numpy as np

from ...formulas.syntax import Formula, parse_formula
from ...options.types import CovarianceTest
from ...readers.account import Account
from ...support.arrays import Array, integer_array
from ...support.workers import SERIAL, Workers
from ..cost_recipes import NOTHING_TO_TEST, VARIABLES, CostRecipe
from ..costs import DIGITS, Cost
from .clusterings import Counts, table_counts
from .cost_table import CostTable, as_table, from_table_values
from .distances import DISTANCES, distance_cost
from .python_cost import python_cost
from .relabelling import distinct_rows

# The rational ones. A clustering with a cluster of size n parts n (N - n) pairs.
FORMULAS = {
    "error": "h > 0",
    "hamming": "h",
    "rand": "h*(N - h)",
    "adjusted-rand": "h*(N - h)/max(n_guess*(N - n_guess) + n_true*(N - n_true)"
    " - 4*n_guess*(N - n_guess)*n_true*(N - n_true)/(N*(N - 1)), 1/N^2)",
}
CLUSTERS = {"K": "2", "clusters_guess": "1 + (n_guess > 0)", "clusters_true": "1 + (n_true > 0)"}
ADJUSTED_BITS = 8192  # for its common denominator, which grows quickly with N


def variables(counts: Counts) -> dict[str, Array]:
    n00, n01, n10, n11 = counts
    return counts._asdict() | {
        "h": counts.hamming(),
        "n_guess": np.minimum(n10 + n11, n00 + n01),
        "n_true": np.minimum(n01 + n11, n00 + n10),
    }


def builtin_cost(
    name: str, N: int, d: int, workers: Workers = SERIAL, digits: int = DIGITS
) -> Cost:
    if name in DISTANCES:
        return distance_cost(name, N, d, workers, digits)
    if name == "variation-of-information":
        return variation_of_information(N, digits)
    if name == "adjusted-rand":
        cost = adjusted_rand(N, digits)
    else:
        h = table_counts(N).hamming()
        table = as_table(N, {"error": np.minimum(h, 1), "hamming": h, "rand": h * (N - h)}[name])
        cost = CostTable(name, table, table, N=N)
    steps = tuple(parse_formula(FORMULAS[name], VARIABLES).postfix())
    return replace(cost, builtin=name, formula=None if cost.width else steps)


def adjusted_rand(N: int, digits: int = DIGITS) -> CostTable:
    """The pairs on which the two disagree, over the mean of that when one is shuffled."""
    columns = variables(table_counts(N))
    rows = [columns[name] for name in ("h", "n_guess", "n_true")]
    first, index = distinct_rows(rows)
    pairs, (disagree, guess, truth) = (
        N * (N - 1) // 2,
        (row[first] * (N - row[first]) for row in rows),
    )
    by_chance = np.maximum(guess * (pairs - truth) + truth * (pairs - guess), 1)
    values = map(Fraction, (disagree * pairs).tolist(), by_chance.tolist())
    cost = from_table_values(
        "adjusted-rand", N, [(x, x) for x in values], index, digits, ADJUSTED_BITS
    )
    return replace(
        cost, builtin=cost.name, refine=partial(adjusted_rand, N) if cost.width else None
    )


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


def cost_from(
    recipe: CostRecipe,
    N: int,
    d: int,
    workers: Workers = SERIAL,
    covariance: CovarianceTest | None = None,
) -> Cost:
    if isinstance(recipe.definition, str):
        cost = builtin_cost(recipe.definition, N, d, workers)
    elif isinstance(recipe.definition, Formula):
        from .formula_cost import formula_cost

        cost = formula_cost(recipe.definition, N, d, workers)
    else:
        cost = python_cost(recipe.definition, recipe.name, N, covariance)
    if covariance is not None and not recipe.runs_user_code:
        cost = replace(cost, account=cost.account + Account(notes=(NOTHING_TO_TEST,)))
    return replace(cost, name=recipe.name).with_warning()
