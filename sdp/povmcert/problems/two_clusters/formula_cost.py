"""The table of a cost that is given by a formula."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...formulas.evaluation import enclosures
from ...formulas.syntax import Formula
from ...support.arrays import Array
from ...support.numbers import Interval
from ...support.progress import announce
from ..cost_recipes import VARIABLES
from ..costs import DIGITS, Cost
from .clusterings import Counts, table_counts
from .cost_table import from_table_values
from .relabelling import distinct_rows, merge_relabellings

SECONDS_PER_STEP = 3e-6


def variables(counts: Counts) -> dict[str, Array]:
    n00, n01, n10, n11 = counts
    return counts._asdict() | {
        "h": counts.hamming(),
        "n_guess": np.minimum(n10 + n11, n00 + n01),
        "n_true": np.minimum(n01 + n11, n00 + n10),
    }


def hull(group: list[Interval]) -> Interval | None:
    lows, highs = zip(*group, strict=True)
    return (min(lows), max(highs)) if max(lows) <= min(highs) else None


def formula_cost(formula: Formula, N: int, d: int, digits: int = DIGITS) -> Cost:
    counts = table_counts(N).relabelled()
    columns, actions = variables(counts), {step.action for step in formula.steps}
    used = [name for name in VARIABLES if name in actions and name in columns]
    first, index = distinct_rows([columns[name] for name in used] or [0 * counts.n00])
    announce("Evaluating the formula", len(first) * (len(formula.steps) + 10) * SECONDS_PER_STEP)
    points = [{"N": N, "d": d} | {name: int(columns[name].flat[i]) for name in used} for i in first]
    values = enclosures(formula, points, digits)
    values, index = merge_relabellings(formula.text, counts, values, index, hull)
    cost = from_table_values(formula.text, N, values, index, digits)
    return replace(cost, refine=partial(formula_cost, formula, N, d))
