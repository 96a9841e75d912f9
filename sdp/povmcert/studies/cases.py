"""Many problems at once: every cost, d and N of a table or a scan."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from ..options.certify import CertifyOptions
from ..options.studies import ScanOptions
from ..options.tables import TableOptions
from ..posing.costs import cost_recipes
from ..posing.kinds import ClusteringKind, kind_for
from ..posing.parameters import with_parameters
from ..problems.costs import CostRecipe
from ..problems.proof import MAX_D, Proof, Summary
from ..problems.registry import Problem, prove
from ..problems.settings import Settings
from ..problems.two_clusters.by_distance import MAX_N_BY_DISTANCE
from ..remarks import Account
from ..results.remarks import warn_of
from ..support.arguments import Integers, integers
from ..support.errors import InputError
from ..support.progress import announce
from ..support.workers import SERIAL, workers_for

MAX_CASES = 20_000


@dataclass(frozen=True, eq=False)
class Case:
    N: int
    d: int
    cost: str  # its name
    options: CertifyOptions
    runs_user_code: bool = False
    posed: tuple[Problem, Account] | None = None

    @property
    def kind(self) -> ClusteringKind:
        return kind_for(self.options)

    def seconds(self) -> float:
        return self.kind.estimate(self.options).seconds

    def tabulated(self) -> "Case":
        """Fit to send to another process: a user's function stays here, and its table travels."""
        if not self.runs_user_code:
            return self
        posed = self.kind.pose(self.options, SERIAL)
        return replace(self, options=replace(self.options, cost=None), posed=posed)

    def prove(self, settings: Settings) -> tuple[Proof, Account]:
        problem, account = self.posed or self.kind.pose(self.options, settings.workers)
        return prove(problem, replace(settings, any_cost=True)), account


def all_cases(
    N: Integers, d: Integers, costs: list[CostRecipe], shared: CertifyOptions
) -> list[Case]:
    """`shared` holds what all the cases have in common. Any that is past a limit is refused now."""
    sizes, dimensions = integers(N, "N", 2, MAX_N_BY_DISTANCE), integers(d, "d", 2, MAX_D)
    if len(sizes) * len(dimensions) * len(costs) > MAX_CASES:
        raise InputError(f"these ranges make more than the limit of {MAX_CASES} cases")
    cases = []
    for size, dimension, cost in product(sizes, dimensions, costs):
        options = replace(shared, N=size, d=dimension, cost=cost)
        kind_for(options).require_feasible(options)
        cases.append(Case(size, dimension, cost.name, options, cost.runs_user_code))
    return cases


def cases_of(options: TableOptions | ScanOptions) -> list[Case]:
    options = with_parameters(options)
    shared = options.passed_to(CertifyOptions, cost_function=None, output=None)
    if options.hypotheses is not None:  # Their method is their own.
        shared = replace(shared, method=None)
    recipes = cost_recipes(options.cost, options.cost_function, kind_for(shared).DEFAULT_COSTS)
    return all_cases(options.N, options.d, recipes, shared)


def summarise(settings: Settings, case: Case) -> tuple[Summary, Account]:
    proof, account = case.prove(settings)
    return proof.summary(), account


def prove_cases(cases: list[Case], settings: Settings, jobs: int | None = None) -> list[Summary]:
    seconds = sum(case.seconds() for case in cases)
    workers = workers_for(seconds, jobs)
    announce(f"Solving {len(cases)} problems", seconds / workers.jobs)
    is_shared = cases[-1].kind.estimate(cases[-1].options).is_shared  # within the largest case
    if (is_shared and len(cases) < 2 * workers.jobs) or any(case.runs_user_code for case in cases):
        one_by_one = partial(summarise, replace(settings, workers=workers))
        solved = list(SERIAL.map(one_by_one, cases, "cases"))
    else:
        solved = list(workers.map(partial(summarise, settings), cases, "cases"))
    warn_of(warning for _, account in solved for warning in account.warnings)
    return [summary for summary, _ in solved]
