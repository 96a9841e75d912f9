"""From a problem to a checked certificate."""

from dataclasses import replace

from ...options.types import Method
from ...readers.measurements import GivenMeasurement
from ...support.errors import InputError
from ..interface import IrrepVerdicts, Proof, Subject, plain
from ..settings import Settings
from .assessment import assess_mixture, assess_trial, trial_for
from .by_matrices import Block, Dense
from .by_sectors import Automatic, Exact, Seed
from .method import SolvingMethod
from .model import Problem
from .narrative import narrate
from .proposals import Proposal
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


def prove(problem: Problem, settings: Settings, proposal: Proposal | None = None) -> Proof:
    method, irreps = method_for(problem, settings), list[Irrep]()
    method.require_size(problem.N, problem.d)
    if problem.covariant:
        problem, irreps = solve_and_judge(problem, settings.workers)
    trial = None if proposal is None else trial_for(problem, proposal)
    found = method.solve(problem, irreps, settings)
    settings = replace(settings, workers=settings.workers.for_work(found.check_seconds))
    claim, notes, account = found.claim, (*problem.notes, *found.notes), problem.account
    narrative = narrate(problem, claim, irreps, found.sdp)
    if proposal is None:
        certificate = certificate_for(problem, claim.to_dict(), found.proof, settings)
    else:
        if trial is None:
            assessed = assess_mixture(problem, proposal, irreps)
        else:
            assessed = assess_trial(problem, trial, claim.optimum)
        claim = replace(claim, candidate=assessed.candidate, loss_by_irrep=assessed.loss_by_irrep)
        claimed = claim.to_dict() | {"loss_by_irrep": plain(claim.loss_by_irrep)}
        proof = found.proof | {"candidate": assessed.witness}
        certificate = certificate_for(problem, claimed, proof, settings, assessed.section)
        narrative, notes = assessed.added_to(narrative), (*notes, *assessed.notes)
    if isinstance(proposal, GivenMeasurement):
        account += proposal.account
    return Proof(
        subject=subject_of(problem),
        claim=claim,
        method=found.method,
        certificate=certificate,
        checked=settings.check,
        narrative=narrative,
        operators=found.operators,
        notes=notes,
        account=account,
        sdp=found.sdp,
        irreps=tuple(
            IrrepVerdicts((problem.N - k, k), irrep.paper_optimal, irrep.eigenspace)
            for k, irrep in enumerate(irreps)
        ),
    )
