"""Candidates that mix the orbits of sectors: a rule, and the pretty-good measurement.

The equation numbers are those of docs/proofs/candidates.md.
"""

import re
from fractions import Fraction
from math import lcm
from typing import Any

from ..measurements import check_verdict
from ..pretty_good import PRETTY_GOOD, WORDS
from ..reading import (
    Interval,
    expect,
    fields,
    integer,
    items,
    read_labelled,
    require,
    require_bounds,
    total,
)
from .costs import rank
from .covariant import Irrep
from .problem import Problem, clusterings_of_size
from .sectors import Sector

# An exact cost may have more digits than Python reads in one piece.
LONG_NUMBER = re.compile(r"(-?)([0-9]{1,100000})(?:/([1-9][0-9]{0,99999}))?")
PIECE = 1000

ROUNDING = Fraction(1, 10**30)  # of its size; from version 3, for a value that is longer still

Mixture = dict[Sector, int]  # in one irrep, weights to which the shares are proportional


def read_mixtures(problem: Problem, section: Any) -> tuple[list[Mixture], str, str]:
    """The candidate in each irrep, its name, and words for it."""
    N = problem.N
    if section == PRETTY_GOOD:
        return pretty_good_mixtures(problem), PRETTY_GOOD, WORDS
    data, source = read_labelled(section, "problem.candidate", "rule")
    listed = items(data, "the candidate's rule", N // 2 + 1)
    sizes = [integer(n, "a size of the candidate's rule", 0, N // 2) for n in listed]
    mixtures = [{(k, n, 0, max(0, k - n)): 1} for k, n in enumerate(sizes)]
    words = f"for k = 0, 1, ..., guess a smaller cluster of {sizes} systems: the rule {source}"
    return mixtures, section["name"], words


def pretty_good_mixtures(problem: Problem) -> list[Mixture]:
    """Equation (1). Where no state reaches the irrep, any guess will do."""
    N, sizes = problem.N, range(problem.N // 2 + 1)
    exact = [clusterings_of_size(N, n) * problem.prior[n] / rank(N, problem.d, n) for n in sizes]
    scale = lcm(*(weight.denominator for weight in exact))
    weights = [int(weight * scale) for weight in exact]
    return [
        {(k, n, 0, 0): weights[n] for n in sizes[k:]} if any(weights[k:]) else {(k, k, 0, 0): 1}
        for k in sizes
    ]


def cost_and_loss(irrep: Irrep, mixture: Mixture) -> tuple[Interval, Interval]:
    """Equation (2), times the total weight. A sector that is left out is no lower than the rest."""
    whole = sum(mixture.values())
    spent = sum(weight * irrep.known[sector] for sector, weight in mixture.items())
    sectors = [(theta, mixture.get(sector, 0)) for sector, theta in irrep.known.items()]
    least = most = 0
    for theta, weight in sectors + [(theta, 0) for theta in irrep.rest.values()]:
        gap, doubt = spent - whole * theta, (whole - weight) * irrep.slack
        least, most = max(least, gap - doubt), max(most, gap + doubt)
    unit = irrep.dimension * irrep.unit / whole
    return (unit * spent, unit * (spent + whole * irrep.slack)), (unit * least, unit * most)


def long_integer(digits: str) -> int:
    value = 0
    for start in range(0, len(digits), PIECE):
        piece = digits[start : start + PIECE]
        value = value * 10 ** len(piece) + int(piece)
    return value


def check_value(claimed: Any, proved: Interval, problem: Problem, where: str) -> Interval:
    """Exact where the proof is, and else rounded outwards by at most 8 widths."""
    if proved[0] < proved[1]:
        return require_bounds(claimed, proved, 8 * problem.cost.width, where)
    exact, lower, upper = fields(claimed, where, "exact", "lower", "upper")
    if exact is None and problem.version >= 3:
        return require_bounds(claimed, proved, ROUNDING * abs(proved[0]), where)
    parts = LONG_NUMBER.fullmatch(lower) if isinstance(lower, str) else None
    expect(parts, f"{where}.lower must be an integer or a fraction, in quotes")
    assert parts
    value = Fraction(long_integer(parts[2]), long_integer(parts[3] or "1"))
    require(
        exact == lower == upper and proved[0] == (-value if parts[1] else value),
        f"{where} is not the exact value that the proof gives",
    )
    return proved


def check_mixtures(
    problem: Problem, section: Any, claim: dict[str, Any], shares: list[Any], irreps: list[Irrep]
) -> list[str]:
    mixtures, name, words = read_mixtures(problem, section)
    found = list(map(cost_and_loss, irreps, mixtures))
    for k, (share, (_, loss)) in enumerate(zip(shares, found, strict=True)):
        check_value(share, loss, problem, f"claim.loss_by_irrep[{k}]")
    check_value(claim["cost"], total([cost for cost, _ in found]), problem, "claim.candidate.cost")
    lost = total([loss for _, loss in found])
    lost = check_value(claim["loss"], lost, problem, "claim.candidate.loss")
    return check_verdict(claim, name, words, lost)
