"""What a saved certificate about users' own states tells of its result."""

from dataclasses import replace
from typing import Any

from ..interface import Proof
from .model import COST_NAMES
from .narrative import heading


def strategy_in(problem: dict[str, Any]) -> str:
    """Version 1 holds exclusion as a cost matrix of that name."""
    cost = problem["cost"]
    if "strategy" not in problem and isinstance(cost, dict) and cost["name"] == "exclusion":
        truths = range(len(cost["matrix"][0]))
        if cost["matrix"] == [["1" if x == y else "0" for y in truths] for x in truths]:
            return "exclusion"
    return str(problem.get("strategy", "min-error"))


def restore(proof: Proof, document: dict[str, Any]) -> Proof:
    problem, claim = document["problem"], proof.claim
    states, strategy = problem["states"], strategy_in(problem)
    if "gram" in states:
        count, dimension = len(states["gram"]["ranks"]), sum(states["gram"]["ranks"])
    else:
        vectors = states.get("real") or states["complex"]
        count, dimension = len(vectors), len(vectors[0][0]) // (1 if "real" in states else 2)
    cost = COST_NAMES.get(strategy, proof.subject.cost)
    subject = replace(proof.subject, d=dimension, cost=cost, strategy=strategy)
    if strategy != "min-error" or problem["cost"] == "error":
        claim = replace(claim, success=1 - claim.optimum)
    # The checker's first line, which names the states, joins its others.
    told = proof.narrative
    lines = [("Checked", told.heading), *(("", text) for _, text in told.lines)]
    narrative = replace(told, heading=heading(count, "gram" in states, subject), lines=tuple(lines))
    return replace(proof, subject=subject, claim=claim, narrative=narrative)
