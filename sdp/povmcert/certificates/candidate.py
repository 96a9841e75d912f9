"""A measurement of the user's own, beside the optimum."""

from dataclasses import dataclass
from typing import Any

from ..support.bounds import Bounds


@dataclass(frozen=True)
class Candidate:
    name: str
    cost: Bounds
    loss: Bounds  # its cost, less the optimum
    optimal: bool | None

    def to_dict(self) -> dict[str, Any]:
        bounds = {"cost": self.cost.to_dict(), "loss": self.loss.to_dict()}
        return {"name": self.name} | bounds | {"optimal": self.optimal}
