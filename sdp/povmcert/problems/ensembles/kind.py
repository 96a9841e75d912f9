"""Users' own states, behind the interface of all kinds."""

from dataclasses import replace
from typing import Any

from ...certificates.candidate import Trial
from ...certificates.document import issue
from ...options.discriminate import DiscriminateOptions
from ...readers.gram import Gram
from ...support.workers import Workers
from ..interface import Claim, Kind, Proof, plain
from ..settings import Settings
from .building import build_ensemble
from .candidate import try_candidate, verdict_on
from .measurement import EnsembleOperators
from .methods import narrowed, solve
from .model import Ensemble
from .narrative import guess_name, loss_notes, narrative, repair_notes
from .restoring import restore
from .solved import Solved

Sections = tuple[dict[str, Any], dict[str, Any], dict[str, Any]]


def needs_version_2(problem: Ensemble, found: Solved) -> bool:
    """Version 1 has the general SDP alone, and its lower bound may fall below the least cost."""
    is_plain = problem.fits_version_1 and problem.candidate is None and found.method == "dense"
    return not (is_plain and found.optimum.lower >= problem.least_cost)


def version_1(problem: Ensemble, found: Solved) -> Sections:
    section = {
        "states": problem.states.section(),
        "cost": problem.cost.builtin or problem.cost.section(),
        "prior": problem.prior.section(),
    }
    matrices = {key: [found.witness[key]] for key in ("dual", "primal")}
    return section, Claim(found.optimum).to_dict(), {"method": "dense", "digits": None} | matrices


def version_2(problem: Ensemble, claim: Claim, found: Solved, trial: Trial | None) -> Sections:
    cost = problem.cost
    section = {
        "states": problem.states.section(),
        "strategy": problem.strategy,
        "cost": (cost.builtin or cost.section()) if problem.strategy == "min-error" else None,
        "prior": problem.prior.section(),
    }
    claimed = {"optimum": plain(claim.optimum), "success": plain(claim.success)}
    proof = {"method": found.method, "witness": found.witness}
    if trial is not None:
        section["candidate"], proof["candidate"] = trial.section, trial.witness
        claimed["candidate"] = plain(claim.candidate)
    return section, claimed, proof


class Ensembles(Kind[DiscriminateOptions, Ensemble]):
    def build(self, options: DiscriminateOptions, workers: Workers) -> Ensemble:
        return build_ensemble(options)

    def prove(self, problem: Ensemble, settings: Settings) -> Proof:
        # A faulty measurement is refused before the long work.
        trial = None if problem.candidate is None else try_candidate(problem)
        problem, found = solve(problem, settings)
        is_new = needs_version_2(problem, found)
        optimum = narrowed(found.optimum, problem) if is_new else found.optimum
        has_success = problem.is_error or problem.strategy != "min-error"
        claim, verdict = Claim(optimum, success=1 - optimum if has_success else None), []
        if problem.candidate is not None:
            trial, candidate = verdict_on(trial, optimum)
            claim = replace(claim, candidate=candidate)
            verdict = trial.entries(candidate, lambda guess: guess_name(problem, guess))
        sections = version_2(problem, claim, found, trial) if is_new else version_1(problem, found)
        notes = *problem.prior.notes, *repair_notes(problem, optimum), *loss_notes(problem, claim)
        return Proof(
            subject=problem.subject,
            claim=claim,
            method=found.method,
            certificate=issue(*sections, settings.checkers, "ensemble" if is_new else None),
            checked=settings.check,
            narrative=narrative(problem, claim, found, verdict),
            operators=EnsembleOperators(
                found.measurement, problem.own_vectors, isinstance(problem.given, Gram)
            ),
            notes=(*notes, *found.notes, *(trial.notes if trial else ())),
            account=problem.account,
            sdp=found.sdp,
        )

    def restore(self, proof: Proof, document: dict[str, Any]) -> Proof:
        return restore(proof, document)


KIND = Ensembles()
