"""The `problem` section: the states, the cost and the prior that a proof is about."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from math import comb, lcm
from typing import Any

from .costs import IRRATIONAL, RATIONAL, ROUNDING, Grid, hamming, named_grid
from .reading import Interval, expect, fields, integer, items, number, require, sealed, vector

MAX_N = 200
MAX_D = 10_000
MAX_MATRIX_N = 10
MAX_OUTCOMES = 512
MAX_SIDE = 128
MAX_BITS = 4096

Mapper = Callable[..., Iterable[Any]]  # `map`, or a parallel stand-in for it


@dataclass(frozen=True)
class Cost:
    """Every true cost lies between entry / denominator and that plus the width."""

    compute: Callable[[], list[Grid]]  # put off, so that a faulty file is refused first
    covariant: bool
    denominator: int
    width: Fraction
    words: str

    @cached_property
    def grids(self) -> list[Grid]:
        """f[n][u][v] if covariant, else the one matrix f[guess][truth]."""
        return self.compute()


@dataclass(frozen=True)
class Problem:
    N: int  # N and d are 0 where the certificate lists its states
    d: int
    cost: Cost
    prior: list[Fraction]  # of one clustering of each size, or of each hypothesis
    prior_by_size: bool
    states: list[list[list[int]]]  # listed states: for each, real vectors that factor it
    words: list[str]

    @property
    def covariant(self) -> bool:
        return self.cost.covariant and self.prior_by_size


def common_denominator(values: Iterable[Fraction], where: str) -> int:
    result = 1
    for value in values:
        result = lcm(result, value.denominator)
        size = max(result.bit_length(), value.numerator.bit_length())
        expect(size <= MAX_BITS, f"{where} needs numbers of more than {MAX_BITS} bits")
    return result


def clusterings_of_size(N: int, n: int) -> int:
    return comb(N, n) // (2 if 2 * n == N else 1)


def table_place(N: int, guess: int, truth: int) -> tuple[int, int, int]:
    """(n, u, v) for two clusterings, each given as the integer that its bits spell."""
    if 2 * guess.bit_count() > N:
        guess ^= 2**N - 1
    return guess.bit_count(), (truth & guess).bit_count(), (truth & ~guess).bit_count()


def read_problem(section: Any, digits: Any, mapper: Mapper) -> Problem:
    named = isinstance(section, dict) and section.get("cost") in IRRATIONAL
    expect(named or digits is None, "proof.digits must be null for this cost")
    if isinstance(section, dict) and "states" in section:
        return read_listed_problem(section)
    N, d, cost, prior = fields(section, "problem", "N", "d", "cost", "prior")
    N, d = integer(N, "problem.N", 2, MAX_N), integer(d, "problem.d", 2, MAX_D)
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
    else:
        costs = read_table(cost, N)
    words = [f"N = {N}, d = {d}", f"cost: {costs.words}", f"prior: {prior_words}"]
    return Problem(N, d, costs, weights, by_size, [], words)


def read_listed_problem(section: Any) -> Problem:
    listed, cost, prior = fields(section, "problem", "states", "cost", "prior")
    key = "complex" if isinstance(listed, dict) and "complex" in listed else "real"
    data, words = sealed(listed, "problem.states", key)
    data = items(data, "problem.states", 1, MAX_OUTCOMES)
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
    return Problem(0, 0, costs, weights, False, states, lines)


def read_prior(prior: Any, key: str, count: int) -> tuple[list[Fraction], str]:
    data, words = sealed(prior, "problem.prior", key)
    weights = [number(weight, "a prior") for weight in items(data, "problem.prior", count)]
    common_denominator(weights, "the prior")
    require(min(weights) >= 0, "a prior is negative")
    require(sum(weights) == 1, "the priors do not sum to 1")
    return weights, f"the list {words}"


def read_named_cost(name: str, N: int, d: int, digits: Any, mapper: Mapper) -> Cost:
    expect(name in RATIONAL + IRRATIONAL, "problem.cost names none of the paper's four costs")
    unit, width = 1, Fraction(0)
    if name in IRRATIONAL:
        unit = ROUNDING * 10 ** integer(digits, "proof.digits", 31, 400)
        width = Fraction(ROUNDING, unit)
    grid, words = partial(named_grid, name, N, d, unit), f"{name} (computed from its name)"
    return Cost(lambda: list(mapper(grid, range(N // 2 + 1))), True, unit, width, words)


def read_entry(entry: Any) -> Interval:
    ends = items(entry, "an enclosed cost", 2) if isinstance(entry, list) else [entry]
    values = [number(end, "a cost") for end in ends]
    require(values[0] <= values[-1], "a cost's lower bound exceeds its upper bound")
    return values[0], values[-1]


def as_integers(grids: list[list[list[Interval]]], covariant: bool, words: str) -> Cost:
    entries = [entry for grid in grids for row in grid for entry in row]
    scale = common_denominator((end for entry in entries for end in entry), "the cost")
    lower = [[[low.numerator * (scale // low.denominator) for low, _ in row] for row in grid]
             for grid in grids]  # fmt: skip
    return Cost(lambda: lower, covariant, scale, max(high - low for low, high in entries), words)


def read_matrix(cost: Any, guesses: int | None, truths: int) -> Cost:
    data, words = sealed(cost, "problem.cost", "matrix")
    rows = items(data, "the cost matrix", guesses or 1, guesses or MAX_OUTCOMES)
    grid = [[read_entry(entry) for entry in items(row, "a cost row", truths)] for row in rows]
    return as_integers([grid], False, f"the proof is about the matrix {words}")


def read_table(cost: Any, N: int) -> Cost:
    data, words = sealed(cost, "problem.cost", "table")
    grids, in_class = [], True
    for n, rows in enumerate(items(data, "the cost table", N // 2 + 1)):
        grid = [[read_entry(entry) for entry in items(row, "a row of the cost table", N - n + 1)]
                for row in items(rows, "a part of the cost table", n + 1)]  # fmt: skip
        for u, row in enumerate(grid):
            for v, entry in enumerate(row):
                require(entry == grid[n - u][N - n - v], "the cost depends on the truth's labels")
                require(2 * n < N or entry == grid[v][u], "the cost depends on the guess's labels")
                in_class &= entry[0] > 0 if hamming(N, n, u, v) else not any(entry)
        grids.append(grid)
    words += f", which is {'' if in_class else 'not shown to be '}in the conjecture's class"
    return as_integers(grids, True, f"the proof is about the table {words}")
