"""The one form of SDP that the numerical solvers see, and how a solution of it is judged.

primal   min sum_x tr(W_x E_x)   E_x >= 0, sum_x E_x = 1
dual     max tr Gamma            W_x - Gamma >= 0
"""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from ..support.arrays import Array, adjoint, hermitian_part

ACCURACY = 1e-7
ACCEPTABLE_GAP = 3e-8  # A solver that stalls within this has still converged.
MAX_UNKNOWNS = 128 * 129 // 2  # of Gamma, for which an interior-point step takes about 1.5 GB


@dataclass(frozen=True)
class Residuals:
    """How far the Holevo conditions are missed, for operators W_x that are scaled to norm 1."""

    gap: float
    completeness: float  # |sum of E_x - 1|
    positivity: float  # the most negative eigenvalue of an E_x
    dual_feasibility: float  # the most negative eigenvalue of a W_x - Gamma
    slackness: float  # the largest |tr (W_x - Gamma) E_x|

    @property
    def worst(self) -> float:
        return float(np.max([getattr(self, field.name) for field in fields(self)]))

    @classmethod
    def worst_of(cls, several: list[Self]) -> Self:
        return cls(*(max(getattr(one, field.name) for one in several) for field in fields(cls)))


@dataclass(frozen=True, eq=False)
class Solution:
    """A numerical solver's matrices, in floating point. Nothing in it is proved."""

    elements: Array  # E[x]
    gamma: Array
    converged: bool  # by the solver's own account
    seconds: float = 0.0  # inside the solver, where it reports that
    vectors: list[Array] | None = None  # rows V[x] with E[x] = V* V, where the solver has them

    def primal_value(self, W: Array) -> float:
        return float(np.vdot(W, self.elements).real)

    def dual_value(self) -> float:
        return float(np.trace(self.gamma).real)


def elements_of(vectors: list[Array]) -> Array:
    """E_x = V^H V, for the rows V of each guess."""
    side = vectors[0].shape[1]
    elements = np.empty((len(vectors), side, side), dtype=vectors[0].dtype)
    for V, element in zip(vectors, elements, strict=True):
        np.matmul(adjoint(V), V, out=element)
    return elements


def is_definite(matrices: Array) -> bool:
    """Whether Cholesky's method gets through every one of the matrices."""
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return False
    return True


def least_eigenvalue(matrices: Array, less: Array | float = 0.0) -> float:
    """Of all the matrices, each less the same one.

    A factorisation shows much sooner than the eigenvalues that a matrix is no new record.
    """
    least, identity = np.inf, np.eye(matrices.shape[1])
    for matrix in matrices:
        if least == np.inf or not is_definite(matrix - less - least * identity):
            least = min(least, float(np.linalg.eigvalsh(matrix - less)[0]))
    return least


def norm_of(W: Array) -> float:
    """The largest Frobenius norm of a W_x, or 1 where all are zero."""
    peak = max(float(abs(operator).max()) for operator in W)
    return peak * max(float(np.linalg.norm(operator / peak)) for operator in W) if peak else 1.0


def residuals(W: Array, solution: Solution, seed: bool = False) -> Residuals:
    """How far a solution is from the Holevo conditions, which hold exactly at the optimum.

    They are that E is a measurement, that W_x >= Gamma, and that (W_x - Gamma) E_x = 0. For a seed
    SDP, Gamma is a multiple of 1, and it is the traces of the E_x that sum to 1.
    """
    scale, E, side = norm_of(W), solution.elements, W.shape[1]
    total = E.sum(axis=0)
    traces = (np.vdot(E[x], W[x] - solution.gamma) for x in range(len(W)))
    return Residuals(
        gap=abs(solution.primal_value(W) - solution.dual_value() / (side if seed else 1)) / scale,
        completeness=float(
            abs(np.trace(total) - 1) if seed else np.linalg.norm(total - np.eye(side), 2)
        ),
        positivity=0.0 if solution.vectors else max(0.0, -least_eigenvalue(E)),
        dual_feasibility=max(0.0, -least_eigenvalue(W, solution.gamma) / scale),
        slackness=float(max(map(abs, traces))) / scale,
    )


def real_form(matrices: Array) -> Array:
    """A + iB as [[A, -B], [B, A]]."""
    return np.block([[matrices.real, -matrices.imag], [matrices.imag, matrices.real]])


def complex_form(matrices: Array) -> Array:
    """The inverse of `real_form`, averaging what should be equal."""
    n = matrices.shape[-1] // 2
    real = matrices[..., :n, :n] + matrices[..., n:, n:]
    return hermitian_part(real + 1j * (matrices[..., n:, :n] - matrices[..., :n, n:])) / 2


def support_of(W: Array) -> Array:
    """Orthonormal columns, outside whose span every W_x vanishes to rounding."""
    side = W.shape[1]
    stacked = W.reshape(-1, side)
    squares = np.linalg.eigvalsh(adjoint(stacked) @ stacked)
    if squares[0] > 1e-12 * squares[-1]:
        return np.eye(side)
    _, values, rows = np.linalg.svd(np.linalg.qr(stacked, mode="r"))
    return adjoint(rows[: max(1, np.count_nonzero(values > 1e-14 * values[0]))])
