"""The solvers by name."""

from ..support.arrays import Array
from .cvxpy_adapter import Clarabel, Mosek, Scs
from .interface import Solver
from .program import Solution


class NativeSolver(Solver):
    def seconds(self, count: int, sides: list[int]) -> float:
        each = 2e-9 if count == 2 else 1.2e-7 + 1.2e-8 * count
        return sum(each * side**3 for side in sides)

    def solve_scaled(self, W: Array, seed: bool) -> Solution:
        from .native import solve_native, solve_native_seed

        return solve_native_seed(W) if seed else solve_native(W, self.max_iterations)


SOLVERS: dict[str, type[Solver]] = {
    "native": NativeSolver,
    "scs": Scs,
    "clarabel": Clarabel,
    "mosek": Mosek,
}


def solver_named(name: str, max_iterations: int | None = None) -> Solver:
    return SOLVERS[name](name, max_iterations)
