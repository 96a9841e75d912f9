"""The result of `refute`."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..render.grid import Cell, Grid, columns_of
from ..render.text import as_text, wrapped
from ..support.numbers import fraction_text
from ..support.text import Printable
from .result import Result


@dataclass(frozen=True, repr=False, eq=False)
class Refutation(Printable):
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

    def __str__(self) -> str:
        kind = "nondecreasing functions of h" if self.monotone else "symmetric covariant costs"
        family = f"At d = {self.d}, among the {kind} that are 0 for the right guess"
        family += f" and within [1, {self.ratio}] for the others,"
        if self.result is None:
            return wrapped(
                f"{family} the search found none that breaks the {self.claim} statement at any "
                f"N <= {self.max_N}. This is numerical: there is no certificate of it."
            )
        evidence = "proved by the certificate" if self.smallest == "proved" else "numerical"
        caption = (
            f"{family} the {self.claim} statement first fails at N = {self.N}. That none fails at "
            f"a smaller N is {evidence}. This cost breaks it"
        )
        caption += (
            "." if self.monotone else "; it is the same with labels, or guess and truth, swapped."
        )
        first, *rest = columns_of(self.cost_values)
        return f"{as_text(Grid([Cell(caption)], [first], rest, []))}\n\n{self.result}"
