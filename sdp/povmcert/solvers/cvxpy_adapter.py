"""Everything that is particular to cvxpy and its solvers."""

import importlib.util
import warnings
from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from ..support.arrays import Array, hermitian_part
from ..support.errors import InputError, SolverError
from ..support.text import cause
from ..support.workers import run_interruptibly
from .interface import Solver
from .program import Solution, complex_form, real_form

TOLERANCE = 1e-9
MAX_CLARABEL_GIGABYTES = 4


def import_cvxpy() -> Any:
    try:
        import cvxpy
    except Exception as error:  # A broken installation can fail in any way.
        raise SolverError(f"cvxpy cannot be imported ({cause(error)})") from None
    return cvxpy


def clarabel_sizes(count: int, side: int, seed: bool = False) -> tuple[int, int]:
    """The side of the dense square that it keeps for each constraint, and that of its factor.

    If the constraints have more rows than there are of them, it eliminates Gamma first, and its
    whole factor fills in.
    """
    rows = side * (side + 1) // 2
    return rows, count * rows if not seed and count < 1.1 * rows else 0


@dataclass(frozen=True)
class CvxpySolver(Solver):
    tolerance: float = TOLERANCE
    default_iterations: ClassVar[int]

    @property
    def title(self) -> str:
        return self.name.upper()

    def require_available(self) -> None:
        if importlib.util.find_spec("cvxpy") is None:
            raise SolverError(f"{self.title} needs cvxpy, which is not installed")

    def solve(self, W: Array, seed: bool = False) -> Solution:
        # SCS traps Ctrl-C and may forget it. The others hold it until they are done.
        return run_interruptibly(Solver.solve, self.with_limit(), W, seed)

    def with_limit(self) -> Self:
        return replace(self, max_iterations=self.max_iterations or self.default_iterations)

    @abstractmethod
    def settings(self) -> dict[str, Any]:
        """The keywords for cvxpy's `solve`."""

    def seconds(self, count: int, sides: list[int]) -> float:
        return sum(1.5e-4 * count * side**2 for side in sides)

    def solve_scaled(self, W: Array, seed: bool) -> Solution:
        """States the dual; its multipliers are the primal. A seed's Gamma is a multiple of 1."""
        cvxpy = import_cvxpy()
        # cvxpy's multipliers of complex constraints differ among its versions.
        if np.iscomplexobj(W):
            real = self.solve_scaled(real_form(W), seed)
            elements, gamma = complex_form(real.elements), complex_form(real.gamma)
            return Solution(elements, gamma, real.converged, real.seconds)
        count, side, _ = W.shape
        self.require_capacity(count, side, seed)
        variable = cvxpy.Variable() if seed else cvxpy.Variable((side, side), symmetric=True)
        gamma = variable * np.eye(side) if seed else variable
        constraints = [hermitian_part(operator) - gamma >> 0 for operator in W]
        objective = cvxpy.Maximize(variable if seed else cvxpy.trace(gamma))
        problem = cvxpy.Problem(objective, constraints)
        self.run(problem)
        multipliers = [constraint.dual_value for constraint in constraints]
        values = [gamma.value, *multipliers]
        if any(value is None or not np.isfinite(value).all() for value in values):
            raise SolverError(
                f"{self.title} gave no solution (status {problem.status}); "
                "allow more iterations, or try another --solver"
            )
        elements = hermitian_part(np.reshape(multipliers, W.shape))
        seconds = problem.solver_stats.solve_time or 0.0
        return Solution(elements, np.array(gamma.value), problem.status == cvxpy.OPTIMAL, seconds)

    def run(self, problem: Any) -> None:
        try:
            with warnings.catch_warnings(action="ignore"):  # The status says the same.
                problem.solve(solver=self.title, **self.settings())
        except Exception as error:  # MOSEK's errors are not cvxpy's SolverError.
            raise SolverError(
                f"{self.title} failed ({cause(error)}); try another --solver"
            ) from None


class Scs(CvxpySolver):
    default_iterations = 100_000

    def settings(self) -> dict[str, Any]:
        tolerances = dict.fromkeys(("eps_abs", "eps_rel"), self.tolerance)  # cvxpy's are 1e-5.
        return tolerances | {"max_iters": self.max_iterations}


class Clarabel(CvxpySolver):
    default_iterations = 200

    def seconds(self, count: int, sides: list[int]) -> float:
        sizes = (clarabel_sizes(count, side) for side in sides)
        return sum(6e-10 * count * rows**3 + 7e-11 * filled**3 for rows, filled in sizes)

    def settings(self) -> dict[str, Any]:
        tolerances = dict.fromkeys(("tol_gap_abs", "tol_gap_rel", "tol_feas"), self.tolerance)
        return tolerances | {"max_iter": self.max_iterations}

    def require_capacity(self, count: int, side: int, seed: bool = False) -> None:
        rows, filled = clarabel_sizes(count, side, seed)
        gigabytes = (60 * count * rows**2 + 7 * filled**2) / 1e9
        if gigabytes > MAX_CLARABEL_GIGABYTES:
            raise InputError(
                f"Clarabel would need about {gigabytes:.0f} GB for {count} matrices of side "
                f"{side}, past the limit of {MAX_CLARABEL_GIGABYTES} GB; use --solver native or scs"
            )


class Mosek(CvxpySolver):
    default_iterations = 400

    def settings(self) -> dict[str, Any]:
        # A stop at the limit has the status "unknown". Its solution still gives true bounds.
        limit = {"MSK_IPAR_INTPNT_MAX_ITERATIONS": self.max_iterations}
        return {"mosek_params": limit, "accept_unknown": True}

    def require_available(self) -> None:
        """cvxpy lists an unlicensed MOSEK as installed, so the licence is tested here."""
        super().require_available()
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
                f"MOSEK is installed, but has no usable licence (error {int(error.errno)}); put "
                "yours in ~/mosek/mosek.lic, or use --solver scs"
            ) from None
