"""A covariant cost of three or more clusters: one value for each pattern of a pair."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

import numpy as np

from ...certificates.document import Section
from ...certificates.sections import entry_writer, sealed
from ...formulas.evaluation import Point, enclosures, rational_values
from ...formulas.syntax import Formula, parse_formula
from ...support.arrays import Array, BigIntegers
from ...support.numbers import Interval
from ..costs import DIGITS, Cost, OutsideClass, from_values, outside_class
from ..partitions import adjusted_rand_distance, rand_distance, variation_of_information
from .patterns import Patterns

COST_NAMES = ("error", "hamming", "rand", "adjusted-rand", "variation-of-information")
PATTERN_VARIABLES = ("N", "d", "K", "h", "clusters_guess", "clusters_true")


@dataclass(frozen=True, eq=False, kw_only=True)
class PatternCost(Cost):
    patterns: Patterns
    formula: tuple[str, ...] | None = None  # steps from which the checker computes the values

    covariant: ClassVar[bool] = True

    def matrix(self) -> BigIntegers:
        return self.lower[self.patterns.matrix()]

    def outside_class(self) -> OutsideClass | None:
        right = self.patterns.right_guesses()
        return outside_class(self.lower, self.upper, right == np.arange(len(right)))

    def rewards_error(self) -> bool:
        return any(self.upper < self.lower[self.patterns.right_guesses()])

    def section(self) -> Section:
        if self.formula is not None:
            return sealed(self.name, "formula", list(self.formula))
        (entries,) = entry_writer(self.denominator)(self.lower[None], self.upper[None])
        pairs = [
            [*("".join(map(str, labels)) for labels in pair), entry]
            for pair, entry in zip(self.patterns.pairs, entries, strict=True)
        ]
        return sealed(self.name, "pairs", pairs)


def from_pattern_values(name: str, found: Patterns, values: Sequence[Interval]) -> PatternCost:
    flat = from_values(name, values, np.arange(len(values)))
    return PatternCost(name, flat.lower, flat.upper, flat.denominator, patterns=found)


def hamming_distance(tables: Array) -> list[int]:
    """The fewest systems to move: all but those of the best matching of the clusters."""
    from scipy.optimize import linear_sum_assignment

    return [
        int(table.sum() - table[linear_sum_assignment(table, maximize=True)].sum())
        for table in tables.transpose(2, 0, 1)
    ]


def values_of(
    name: str, found: Patterns, d: int, digits: int
) -> Sequence[int | Fraction | Interval]:
    """Of a built-in cost or a variable, for each pattern."""
    tables, N = found.tables(), found.pairs.shape[2]
    match name:
        case "h" | "hamming":
            return hamming_distance(tables)
        case "error":
            return np.minimum(rand_distance(tables), 1).tolist()
        case "rand":
            return rand_distance(tables).tolist()
        case "adjusted-rand":
            return adjusted_rand_distance(tables, N)
        case "variation-of-information":
            lower, upper, unit = variation_of_information(tables, N, digits + 5)
            return [
                (Fraction(low, unit), Fraction(high, unit))
                for low, high in zip(lower, upper, strict=True)
            ]
        case "clusters_guess" | "clusters_true":
            return (found.pairs[:, int(name == "clusters_true")].max(axis=1) + 1).tolist()
    return [{"N": N, "d": d, "K": found.clusters}[name]] * len(found.pairs)


def pattern_cost(name: str, definition: str | Formula, found: Patterns, d: int) -> PatternCost:
    """Of a built-in cost or a formula. If it is rational, the checker computes it too."""
    formula = parse_formula(definition, COST_NAMES) if isinstance(definition, str) else definition

    def points(digits: int) -> list[Point]:
        columns = {key: values_of(key, found, d, digits) for key in sorted(formula.names)}
        return [{key: columns[key][i] for key in columns} for i in range(len(found.pairs))]

    exact = rational_values(formula, points(DIGITS))
    if exact is None:
        return from_pattern_values(name, found, enclosures(formula, points, DIGITS))
    cost = from_pattern_values(name, found, [(value, value) for value in exact])
    if cost.width:
        return cost
    builtin = definition if isinstance(definition, str) else None
    return replace(cost, builtin=builtin, formula=tuple(formula.postfix()))
