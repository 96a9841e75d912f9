"""Places and spans of the parameter, and theta as a curve along it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from math import lcm
from operator import mul
from typing import Any, NamedTuple

from ..listed import Cost, Grid
from ..reading import Mapper, expect, fields, items, number, require
from ..two_clusters.by_distance import alike, planes, representative, representatives, value_of
from ..two_clusters.sectors import Sector, Weights, eigenvalues

MAX_STEPS = 20_000

Curve = list[int]  # Theta along the axis, up to a positive factor that the irrep's sectors share.


class Start(NamedTuple):
    """A value, or the place just above it."""

    value: Fraction
    above: bool


class Span(NamedTuple):
    low: Fraction
    high: Fraction | None  # None where it has no end
    includes_low: bool
    includes_high: bool

    def as_claimed(self) -> dict[str, Any]:
        return {
            "from": str(self.low),
            "to": None if self.high is None else str(self.high),
            "includes_from": self.includes_low,
            "includes_to": self.includes_high,
        }


class Axis(ABC):
    N: int
    first: Fraction
    degree: int  # of the numerator of the optimum, at most
    most_shifts: int  # the same, of its denominator
    words: list[str]
    is_by_distance: bool  # Then only the representatives have curves. Set with those.

    @abstractmethod
    def contains(self, start: Start) -> bool: ...

    @abstractmethod
    def span(self, start: Start, stop: Start | None) -> Span:
        """From one start up to the next, or to the end of the axis."""

    @abstractmethod
    def compute_curves(self, mapper: Mapper) -> list[dict[Sector, Curve]]:
        """For each irrep. This is the long work."""

    @abstractmethod
    def lowest_signs(self, curves: list[Curve], span: Span) -> list[int]:
        """For each: 1 only if it is positive on all the span, 0 only if it is nowhere negative."""

    @abstractmethod
    def share(self, k: int, curve: Curve, value: Fraction) -> Fraction:
        """s_k nu_k theta."""

    def curve_of(self, curves: dict[Sector, Curve], sector: Sector) -> Curve:
        return curves[representative(self.N, sector) if self.is_by_distance else sector]

    def sharing(self, sector: Sector) -> list[Sector]:
        """All the sectors whose curve is held under this one."""
        return alike(self.N, sector) if self.is_by_distance else [sector]

    def read_steps(self, section: Any, where: str, *keys: str) -> dict[Start, list[Any]]:
        """A step function. Each step lasts until the next, so together they cover the axis."""
        steps: dict[Start, list[Any]] = {}
        for step in items(section, where, 1, MAX_STEPS):
            above = isinstance(step, dict) and "above" in step
            value, *data = fields(step, f"a step of {where}", "above" if above else "from", *keys)
            start = Start(number(value, f"a start in {where}"), above)
            expect(len(value) <= 2000, f"a start in {where} has too many digits")
            require(self.contains(start), f"a step of {where} starts outside the range")
            if steps:
                require(start > next(reversed(steps)), f"the steps of {where} are out of order")
            else:
                require(start == (self.first, False), f"{where} must begin where the range does")
            steps[start] = data
        return steps

    def spans(self, starts: Iterable[Start]) -> dict[Start, Span]:
        ordered = sorted(starts)
        stops = [*ordered[1:], None]
        return {start: self.span(start, stop) for start, stop in zip(ordered, stops, strict=True)}


class Sample(NamedTuple):
    """The problem at one value of the parameter."""

    cost: Cost
    by_distance: Grid | None  # if every sample has such a table
    weights: Weights
    scales: list[int]  # by which to multiply theta, for the irreps that need this sample


class Values(NamedTuple):
    """The scaled thetas of one irrep at the samples, in whole multiples of the unit."""

    by_sector: dict[Sector, list[int]]
    unit: Fraction


def wanted(weights: Weights, irreps: int, grid: Grid) -> list[tuple[Sector, int]]:
    return [item for item in eigenvalues(grid, weights) if item[0][0] < irreps]


def values_at(sample: Sample, mapper: Mapper) -> Iterator[tuple[Sector, int]]:
    """For a cost of the distance, one sector stands for all that are alike."""
    cost, g, weights, scales = sample
    if g is None:
        for part in mapper(partial(wanted, weights, len(scales)), cost.grids):
            yield from part
        return
    for k, plane in planes(g, weights):
        for sector in representatives(weights.N, k) if k < len(scales) else ():
            yield sector, value_of(plane, sector)


def sampled(samples: list[Sample], mapper: Mapper) -> list[Values]:
    """For each irrep."""
    found: list[dict[Sector, list[int]]] = [{} for _ in samples[0].scales]
    factors: list[list[Fraction]] = [[] for _ in found]
    for sample in samples:
        for sector, value in values_at(sample, mapper):
            found[sector[0]].setdefault(sector, []).append(value)
        for k, scale in enumerate(sample.scales):
            factors[k].append(scale * sample.weights.factor(k) / sample.cost.denominator)
    return [in_whole_numbers(*irrep) for irrep in zip(found, factors, strict=True)]


def in_whole_numbers(rows: dict[Sector, list[int]], factors: list[Fraction]) -> Values:
    """The i-th value of a row is its i-th entry, times the i-th factor."""
    common = lcm(*(factor.denominator for factor in factors))
    whole = [int(factor * common) for factor in factors]
    by_sector = {sector: list(map(mul, row, whole)) for sector, row in rows.items()}
    return Values(by_sector, Fraction(1, common))


def sign(value: int) -> int:
    return 1 if value > 0 else -1 if value < 0 else 0
