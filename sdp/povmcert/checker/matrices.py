"""Matrix proofs: a feasible dual and a feasible measurement for the general SDP."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import ceil, isqrt
from operator import add
from typing import Any

from .listed import Cost, Grid, dot
from .reading import (
    Certificate,
    Interval,
    Mapper,
    bounds,
    expect,
    fields,
    items,
    number,
    require,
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


def gram(vectors: list[list[int]]) -> list[int]:
    """The lower triangle of the sum of v v^T."""
    rows = [list(row) for row in zip(*vectors, strict=True)]
    return [dot(rows[i], rows[j]) for i, j in triangle(len(rows))]


def is_positive(entries: list[int], side: int) -> bool:
    """True only if the symmetric matrix M with this lower triangle is positive semidefinite.

    Cholesky's method in integers gives M = L L^T + R. Off the diagonal R holds remainders of
    divisions by some L_jj <= sqrt(max M), and on it at least `reserve`. So R is diagonally
    dominant. A singular M other than 0 is not recognised: a proof must leave a margin.
    """
    largest = max(map(abs, entries))
    if largest == 0:
        return True
    shift = max(0, 200 - largest.bit_length())
    reserve = side * (isqrt(largest << shift) + 1)
    remaining = (entry << shift for entry in entries)
    factor: list[list[int]] = []
    for _ in range(side):
        row: list[int] = []
        for earlier in factor:
            row.append((next(remaining) - dot(row, earlier)) // earlier[-1])
        pivot = next(remaining) - dot(row, row) - reserve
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

    def pack(entries: list[int]) -> int:
        digits = b"".join((entry + half).to_bytes(size, "little") for entry in entries)
        return int.from_bytes(digits, "little")

    zero = pack([0] * count)
    packed = [pack(matrix) - zero for matrix in matrices]
    for row in coefficients:
        groups: dict[int, int] = defaultdict(int)
        for coefficient, matrix in zip(row, packed, strict=True):
            groups[coefficient] += matrix
        data = (zero + sum(c * total for c, total in groups.items())).to_bytes(
            size * count, "little"
        )
        yield [
            int.from_bytes(data[i : i + size], "little") - half for i in range(0, len(data), size)
        ]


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

    used, spent, first = [0] * len(places), 0, list[int]()
    twice = [2 - (i == j) for i, j in places]
    for x, W in enumerate(combinations_of(matrices, coefficients)):
        slack = [w - fine * g for w, g in zip(W, gamma, strict=True)]
        require(is_positive(slack, side), f"W - Gamma is not shown positive for guess {x}")
        first = first or W
        if factors[x]:
            # Guess 0 also takes what the others leave, so each element costs W_x - W_0.
            element = gram(factors[x])
            used = list(map(add, used, element))
            spent += sum(
                t * e * (w - w0) for t, e, w, w0 in zip(twice, element, W, first, strict=True)
            )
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
    bounds(certificate.claim["optimum"], (lower, upper), tolerance, "claim.optimum")
    return (lower, upper), tolerance
