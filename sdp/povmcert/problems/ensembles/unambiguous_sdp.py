"""The SDP of unambiguous discrimination, once each state's own directions are known.

The columns of Q come in orthonormal blocks, one for each state, and M and c are block-diagonal.

primal   max tr(c M)      M >= 0,  Q M Q^H <= 1
dual     min tr Lambda    Lambda >= 0,  the blocks of Q^H Lambda Q - c >= 0
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve, cholesky

from ...solvers.cvxpy_adapter import SCS_ITERATIONS, CvxpySolver, Scs
from ...solvers.interface import Solver
from ...solvers.program import complex_form, real_form
from ...support.arrays import Array, adjoint, hermitian_part
from ...support.errors import InputError, SolverError
from ...support.workers import interruptible

MAX_ITERATIONS = 80
TARGET_GAP = 3e-11
MAX_UNKNOWNS = 8192
MAX_CVXPY_SIDE = 100
STEPS = (1.05, 1.0, 0.95, 0.85, 0.7, 0.55, 0.4, 0.25, 0.12, 0.05, 0.01)


@dataclass(frozen=True, eq=False)
class Program:
    Q: Array  # square
    c: Array
    owners: Array  # the state of each column

    @cached_property
    def mask(self) -> Array:
        return self.owners[:, None] == self.owners

    def blocks(self, dual: Array) -> Array:
        return self.mask * hermitian_part(adjoint(self.Q) @ dual @ self.Q)

    def spread(self, M: Array) -> Array:
        return hermitian_part(self.Q @ M @ adjoint(self.Q))


def require_capacity(sizes: list[int], solver: Solver) -> None:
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


def reach(*pairs: tuple[Array, Array]) -> float:
    """A step along these directions that keeps all the matrices well inside the cone."""
    for step in STEPS:
        try:
            for start, direction in pairs:
                cholesky(start + step * direction, check_finite=False)
        except LinAlgError:
            continue
        return min(1.0, 0.96 * step)
    return 0.0


def advance(program: Program, M: Array, dual: Array) -> tuple[Array, Array]:
    """One step of Mehrotra's predictor and corrector, along the HKM direction."""
    Q, mask = program.Q, program.mask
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
    primal, other = reach((M, dM), (S, dS)), reach((dual, d_dual), (N, dN))
    gap = (np.vdot(dual, S) + np.vdot(N, M)).real
    hoped = np.vdot(dual + other * d_dual, S + primal * dS) + np.vdot(
        N + other * dN, M + primal * dM
    )
    centre = gap / (2 * len(Q)) * (hoped.real / gap) ** max(1, 2 * min(primal, other) ** 2)
    dM, dS, d_dual, dN = direction(
        centre * inverse_S - d_dual @ dS @ inverse_S, centre * inverse_M - dN @ dM @ inverse_M
    )
    return M + reach((M, dM), (S, dS)) * dM, dual + reach((dual, d_dual), (N, dN)) * d_dual


def solve_native(program: Program, max_iterations: int | None) -> tuple[Array, Array]:
    """Every iterate is feasible. The norm of c is at most 1."""
    one = np.eye(len(program.Q), dtype=program.Q.dtype)
    best = point = one / (2 * np.linalg.norm(program.Q, 2) ** 2), 2 * one
    least_gap, idle = math.inf, 0
    for _ in range(max_iterations or MAX_ITERATIONS):
        try:
            point = advance(program, *point)
        except LinAlgError:
            break
        value = np.trace(point[1]).real
        gap = value - np.vdot(program.c, point[0]).real
        idle = 0 if gap < 0.9 * least_gap else idle + 1
        if gap < least_gap:
            best, least_gap = point, gap
        if gap <= TARGET_GAP * value or idle == 4:
            break
    return best


def solve_cvxpy(program: Program, solver: CvxpySolver) -> tuple[Array, Array]:
    """States the dual, in its real form; the multipliers are the primal."""
    import cvxpy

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


def solve(program: Program, solver: Solver) -> tuple[Array, Array]:
    """M and Lambda, feasible to the solver's accuracy."""
    scale = float(np.linalg.norm(program.c, np.inf))
    scaled = Program(program.Q, program.c / scale, program.owners)
    with np.errstate(all="ignore"):
        if isinstance(solver, Scs):  # It traps Ctrl-C.
            limited = replace(solver, max_iterations=solver.max_iterations or SCS_ITERATIONS)
            M, dual = interruptible(solve_cvxpy, scaled, limited)
        elif isinstance(solver, CvxpySolver):
            M, dual = solve_cvxpy(scaled, solver)
        else:
            M, dual = solve_native(scaled, solver.max_iterations)
    return hermitian_part(M), hermitian_part(dual) * scale
