"""The weighted square-root iteration, for independent pure states under the error cost.

With weights w on the diagonal of W, let P > 0 solve P W P = G. The measurement with the amplitudes
W^(1/2) P is optimal where all the t_i = eta_i P_ii are equal.
"""

import math

import numpy as np
from scipy.linalg import LinAlgError, cholesky, lu_factor, lu_solve, svd

from ...support.arrays import Array, adjoint, hermitian_part
from .exact_matrix import ExactMatrix

MAX_ITERATIONS = 200
MEMORY = 8  # steps that Anderson's mixing looks back
PATIENCE = 12  # steps without progress
TARGET_GAP = 2e-13
# Squaring the weights loses digits. Below this ratio of eigenvalues, singular values are used.
WIDE_SPECTRUM = 1e-7
NEWTON_STEPS = 90


def weighted_root(G: Array, weights: Array) -> Array:
    """P. Raises LinAlgError unless G is positive definite."""
    roots = np.sqrt(weights)
    scales = np.outer(roots, roots)
    if weights.min() > WIDE_SPECTRUM * weights.max():
        levels, basis = np.linalg.eigh(G * scales)
        if levels[0] > WIDE_SPECTRUM * levels[-1]:
            return hermitian_part((basis * np.sqrt(levels)) @ adjoint(basis)) / scales
    order = np.argsort(-weights, kind="stable")
    factor = cholesky(G[np.ix_(order, order)])
    left, _, right = svd(factor * roots[order])
    # Of the two copies of an entry, the one in the row of the larger weight is accurate.
    upper = np.triu(adjoint(left @ right) @ factor / roots[order, None])
    back = np.argsort(order)
    return hermitian_part(upper + np.triu(upper, 1))[np.ix_(back, back)]


def lift_small_priors(prior: Array) -> Array:
    """No weight may vanish, and the rounding of a small one must not decide the largest t."""
    return np.maximum(prior, 1e-9 * prior.max()) + 1e-13 * prior.max()


def best_weights(G: Array, prior: Array, max_iterations: int | None) -> Array:
    """Iterates w <- w t from the squared priors, with Anderson's mixing on log w."""
    prior = lift_small_priors(prior)
    point = 2 * np.log(prior)
    best, least_gap, idle = point, math.inf, 0
    images: list[Array] = []
    steps: list[Array] = []
    for _ in range(max_iterations or MAX_ITERATIONS):
        weights = np.exp(point)
        diagonal = weighted_root(G, weights).diagonal().real
        levels, shares = prior * diagonal, weights * diagonal
        if not levels.min() > 0:
            raise LinAlgError("a weight is too small for floating point")
        gap = (levels.max() - levels) @ shares
        idle = 0 if gap < 0.9 * least_gap else idle + 1
        if gap < least_gap:
            best, least_gap = point, gap
        if gap <= TARGET_GAP or idle == (PATIENCE if least_gap > 1e-11 else 2):
            break
        step = np.log(levels) - np.log(levels).mean()
        images, steps = [*images[-MEMORY:], point + step], [*steps[-MEMORY:], step]
        mixture = np.linalg.lstsq(np.diff(steps, axis=0).T, step, rcond=1e-10)[0]
        point = images[-1] - np.clip(mixture @ np.diff(images, axis=0), -2, 2)
    return np.exp(best)


def scaled_rows(matrix: ExactMatrix, weights: ExactMatrix) -> ExactMatrix:
    """W times the matrix, where the one row of `weights` is the diagonal of W."""
    return matrix.mapped(
        lambda part: part * weights.real.T, matrix.denominator * weights.denominator
    )


def refined_root(target: ExactMatrix, weights: ExactMatrix, places: int) -> ExactMatrix | None:
    """P for which P W P is the target to so many binary places, with the weights as they are."""
    values = weights.floats()[0]
    start, scales = weighted_root(target.floats(), values), np.sqrt(np.outer(values, values))
    levels, basis = np.linalg.eigh(start * scales)
    P = ExactMatrix.of(start, places + 8).hermitian_part()
    for _ in range(NEWTON_STEPS):
        miss = (target - P @ scaled_rows(P, weights)).floats()
        if abs(miss).max() < 2.0**-places:
            return P
        if not abs(miss).max() < 1:
            break
        turned = adjoint(basis) @ (miss * scales) @ basis / np.add.outer(levels, levels)
        P += ExactMatrix.of(basis @ turned @ adjoint(basis) / scales, places + 8).hermitian_part()
    return None


def newton_matrix(B: Array, shares: Array, ratios: Array) -> Array:
    """Of B^H U B, by the real and imaginary parts of X off the diagonal, and by U on it."""
    side = len(B)
    units = np.eye(side * side).reshape(-1, side, side)
    changes = hermitian_part((1 + 1j) * units)
    on_diagonal = changes * np.eye(side)
    half = adjoint(B) @ (shares[:, None] * ratios * (changes - on_diagonal) + on_diagonal @ B / 2)
    images = half + adjoint(half)
    return (images.real + images.imag).reshape(side * side, -1).T


def refine_root_and_weights(
    target: ExactMatrix, diagonal: ExactMatrix, start: Array, start_weights: Array, places: int
) -> tuple[ExactMatrix, ExactMatrix] | None:
    """P with this diagonal, and weights, for which P W P is the target to so many binary places.

    Newton's method, with exact residuals. Its unknowns keep their scale however small a prior is:
    P_ij = X_ij / max(eta_i, eta_j) and w_i = eta_i^2 u_i, where eta_i = 1 / P_ii.
    """
    prior, side = 1 / diagonal.floats().diagonal(), len(target)
    larger = np.maximum.outer(prior, prior)
    ratios, off = prior[:, None] / larger, 1 - np.eye(side)
    weight_places = places + 8 - 2 * math.frexp(prior.min())[1]
    rounded = ExactMatrix.of(prior[None], 60 - math.frexp(prior.min())[1])

    def as_weights(shares: Array) -> ExactMatrix:
        exact = ExactMatrix.of(shares[None], places + 8)
        denominator = exact.denominator * rounded.denominator**2
        return ExactMatrix(exact.real * rounded.squares(), None, denominator).over(2**weight_places)

    started = start.diagonal().real
    shares = start_weights * started**2
    X = start / np.minimum.outer(started, started)
    P, W = diagonal + ExactMatrix.of(X * off / larger, places + 8), as_weights(shares)
    system = None
    for _ in range(NEWTON_STEPS):
        miss = (target - P @ scaled_rows(P, W)).floats()
        size = abs(miss).max()
        if not size < 10:
            return None
        if size < 2.0**-places:
            return (P, W) if W.real.min() > 0 else None
        if system is None or size > 1e-14:
            system = lu_factor(newton_matrix(P.floats() * prior[:, None], shares, ratios))
        flat = lu_solve(system, (miss.real + miss.imag).ravel())
        change = hermitian_part((1 + 1j) * flat.reshape(side, side))
        change = change if np.iscomplexobj(miss) else change.real
        shares = shares + change.diagonal().real
        P += ExactMatrix.of(change * off / larger, places + 8)
        W += as_weights(change.diagonal().real)
    return None
