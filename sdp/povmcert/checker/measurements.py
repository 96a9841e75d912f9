"""A researcher's own measurement: that it is one, what it costs, and what it loses.

This is for any kind of problem. The specification is docs/proofs/candidates.md.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from .listed import dot
from .matrices import gram, is_positive, triangle
from .reading import (
    Detail,
    Interval,
    Mapper,
    expect,
    fields,
    items,
    number,
    read_labelled,
    require,
    require_bounds,
    require_same,
    vector,
)

UNIT = 10**18  # the entries of a vector are integers over this
MAX_SIDE = 1024
MAX_ENTRIES = 2**21

Vectors = list[list[int]]
# From some vectors m, tr(rho_y sum of m m^T) for every state y.
Chances = Callable[[Vectors], list[Fraction]]


@dataclass(frozen=True)
class Scoring:
    """Each cost lies between cost[guess][truth] / denominator and that plus the width."""

    cost: list[list[int]]
    denominator: int
    width: Fraction
    prior: list[Fraction]

    @cached_property
    def ends(self) -> Interval:
        least, most = min(map(min, self.cost)), max(map(max, self.cost))
        return Fraction(least, self.denominator), Fraction(most, self.denominator)

    @property
    def largest(self) -> Fraction:
        return max(map(abs, self.ends))


@dataclass(frozen=True)
class CostedMeasurement:
    """A measurement, with bounds on its cost at the lower ends of the costs."""

    name: str
    cost: Interval
    words: str


def times_i(entries: list[int]) -> list[int]:
    """A complex vector lists its real parts, then its imaginary parts."""
    half = len(entries) // 2
    return [-entry for entry in entries[half:]] + entries[:half]


def factored_chances(states: list[Vectors], element: Vectors) -> list[Fraction]:
    """For states that are each the sum of v v^T over some vectors, divided by its trace."""
    return [
        Fraction(sum(dot(m, v) ** 2 for m in element for v in state), sum(dot(v, v) for v in state))
        for state in states
    ]


def read_elements(data: Any, guesses: int, side: int) -> list[Vectors]:
    expect(side <= MAX_SIDE, f"a listed measurement needs vectors of at most {MAX_SIDE} entries")
    listed = [
        items(element, "an element of problem.candidate", 0, MAX_ENTRIES)
        for element in items(data, "problem.candidate", guesses)
    ]
    entries = side * sum(map(len, listed))
    expect(0 < entries <= MAX_ENTRIES, f"problem.candidate needs 1 to {MAX_ENTRIES} entries")
    return [
        [vector(m, "a vector of problem.candidate", side) for m in element] for element in listed
    ]


def check_sum(vectors: Vectors) -> None:
    """The elements are positive by construction, and so is what they leave of 1."""
    side = len(vectors[0])
    rest = [
        (UNIT**2 if i == j else 0) - entry
        for (i, j), entry in zip(triangle(side), gram(vectors), strict=True)
    ]
    require(is_positive(rest, side), "the candidate's elements are not shown to sum to at most 1")


def check_listed(
    section: Any,
    witness: Any,
    scoring: Scoring,
    dimension: int,
    complex_states: bool,
    chances: Chances,
    mapper: Mapper,
) -> CostedMeasurement:
    """E_x is the sum of |m><m| over the vectors of the guess x. The first also takes the rest."""
    is_complex = complex_states or (isinstance(section, dict) and "complex" in section)
    data, source = read_labelled(section, "problem.candidate", "complex" if is_complex else "real")
    elements = read_elements(data, len(scoring.cost), 2 * dimension if is_complex else dimension)
    (stated,) = fields(witness, "proof.candidate", "tolerance")
    tolerance = number(stated, "the candidate's tolerance")

    real_forms = elements
    if is_complex:
        real_forms = [element + [times_i(m) for m in element] for element in elements]
    check_sum([m for element in real_forms for m in element])
    seen = real_forms
    if is_complex and not complex_states:  # Real states see the real part of each element.
        seen = [[m[:dimension] for m in element] for element in real_forms]
    table = [[chance / UNIT**2 for chance in row] for row in mapper(chances, seen)]

    total = Fraction(0)
    for y, prior in enumerate(scoring.prior):
        rest = 1 - sum(row[y] for row in table)
        require(rest <= tolerance, f"the candidate's elements do not sum to 1 on the state {y}")
        spent = sum(costs[y] * row[y] for costs, row in zip(scoring.cost, table, strict=True))
        total += prior * (spent + scoring.cost[0][y] * rest) / scoring.denominator
    error = tolerance * scoring.largest
    words = (
        f"the measurement listed {source}, in which the first guess also takes what the listed "
        f"elements leave of 1: a probability of at most {stated} on each state. Its bounds are "
        "widened by that times the largest absolute value of a cost. So they also hold for every "
        "measurement whose probabilities differ from this completed one's by no more, in all, on "
        "each state"
    )
    return CostedMeasurement(section["name"], (total - error, total + error), words)


def check_loss(
    claim: Any, trial: CostedMeasurement, scoring: Scoring, optimum: Interval
) -> list[str]:
    """`claim.candidate`, for a measurement whose cost is known within an interval."""
    _, cost, loss, _ = fields(claim, "claim.candidate", "name", "cost", "loss", "optimal")
    least, most = scoring.ends
    proved = max(trial.cost[0], least), min(trial.cost[1], most) + scoring.width
    tolerance = scoring.largest / 10**10 + 4 * scoring.width
    lower, upper = require_bounds(cost, proved, tolerance, "claim.candidate.cost")
    lost = max(Fraction(0), lower - optimum[1]), upper - optimum[0]
    lost = require_bounds(loss, lost, upper - lower, "claim.candidate.loss")
    return check_verdict(claim, trial.name, trial.words, lost)


def check_verdict(claim: dict[str, Any], name: str, words: str, loss: Interval) -> list[str]:
    """The name and the verdict follow from what is already proved. Returns the account."""
    if loss[1] == 0:
        optimal, verdict = True, "it is optimal"
    elif loss[0] > 0:
        optimal, verdict = False, "it is not optimal"
    else:
        optimal, verdict = None, "it is within that of optimal; no more is proved"
    require_same(
        [claim["name"], claim["optimal"]], [name, optimal], "the candidate's name and verdict"
    )
    return [
        f"candidate: {words}",
        Detail("  it is a measurement"),
        f"  its average cost is {in_words(claim['cost'])}",
        f"  its loss, the cost less the optimum, is {in_words(claim['loss'])}",
        f"  {verdict}",
    ]


def in_words(claimed: dict[str, Any]) -> str:
    return str(claimed["exact"] or f"between {claimed['lower']} and {claimed['upper']}")
