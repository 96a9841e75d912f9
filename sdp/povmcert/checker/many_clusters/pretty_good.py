"""The pretty-good measurement, which mixes those of the paper's form: section 9."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any

from ..measurements import check_verdict
from ..pretty_good import PRETTY_GOOD, WORDS
from ..reading import Interval, fields, read_bounds, require_bounds
from .problem import Finding, Problem, total
from .shapes import Shape, clusterings_of_shape

MAX_SHAPES = 400
ROUNDING = Fraction(1, 10**30)  # of its size: an exact value may have too many digits to write


def with_strip(irrep: Shape, boxes: int, room: int) -> Iterator[Shape]:
    """The ways to add so many boxes, no two in a column, and at most `room` to the first row."""
    if not irrep:
        if boxes <= room:
            yield (boxes,) if boxes else ()
        return
    first, *rest = irrep
    for added in range(max(0, boxes - first), min(boxes, room) + 1):
        for lower in with_strip(tuple(rest), boxes - added, first - max(rest, default=0)):
            yield first + added, *lower


@cache
def kostka_numbers(shape: Shape) -> Counter[Shape]:
    """The rank of Omega in each irrep, by Pieri's rule."""
    if not shape:
        return Counter({(): 1})
    found = Counter[Shape]()
    for irrep, count in kostka_numbers(shape[:-1]).items():
        for larger in with_strip(irrep, shape[-1], shape[-1]):
            found[larger] += count
    return found


def check_pretty_good(
    problem: Problem, findings: list[Finding], offset: int, claim: Any
) -> list[str]:
    _, cost, loss, _ = fields(claim, "claim.candidate", "name", "cost", "loss", "optimal")
    masses = {shape: clusterings_of_shape(shape) * problem.weight(shape) for shape in problem.prior}
    costs, losses = [], []
    for irrep, finding in zip(problem.irreps, findings, strict=True):
        shares = {shape: mass * kostka_numbers(shape)[irrep] for shape, mass in masses.items()}
        spent = sum(share * finding.paper[shape] for shape, share in shares.items() if share)
        mean = spent / sum(shares.values(), Fraction(0))
        costs.append((mean, mean + finding.slack))
        lost = mean - finding.level[1], mean + finding.slack - finding.level[0]
        losses.append((max(lost[0], Fraction(0)), lost[1]))
    check_rounded(cost, total(problem, costs, offset), "claim.candidate.cost")
    check_rounded(loss, total(problem, losses), "claim.candidate.loss")
    return check_verdict(claim, PRETTY_GOOD, WORDS, read_bounds(loss, "claim.candidate.loss"))


def check_rounded(claimed: Any, proved: Interval, where: str) -> None:
    lower, upper = proved
    require_bounds(claimed, proved, upper - lower + ROUNDING * abs(upper), where)
