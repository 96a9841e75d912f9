"""Matrices of exact complex numbers: reading them, multiplying them, and two tests of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from operator import add, sub
from typing import Any

from ..listed import Grid, dot
from ..matrices import combinations_of, is_positive, transposed
from ..reading import expect, fields, items

MAX_VECTORS = 1024  # the most rows, or columns
MAX_BITS = 2**28  # of a matrix in the file, counting each entry as long as its longest
MAX_DENOMINATOR_BITS = 2**16  # of a sum
INTEGER = re.compile(r"-?[0-9]{1,4000}")


@dataclass(frozen=True)
class Matrix:
    """(real + i imag) / denominator, with at least one row and one column."""

    real: Grid
    imag: Grid
    denominator: int

    @property
    def rows(self) -> int:
        return len(self.real)

    @property
    def columns(self) -> int:
        return len(self.real[0])

    def is_real(self) -> bool:
        return is_zero(self.imag)

    def is_zero(self) -> bool:
        return is_zero(self.real) and is_zero(self.imag)

    def diagonal(self) -> list[Fraction]:
        """Its real parts."""
        return [Fraction(row[i], self.denominator) for i, row in enumerate(self.real)]

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Matrix":
        real, imag = (
            [[grid[i][j] for j in columns] for i in rows] for grid in (self.real, self.imag)
        )
        return Matrix(real, imag, self.denominator)

    def adjoint(self) -> "Matrix":
        return Matrix(transposed(self.real), times(-1, transposed(self.imag)), self.denominator)

    def scaled(self, factor: Fraction) -> "Matrix":
        top, bottom = factor.as_integer_ratio()
        return Matrix(times(top, self.real), times(top, self.imag), bottom * self.denominator)

    def __add__(self, other: "Matrix") -> "Matrix":
        return self.combined(add, other)

    def __sub__(self, other: "Matrix") -> "Matrix":
        return self.combined(sub, other)

    def combined(self, operation: Any, other: "Matrix") -> "Matrix":
        common = lcm(self.denominator, other.denominator)
        expect(common.bit_length() <= MAX_DENOMINATOR_BITS, "a sum needs too long a denominator")
        mine, theirs = common // self.denominator, common // other.denominator
        real = entrywise(operation, times(mine, self.real), times(theirs, other.real))
        imag = entrywise(operation, times(mine, self.imag), times(theirs, other.imag))
        return Matrix(real, imag, common)

    def __matmul__(self, other: "Matrix") -> "Matrix":
        """(a + ib)(c + id) is ac - bd, and i times ad + bc = (a + b)(c + d) - ac - bd."""
        a, b, c, d = self.real, self.imag, other.real, other.imag
        ac, bd = product(a, c), product(b, d)
        if is_zero(b) or is_zero(d):
            imag = entrywise(add, product(a, d), product(b, c))
        else:
            both = product(entrywise(add, a, b), entrywise(add, c, d))
            imag = entrywise(sub, both, entrywise(add, ac, bd))
        return Matrix(entrywise(sub, ac, bd), imag, self.denominator * other.denominator)


def zeros(rows: int, columns: int) -> Grid:
    return [[0] * columns for _ in range(rows)]


def is_zero(grid: Grid) -> bool:
    return not any(map(any, grid))


def times(factor: int, grid: Grid) -> Grid:
    return grid if factor == 1 else [[factor * entry for entry in row] for row in grid]


def entrywise(operation: Any, left: Grid, right: Grid) -> Grid:
    return [list(map(operation, one, other)) for one, other in zip(left, right, strict=True)]


def product(left: Grid, right: Grid) -> Grid:
    """Each of its rows is a combination of the rows of the right factor."""
    if is_zero(left) or is_zero(right):
        return zeros(len(left), len(right[0]))
    return list(combinations_of(right, left))


def identity(side: int) -> Matrix:
    real = zeros(side, side)
    for i, row in enumerate(real):
        row[i] = 1
    return Matrix(real, zeros(side, side), 1)


def inner(left: Matrix, right: Matrix) -> Fraction:
    """The real part of tr(left^H right). Of a matrix with itself, the square of its length."""
    total = sum(map(dot, left.real, right.real)) + sum(map(dot, left.imag, right.imag))
    return Fraction(total, left.denominator * right.denominator)


def row_sizes(matrix: Matrix) -> list[Fraction]:
    """For each row, the sum of |Re| + |Im| over its entries."""
    rows = zip(matrix.real, matrix.imag, strict=True)
    return [Fraction(sum(map(abs, real + imag)), matrix.denominator) for real, imag in rows]


def margins(hermitian: Matrix) -> list[Fraction]:
    """By how much each diagonal entry outweighs the rest of its row. M >= diag(margins)."""
    pairs = zip(hermitian.diagonal(), row_sizes(hermitian), strict=True)
    return [entry - (size - abs(entry)) for entry, size in pairs]


def is_semidefinite(hermitian: Matrix) -> bool:
    """True only if it is positive semidefinite. A + iB is so exactly if [[A, -B], [B, A]] is."""
    if min(margins(hermitian)) >= 0:
        return True
    rows = hermitian.real
    if not hermitian.is_real():  # Only the lower triangle is read, so -B is left out.
        rows = rows + [imag + real for real, imag in zip(rows, hermitian.imag, strict=True)]
    entries = [entry for i, row in enumerate(rows) for entry in row[: i + 1]]
    # Longer integers make the test see a smaller margin.
    return is_positive(entries, len(rows)) or is_positive([e << 1024 for e in entries], len(rows))


def read_integers(value: Any, where: str, least: int, most: int) -> list[int]:
    entries = items(value, where, least, most)
    expect(
        all(type(entry) is str for entry in entries) and all(map(INTEGER.fullmatch, entries)),
        f"{where} must hold integers of at most 4000 digits, in quotes",
    )
    return list(map(int, entries))


def read_grid(value: Any, where: str, rows: int, columns: int, lower: bool) -> Grid:
    """Of a lower triangle, the row i lists i + 1 entries, and the others are 0."""
    grid = []
    for i, row in enumerate(items(value, where, rows)):
        length = i + 1 if lower else columns
        grid.append(read_integers(row, f"a row of {where}", length, length))
        grid[-1] += [0] * (columns - length)
    return grid


def read_matrix(
    value: Any, where: str, rows: int | None, columns: int, lower: bool = False
) -> Matrix:
    """With any number of rows up to the limit, where `rows` is None."""
    denominator, real, imag = fields(value, where, "denominator", "real", "imag")
    (denominator,) = read_integers([denominator], f"the denominator of {where}", 1, 1)
    expect(denominator > 0, f"the denominator of {where} must be positive")
    rows = rows or len(items(real, where, 1, MAX_VECTORS))
    real = read_grid(real, where, rows, columns, lower)
    imag = zeros(rows, columns) if imag is None else read_grid(imag, where, rows, columns, lower)
    bits = max(denominator, *(max(map(abs, row)) for row in real + imag)).bit_length()
    expect(rows * columns * bits <= MAX_BITS, f"{where} needs more than 2^28 bits")
    return Matrix(real, imag, denominator)


def read_hermitian(value: Any, where: str, side: int) -> Matrix:
    """From its lower triangle."""
    matrix = read_matrix(value, where, side, side, lower=True)
    for i in range(side):
        expect(matrix.imag[i][i] == 0, f"the diagonal of {where} must be real")
        for j in range(i):
            matrix.real[j][i], matrix.imag[j][i] = matrix.real[i][j], -matrix.imag[i][j]
    return matrix
