"""What each method hands back."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ...certificates.sdp_report import SdpReport
from ...support.bounds import Bounds, round_outwards
from .measurement import OnSpan

TARGET_WIDTH = Fraction(1, 10**7)  # of the largest cost


@dataclass(frozen=True, eq=False)
class Solved:
    method: str
    optimum: Bounds  # before the bounds that every problem has
    witness: dict[str, Any]
    measurement: Callable[[], OnSpan]
    sdp: SdpReport | None = None
    notes: tuple[str, ...] = ()
    too_long: bool = False  # A proof that exclusion is certain was given up for its size.


def in_decimals(lower: Fraction, upper: Fraction, unit: Fraction = Fraction(1)) -> Bounds:
    """Rounded outwards, by little against the width and against the checker's tolerance."""
    return round_outwards(lower, upper, min((upper - lower) / 8, unit / 10**12))
