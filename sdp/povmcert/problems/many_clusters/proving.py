"""From a problem of three or more clusters to its proof.

The optimum is the sum of the irreps' levels, each times the dimension of its part of the space.
"""

import json
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from ...certificates.matrix_proof import require_overlap
from ..proof import BestShapes, Claim, IrrepVerdicts, Proof, Subject, claim_in, is_zero
from ..settings import Settings
from .certificate import Outcome, outcomes_in, problem_in, write_certificate
from .covariant import find_levels
from .dense import solve_dense
from .levels import Level, sum_over_irreps
from .measurement import ManyClusterMeasurement
from .pretty_good import judge_pretty_good
from .problem import ManyClusters


@dataclass(frozen=True, eq=False, kw_only=True)
class ManyClusterProof(Proof):
    kind: ClassVar[str] = "many-clusters"
    problem: ManyClusters

    @cached_property
    def outcomes(self) -> list[Outcome]:
        return outcomes_in(json.loads(self.certificate))

    @property
    def subject(self) -> Subject:
        problem = self.problem
        in_class = problem.cost is None or problem.cost.outside_class() is None
        return Subject(
            problem.N, problem.d, problem.cost_name, problem.prior, None, in_class, problem.clusters
        )

    def verdicts(self) -> tuple[IrrepVerdicts, ...]:
        return tuple(IrrepVerdicts(one.irrep, one.povm_optimal, None) for one in self.outcomes)

    def measurement(self) -> ManyClusterMeasurement:
        return ManyClusterMeasurement(self.problem, self.section("proof"))


def claim_of(problem: ManyClusters, levels: list[Level]) -> Claim:
    excess = sum_over_irreps(problem, (level.excess for level in levels))
    optimum = sum_over_irreps(problem, (level.dual for level in levels), problem.offset)
    shapes = [BestShapes(level.irrep, level.guesses) for level in levels]
    candidate = None if problem.candidate is None else judge_pretty_good(problem, levels)
    return Claim(optimum, excess, povm_optimal=is_zero(excess), shapes=shapes, candidate=candidate)


def prove(problem: ManyClusters, settings: Settings) -> ManyClusterProof:
    levels = find_levels(problem, settings.workers)
    claim, dense = claim_of(problem, levels), None
    if settings.method == "dense":
        dense = solve_dense(problem, settings)
        require_overlap(claim.optimum, "dense", dense.optimum())
        claim = replace(claim, optimum=dense.optimum())
    return ManyClusterProof(
        problem=problem,
        claim=claim,
        method="exact" if dense is None else "dense",
        certificate=write_certificate(problem, claim, levels, dense, settings.checkers),
        checked=settings.check,
        sdp=None if dense is None else dense.report,
        remarks=() if dense is None else dense.remarks(),
    )


def proof_in(certificate: str) -> ManyClusterProof:
    """Of a checked certificate."""
    document = json.loads(certificate)
    return ManyClusterProof(
        problem=problem_in(document["problem"]),
        claim=claim_in(document["claim"]),
        method="dense" if document["proof"]["method"] == "dense" else "exact",
        certificate=certificate,
        checked=True,
    )
