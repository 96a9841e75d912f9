"""The walk along an axis in one irrep: from each place, how far does the same thing stay true?"""

from flint import fmpz_poly

from ...symmetry.dimensions import Sector
from .axis import Axis, Curves
from .pieces import Start

ZERO = (0, 0)


def least_steps(axis: Axis, curves: Curves) -> dict[Start, list[Sector]]:
    """All the least sectors, from each place on at which they change."""
    steps: dict[Start, list[Sector]] = {}
    rivals, start = curves, axis.first
    while True:
        heights = dict(zip(rivals, axis.heights(rivals.values(), start), strict=True))
        nearest_first = sorted(rivals, key=heights.__getitem__)
        least = heights[nearest_first[0]]
        tied = [one for held in rivals if heights[held] == least for one in axis.sharing(held)]
        steps[start] = sorted(tied, key=lambda sector: (not sector.of_paper, sector))
        leader = axis.curve_of(steps[start][0])
        gaps = {sector: curves[sector] - leader for sector in nearest_first}
        # A sector that stays above this leader is never least again.
        gaps = {sector: gap for sector, gap in gaps.items() if not axis.stays_positive(gap, start)}
        rivals = {sector: curves[sector] for sector in gaps}
        stop = first_change(axis, list(gaps.values()), start)
        if stop is None:
            tail = axis.plain_from((curve - leader for curve in curves.values()), start)
            return steps | {tail: steps[start]}
        start = stop


def first_change(axis: Axis, curves: list[fmpz_poly], start: Start) -> Start | None:
    stop = None
    for curve in curves:
        stop = axis.change(curve, start, stop)
    return stop


def lasting_witness(axis: Axis, below: Curves, start: Start) -> tuple[Sector, Start | None]:
    """The sector that stays below for longest, and where that ends."""
    stops: dict[Sector, Start] = {}
    for sector, gap in below.items():
        stop = axis.change(gap, start, None)
        if stop is None:
            return sector, None
        stops[sector] = stop
    return max(stops.items(), key=lambda item: item[1])


def eigenspace_steps(axis: Axis, curves: Curves) -> dict[Start, Sector | None]:
    """From each place on: a sector below the sector (0, 0) of its guess, or None if none is."""
    steps: dict[Start, Sector | None] = {}
    paper = {sector.n: curve for sector, curve in curves.items() if sector.of_paper}
    pairs = (
        (sector, curve - paper[sector.n])
        for held, curve in curves.items()
        if not held.of_paper
        for sector in axis.sharing(held)
        if sector.n in paper
    )
    gaps = dict(sorted(pair for pair in pairs if not axis.stays_positive(pair[1], axis.first)))
    start, holds = axis.first, False
    while True:
        gaps = {sector: gap for sector, gap in gaps.items() if not axis.stays_positive(gap, start)}
        heights = zip(gaps, axis.heights(gaps.values(), start), strict=True)
        below = {sector: gaps[sector] for sector, height in heights if height < ZERO}
        witness = None
        if below:
            witness, stop = lasting_witness(axis, below, start)
        else:
            stop = first_change(axis, list(gaps.values()), start)
        if below or not holds:
            steps[start] = witness
        holds = not below
        if stop is None:
            last = gaps.values() if witness is None else [-gaps[witness]]
            return steps | {axis.plain_from(last, start): witness}
        start = stop
