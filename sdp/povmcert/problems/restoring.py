"""A proof from its certificate alone, once the checker has accepted that."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from ..certificates.candidate import Candidate
from ..render.narrative import Narrative
from ..support.bounds import bounds_in
from .interface import Claim, Proof, Subject
from .registry import kind_named

METHODS = {"sectors": "exact", "irreps": "exact"}  # as results call them


def name_in(section: Any) -> str:
    return section["name"] if isinstance(section, dict) else section or ""


def claim_in(section: dict[str, Any]) -> Claim:
    values = {
        member.name: section[member.name] for member in fields(Claim) if member.name in section
    }
    for key in ("optimum", "excess", "success"):
        if values.get(key) is not None:
            values[key] = bounds_in(values[key])
    if values.get("loss_by_irrep") is not None:
        values["loss_by_irrep"] = list(map(bounds_in, values["loss_by_irrep"]))
    if (candidate := values.get("candidate")) is not None:
        cost, loss = bounds_in(candidate["cost"]), bounds_in(candidate["loss"])
        values["candidate"] = Candidate(candidate["name"], cost, loss, candidate["optimal"])
    return Claim(**values)


def restored(kind: str, document: dict[str, Any], text: str, proved: Sequence[str]) -> Proof:
    problem, method = document["problem"], document["proof"]["method"]
    cost, prior = name_in(problem["cost"]), name_in(problem["prior"])
    N, d, clusters = problem.get("N"), problem.get("d", 0), problem.get("clusters")
    lines = [("" if number else "Checked", line) for number, line in enumerate(proved[1:])]
    general = Proof(
        subject=Subject(N, d, cost, prior, clusters=clusters),
        claim=claim_in(document["claim"]),
        method=METHODS.get(method, method),
        certificate=text,
        checked=True,
        narrative=Narrative(proved[0], lines=tuple(lines)),
        operators=None,
    )
    return kind_named(kind).restore(general, document)
