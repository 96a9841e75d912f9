"""What a numerical solver did, summed up."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from ..solvers.program import ACCURACY, Residuals, Solution


@dataclass(frozen=True)
class SdpReport:
    """What a numerical solver found. Nothing here is proved."""

    method: str
    solver: str
    status: str  # "optimal", or "inaccurate"
    value: float  # of the primal
    dual_value: float
    residuals: Residuals
    rule: tuple[tuple[int, ...], ...] | None = None  # from the seed SDP alone
    levels: tuple[float, ...] | None = None  # its k_lambda

    def to_dict(self) -> dict[str, Any]:
        rule = None if self.rule is None else [list(sizes) for sizes in self.rule]
        return asdict(self) | {"rule": rule, "levels": self.levels and list(self.levels)}


def status_of(solutions: list[Solution], worst: Residuals) -> str:
    """The status is optimal if every solver converged, and the residuals that we measured bear that
    out.
    """
    accurate = all(solution.converged for solution in solutions) and np.less_equal(
        worst.worst, ACCURACY
    )
    return "optimal" if accurate else "inaccurate"
