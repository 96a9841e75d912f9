"""The operator omega of one guess on one irrep, and its eigenvalues: section 5."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import accumulate, product
from math import lcm
from operator import mul

from .irreps import Irrep, Vector, dot, reduced
from .shapes import Labels, Shape, exchanged, in_order, renumbered, routes, table

Matrix = list[list[int]]


def head(guess: Shape) -> int:
    """Any permutation of so many first systems leaves the guess as it is."""
    return max(guess[0], 2)


def pairs(guess: Shape) -> list[int]:
    """Disjoint pairs k, k+1 whose exchange leaves the guess as it is: 0, then past the head."""
    labels, found = in_order(guess), [0]
    for k in range(head(guess), len(labels) - 1):
        if k > found[-1] + 1 and renumbered(exchanged(labels, k)) == labels:
            found.append(k)
    return found


@cache
def truths_up_to_pairs(guess: Shape, shape: Shape) -> Counter[Labels]:
    """One truth for all those that exchanges within the pairs join, with their number."""
    starts = pairs(guess)
    merged = tuple(accumulate(0 if k == 0 or k - 1 in starts else 1 for k in range(sum(guess))))
    first: dict[object, Labels] = {}
    return Counter(first.setdefault(table(merged, truth), truth) for truth in routes(shape))


def sectors(irrep: Irrep, guess: Shape) -> list[list[Vector]]:
    """Orthogonal bases of subspaces that omega preserves, and that hold all its eigenvalues."""
    found = defaultdict(list)
    later = pairs(guess)[1:]
    for rows in irrep.tableaux:
        start = rows[: head(guess)]
        if list(start) != sorted(start) or any(rows[k] > rows[k + 1] for k in later):
            continue
        for signs in product((1, -1), repeat=len(later)):
            vector = [int(other == rows) for other in irrep.tableaux]
            for k, sign in zip(later, signs, strict=True):
                terms = zip(vector, irrep.exchange(k, vector), strict=True)
                vector = [irrep.scale * entry + sign * moved for entry, moved in terms]
            if any(vector):
                found[start, signs].append(reduced(vector))
    return list(found.values())


@dataclass(frozen=True)
class Block:
    """An operator between orthogonal vectors, whose squared lengths are `lengths`."""

    entries: Matrix
    denominator: int
    lengths: list[int]

    def mean(self) -> Fraction:
        """The mean of its eigenvalues."""
        total = sum(Fraction(self.entries[i][i], h) for i, h in enumerate(self.lengths))
        return Fraction(total, self.denominator * len(self.lengths))

    def count(self, level: Fraction) -> tuple[int, int]:
        """How many eigenvalues lie below the level, and how many at it."""
        top, bottom = (level * self.denominator).as_integer_ratio()
        shifted = [[entry * bottom for entry in row] for row in self.entries]
        for i, length in enumerate(self.lengths):
            shifted[i][i] -= top * length
        return inertia(shifted)


class Omega:
    """The sum of weight * |u><u| over some vectors u, each given lowered."""

    def __init__(self, irrep: Irrep, terms: list[tuple[Fraction, Vector]]) -> None:
        self.irrep = irrep
        self.denominator = lcm(*(weight.denominator for weight, _ in terms))
        self.weights = [w.numerator * (self.denominator // w.denominator) for w, _ in terms]
        self.columns = list(zip(*(lowered for _, lowered in terms), strict=True))

    def overlaps(self, vector: Vector) -> Vector:
        """The inner product of the vector with each u."""
        total = [0] * len(self.weights)
        for entry, column in zip(vector, self.columns, strict=True):
            if entry:
                total = [so_far + entry * x for so_far, x in zip(total, column, strict=True)]
        return total

    def between(self, basis: list[Vector]) -> Block:
        overlaps = [self.overlaps(vector) for vector in basis]
        entries = [[0] * len(basis) for _ in basis]
        for i, one in enumerate(overlaps):
            weighted = list(map(mul, self.weights, one))
            for j in range(i + 1):
                entries[i][j] = entries[j][i] = dot(weighted, overlaps[j])
        lengths = [dot(self.irrep.lowered(vector), vector) for vector in basis]
        return Block(entries, self.denominator, lengths)


def inertia(matrix: Matrix) -> tuple[int, int]:
    """The numbers of negative and of zero eigenvalues of a symmetric matrix.

    By Sylvester's law neither changes under the steps of symmetric elimination. `rest` is what
    remains to be eliminated, times a positive number.
    """
    rest, negative = matrix, 0
    while any(map(any, rest)):
        places = range(len(rest))
        i = next((i for i in places if rest[i][i]), None)
        if i is None:  # Adding the row and column j to the row and column i makes a pivot.
            i, j = next((i, j) for i in places for j in places if rest[i][j])
            rest = [[*row[:i], row[i] + row[j], *row[i + 1 :]] for row in rest]
            rest[i] = [x + y for x, y in zip(rest[i], rest[j], strict=True)]
        pivot, others = rest[i], [j for j in places if j != i]
        sign = 1 if pivot[i] > 0 else -1
        if sign < 0:
            negative += 1
        flat = reduced([sign * (pivot[i] * rest[j][k] - pivot[j] * pivot[k])
                        for j in others for k in others])  # fmt: skip
        rest = [flat[j * len(others) : (j + 1) * len(others)] for j in range(len(others))]
    return negative, len(rest)
