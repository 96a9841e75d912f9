"""The seed SDP of a covariant problem: one operator for each size n of the guess.

It is built from explicit vectors, without the formula for theta, and so is evidence for that.
"""

from dataclasses import dataclass

import numpy as np

from ...certificates.sdp_report import SdpReport, status_of
from ...solvers.interface import Solver
from ...solvers.program import ACCURACY, Residuals, norm_of, residuals
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.progress import tracked
from ...symmetry.bases import directions
from ...symmetry.dimensions import irrep_dimension, irrep_multiplicity
from .clusterings import all_clusterings
from .model import Problem
from .operators import irrep_shares, mixtures

MAX_SEED_N = 12
AUTO_SEED_N = 9


@dataclass(frozen=True)
class SeedResult:
    report: SdpReport
    tolerances: list[float]  # for each irrep, how closely its level is known


def require_seed_size(N: int) -> None:
    if N > MAX_SEED_N:
        raise InputError(f"the seed method needs N <= {MAX_SEED_N}; use --method exact")


def seed_operators(problem: Problem, k: int) -> Array:
    """s_k omega_k^n for each n, in units of the largest cost."""
    N, truths = problem.N, all_clusterings(problem.N).astype(np.int64)
    n = np.arange(N // 2 + 1)[:, None]
    u = (np.arange(N) < n) @ truths.T
    costs = problem.cost.relative(problem.cost.lower[n, u, truths.sum(axis=1) - u])
    prior = np.array(problem.prior.of_each(), dtype=float)
    return mixtures(costs * prior * irrep_shares(N, problem.d, k, truths), directions(truths, k))


def solve_seed(problem: Problem, solver: Solver) -> SeedResult:
    N, unit = problem.N, float(problem.cost.unit)
    widest = max(irrep_dimension(N, k) for k in range(N // 2 + 1))
    solver.require_capacity(N // 2 + 1, widest, seed=True)
    solutions, misses, rule, levels, tolerances = [], [], [], [], []
    primal = dual = 0.0
    for k in tracked(range(N // 2 + 1), "seed SDP", N // 2 + 1):
        omega = seed_operators(problem, k)
        solution = solver.solve(omega, seed=True)
        solutions.append(solution)
        misses.append(residuals(omega, solution, seed=True))
        level, tolerance = float(solution.gamma[0, 0]), ACCURACY * norm_of(omega)
        # A guess is optimal where its dual constraint is active.
        active = np.linalg.eigvalsh(omega)[:, 0] - level <= tolerance
        rule.append(tuple(np.flatnonzero(active).tolist()))
        per_copy = unit / irrep_multiplicity(N, problem.d, k)
        levels.append(level * per_copy)
        tolerances.append(tolerance * per_copy)
        primal += irrep_dimension(N, k) * unit * solution.primal_value(omega)
        dual += irrep_dimension(N, k) * unit * level
    worst = Residuals.worst_of(misses)
    status = status_of(solutions, worst)
    report = SdpReport(
        "seed", solver.title, status, primal, dual, worst, tuple(rule), tuple(levels)
    )
    return SeedResult(report, tolerances)
