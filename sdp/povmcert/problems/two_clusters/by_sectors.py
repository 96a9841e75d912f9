"""The methods that give a sector proof. They differ in when the seed SDP runs beside it."""

from ...certificates.sdp_report import SdpReport
from ...support.errors import SolverError
from ..settings import Settings
from .agreement import seed_check
from .measurement import SectorOperators
from .method import Evidence, SolvingMethod
from .model import Problem
from .sections import sector_proof
from .seed import AUTO_SEED_N, MAX_SEED_N, require_seed_size
from .verdicts import Irrep, claim_of


class Exact(SolvingMethod):
    name, needs_symmetry = "exact", True

    def cross_check(
        self, problem: Problem, irreps: list[Irrep], settings: Settings
    ) -> tuple[SdpReport | None, tuple[str, ...]]:
        if settings.asks_for_solver:
            return None, ("No numerical SDP ran, so the solver's options had no effect.",)
        return None, ()

    def solve(self, problem: Problem, irreps: list[Irrep], settings: Settings) -> Evidence:
        sdp, notes = self.cross_check(problem, irreps, settings)
        levels = {irrep.sector: float(irrep.level) for irrep in irreps}
        return Evidence(
            method=self.name,
            claim=claim_of(problem, irreps),
            proof=sector_proof(problem, irreps),
            operators=SectorOperators(problem.N, problem.d, levels),
            sdp=sdp,
            notes=notes,
        )


class Seed(Exact):
    name = "seed"

    def require_size(self, N: int, d: int) -> None:
        require_seed_size(N)

    def cross_check(
        self, problem: Problem, irreps: list[Irrep], settings: Settings
    ) -> tuple[SdpReport | None, tuple[str, ...]]:
        return seed_check(problem, irreps, settings.solver_or("scs")), ()


class Automatic(Exact):
    """The seed SDP runs where it is quick. Only one that was asked for may fail."""

    def cross_check(
        self, problem: Problem, irreps: list[Irrep], settings: Settings
    ) -> tuple[SdpReport | None, tuple[str, ...]]:
        if problem.N > (MAX_SEED_N if settings.asks_for_solver else AUTO_SEED_N):
            return super().cross_check(problem, irreps, settings)
        try:
            return seed_check(problem, irreps, settings.solver_or("scs")), ()
        except SolverError as error:
            if settings.asks_for_solver:
                raise
            return None, (f"The numerical cross-check was dropped: {error}.",)
