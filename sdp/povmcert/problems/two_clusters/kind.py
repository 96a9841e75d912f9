"""Two clusters, behind the interface of all kinds."""

from dataclasses import dataclass
from typing import Any

from ...options.certify import CertifyOptions
from ...solvers.registry import solver_named
from ...support.arguments import integer
from ...support.arrays import Array
from ...support.workers import Workers
from ...symmetry.dimensions import irrep_dimension
from ..cost_recipes import cost_recipe
from ..interface import ClusteringKind, Proof
from ..settings import Settings
from .building import build_problem, problem_size
from .clusterings import MAX_LISTED_N, all_clusterings
from .model import Problem
from .priors import prior_by_size
from .proposals import Proposal, identity_of, read_proposal, require_feasible_proposal
from .proving import METHODS, prove
from .restoring import restore
from .states import all_states, require_full_space
from .timings import exact_seconds


@dataclass(frozen=True, eq=False)
class Question:
    """A problem, and the user's own answer to it if there is one."""

    problem: Problem
    proposal: Proposal | None


class TwoClusters(ClusteringKind[Question]):
    def takes(self, options: CertifyOptions) -> bool:
        return options.clusters in (None, 2)

    def require_feasible(self, options: CertifyOptions) -> None:
        N, d = problem_size(options)
        METHODS[options.method or "auto"].require_size(N, d)
        if options.method == "seed" and options.solver is not None:
            side = max(irrep_dimension(N, k) for k in range(N // 2 + 1))
            solver_named(options.solver).require_capacity(N // 2 + 1, side, seed=True)
        if options.export is not None:
            require_full_space(N, d, "the POVM")
        if options.prior is not None:
            prior_by_size(options.prior, N)
        require_feasible_proposal(options)

    def seconds(self, options: CertifyOptions) -> float:
        return exact_seconds(problem_size(options)[0], options.check is not False, options.cost)

    def build(self, options: CertifyOptions, workers: Workers) -> Question:
        proposal = read_proposal(options)
        return Question(build_problem(options, workers), proposal)

    def prove(self, question: Question, settings: Settings) -> Proof:
        return prove(question.problem, settings, question.proposal)

    def restore(self, proof: Proof, document: dict[str, Any]) -> Proof:
        return restore(proof, document)

    def identity(self, options: CertifyOptions, question: Question | None) -> list[object]:
        if question is not None:
            cost, prior = question.problem.cost, question.problem.prior
            table = ["table", cost.section()["sha256"]]
            return [cost.name, table, prior.section(), *identity_of(question.proposal)]
        recipe, (N, _) = cost_recipe(options.cost), problem_size(options)
        prior = prior_by_size("uniform" if options.prior is None else options.prior, N)
        return [
            recipe.name,
            recipe.identity(),
            prior.section(),
            *identity_of(read_proposal(options)),
        ]

    def clusterings(self, options: CertifyOptions) -> Array:
        return all_clusterings(integer(options.N, "N", 2, MAX_LISTED_N)).astype(int)

    def states(self, options: CertifyOptions) -> Array:
        return all_states(*problem_size(options))


KIND = TwoClusters()
