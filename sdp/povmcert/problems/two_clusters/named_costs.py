"""The built-in costs, as tables. `state_distances` has those that compare the two states."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...formulas.syntax import parse_formula
from ...formulas.vocabulary import VARIABLES
from ...support.arrays import Array
from ...support.workers import SERIAL, Workers
from ..costs import DIGITS, Cost
from ..partitions import adjusted_rand_distance, variation_of_information
from .by_distance import from_square
from .clusterings import Counts, table_counts
from .cost_table import CostTable, CovariantCost, as_table, distinct_rows, from_table_values
from .state_distances import DISTANCES, distance_cost

# The rational ones, as a certificate spells them out.
# A clustering with a cluster of size n parts n (N - n) pairs.
FORMULAS = {
    "error": "h > 0",
    "hamming": "h",
    "rand": "h*(N - h)",
    "adjusted-rand": "h*(N - h)/max(n_guess*(N - n_guess) + n_true*(N - n_true)"
    " - 4*n_guess*(N - n_guess)*n_true*(N - n_true)/(N*(N - 1)), 1/N^2)",
}
ADJUSTED_BITS = 8192  # for its common denominator, which grows quickly with N


def variables(counts: Counts) -> dict[str, Array]:
    """The values that a formula may use, for each pair."""
    n00, n01, n10, n11 = counts
    return counts._asdict() | {
        "h": counts.hamming(),
        "n_guess": np.minimum(n10 + n11, n00 + n01),
        "n_true": np.minimum(n01 + n11, n00 + n10),
    }


def builtin_steps(name: str) -> tuple[str, ...]:
    return tuple(parse_formula(FORMULAS[name], VARIABLES).postfix())


def builtin_cost(
    name: str, N: int, d: int, workers: Workers = SERIAL, digits: int = DIGITS
) -> Cost:
    if name in DISTANCES:
        return distance_cost(name, N, d, workers, digits)
    if name == "variation-of-information":
        return information_cost(N, digits)
    cost: CovariantCost
    if name == "adjusted-rand":
        cost = adjusted_rand_cost(N, digits)
    else:
        h = np.arange(N // 2 + 1)[:, None]
        column = {"error": np.minimum(h, 1), "hamming": h, "rand": h * (N - h)}[name].astype(object)
        cost = from_square(N, Cost(name, column, column))
    return replace(cost, builtin=name, formula=None if cost.width else builtin_steps(name))


def adjusted_rand_cost(N: int, digits: int = DIGITS) -> CostTable:
    counts = table_counts(N)
    columns = variables(counts)
    first, index = distinct_rows([columns[name] for name in ("h", "n_guess", "n_true")])
    values = [(x, x) for x in adjusted_rand_distance(counts.tables()[:, :, first], N)]
    cost = from_table_values("adjusted-rand", N, values, index, digits, ADJUSTED_BITS)
    refine = partial(adjusted_rand_cost, N) if cost.width else None
    return replace(cost, builtin=cost.name, refine=refine)


def information_cost(N: int, digits: int) -> Cost:
    name = "variation-of-information"
    lower, upper, unit = variation_of_information(table_counts(N).tables(), N, digits)
    refine = partial(information_cost, N)
    return CostTable(name, as_table(N, lower), as_table(N, upper), unit, name, digits, refine, N=N)
