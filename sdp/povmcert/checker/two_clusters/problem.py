"""The `problem` section: the sizes, the cost and the prior that a proof is about."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import comb
from typing import Any

from ..listed import Cost, as_integers, read_entry, read_matrix, read_prior
from ..reading import Interval, Mapper, expect, fields, integer, items, read_labelled, require
from .by_distance import cost_by_distance, read_by_distance
from .costs import IRRATIONAL, RATIONAL, ROUNDING, hamming, named_grid
from .formula_cost import BY_DISTANCE, formula_cost, read_cost_formula

MAX_N = 200
MAX_N_BY_DISTANCE = 1000  # from version 3
MAX_D = 10_000
MAX_MATRIX_N = 10


@dataclass(frozen=True)
class Problem:
    N: int
    d: int
    cost: Cost
    prior: list[Fraction]  # of one clustering of each size, or of each hypothesis
    prior_by_size: bool
    words: list[str]
    version: int

    @property
    def covariant(self) -> bool:
        return self.cost.covariant and self.prior_by_size


def clusterings_of_size(N: int, n: int) -> int:
    return comb(N, n) // (2 if 2 * n == N else 1)


def table_place(N: int, guess: int, truth: int) -> tuple[int, int, int]:
    """(n, u, v) for two clusterings, each given as the integer that its bits spell."""
    if 2 * guess.bit_count() > N:
        guess ^= 2**N - 1
    return guess.bit_count(), (truth & guess).bit_count(), (truth & ~guess).bit_count()


def is_by_distance(cost: Any) -> bool:
    """Whether it is given so, whatever else a table might turn out to be."""
    if isinstance(cost, dict) and "formula" in cost:
        return read_cost_formula(cost).names <= set(BY_DISTANCE)
    return cost in RATIONAL or (isinstance(cost, dict) and "by_distance" in cost)


def read_problem(section: Any, digits: Any, mapper: Mapper, version: int = 2) -> Problem:
    named = isinstance(section, dict) and section.get("cost") in IRRATIONAL
    expect(named or digits is None, "proof.digits must be null for this cost")
    N, d, cost, prior = fields(section, "problem", "N", "d", "cost", "prior")
    most = MAX_N_BY_DISTANCE if version >= 3 and is_by_distance(cost) else MAX_N
    N, d = integer(N, "problem.N", 2, most), integer(d, "problem.d", 2, MAX_D)
    by_size = not (isinstance(prior, dict) and "by_hypothesis" in prior)
    as_matrix = isinstance(cost, dict) and "matrix" in cost
    expect(
        N <= MAX_MATRIX_N or (by_size and not as_matrix),
        f"a problem without symmetry needs N <= {MAX_MATRIX_N}",
    )
    if prior == "uniform":
        weights, prior_words = [Fraction(2, 2**N)] * (N // 2 + 1), "uniform"
    elif by_size:
        totals, prior_words = read_prior(prior, "by_size", N // 2 + 1)
        weights = [total / clusterings_of_size(N, n) for n, total in enumerate(totals)]
    else:
        weights, prior_words = read_prior(prior, "by_hypothesis", 2 ** (N - 1))
    if isinstance(cost, str):
        costs = read_named_cost(cost, N, d, digits, mapper)
    elif as_matrix:
        costs = read_matrix(cost, 2 ** (N - 1), 2 ** (N - 1))
    elif isinstance(cost, dict) and "formula" in cost:
        costs = formula_cost(read_cost_formula(cost), N, {"d": d})
    elif version >= 3 and isinstance(cost, dict) and "by_distance" in cost:
        costs = read_by_distance(cost, N)
    else:
        costs = read_table(cost, N)
    words = [f"N = {N}, d = {d}", f"cost: {costs.words}", f"prior: {prior_words}"]
    return Problem(N, d, costs, weights, by_size, words, version)


def read_named_cost(name: str, N: int, d: int, digits: Any, mapper: Mapper) -> Cost:
    expect(name in RATIONAL + IRRATIONAL, "problem.cost names none of the paper's four costs")
    sizes, words = range(N // 2 + 1), f"{name} (computed from its name)"
    if name in RATIONAL:
        g = [[min(h, 1) if name == "error" else h] * len(sizes) for h in sizes]
        return cost_by_distance(N, g, 1, Fraction(0), words)
    unit = ROUNDING * 10 ** integer(digits, "proof.digits", 31, 400)
    grid = partial(named_grid, name, N, d, unit)
    return Cost(lambda: list(mapper(grid, sizes)), True, unit, Fraction(ROUNDING, unit), words)


def read_table(cost: Any, N: int) -> Cost:
    data, words = read_labelled(cost, "problem.cost", "table")
    numbers: dict[Interval, int] = {}  # The distinct entries are few, and each is read once.
    seen: dict[str, int] = {}

    def number_of(entry: Any) -> int:
        if (text := repr(entry)) not in seen:
            seen[text] = numbers.setdefault(read_entry(entry), len(numbers))
        return seen[text]

    grids, right, wrong = [], set[int](), set[int]()
    for n, rows in enumerate(items(data, "the cost table", N // 2 + 1)):
        grid = [list(map(number_of, items(row, "a row of the cost table", N - n + 1)))
                for row in items(rows, "a part of the cost table", n + 1)]  # fmt: skip
        for u, row in enumerate(grid):
            for v, entry in enumerate(row):
                require(entry == grid[n - u][N - n - v], "the cost depends on the truth's labels")
                require(2 * n < N or entry == grid[v][u], "the cost depends on the guess's labels")
                (wrong if hamming(N, n, u, v) else right).add(entry)
        grids.append(grid)
    entries = list(numbers)
    in_class = all(entries[i][0] > 0 for i in wrong) and not any(any(entries[i]) for i in right)
    words += f", which is {'' if in_class else 'not shown to be '}in the conjecture's class"
    read = as_integers([[entries]], True, f"the proof is about the table {words}")
    whole = read.grids[0][0]
    return replace(read, compute=lambda: [[[whole[i] for i in row] for row in g] for g in grids])
