"""An irrep of the symmetric group in Young's seminormal form: section 4 of the specification.

A standard tableau is written as the row of each system. A vector has one integer for each
tableau. Only its direction matters, so vectors are rescaled freely.
"""

from fractions import Fraction
from itertools import combinations
from math import gcd, lcm, prod
from operator import mul

from .shapes import Labels, Shape, exchanged, in_order, routes

Vector = list[int]


def dot(one: Vector, other: Vector) -> int:
    return sum(map(mul, one, other))


def tableaux(irrep: Shape) -> list[Labels]:
    found: list[Labels] = [()]
    for _ in range(sum(irrep)):
        found = [
            (*rows, i)
            for rows in found
            for i, length in enumerate(irrep)
            if rows.count(i) < (min(length, rows.count(i - 1)) if i else length)
        ]
    return found


def content(rows: Labels, k: int) -> int:
    """The column of the system k, less its row."""
    return rows[:k].count(rows[k]) - rows[k]


def squared_length(rows: Labels) -> Fraction:
    """h_T, equation (4)."""
    pairs = combinations(range(len(rows)), 2)
    distances = [content(rows, j) - content(rows, i) for i, j in pairs if rows[i] > rows[j]]
    return Fraction(prod(r + 1 for r in distances), prod(r - 1 for r in distances))


class Irrep:
    def __init__(self, irrep: Shape) -> None:
        self.tableaux = tableaux(irrep)
        lengths = [squared_length(rows) for rows in self.tableaux]
        common = lcm(*(length.denominator for length in lengths))
        self.metric = [int(length * common) for length in lengths]
        self.scale = lcm(*range(1, sum(irrep)))
        self.moves = [self.transposition(k) for k in range(sum(irrep) - 1)]

    def transposition(self, k: int) -> list[tuple[int, int, int]]:
        """Equation (3) times the scale: for each tableau, its two coefficients and its partner."""
        place = {rows: i for i, rows in enumerate(self.tableaux)}
        move = []
        for rows in self.tableaux:
            own = self.scale // (content(rows, k + 1) - content(rows, k))
            partner = place.get(exchanged(rows, k))
            move.append((own, 0, 0) if partner is None else (own, self.scale - own, partner))
        return move

    def exchange(self, k: int, vector: Vector) -> Vector:
        """The scale times the vector with the systems k and k+1 exchanged."""
        terms = zip(vector, self.moves[k], strict=True)
        return [own * entry + other * vector[partner] for entry, (own, other, partner) in terms]

    def lowered(self, vector: Vector) -> Vector:
        """The inner product of u and v is dot(lowered(u), v)."""
        return list(map(mul, self.metric, vector))

    def fixed_by_runs(self, shape: Shape) -> list[Vector]:
        """An orthogonal basis of the range of Omega, for the clustering `in_order(shape)`."""
        clusters = in_order(shape)
        fillings = [tuple(sorted(zip(clusters, rows, strict=True))) for rows in self.tableaux]
        indicators = [[int(one == other) for other in fillings] for one in dict.fromkeys(fillings)]
        within = [k for k in range(len(clusters) - 1) if clusters[k] == clusters[k + 1]]
        return [
            vector
            for vector in indicators
            if all(self.exchange(k, vector) == [self.scale * x for x in vector] for k in within)
        ]

    def fixed(self, shape: Shape) -> dict[Labels, list[Vector]]:
        """The same for every clustering of the shape."""
        bases: dict[Labels, list[Vector]] = {}
        for labels, route in routes(shape).items():
            if route is None:
                bases[labels] = self.fixed_by_runs(shape)
            else:
                earlier, k = route
                bases[labels] = [reduced(self.exchange(k, vector)) for vector in bases[earlier]]
        return bases


def reduced(vector: Vector) -> Vector:
    divisor = gcd(*vector) or 1
    return [entry // divisor for entry in vector]
