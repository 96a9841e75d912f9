"""The proof for listed values only. Each has a sector proof of its own."""

from fractions import Fraction
from typing import Any

from ..reading import (
    Certificate,
    Mapper,
    digest_of,
    expect,
    fields,
    integer,
    items,
    number,
    require,
    require_same,
)
from ..two_clusters import certificate as two_clusters
from .account import check_pieces, pieces_in_words
from .affine import read_moving_formula, read_range
from .axis import Span

MAX_N = 48
MAX_POINTS = 2000
STATE = ("rule", "povm_optimal", "eigenspace")


def read_points(section: dict[str, Any], listed: Any) -> dict[Fraction, Certificate]:
    name, first, last = read_range(section)
    integer(section["N"], "problem.N", 2, MAX_N)
    points: dict[Fraction, Certificate] = {}
    for point in items(listed, "proof.points", 2, MAX_POINTS):
        at, problem, claim, proof = fields(point, "a point", "at", "problem", "claim", "proof")
        value = number(at, "a point's value")
        expect(len(at) <= 2000, "a point's value has too many digits")
        require(not points or value > next(reversed(points)), "the points are out of order")
        fields(problem, "a point's problem", "N", "d", "cost", "prior")
        method, *_ = fields(proof, "a point's proof", "method", "digits", "dual", "primal")
        expect(method == "sectors", "a point needs a sector proof")
        require_same(
            [problem["N"], problem["d"]], [section["N"], section["d"]], "a point's N and d"
        )
        for key in ("cost", "prior"):
            check_part(section[key], problem[key], key, name, value)
        points[value] = Certificate(2, problem, claim, proof)
    require([min(points), max(points)] == [first, last], "the points do not span the range")
    return points


def is_formula(part: Any) -> bool:
    return isinstance(part, dict) and "formula" in part


def check_part(common: Any, own: Any, key: str, name: str, value: Fraction) -> None:
    """A point's cost or prior is the sweep's, unless the sweep leaves it to the points."""
    if common is None:
        label = own.get("name") if isinstance(own, dict) else None
        labelled = isinstance(label, str) and label.endswith(f" at {name} = {value}")
        require(labelled, f"a point's {key} is not labelled with its value of {name}")
    elif key == "cost" and is_formula(common):
        steps = read_moving_formula(common, name).steps
        filled = [str(value) if step == name else step for step in steps]
        require(is_formula(own) and own["formula"] == filled, "a point has another formula")
    else:
        require(own == common, f"a point has another {key}")


def part_in_words(section: dict[str, Any], key: str, by_value: dict[Fraction, str]) -> list[str]:
    """The cost or the prior that was proved, from what each point's own check said of it."""
    name, first, last = section["parameter"], min(by_value), max(by_value)
    if key == "cost" and is_formula(section[key]):
        return [
            f"cost: {read_moving_formula(section[key], name).text} (computed from this formula)"
        ]
    if section[key] is not None:
        return [by_value[first]]
    digest = digest_of([[str(value), words] for value, words in by_value.items()])
    return [
        f"{key}: each point has its own, and how it depends on {name} is not checked "
        f"(SHA-256 of them all {digest})",
        *(f"  at {name} = {value}, {by_value[value]}" for value in (first, last)),
    ]


def check_points(
    section: dict[str, Any], claim: dict[str, Any], listed: Any, mapper: Mapper
) -> list[str]:
    points, name = read_points(section, listed), section["parameter"]
    require_same(claim["optimum"], None, "claim.optimum")
    runs: list[tuple[list[Fraction], dict[str, Any]]] = []
    words: dict[str, dict[Fraction, str]] = {"cost": {}, "prior": {}}
    for value, certificate in points.items():
        sizes, words["cost"][value], words["prior"][value], *_ = two_clusters.check(
            certificate, mapper
        )
        state = {key: certificate.claim[key] for key in STATE}
        if not runs or state != runs[-1][1]:
            runs.append(([], state))
        runs[-1][0].append(value)
    pieces = [Span(run[0], run[-1], True, True).as_claimed() | state for run, state in runs]
    check_pieces(claim["pieces"], pieces)

    return [
        f"{sizes}, {len(points)} listed values of {name}; NOTHING is claimed between them",
        *part_in_words(section, "cost", words["cost"]),
        *part_in_words(section, "prior", words["prior"]),
        *pieces_in_words(name, pieces, "the listed values in "),
    ]
