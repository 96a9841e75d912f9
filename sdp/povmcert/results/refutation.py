"""The result of `refute`."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from ..render.grid import Cell, Grid, columns_of, joined
from ..render.page import Narrated, Page, fits
from ..support.numbers import fraction_text
from .narratives.shared import PAPER
from .result import Result

BREAKS = {
    "povm": joined("makes the measurement of ", PAPER, " not optimal"),
    "eigenspace": joined("breaks the conjecture of ", PAPER, " on the lowest eigenspaces"),
}


@dataclass(frozen=True, repr=False, eq=False)
class Refutation(Narrated):
    """`result` is None where no cost fails up to `max_N`. `smallest` is "proved" or "numerical"."""

    claim: str
    d: int
    ratio: Fraction
    monotone: bool
    max_N: int
    result: Result | None
    cost_values: list[dict[str, Any]]
    smallest: str

    @property
    def N(self) -> int | None:
        return self.result.N if self.result else None

    def to_dict(self) -> dict[str, Any]:
        return (self.result.to_dict() if self.result else {"N": None, "d": self.d}) | {
            "claim": self.claim,
            "ratio": fraction_text(self.ratio),
            "monotone": self.monotone,
            "max_N": self.max_N,
            "found": self.result is not None,
            "cost_values": self.cost_values,
            "smallest": self.smallest,
        }

    def _page(self, detailed: bool) -> Page:
        kind = "nondecreasing functions of h" if self.monotone else "symmetric covariant costs"
        heading = Cell(
            f"d = {self.d}, {kind}: 0 for the right guess, and 1 to {self.ratio} for a wrong one"
        )
        if self.result is None:
            found = joined(f"Up to N = {self.max_N}, no such cost ", BREAKS[self.claim], ".")
            return Page(
                heading, "NOT FOUND", [found, Cell("This is numerical, and has no certificate.")]
            )
        smaller = "No such cost does so at a smaller N."
        if self.smallest != "proved":
            smaller = "The search found none at a smaller N, but that is numerical, and not proved."
        inner = self.result._page(detailed)
        answer = [
            joined(f"At N = {self.N}, the cost below ", BREAKS[self.claim], "."),
            Cell(smaller),
        ]
        first, *rest = columns_of(self.cost_values)
        same = Cell("It is the same with the labels, or with the guess and the truth, swapped.")
        costs = Grid([], [first], rest, [] if self.monotone else [same])
        tables = [costs, *inner.tables] if detailed else [costs]
        page = replace(inner, heading=heading, answer=[*answer, *inner.answer], tables=tables)
        if detailed or fits(page):
            return page
        return replace(page, tables=(), lines=[("Cost", "-v lists its values."), *page.lines])
