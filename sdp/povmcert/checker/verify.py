"""A whole certificate: either every field of its claim is proved, or an exception says why not."""

import json
from typing import Any

from .covariant import check_covariant
from .family import MAX_FAMILY_N, check_smallest
from .matrices import check_matrices
from .problem import Mapper, read_problem
from .reading import Malformed, expect, fields, parse, read_bounds

FORMAT = "povmcert-certificate"
VERSION = 1
CLAIM = ["optimum", "excess", "rule", "povm_optimal", "eigenspace", "witnesses"]
PROOF = ["method", "digits", "dual", "primal"]
VERDICTS = {True: "holds", False: "fails", None: "no verdict"}


def verify(data: bytes, mapper: Mapper = map) -> list[str]:
    """What the certificate proves, in lines of text. Raises Malformed or Rejected otherwise."""
    try:
        return verify_document(parse(data), mapper)
    except RecursionError:
        raise Malformed("the JSON is nested too deeply") from None


def verify_document(document: Any, mapper: Mapper) -> list[str]:
    expect(isinstance(document, dict) and "format" in document, "not a certificate: no `format`")
    name, version = fields(document["format"], "format", "name", "version")
    expect(name == FORMAT, f"not a certificate: format.name is not {FORMAT}")
    expect(
        type(version) is int and version == VERSION,
        f"unknown format version: this checker reads version {VERSION}; use a newer checker",
    )
    _, section, claim, proof = fields(document, "the file", "format", "problem", "claim", "proof")
    smallest = isinstance(claim, dict) and "smallest" in claim
    fields(claim, "claim", *CLAIM, *["smallest"] * smallest)
    method, digits, *_ = fields(proof, "proof", *PROOF, *["smaller"] * smallest)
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
        check_matrices(problem, claim, proof, mapper)
    if method == "sectors" or problem.covariant:
        check_covariant(problem, claim, proof, mapper)
    lines = problem.words + describe(claim)
    if smallest:
        lines.append(check_smallest(problem, claim, proof["smaller"]))
    return lines


def describe(claim: dict[str, Any]) -> list[str]:
    lines = [
        f"{key} = {it['exact']}" if it["exact"] else f"{it['lower']} <= {key} <= {it['upper']}"
        for key, it in (("optimum", claim["optimum"]), ("excess", claim["excess"]))
        if it is not None
    ]
    if claim["rule"] is not None:
        lines.append(f"rule: {json.dumps(claim['rule'])}")
    if claim["excess"] is not None:
        lines.append(f"povm statement: {VERDICTS[claim['povm_optimal']]}")
        lines.append(f"eigenspace statement: {VERDICTS[claim['eigenspace']]}")
    return lines
