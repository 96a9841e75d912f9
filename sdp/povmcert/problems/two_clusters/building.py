"""How the options of a command make a problem."""

from ...options.certify import ProblemOptions
from ...readers.account import Account, noted
from ...readers.graphs import load_graph
from ...readers.labelled_sheets import Hypotheses
from ...support.arguments import integer
from ...support.errors import InputError
from ...support.workers import SERIAL, Workers
from ..cost_recipes import cost_recipe, function_recipe
from ..interface import MAX_D, MAX_N
from ..listed import read_cost_matrix, read_prior_list
from ..priors import Prior
from .builtin_costs import cost_from
from .clusterings import require_matrix_size
from .cost_table import tabulated_if_covariant
from .graphs import graph_cost, graph_prior, number_nodes
from .model import Problem
from .priors import by_size_if_covariant, prior_by_size


def problem_size(options: ProblemOptions) -> tuple[int, int]:
    N, d = options.size()
    return integer(N, "N", 2, MAX_N), integer(d, "d", 2, MAX_D)


def build_problem(options: ProblemOptions, workers: Workers = SERIAL) -> Problem:
    N, d = problem_size(options)
    cost_kind, cost_source = options.one_of("cost")
    prior_kind, prior_source = options.one_of("prior")
    if (prior_kind == "prior_graph") != (options.coupling is not None):
        raise InputError("prior-graph and coupling go together; give both or neither")
    if cost_kind == "cost" and hasattr(cost_source, "edges"):
        cost_kind = "cost_graph"
    elif cost_kind == "cost" and (hasattr(cost_source, "shape") or isinstance(cost_source, list)):
        cost_kind = "cost_matrix"
    sources = {cost_kind: cost_source, prior_kind: prior_source}
    for kind in {"cost_matrix", "prior_file"} & set(sources):
        require_matrix_size(N, f"a problem with a {kind.replace('_', '-')}")
    graphs = {kind: load_graph(source, N) for kind, source in sources.items() if "graph" in kind}
    systems, numbering = number_nodes(N, list(graphs.values()))
    account = Account()
    for kind, graph in graphs.items():
        account += graph.account.introduced(f"The {kind.replace('_', ' ')}: ")
    truths = Hypotheses(2 ** (N - 1), N)

    prior: Prior
    if prior_kind == "prior":
        prior = prior_by_size("uniform" if options.prior is None else options.prior, N)
    elif prior_kind == "prior_file":
        listed = read_prior_list(prior_source, truths, bool(options.normalise))
        prior, account = by_size_if_covariant(N, listed), account + listed.account
    else:
        prior = graph_prior(graphs[prior_kind], systems, N, options.coupling)

    if cost_kind == "cost":
        recipe = cost_recipe("error" if cost_source is None else cost_source)
        cost = cost_from(recipe, N, d, workers, options.covariance)
    elif cost_kind == "cost_function":
        cost = cost_from(function_recipe(cost_source), N, d, covariance=options.covariance)
    elif cost_kind == "cost_matrix":
        matrix = read_cost_matrix(cost_source, truths)
        cost, account = tabulated_if_covariant(N, matrix), matrix.account + account
    else:
        cost = graph_cost(graphs[cost_kind], systems, N).with_warning()
    if options.normalise and prior_kind != "prior_file":
        account += noted("--normalise had nothing to rescale: here it acts only on a prior file.")
    account += numbering + cost.account
    return Problem(N, d, cost, prior, (*cost.notes, *prior.notes), account)
