"""The keys of a certificate about users' own states, and its check."""

from fractions import Fraction
from typing import Any

from ..listed import common_denominator, dot
from ..matrices import check_optimum
from ..reading import (
    Certificate,
    Interval,
    Mapper,
    bounds_in_words,
    expect,
    fields,
    read_bounds,
    require_bounds,
    require_same,
)
from .candidate import check_candidate
from .errorless import check_certain, check_unambiguous, check_unidentifiable
from .general import check_dense, check_helstrom
from .problem import Ensemble, Listed, read_ensemble
from .roots import check_square_root

UNUSED = ["excess", "rule", "povm_optimal", "eigenspace"]
# For each strategy, its methods. Each gives bounds on the optimum at the lower ends of the costs.
METHODS = {
    "min-error": {
        "dense": check_dense,
        "helstrom": check_helstrom,
        "square-root": check_square_root,
    },
    "exclusion": {"dense": check_dense, "helstrom": check_helstrom, "certain": check_certain},
    "unambiguous": {"unambiguous": check_unambiguous, "unidentifiable": check_unidentifiable},
}


def check(certificate: Certificate, mapper: Mapper) -> list[str]:
    if certificate.version == 1:
        return check_version_1(certificate, mapper)
    _, section, claim, proof = certificate
    extra = ["candidate"] if isinstance(section, dict) and "candidate" in section else []
    posed = fields(section, "problem", "states", "strategy", "cost", "prior", *extra)
    optimum, success, *_ = fields(claim, "claim", "optimum", "success", *extra)
    method, witness, *_ = fields(proof, "proof", "method", "witness", *extra)
    read_bounds(optimum, "claim.optimum")
    ensemble = read_ensemble(2, *posed[:4])
    methods = METHODS[ensemble.strategy]
    expect(method in list(methods), f"proof.method must be one of {', '.join(methods)}")

    lower, upper = methods[method](witness, ensemble)
    least, most = plain_bounds(ensemble)
    width = ensemble.cost.width
    proved = max(lower, least), min(upper, most) + width
    claimed = require_bounds(
        optimum, proved, ensemble.largest / 10**10 + 4 * width, "claim.optimum"
    )
    lines = [*ensemble.words, bounds_in_words(optimum, "optimum")]
    lines += check_success(success, ensemble.strategy != "min-error" or ensemble.is_error, claimed)
    if extra:
        lines += check_candidate(certificate, ensemble, claimed, mapper)
    return lines


def plain_bounds(ensemble: Ensemble) -> Interval:
    """No measurement does better than knowing the state, and the best is no worse than none."""
    if ensemble.strategy == "unambiguous":
        return Fraction(0), Fraction(1)
    unit = common_denominator(ensemble.prior, "the prior")
    prior = [int(weight * unit) for weight in ensemble.prior]
    knowing = dot([min(column) for column in zip(*ensemble.costs, strict=True)], prior)
    blind = min(dot(row, prior) for row in ensemble.costs)
    unit *= ensemble.cost.denominator
    return Fraction(knowing, unit), Fraction(blind, unit)


def check_success(success: Any, is_probability: bool, optimum: Interval) -> list[str]:
    if not is_probability:
        require_same(success, None, "claim.success")
        return []
    require_bounds(success, (1 - optimum[1], 1 - optimum[0]), Fraction(0), "claim.success")
    return [bounds_in_words(success, "probability of success")]


def check_version_1(certificate: Certificate, mapper: Mapper) -> list[str]:
    _, section, claim, proof = certificate
    optimum, witnesses, *unused = fields(claim, "claim", "optimum", "witnesses", *UNUSED)
    method, digits, _, _ = fields(proof, "proof", "method", "digits", "dual", "primal")
    expect(method == "dense", "listed states need a dense proof")
    expect(digits is None, "proof.digits must be null for this cost")
    states, cost, prior = fields(section, "problem", "states", "cost", "prior")
    ensemble = read_ensemble(1, states, "min-error", cost, prior)
    read_bounds(optimum, "claim.optimum")
    assert isinstance(ensemble.states, Listed)
    spaces = [ensemble.states.space()]
    check_optimum(spaces, ensemble.cost, ensemble.costs, ensemble.prior, certificate, mapper)
    unused += fields(witnesses, "claim.witnesses", "povm", "eigenspace")
    require_same(unused, [None] * 6, "excess, rule, verdicts and witnesses")
    return [*ensemble.words, bounds_in_words(optimum, "optimum")]
