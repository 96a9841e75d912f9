"""Where no proof covers a range: a grid of proved points, with each change narrowed down."""

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any

from ...certificates.sections import sealed
from ...support.bounds import Bounds
from ...support.errors import InputError
from ...support.numbers import decimal_step, fraction_text
from ...support.progress import announce
from ...support.workers import Workers
from ..settings import Settings
from ..two_clusters.proving import exact_work, prove
from .pieces import Findings, Span, State, SweptPiece, equal_runs
from .problem import Family

MAX_N_BY_POINTS = 48
INTERVALS = 40
TOLERANCE = Fraction(1, 10**6)
MAX_POINTS = 2000
MAX_ENTRIES = 1_300_000  # of all the points' cost tables, which one certificate must hold
BISECTIONS = 16


@dataclass(frozen=True)
class Point:
    value: Fraction
    state: State
    optimum: Bounds
    certificate: str
    lists_cost: bool


def solve_point(family: Family, value: Fraction) -> Point:
    proof = prove(family.at(value), Settings("exact", check=False))
    claim = proof.claim
    rule = tuple(None if sizes is None else tuple(sizes) for sizes in claim.rule or ())
    state = State(rule, claim.povm_optimal, claim.eigenspace)
    return Point(value, state, claim.optimum, proof.certificate, proof.problem.cost_is_listed)


def tolerance_for(width: Fraction) -> Fraction:
    return min(TOLERANCE, decimal_step(width / 1000))


def most_points(family: Family, grid: list[Point]) -> int:
    if not any(point.lists_cost for point in grid):
        return MAX_POINTS
    N = family.start.N
    return min(MAX_POINTS, MAX_ENTRIES // sum((n + 1) * (N - n + 2) for n in range(N // 2 + 1)))


def require_room(points: int, most: int) -> None:
    if points > most:
        raise InputError(
            f"the rule changes too often for one certificate, which holds {most} points at this N; "
            "sweep a shorter range, or take a smaller N"
        )


def narrow_changes(
    family: Family, tolerance: Fraction, most: int, ends: tuple[Point, Point]
) -> list[Point]:
    """The two points about each change that bisection meets, less than the tolerance apart."""
    found, waiting, step = [], [ends], tolerance / 10
    while waiting:
        left, right = waiting.pop()
        if left.state == right.state:
            continue
        if right.value - left.value < tolerance:
            found += [left, right]
            require_room(len(found), most)
            continue
        # The nearest short decimal, which lies strictly between the two.
        middle = solve_point(family, round((left.value + right.value) / 2 / step) * step)
        waiting += [(left, middle), (middle, right)]
    return found


def common_part(family: Family, key: str, documents: dict[Fraction, Any]) -> object:
    """The cost or the prior of all the points; or None, and then each is labelled by its value."""
    parts = [document["problem"][key] for document in documents.values()]
    moves = family.cost_moves if key == "cost" else family.prior_at is not None
    if not moves and all(part == parts[0] for part in parts):
        return parts[0]
    if key == "cost" and family.formula and all("formula" in part for part in parts):
        return sealed(family.cost_name, "formula", family.formula.postfix())
    name = family.cost_name if key == "cost" else family.prior_name
    for (value, document), part in zip(documents.items(), parts, strict=True):
        (form,) = part.keys() - {"name", "sha256"}
        label = f"{name} at {family.over.name} = {fraction_text(value)}"
        document["problem"][key] = sealed(label, form, part[form])
    return None


def sweep_points(family: Family, workers: Workers) -> tuple[Findings, object, object]:
    """Also the cost and the prior, as the certificate's problem has them."""
    _, first, last = family.over
    assert last is not None
    solve = partial(solve_point, family)
    seconds = exact_work(family.start, False).seconds / workers.jobs
    values = [first + (last - first) * i / INTERVALS for i in range(INTERVALS + 1)]
    grid = list(workers.map(solve, values, "points"))
    changing = [pair for pair in pairwise(grid) if pair[0].state != pair[1].state]
    changes = sum(
        max(1, sum(a != b for a, b in zip(left.state.rule, right.state.rule, strict=True)))
        for left, right in changing
    )
    most = most_points(family, grid)
    announce("Narrowing the changes", changes * BISECTIONS * seconds)
    points = {point.value: point for point in grid}
    narrow = partial(narrow_changes, family, tolerance_for(last - first), most)
    for found in workers.map(narrow, changing, "changes"):
        points |= {point.value: point for point in found}
        require_room(len(points), most)
    ordered = [points[value] for value in sorted(points)]

    spans = [Span(point.value, point.value) for point in ordered]
    documents = {point.value: json.loads(point.certificate) for point in ordered}
    cost, prior = (common_part(family, key, documents) for key in ("cost", "prior"))
    listed = [
        {"at": fraction_text(value)} | {key: document[key] for key in ("problem", "claim", "proof")}
        for value, document in documents.items()
    ]
    findings = Findings(
        [
            SweptPiece(span, state)
            for span, state, _ in equal_runs(spans, (point.state for point in ordered))
        ],
        {point.value: point.optimum for point in ordered},
        {"method": "points", "points": listed},
    )
    return findings, cost, prior
