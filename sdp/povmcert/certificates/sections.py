"""The `problem` section of a certificate."""

import hashlib
import json
from fractions import Fraction
from typing import Any

import numpy as np

from ..problems.cost import Cost
from ..problems.listed_problem import ListedProblem
from ..problems.prior import Prior
from ..problems.problem import Problem
from ..support.arrays import Array
from ..support.numbers import decimal_text, fraction_text


def sealed(name: str, key: str, data: Any) -> dict[str, Any]:
    text = json.dumps([name, key, data], separators=(",", ":"))
    return {"name": name, "sha256": hashlib.sha256(text.encode()).hexdigest(), key: data}


def whole_numbers(row: Array) -> list[str]:
    return [str(round(entry)) for entry in row.tolist()]


def cost_section(cost: Cost) -> dict[str, Any]:
    texts: dict[tuple[int, int], str | list[str]] = {}

    def entry(ends: tuple[int, int]) -> str | list[str]:
        if ends not in texts:
            low, high = (Fraction(end, cost.denominator) for end in ends)
            texts[ends] = (
                fraction_text(low) if low == high else [decimal_text(low), decimal_text(high)]
            )
        return texts[ends]

    def grid(lower: Array, upper: Array) -> list[list[str | list[str]]]:
        rows = zip(lower.tolist(), upper.tolist(), strict=True)
        return [[entry(ends) for ends in zip(low, high, strict=True)] for low, high in rows]

    if not cost.covariant:
        return sealed(cost.name, "matrix", grid(cost.lower, cost.upper))
    N = cost.lower.shape[2] - 1
    parts = [np.s_[n, : n + 1, : N - n + 1] for n in range(N // 2 + 1)]
    return sealed(cost.name, "table", [grid(cost.lower[it], cost.upper[it]) for it in parts])


def prior_section(prior: Prior) -> str | dict[str, Any]:
    if prior.uniform:
        return "uniform"
    key = "by_size" if prior.by_size else "by_hypothesis"
    return sealed(prior.name, key, [fraction_text(weight) for weight in prior.weights])


def problem_section(problem: Problem) -> dict[str, Any]:
    cost = problem.named_cost or cost_section(problem.cost)
    return {"N": problem.N, "d": problem.d, "cost": cost, "prior": prior_section(problem.prior)}


def listed_section(problem: ListedProblem) -> dict[str, Any]:
    states = problem.states
    factors = [np.hstack([it.real, it.imag]) if states.is_complex else it for it in states.factors]
    data = [[whole_numbers(vector) for vector in factor] for factor in factors]
    return {
        "states": sealed(states.name, "complex" if states.is_complex else "real", data),
        "cost": problem.cost.builtin or cost_section(problem.cost),
        "prior": prior_section(problem.prior),
    }
