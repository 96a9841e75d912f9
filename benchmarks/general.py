"""The native solver against SCS and Clarabel, on the blocks of the path graph.

Equal accuracy means a proved interval narrower than 1e-7 of the largest cost. Each rival gets the
loosest tolerance that reaches it, and only its own solve time counts, without cvxpy's. The native
solver keeps its default, which is tighter.
"""

import sys
from dataclasses import replace

from timing import best_times, show, show_machine

from povmcert import InputError
from povmcert.certificates.rounding import make_feasible
from povmcert.problems.problem import build_problem
from povmcert.solvers.cvxpy_adapter import solve_cvxpy
from povmcert.solvers.numerical import Solver
from povmcert.solvers.operators import block_operators
from povmcert.solvers.program import Solution, norm_of
from povmcert.support.arrays import Array

WIDTH = 1e-7
TOLERANCES = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9)


def width(blocks: list[Array], solutions: list[Solution]) -> float:
    parts = map(make_feasible, blocks, solutions)
    return sum(part.upper - part.lower for part in parts)


def rival_seconds(name: str, blocks: list[Array]) -> float:
    for tolerance in TOLERANCES:
        solutions = []
        for W in blocks:
            solution = solve_cvxpy(W / norm_of(W), name, tolerance=tolerance)
            solutions.append(replace(solution, gamma=solution.gamma * norm_of(W)))
        seconds, reached = sum(it.seconds for it in solutions), width(blocks, solutions)
        print(f"  {name} at {tolerance:.0e}: {seconds:.3g} s, width {reached:.1e}", flush=True)
        if reached < WIDTH:
            break
    return seconds  # If it never got there, this understates its time.


def compare_at(N: int) -> None:
    blocks = block_operators(build_problem({"N": N, "cost_graph": "path"}))

    def native() -> list[Solution]:
        return [Solver("native").solve(W) for W in blocks]

    print(f"N = {N}\n  native: width {width(blocks, native()):.1e}")
    rivals = []
    for name in ("scs", "clarabel"):
        try:
            rivals.append(rival_seconds(name, blocks))
        except InputError as error:
            print(f"  {error}")
    show(
        f"N = {N}, the faster rival / native", min(rivals), best_times(5, it=native)["it"], ">= 20"
    )


if __name__ == "__main__":
    show_machine()
    for size in sys.argv[1:] or (7, 8):
        compare_at(int(size))
