"""The SDP of unambiguous discrimination, once each state's own directions are known.

The columns of Q come in orthonormal blocks, one for each state, and M and c are block-diagonal.
A block of M is the element that names its state, and that of c is the state times its prior. So
tr(c M) is the probability of success.

primal   max tr(c M)      M >= 0,  Q M Q^H <= 1
dual     min tr Lambda    Lambda >= 0,  the blocks of Q^H Lambda Q - c >= 0
"""

import math
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from ..support.arrays import Array, adjoint, hermitian_part
from ..support.errors import InputError, SolverError
from ..support.workers import run_interruptibly
from .central_path import centring, follow_path, longest_step
from .cvxpy_adapter import CvxpySolver, import_cvxpy
from .interface import Solver
from .program import complex_form, real_form

MAX_ITERATIONS = 80
TARGET_GAP = 3e-11
MAX_UNKNOWNS = 8192
MAX_CVXPY_SIDE = 100
PATIENCE = 4
STEPS = (0.01, 0.05, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 0.95, 1.0, 1.05)


@dataclass(frozen=True, eq=False)
class UnambiguousProgram:
    Q: Array  # square
    c: Array
    owners: Array  # the state of each column

    @cached_property
    def mask(self) -> Array:
        return self.owners[:, None] == self.owners

    def blocks(self, dual: Array) -> Array:
        """The diagonal blocks of Q^H Lambda Q."""
        return self.mask * hermitian_part(adjoint(self.Q) @ dual @ self.Q)

    def spread(self, M: Array) -> Array:
        """Q M Q^H, the sum of the conclusive elements."""
        return hermitian_part(self.Q @ M @ adjoint(self.Q))


def require_unambiguous_capacity(sizes: list[int], solver: Solver) -> None:
    unknowns = sum(size**2 for size in sizes)
    if unknowns > MAX_UNKNOWNS:
        raise InputError(
            f"unambiguous discrimination of these states has {unknowns} unknowns (the sum of the "
            f"squared dimensions that belong to one state alone); the limit is {MAX_UNKNOWNS}"
        )
    if solver.name != "native" and sum(sizes) > MAX_CVXPY_SIDE:
        raise InputError(
            f"with --solver {solver.name}, unambiguous discrimination takes a span of "
            f"{MAX_CVXPY_SIDE} at most; use --solver native"
        )


@dataclass(frozen=True, eq=False)
class Iterate:
    M: Array
    dual: Array  # Lambda
    gap: float


def safe_step(*moves: tuple[Array, Array]) -> float:
    """A step along these directions that keeps all the matrices well inside the cone."""
    return min(1.0, 0.96 * longest_step(STEPS, *moves))


def advance(program: UnambiguousProgram, point: Iterate) -> Iterate:
    """One step of Mehrotra's predictor and corrector, along the HKM direction.

    The pairs on the central path are (Lambda, S) with S = 1 - Q M Q^H, and (N, M), where N holds
    the blocks of Q^H Lambda Q - c. The unknowns are the entries of the blocks of M.
    """
    Q, mask, M, dual = program.Q, program.mask, point.M, point.dual
    rows, columns = np.nonzero(mask)
    S, N = np.eye(len(Q)) - program.spread(M), program.blocks(dual) - program.c
    inverse_S, inverse_M = (hermitian_part(np.linalg.inv(matrix)) for matrix in (S, M))
    U, T = (hermitian_part(adjoint(Q) @ matrix @ Q) for matrix in (dual, inverse_S))
    system = np.zeros((len(rows), len(rows)), Q.dtype)
    for left, right in ((U, T), (T, U), (N, inverse_M), (inverse_M, N)):
        system += left[np.ix_(rows, rows)] * right.T[np.ix_(columns, columns)] / 2
    factor = cho_factor(system, overwrite_a=True, check_finite=False)

    def direction(for_dual: Array, for_N: Array) -> tuple[Array, Array, Array, Array]:
        dM = np.zeros_like(M)
        right = program.c + hermitian_part(for_N) - program.blocks(for_dual)
        dM[rows, columns] = cho_solve(factor, right[rows, columns], check_finite=False)
        dM = hermitian_part(dM)
        dS = -program.spread(dM)
        d_dual = hermitian_part(for_dual - dual @ dS @ inverse_S) - dual
        return dM, dS, d_dual, program.blocks(d_dual)

    dM, dS, d_dual, dN = direction(0 * M, 0 * M)
    primal, other = safe_step((M, dM), (S, dS)), safe_step((dual, d_dual), (N, dN))
    gap = (np.vdot(dual, S) + np.vdot(N, M)).real
    hoped = np.vdot(dual + other * d_dual, S + primal * dS) + np.vdot(
        N + other * dN, M + primal * dM
    )
    centre = gap / (2 * len(Q)) * centring(hoped.real, gap, 2 * min(primal, other) ** 2)
    dM, dS, d_dual, dN = direction(
        centre * inverse_S - d_dual @ dS @ inverse_S, centre * inverse_M - dN @ dM @ inverse_M
    )
    M = M + safe_step((M, dM), (S, dS)) * dM
    dual = dual + safe_step((dual, d_dual), (N, dN)) * d_dual
    return Iterate(M, dual, np.trace(dual).real - np.vdot(program.c, M).real)


def by_interior_point(
    program: UnambiguousProgram, max_iterations: int | None
) -> tuple[Array, Array]:
    """For a c of norm at most 1, which makes Lambda = 2 a feasible start."""

    def is_solved(point: Iterate) -> bool:
        return point.gap <= TARGET_GAP * np.trace(point.dual).real

    one = np.eye(len(program.Q), dtype=program.Q.dtype)
    start = Iterate(one / (2 * np.linalg.norm(program.Q, 2) ** 2), 2 * one, math.inf)
    iterations = max_iterations or MAX_ITERATIONS
    best = follow_path(start, partial(advance, program), is_solved, iterations, PATIENCE)
    return best.M, best.dual


def by_cvxpy(program: UnambiguousProgram, solver: CvxpySolver) -> tuple[Array, Array]:
    """States the dual, in its real form; the multipliers are the primal."""
    cvxpy = import_cvxpy()
    Q, c, owners = program.Q, program.c, program.owners
    is_complex = np.iscomplexobj(Q)
    if is_complex:
        Q, c, owners = real_form(Q), real_form(c), np.tile(owners, 2)
    dual = cvxpy.Variable(Q.shape, PSD=True)
    places = [np.flatnonzero(owners == state) for state in np.unique(owners)]
    constraints = [Q[:, own].T @ dual @ Q[:, own] >> c[np.ix_(own, own)] for own in places]
    solver.run(cvxpy.Problem(cvxpy.Minimize(cvxpy.trace(dual)), constraints))
    value, multipliers = dual.value, [constraint.dual_value for constraint in constraints]
    if any(part is None or not np.isfinite(part).all() for part in [value, *multipliers]):
        raise SolverError(f"{solver.title} gave no solution; try --solver native")
    M = np.zeros(Q.shape)
    for own, multiplier in zip(places, multipliers, strict=True):
        M[np.ix_(own, own)] = multiplier
    return (complex_form(M), complex_form(value)) if is_complex else (M, value)


def solve_unambiguous(program: UnambiguousProgram, solver: Solver) -> tuple[Array, Array]:
    """M and Lambda, feasible to the solver's accuracy."""
    scale = float(np.linalg.norm(program.c, np.inf))
    scaled = UnambiguousProgram(program.Q, program.c / scale, program.owners)
    with np.errstate(all="ignore"):
        if isinstance(solver, CvxpySolver):
            M, dual = run_interruptibly(by_cvxpy, scaled, solver.with_limit())
        else:
            M, dual = by_interior_point(scaled, solver.max_iterations)
    return hermitian_part(M), hermitian_part(dual) * scale
