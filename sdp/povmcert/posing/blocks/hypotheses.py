"""From the options of a command with --hypotheses to its problem, and what is refused."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...certificates.candidate import PrettyGood
from ...options.certify import CertifyOptions
from ...problems.blocks.hypotheses import (
    MAX_HYPOTHESES,
    CostOnList,
    HypothesisList,
    cost_on_list,
    edge_strings,
)
from ...problems.blocks.problem import BlockProblem, require_block_fits
from ...problems.costs import Cost, CostRecipe, from_matrix
from ...problems.priors import Prior, uniform_prior
from ...problems.proof import MAX_D, MAX_N
from ...problems.two_clusters.clusterings import label
from ...problems.two_clusters.cost_table import label_error
from ...readers.hypotheses import Listing, read_hypotheses
from ...readers.names import Hypotheses
from ...remarks import Account
from ...support.arguments import integer
from ...support.arrays import integer_array
from ...support.errors import InputError
from ...support.workers import SERIAL, Work, Workers
from ...symmetry.dimensions import irrep_dimension
from ..cost_functions import Caller, function_notes
from ..costs import cost_recipe, doubts_about, function_recipe, read_cost_matrix
from ..measurements import is_pretty_good
from ..priors import prior_by_hypothesis, read_prior_list
from ..two_clusters.functions import SWAP_TESTS
from ..two_clusters.priors import prior_name
from ..two_clusters.problem import cost_source
from .states import require_possible

DEFAULT_COSTS: tuple[str, ...] = ("error",)
EDGE = "edge"
# The keywords of the options that mean something here. Any other is refused.
TAKEN = {
    "N", "d", "hypotheses", "clusters", "cost", "cost_function", "cost_matrix", "set", "prior",
    "prior_file", "normalise", "measurement", "problem", "method", "solver", "max_iterations",
    "check", "jobs", "export", "output", "statement",
}  # fmt: skip


def read_list(options: CertifyOptions) -> tuple[HypothesisList, Listing | None]:
    """A file gives N, if the options do not."""
    is_edge = isinstance(options.hypotheses, str) and options.hypotheses == EDGE
    N, d = replace(options, N=options.N if is_edge or options.N is not None else 2).size()
    N, d = integer(N, "N, with hypotheses,", 2, MAX_N), integer(d, "d", 2, MAX_D)
    if is_edge:
        return HypothesisList(EDGE, d, edge_strings(N)), None
    listing = read_hypotheses(options.hypotheses, options.N and N)
    integer(len(listing.strings[0]), "the length of a hypothesis", 2, MAX_N)
    integer(len(listing.strings), "the number of hypotheses", 1, MAX_HYPOTHESES)
    strings = np.array([list(map(int, bits)) for bits in listing.strings])
    return HypothesisList(listing.name, d, strings), listing


def require_feasible(options: CertifyOptions) -> None:
    for option, value in options.given():
        if option.keyword not in TAKEN and value is not False:
            raise InputError(f"{option.names[-1]} does not go with --hypotheses")
    if options.clusters not in (None, 2) or cost_source(options)[0] == "cost_graph":
        raise InputError("--hypotheses lists clusterings into two clusters, and takes no graph")
    if options.method not in (None, "auto", "block"):
        raise InputError("with --hypotheses the method is block; leave out --method")
    if options.prior is not None and prior_name(options.prior) != "uniform":
        raise InputError("give the priors of hypotheses beside them, or with --prior-file")
    if options.measurement is not None and not is_pretty_good(options.measurement):
        raise InputError("with --hypotheses, only --measurement pretty-good is verified")
    read_list(options)


def estimate(options: CertifyOptions, problem: BlockProblem | None = None) -> Work:
    source = read_list(options)[0] if problem is None else problem.source
    assert isinstance(source, HypothesisList)
    keyword, cost = cost_source(options)
    is_error = keyword == "cost" and (cost is None or cost_recipe(cost).builtin == "error")
    is_error = is_error if problem is None else problem.is_error
    seconds, count = 0.0, len(source.strings)
    for k, present in enumerate(source.present):
        side = min(len(present), irrep_dimension(source.N, k))
        seconds += 1.5e-5 * len(present) ** 2 + 0.01
        if is_error and side == len(present):
            seconds += 2.5e-8 * side**3 * (1 if options.measurement is None else 3)
        else:
            seconds += count * (1e-5 * side**1.5 + 3.7e-8 * side**3 * (options.check is not False))
    return Work(seconds)


def function_on_list(recipe: CostRecipe, source: HypothesisList) -> tuple[CostOnList, Account]:
    """It is called on every pair, and again with the labels of each swapped."""
    assert callable(recipe.definition)
    call, strings, count = (
        Caller(recipe.definition, recipe.name),
        source.strings,
        len(source.strings),
    )

    def arguments(swaps: tuple[int, int], i: int) -> Sequence[Any]:
        guess, truth = strings[i // count] ^ swaps[0], strings[i % count] ^ swaps[1]
        if len(call.order) == 2:
            return guess, truth
        return np.bincount(2 * guess + truth, minlength=4).tolist()

    values = call.over(count**2, partial(arguments, (0, 0)))
    scale = max(map(abs, values))
    for i in np.random.default_rng(0).permutation(count**2)[:SWAP_TESTS].tolist():
        for swapped in (arguments(swaps, i) for swaps in ((0, 1), (1, 0))):
            if not call.agree(value := call(*swapped), values[i], scale):
                original = (values[i], values[i]), call.where(arguments((0, 0), i))
                raise label_error(call.name, original, ((value, value), call.where(swapped)))
    cost = from_matrix(recipe.name, integer_array(values).reshape(count, count))
    return CostOnList(cost.name, cost.lower, cost.upper, cost.denominator), function_notes(call, 0)


def pose_cost(
    options: CertifyOptions, source: HypothesisList, truths: Hypotheses
) -> tuple[Cost, Account]:
    keyword, given = cost_source(options)
    if keyword == "cost_matrix":
        return read_cost_matrix(given, truths)
    is_file = keyword == "cost_function"
    recipe = function_recipe(given) if is_file else cost_recipe("error" if given is None else given)
    if recipe.runs_user_code:
        cost, account = function_on_list(recipe, source)
    else:
        cost, account = cost_on_list(recipe, source), Account(formula=recipe.formula)
    return cost, account + doubts_about(cost)


def pose_prior(
    options: CertifyOptions, listing: Listing | None, truths: Hypotheses
) -> tuple[Prior, Account]:
    normalise, weights = bool(options.normalise), listing and listing.weights
    if options.one_of("prior")[0] == "prior_file":
        if weights:
            raise InputError("the hypotheses come with priors, so leave out --prior-file")
        return read_prior_list(options.prior_file, truths, normalise)
    if listing and listing.weights:
        if options.prior is not None:
            raise InputError("the hypotheses come with priors, so leave out --prior")
        return prior_by_hypothesis(listing.name, listing.weights, normalise)
    return uniform_prior(truths.count), Account()


def pose(options: CertifyOptions, workers: Workers = SERIAL) -> tuple[BlockProblem, Account]:
    source, listing = read_list(options)
    names = tuple(map(label, source.strings))
    truths = Hypotheses(len(names), names=names, noun="hypotheses")
    prior, of_prior = pose_prior(options, listing, truths)
    cost, of_cost = pose_cost(options, source, truths)
    candidate = None if options.measurement is None else PrettyGood()
    problem = BlockProblem(source, "min-error", cost, prior, candidate)
    require_block_fits(len(names), False, max(cost.lower.shape), "this list")
    require_possible(problem, options.export is not None)
    return problem, (listing.account if listing else Account()) + of_cost + of_prior


def identity(options: CertifyOptions, problem: BlockProblem | None) -> list[object]:
    problem = problem or pose(options)[0]
    parts = problem.source.section(), problem.cost.section(), problem.prior.section()
    return [*parts, problem.candidate is not None]
