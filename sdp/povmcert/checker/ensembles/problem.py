"""The `problem` section of a certificate that lists its states."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..listed import MAX_GUESSES, Cost, dot, read_matrix, read_prior
from ..matrices import MAX_SIDE, Space, gram
from ..reading import expect, fields, items, sealed, vector


@dataclass(frozen=True)
class Ensemble:
    states: list[list[list[int]]]  # for each, real vectors that factor it
    cost: Cost
    prior: list[Fraction]
    words: list[str]


def read_ensemble(section: Any) -> Ensemble:
    listed, cost, prior = fields(section, "problem", "states", "cost", "prior")
    key = "complex" if isinstance(listed, dict) and "complex" in listed else "real"
    data, words = sealed(listed, "problem.states", key)
    data = items(data, "problem.states", 1, MAX_GUESSES)
    side = len(items(items(data[0], "a state", 1, MAX_SIDE)[0], "a state's vector", 1, MAX_SIDE))
    states = [[vector(v, "a state's vector", side) for v in items(state, "a state", 1, side)]
              for state in data]  # fmt: skip
    expect(all(any(map(any, state)) for state in states), "a state is zero")
    if key == "complex":  # As real vectors, a + ib is (a, b), and i(a + ib) is (-b, a).
        expect(side % 2 == 0, "a complex vector needs as many imaginary parts as real ones")
        half = side // 2
        states = [state + [[-b for b in v[half:]] + v[:half] for v in state] for state in states]
    count = len(states)
    if cost == "error":
        errors = [[int(x != y) for y in range(count)] for x in range(count)]
        costs = Cost(lambda: [errors], False, 1, Fraction(0), "error")
    else:
        costs = read_matrix(cost, None, count)
    if prior == "uniform":
        weights, prior_words = [Fraction(1, count)] * count, "uniform"
    else:
        weights, prior_words = read_prior(prior, "by_hypothesis", count)
    words = f"the {count} {key} states of dimension {side // (1 + (key == 'complex'))} {words}"
    lines = [f"states: {words}", f"cost: {costs.words}", f"prior: {prior_words}"]
    return Ensemble(states, costs, weights, lines)


def listed_space(factors: list[list[list[int]]]) -> Space:
    states = {
        y: (Fraction(1, sum(dot(v, v) for v in vectors)), gram(vectors))
        for y, vectors in enumerate(factors)
    }
    return Space([1] * len(factors[0][0]), states)
