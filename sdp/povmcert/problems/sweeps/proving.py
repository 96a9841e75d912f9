"""From a family of problems to one certificate, by the strongest proof that applies.

If every theta is a polynomial in the parameter, up to a positive factor, the places at which the
least one changes are found exactly, and the proof covers the whole range. That is so for d, and for
a parameter in which the cost is affine. Otherwise single points are proved.
"""

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ...certificates.document import issue
from ...certificates.sections import sealed
from ...support.numbers import fraction_text
from ...support.progress import announce
from ...support.workers import Workers, workers_for
from ..costs import CostRecipe
from .affine import AffineAxis
from .certificate import findings_in, name_in
from .complete import sweep_axis
from .dimension import DimensionAxis
from .pieces import Findings
from .points import sweep_points
from .problem import Family, Range


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepProof:
    N: int
    d: int | None
    over: Range
    cost: str
    prior: str
    cost_is_built_in: bool  # and has its own name
    prior_is_uniform: bool
    recipe: CostRecipe | None  # No certificate holds the formula as it was written.
    findings: Findings
    certificate: str
    checked: bool

    @cached_property
    def cost_is_listed(self) -> bool:
        """Whether the certificate holds its values, because the checker cannot compute them."""
        posed = json.loads(self.certificate)["problem"]["cost"]
        return not (isinstance(posed, str) or "formula" in (posed or ()))


def announce_sweep(N: int, seconds: float, jobs: int | None) -> Workers:
    workers = workers_for(seconds, jobs)
    announce(f"The sweep at N = {N}", seconds / workers.jobs**0.5)
    return workers


def prove_sweep(family: Family, check: bool, jobs: int | None) -> SweepProof:
    start, over, N = family.start, family.over, family.start.N
    cost: object = start.named_cost or start.cost.section()
    prior: object = start.prior.section()
    if over.last is None:
        seconds = 1.2 * (N / 48) ** 4.5 if start.is_by_distance else 4 * (N / 48) ** 5.3
        workers = announce_sweep(N, seconds * (1 + 1.2 * check), jobs)
        findings = sweep_axis(DimensionAxis(start, workers), over)
    elif family.is_affine and family.formula is not None:
        ends = {over.first: start, over.last: family.at(over.last)}
        seconds = 0.045 if all(end.is_by_distance for end in ends.values()) else 1.4
        workers = announce_sweep(N, seconds * (1 + check) * (N / 48) ** 4.5, jobs)
        findings = sweep_axis(AffineAxis(ends, workers), over)
        cost = sealed(family.cost_name, "formula", family.formula.postfix())
    else:
        seconds = 3.5 if start.is_by_distance else 10
        workers = announce_sweep(N, seconds * (1 + check) * (N / 48) ** 3.5, jobs)
        findings, cost, prior = sweep_points(family, workers)
    d = None if over.last is None else start.d
    section = {
        "N": N,
        "d": d,
        "cost": cost,
        "prior": prior,
        "parameter": over.name,
        "from": fraction_text(over.first),
        "to": None if over.last is None else fraction_text(over.last),
    }
    text = issue(section, findings.claim(), findings.proof, workers if check else None, "sweep")
    return SweepProof(
        N=N,
        d=d,
        over=over,
        cost=family.cost_name,
        prior=family.prior_name,
        cost_is_built_in=start.cost.builtin == family.cost_name,
        prior_is_uniform=prior == "uniform",
        recipe=family.recipe,
        findings=findings,
        certificate=text,
        checked=check,
    )


def sweep_in(certificate: str) -> SweepProof:
    """Of a checked certificate."""
    document = json.loads(certificate)
    problem = document["problem"]
    last = None if problem["to"] is None else Fraction(problem["to"])
    return SweepProof(
        N=problem["N"],
        d=problem["d"],
        over=Range(problem["parameter"], Fraction(problem["from"]), last),
        cost=name_in(document, "cost"),
        prior=name_in(document, "prior"),
        cost_is_built_in=isinstance(problem["cost"], str),
        prior_is_uniform=problem["prior"] == "uniform",
        recipe=None,
        findings=findings_in(document),
        certificate=certificate,
        checked=True,
    )
