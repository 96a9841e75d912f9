"""How far a measurement is from the Holevo conditions, in floating point. None of it is proved."""

from collections.abc import Iterator

import numpy as np

from ..support.arrays import Array, hermitian_part

MAX_WORK = 4 * 10**10  # guesses x dimension^3


def owners_of(factors: list[Array]) -> Array:
    """For each row of the stacked factors, the number of the factor that it comes from."""
    return np.repeat(np.arange(len(factors)), [len(factor) for factor in factors])


def mixtures(states: list[Array], weights: Array) -> Iterator[Array]:
    """For each row w of the weights, the sum of w[y] rho_y."""
    rows, owners = np.vstack(states), owners_of(states)
    if len(rows) <= 4 * len(states):
        for row in weights:
            yield (rows.T * row[owners]) @ rows.conj()
        return
    side = rows.shape[1]
    matrices = np.empty((len(states), side, side), dtype=rows.dtype)
    for matrix, factor in zip(matrices, states, strict=True):
        matrix[:] = factor.T @ factor.conj()
    for start in range(0, len(weights), 16):
        yield from np.tensordot(weights[start : start + 16], matrices, 1)


def least_slacks(states: list[Array], weights: Array, elements: list[Array]) -> Array | None:
    """For each guess x, the least eigenvalue of W_x - Gamma, where Gamma = Herm sum of W_x E_x.

    The measurement is optimal exactly if none is negative. States and elements are given by their
    factors, and W_x is the sum of weights[x, y] rho_y. None where that would take too long.
    """
    rows, owners = np.vstack(states), owners_of(states)
    if len(weights) * rows.shape[1] ** 3 > MAX_WORK:
        return None
    applied = [
        (rows.T * row[owners]) @ (rows.conj() @ element.T)
        for row, element in zip(weights, elements, strict=True)
    ]
    gamma = hermitian_part(np.hstack(applied) @ np.vstack(elements).conj())
    return np.array([np.linalg.eigvalsh(W - gamma)[0] for W in mixtures(states, weights)])
