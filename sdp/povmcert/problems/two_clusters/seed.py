"""The seed SDP: a numerical cross-check of the exact method.

A covariant measurement is the orbit of one seed E_n for each size of guess. In each irrep it
minimises the sum of tr(omega_n E_n), with traces that sum to 1. The omega_n are built here from
explicit vectors, without the formula for theta, and so are evidence for that formula.
"""

from dataclasses import dataclass

import numpy as np

from ...certificates.sdp_report import SdpReport, status_of
from ...remarks import CrossCheckDropped, IdleOption, Remark
from ...solvers.interface import Solver
from ...solvers.program import ACCURACY, Residuals, norm_of, residuals
from ...solvers.registry import solver_named
from ...support.arrays import Array
from ...support.choices import SolverName
from ...support.errors import InputError, ProofError, SolverError
from ...support.progress import announce, tracked
from ...symmetry.bases import directions
from ...symmetry.dimensions import irrep_dimension, irrep_multiplicity
from ..settings import Settings
from .clusterings import all_clusterings
from .matrix_sdp import irrep_shares, weighted_projectors
from .problem import TwoClusters
from .timings import seed_seconds
from .verdicts import Irrep, least_by_guess

MAX_SEED_N = 12
AUTO_SEED_N = 9


@dataclass(frozen=True)
class SeedResult:
    report: SdpReport
    tolerances: list[float]  # for each irrep, how closely its level is known


def require_seed_size(N: int, solver: SolverName | None = None) -> None:
    if N > MAX_SEED_N:
        raise InputError(f"the seed method needs N <= {MAX_SEED_N}; use --method exact")
    if solver is not None:
        require_seed_capacity(N, solver_named(solver))


def require_seed_capacity(N: int, solver: Solver) -> None:
    widest = max(irrep_dimension(N, k) for k in range(N // 2 + 1))
    solver.require_capacity(N // 2 + 1, widest, seed=True)


def seed_operators(problem: TwoClusters, k: int) -> Array:
    """s_k omega_k^n for each n, in units of the largest cost."""
    N, truths = problem.N, all_clusterings(problem.N).astype(np.int64)
    n = np.arange(N // 2 + 1)[:, None]
    u = (np.arange(N) < n) @ truths.T
    costs = problem.cost.relative(problem.covariant_cost.table[n, u, truths.sum(axis=1) - u])
    prior = np.array(problem.prior.of_each(), dtype=float)
    return weighted_projectors(
        costs * prior * irrep_shares(N, problem.d, k, truths), directions(truths, k)
    )


def solve_seed(problem: TwoClusters, solver: Solver) -> SeedResult:
    N, unit = problem.N, float(problem.cost.unit)
    require_seed_capacity(N, solver)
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


def require_seed_agreement(N: int, irreps: list[Irrep], seed: SeedResult) -> None:
    """Raises ProofError unless the two methods find the same levels and guesses."""
    report = seed.report
    rows = zip(irreps, report.rule or (), report.levels or (), seed.tolerances, strict=True)
    for k, (irrep, sizes, level, tolerance) in enumerate(rows):
        # Floating point cannot part guesses that lie closer than its tolerance.
        least, factor = float(irrep.level), irrep.spectrum.factor
        thetas = {n: float(value * factor) for n, value in least_by_guess(irrep.spectrum).items()}
        near = {n for n, theta in thetas.items() if theta - least <= 3 * tolerance}
        if abs(level - least) > 2 * tolerance or not {irrep.sector.n} <= set(sizes) <= near:
            raise ProofError(
                f"the methods disagree at lambda = ({N - k},{k}): the exact method gives n = "
                f"{irrep.sector.n} and {least:.9g}, the seed SDP n = {list(sizes)} and {level:.9g}"
            )


def seed_check(problem: TwoClusters, irreps: list[Irrep], solver: Solver) -> SdpReport:
    solver.require_available()
    announce("The seed SDP", seed_seconds(problem.N, solver.name))
    seed = solve_seed(problem, solver)
    if seed.report.status != "optimal":
        raise SolverError(
            f"{seed.report.solver} stopped short on the seed SDP, with a residual of "
            f"{seed.report.residuals.worst:.0e}; allow more iterations, or try another solver"
        )
    require_seed_agreement(problem.N, irreps, seed)
    return seed.report


def cross_check(
    problem: TwoClusters, irreps: list[Irrep], settings: Settings
) -> tuple[SdpReport | None, tuple[Remark, ...]]:
    """Runs the seed SDP where it was asked for, or is quick.

    If the two methods disagree, that is always an error. A solver that fails is one only where it
    was asked for.
    """
    asked = settings.method == "seed" or settings.asks_for_solver
    if settings.method == "exact" or problem.N > (MAX_SEED_N if asked else AUTO_SEED_N):
        return None, (IdleOption("solver"),) if asked else ()
    try:
        return seed_check(problem, irreps, settings.solver_or("scs")), ()
    except SolverError as error:
        if asked:
            raise
        return None, (CrossCheckDropped(str(error)),)
