"""The built-in costs and formulas, with one value for each pattern of a pair of clusterings."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction
from functools import partial
from math import prod

import numpy as np

from ...certificates.sections import entry_writer, sealed
from ...formulas.evaluation import Point, enclosures, rational_values
from ...formulas.syntax import Formula, parse_formula
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.numbers import Interval
from ...support.text import quoted
from ..cost_recipes import CostRecipe
from ..costs import DIGITS, Cost, from_values
from .model import PatternCost
from .patterns import Patterns, patterns
from .python_cost import python_values

NAMES = ("error", "hamming", "rand", "adjusted-rand", "variation-of-information")
VARIABLES = ("N", "d", "K", "h", "clusters_guess", "clusters_true")


def hamming(guess: Array, truth: Array) -> int:
    from scipy.optimize import linear_sum_assignment

    counts = np.zeros((guess.max() + 1, truth.max() + 1), dtype=int)
    np.add.at(counts, (guess, truth), 1)
    return len(guess) - int(counts[linear_sum_assignment(counts, maximize=True)].sum())


def together(labels: Array) -> Array:
    """For each pair of systems, whether they share a cluster."""
    return (labels[:, None] == labels)[np.triu_indices(len(labels), 1)]


def rand(guess: Array, truth: Array) -> int:
    return int((together(guess) != together(truth)).sum())


def adjusted_rand(guess: Array, truth: Array) -> Fraction:
    """The pairs on which the two disagree, over the mean of that when one is shuffled."""
    one, other = together(guess), together(truth)
    by_chance = int(one.sum() * (~other).sum() + (~one).sum() * other.sum())
    return Fraction(rand(guess, truth) * len(one), by_chance or 1)


def variation_of_information(guess: Array, truth: Array, digits: int) -> Interval:
    """It is the logarithm of a fraction, over N."""

    def powers(*labels: Array) -> int:
        return prod(size**size for size in Counter(zip(*labels, strict=True)).values())

    ratio = Fraction(powers(guess) * powers(truth), powers(guess, truth) ** 2)
    context = Context(prec=digits + 10)
    top, bottom = (Fraction(Decimal(part).ln(context)) for part in ratio.as_integer_ratio())
    middle, error = (top - bottom) / len(guess), Fraction(ratio != 1, 10 ** (digits + 5))
    return middle - error, middle + error


def points(names: frozenset[str], found: Patterns, d: int, digits: int) -> list[Point]:
    """The values of these variables for each pattern."""
    definitions: dict[str, Callable[[Array, Array], int | Fraction | Interval]] = {
        "N": lambda guess, _: len(guess),
        "d": lambda *_: d,
        "K": lambda *_: found.clusters,
        "h": hamming,
        "clusters_guess": lambda guess, _: int(guess.max()) + 1,
        "clusters_true": lambda _, truth: int(truth.max()) + 1,
        "error": lambda guess, truth: min(rand(guess, truth), 1),
        "hamming": hamming,
        "rand": rand,
        "adjusted-rand": adjusted_rand,
        "variation-of-information": partial(variation_of_information, digits=digits),
    }
    return [{name: definitions[name](*pair) for name in sorted(names)} for pair in found.pairs]


def require_meaningful(recipe: CostRecipe) -> None:
    definition = recipe.definition
    names = definition.names if isinstance(definition, Formula) else {recipe.builtin or "error"}
    if foreign := sorted(names - {*NAMES, *VARIABLES}):
        raise InputError(
            f"{quoted(foreign[0])} is for two clusters only. With more, the costs are "
            f"{', '.join(NAMES)}; a formula may use these, and {', '.join(VARIABLES)}"
        )


def listed(cost: Cost, found: Patterns) -> PatternCost:
    (entries,) = entry_writer(cost.denominator)(cost.lower[None], cost.upper[None])
    pairs = [
        [*("".join(map(str, labels)) for labels in pair), entry]
        for pair, entry in zip(found.pairs, entries, strict=True)
    ]
    return PatternCost(cost, sealed(cost.name, "pairs", pairs))


def pattern_cost(recipe: CostRecipe, N: int, d: int, K: int, covariance: str | None) -> PatternCost:
    found, definition = patterns(N, K), recipe.definition
    index = np.arange(len(found.pairs))
    if not isinstance(definition, str | Formula):
        values, notes = python_values(definition, recipe.name, found, covariance)
        cost = from_values(recipe.name, [(value, value) for value in values], index)
        return listed(replace(cost, notes=notes), found)
    formula = parse_formula(definition, NAMES) if isinstance(definition, str) else definition
    inputs = partial(points, formula.names, found, d)
    exact = rational_values(formula, inputs(DIGITS))
    if exact is None:
        return listed(from_values(recipe.name, enclosures(formula, inputs, DIGITS), index), found)
    cost = from_values(recipe.name, [(value, value) for value in exact], index)
    if cost.width:
        return listed(cost, found)
    return PatternCost(cost, recipe.builtin or sealed(recipe.name, "formula", formula.postfix()))
