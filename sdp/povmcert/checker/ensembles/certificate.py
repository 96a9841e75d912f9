"""The keys of a certificate about listed states, and its check."""

from ..matrices import check_optimum
from ..reading import Certificate, Mapper, bounds_in_words, expect, fields, read_bounds, same
from .problem import listed_space, read_ensemble

UNUSED = ["excess", "rule", "povm_optimal", "eigenspace"]


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    _, section, claim, proof = certificate
    optimum, witnesses, *unused = fields(claim, "claim", "optimum", "witnesses", *UNUSED)
    method, digits, _, _ = fields(proof, "proof", "method", "digits", "dual", "primal")
    expect(method == "dense", "listed states need a dense proof")
    expect(digits is None, "proof.digits must be null for this cost")
    ensemble = read_ensemble(section)
    read_bounds(optimum, "claim.optimum")
    cost, spaces = ensemble.cost, [listed_space(ensemble.states)]
    check_optimum(spaces, cost, cost.grids[0], ensemble.prior, certificate, mapper)
    unused += fields(witnesses, "claim.witnesses", "povm", "eigenspace")
    same(unused, [None] * 6, "excess, rule, verdicts and witnesses")
    return [*ensemble.words, bounds_in_words(optimum, "optimum")]
