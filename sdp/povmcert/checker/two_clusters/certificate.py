"""The keys of a certificate about two clusters, and the checks that they call for."""

import json
from typing import Any

from ..reading import Certificate, Mapper, bounds_in_words, expect, fields, read_bounds
from .covariant import check_covariant
from .family import check_smallest
from .matrix_proof import check_matrices
from .problem import read_problem

CLAIM = ["optimum", "excess", "rule", "povm_optimal", "eigenspace", "witnesses"]
PROOF = ["method", "digits", "dual", "primal"]
VERDICTS = {True: "holds", False: "fails", None: "no verdict"}
MAX_FAMILY_N = 20


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    _, section, claim, proof = certificate
    smallest = isinstance(claim, dict) and "smallest" in claim
    fields(claim, "claim", *([*CLAIM, "smallest"] if smallest else CLAIM))
    method, digits, *_ = fields(proof, "proof", *([*PROOF, "smaller"] if smallest else PROOF))
    expect(method in ("sectors", "block", "dense"), "proof.method must be sectors, block or dense")
    # One item an irrep, or one in all. Tested first, so that a wrong N costs no time.
    if method != "dense" and isinstance(section, dict) and type(section.get("N")) is int:
        expect(
            isinstance(proof["dual"], list) and len(proof["dual"]) == section["N"] // 2 + 1,
            "problem.N does not fit the length of proof.dual",
        )
    problem = read_problem(section, digits, mapper)
    read_bounds(claim["optimum"], "claim.optimum")
    if problem.covariant:
        read_bounds(claim["excess"], "claim.excess")
    expect(not smallest or problem.N <= MAX_FAMILY_N, f"a family needs N <= {MAX_FAMILY_N}")
    if method != "sectors":
        check_matrices(problem, certificate, mapper)
    if method == "sectors" or problem.covariant:
        check_covariant(problem, claim, proof, mapper)
    lines = problem.words + describe(claim)
    if smallest:
        lines.append(check_smallest(problem, claim, proof["smaller"]))
    return lines


def describe(claim: dict[str, Any]) -> list[str]:
    lines = [bounds_in_words(claim[key], key) for key in ("optimum", "excess")]
    if claim["rule"] is not None:
        lines.append(f"rule: {json.dumps(claim['rule'])}")
    lines.append(f"povm statement: {VERDICTS[claim['povm_optimal']]}")
    lines.append(f"eigenspace statement: {VERDICTS[claim['eigenspace']]}")
    return lines
