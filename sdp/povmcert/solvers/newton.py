"""The linear system of an interior-point step: sum_x Herm(E_x D T_x) = R, for a Hermitian D.

Its matrix is sum_x E_x (x) T_x, symmetrised: one matrix product, and a rearrangement.
"""

from functools import lru_cache

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve
from scipy.linalg.blas import dsyr2k

from ..support.arrays import Array, hermitian_part

REGULARISATIONS = (0.0, 1e-14, 1e-11)
SMALL_SIDE = 32


def sources(side: int, start: int, stop: int) -> tuple[Array, Array]:
    """Where Q has (ik, jl) and (il, jk), for these rows (i, j) and the columns up to them."""
    rows, columns = np.tril_indices(side)
    packed = np.zeros((side, side), dtype=np.intp)
    packed[rows, columns] = packed[columns, rows] = np.arange(len(rows))
    by_i, by_j = packed[rows[start:stop]] * len(rows), packed[columns[start:stop]]
    one, other = rows[:stop], columns[:stop]
    return by_i[:, one] + by_j[:, other], by_i[:, other] + by_j[:, one]


cached_sources = lru_cache(maxsize=4)(sources)


class NewtonSystem:
    """The Cholesky factor of that matrix, with its diagonal raised a little if need be."""

    def __init__(self, E: Array, T: Array) -> None:
        self.side, self.is_complex = E.shape[1], np.iscomplexobj(E)
        self.rows, self.columns = np.tril_indices(self.side)
        for regularisation in REGULARISATIONS:
            matrix = self.complex_matrix(E, T) if self.is_complex else self.real_matrix(E, T)
            matrix[np.diag_indices_from(matrix)] *= 1 + regularisation
            try:
                self.factor = cho_factor(matrix.T, overwrite_a=True, check_finite=False)
                return
            except LinAlgError:
                del matrix
        raise LinAlgError("the Newton system is singular to working precision")

    def real_matrix(self, E: Array, T: Array) -> Array:
        """Its lower triangle. The unknowns are the lower triangle of D, its diagonal halved."""
        rows, columns, side = self.rows, self.columns, self.side
        # Q[(i, k), (j, l)] = sum_x (E_ik T_jl + T_ik E_jl) / 2
        Q = dsyr2k(0.5, E[:, rows, columns].T, T[:, rows, columns].T).T
        for start in range(0, len(Q), 256):
            block = Q[start : start + 256, start : start + 256]
            block += np.tril(block, -1).T
            Q[start : start + 256, start + 256 :] = Q[start + 256 :, start : start + 256].T
        if side <= SMALL_SIDE:
            first, second = cached_sources(side, 0, len(Q))
            return Q.take(first) + Q.take(second)
        matrix = np.zeros_like(Q)
        for start in range(0, len(Q), 64):
            first, second = sources(side, start, start + 64)
            matrix[start : start + 64, : first.shape[1]] = Q.take(first) + Q.take(second)
        return matrix

    def complex_matrix(self, E: Array, T: Array) -> Array:
        """For the unknowns Re D + Im D, a real square matrix."""
        side = self.side
        left, right = (np.concatenate(pair).reshape(-1, side**2) for pair in ((E, T), (T, E)))
        product = (left.T @ (0.5 * right.conj())).reshape(side, side, side, side)  # [i, k, j, l]
        matrix = product.real.transpose(0, 2, 1, 3).copy()
        matrix += product.imag.transpose(0, 2, 3, 1)
        return matrix.reshape(side**2, side**2)

    def solve(self, R: Array) -> Array:
        if self.is_complex:
            flat = cho_solve(self.factor, (R.real + R.imag).ravel(), check_finite=False)
            return hermitian_part((1 + 1j) * flat.reshape(R.shape))
        D = np.zeros_like(R)
        lower = R[self.rows, self.columns]
        D[self.rows, self.columns] = cho_solve(self.factor, lower, check_finite=False)
        return D + D.T
