"""The cost of the pretty-good measurement, E_y = rho^(-1/2) eta_y rho_y rho^(-1/2).

Write eta_y rho_y as a sum of v v^T. Let the rows of Psi be the vectors of all states, and
G = Psi Psi^T. The vector j is then found at the outcome of the vector i with the probability
sqrt(G)_ij^2. A witness gives a matrix R, and a bound `error` on the Frobenius norm of R - sqrt(G).
The equation numbers are those of docs/proofs/candidates.md.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import isqrt
from operator import mul
from typing import Any

from .listed import dot
from .matrices import gram, triangle
from .measurements import MAX_ENTRIES, MAX_SIDE, UNIT, CostedMeasurement, Scoring, Vectors
from .reading import Interval, expect, fields, items, number, require, vector

PRETTY_GOOD = "pretty-good"
WORDS = "the pretty-good (square-root) measurement"


def scaled(entry: int, square: Fraction) -> int:
    """entry * sqrt(square) * UNIT, rounded towards zero."""
    size = isqrt((entry * UNIT) ** 2 * square.numerator // square.denominator)
    return size if entry >= 0 else -size


def norm(entries: list[int], unit: int) -> Fraction:
    """An upper bound on the length of entries / unit."""
    return Fraction(isqrt(dot(entries, entries)) + 1, unit)


def read_rows(rows: Any, where: str, count: int, length: int) -> Vectors:
    return [vector(row, f"a row of {where}", length) for row in items(rows, where, count)]


def isometry_defect(rows: Vectors) -> Fraction:
    """The norm of M^T M - 1, at most. The lower triangle holds at least half of its square."""
    places = zip(triangle(len(rows[0])), gram(rows), strict=True)
    return 2 * norm([entry - (UNIT**2 if i == j else 0) for (i, j), entry in places], UNIT**2)


def cost_within(
    scoring: Scoring, weight: Fraction, chance: Callable[[int, int], int], error: Fraction
) -> Interval:
    """Equation (5). chance(x, y) / UNIT^8 is the sum of R_ij^2 over the vectors of x and of y."""
    cost, count = scoring.cost, len(scoring.prior)
    expect(len(cost) == count, "the pretty-good measurement needs one guess for each state")
    # The probabilities sum to the weight, so the terms with any one cost can be left out.
    usual, spent = cost[0][-1], 0
    for x, y in triangle(count):
        extra = cost[x][x] - usual if x == y else cost[x][y] + cost[y][x] - 2 * usual
        if extra:
            spent += extra * chance(x, y)
    value = (usual * weight + Fraction(spent, UNIT**8)) / scoring.denominator
    least, most = scoring.ends
    margin = (most - least) * error * (2 + error)
    return value - margin, value + margin


def weighted_rows(state: Vectors, weight: Fraction, metric: list[int]) -> Vectors:
    """The state's rows of Psi, in an orthonormal basis. `metric` holds the squared lengths."""
    columns = zip(zip(*state, strict=True), metric, strict=True)
    trace = sum(Fraction(sum(entry**2 for entry in column), h) for column, h in columns)
    squares = [weight / (trace * h) for h in metric]
    return [list(map(scaled, v, squares)) for v in state]


def singular_value_proof(witness: Any, psi: Vectors) -> tuple[Vectors, Fraction]:
    """Equation (4). Returns the rows of V T, over UNIT^2, and the error."""
    stated, roots, V, U = fields(witness, "proof.candidate", "error", "roots", "left", "right")
    error, side = number(stated, "the candidate's error"), len(psi[0])
    rank = len(items(roots, "the candidate's roots", 1, side))
    roots = vector(roots, "the candidate's roots", rank)
    expect(all(0 <= root <= UNIT for root in roots), "the candidate's roots must be from 0 to 1")
    V, U = read_rows(V, "left", len(psi), rank), read_rows(U, "right", side, rank)
    expect(error <= 1, "the candidate's error must be at most 1")

    halves = [list(map(mul, row, roots)) for row in V]
    others = [list(map(mul, row, roots)) for row in U]
    misses = [
        dot(half, other) - entry * UNIT**3
        for half, row in zip(halves, psi, strict=True)
        for other, entry in zip(others, row, strict=True)
    ]
    rounding = Fraction(isqrt(len(misses)) + 1, UNIT)
    defects = isometry_defect(V) + isometry_defect(U) + norm(misses, UNIT**4) + rounding
    require(5 * defects <= error, "the candidate's singular values miss by more than its error")
    return halves, error


def cost_on_space(
    witness: Any,
    scoring: Scoring,
    states: list[Vectors],
    weights: list[Fraction],
    metric: list[int],
) -> Interval:
    """On one space, where the state y has the trace weights[y], and may have no vectors."""
    side, count = len(metric), sum(map(len, states))
    expect(
        side <= MAX_SIDE and count * side <= MAX_ENTRIES,
        f"the pretty-good measurement needs a side up to {MAX_SIDE}, and {MAX_ENTRIES} entries",
    )
    psi = []
    for state, weight in zip(states, weights, strict=True):
        if state:
            psi += weighted_rows(state, weight, metric)
    halves, error = singular_value_proof(witness, psi)
    starts, rank = [0, *accumulate(map(len, states))], len(halves[0])
    groups = [halves[starts[y] : starts[y + 1]] for y in range(len(states))]
    twice = [1 if i == j else 2 for i, j in triangle(rank)]
    summed = cache(lambda y: gram(groups[y]))

    def chance(x: int, y: int) -> int:
        if len(groups[x]) * len(groups[y]) <= rank:
            return sum(dot(one, other) ** 2 for one in groups[x] for other in groups[y])
        return dot(list(map(mul, twice, summed(x))), summed(y))  # the same sum, in fewer steps

    return cost_within(scoring, sum(weights, Fraction(0)), chance, error)


def check_pretty_good(witness: Any, scoring: Scoring, states: list[Vectors]) -> CostedMeasurement:
    """For states that are each the sum of v v^T over some vectors, divided by its trace."""
    metric = [1 for _ in states[0][0]]
    return CostedMeasurement(
        PRETTY_GOOD, cost_on_space(witness, scoring, states, scoring.prior, metric), WORDS
    )
