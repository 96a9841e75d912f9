"""Choosing a numerical solver, scaling for it, and summing up what it did."""

from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from ..support.arrays import Array
from .cvxpy_adapter import NAMES, solve_cvxpy
from .program import ACCURACY, Residuals, Solution, norm_of

SOLVERS = ("native", *NAMES)


@dataclass(frozen=True)
class Solver:
    name: str
    max_iterations: int | None = None

    @property
    def title(self) -> str:
        return NAMES.get(self.name, self.name)

    def solve(self, W: Array, seed: bool = False) -> Solution:
        # The blocks shrink exponentially with N, and every solver's tolerances are absolute.
        scale = norm_of(W)
        W = W / scale
        if self.name == "native":
            from .native import solve_native, solve_native_seed

            solution = solve_native_seed(W) if seed else solve_native(W, self.max_iterations)
        else:
            solution = solve_cvxpy(W, self.name, self.max_iterations, seed)
        return replace(solution, gamma=solution.gamma * scale)


@dataclass(frozen=True)
class SdpReport:
    """What a numerical solver found. Nothing here is proved."""

    method: str
    solver: str
    status: str  # "optimal", or "inaccurate"
    value: float  # of the primal
    dual_value: float
    residuals: Residuals
    rule: tuple[tuple[int, ...], ...] | None = None  # from the seed SDP alone
    levels: tuple[float, ...] | None = None  # its k_lambda

    def to_dict(self) -> dict[str, Any]:
        rule = None if self.rule is None else [list(sizes) for sizes in self.rule]
        return asdict(self) | {"rule": rule, "levels": self.levels and list(self.levels)}


def status_of(solutions: list[Solution], worst: Residuals) -> str:
    accurate = all(it.converged for it in solutions) and np.less_equal(worst.worst, ACCURACY)
    return "optimal" if accurate else "inaccurate"
