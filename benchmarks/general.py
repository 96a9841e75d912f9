"""The native solver against SCS and Clarabel, on the blocks of the path graph.

Equal accuracy means a proved interval narrower than 1e-7 of the largest cost. Each solver gets the
loosest tolerance that reaches it. For the rivals only their own time counts, without cvxpy's.
"""

import sys
import time
from dataclasses import replace

from timing import show, show_machine

from povmcert import InputError
from povmcert.certificates.rounding import make_feasible
from povmcert.options.certify import ProblemOptions
from povmcert.problems.two_clusters.building import build_problem
from povmcert.problems.two_clusters.operators import block_operators
from povmcert.solvers.native import TARGET_GAP, solve_native
from povmcert.solvers.program import norm_of
from povmcert.solvers.registry import solver_named
from povmcert.support.arrays import Array

WIDTH = 1e-7
TOLERANCES = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9)
ROUNDS = 3


def run(name: str, blocks: list[Array], tolerance: float) -> tuple[float, float]:
    """The seconds taken, and the width reached."""
    seconds = width = 0.0
    for W in blocks:
        start = time.perf_counter()
        if name == "native":
            solution = solve_native(W / norm_of(W), tolerance=tolerance)
            seconds += time.perf_counter() - start
        else:
            solution = replace(solver_named(name), tolerance=tolerance).solve(W / norm_of(W))
            seconds += solution.seconds
        part = make_feasible(W, replace(solution, gamma=solution.gamma * norm_of(W)))
        width += part.upper - part.lower
    return seconds, width


def loosest(name: str, blocks: list[Array]) -> tuple[float, float]:
    """The seconds, and the tolerance. If none reaches the width, this understates the time."""
    for tolerance in TOLERANCES:
        seconds, width = run(name, blocks, tolerance)
        if width < WIDTH:
            break
    print(f"  {name} at {tolerance:.0e}: {seconds:.3g} s, width {width:.1e}", flush=True)
    return seconds, tolerance


def compare_at(N: int) -> None:
    print(f"N = {N}")
    blocks, rivals = block_operators(build_problem(ProblemOptions(N, cost_graph="path"))), {}
    for name in ("scs", "clarabel"):
        try:
            solver_named(name).require_capacity(len(blocks[0]), max(W.shape[1] for W in blocks))
            rivals[name] = loosest(name, blocks)
        except InputError as error:
            print(f"  {error}")
    rival = min(rivals, key=rivals.get)
    entrants = [
        (rival, rivals[rival][1]),
        ("native", loosest("native", blocks)[1]),
        ("native", TARGET_GAP),
    ]
    rounds = [[run(name, blocks, tolerance) for name, tolerance in entrants] for _ in range(ROUNDS)]
    (theirs, _), (ours, _), (default, width) = map(min, zip(*rounds, strict=True))
    show(f"N = {N}, {rival} / native", theirs, ours, ">= 20")
    show(f"N = {N}, {rival} / native at its default, width {width:.0e}", theirs, default)


if __name__ == "__main__":
    show_machine()
    for size in sys.argv[1:] or (7, 8):
        compare_at(int(size))
