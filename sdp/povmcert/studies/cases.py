"""Many problems at once: every cost, d and N of a table or a scan."""

from dataclasses import dataclass, replace
from functools import partial

from ..analytic.published import published_rule
from ..certificates.claims import Claim
from ..certificates.effort import exact_seconds, workers_for
from ..certificates.proving import Outcome, prove, require_method_size
from ..certificates.settings import Settings
from ..problems.clusterings import MAX_D, MAX_N
from ..problems.cost import Cost
from ..problems.prior import PriorSpec, prior_by_size
from ..problems.problem import CostRecipe, Problem
from ..solvers.numerical import SdpReport
from ..support.arguments import Integers, integers
from ..support.errors import InputError
from ..support.progress import announce
from ..support.workers import SERIAL, Workers

MAX_CASES = 20_000


@dataclass(frozen=True)
class Case:
    N: int
    d: int
    cost: CostRecipe | Cost
    prior: PriorSpec

    def problem(self, workers: Workers = SERIAL) -> Problem:
        cost = (
            self.cost if isinstance(self.cost, Cost) else self.cost.build(self.N, self.d, workers)
        )
        return Problem(self.N, self.d, cost, prior_by_size(self.prior, self.N), cost.notes)

    @property
    def runs_user_code(self) -> bool:
        return isinstance(self.cost, CostRecipe) and callable(self.cost.definition)

    def tabulated(self) -> "Case":
        """Fit to send to another process: a user's function stays here, and its table travels."""
        return replace(self, cost=self.problem().cost) if self.runs_user_code else self


@dataclass(frozen=True)
class Answer:
    """The small part of an outcome that a table or a figure needs."""

    N: int
    d: int
    cost: str
    prior: str
    claim: Claim
    checked: bool
    sdp: SdpReport | None
    published: list[list[int]] | None
    povm_failures: tuple[int, ...]  # the irreps k in which each statement fails
    eigenspace_failures: tuple[int, ...]

    @property
    def rule(self) -> list[list[int] | None] | None:
        """The SDP's where one ran, since that was asked for; and else the exact one."""
        rule = self.sdp.rule if self.sdp and self.sdp.rule else self.claim.rule
        return None if rule is None else [None if sizes is None else list(sizes) for sizes in rule]

    @property
    def rule_is_claimed(self) -> bool:
        """False where floating point sees other ties than the certificate has."""
        return not (self.sdp and self.sdp.rule) or self.sdp.rule == self.claim.rule


def all_cases(N: Integers, d: Integers, costs: list[CostRecipe], prior: PriorSpec) -> list[Case]:
    sizes, dimensions = integers(N, "N", 2, MAX_N), integers(d, "d", 2, MAX_D)
    if len(sizes) * len(dimensions) * len(costs) > MAX_CASES:
        raise InputError(f"these ranges make more than the limit of {MAX_CASES} cases")
    prior = list(prior) if hasattr(prior, "__next__") else prior
    for size in sizes:
        prior_by_size(prior, size)
    return [Case(size, it, cost, prior) for size in sizes for it in dimensions for cost in costs]


def published_for(problem: Problem) -> list[list[int]] | None:
    return (
        published_rule(problem.named_cost, problem.N, problem.d) if problem.prior.uniform else None
    )


def answer_of(outcome: Outcome) -> Answer:
    problem, irreps = outcome.problem, outcome.exact.irreps if outcome.exact else []
    assert isinstance(problem, Problem)
    return Answer(
        problem.N,
        problem.d,
        problem.cost.name,
        problem.prior.name,
        outcome.claim,
        outcome.checked,
        outcome.sdp,
        published_for(problem),
        tuple(k for k, irrep in enumerate(irreps) if irrep.paper_optimal is False),
        tuple(k for k, irrep in enumerate(irreps) if irrep.eigenspace is False),
    )


def prove_case(case: Case, settings: Settings) -> Outcome:
    """A Python cost that proves not to be covariant goes to the block method."""
    problem = case.problem(settings.workers)
    return prove(problem, settings if problem.covariant else replace(settings, method="block"))


def answer_case(settings: Settings, case: Case) -> Answer:
    return answer_of(prove_case(case, settings))


def answer_cases(cases: list[Case], settings: Settings, jobs: int | None = None) -> list[Answer]:
    for case in cases:
        require_method_size(case.N, case.d, settings.method)
    seconds = sum(exact_seconds(case.N, settings.check) for case in cases)
    workers = workers_for(seconds, jobs)
    announce(f"Solving {len(cases)} problems", seconds / workers.jobs)
    if len(cases) < 2 * workers.jobs or any(case.runs_user_code for case in cases):
        return list(
            SERIAL.map(partial(answer_case, replace(settings, workers=workers)), cases, "cases")
        )
    return list(workers.map(partial(answer_case, settings), cases, "cases"))
