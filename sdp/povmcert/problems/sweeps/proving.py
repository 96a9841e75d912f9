"""From the options of a sweep to its checked certificate, by the strongest proof that applies."""

from fractions import Fraction

from ...certificates.document import issue
from ...certificates.sections import sealed
from ...formulas.degree import is_affine
from ...formulas.evaluation import IRRATIONAL
from ...options.certify import ProblemOptions
from ...readers.account import Account
from ...support.errors import InputError
from ...support.numbers import decimal_text, fraction_text
from ...support.progress import announce
from ...support.text import quoted
from ...support.workers import Workers, workers_for
from ..two_clusters.building import problem_size
from ..two_clusters.cost_table import CostTable
from ..two_clusters.distances import DISTANCES
from ..two_clusters.model import Problem
from . import affine, dimension, points
from .complete import sweep_axis
from .family import Family, build_family
from .model import Range, SweepProof


def require_size(N: int, most: int, what: str) -> None:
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


def travels(problem: Problem) -> bool:
    return isinstance(problem.cost, CostTable) and problem.cost.formula is not None


def why_only_points(family: Family, ends: dict[Fraction, Problem]) -> str | None:
    formula, name = family.formula, family.over.name
    if family.prior is not None or formula is None:
        return f"the prior depends on {name}"
    if not is_affine(formula, name):
        return f"the cost is not written as an affine function of {name}"
    if all(map(travels, ends.values())):
        return None
    if any(step.action in IRRATIONAL for step in formula.program):
        return "the formula holds a root, a logarithm or an exponential"
    return "the cost is irrational, or needs too many digits to be exact"


def workers_announced(N: int, seconds: float, jobs: int | None) -> Workers:
    workers = workers_for(seconds, jobs)
    announce(f"The sweep at N = {N}", seconds / workers.jobs**0.5)
    return workers


def prove_sweep(options: ProblemOptions, over: Range, check: bool, jobs: int | None) -> SweepProof:
    N, d = problem_size(options)
    if over.last is None:
        require_size(N, dimension.MAX_N, "a sweep over d")
    require_size(N, affine.MAX_N, "a sweep")
    family = build_family(options, over)
    start, account = family.start, family.start.account + Account(notes=family.start.notes)
    cost: object = start.named_cost or start.cost.section()
    prior: object = start.prior.section()
    if over.last is None:
        require_free_of_d(family)
        workers = workers_announced(N, (6 + 8 * check) * (N / 48) ** 5.3, jobs)
        findings = sweep_axis(dimension.DimensionAxis(start, workers))
    else:
        ends = {over.first: start, over.last: family.at(over.last)}
        later = ends[over.last].cost.account.warnings
        account += Account(warnings=tuple(line for line in later if line not in account.warnings))
        reason = why_only_points(family, ends)
        if reason is None and family.formula is not None:
            workers = workers_announced(N, (1.5 + 1.5 * check) * (N / 48) ** 4.5, jobs)
            findings = sweep_axis(affine.AffineAxis(ends, workers))
            cost = sealed(family.cost_name, "formula", family.formula.postfix())
        else:
            require_size(N, points.MAX_N, f"{reason}, so the sweep is by points, and that")
            workers = workers_announced(N, (10 + 10 * check) * (N / 48) ** 3.5, jobs)
            findings, cost, prior = points.sweep_points(family, workers)
            step = decimal_text(points.tolerance_for(over.last - over.first))
            word = "proved" if check else "computed"
            note = (
                f"Only {len(findings.points or ())} values of {over.name} are {word}, since "
                f"{reason}. Each change that they show is narrowed to {step}. "
                "Nothing is claimed between the points."
            )
            account += Account(notes=(note,))
    section = {
        "N": N,
        "d": None if over.last is None else d,
        "cost": cost,
        "prior": prior,
        "parameter": over.name,
        "from": fraction_text(over.first),
        "to": None if over.last is None else fraction_text(over.last),
    }
    text = issue(section, findings.claim(), findings.proof, workers if check else None, "sweep")
    return SweepProof(
        N=N,
        d=None if over.last is None else d,
        over=over,
        cost=family.cost_name,
        prior=family.prior_name,
        recipe=family.recipe,
        findings=findings,
        certificate=text,
        checked=check,
        account=account,
    )
