"""A real parameter in which the cost is affine. A curve is theta at the two ends of the range."""

import re
from fractions import Fraction
from typing import Any

from ..formulas import BINARY, UNARY, Formula
from ..listed import dot
from ..reading import Mapper, expect, integer, number, require
from ..two_clusters.by_distance import table_by_distance
from ..two_clusters.costs import multiplicity, nu
from ..two_clusters.formula_cost import VARIABLES, formula_cost, read_cost_formula
from ..two_clusters.problem import read_problem
from ..two_clusters.sectors import Sector, Weights
from .axis import Axis, Curve, Sample, Span, Start, sampled, sign

MAX_N = 100
KNOWN_NAMES = (
    "error", "hamming", "trace", "infidelity", "rand", "bures", "sqrt", "log", "exp",
    "adjusted_rand", "variation_of_information", "hilbert_schmidt",
    "K", "clusters_guess", "clusters_true",
)  # fmt: skip


def read_range(section: dict[str, Any]) -> tuple[str, Fraction, Fraction]:
    name = section["parameter"]
    expect(
        isinstance(name, str)
        and re.fullmatch("[A-Za-z_][A-Za-z0-9_]{0,19}", name)
        and name not in (*VARIABLES, *UNARY, *BINARY),
        "problem.parameter must be a name that has no other meaning",
    )
    first, last = number(section["from"], "problem.from"), number(section["to"], "problem.to")
    expect(len(section["from"] + section["to"]) <= 2000, "the range has too many digits")
    require(first < last, "the range is empty")
    return name, first, last


def read_moving_formula(cost: Any, name: str) -> Formula:
    """Its text must not read as if it held a cost or a function that a reader knows."""
    formula = read_cost_formula(cost, (*VARIABLES, name))
    expect(
        name not in formula.names or name not in KNOWN_NAMES,
        "problem.parameter has the name of a built-in cost or function",
    )
    return formula


def check_affine(formula: Formula, name: str) -> None:
    """Follows the steps, noting for each value whether it holds the parameter."""
    holds: list[bool] = []
    for step in formula.steps:
        if step in UNARY:
            allowed = step == "negate" or not holds[-1]
        elif step in BINARY:
            right, left = holds.pop(), holds.pop()
            if step == "*":
                allowed = not (left and right)
            elif step == "/":
                allowed = not right
            else:
                allowed = step in ("+", "-") or not (left or right)
            holds.append(left or right)
        else:
            allowed = True
            holds.append(step == name)
        require(allowed, f"the cost is not shown to be affine in {name}")


class Affine(Axis):
    def __init__(self, section: dict[str, Any], mapper: Mapper) -> None:
        self.N = integer(section["N"], "problem.N", 2, MAX_N)
        self.degree, self.most_shifts = 1, 0
        self.name, self.first, self.last = read_range(section)
        self.formula = read_moving_formula(section["cost"], self.name)
        check_affine(self.formula, self.name)
        # Only the sizes and the prior are taken from this problem.
        rest = {"N": self.N, "d": section["d"], "cost": "error", "prior": section["prior"]}
        self.problem = read_problem(rest, None, mapper)
        expect(self.problem.covariant, "a sweep needs a prior by size")
        sizes, _, prior = self.problem.words
        self.words = [
            f"{sizes}, every real {self.name} from {self.first} to {self.last}",
            f"cost: {self.formula.text} (computed from this formula, and affine in {self.name})",
            prior,
        ]

    def contains(self, start: Start) -> bool:
        return start <= (self.last, False)

    def span(self, start: Start, stop: Start | None) -> Span:
        stop = stop or Start(self.last, True)
        return Span(start.value, stop.value, not start.above, stop.above)

    def compute_curves(self, mapper: Mapper) -> list[dict[Sector, Curve]]:
        N, d = self.N, self.problem.d
        weights, scales = Weights(N, d, self.problem.prior), [1] * (N // 2 + 1)
        ends = self.first, self.last
        costs = [formula_cost(self.formula, N, {"d": d, self.name: end}) for end in ends]
        tables = [table_by_distance(cost, N) for cost in costs]
        self.is_by_distance = None not in tables
        samples = [
            Sample(cost, g if self.is_by_distance else None, weights, scales)
            for cost, g in zip(costs, tables, strict=True)
        ]
        irreps = sampled(samples, mapper)
        self.units = [unit for _, unit in irreps]
        return [rows for rows, _ in irreps]

    def mixture(self, value: Fraction) -> list[int]:
        """The weights of the two ends at a value, as integers in the right ratio."""
        along = (value - self.first) / (self.last - self.first)
        return [along.denominator - along.numerator, along.numerator]

    def lowest_signs(self, curves: list[Curve], span: Span) -> list[int]:
        low, high = (
            self.mixture(span.low),
            self.mixture(self.last if span.high is None else span.high),
        )
        signs = []
        for curve in curves:
            left, right = sign(dot(curve, low)), sign(dot(curve, high))
            if left < 0 or right < 0:
                signs.append(-1)
            elif (span.includes_low and not left) or (span.includes_high and not right):
                signs.append(0)
            else:
                signs.append(max(left, right))
        return signs

    def share(self, k: int, curve: Curve, value: Fraction) -> Fraction:
        weights = self.mixture(value)
        theta = dot(curve, weights) * self.units[k] / sum(weights)
        return multiplicity(self.N, self.problem.d, k) * nu(self.N, k) * theta
