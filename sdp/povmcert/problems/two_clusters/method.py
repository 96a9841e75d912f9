"""What a method of solving offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from ...certificates.sdp_report import SdpReport
from ..interface import Claim
from ..settings import Settings
from .measurement import ClusteringOperators
from .model import Problem
from .verdicts import Irrep


@dataclass(frozen=True, eq=False, kw_only=True)
class Evidence:
    """What a method found, before it is written down and checked."""

    method: str
    claim: Claim
    proof: dict[str, Any]  # the certificate's section
    operators: ClusteringOperators
    sdp: SdpReport | None = None
    notes: tuple[str, ...] = ()
    check_seconds: float = 0  # beyond those of the sectors


class SolvingMethod(ABC):
    name: ClassVar[str]
    needs_symmetry: ClassVar[bool]

    def require_size(self, N: int, d: int) -> None:
        return

    @abstractmethod
    def solve(self, problem: Problem, irreps: list[Irrep], settings: Settings) -> Evidence:
        """`irreps` is the exact method's judgement, and empty for a problem without symmetry."""
