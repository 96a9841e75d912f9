"""Candidates that mix the orbits of sectors: a rule, and the pretty-good measurement.

The equation numbers are those of docs/proofs/candidates.md.
"""

import re
from fractions import Fraction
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
)
from .costs import rank
from .covariant import Irrep
from .problem import Problem, clusterings_of_size
from .sectors import Sector

# An exact cost may have more digits than Python reads in one piece.
LONG_NUMBER = re.compile(r"(-?)([0-9]{1,100000})(?:/([1-9][0-9]{0,99999}))?")
PIECE = 1000

Mixture = dict[Sector, Fraction]  # shares that sum to 1, in one irrep


def read_mixtures(problem: Problem, section: Any) -> tuple[list[Mixture], str, str]:
    """The candidate in each irrep, its name, and words for it."""
    N = problem.N
    if section == PRETTY_GOOD:
        return [pretty_good_mixture(problem, k) for k in range(N // 2 + 1)], PRETTY_GOOD, WORDS
    data, source = read_labelled(section, "problem.candidate", "rule")
    listed = items(data, "the candidate's rule", N // 2 + 1)
    sizes = [integer(n, "a size of the candidate's rule", 0, N // 2) for n in listed]
    mixtures = [{(k, n, 0, max(0, k - n)): Fraction(1)} for k, n in enumerate(sizes)]
    words = f"for k = 0, 1, ..., guess a smaller cluster of {sizes} systems: the rule {source}"
    return mixtures, section["name"], words


def pretty_good_mixture(problem: Problem, k: int) -> Mixture:
    """Equation (1). Where no state reaches the irrep, any guess will do."""
    N = problem.N
    weights = {
        n: clusterings_of_size(N, n) * problem.prior[n] / rank(N, problem.d, n)
        for n in range(k, N // 2 + 1)
    }
    total = sum(weights.values())
    if total == 0:
        return {(k, k, 0, 0): Fraction(1)}
    return {(k, n, 0, 0): weight / total for n, weight in weights.items()}


def cost_and_loss(irrep: Irrep, mixture: Mixture) -> tuple[Interval, Interval]:
    """Equation (2). A sector that `irrep.theta` leaves out is no lower than one that it holds."""
    mean = sum((share * irrep.theta[sector] for sector, share in mixture.items()), Fraction(0))
    least = most = Fraction(0)
    for sector, theta in irrep.theta.items():
        doubt = (1 - mixture.get(sector, 0)) * irrep.slack
        least, most = max(least, mean - theta - doubt), max(most, mean - theta + doubt)
    size = irrep.dimension
    return (size * mean, size * (mean + irrep.slack)), (size * least, size * most)


def long_integer(digits: str) -> int:
    value = 0
    for start in range(0, len(digits), PIECE):
        piece = digits[start : start + PIECE]
        value = value * 10 ** len(piece) + int(piece)
    return value


def check_value(claimed: Any, proved: Interval, width: Fraction, where: str) -> Interval:
    """Exact where the proof is, and else rounded outwards by at most 8 widths."""
    if proved[0] < proved[1]:
        return require_bounds(claimed, proved, 8 * width, where)
    exact, lower, upper = fields(claimed, where, "exact", "lower", "upper")
    parts = LONG_NUMBER.fullmatch(lower) if isinstance(lower, str) else None
    expect(parts, f"{where}.lower must be an integer or a fraction, in quotes")
    assert parts
    value = Fraction(long_integer(parts[2]), long_integer(parts[3] or "1"))
    require(
        exact == lower == upper and proved[0] == (-value if parts[1] else value),
        f"{where} is not the exact value that the proof gives",
    )
    return proved


def total(intervals: list[Interval]) -> Interval:
    lower = sum((low for low, _ in intervals), Fraction(0))
    return lower, sum((high for _, high in intervals), Fraction(0))


def check_mixtures(
    problem: Problem, section: Any, claim: dict[str, Any], shares: list[Any], irreps: list[Irrep]
) -> list[str]:
    mixtures, name, words = read_mixtures(problem, section)
    found, width = list(map(cost_and_loss, irreps, mixtures)), problem.cost.width
    for k, (share, (_, loss)) in enumerate(zip(shares, found, strict=True)):
        check_value(share, loss, width, f"claim.loss_by_irrep[{k}]")
    check_value(claim["cost"], total([cost for cost, _ in found]), width, "claim.candidate.cost")
    lost = total([loss for _, loss in found])
    lost = check_value(claim["loss"], lost, width, "claim.candidate.loss")
    return check_verdict(claim, name, words, lost)
