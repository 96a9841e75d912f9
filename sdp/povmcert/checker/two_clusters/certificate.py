"""The keys of a certificate about two clusters, and the checks that they call for."""

import json
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from ..reading import Certificate, Detail, Mapper, bounds_in_words, expect, fields, read_bounds
from .candidate import check_candidate, sectors_needed, split_off_candidate
from .covariant import check_covariant
from .family import check_smallest
from .matrix_proof import check_matrices
from .problem import read_problem

CLAIM = ["optimum", "excess", "rule", "povm_optimal", "eigenspace", "witnesses"]
PROOF = ["method", "digits", "dual", "primal"]
PAPER = "Sentis et al. (Phys. Rev. X 9, 041029)"
MEANINGS = [
    "the optimum is the least average cost of any measurement that guesses the two clusters",
    f"the excess is how much more the best measurement of the form of {PAPER} costs",
]
POVM = {
    True: "a measurement of the form of Sentis et al. is optimal",
    False: "no measurement of the form of Sentis et al. is optimal",
    None: "it is not proved whether a measurement of the form of Sentis et al. is optimal",
}
EIGENSPACE = {
    True: "each projector of Sentis et al. lies in the lowest eigenspace of its guess",
    False: "a projector of Sentis et al. lies above the lowest eigenspace of its guess",
    None: "it is not proved whether each of their projectors lies in the lowest eigenspace",
}
VERDICTS = {True: "holds", False: "fails", None: "no verdict"}
MAX_FAMILY_N = 20


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    candidate = None
    if isinstance(certificate.claim, dict) and "candidate" in certificate.claim:
        certificate, candidate = split_off_candidate(certificate)
    version, section, claim, proof = certificate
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
    problem = read_problem(section, digits, mapper, version)
    is_formula = isinstance(section["cost"], dict) and "formula" in section["cost"]
    expect(version >= 2 or not is_formula, "a formula needs version 2 of the format")
    optimum = read_bounds(claim["optimum"], "claim.optimum")
    if problem.covariant:
        read_bounds(claim["excess"], "claim.excess")
    expect(not smallest or problem.N <= MAX_FAMILY_N, f"a family needs N <= {MAX_FAMILY_N}")
    wanted = set() if candidate is None else sectors_needed(problem, candidate)
    irreps = []
    if method != "sectors":
        check_matrices(problem, certificate, mapper)
    if method == "sectors" or problem.covariant:
        irreps = check_covariant(problem, claim, proof, mapper, wanted)
    lines = problem.words + describe(problem.N, claim)
    if smallest:
        lines.append(check_smallest(problem, claim, proof["smaller"]))
    if candidate is not None:
        lines += check_candidate(problem, candidate, irreps, optimum, mapper)
    words = explain(problem.N, claim)
    if method == "sectors":
        words += explain_elements(problem.N, proof["primal"])
    return [*lines, *map(Detail, words)]


def describe(N: int, claim: dict[str, Any]) -> list[str]:
    lines = [bounds_in_words(claim["optimum"], "optimum")]
    lines.append(Detail(bounds_in_words(claim["excess"], "excess")))
    if claim["rule"] is not None:
        lines.append(Detail(f"rule: {json.dumps(claim['rule'])}"))
    statements = (
        ("povm", claim["povm_optimal"], POVM, "each of their projectors"),
        ("eigenspace", claim["eigenspace"], EIGENSPACE, "their projector for that guess"),
    )
    for name, verdict, meanings, beaten in statements:
        lines += [Detail(f"{name} statement: {VERDICTS[verdict]}"), f"  {meanings[verdict]}"]
        if witness := claim["witnesses"][name]:
            k, n, a, b = (witness[key] for key in "knab")
            where = f"at the Young diagram ({N - k},{k}), the sector (a,b) = ({a},{b})"
            lines.append(Detail(f"  {where} of the guess n = {n} costs less than {beaten}"))
    return lines


def explain(N: int, claim: dict[str, Any]) -> list[str]:
    lines = ["In words:", *(f"  {meaning}" for meaning in MEANINGS)]
    if claim["rule"] is not None:
        lines.append("  rule: an optimal measurement finds the Young diagram, and then guesses")
        for sizes, run in groupby(range(N // 2 + 1), claim["rule"].__getitem__):
            lines.append(f"    at {diagrams(N, run)}: {guess(N, sizes)}")
    return lines


def explain_elements(N: int, primal: list[dict[str, Any]]) -> list[str]:
    """The measurement that the proof shows to attain the upper bound."""
    lines = ["  the proof's measurement projects the two guessed clusters on these Young diagrams"]
    sectors = [(item["n"], item["a"], item["b"]) for item in primal]
    for (n, a, b), run in groupby(range(N // 2 + 1), sectors.__getitem__):
        lines.append(f"    at {diagrams(N, run)}: ({n - a},{a}) and ({N - n - b},{b})")
    return lines


def diagrams(N: int, irreps: Iterable[int]) -> str:
    first, *others = (f"({N - k},{k})" for k in irreps)
    return " to ".join([first, *others[-1:]])


def guess(N: int, sizes: list[int] | None) -> str:
    if sizes is None:
        return "which sizes are best is not proved"
    return ", or ".join(f"clusters of {n} and {N - n}" if n else "one cluster" for n in sizes)
