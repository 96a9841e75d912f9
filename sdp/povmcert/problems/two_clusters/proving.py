"""From a problem to a checked certificate."""

from ...options.types import Method
from ...support.errors import InputError
from ..interface import IrrepVerdicts, Proof, Subject
from ..settings import Settings
from .by_matrices import Block, Dense
from .by_sectors import Automatic, Exact, Seed
from .method import SolvingMethod
from .model import Problem
from .narrative import narrate
from .sections import certificate_for
from .verdicts import Irrep, solve_and_judge

METHODS: dict[Method, SolvingMethod] = {
    "auto": Automatic(),
    "exact": Exact(),
    "seed": Seed(),
    "block": Block(),
    "dense": Dense(),
}


def method_for(problem: Problem, settings: Settings) -> SolvingMethod:
    method = METHODS[settings.method]
    if problem.covariant or not method.needs_symmetry:
        return method
    if method is METHODS["auto"] or settings.any_cost:
        return METHODS["block"]
    raise InputError(
        f"the {method.name} method needs a covariant cost and prior; use --method block"
    )


def subject_of(problem: Problem) -> Subject:
    in_class = problem.cost.outside_class() is None
    names = problem.cost.name, problem.prior.name
    return Subject(problem.N, problem.d, *names, problem.published_rule, in_class, clusters=2)


def prove(problem: Problem, settings: Settings) -> Proof:
    method, irreps = method_for(problem, settings), list[Irrep]()
    method.require_size(problem.N, problem.d)
    if problem.covariant:
        problem, irreps = solve_and_judge(problem, settings.workers)
    found = method.solve(problem, irreps, settings)
    return Proof(
        subject=subject_of(problem),
        claim=found.claim,
        method=found.method,
        certificate=certificate_for(problem, found.claim.to_dict(), found.proof, settings),
        checked=settings.check,
        narrative=narrate(problem, found.claim, irreps, found.sdp),
        operators=found.operators,
        notes=(*problem.notes, *found.notes),
        account=problem.account,
        sdp=found.sdp,
        irreps=tuple(
            IrrepVerdicts((problem.N - k, k), irrep.paper_optimal, irrep.eigenspace)
            for k, irrep in enumerate(irreps)
        ),
    )
