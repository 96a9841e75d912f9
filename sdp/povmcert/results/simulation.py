"""The result of `simulate`."""

from dataclasses import asdict, dataclass
from typing import Any

from ..render.page import Line, Narrated, Page
from .remarks import reading_lines
from .result import Result


@dataclass(frozen=True)
class Estimate:
    """A mean cost, with its 95% confidence interval by the normal approximation."""

    mean: float
    lower: float
    upper: float


@dataclass(frozen=True, repr=False, eq=False)
class Simulation(Narrated):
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

    def _page(self, detailed: bool) -> Page:
        def text(estimate: Estimate) -> str:
            return (
                f"mean cost {estimate.mean:.6g}, 95% "
                f"confidence interval {estimate.lower:.6g} to {estimate.upper:.6g}"
            )

        inside = self.quantum.lower <= float(self.result.optimum) <= self.quantum.upper
        where = (
            "inside that interval"
            if inside
            else "outside it, as happens in 1 run of 20, or more often with few shots"
        )
        lines: list[Line] = [
            ("Experiment", f"{self.shots} shots, seed {self.seed}"),
            ("Quantum", text(self.quantum)),
            ("Optimum", f"{self.result.optimum}, proved; {where}"),
        ]
        if self.semiclassical:
            lines.append(("One by one", f"{text(self.semiclassical)} (semiclassical)"))
        lines += reading_lines(self.result._account)
        return Page(self.result._narrative.heading, lines=lines, is_detailed=True)
