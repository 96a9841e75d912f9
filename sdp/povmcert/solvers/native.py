"""The native solver: the factored method where it pays, and else the interior-point method.

The interior-point method hardly ever fails, but a step costs the sixth power of the side. So it
takes the small problems, and those on which the factored method falls short.
"""

from dataclasses import replace

import numpy as np
from threadpoolctl import ThreadpoolController

from ..support.arrays import Array, adjoint, hermitian_part
from ..support.errors import SolverError
from .factored import solve_factored
from .program import ACCEPTABLE_GAP, MAX_UNKNOWNS, Solution, elements_of, support_of

MAX_ITERATIONS = 80  # steps of the interior-point method, and rounds of the factored one
TARGET_GAP = 1e-9
PATIENCE = 10  # rounds without progress, after which the interior-point method takes over
THREADED_SIDE = 200  # Below this, threads cost the factored method more than they save.

libraries = ThreadpoolController()


def is_small(count: int, side: int, unknowns: int) -> bool:
    """Whether the interior-point method is the quicker one."""
    return unknowns < 1000 and count * side**3 < 1e7


def gap_of(W: Array, solution: Solution) -> float:
    return solution.primal_value(W) - solution.dual_value()


def by_interior_point(W: Array, iterations: int, tolerance: float) -> Solution:
    from .interior_point import solve_interior_point  # SciPy is slow to load.

    return solve_interior_point(W, iterations, tolerance)


def solve_on_support(W: Array, iterations: int, tolerance: float, central: bool) -> Solution:
    """For operators that do not all vanish on any one vector."""
    count, side, _ = W.shape
    unknowns = side**2 if np.iscomplexobj(W) else side * (side + 1) // 2
    fits = unknowns <= MAX_UNKNOWNS
    if is_small(count, side, unknowns) or (central and fits):
        return by_interior_point(W, iterations, tolerance)
    patience = PATIENCE if fits else iterations
    try:
        with libraries.limit(limits=1 if side < THREADED_SIDE else None):
            # It aims lower, since an interior-point step tends to overshoot its target.
            factored = solve_factored(W, iterations, patience, tolerance / 10)
    except np.linalg.LinAlgError as error:
        if fits:
            return by_interior_point(W, iterations, tolerance)
        raise SolverError(f"the native solver broke down ({error}); try --solver scs") from None
    gap = gap_of(W, factored)
    factored = replace(factored, converged=gap <= max(tolerance, ACCEPTABLE_GAP))
    if gap <= tolerance or not fits:
        return factored
    interior = by_interior_point(W, iterations, tolerance)
    return factored if gap < gap_of(W, interior) else interior


def solve_two_guesses(W: Array) -> Solution:
    """Helstrom: guess 1 where W_0 - W_1 is positive. Gamma is W_0 less that positive part."""
    values, basis = np.linalg.eigh(W[0] - W[1])
    vectors = [adjoint(basis[:, values <= 0]), adjoint(basis[:, values > 0])]
    gamma = W[0] - (basis * np.maximum(values, 0)) @ adjoint(basis)
    return Solution(elements_of(vectors), hermitian_part(gamma), True, vectors=vectors)


def solve_native(
    W: Array,
    max_iterations: int | None = None,
    tolerance: float = TARGET_GAP,
    central: bool = False,
) -> Solution:
    """For operators of norm at most 1.

    With `central`, the interior-point method is used wherever it fits. Its solution lies in the
    middle of the optimal face.
    """
    side, iterations = W.shape[1], max_iterations or MAX_ITERATIONS
    if side == 1:
        return solve_native_seed(W)
    if len(W) == 2 and not central:
        return solve_two_guesses(W)
    with np.errstate(all="ignore"):
        basis = support_of(W)
        if basis.shape[1] == side:
            return solve_on_support(W, iterations, tolerance, central)
        reduced = hermitian_part(adjoint(basis) @ W @ basis)
        inner = solve_on_support(reduced, iterations, tolerance, central)
    elements = basis @ inner.elements @ adjoint(basis)
    elements[0] += np.eye(side) - basis @ adjoint(basis)
    return Solution(elements, basis @ inner.gamma @ adjoint(basis), inner.converged)


def solve_native_seed(W: Array) -> Solution:
    """With Gamma a multiple of 1, the optimum is the lowest eigenvector of all the W_x."""
    values, vectors = np.linalg.eigh(W)
    best, elements = int(np.argmin(values[:, 0])), np.zeros_like(W)
    elements[best] = np.outer(vectors[best, :, 0], vectors[best, :, 0].conj())
    return Solution(elements, values[best, 0] * np.eye(W.shape[1], dtype=W.dtype), True)
