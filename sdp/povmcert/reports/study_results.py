"""The results of `refute` and `simulate`."""

from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any

from ..studies.refute import Counterexample
from ..studies.simulation import Estimate
from ..support.numbers import fraction_text
from ..support.text import Printable
from .grid import Cell, Grid, columns_of
from .narrative import entry, heading
from .plain import as_text, wrapped
from .result import Result


def cost_values(found: Counterexample) -> list[dict[str, Any]]:
    keys = ("h",) if found.family.monotone else ("h", "n00", "n01", "n10", "n11")
    kinds = found.family.classes[0][1:].tolist()
    return [
        dict(zip(keys, kind, strict=False)) | {"cost": fraction_text(value)}
        for kind, value in zip(kinds, found.values, strict=True)
    ]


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


@dataclass(frozen=True, repr=False, eq=False)
class Simulation(Printable):
    """Each estimate has a `mean`, and the `lower` and `upper` ends of a 95% confidence interval."""

    result: Result
    shots: int
    seed: int
    quantum: Estimate
    semiclassical: Estimate | None

    def to_dict(self) -> dict[str, Any]:
        certified = self.result.to_dict()
        return {
            key: certified[key] for key in ("N", "d", "cost", "prior", "checked", "optimum")
        } | {
            "shots": self.shots,
            "seed": self.seed,
            "quantum": asdict(self.quantum),
            "semiclassical": self.semiclassical and asdict(self.semiclassical),
        }

    def __str__(self) -> str:
        def text(it: Estimate) -> str:
            return (
                f"mean cost {it.mean:.6g}, 95% confidence interval {it.lower:.6g} to {it.upper:.6g}"
            )

        inside = self.quantum.lower <= float(self.result.optimum) <= self.quantum.upper
        where = "inside that interval" if inside else "outside that interval, as in 1 run of 20"
        lines = [
            entry("Experiment", f"{self.shots} shots, seed {self.seed}"),
            entry("Quantum", text(self.quantum)),
            entry("Optimum", f"{self.result.optimum}, proved; {where}"),
        ]
        if self.semiclassical:
            lines.append(entry("One by one", f"{text(self.semiclassical)} (semiclassical)"))
        return "\n".join([heading(self.result._outcome), "", *lines])
