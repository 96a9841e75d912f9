"""The sections of a certificate about many clusters, as docs/certificates.md specifies them."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...certificates.candidate import PRETTY_GOOD, PrettyGood
from ...certificates.document import Section, issue
from ...certificates.matrix_proof import MatrixProof
from ...certificates.sections import label_in
from ...formulas.syntax import from_postfix
from ...support.numbers import decimal_text, fraction_from
from ...support.workers import Workers
from ..costs import from_listed
from ..proof import Claim, Shape, claim_in, is_zero
from .costs import PatternCost, pattern_cost
from .levels import Level
from .patterns import Patterns, patterns
from .problem import ManyClusters


class Outcome(NamedTuple):
    """What a certificate says of one irrep."""

    irrep: Shape
    guesses: list[Shape] | None
    povm_optimal: bool | None
    level: Fraction | None  # from below; the error cost lists none


def write_certificate(
    problem: ManyClusters,
    claim: Claim,
    levels: list[Level],
    dense: MatrixProof | None,
    checkers: Workers | None,
) -> str:
    cost = "error" if problem.cost is None else problem.cost.builtin or problem.cost.section()
    posed = {
        "N": problem.N,
        "d": problem.d,
        "clusters": problem.clusters,
        "cost": cost,
        "prior": problem.prior,
    }
    keys = claim.to_dict()
    claimed = {key: keys[key] for key in ("optimum", "excess", "povm_optimal", "shapes")}
    claimed["povm_by_irrep"] = [is_zero(level.excess) for level in levels]
    proof: Section = {"method": "irreps"} if dense is None else dense.section()
    proof.pop("digits", None)  # Only the distances between two-cluster states have any.
    ends = [
        [decimal_text(level.least.lower), decimal_text(level.least.upper)]
        for level in levels
        if problem.cost
    ]
    proof["levels"] = ends or None
    if problem.candidate is None:
        return issue(posed, claimed, proof, checkers, "many-clusters")
    posed["candidate"], claimed["candidate"] = PRETTY_GOOD, keys["candidate"]
    return issue(posed, claimed, proof, checkers, "many-clusters", version=3)


def outcomes_in(document: Section) -> list[Outcome]:
    shapes, levels = claim_in(document["claim"]).shapes or [], document["proof"]["levels"]
    return [
        Outcome(
            *best, document["claim"]["povm_by_irrep"][i], levels and fraction_from(levels[i][0])
        )
        for i, best in enumerate(shapes)
    ]


def cost_in(section: Section | str, found: Patterns, d: int) -> PatternCost:
    name = label_in(section)
    if isinstance(section, str):
        return pattern_cost(name, section, found, d)
    if "formula" in section:
        return pattern_cost(name, from_postfix(name, section["formula"]), found, d)
    entries = {}
    for *pair, entry in section["pairs"]:
        guess, truth = np.array([list(map(int, labels)) for labels in pair])
        entries[found.pattern_of(guess, truth[None])[0]] = entry
    flat = from_listed(name, (entries[pattern] for pattern in range(len(entries))))
    return PatternCost(name, flat.lower, flat.upper, flat.denominator, patterns=found)


def problem_in(section: Section) -> ManyClusters:
    """The problem that a certificate is about."""
    N, d, K, listed = (section[key] for key in ("N", "d", "clusters", "cost"))
    cost = None if listed == "error" else cost_in(listed, patterns(N, K), d)
    candidate = PrettyGood() if "candidate" in section else None
    return ManyClusters(
        N, d, K, section["prior"], label_in(listed), cost, candidate, isinstance(listed, str)
    )
