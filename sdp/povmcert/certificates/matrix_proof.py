"""A matrix proof: a dual and a measurement for the general SDP, both exactly feasible.

If W_x >= Gamma for every guess x, no measurement costs less than tr Gamma. Any measurement bounds
the optimum from above. A problem may split into several spaces, whose bounds add.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

import numpy as np

from ..remarks import Remark, SolverStoppedShort
from ..solvers.interface import Solver
from ..solvers.program import Residuals, Solution, real_form, residuals
from ..support.arrays import Array
from ..support.bounds import Bounds, round_outwards
from ..support.errors import ProofError
from ..support.progress import tracked
from .document import Section
from .rounding import Feasible, dual_item, make_feasible, of_zero_cost, primal_item
from .sdp_report import SdpReport, status_of

# In units of the largest cost: above our floating-point error, and within the checker's tolerance.
PADDING = Fraction(3, 10**11)
TARGET_WIDTH = Fraction(1, 10**7)


class CostScale(Protocol):
    """All that rounding needs to know of a cost."""

    @property
    def largest(self) -> Fraction: ...

    @property
    def width(self) -> Fraction: ...

    @property
    def unit(self) -> Fraction: ...


@dataclass(frozen=True, eq=False)
class MatrixProof:
    """The feasible pair on each space. Its floats are in units of the largest cost."""

    cost: CostScale
    parts: list[Feasible]  # of the real form, for complex states
    metrics: list[Array]
    report: SdpReport

    @property
    def lower(self) -> float:
        return sum(part.lower for part in self.parts)

    @property
    def upper(self) -> float:
        return sum(part.upper for part in self.parts)

    def padded(self, lower: float, upper: float) -> Bounds:
        """Bounds that the checker will confirm, from estimates in units of the largest cost."""
        largest, width = self.cost.largest, self.cost.width
        ends = (Fraction(lower) - PADDING) * largest, (Fraction(upper) + PADDING) * largest
        return round_outwards(ends[0] - width, ends[1] + 2 * width, PADDING * largest / 3)

    def optimum(self) -> Bounds:
        return self.padded(self.lower, self.upper)

    def excess(self, paper_form: float) -> Bounds:
        bounds = self.padded(paper_form - self.upper, paper_form - self.lower)
        return Bounds(max(bounds.lower, Fraction(0)), bounds.upper)

    def remarks(self) -> tuple[Remark, ...]:
        if self.optimum().width <= TARGET_WIDTH * self.cost.largest:
            return ()
        return (SolverStoppedShort(self.report.solver),)

    def check_seconds(self) -> float:
        return matrix_check_seconds(len(self.parts[0].vectors), list(map(len, self.metrics)))

    def section(self) -> Section:
        pairs = list(zip(self.parts, self.metrics, strict=True))
        return {
            "method": self.report.method,
            "digits": None,
            "dual": [dual_item(part, metric, self.cost.unit) for part, metric in pairs],
            "primal": [primal_item(part, metric) for part, metric in pairs],
        }


def matrix_check_seconds(count: int, sides: list[int]) -> float:
    return sum((1e-7 + 3e-8 * count) * side**3 for side in sides)


def proof_seconds(solver: Solver, count: int, sides: list[int], check: bool) -> float:
    """A rough time on one core, for so many guesses on spaces of these real sides."""
    return solver.seconds(count, sides) + check * matrix_check_seconds(count, sides)


def prove_matrices(
    method: str, operators: list[Array], metrics: list[Array], cost: CostScale, solver: Solver
) -> MatrixProof:
    """Solves the SDP for the W_x of each space, and rounds each solution to a feasible one."""
    parts, solutions, misses = [], [], []
    primal = dual = 0.0
    for W in tracked(operators, f"{method} SDP", len(operators)):
        solution = solver.solve(W)
        solutions.append(solution)
        misses.append(residuals(W, solution))
        primal, dual = primal + solution.primal_value(W), dual + solution.dual_value()
        if np.iscomplexobj(W):  # The real form of a state has trace 2.
            W = real_form(W) / 2
            elements, gamma = real_form(solution.elements), real_form(solution.gamma) / 2
            vectors = solution.vectors and [real_form(V) for V in solution.vectors]
            solution = Solution(elements, gamma, True, vectors=vectors)
        parts.append(make_feasible(W, solution) if cost.largest else of_zero_cost(W))
    worst, unit = Residuals.worst_of(misses), float(cost.unit)
    status = status_of(solutions, worst)
    report = SdpReport(method, solver.title, status, primal * unit, dual * unit, worst)
    return MatrixProof(cost, parts, metrics, report)


def require_overlap(exact: Bounds, method: str, interval: Bounds) -> None:
    if exact.upper < interval.lower or interval.upper < exact.lower:
        raise ProofError(
            f"the methods disagree: exact gives {exact}, and {method} gives {interval}"
        )
