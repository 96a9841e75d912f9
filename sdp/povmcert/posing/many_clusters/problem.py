"""From the options of a command to a problem of three or more clusters, and what is refused."""

from typing import get_args

from ...certificates.candidate import PRETTY_GOOD, PrettyGood
from ...formulas.syntax import Formula
from ...options.certify import CertifyOptions
from ...problems.costs import CostRecipe
from ...problems.many_clusters.costs import COST_NAMES, PATTERN_VARIABLES, pattern_cost
from ...problems.many_clusters.dense import require_dense_size
from ...problems.many_clusters.patterns import patterns
from ...problems.many_clusters.pretty_good import MAX_PRETTY_GOOD_SHAPES
from ...problems.many_clusters.problem import ManyClusters, PriorName
from ...problems.many_clusters.shapes import (
    all_clusterings,
    all_shapes,
    count_clusterings,
    count_shapes,
    irrep_dimension,
)
from ...problems.many_clusters.states import all_states, require_full_space
from ...problems.proof import MAX_D, MAX_N
from ...remarks import Account
from ...support.arguments import integer
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import quoted
from ...support.workers import SERIAL, Work, Workers
from ..costs import cost_recipe, doubts_about, function_recipe, unused_covariance
from ..measurements import is_pretty_good
from .functions import function_cost

DEFAULT_COSTS: tuple[str, ...] = ("error", "hamming", "rand")
MAX_SHAPES = 4000
SECONDS_PER_COMPARISON = 6e-7
SECONDS_PER_ENTRY = 1.1e-7
# The keywords of the options that mean something here. Any other is refused.
TAKEN = {
    "N", "d", "clusters", "cost", "cost_function", "set", "covariance", "prior", "problem",
    "method", "solver", "max_iterations", "check", "jobs", "export", "output", "measurement",
    "statement",
}  # fmt: skip


def largest_N(K: int) -> int:
    """For any cost but the error."""
    return 10 if K <= 3 else 8


def problem_size(options: CertifyOptions) -> tuple[int, int, int]:
    N, d = options.size()
    N, d = integer(N, "N", 2, MAX_N), integer(d, "d", 2, MAX_D)
    K = integer(options.clusters, "clusters", 2, MAX_N)
    if K > N:
        raise InputError(f"{N} systems cannot fill {K} clusters; clusters must be from 2 to N")
    return N, d, K


def prior_name(options: CertifyOptions) -> PriorName:
    given = "uniform" if options.prior is None else options.prior
    for name in get_args(PriorName):
        if isinstance(given, str) and given.strip().lower() == name:
            return name
    raise InputError(
        f"with three or more clusters the prior is uniform or labels, not {quoted(given)}"
    )


def recipe_of(options: CertifyOptions) -> CostRecipe:
    keyword, source = options.one_of("cost")
    if keyword == "cost_function":
        return function_recipe(source)
    return cost_recipe("error" if source is None else source)


def require_meaningful(recipe: CostRecipe) -> None:
    if foreign := sorted(recipe.names - {*COST_NAMES, *PATTERN_VARIABLES}):
        raise InputError(
            f"{quoted(foreign[0])} is for two clusters only. With more, the costs are "
            f"{', '.join(COST_NAMES)}; a formula may use these, and {', '.join(PATTERN_VARIABLES)}"
        )


def require_known_options(options: CertifyOptions) -> None:
    for option, value in options.given():
        if option.keyword not in TAKEN and value is not False:
            raise InputError(f"{option.names[-1]} has no meaning with three or more clusters")
    if options.measurement is not None and not is_pretty_good(options.measurement):
        raise InputError("with three or more clusters, only --measurement pretty-good is verified")
    if options.method not in (None, "auto", "exact", "dense"):
        raise InputError(f"the {options.method} method is for two clusters; use exact or dense")
    if options.method != "dense" and (options.solver or options.max_iterations) is not None:
        raise InputError(
            "with three or more clusters only --method dense uses a numerical solver; add that, "
            "or leave out --solver and --max-iterations"
        )


def require_feasible(options: CertifyOptions) -> None:
    N, d, K = problem_size(options)
    require_known_options(options)
    prior_name(options)
    # A function's file is run only once, when the problem is posed.
    recipe = None if options.one_of("cost")[0] == "cost_function" else recipe_of(options)
    if recipe is not None:
        require_meaningful(recipe)
    if (recipe is None or recipe.builtin != "error") and N > largest_N(K):
        raise InputError(
            f"with {K} clusters, a cost other than error needs N <= {largest_N(K)} "
            "(the limit is 10 for 3 clusters, and 8 for more)"
        )
    limit = MAX_SHAPES if options.measurement is None else MAX_PRETTY_GOOD_SHAPES
    if count_shapes(N, K) > limit:
        most = max(n for n in range(N) if count_shapes(n, K) <= limit)
        raise InputError(
            f"N = {N} has {count_shapes(N, K)} shapes of at most {K} clusters, past the limit of "
            f"{limit}{' with a measurement' * (limit < MAX_SHAPES)}, which N <= {most} keeps to"
        )
    if options.method == "dense":
        require_dense_size(N, d)
    if options.export is not None:
        require_full_space(N, d, K, "the POVM")


def estimate(options: CertifyOptions, problem: ManyClusters | None = None) -> Work:
    N, d, K = problem_size(options)
    shapes, irreps = count_shapes(N, K), all_shapes(N, min(K, d))
    if options.cost_function is None and recipe_of(options).builtin == "error":
        mixing = 90 if options.measurement else 1
        return Work(shapes * len(irreps) * SECONDS_PER_COMPARISON * mixing, is_shared=False)
    entries = K * shapes * count_clusterings(N, K) * sum(map(irrep_dimension, irreps))
    return Work(entries * SECONDS_PER_ENTRY)


def pose(options: CertifyOptions, workers: Workers = SERIAL) -> tuple[ManyClusters, Account]:
    (N, d, K), recipe = problem_size(options), recipe_of(options)
    cost, idle = None, unused_covariance(options.covariance, [recipe])
    account = Account(notes=idle, formula=recipe.formula)
    if not isinstance(recipe.definition, str | Formula):
        cost, account = function_cost(
            recipe.definition, recipe.name, patterns(N, K), options.covariance
        )
    elif recipe.builtin != "error":
        cost = pattern_cost(recipe.name, recipe.definition, patterns(N, K), d)
    if cost is not None:
        account += doubts_about(cost)
    candidate = None if options.measurement is None else PrettyGood()
    name, is_built_in = recipe.name, recipe.name == recipe.builtin
    return ManyClusters(N, d, K, prior_name(options), name, cost, candidate, is_built_in), account


def identity(options: CertifyOptions, problem: ManyClusters | None) -> list[object]:
    shared: list[object] = [prior_name(options), {"clusters": problem_size(options)[2]}]
    if options.measurement is not None:
        shared.append(PRETTY_GOOD)
    if problem is not None and problem.cost is not None:
        return [problem.cost_name, problem.cost.section(), *shared]
    recipe = recipe_of(options)
    return [recipe.name, recipe.identity(), *shared]


def clusterings(options: CertifyOptions) -> Array:
    N, _, K = problem_size(options)
    return all_clusterings(N, K).astype(int)


def states(options: CertifyOptions) -> Array:
    return all_states(*problem_size(options))
