"""The numerical SDP beside the exact method: two witnesses that must agree."""

from ...certificates.sdp_report import SdpReport
from ...solvers.interface import Solver
from ...support.errors import ProofError, SolverError
from ...support.progress import announce
from .model import Problem
from .seed import SeedResult, solve_seed
from .timings import seed_seconds
from .verdicts import Irrep, least_by_guess


def require_seed_agreement(N: int, irreps: list[Irrep], seed: SeedResult) -> None:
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


def seed_check(problem: Problem, irreps: list[Irrep], solver: Solver) -> SdpReport:
    announce("The seed SDP", seed_seconds(problem.N, solver.name))
    seed = solve_seed(problem, solver)
    if seed.report.status != "optimal":
        raise SolverError(
            f"{seed.report.solver} stopped short on the seed SDP, with a residual of "
            f"{seed.report.residuals.worst:.0e}; allow more iterations, or try another solver"
        )
    require_seed_agreement(problem.N, irreps, seed)
    return seed.report
