"""How a problem is to be solved and checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..solvers.cvxpy_adapter import require_solver
from ..solvers.numerical import SOLVERS, Solver
from ..support.arguments import choice, integer
from ..support.workers import SERIAL, Workers
from .effort import workers_for

METHODS = ("auto", "exact", "seed", "block", "dense")


@dataclass(frozen=True)
class Settings:
    method: str = "auto"
    solver: str | None = None
    max_iterations: int | None = None
    check: bool = True
    workers: Workers = SERIAL

    @property
    def asks_for_solver(self) -> bool:
        return self.solver is not None or self.max_iterations is not None

    def solver_or(self, default: str) -> Solver:
        return Solver(self.solver or default, self.max_iterations)


def settings_from(options: Mapping[str, Any], seconds: float = 0) -> Settings:
    solver, limit = options.get("solver"), options.get("max_iterations")
    settings = Settings(
        choice(options.get("method", "auto"), "the method", METHODS),
        None if solver is None else choice(solver, "the solver", SOLVERS),
        None if limit is None else integer(limit, "max-iterations", 1, 10**8),
        not options.get("no_check"),
        workers_for(seconds, options.get("jobs")),
    )
    if settings.solver:
        require_solver(settings.solver)
    return settings
