"""How a problem is to be solved and checked."""

from dataclasses import dataclass
from typing import Self

from ..solvers.interface import Solver
from ..solvers.registry import solver_named
from ..support.arguments import integer
from ..support.choices import Method, SolverName
from ..support.workers import SERIAL, Workers


@dataclass(frozen=True)
class Settings:
    method: Method = "auto"
    solver: SolverName | None = None
    max_iterations: int | None = None
    check: bool = True
    workers: Workers = SERIAL
    any_cost: bool = False  # A cost without symmetry gets the block method, as in a table.

    @property
    def asks_for_solver(self) -> bool:
        return self.solver is not None or self.max_iterations is not None

    @property
    def checkers(self) -> Workers | None:
        return self.workers if self.check else None

    def solver_or(self, default: SolverName) -> Solver:
        return solver_named(self.solver or default, self.max_iterations)

    def validated(self) -> Self:
        """Refuses, before any work, a solver that cannot run as it is asked to."""
        if self.max_iterations is not None:
            integer(self.max_iterations, "max-iterations", 1, 10**8)
        self.solver_or("native").require_available()
        return self
