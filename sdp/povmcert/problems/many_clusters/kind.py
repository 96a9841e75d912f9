"""Three or more clusters, behind the interface of all kinds."""

from ...options.certify import CertifyOptions
from ...support.arrays import Array
from ...support.workers import Workers
from ..interface import ClusteringKind, Proof
from ..settings import Settings
from .building import build_problem, prior_name, problem_size, recipe_of, require_feasible
from .model import Problem
from .shapes import all_clusterings, all_shapes, count_clusterings, count_shapes, irrep_dimension
from .states import all_states

SECONDS_PER_COMPARISON = 6e-7
SECONDS_PER_ENTRY = 1.1e-7


class ManyClusters(ClusteringKind[Problem]):
    default_costs = ("error", "hamming", "rand")

    def takes(self, options: CertifyOptions) -> bool:
        return options.clusters not in (None, 2)

    def require_feasible(self, options: CertifyOptions) -> None:
        require_feasible(options)

    def seconds(self, options: CertifyOptions) -> float:
        N, d, K = problem_size(options)
        shapes, irreps = count_shapes(N, K), all_shapes(N, min(K, d))
        if options.cost_function is None and recipe_of(options).builtin == "error":
            return shapes * len(irreps) * SECONDS_PER_COMPARISON
        entries = K * shapes * count_clusterings(N, K) * sum(map(irrep_dimension, irreps))
        return entries * SECONDS_PER_ENTRY

    def build(self, options: CertifyOptions, workers: Workers) -> Problem:
        return build_problem(options)

    def prove(self, problem: Problem, settings: Settings) -> Proof:
        from .proving import prove

        return prove(problem, settings)

    def identity(self, options: CertifyOptions, problem: Problem | None) -> list[object]:
        shared = [prior_name(options), {"clusters": problem_size(options)[2]}]
        if problem is not None and problem.cost is not None:
            return [problem.cost_name, problem.cost.section, *shared]
        recipe = recipe_of(options)
        return [recipe.name, recipe.identity(), *shared]

    def clusterings(self, options: CertifyOptions) -> Array:
        N, _, K = problem_size(options)
        return all_clusterings(N, K).astype(int)

    def states(self, options: CertifyOptions) -> Array:
        return all_states(*problem_size(options))


KIND = ManyClusters()
