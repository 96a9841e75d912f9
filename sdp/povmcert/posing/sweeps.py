"""From the options of `sweep` to a family of problems, and what is refused."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from ..formulas.degree import is_affine
from ..formulas.evaluation import IRRATIONAL
from ..formulas.parameters import (
    Parameters,
    mentioned,
    parameter_name,
    parameter_value,
    read_parameters,
)
from ..formulas.syntax import Formula, short_text
from ..options.certify import ProblemOptions
from ..options.types import PriorSpec
from ..problems.costs import CostRecipe
from ..problems.priors import Prior
from ..problems.sweeps.affine import MAX_AFFINE_N
from ..problems.sweeps.dimension import MAX_N_OVER_D
from ..problems.sweeps.points import MAX_N_BY_POINTS
from ..problems.sweeps.problem import Family, Range
from ..problems.two_clusters.problem import TwoClusters
from ..problems.two_clusters.state_distances import DISTANCES
from ..remarks import Account, NoProofOfRange
from ..support.errors import InputError
from ..support.text import quoted
from .costs import cost_recipe, doubts_about
from .parameters import filled_prior, prior_text, with_parameters
from .two_clusters.priors import prior_by_size
from .two_clusters.problem import pose_problem, problem_size

MAX_END = 10**12
MAX_END_BITS = 200


def read_range(over: object) -> Range:
    name, equals, ends = (part.strip() for part in str(over).partition("="))
    if name == "d" and ends in ("", "2.."):
        return Range("d", Fraction(2), None)
    if name in ("N", "d"):
        raise InputError(
            f"a sweep is over every d (--over d), or over a parameter; for a range of {name}, "
            "use `povmcert scan` or `povmcert table`"
        )
    if not isinstance(over, str) or not equals or ends.count("..") != 1 or "..." in ends:
        raise InputError(f"over takes d, or a range such as t=0..1, not {quoted(over)}")
    first, last = (parameter_value(parameter_name(name), end.strip()) for end in ends.split(".."))
    if first >= last:
        raise InputError(f"the range {quoted(over)} must rise; for one value, use certify --set")
    for end in (first, last):
        if abs(end) > MAX_END or end.denominator.bit_length() > MAX_END_BITS:
            raise InputError(
                "a range's ends must lie within 1e12 of 0, and have at most 60 decimals"
            )
    return Range(name, first, last)


def open_recipe(cost: object, parameters: Parameters, over: Range) -> CostRecipe | None:
    """With the moving parameter left as a variable."""
    if not isinstance(cost, str):
        return None
    if over.last is None:
        return cost_recipe(cost, None, parameters)
    recipe = cost_recipe(cost, None, {**parameters, over.name: over.first})
    if not isinstance(filled := recipe.definition, Formula):
        return recipe
    fixed = tuple(pair for pair in filled.parameters if pair[0] != over.name)
    formula = replace(filled, parameters=fixed)
    return CostRecipe(formula.title if recipe.name == filled.title else recipe.name, formula)


def require_sweep_size(N: int, most: int, what: str) -> None:
    if N > most:
        raise InputError(f"{what} needs N <= {most}; `povmcert certify` proves single values")


def require_free_of_d(family: Family) -> None:
    cost, formula = family.start.cost, family.formula
    names = formula.names if formula else {cost.builtin or ""}
    if distances := sorted(names & DISTANCES.keys()):
        reason = f"{distances[0]} is a distance between the states, so it depends on d"
    elif "d" in names:
        reason = f"{quoted(cost.name)} depends on d"
    elif cost.width:
        reason = f"{quoted(cost.name)} is irrational, or needs too many digits to be exact"
    else:
        return
    raise InputError(
        f"a sweep over d needs a rational cost that does not depend on d, but {reason}; "
        f"prove a range of d with `povmcert scan -N {family.start.N} -d 2..20 --out DIR`"
    )


def why_only_points(family: Family, last: TwoClusters) -> str | None:
    formula, name = family.formula, family.over.name
    if family.prior_at is not None or formula is None:
        return f"the prior depends on {name}"
    if not is_affine(formula, name):
        return f"the cost is not written as an affine function of {name}"
    if not any(end.cost_is_listed for end in (family.start, last)):
        return None
    if any(step.action in IRRATIONAL for step in formula.program):
        return "the formula holds a root, a logarithm or an exponential"
    return "the cost is irrational, or needs too many digits to be exact"


def prior_at(spec: PriorSpec, N: int, parameters: Parameters, name: str, value: Fraction) -> Prior:
    return prior_by_size(filled_prior(spec, {**parameters, name: value}), N)[0]


def pose_family(options: ProblemOptions, over: Range) -> tuple[Family, Account]:
    sources = [options.cost, options.prior]
    parameters, start = read_parameters(options.set, sources), {}
    if over.last is not None:
        parameters.pop(over.name, None)  # It comes from a problem file, which the flag overrides.
        start = {over.name: over.first}
        if over.name not in mentioned(sources):
            raise InputError(
                f"neither the cost nor the prior holds {over.name}; "
                f'write it into a formula, as in --cost "h + {over.name}*h^2" '
                f"or --prior bias:{over.name}"
            )
    recipe = open_recipe(options.cost, parameters, over)
    problem, account = pose_problem(with_parameters(replace(options, set=parameters | start)))
    if not problem.covariant:
        raise InputError(
            "a sweep needs a cost and a prior that do not tell the systems apart; "
            "run `povmcert certify` at each value"
        )
    if over.last is None or options.prior is None or over.name not in mentioned(options.prior):
        return Family(over, problem, recipe, problem.prior.name), account
    used = sorted(parameters.keys() & mentioned(options.prior))
    values = (f"{name} = {short_text(parameters[name])}" for name in used)
    moving = partial(prior_at, options.prior, problem.N, parameters, over.name)
    return Family(
        over, problem, recipe, ", ".join([prior_text(options.prior), *values]), moving
    ), account


def pose_sweep(options: ProblemOptions, over: Range) -> tuple[Family, Account]:
    N, _ = problem_size(options)
    if over.last is None:
        require_sweep_size(N, MAX_N_OVER_D, "a sweep over d")
    require_sweep_size(N, MAX_AFFINE_N, "a sweep")
    family, account = pose_family(options, over)
    if over.last is None:
        require_free_of_d(family)
        return family, account
    last = family.at(over.last)
    if family.cost_moves:
        account += doubts_about(last.cost)
    reason = why_only_points(family, last)
    if reason is None:
        return replace(family, is_affine=True), account
    require_sweep_size(N, MAX_N_BY_POINTS, f"{reason}, so the sweep is by points, and that")
    return family, account + Account(notes=(NoProofOfRange(reason),))
