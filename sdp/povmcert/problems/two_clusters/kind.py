"""Two clusters, behind the interface of all kinds."""

from ...options.certify import CertifyOptions
from ...support.arguments import integer
from ...support.arrays import Array
from ...support.workers import Workers
from ..cost_recipes import cost_recipe
from ..interface import ClusteringKind, Proof
from ..settings import Settings
from .building import build_problem, problem_size
from .clusterings import MAX_LISTED_N, all_clusterings
from .model import Problem
from .priors import prior_by_size
from .proving import METHODS, prove
from .states import all_states, require_full_space
from .timings import exact_seconds


class TwoClusters(ClusteringKind[Problem]):
    def takes(self, options: CertifyOptions) -> bool:
        return options.clusters in (None, 2)

    def require_feasible(self, options: CertifyOptions) -> None:
        N, d = problem_size(options)
        METHODS[options.method or "auto"].require_size(N, d)
        if options.export is not None:
            require_full_space(N, d, "the POVM")
        if options.prior is not None:
            prior_by_size(options.prior, N)

    def seconds(self, options: CertifyOptions) -> float:
        return exact_seconds(problem_size(options)[0], options.check is not False)

    def build(self, options: CertifyOptions, workers: Workers) -> Problem:
        return build_problem(options, workers)

    def prove(self, problem: Problem, settings: Settings) -> Proof:
        return prove(problem, settings)

    def identity(self, options: CertifyOptions, problem: Problem | None) -> list[object]:
        if problem is not None:
            cost = problem.cost
            return [cost.name, ["table", cost.section()["sha256"]], problem.prior.section()]
        recipe, (N, _) = cost_recipe(options.cost), problem_size(options)
        prior = prior_by_size("uniform" if options.prior is None else options.prior, N)
        return [recipe.name, recipe.identity(), prior.section()]

    def clusterings(self, options: CertifyOptions) -> Array:
        return all_clusterings(integer(options.N, "N", 2, MAX_LISTED_N)).astype(int)

    def states(self, options: CertifyOptions) -> Array:
        return all_states(*problem_size(options))


KIND = TwoClusters()
