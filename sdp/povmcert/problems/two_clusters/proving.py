"""From a problem of two clusters to its proof.

If cost and prior treat all systems alike, every eigenvalue theta of the W_x is a known fraction
(`thetas`). The least one in each irrep gives both a dual and a measurement of the same value
(`verdicts`). No solver is needed, but up to N = 9 one runs as a cross-check (`seed`).

Without that symmetry, the SDP is solved in floating point and rounded to a feasible pair
(`matrix_sdp`). Either way the result is written as a certificate, and counts as proved only once
the checker accepts that.
"""

import json
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from ...certificates.document import MAX_DIGITS
from ...certificates.matrix_proof import MatrixProof, require_overlap
from ...support.choices import Method, SolverName
from ...support.errors import InputError
from ...support.workers import SERIAL, Work, Workers
from ...symmetry.twirl import twirl_denominator
from ..proof import MAX_N, Claim, IrrepVerdicts, Proof, Subject, claim_in, is_zero
from ..settings import Settings
from .candidates import with_candidate, witness_candidate
from .certificate import problem_in, sector_proof, write_certificate
from .clusterings import require_matrix_size
from .elements import Element, elements_in
from .matrix_sdp import require_dense_size, solve_matrices
from .measurement import TwoClusterMeasurement
from .problem import TwoClusters
from .seed import cross_check, require_seed_size
from .state_distances import DISTANCES
from .thetas import Weights, integer_bits
from .timings import table_work, tabulating_seconds, work_by_distance
from .verdicts import Irrep, claim_of, judge_irreps, solve_exactly


@dataclass(frozen=True, eq=False, kw_only=True)
class TwoClusterProof(Proof):
    kind: ClassVar[str] = "two-clusters"
    problem: TwoClusters
    irreps: list[Irrep]  # none without symmetry

    @property
    def subject(self) -> Subject:
        N, d, cost, prior = self.problem.N, self.problem.d, self.problem.cost, self.problem.prior
        in_class = cost.outside_class() is None
        return Subject(N, d, cost.name, prior.name, self.problem.published_rule, in_class, 2)

    def verdicts(self) -> tuple[IrrepVerdicts, ...]:
        return tuple(
            IrrepVerdicts((self.problem.N - k, k), irrep.povm_optimal, irrep.eigenspace)
            for k, irrep in enumerate(self.irreps)
        )

    @cached_property
    def elements(self) -> list[Element] | None:
        return elements_in(self.problem.N, self.section("proof"))

    def measurement(self) -> TwoClusterMeasurement:
        return TwoClusterMeasurement(self.problem.N, self.problem.d, self.section("proof"))


def require_size(N: int, d: int, method: Method, solver: SolverName | None = None) -> None:
    if method == "block":
        require_matrix_size(N, "the block method")
    elif method == "dense":
        require_dense_size(N, d)
    elif method == "seed":
        require_seed_size(N, solver)


def exact_work(problem: TwoClusters, check: bool) -> Work:
    """What is left once the cost is tabulated. The matrix methods announce their own."""
    if problem.is_by_distance:
        has_table = problem.cost_is_listed and problem.N <= MAX_N
        return work_by_distance(problem.N, integer_bits(problem), check, has_table)
    work = table_work(problem.N, check, DISTANCES.keys() & {problem.cost.builtin})
    return Work(work.seconds - tabulating_seconds(problem.N, problem.cost.builtin))


def require_short_numbers(problem: TwoClusters) -> None:
    """Before the long work of a large N. This bounds the denominator of every theta."""
    N, weights = problem.N, Weights(problem)
    if N > MAX_N and not problem.cost.width:
        bound = weights.factor(N // 2) / (twirl_denominator(N) * problem.cost.denominator)
        if bound.denominator > 10**MAX_DIGITS:
            raise InputError(
                f"at N = {N} and d = {problem.d}, the proof would need numbers of over "
                f"{MAX_DIGITS} digits, the limit of a certificate; take a smaller N or d, or a "
                "cost and a prior with fewer digits"
            )


def choose_method(problem: TwoClusters, settings: Settings) -> Method:
    method = settings.method
    if problem.covariant or method in ("block", "dense"):
        return "exact" if method == "auto" else method
    if method == "auto" or settings.any_cost:
        return "block"
    raise InputError(f"the {method} method needs a covariant cost and prior; use --method block")


def claim_of_matrices(
    problem: TwoClusters, irreps: list[Irrep], matrices: MatrixProof, paper_form: float
) -> Claim:
    """With symmetry the verdicts stay the exact method's, and its optimum must agree."""
    if irreps:
        exact = claim_of(problem, irreps)
        require_overlap(exact.optimum, matrices.report.method, matrices.optimum())
        return replace(exact, optimum=matrices.optimum())
    excess = matrices.excess(paper_form)
    return Claim(matrices.optimum(), excess, povm_optimal=is_zero(excess))


def prove(problem: TwoClusters, settings: Settings) -> TwoClusterProof:
    method = choose_method(problem, settings)
    require_size(problem.N, problem.d, method)
    irreps: list[Irrep] = []
    if problem.covariant:
        require_short_numbers(problem)
        problem, irreps = solve_exactly(problem, settings.workers)
    tried = witness_candidate(problem)  # A faulty one is refused before any SDP runs.

    if method in ("exact", "seed"):
        claim, section = claim_of(problem, irreps), sector_proof(problem, irreps)
        sdp, remarks = cross_check(problem, irreps, settings)
    else:
        matrices, paper_form = solve_matrices(problem, method, settings)
        claim, section = (
            claim_of_matrices(problem, irreps, matrices, paper_form),
            matrices.section(),
        )
        sdp, remarks = matrices.report, matrices.remarks()
        settings = replace(settings, workers=settings.workers.for_work(matrices.check_seconds()))

    claim = with_candidate(claim, problem, irreps, tried)
    return TwoClusterProof(
        problem=problem,
        irreps=irreps,
        claim=claim,
        method=method,
        certificate=write_certificate(problem, claim.to_dict(), section, settings.checkers, tried),
        checked=settings.check,
        sdp=sdp,
        holevo=None if tried is None else tried.holevo,
        remarks=remarks if tried is None else remarks + tried.remarks,
    )


def proof_in(certificate: str, workers: Workers = SERIAL) -> TwoClusterProof:
    """Of a checked certificate. It lists no verdicts by irrep, so the thetas are found again."""
    document = json.loads(certificate)
    problem, method = problem_in(document, workers), document["proof"]["method"]
    return TwoClusterProof(
        problem=problem,
        irreps=judge_irreps(problem, workers) if problem.covariant else [],
        claim=claim_in(document["claim"]),
        method="exact" if method == "sectors" else method,
        certificate=certificate,
        checked=True,
    )
