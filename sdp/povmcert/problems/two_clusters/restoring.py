"""What a saved certificate of two clusters tells, beyond its claim."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from ...analytic.published import published_rule
from ...symmetry.dimensions import Sector
from ..costs import MAX_MAGNITUDE
from ..interface import Proof
from .measurement import SectorOperators
from .narrative import heading


def sector_operators(N: int, d: int, section: dict[str, Any]) -> SectorOperators | None:
    if section["method"] != "sectors":
        return None
    sectors = [
        Sector(k, item["n"], item["a"], item["b"]) for k, item in enumerate(section["primal"])
    ]
    levels = list(map(Fraction, section["dual"]))
    if max(map(abs, levels)) > MAX_MAGNITUDE:  # The checker takes costs that no float holds.
        return None
    return SectorOperators(N, d, dict(zip(sectors, map(float, levels), strict=True)))


def restore(proof: Proof, document: dict[str, Any]) -> Proof:
    N, d, cost, prior = (document["problem"][key] for key in ("N", "d", "cost", "prior"))
    # A label is not checked, so only a cost that the checker computes by name is the paper's.
    named = cost if isinstance(cost, str) else None
    subject = replace(
        proof.subject,
        clusters=2,
        published_rule=published_rule(named, N, d) if prior == "uniform" else None,
        in_conjecture_class=True if named else None,
    )
    return replace(
        proof,
        subject=subject,
        narrative=replace(proof.narrative, heading=heading(N, d, subject.cost, subject.prior)),
        operators=sector_operators(N, d, document["proof"]),
    )
