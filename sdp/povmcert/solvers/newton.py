"""The linear system of an interior-point step: sum_x Herm(E_x D T_x) = R, for a Hermitian D.

Its matrix is sum_x E_x (x) T_x, symmetrised: one matrix product, and a rearrangement.
"""

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve
from scipy.linalg.blas import dsyr2k

from ..support.arrays import Array, hermitian_part

REGULARISATIONS = (0.0, 1e-14, 1e-11)


class NewtonSystem:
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
        packed = np.zeros((side, side), dtype=np.intp)
        packed[rows, columns] = packed[columns, rows] = np.arange(len(rows))
        matrix = np.zeros_like(Q)
        for i in range(side):
            first, end = i * (i + 1) // 2, (i + 1) * (i + 2) // 2
            near = packed[: i + 1, : i + 1]
            part = Q[packed[i, : i + 1], :end][:, near].transpose(1, 0, 2)  # [j, k, l]
            k, l = rows[:end], columns[:end]  # noqa: E741
            matrix[first:end, :end] = part[:, k, l] + part[:, l, k]
        return matrix

    def complex_matrix(self, E: Array, T: Array) -> Array:
        """For the unknowns Re D + Im D, a real square matrix."""
        side = self.side
        product = E.reshape(len(E), -1).T @ T.reshape(len(T), -1).conj()  # [(i, k), (j, l)]
        full = hermitian_part(product).reshape(side, side, side, side).transpose(0, 2, 1, 3)
        return (full.real + full.imag.transpose(0, 1, 3, 2)).reshape(side**2, side**2)

    def solve(self, R: Array) -> Array:
        if self.is_complex:
            flat = cho_solve(self.factor, (R.real + R.imag).ravel(), check_finite=False)
            return hermitian_part((1 + 1j) * flat.reshape(R.shape))
        D = np.zeros_like(R)
        lower = R[self.rows, self.columns]
        D[self.rows, self.columns] = cho_solve(self.factor, lower, check_finite=False)
        return D + D.T
