"""Many problems at once: every cost, d and N of a table or a scan."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any

from ..options.certify import CertifyOptions
from ..options.studies import ScanOptions
from ..options.tables import TableOptions
from ..problems.cost_recipes import CostRecipe, cost_recipes
from ..problems.interface import MAX_D, MAX_N, ClusteringKind, Proof
from ..problems.parameters import with_parameters
from ..problems.registry import kind_for
from ..problems.settings import Settings
from ..support.arguments import Integers, integers
from ..support.errors import InputError
from ..support.progress import announce, warn
from ..support.workers import SERIAL, workers_for

MAX_CASES = 20_000


@dataclass(frozen=True, eq=False)
class Case:
    N: int
    d: int
    cost: str  # its name
    options: CertifyOptions
    runs_user_code: bool = False
    problem: object = None  # its model, if that is built already

    @property
    def kind(self) -> ClusteringKind[Any]:
        return kind_for(self.options)

    def seconds(self) -> float:
        return self.kind.seconds(self.options)

    def tabulated(self) -> "Case":
        """Fit to send to another process: a user's function stays here, and its table travels."""
        if not self.runs_user_code:
            return self
        problem = self.kind.build(self.options, SERIAL)
        return replace(self, options=replace(self.options, cost=None), problem=problem)

    def prove(self, settings: Settings) -> Proof:
        problem = self.problem or self.kind.build(self.options, settings.workers)
        return self.kind.prove(problem, replace(settings, any_cost=True))


def all_cases(
    N: Integers, d: Integers, costs: list[CostRecipe], shared: CertifyOptions
) -> list[Case]:
    """`shared` holds what all the cases have in common. Any that is past a limit is refused now."""
    sizes, dimensions = integers(N, "N", 2, MAX_N), integers(d, "d", 2, MAX_D)
    if len(sizes) * len(dimensions) * len(costs) > MAX_CASES:
        raise InputError(f"these ranges make more than the limit of {MAX_CASES} cases")
    if isinstance(shared.prior, Iterator):
        shared = replace(shared, prior=list(shared.prior))
    cases = []
    for size, dimension, cost in product(sizes, dimensions, costs):
        options = replace(shared, N=size, d=dimension, cost=cost)
        kind_for(options).require_feasible(options)
        cases.append(Case(size, dimension, cost.name, options, cost.runs_user_code))
    return cases


def cases_of(options: TableOptions | ScanOptions) -> list[Case]:
    options = with_parameters(options)
    shared = options.passed_to(CertifyOptions, cost_function=None, output=None)
    recipes = cost_recipes(options.cost, options.cost_function, kind_for(shared).default_costs)
    return all_cases(options.N, options.d, recipes, shared)


def light_proof(settings: Settings, case: Case) -> Proof:
    return case.prove(settings).light()


def prove_cases(cases: list[Case], settings: Settings, jobs: int | None = None) -> list[Proof]:
    """Without their certificates and matrices."""
    seconds = sum(case.seconds() for case in cases)
    workers = workers_for(seconds, jobs)
    announce(f"Solving {len(cases)} problems", seconds / workers.jobs)
    if len(cases) < 2 * workers.jobs or any(case.runs_user_code for case in cases):
        one_by_one = partial(light_proof, replace(settings, workers=workers))
        proofs = list(SERIAL.map(one_by_one, cases, "cases"))
    else:
        proofs = list(workers.map(partial(light_proof, settings), cases, "cases"))
    warn(warning for proof in proofs for warning in proof.account.warnings)
    return proofs
