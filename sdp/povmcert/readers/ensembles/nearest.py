"""The valid state, or the positive matrix, that is nearest to a rounded one."""

import numpy as np

from ...support.arrays import Array, adjoint, hermitian_part
from ...support.errors import InputError
from ..entries import EPSILON, TOLERANCE

NORMALISE = "--normalise rescales it"
SMALL_SIDE = 64
LARGE_SIDE = 256


def diagonal_blocks(matrix: Array) -> list[Array]:
    """The places of each block of a Hermitian matrix, in whatever order they stand."""
    if matrix[0].all():
        return [np.arange(len(matrix))]
    from scipy.sparse.csgraph import connected_components

    count, blocks = connected_components(matrix != 0, directed=False)
    return [np.flatnonzero(blocks == block) for block in range(count)]


def spectrum_by_blocks(matrix: Array, groups: list[Array]) -> tuple[Array, Array]:
    """Each vector is exactly 0 outside its block, so that a problem can be split into blocks."""
    found = [(group, *spectrum(matrix[np.ix_(group, group)])) for group in groups]
    values = np.concatenate([own for _, own, _ in found])
    vectors, start = np.zeros((len(values), len(matrix)), dtype=matrix.dtype), 0
    for group, _, rows in found:
        vectors[start : start + len(rows), group] = rows
        start += len(rows)
    order = np.argsort(-values, kind="stable")
    return values[order], vectors[order]


def spectrum(matrix: Array) -> tuple[Array, Array]:
    """Eigenvalues, largest first, and their vectors as rows; for a low rank, without the zeros."""
    side, width = len(matrix), 32
    if side > SMALL_SIDE and len(groups := diagonal_blocks(matrix)) > 1:
        return spectrum_by_blocks(matrix, groups)
    while side > LARGE_SIDE and 4 * width <= side:
        basis = np.linalg.qr(matrix @ np.random.default_rng(0).normal(size=(side, width)))[0]
        small = hermitian_part(adjoint(basis) @ matrix @ basis)
        missed = np.linalg.norm(matrix - basis @ small @ adjoint(basis))
        if missed <= 50 * EPSILON * np.linalg.norm(small):
            values, vectors = np.linalg.eigh(small)
            return values[::-1], (basis @ vectors).T[::-1]
        width *= 4
    values, vectors = np.linalg.eigh(matrix)
    return values[::-1], vectors.T[::-1]


def positive_part(matrix: Array, what: str) -> tuple[Array, Array, Array]:
    """Factors F and M of the Hermitian part F^T conj(F) - M^T conj(M), and the eigenvalues that
    F leaves out."""
    if not abs(matrix - adjoint(matrix)).max() <= TOLERANCE:
        raise InputError(f"{what} is not Hermitian")
    values, vectors = spectrum(hermitian_part(matrix))
    if values[-1] < -TOLERANCE:
        raise InputError(f"{what} is not positive: it has the eigenvalue {values[-1]:.3g}")
    kept = values > 1e-15 * max(1, values[0])
    rows = vectors * np.sqrt(abs(values))[:, None]
    return rows[kept], rows[values < -1e-15], values[~kept]


def require_finite(array: Array, what: str) -> None:
    if not np.isfinite(array).all():
        raise InputError(f"{what} holds NaN or infinity")


def size_of(state: Array) -> float:
    """A ket's norm, or a matrix's trace."""
    peak = float(abs(state).max())
    if state.ndim == 2:
        return float(np.trace(state).real)
    return peak * float(np.linalg.norm(state / peak)) if peak else 0.0


def nearest_state(state: Array, what: str, normalise: bool) -> tuple[Array, float]:
    """Its factor, and a bound on the distance moved, in trace norm.

    Dropping negative eigenvalues and rescaling is a shortest way to a state in that norm.
    """
    require_finite(state, what)
    size = size_of(state)
    if not abs(size - 1) <= TOLERANCE:
        measure = "as a ket, its norm" if state.ndim == 1 else "its trace"
        if not 1e-300 < size < 1e300:
            raise InputError(f"{what} cannot be normalised: {measure} is {size:.12g}")
        if not normalise:
            raise InputError(f"{what} is not normalised: {measure} is {size:.12g}; {NORMALISE}")
        state, size = state / size, 1.0
    if state.ndim == 1:
        return state[None] / size, abs(size**2 - 1)
    if not abs(state).max() <= 2:
        raise InputError(f"{what} is not positive: an entry is larger than its trace")
    factor, _, dropped = positive_part(state, what)
    trace = float(np.vdot(factor, factor).real)
    skew = state - hermitian_part(state)
    if len(state) > LARGE_SIDE:
        moved = len(state) ** 0.5 * (np.linalg.norm(skew) + 50 * EPSILON)
    else:
        moved = np.linalg.norm(skew, "nuc")
    return factor / trace**0.5, float(moved + abs(dropped).sum() + abs(trace - 1))


def is_state(state: Array) -> bool:
    """A quick test, which leaves positivity to the diagonal."""
    if state.ndim not in (1, 2) or len(set(state.shape)) > 1:
        return False
    if not state.size or not abs(size_of(state) - 1) <= TOLERANCE:
        return False
    if state.ndim == 1:
        return True
    is_hermitian = abs(state - adjoint(state)).max() <= TOLERANCE
    return bool(is_hermitian and state.diagonal().real.min() >= -TOLERANCE)
