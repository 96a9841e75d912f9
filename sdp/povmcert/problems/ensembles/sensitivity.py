"""How far the rounding of the user's states can move the optimum.

A proof is about exact states near the given ones. If each state moves by e in trace norm, each
probability moves by at most e, and so the optimum by at most e times the largest cost. The
unambiguous optimum has no such bound: it jumps where the states become dependent.
"""

import math
from fractions import Fraction

import numpy as np

from ...support.bounds import Bounds
from .problem import Ensemble


def gram_distance(problem: Ensemble, copies: int) -> float:
    """Between kets with these Gram matrices, in the mean square by the prior; by Powers-Stormer."""
    side = problem.states.count
    least = max(0.0, float(np.linalg.eigvalsh(problem.states.overlaps**copies)[0]))
    roots = math.sqrt(side**1.5 * problem.moved)
    if least > 1e-12:
        roots = min(roots, side * problem.moved / math.sqrt(least))
    return roots * math.sqrt(problem.prior_values.max())


def largest_effect(problem: Ensemble, optimum: Bounds, copies: int = 1) -> Fraction | None:
    """Of the repair of the input on the optimum. None where no useful bound holds.

    With copies, `moved` must be that of all of them together.
    """
    states, has_vectors = problem.states, problem.given_vectors is not None
    if not problem.moved:
        return Fraction(0)
    distance = problem.moved if has_vectors else 2 * gram_distance(problem, copies)
    if problem.strategy == "unambiguous":
        values = np.linalg.svdvals(states.coordinates)
        if not states.pure or len(values) < states.count or not values[-1] > 0:
            return None
        spread = 1 if has_vectors else 1 / problem.prior_values.max()
        effect = 3 * distance * math.sqrt(max(states.count, spread)) / values[-1]
        return Fraction(effect) if effect < 1 else None
    if states.pure and (problem.is_error or problem.strategy == "exclusion"):
        # The root of such a probability moves by no more than the kets do.
        distance = min(distance, distance * (2 * math.sqrt(optimum.upper) + distance))
    return Fraction(distance) * problem.cost.largest
