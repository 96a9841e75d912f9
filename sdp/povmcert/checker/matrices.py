"""Matrix proofs: a feasible dual and a feasible measurement for the general SDP."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import ceil, isqrt
from operator import mul, sub
from struct import Struct
from typing import Any

from .listed import Cost, Grid, dot
from .reading import (
    Certificate,
    Interval,
    Mapper,
    expect,
    fields,
    items,
    number,
    require,
    require_bounds,
    vector,
)

MAX_SIDE = 128
PRIMAL_UNIT = 10**18  # the entries of a measurement's vectors are integers over this


@dataclass(frozen=True)
class Space:
    """It has an orthogonal basis whose squared lengths are `metric`.

    A state is given by its matrix elements between the basis vectors: a fraction times the lower
    triangle of an integer matrix.
    """

    metric: list[int]
    states: dict[int, tuple[Fraction, list[int]]]  # by hypothesis; absent where it is zero


def triangle(side: int) -> list[tuple[int, int]]:
    return [(i, j) for i in range(side) for j in range(i + 1)]


def rows_of(entries: list[int], side: int) -> Grid:
    """A lower triangle, cut into its rows."""
    return [entries[i * (i + 1) // 2 : (i + 1) * (i + 2) // 2] for i in range(side)]


def transposed(rows: Iterable[list[int]]) -> Grid:
    return [list(column) for column in zip(*rows, strict=True)]


def gram(vectors: list[list[int]]) -> list[int]:
    """The lower triangle of the sum of v v^T."""
    rows = combinations_of(vectors, transposed(vectors))
    return [entry for i, row in enumerate(rows) for entry in row[: i + 1]]


def quadratic_form(entries: list[int], v: list[int]) -> int:
    """v^T M v, for the symmetric matrix M with this lower triangle."""
    rows = rows_of(entries, len(v))
    return sum(v[i] * (2 * dot(row, v) - row[i] * v[i]) for i, row in enumerate(rows))


def is_positive(entries: list[int], side: int, thin: bool = True) -> bool:
    """True only if the symmetric matrix M with this lower triangle is positive semidefinite.

    A singular M other than 0 is not recognised: a proof must leave a margin. The thinner that is,
    the more bits it takes to see, so few are tried first.
    """
    size = max(map(abs, entries)).bit_length()
    trials = (118, max(size, 200)) if thin else (59, 118, max(size, 200))
    return size == 0 or any(
        has_factor([(entry << bits) >> size for entry in entries], side) for bits in trials
    )


def has_factor(entries: list[int], side: int) -> bool:
    """Cholesky's method in integers gives M = L L^T + R, for any M that rounds down to these.

    Off the diagonal R holds remainders of divisions by some L_jj <= sqrt(max M), and on it at least
    `reserve`. So R is diagonally dominant, and M is positive.
    """
    reserve = side * (isqrt(max(map(abs, entries))) + 1)
    factor: Grid = []
    for given in rows_of(entries, side):
        row: list[int] = []
        for entry, earlier in zip(given[:-1], factor, strict=True):
            row.append((entry - sum(map(mul, row, earlier))) // earlier[-1])
        pivot = given[-1] - dot(row, row) - reserve
        if pivot <= 0:
            return False
        factor.append([*row, isqrt(pivot)])
    return True


def combinations_of(matrices: list[list[int]], coefficients: Grid) -> Iterator[list[int]]:
    """For each row c, the sum of c[y] * matrices[y].

    For speed, a matrix is one long integer whose digits, in a base that no sum can overflow, are
    its entries.
    """
    count = len(matrices[0])
    largest = max(max(map(abs, matrix)) for matrix in matrices)
    size = (largest * (1 + max(sum(map(abs, row)) for row in coefficients))).bit_length() // 8 + 1
    half = 2 ** (8 * size - 1)
    digits = Struct(f"{size}s" * count)  # cuts bytes into pieces of this size

    def pack(entries: list[int]) -> int:
        return int.from_bytes(b"".join([(entry + half).to_bytes(size) for entry in entries]))

    zero = pack([0] * count)
    packed = [pack(matrix) - zero for matrix in matrices]
    for row in coefficients:
        groups: dict[int, int] = {}  # the sum of the matrices with each coefficient
        for c, matrix in zip(row, packed, strict=True):
            if c:
                groups[c] = groups[c] + matrix if c in groups else matrix
        data = sum((c * total for c, total in groups.items()), zero).to_bytes(size * count)
        yield [digit - half for digit in map(int.from_bytes, digits.unpack(data))]


def space_bounds(
    cost: Grid, weights: list[Fraction], largest: Fraction, part: tuple[Space, Any, Any]
) -> Interval:
    """Bounds on the least sum of tr(W_x E_x) on a space; W_x = sum of cost * weight * state."""
    space, dual, primal = part
    side, places = len(space.metric), triangle(len(space.metric))
    unit, gamma = fields(dual, "an item of proof.dual", "unit", "gamma")
    unit = number(unit, "a dual's unit")
    expect(0 < unit and largest <= unit * 10**40, "a dual's unit is too small")
    rows = enumerate(items(gamma, "gamma", side))
    gamma = [entry for i, row in rows for entry in vector(row, "a row of gamma", i + 1)]
    factors = [
        [vector(v, "a primal vector", side) for v in items(listed, "a POVM element", 0, 2 * side)]
        for listed in items(primal, "an item of proof.primal", len(cost))
    ]

    def trace(entries: list[int]) -> Fraction:
        diagonal = (entries[i * (i + 3) // 2] for i in range(side))
        return sum(map(Fraction, diagonal, space.metric), Fraction(0))

    # Round the states' coefficients down to multiples of unit / fine. The states are positive, so
    # W_x goes down, and the cost of any measurement goes down by less than one unit.
    matrices = [entries for _, entries in space.states.values()]
    fine = ceil(sum(map(trace, matrices)))
    scales = {y: weights[y] * scale * fine / unit for y, (scale, _) in space.states.items()}
    ratios = [(y, scale.numerator, scale.denominator) for y, scale in scales.items()]
    coefficients = [[row[y] * top // bottom for y, top, bottom in ratios] for row in cost]

    # Guess 0 also takes what the others leave: 1 less the sum of all elements, `used`.
    vectors = [v for listed in factors for v in listed]
    used = gram(vectors or [[0] * side])
    fine_gamma, spent, first = [fine * entry for entry in gamma], 0, list[int]()
    for x, W in enumerate(combinations_of(matrices, coefficients)):
        slack = list(map(sub, W, fine_gamma))
        positive = is_positive(slack, side, thin=bool(factors[x]))  # thin where the guess is made
        require(positive, f"W - Gamma is not shown positive for guess {x}")
        spent += sum(quadratic_form(W, v) for v in factors[x])
        first = first or W
    spent -= sum((2 - (i == j)) * w * e for (i, j), w, e in zip(places, first, used, strict=True))
    h = space.metric
    rest = [(i == j) * h[i] * PRIMAL_UNIT**2 - h[i] * h[j] * entry
            for (i, j), entry in zip(places, used, strict=True)]  # fmt: skip
    require(is_positive(rest, side), "the POVM elements are not shown to sum to at most 1")
    upper = (trace(first) + Fraction(spent, PRIMAL_UNIT**2)) / fine + (largest > 0)
    return unit * trace(gamma), unit * upper


def check_optimum(
    spaces: list[Space],
    cost: Cost,
    matrix: Grid,
    prior: list[Fraction],
    certificate: Certificate,
    mapper: Mapper,
) -> tuple[Interval, Fraction]:
    """The proved bounds on the optimum, and how far a claim may round such bounds outwards."""
    duals, primals = (
        items(certificate.proof[key], f"proof.{key}", len(spaces)) for key in ("dual", "primal")
    )
    weights = [weight / cost.denominator for weight in prior]
    largest = Fraction(max(max(map(abs, row)) for row in matrix), cost.denominator)
    parts = list(zip(spaces, duals, primals, strict=True))
    results = list(mapper(partial(space_bounds, matrix, weights, largest), parts))
    lower = sum((low for low, _ in results), Fraction(0))
    upper = sum((high for _, high in results), cost.width)
    tolerance = largest / 10**10 + 4 * cost.width
    require_bounds(certificate.claim["optimum"], (lower, upper), tolerance, "claim.optimum")
    return (lower, upper), tolerance
