"""The answer of a sweep: the maximal pieces of its range in which the rule and the verdicts stay
the same.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple, TypeVar

from ...certificates.document import Section
from ...support.bounds import Bounds
from ...support.numbers import fraction_text
from .quotients import Quotient

Sizes = tuple[int, ...] | None  # every optimal guess of one irrep; None where that is open


class Start(NamedTuple):
    """A value, or the place just above it."""

    value: Fraction
    above: bool = False

    def to_dict(self) -> dict[str, object]:
        return {"above" if self.above else "from": fraction_text(self.value)}


class Span(NamedTuple):
    low: Fraction
    high: Fraction | None  # None where it has no end
    includes_low: bool = True
    includes_high: bool = True

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, int | Fraction):
            return False
        if value in (self.low, self.high):
            return self.includes_low if value == self.low else self.includes_high
        return self.low < value and (self.high is None or value < self.high)

    def to_dict(self) -> dict[str, object]:
        return {
            "from": fraction_text(self.low),
            "to": None if self.high is None else fraction_text(self.high),
            "includes_from": self.includes_low,
            "includes_to": self.includes_high,
        }


class State(NamedTuple):
    """What is the same throughout a piece."""

    rule: tuple[Sizes, ...]
    povm_optimal: bool | None
    eigenspace: bool | None

    def to_dict(self) -> dict[str, object]:
        rule = [None if sizes is None else list(sizes) for sizes in self.rule]
        return {"rule": rule, "povm_optimal": self.povm_optimal, "eigenspace": self.eigenspace}


class IrrepState(NamedTuple):
    sizes: Sizes
    povm_optimal: bool | None
    eigenspace: bool | None


class SweptPiece(NamedTuple):
    span: Span
    state: State
    optimum: tuple[tuple[Span, Quotient], ...] = ()  # empty where only points are proved


@dataclass(frozen=True)
class Findings:
    pieces: list[SweptPiece]
    points: dict[Fraction, Bounds] | None  # the optimum at each, if only points are proved
    proof: Section  # of the certificate

    def claim(self) -> dict[str, object]:
        parts = (part for piece in self.pieces for part in piece.optimum)
        optimum = []
        for quotient, run in groupby(parts, key=lambda part: part[1]):
            span, _ = next(run)
            optimum.append(Start(span.low, not span.includes_low).to_dict() | quotient.to_dict())
        return {
            "complete": self.points is None,
            "pieces": [piece.span.to_dict() | piece.state.to_dict() for piece in self.pieces],
            "optimum": optimum or None,
        }


T = TypeVar("T")


def at_each(steps: dict[Start, T], starts: list[Start]) -> list[T]:
    """The value of a step function at each of these places, in rising order."""
    values = [steps[starts[0]]]
    for start in starts[1:]:
        values.append(steps.get(start, values[-1]))
    return values


def join_spans(first: Span, last: Span) -> Span:
    return Span(first.low, last.high, first.includes_low, last.includes_high)


def equal_runs(spans: list[Span], values: Iterable[T]) -> Iterator[tuple[Span, T, list[int]]]:
    """Neighbours with one value, joined; and their positions."""
    for value, run in groupby(enumerate(values), key=lambda item: item[1]):
        positions = [position for position, _ in run]
        yield join_spans(spans[positions[0]], spans[positions[-1]]), value, positions
