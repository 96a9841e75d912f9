"""The numerical SDP beside the exact method: two witnesses that must agree."""

from ..solvers.numerical import SdpReport
from ..solvers.seed import AUTO_SEED_N, MAX_SEED_N, SeedResult, solve_seed
from ..solvers.verdicts import ExactSolution
from ..support.errors import ProofError, SolverError
from ..support.numbers import Bounds
from ..support.progress import announce
from .effort import seed_seconds
from .settings import Settings


def seed_beside(exact: ExactSolution, settings: Settings) -> tuple[SdpReport | None, list[str]]:
    """The seed SDP's report where it is to run, and notes. Only one that was asked for may fail."""
    problem, asked = exact.problem, settings.method == "seed" or settings.asks_for_solver
    if settings.method == "exact" or problem.N > (MAX_SEED_N if asked else AUTO_SEED_N):
        return None, ["No numerical SDP ran, so the solver's options had no effect."] * asked
    solver = settings.solver_or("scs")
    announce("The seed SDP", seed_seconds(problem.N, solver.name))
    try:
        seed = solve_seed(problem, solver)
        if seed.report.status != "optimal":
            raise SolverError(
                f"{seed.report.solver} stopped short on the seed SDP, with a residual of "
                f"{seed.report.residuals.worst:.0e}; allow more iterations, or try another solver"
            )
    except SolverError as error:
        if asked:
            raise
        return None, [f"The numerical cross-check was dropped: {error}."]
    require_seed_agreement(exact, seed)
    return seed.report, []


def require_seed_agreement(exact: ExactSolution, seed: SeedResult) -> None:
    N, report = exact.problem.N, seed.report
    rows = zip(exact.irreps, report.rule or (), report.levels or (), seed.tolerances, strict=True)
    for k, (irrep, sizes, level, tolerance) in enumerate(rows):
        # Floating point cannot part guesses that lie closer than its tolerance.
        least = float(irrep.level)
        thetas = {n: float(value * irrep.factor) for n, value in irrep.by_guess.items()}
        near = {n for n, theta in thetas.items() if theta - least <= 3 * tolerance}
        if abs(level - least) > 2 * tolerance or not {irrep.sector.n} <= set(sizes) <= near:
            raise ProofError(
                f"the methods disagree at lambda = ({N - k},{k}): the exact method gives n = "
                f"{irrep.sector.n} and {least:.9g}, the seed SDP n = {list(sizes)} and {level:.9g}"
            )


def require_overlap(exact: Bounds, method: str, interval: Bounds) -> None:
    if exact.upper < interval.lower or interval.upper < exact.lower:
        raise ProofError(
            f"the methods disagree: exact gives {exact}, and {method} gives {interval}"
        )
