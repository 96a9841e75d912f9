"""Linear algebra that floating point cannot decide: ranks, kernels and definiteness."""

import math
from fractions import Fraction

import numpy as np
from flint import fmpz_mat, nmod_mat
from scipy.linalg import qr

from ...support.arrays import Array, adjoint
from .exact_matrix import ExactMatrix, from_flint

PRIME = 2**62 - 87  # It is 1 modulo 4, so -1 has a square root.
ROOT = next(r for r in (pow(g, PRIME // 4, PRIME) for g in range(2, 99)) if r * r % PRIME != 1)
WHITENING_ROUNDS = 10  # each gains 14 digits
FACTOR_PLACES = 120


def pivots_of(matrix: ExactMatrix, order: Array | None = None) -> list[int]:
    """Independent columns, the well-conditioned first.

    They are found modulo a large prime. Columns that are independent there are independent over the
    rationals, and almost surely no more exist. If more did, the checker would reject the proof.
    """
    if order is None:
        order = qr(matrix.rough(), mode="r", pivoting=True)[1]
    entries = matrix.real if matrix.imag is None else matrix.real + ROOT * matrix.imag
    reduced, rank = nmod_mat((entries[:, order] % PRIME).tolist(), PRIME).rref()
    pivots, column = [], 0
    for row in range(rank):
        while int(reduced[row, column]) == 0:
            column += 1
        pivots.append(int(order[column]))
    return pivots


def solve_linear(square: ExactMatrix, right: ExactMatrix) -> ExactMatrix:
    """X with square X = right, for a regular matrix."""
    is_real = square.imag is None and right.imag is None
    left, target = square.real, right.real
    if not is_real:
        left = np.block([[left, -square.imaginary], [square.imaginary, left]])
        target = np.vstack([target, right.imaginary])
    numerators, denominator = fmpz_mat(left.tolist()).solve(fmpz_mat(target.tolist())).numer_denom()
    entries, side = from_flint(numerators), len(square)
    result = ExactMatrix(entries[:side], None if is_real else entries[side:], int(denominator))
    return (result * Fraction(square.denominator, right.denominator)).reduced()


def express_in(columns: ExactMatrix, right: ExactMatrix) -> ExactMatrix | None:
    """X with columns X = right, if there is one. The columns are independent."""
    rows = pivots_of(columns.adjoint())
    result = solve_linear(columns[rows], right[rows])
    return result if (columns @ result - right).is_zero() else None


def annihilator(vectors: ExactMatrix) -> tuple[ExactMatrix, list[int]] | None:
    """Rows that span all a with a vectors = 0, and the columns in which they are the identity."""
    side, rows = len(vectors), pivots_of(vectors.adjoint())
    free = sorted(set(range(side)) - set(rows))
    if not free:
        return None
    combinations = express_in(vectors[rows].adjoint(), vectors[free].adjoint())
    if combinations is None:
        return None
    joined = ExactMatrix.stacked(
        [ExactMatrix.identity(len(free)), combinations.adjoint() * -1], axis=1
    )
    return joined[:, np.argsort(free + rows)], free


def whitening(hermitian: ExactMatrix) -> ExactMatrix | None:
    """T with T^H H T = 1 to about 1e-13; None unless H is positive definite.

    A step in floating point lifts the least eigenvalues by up to 14 digits, and exact products
    show the next 14.
    """
    exponent = (hermitian.largest().bit_length() - hermitian.denominator.bit_length()) // 2
    if abs(exponent) > 100:  # near the ends of the range of floats
        scaled = whitening(hermitian * Fraction(4) ** -exponent)
        return None if scaled is None else scaled * Fraction(2) ** -exponent
    total, current = None, hermitian
    for _ in range(WHITENING_ROUNDS):
        values = current.floats()
        if not values.diagonal().real.min() > 0:
            return None
        scales = values.diagonal().real ** -0.5
        levels, basis = np.linalg.eigh(values * np.outer(scales, scales))
        if levels[0] < -1e-13 * levels[-1]:
            return None
        step = scales[:, None] * basis / np.sqrt(np.maximum(levels, 1e-14 * levels[-1]))
        exact = ExactMatrix.near(step, 60 + round(math.log2(abs(step).max() / scales.min())))
        total = exact if total is None else total @ exact
        if levels[0] > 1e-3 * levels[-1]:
            return total
        current = exact.adjoint() @ current @ exact
    return None


def preimage(wide: ExactMatrix, right: ExactMatrix, rounds: int) -> ExactMatrix:
    """X with wide X = right, nearly. Each round gains the digits that floating point can."""
    inverse = np.linalg.pinv(wide.floats(), rcond=1e-15)
    result = ExactMatrix.near(inverse @ right.floats())
    for _ in range(rounds - 1):
        miss = right - wide @ result
        if miss.is_zero():
            break
        result += ExactMatrix.near(inverse @ miss.floats())
    return result


def pivoted_factor(gram: ExactMatrix, tolerance: float, most_rows: int) -> ExactMatrix | None:
    """F with F^H F = G, but for a remainder whose diagonal is below the tolerance.

    This is Cholesky's method in fixed point, with the largest remaining diagonal entry as the
    pivot. None if F would need more than `most_rows`.
    """
    unit = 2**FACTOR_PLACES
    G, least = gram.over(unit**2), int(tolerance * unit**2)
    left = G.real.diagonal().copy()
    factor = G[:0].mapped(lambda part: part, unit)
    while left.max() > least:
        if len(factor) == most_rows:
            return None
        pivot = int(np.argmax(left))
        row = G[[pivot]] - factor[:, [pivot]].adjoint() @ factor if len(factor) else G[[pivot]]
        root = math.isqrt(left[pivot])
        row = row.mapped(lambda part, root=root: part // root, unit)
        factor = ExactMatrix.stacked([factor, row])
        left -= row.squares()[0]
        left[pivot] = 0
    return factor.real_if_it_is()


def positive_root(hermitian: Array, least: float = 0.0) -> Array:
    """Rows R with R^H R the matrix, in floating point, without its eigenvalues up to `least`."""
    levels, basis = np.linalg.eigh(hermitian)
    kept = levels > least
    return adjoint(basis[:, kept] * np.sqrt(levels[kept]))[::-1]
