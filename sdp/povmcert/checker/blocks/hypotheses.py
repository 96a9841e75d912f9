"""Unknown states, and a list of the clusterings that can occur: section 2 of the specification."""

from fractions import Fraction
from functools import cache
from itertools import compress
from math import comb, isqrt, perm
from typing import Any

from ..ensembles.algebra import Matrix, zeros
from ..ensembles.problem import read_cost, read_state_prior
from ..formulas import read_formula
from ..listed import Cost
from ..reading import expect, integer, items, read_labelled, require
from ..two_clusters.costs import multiplicity, rank
from ..two_clusters.formula_cost import (
    PLACE,
    VARIABLES,
    read_cost_formula,
    relabellings,
    whole_values,
)
from ..two_clusters.problem import MAX_D, table_place
from .block import Block, Goal, Split

MAX_N = 200
MAX_HYPOTHESES = 200


def read_strings(value: Any, N: int) -> tuple[list[int], str]:
    """Each as the integer that it spells."""
    data, words = read_labelled(value, "problem.hypotheses", "strings")
    for text in items(data, "problem.hypotheses", 1, MAX_HYPOTHESES):
        is_bits = isinstance(text, str) and len(text) == N and set(text) <= set("01")
        expect(is_bits, f"each hypothesis must be a string of {N} bits")
    strings = [int(text, 2) for text in data]
    distinct = {min(y, 2**N - 1 - y) for y in strings}
    require(len(distinct) == len(strings), "a clustering is listed twice")
    if strings == [2**N - 2 ** (N - j) for j in range(1, N + 1)]:
        return strings, f"the {N} clusterings that part the first j systems from the rest (edge)"
    return strings, f"the {len(strings)} clusterings {words}"


def read_list_cost(cost: Any, N: int, d: int, strings: list[int]) -> Cost:
    """The guesses are the list, unless the cost is a matrix with rows of its own."""
    if cost != "hamming" and not (isinstance(cost, dict) and "formula" in cost):
        return read_cost(cost, "min-error", len(strings), 2)
    formula = read_formula(["h"], VARIABLES, "") if cost == "hamming" else read_cost_formula(cost)
    used = [name in formula.names for name in PLACE]
    points = [
        [
            {tuple(compress(row, used)) for row in relabellings(N, *table_place(N, x, y))}
            for y in strings
        ]
        for x in strings
    ]
    distinct = list({point for row in points for entry in row for point in entry})
    whole, scale = whole_values(formula, {"N": N, "d": d}, list(compress(PLACE, used)), distinct)
    at = dict(zip(distinct, whole, strict=True))
    values = [[{at[point] for point in entry} for entry in row] for row in points]
    require(
        all(len(one) == 1 for row in values for one in row), "the formula depends on the labels"
    )
    words = f"{formula.text} (computed from this formula)"
    words = "hamming (computed from its name)" if cost == "hamming" else words
    return Cost(lambda: [[list(map(min, row)) for row in values]], False, scale, Fraction(0), words)


@cache
def pairings(p: int, q: int) -> list[int]:
    """For each j, the ways to match j of p places with j of q others."""
    return [comb(p, j) * perm(q, j) for j in range(min(p, q) + 1)]


def overlap(N: int, k: int, x: int, y: int) -> int:
    """K_k(x, y), equation (2)."""
    both, first, second = (x & y).bit_count(), (x & ~y).bit_count(), (y & ~x).bit_count()
    alike, unlike = pairings(both, N - both - first - second), pairings(first, second)
    reach = range(max(0, k + 1 - len(alike)), min(k + 1, len(unlike)))
    return sum((-1) ** z * alike[k - z] * unlike[z] for z in reach)


def irrep_block(N: int, d: int, strings: list[int], k: int) -> Block:
    """Each vector is rescaled to a length of nearly 1, which changes no state."""
    present = {y: bits for y, bits in enumerate(strings) if k <= bits.bit_count() <= N - k}
    lengths = [overlap(N, k, bits, bits) for bits in present.values()]
    unit = 4 ** (64 + max(lengths).bit_length() // 2)
    scaled = list(zip(present.values(), (isqrt(unit // length) for length in lengths), strict=True))
    G = zeros(len(present), len(present))
    for i, (x, s) in enumerate(scaled):
        for j, (y, t) in enumerate(scaled[: i + 1]):
            G[i][j] = G[j][i] = s * t * overlap(N, k, x, y)
    copies = multiplicity(N, d, k)
    shares = {y: Fraction(copies, rank(N, d, bits.bit_count())) for y, bits in present.items()}
    return Block(Matrix(G, zeros(len(G), len(G)), unit), [1] * len(G), shares)


def split_hypotheses(N: Any, d: Any, hypotheses: Any, cost: Any, prior: Any) -> Split:
    N, d = integer(N, "problem.N", 2, MAX_N), integer(d, "problem.d", 2, MAX_D)
    strings, words = read_strings(hypotheses, N)
    costs = read_list_cost(cost, N, d, strings)
    weights, prior_words = read_state_prior(prior, len(strings))
    is_matrix = isinstance(cost, dict) and "matrix" in cost
    guesses = (
        "the rows of the cost matrix" if is_matrix else "the hypotheses, and no other clustering"
    )
    lines = [
        f"N = {N}, d = {d}",
        f"cost: {costs.words}",
        f"prior: {prior_words}",
        f"hypotheses: {words}",
        f"the optimum is the least average cost of any measurement whose guesses are {guesses}",
    ]
    count = 1 + max(min(y.bit_count(), N - y.bit_count()) for y in strings)
    blocks = (irrep_block(N, d, strings, k) for k in range(count))
    return Split(Goal("min-error", cost == "error", costs, weights), blocks, count, lines)
