"""A cost that depends only on the Hamming distance h, and on the truth's smaller size t.

Then theta depends only on a sector's three spins, and not on its guess. See "Costs of the distance"
in docs/mathematics.md. A sector of the irrep k has the place (r, x) in that irrep's plane, with
r = k - a - b from 0 to k, and x = n - 2a - r from 0 to J = N - 2k. The plane is the same at x and
at J - x.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ..listed import Cost, Grid, as_integers, read_entry
from ..reading import items, read_labelled
from .costs import hamming
from .sectors import Notable, Sector, Weights, clearing

Plane = list[list[int]]


def cost_by_distance(N: int, g: Grid, denominator: int, width: Fraction, words: str) -> Cost:
    def grids() -> list[Grid]:
        return [
            [[g[hamming(N, n, u, v)][min(u + v, N - u - v)] for v in range(N - n + 1)]
             for u in range(n + 1)]
            for n in range(N // 2 + 1)
        ]  # fmt: skip

    return Cost(grids, True, denominator, width, words, g)


def read_by_distance(cost: Any, N: int) -> Cost:
    data, words = read_labelled(cost, "problem.cost", "by_distance")
    side, rows = N // 2 + 1, []
    for row in items(data, "the cost by distance", side):
        length = 1 if isinstance(row, list) and len(row) == 1 else side
        rows.append([read_entry(entry) for entry in items(row, "a row of the cost", length)])
    read = as_integers([rows], True, "")
    in_class = not any(map(any, rows[0])) and min(map(min, read.grids[0][1:])) > 0
    words += f", which is {'' if in_class else 'not shown to be '}in the conjecture's class"
    g = [row * side if len(row) == 1 else row for row in read.grids[0]]
    words = f"the proof is about the values by distance {words}"
    return cost_by_distance(N, g, read.denominator, read.width, words)


def table_by_distance(cost: Cost, N: int) -> Grid | None:
    """g[h][t], if every entry of the cost agrees with it. Each (h, t) has the guess n = |h - t|."""
    if cost.by_distance is not None:
        return cost.by_distance
    grids, sizes = cost.grids, range(N // 2 + 1)
    g = [[grids[abs(h - t)][max(0, t - h)][min(h, t)] for t in sizes] for h in sizes]
    for n, grid in enumerate(grids):
        for u, row in enumerate(grid):
            for v, entry in enumerate(row):
                if entry != g[hamming(N, n, u, v)][min(u + v, N - u - v)]:
                    return None
    return g


def mirrored(half: list[int], J: int) -> list[int]:
    """A row of a plane, from its entries up to J // 2."""
    return half + half[: (J + 1) // 2][::-1]


def planes(g: Grid, weights: Weights) -> Iterator[tuple[int, Plane]]:
    """For each irrep from the last, e times `clearing(N)`, by equation (11).

    The rows are kept with two zeros at each end, which stand for sectors that do not exist.
    """
    N, before = weights.N, list[list[int]]()
    for k in reversed(range(N // 2 + 1)):
        J, scale = N - 2 * k, 2 * weights.numerators[k] * clearing(N)
        zeros = [0] * (J + 5)
        rows, lower = [zeros, zeros], [zeros, *(before or [zeros] * (k + 2))]
        for r in range(k + 1):
            if r:
                sources = [scale * g[k - r][k]] + [0] * (J // 2)
            else:
                sources = [scale * g[k + x][k] // (1 if J else 2) for x in range(J // 2 + 1)]
            above, below, s_less, s_more = r + 1, r - 1, J + r - 1, J + r + 1
            corners = zip(
                range(J // 2 + 1), sources, rows[-1][1:], rows[-1][3:], rows[-2][2:],
                lower[r + 1], lower[r + 1][2:], lower[r + 2][1:], lower[r][1:], strict=False,
            )  # fmt: skip
            half = [
                (
                    (J - x + 1) * e_a + (x + 1) * e_b + below * e_ab + (x - 1) * e_ak
                    + (J - x - 1) * e_bk + above * e_k - s_less * e_abk + T
                ) // s_more
                for x, T, e_a, e_b, e_ab, e_ak, e_bk, e_k, e_abk in corners
            ]  # fmt: skip
            rows.append([0, 0, *mirrored(half, J), 0, 0])
        before = rows[2:]
        yield k, [row[2:-2] for row in before]


def value_of(plane: Plane, sector: Sector) -> int:
    k, n, a, b = sector
    return plane[k - a - b][n - a + b - k]


def least_others(plane: Plane) -> dict[int, int]:
    """For each guess n, the least of its sectors other than (0, 0).

    The sectors of a guess are one place, and all that lie under it. Directly under (r, x) lie
    (r - 1, x - 1), (r - 1, x + 1) and (r - 2, x). The place is (k, n - k), or (n, 0) if n < k.
    """
    k, J = len(plane) - 1, len(plane[0]) - 1
    none = 1 + max(map(max, plane))
    least = earlier = [none] * (J + 1)
    found = {}
    for r, row in enumerate(plane):
        under = list(map(min, [none, *least], [*least[1:], none], earlier[: J // 2 + 1]))
        earlier, least = least, mirrored(list(map(min, under, row)), J)
        found[r] = least[0]
    found |= dict(enumerate(under, k))
    return {n: value for n, value in found.items() if value != none}


def sectors_of_guess(N: int, k: int, n: int) -> Iterator[Sector]:
    for a in range(min(k, n // 2) + 1):
        for b in range(max(0, k - n + a), min(k - a, N - n - k + a) + 1):
            yield k, n, a, b


def notable_in_plane(N: int, plane: Plane, named: set[Sector]) -> Notable:
    """Where a guess has a named sector, the least of its rest is found by going through them."""
    k = len(plane) - 1
    kept = {(k, n, 0, 0) for n in range(k, N // 2 + 1)} | named
    rest = least_others(plane)
    for n in {n for _, n, a, b in named if a + b}:
        others = [value_of(plane, one) for one in sectors_of_guess(N, k, n) if one not in kept]
        del rest[n]
        if others:
            rest[n] = min(others)
    return Notable({sector: value_of(plane, sector) for sector in kept}, rest)


def representative(N: int, sector: Sector) -> Sector:
    """Of all the sectors with the same spins, that of the smallest guess."""
    k, n, a, b = sector
    A, B = sorted((n - 2 * a, N - n - 2 * b))
    return k, A, 0, (N - A - B) // 2


def representatives(N: int, k: int) -> list[Sector]:
    J = N - 2 * k
    return [(k, x + r, 0, k - r) for r in range(k + 1) for x in range(J // 2 + 1)]


def alike(N: int, sector: Sector) -> list[Sector]:
    """All the sectors with the same spins as this representative."""
    k, small, _, spare = sector
    return [
        (k, A + 2 * a, a, spare - a)
        for A in {small, N - small - 2 * spare}
        for a in range(min(spare, (N // 2 - A) // 2) + 1)
    ]
