"""The problem and its sector proof, as a certificate holds them."""

from typing import Any

from ...certificates.document import issue
from ...support.numbers import decimal_text, fraction_text
from ..settings import Settings
from .model import Problem
from .verdicts import Irrep


def sector_proof(problem: Problem, irreps: list[Irrep]) -> dict[str, Any]:
    text = decimal_text if problem.cost.width else fraction_text
    return {
        "method": "sectors",
        "digits": None,
        "dual": [text(irrep.level.lower) for irrep in irreps],
        "primal": [
            {"n": irrep.sector.n, "a": irrep.sector.a, "b": irrep.sector.b}
            | {"theta": text(irrep.level.upper)}
            for irrep in irreps
        ],
    }


def certificate_for(
    problem: Problem,
    claim: dict[str, Any],
    proof: dict[str, Any],
    settings: Settings,
    candidate: object = None,
) -> str:
    """Its text; checked, unless the settings say otherwise."""
    cost = problem.named_cost or problem.cost.section()
    section: dict[str, object] = {
        "N": problem.N,
        "d": problem.d,
        "cost": cost,
        "prior": problem.prior.section(),
    }
    if candidate is not None:
        section["candidate"] = candidate
    digits = problem.cost.digits if problem.named_cost and problem.cost.width else None
    is_new = "candidate" in claim or (isinstance(cost, dict) and "formula" in cost)
    kind = "two-clusters" if is_new else None
    return issue(section, claim, proof | {"digits": digits}, settings.checkers, kind)
