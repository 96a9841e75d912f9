"""The error cost: in each irrep, guess the weightiest shape that it dominates."""

from fractions import Fraction

import numpy as np

from ...support.bounds import Bounds
from .model import Level, Problem


def error_levels(problem: Problem) -> list[Level]:
    shapes, weights = list(problem.weights), problem.weights
    ranking = {weight: i for i, weight in enumerate(sorted(set(weights.values())))}
    ranks = np.array([ranking[weights[shape]] for shape in shapes])
    padded = np.array([shape + (0,) * (problem.clusters - len(shape)) for shape in shapes])
    sums = dict(zip(shapes, table := padded.cumsum(axis=1), strict=True))
    levels, zero = [], Fraction(0)
    for irrep in problem.irreps:
        scores = np.where((table <= sums[irrep]).all(axis=1), ranks, -1)
        guesses = [shapes[i] for i in np.flatnonzero(scores == scores.max())]
        least = Bounds(-weights[guesses[0]], -weights[guesses[0]])
        levels.append(Level(irrep, least, zero, Bounds(zero, zero), guesses, guesses[0]))
    return levels
