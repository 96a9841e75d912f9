"""What every numerical solver offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace

from ..support.arrays import Array
from .program import Solution, norm_of


@dataclass(frozen=True)
class Solver(ABC):
    name: str
    max_iterations: int | None = None

    @property
    def title(self) -> str:
        return self.name

    def require_available(self) -> None:
        """Raises SolverError if it cannot run on this machine."""
        return

    def require_capacity(self, count: int, side: int, seed: bool = False) -> None:
        """Raises InputError if so many operators of this side are too much for it."""
        return

    @abstractmethod
    def seconds(self, count: int, sides: list[int]) -> float:
        """A rough time on one core, for one SDP of each side."""

    @abstractmethod
    def solve_scaled(self, W: Array, seed: bool) -> Solution:
        """For operators of norm at most 1."""

    def solve(self, W: Array, seed: bool = False) -> Solution:
        """Solves the SDP of `program`. With `seed`, Gamma is restricted to multiples of 1."""
        # The blocks shrink exponentially with N, and every solver's tolerances are absolute.
        scale = norm_of(W)
        solution = self.solve_scaled(W / scale, seed)
        return replace(solution, gamma=solution.gamma * scale)
