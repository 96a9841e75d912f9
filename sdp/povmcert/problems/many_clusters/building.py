"""How the options of a command make a problem, and what is refused."""

from typing import get_args

from ...options.certify import CertifyOptions
from ...support.arguments import integer
from ...support.errors import InputError
from ...support.text import quoted
from ..cost_recipes import NOTHING_TO_TEST, CostRecipe, cost_recipe, function_recipe
from ..interface import MAX_D, MAX_N
from .costs import pattern_cost, require_meaningful
from .dense import require_dense_size
from .model import PriorName, Problem
from .shapes import count_shapes
from .states import require_full_space

MAX_SHAPES = 4000
# The keywords of the options that mean something here. Any other is refused.
TAKEN = {
    "N", "d", "clusters", "cost", "cost_function", "set", "covariance", "prior", "problem",
    "method", "solver", "max_iterations", "check", "jobs", "export", "output",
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


def require_known_options(options: CertifyOptions) -> None:
    for option, value in options.given():
        if option.keyword not in TAKEN and value is not False:
            raise InputError(f"{option.names[-1]} has no meaning with three or more clusters")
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
    # A function's file is run only once, when the problem is built.
    recipe = None if options.one_of("cost")[0] == "cost_function" else recipe_of(options)
    if recipe is not None:
        require_meaningful(recipe)
    if (recipe is None or recipe.builtin != "error") and N > largest_N(K):
        raise InputError(
            f"with {K} clusters, a cost other than error needs N <= {largest_N(K)} "
            "(the limit is 10 for 3 clusters, and 8 for more)"
        )
    if count_shapes(N, K) > MAX_SHAPES:
        most = max(n for n in range(N) if count_shapes(n, K) <= MAX_SHAPES)
        raise InputError(
            f"N = {N} has {count_shapes(N, K)} shapes of at most {K} clusters, past the limit of "
            f"{MAX_SHAPES}, which N <= {most} keeps to"
        )
    if options.method == "dense":
        require_dense_size(N, d)
    if options.export is not None:
        require_full_space(N, d, K, "the POVM")


def build_problem(options: CertifyOptions) -> Problem:
    (N, d, K), recipe = problem_size(options), recipe_of(options)
    cost = None if recipe.builtin == "error" else pattern_cost(recipe, N, d, K, options.covariance)
    unused = options.covariance is not None and not recipe.runs_user_code
    notes = (NOTHING_TO_TEST,) if unused else ()
    return Problem(N, d, K, prior_name(options), recipe.name, cost, notes)
