"""The table of a cost that is given by a formula."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import prod

import numpy as np

from ...formulas.evaluation import Point, enclosures, rational_values
from ...formulas.syntax import Formula, parse_formula
from ...formulas.vocabulary import DEFINITIONS, VARIABLES
from ...support.errors import InputError
from ...support.numbers import MAX_BITS, Interval
from ...support.progress import announce
from ...support.workers import SERIAL, Workers
from ..costs import DIGITS, CostRecipe, from_values
from .by_distance import DISTANCE_VARIABLES, CostByDistance, from_square
from .clusterings import table_counts, table_mask
from .cost_table import (
    CovariantCost,
    distinct_rows,
    from_table_values,
    merge_relabellings,
)
from .named_costs import ADJUSTED_BITS, FORMULAS, builtin_cost, variables

SECONDS_PER_STEP = 3e-6
CLUSTERS = {"K": "2", "clusters_guess": "1 + (n_guess > 0)", "clusters_true": "1 + (n_true > 0)"}


def spelled_out(formula: Formula) -> Formula:
    """With the rational built-in costs and the numbers of clusters as formulas of their own."""
    texts = FORMULAS | CLUSTERS
    used = sorted(formula.names & texts.keys())
    meanings = tuple((name, parse_formula(texts[name], VARIABLES).steps) for name in used)
    return replace(formula, definitions=(*formula.definitions, *meanings))


def hull(group: list[Interval]) -> Interval | None:
    """One enclosure for several of the same number; None if they cannot be the same."""
    lows, highs = zip(*group, strict=True)
    return (min(lows), max(highs)) if max(lows) <= min(highs) else None


def is_by_distance(recipe: CostRecipe) -> bool:
    """Whether its very text shows that it depends only on h and n_true."""
    definition = recipe.definition
    if isinstance(definition, Formula):
        return spelled_out(definition).names <= DISTANCE_VARIABLES
    return definition in ("error", "hamming", "rand")


@cache
def seems_irrational(formula: Formula) -> bool:
    """At a small N. It only guides an estimate: such a cost's table must be listed."""
    points = [{"N": 8, "d": 2, "h": h, "n_true": h} for h in (2, 3)]
    try:
        return rational_values(spelled_out(formula), points) is None
    except InputError:
        return False


def announce_evaluation(formula: Formula, points: int) -> None:
    announce("Evaluating the formula", points * (len(formula.program) + 10) * SECONDS_PER_STEP)


def formula_by_distance(formula: Formula, N: int, d: int, digits: int, bits: int) -> CostByDistance:
    used = [name for name in ("h", "n_true") if name in formula.names]
    shape = [N // 2 + 1 if name in used else 1 for name in ("h", "n_true")]
    announce_evaluation(formula, prod(shape))
    points = [
        {"N": N, "d": d} | dict(zip(used, values, strict=True))
        for values in product(range(N // 2 + 1), repeat=len(used))
    ]
    exact = rational_values(formula, points)
    values = enclosures(formula, points, digits) if exact is None else [(x, x) for x in exact]
    index = np.arange(len(points)).reshape(shape)
    cost = from_square(N, from_values(formula.title, values, index, digits, bits))
    if exact is not None and not cost.width:
        return replace(cost, formula=tuple(formula.postfix()))
    return replace(cost, refine=partial(formula_cost, formula, N, d, SERIAL))


def formula_cost(
    formula: Formula,
    N: int,
    d: int,
    workers: Workers = SERIAL,
    digits: int = DIGITS,
    bits: int = MAX_BITS,
) -> CovariantCost:
    """Evaluates the formula once for each distinct set of the values that it uses.

    If all are rational, and their common denominator fits so many `bits`, the table keeps the
    formula, and the checker computes it too. Otherwise the table holds enclosures to so many
    `digits`.
    """
    formula = spelled_out(formula)
    if formula.names <= DISTANCE_VARIABLES:
        return formula_by_distance(formula, N, d, digits, bits)
    counts, named = table_counts(N).relabelled(), sorted(formula.names & DEFINITIONS.keys())
    columns = variables(counts)
    used = [name for name in VARIABLES if name in formula.names and name in columns]
    deciding = [columns[name] for name in used]
    if named:  # These depend on the two smaller clusters: on their sizes, and on what they share.
        n, u, v = np.nonzero(table_mask(N))
        shared = np.broadcast_to(np.where(2 * (u + v) > N, n - u, u), counts.n00.shape)
        deciding += [columns["n_guess"], columns["n_true"], shared]
    first, index = distinct_rows(deciding or [0 * counts.n00])
    announce_evaluation(formula, len(first))
    points = [{"N": N, "d": d} | {name: int(columns[name].flat[i]) for name in used} for i in first]

    def with_named_costs(digits: int) -> list[Point]:
        places = np.flatnonzero(table_mask(N))[first % index.shape[1]]
        ends = []
        for name in named:
            cost = builtin_cost(name, N, d, workers, digits)
            scaled = partial(Fraction, denominator=cost.denominator)
            lows, highs = (map(scaled, table.flat[places]) for table in (cost.lower, cost.upper))
            ends.append(list(zip(lows, highs, strict=True)))
        rows = zip(points, *ends, strict=True)
        return [point | dict(zip(named, values, strict=True)) for point, *values in rows]

    exact = None if named else rational_values(formula, points)
    if exact is None:
        values = enclosures(formula, with_named_costs if named else points, digits)
    else:
        values = [(value, value) for value in exact]
    values, index = merge_relabellings(formula.title, counts, values, index, hull)
    adjusted = exact is not None and "adjusted-rand" in dict(formula.definitions)
    bits = ADJUSTED_BITS if adjusted else bits
    cost = from_table_values(formula.title, N, values, index, digits, bits)
    if exact is not None and not cost.width:
        return replace(cost, formula=tuple(formula.postfix()))
    return replace(cost, refine=partial(formula_cost, formula, N, d, workers))
