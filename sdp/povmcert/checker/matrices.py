"""Matrix proofs: a feasible dual and a feasible measurement for the general SDP."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import ceil, isqrt
from operator import add
from typing import Any

from .costs import Grid, multiplicity, nu, overlaps, rank
from .problem import Mapper, Problem, clusterings_of_size, table_place
from .reading import Interval, bounds, expect, fields, items, number, require, same, vector
from .sectors import dot
from .spaces import Space, gram, spaces, triangle

PRIMAL_UNIT = 10**18  # the entries of a measurement's vectors are integers over this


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


def cost_matrix(problem: Problem) -> tuple[Grid, list[Fraction]]:
    """The integers f[guess][truth], and each truth's prior over their denominator."""
    N, cost, prior = problem.N, problem.cost, problem.prior
    matrix = cost.grids[0]
    if cost.covariant:
        everyone = range(2 ** (N - 1))
        matrix = [[cost.grids[n][u][v] for n, u, v in (table_place(N, x, y) for y in everyone)]
                  for x in everyone]  # fmt: skip
    if problem.prior_by_size:
        prior = [prior[table_place(N, y, 0)[0]] for y in range(2 ** (N - 1))]
    return matrix, [weight / cost.denominator for weight in prior]


def best_of_paper_form(N: int, d: int, cost: Grid, weights: list[Fraction]) -> Fraction:
    """The least cost of a measurement with E_x proportional to Omega_k^x, for one n per irrep."""
    totals: dict[tuple[int, int, int], Fraction] = defaultdict(Fraction)
    for y, weight in enumerate(weights):
        truth = y if 2 * y.bit_count() <= N else y ^ (2**N - 1)
        column: dict[tuple[int, int, int], int] = defaultdict(int)
        for x, row in enumerate(cost):
            column[table_place(N, x, truth)] += row[y]
        for place, summed in column.items():
            totals[place] += weight * summed
    values = [dict.fromkeys(range(k, N // 2 + 1), Fraction(0)) for k in range(N // 2 + 1)]
    for (n, u, v), total in totals.items():
        for k, (top, bottom) in enumerate(overlaps(N, n, u + v)[u]):
            values[k][n] += total * top / (bottom * rank(N, d, u + v) * clusterings_of_size(N, n))
    best = (multiplicity(N, d, k) * nu(N, k) * min(row.values()) for k, row in enumerate(values))
    return sum(best, Fraction(0))


def check_matrices(
    problem: Problem, claim: dict[str, Any], proof: dict[str, Any], mapper: Mapper
) -> None:
    """The optimum, and for a problem without symmetry the rest of the claim."""
    blocks, width = spaces(problem, proof["method"]), problem.cost.width
    duals, primals = (items(proof[key], f"proof.{key}", len(blocks)) for key in ("dual", "primal"))
    cost, weights = cost_matrix(problem)
    largest = Fraction(max(max(map(abs, row)) for row in cost), problem.cost.denominator)
    parts = list(zip(blocks, duals, primals, strict=True))
    results = list(mapper(partial(space_bounds, cost, weights, largest), parts))
    lower = sum((low for low, _ in results), Fraction(0))
    upper = sum((high for _, high in results), width)
    tolerance = largest / 10**10 + 4 * width
    bounds(claim["optimum"], (lower, upper), tolerance, "claim.optimum")
    if problem.covariant:
        return
    verdict = None
    if problem.states:
        same(claim["excess"], None, "claim.excess")
    else:
        paper = best_of_paper_form(problem.N, problem.d, cost, weights)
        excess = max(Fraction(0), paper - upper), paper + width - lower
        least, most = bounds(claim["excess"], excess, tolerance, "claim.excess")
        verdict = False if least > 0 else True if most == 0 else None
    same(claim["povm_optimal"], verdict, "claim.povm_optimal")
    unused = fields(claim["witnesses"], "claim.witnesses", "povm", "eigenspace")
    same([claim["rule"], claim["eigenspace"], *unused], [None] * 4, "rule, eigenspace, witnesses")
