"""The proof for every value of the parameter."""

from bisect import bisect_right
from fractions import Fraction
from functools import cache
from math import prod
from operator import sub
from typing import Any, NamedTuple, TypeVar

from ..reading import Mapper, expect, fields, integer, items, number, require
from ..two_clusters.sectors import Sector, exists
from .account import check_pieces, optimum_in_words, pieces_in_words
from .axis import MAX_STEPS, Axis, Curve, Span, Start

T = TypeVar("T")


class Least(NamedTuple):
    """What holds in one irrep throughout a step."""

    sector: Sector
    rule: list[int]
    povm_optimal: bool


class Quotient(NamedTuple):
    """A polynomial, from its constant term up, over scale * (x + shift) * (x + shift) * ..."""

    numerator: list[int]
    scale: int
    shifts: list[int]

    def at(self, x: Fraction) -> Fraction:
        top = Fraction(0)
        for coefficient in reversed(self.numerator):
            top = top * x + coefficient
        return top / (self.scale * prod(x + shift for shift in self.shifts))


def whole(text: Any, where: str) -> int:
    value = number(text, where)
    expect(value.denominator == 1, f"{where} must be a whole number")
    return value.numerator


def read_sector(N: int, k: int, data: Any) -> Sector:
    n, a, b = (integer(x, "a sector's index", 0, N // 2) for x in items(data, "a sector", 3))
    require(exists(N, k, n, a, b), "a step names a sector that does not exist")
    return k, n, a, b


def read_irrep(
    axis: Axis, k: int, section: Any
) -> tuple[dict[Start, Sector], dict[Start, Sector | None]]:
    least, eigenspace = fields(section, "an item of proof.irreps", "least", "eigenspace")
    sectors = axis.read_steps(least, "least", "sector")
    witnesses = axis.read_steps(eigenspace, "eigenspace", "witness")
    return (
        {start: read_sector(axis.N, k, data) for start, (data,) in sectors.items()},
        {
            start: None if data is None else read_sector(axis.N, k, data)
            for start, (data,) in witnesses.items()
        },
    )


def read_optimum(axis: Axis, section: Any) -> dict[Start, Quotient]:
    result, keys = {}, ("numerator", "scale", "shifts")
    for start, (top, scale, shifts) in axis.read_steps(section, "claim.optimum", *keys).items():
        result[start] = Quotient(
            [whole(x, "a coefficient") for x in items(top, "a numerator", 1, axis.degree + 1)],
            whole(scale, "a scale"),
            [
                integer(x, "a shift", 0, axis.N)
                for x in items(shifts, "shifts", 0, axis.most_shifts)
            ],
        )
        require(result[start].scale > 0, "the scale of an optimum must be positive")
    return result


def difference(left: Curve, right: Curve) -> Curve:
    return list(map(sub, left, right))


def check_least(axis: Axis, curves: dict[Sector, Curve], least: Sector, span: Span) -> Least:
    """Each sector lies above the least one on all the span, or is tied with it on all the span."""
    leader = axis.curve_of(curves, least)
    gaps = [difference(curve, leader) for curve in curves.values()]
    tied = []
    for sector, gap, lowest in zip(curves, gaps, axis.lowest_signs(gaps, span), strict=True):
        require(lowest >= 0, f"a sector is not shown to stay least in the irrep k = {least[0]}")
        if lowest == 0:
            lasts = span.low == span.high or not any(gap)
            require(lasts, f"a tie holds for only a part of a step in the irrep k = {least[0]}")
            tied += axis.sharing(sector)
    rule = sorted({n for _, n, _, _ in tied})
    return Least(least, rule, any(a == b == 0 for _, _, a, b in tied))


def check_eigenspace(
    axis: Axis, curves: dict[Sector, Curve], witness: Sector | None, span: Span
) -> bool:
    """No sector lies below the sector (0, 0) of its guess, or the witness does throughout."""
    if witness is None:
        gaps = [
            difference(curve, curves[k, n, 0, 0])
            for sector, curve in curves.items()
            for k, n in {one[:2] for one in axis.sharing(sector)}
            if n >= k
        ]
        require(min(axis.lowest_signs(gaps, span)) >= 0, "eigenspace is not shown to hold")
        return True
    k, n, _, _ = witness
    require(n >= k, "a witness needs a guess that has a sector (0, 0)")
    gap = difference(curves[k, n, 0, 0], axis.curve_of(curves, witness))
    require(axis.lowest_signs([gap], span) == [1], "a witness is not shown to stay below")
    return False


def value_at(steps: dict[Start, T], start: Start) -> T:
    """That of the last step which begins at this place or before it."""
    starts = list(steps)
    return steps[starts[bisect_right(starts, start) - 1]]


def check_optimum(
    axis: Axis,
    curves: list[dict[Sector, Curve]],
    least: list[dict[Start, Least]],
    optimum: dict[Start, Quotient],
) -> None:
    """Two quotients of degree at most m are equal if they agree at 2m + 1 values."""

    @cache
    def share(sector: Sector, value: Fraction) -> Fraction:
        return axis.share(sector[0], axis.curve_of(curves[sector[0]], sector), value)

    samples = [axis.first + i for i in range(2 * axis.degree + 1)]
    starts = set(optimum).union(*least)
    for start, span in axis.spans(starts).items():
        claimed, irreps = value_at(optimum, start), [value_at(steps, start) for steps in least]
        for value in [span.low] if span.low == span.high else samples:
            proved = sum(share(irrep.sector, value) for irrep in irreps)
            require(claimed.at(value) == proved, "claim.optimum is not what the proof gives")


def proved_pieces(
    axis: Axis, least: list[dict[Start, Least]], eigenspace: list[dict[Start, bool]]
) -> list[dict[str, Any]]:
    changes: dict[Start, dict[str, Any]] = {}
    before = None
    for start in sorted(set[Start]().union(*least, *eigenspace)):
        irreps = [value_at(steps, start) for steps in least]
        state = {
            "rule": [irrep.rule for irrep in irreps],
            "povm_optimal": all(irrep.povm_optimal for irrep in irreps),
            "eigenspace": all(value_at(steps, start) for steps in eigenspace),
        }
        if state != before:
            changes[start] = before = state
    return [span.as_claimed() | changes[start] for start, span in axis.spans(changes).items()]


def check_complete(
    axis: Axis, name: str, claim: dict[str, Any], irreps: Any, mapper: Mapper
) -> list[str]:
    optimum = read_optimum(axis, claim["optimum"])
    sections = items(irreps, "proof.irreps", axis.N // 2 + 1)
    proofs = [read_irrep(axis, k, section) for k, section in enumerate(sections)]
    count = sum(len(sectors) + len(witnesses) for sectors, witnesses in proofs)
    expect(count <= MAX_STEPS, f"proof.irreps has more than {MAX_STEPS} steps")
    curves = axis.compute_curves(mapper)
    least, eigenspace = [], []
    for irrep, (sectors, witnesses) in zip(curves, proofs, strict=True):
        least.append({
            start: check_least(axis, irrep, sectors[start], span)
            for start, span in axis.spans(sectors).items()
        })  # fmt: skip
        eigenspace.append({
            start: check_eigenspace(axis, irrep, witnesses[start], span)
            for start, span in axis.spans(witnesses).items()
        })  # fmt: skip
    pieces = proved_pieces(axis, least, eigenspace)
    check_pieces(claim["pieces"], pieces)
    check_optimum(axis, curves, least, optimum)
    lines = axis.words + pieces_in_words(name, pieces)
    for start, span in axis.spans(optimum).items():
        lines.append(optimum_in_words(name, span.as_claimed(), *optimum[start]))
    return lines
