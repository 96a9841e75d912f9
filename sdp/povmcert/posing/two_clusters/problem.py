"""From the options of a command to a problem of two clusters, and what is refused."""

import hashlib
from dataclasses import replace
from typing import Any

from ...certificates.candidate import MAX_SIDE, ListedMeasurement, PrettyGood, Rule
from ...formulas.syntax import Formula
from ...formulas.vocabulary import PAPER_COSTS
from ...options.certify import CertifyOptions, ProblemOptions
from ...problems.costs import Cost, CostRecipe
from ...problems.priors import Prior
from ...problems.proof import MAX_D, MAX_N
from ...problems.two_clusters.by_distance import MAX_N_BY_DISTANCE
from ...problems.two_clusters.clusterings import (
    MAX_LISTED_N,
    all_clusterings,
    all_states,
    require_full_space,
    require_matrix_size,
)
from ...problems.two_clusters.cost_table import tabulated_if_covariant
from ...problems.two_clusters.elements import AS_FORMULA
from ...problems.two_clusters.formula_cost import formula_cost, is_by_distance, seems_irrational
from ...problems.two_clusters.named_costs import builtin_cost
from ...problems.two_clusters.priors import by_size_if_covariant
from ...problems.two_clusters.problem import TwoClusters
from ...problems.two_clusters.proving import exact_work, require_size
from ...problems.two_clusters.state_distances import DISTANCES
from ...problems.two_clusters.timings import table_work, typical_bits, work_by_distance
from ...readers.names import Hypotheses
from ...remarks import Account, EdgeWeightsIgnored, IdleOption
from ...support.arguments import integer
from ...support.arrays import Array
from ...support.choices import CovarianceTest
from ...support.errors import InputError
from ...support.workers import SERIAL, Work, Workers
from ..costs import cost_recipe, doubts_about, function_recipe, read_cost_matrix, unused_covariance
from ..measurements import is_pretty_good, pose_measurement
from ..priors import read_prior_list
from .functions import function_cost, past_reach
from .graphs import Graphs, graph_cost, graph_prior, load_graphs
from .priors import prior_by_size
from .rules import read_rule

DEFAULT_COSTS: tuple[str, ...] = PAPER_COSTS


def problem_size(options: ProblemOptions) -> tuple[int, int]:
    N, d = options.size()
    return integer(N, "N", 2, MAX_N_BY_DISTANCE), integer(d, "d", 2, MAX_D)


def require_reach(options: ProblemOptions) -> None:
    """Only a cost of the distance goes past MAX_N. A function is tested when it is called."""
    N, (keyword, source) = problem_size(options)[0], cost_source(options)
    if N <= MAX_N:
        return
    if keyword == "cost_graph" or options.prior_graph is not None:
        raise InputError(f"a graph needs N <= {MAX_N}; the cost of the complete graph is rand")
    if keyword == "cost" and source is not None:
        recipe = cost_recipe(source)
        if not (recipe.runs_user_code or is_by_distance(recipe)):
            raise past_reach(recipe.name, "it is not written in h and n_true alone")


def require_feasible(options: CertifyOptions) -> None:
    N, d = problem_size(options)
    require_size(N, d, options.method or "auto", options.solver)
    require_reach(options)
    if options.export is not None:
        require_full_space(N, d, "the POVM", AS_FORMULA)
    if options.prior is not None:
        prior_by_size(options.prior, N)
    if options.rule is not None and options.measurement is not None:
        raise InputError("give only one of rule and measurement")
    if options.rule is not None:
        read_rule(options.rule, N, d, options.set)
    elif options.measurement is not None and not is_pretty_good(options.measurement):
        require_full_space(N, d, "a measurement of your own")
        if d**N > MAX_SIDE:
            raise InputError(f"a measurement of your own needs d^N <= {MAX_SIDE}, not {d}^{N}")


def estimate(options: CertifyOptions, problem: TwoClusters | None = None) -> Work:
    (N, d), check = problem_size(options), options.check is not False
    if problem is not None:
        return exact_work(problem, check)
    keyword, source = cost_source(options)
    if keyword != "cost":
        return work_by_distance(N, typical_bits(N, d), check) if N > MAX_N else table_work(N, check)
    recipe = cost_recipe("error" if source is None else source)
    if N > MAX_N:
        return work_by_distance(N, typical_bits(N, d), check)
    if is_by_distance(recipe):
        is_listed = isinstance(recipe.definition, Formula) and seems_irrational(recipe.definition)
        return work_by_distance(N, typical_bits(N, d), check, is_listed)
    if recipe.runs_user_code:  # Only its values will show whether it is a cost of the distance.
        quick = work_by_distance(N, typical_bits(N, d), check, has_table=True)
        return Work(quick.seconds**0.6 * table_work(N, check).seconds ** 0.4)
    return table_work(N, check, recipe.names & DISTANCES.keys())


def tabulate_cost(
    recipe: CostRecipe,
    N: int,
    d: int,
    workers: Workers = SERIAL,
    covariance: CovarianceTest | None = None,
) -> tuple[Cost, Account]:
    account = Account(notes=unused_covariance(covariance, [recipe]), formula=recipe.formula)
    if isinstance(recipe.definition, str):
        cost = builtin_cost(recipe.definition, N, d, workers)
    elif isinstance(recipe.definition, Formula):
        cost = formula_cost(recipe.definition, N, d, workers)
    else:
        cost, account = function_cost(recipe.definition, recipe.name, N, covariance)
    cost = replace(cost, name=recipe.name)
    return cost, account + doubts_about(cost)


def cost_source(options: ProblemOptions) -> tuple[str, Any]:
    """The keyword and the value. In Python, `cost` takes a graph or a matrix too."""
    keyword, source = options.one_of("cost")
    if keyword == "cost" and hasattr(source, "edges"):
        return "cost_graph", source
    if keyword == "cost" and (hasattr(source, "shape") or isinstance(source, list | tuple)):
        return "cost_matrix", source
    return keyword, source


def pose_cost(options: ProblemOptions, graphs: Graphs, workers: Workers) -> tuple[Cost, Account]:
    (N, d), (keyword, source) = problem_size(options), cost_source(options)
    if keyword == "cost_matrix":
        matrix, account = read_cost_matrix(source, Hypotheses(2 ** (N - 1), N))
        return tabulated_if_covariant(N, matrix), account + doubts_about(matrix)
    if keyword == "cost_graph":
        cost = graph_cost(graphs.by_keyword[keyword], graphs.systems, N)
        return cost, doubts_about(cost)
    if keyword == "cost_function":
        return tabulate_cost(function_recipe(source), N, d, covariance=options.covariance)
    return tabulate_cost(
        cost_recipe("error" if source is None else source), N, d, workers, options.covariance
    )


def pose_prior(options: ProblemOptions, graphs: Graphs) -> tuple[Prior, Account]:
    N, (keyword, source) = problem_size(options)[0], options.one_of("prior")
    if keyword == "prior_file":
        listed, account = read_prior_list(
            source, Hypotheses(2 ** (N - 1), N), bool(options.normalise)
        )
        return by_size_if_covariant(N, listed), account
    if keyword == "prior":
        return prior_by_size("uniform" if source is None else source, N)
    graph = graphs.by_keyword[keyword]
    is_weighted = any(weight != 1 for _, _, weight in graph.edges)
    account = Account(notes=(EdgeWeightsIgnored(),) if is_weighted else ())
    return graph_prior(graph, graphs.systems, N, options.coupling), account


def pose_problem(options: ProblemOptions, workers: Workers = SERIAL) -> tuple[TwoClusters, Account]:
    """The states, the cost and the prior."""
    N, d = problem_size(options)
    sources = dict([cost_source(options), options.one_of("prior")])
    if ("prior_graph" in sources) != (options.coupling is not None):
        raise InputError("prior-graph and coupling go together; give both or neither")
    for keyword in {"cost_matrix", "prior_file"} & sources.keys():
        advice = "If only a few clusterings can occur, list them with --hypotheses."
        require_matrix_size(N, f"a problem with a {keyword.replace('_', '-')}", advice)
    require_reach(options)
    graphs, account = load_graphs(sources, N)
    if options.normalise and "prior_file" not in sources:
        account += Account(notes=(IdleOption("normalise"),))
    prior, of_prior = pose_prior(options, graphs)
    cost, of_cost = pose_cost(options, graphs, workers)
    return TwoClusters(N, d, cost, prior), account + of_cost + of_prior


def pose_candidate(
    options: CertifyOptions,
) -> tuple[Rule | PrettyGood | ListedMeasurement | None, Account]:
    N, d = problem_size(options)
    if options.rule is not None:
        return read_rule(options.rule, N, d, options.set), Account()
    return pose_measurement(options.measurement, d**N, Hypotheses(2 ** (N - 1), N))


def pose(options: CertifyOptions, workers: Workers = SERIAL) -> tuple[TwoClusters, Account]:
    """With the user's own rule or measurement, if there is one."""
    candidate, of_candidate = pose_candidate(options)
    problem, account = pose_problem(options, workers)
    if isinstance(candidate, Rule) and not problem.covariant:
        raise InputError(
            "a rule needs a cost and a prior that treat all systems alike. Without that, the "
            "excess is the loss of the paper's best rule, and --measurement takes any other"
        )
    return replace(problem, candidate=candidate), account + of_candidate


def candidate_identity(candidate: Rule | PrettyGood | ListedMeasurement | None) -> list[object]:
    """What it adds to the identity of a scan's case."""
    if candidate is None:
        return []
    if isinstance(candidate, Rule):
        return [[candidate.name, list(candidate.sizes)]]
    if isinstance(candidate, PrettyGood):
        return [candidate.name]
    digests = [hashlib.sha256(factor.tobytes()).hexdigest() for factor in candidate.factors]
    return [[candidate.name, digests]]


def identity(options: CertifyOptions, problem: TwoClusters | None) -> list[object]:
    if problem is not None:
        table = ["table", problem.cost.section()["sha256"]]
        return [
            problem.cost.name,
            table,
            problem.prior.section(),
            *candidate_identity(problem.candidate),
        ]
    recipe, (N, _) = cost_recipe(options.cost), problem_size(options)
    prior, _ = prior_by_size("uniform" if options.prior is None else options.prior, N)
    candidate, _ = pose_candidate(options)
    return [recipe.name, recipe.identity(), prior.section(), *candidate_identity(candidate)]


def clusterings(options: CertifyOptions) -> Array:
    return all_clusterings(integer(options.N, "N", 2, MAX_LISTED_N)).astype(int)


def states(options: CertifyOptions) -> Array:
    return all_states(*problem_size(options))
