"""The native solver against SCS, on the blocks of the path graph. The arguments are values of N.

The native solver runs with its default settings. SCS gets the loosest tolerance that gives an
interval narrower than 1e-7 of the largest cost, and only its own time counts, without cvxpy's.
"""

import sys
import time
from dataclasses import replace

from measuring import show_machine
from threadpoolctl import threadpool_limits

from povmcert.certificates.rounding import make_feasible
from povmcert.options.certify import ProblemOptions
from povmcert.posing.two_clusters.problem import pose_problem
from povmcert.problems.two_clusters.matrix_sdp import block_operators
from povmcert.solvers.native import solve_native
from povmcert.solvers.program import Solution, norm_of
from povmcert.solvers.registry import solver_named
from povmcert.support.arrays import Array

WIDTH = 1e-7
TOLERANCES = (1e-5, 1e-6, 1e-7, 1e-8, 1e-9)
ROUNDS = 3


def by_native(W: Array) -> Solution:
    start = time.perf_counter()
    solution = solve_native(W)
    return replace(solution, seconds=time.perf_counter() - start)


def figures(blocks: list[Array], scs_tolerance: float | None = None) -> tuple[float, float]:
    """The seconds taken, and the width reached: by SCS if it has a tolerance, else natively."""
    seconds = width = 0.0
    for W in blocks:
        scale = norm_of(W)
        if scs_tolerance is None:
            solution = by_native(W / scale)
        else:
            solution = replace(solver_named("scs"), tolerance=scs_tolerance).solve(W / scale)
        part = make_feasible(W, replace(solution, gamma=solution.gamma * scale))
        seconds, width = seconds + solution.seconds, width + part.upper - part.lower
    return seconds, width


def compare_at(N: int) -> None:
    blocks = block_operators(pose_problem(ProblemOptions(N=N, cost_graph="path"))[0])
    tolerance = next(
        (loose for loose in TOLERANCES if figures(blocks, loose)[1] < WIDTH), TOLERANCES[-1]
    )
    rounds = [(figures(blocks), figures(blocks, tolerance)) for _ in range(ROUNDS)]
    (ours, narrow), (theirs, wide) = map(min, zip(*rounds, strict=True))
    print(
        f"N = {N}: {ours:.3g} s, width {narrow:.0e}; "
        f"SCS {theirs:.3g} s, width {wide:.0e} ({theirs / ours:.0f} times)",
        flush=True,
    )


if __name__ == "__main__":
    show_machine()
    with threadpool_limits(1):
        for size in sys.argv[1:] or (7, 8):
            compare_at(int(size))
