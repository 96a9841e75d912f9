"""Everything that is particular to cvxpy and its solvers."""

import importlib.util
import warnings
from typing import Any

import numpy as np

from ..support.arrays import Array, hermitian_part
from ..support.errors import InputError, SolverError
from ..support.text import cause
from .program import Solution, complex_form, real_form

NAMES = {"scs": "SCS", "clarabel": "CLARABEL", "mosek": "MOSEK"}
TOLERANCE = 1e-9
SCS_ITERATIONS = 100_000
MAX_CLARABEL_GIGABYTES = 4


def require_solver(solver: str) -> None:
    """cvxpy lists an unlicensed MOSEK as installed, so the licence is tested here."""
    if solver != "mosek":
        return
    if importlib.util.find_spec("mosek") is None:
        raise SolverError(
            "the MOSEK package is not installed; install povmcert[mosek], or use --solver scs"
        )
    import mosek

    try:
        with mosek.Env() as environment:
            environment.checkoutlicense(mosek.feature.pts)
    except mosek.Error as error:
        raise SolverError(
            f"MOSEK is installed, but has no usable licence (error {int(error.errno)}); put yours "
            "in ~/mosek/mosek.lic, or use --solver scs"
        ) from None


def require_capacity(solver: str, count: int, side: int, seed: bool = False) -> None:
    # Clarabel keeps a dense square for each constraint, several times. If the constraints have more
    # rows than there are of them, it eliminates Gamma first, and its whole factor fills in.
    rows = side * (side + 1) // 2
    fills_in = not seed and count < 1.1 * rows
    gigabytes = (60 * count * rows**2 + 7 * fills_in * (count * rows) ** 2) / 1e9
    if solver == "clarabel" and gigabytes > MAX_CLARABEL_GIGABYTES:
        raise InputError(
            f"Clarabel would need about {gigabytes:.0f} GB for {count} matrices of side {side}, "
            f"past the limit of {MAX_CLARABEL_GIGABYTES} GB; use --solver native or scs"
        )


def settings(solver: str, max_iterations: int | None, tolerance: float) -> dict[str, Any]:
    if solver == "scs":  # Left alone, cvxpy runs it at 1e-5.
        limit = max_iterations or SCS_ITERATIONS
        return {"eps_abs": tolerance, "eps_rel": tolerance, "max_iters": limit}
    if solver == "clarabel":
        tolerances = dict.fromkeys(("tol_gap_abs", "tol_gap_rel", "tol_feas"), tolerance)
        return tolerances | {"max_iter": max_iterations or 200}
    return {"mosek_params": {"MSK_IPAR_INTPNT_MAX_ITERATIONS": max_iterations or 400}}


def solve_cvxpy(
    W: Array,
    solver: str,
    max_iterations: int | None = None,
    seed: bool = False,
    tolerance: float = TOLERANCE,
) -> Solution:
    """States the dual; its multipliers are the primal. A seed's Gamma is a multiple of 1."""
    import cvxpy

    if np.iscomplexobj(W):  # cvxpy's multipliers of complex constraints differ among its versions.
        real = solve_cvxpy(real_form(W), solver, max_iterations, seed, tolerance)
        elements, gamma = complex_form(real.elements), complex_form(real.gamma)
        return Solution(elements, gamma, real.converged, real.seconds)
    count, side, _ = W.shape
    require_capacity(solver, count, side, seed)
    variable = cvxpy.Variable() if seed else cvxpy.Variable((side, side), symmetric=True)
    gamma = variable * np.eye(side) if seed else variable
    constraints = [hermitian_part(operator) - gamma >> 0 for operator in W]
    problem = cvxpy.Problem(cvxpy.Maximize(variable if seed else cvxpy.trace(gamma)), constraints)
    try:
        with warnings.catch_warnings(action="ignore"):  # The status says the same.
            problem.solve(solver=NAMES[solver], **settings(solver, max_iterations, tolerance))
    except Exception as error:  # MOSEK's errors are not cvxpy's SolverError.
        raise SolverError(
            f"{NAMES[solver]} failed ({cause(error)}); try another --solver"
        ) from None
    multipliers = [constraint.dual_value for constraint in constraints]
    if any(value is None or not np.isfinite(value).all() for value in [gamma.value, *multipliers]):
        raise SolverError(
            f"{NAMES[solver]} gave no solution (status {problem.status}); "
            "allow more iterations, or try another --solver"
        )
    elements = hermitian_part(np.reshape(multipliers, W.shape))
    seconds = problem.solver_stats.solve_time or 0.0
    return Solution(elements, np.array(gamma.value), problem.status == cvxpy.OPTIMAL, seconds)
