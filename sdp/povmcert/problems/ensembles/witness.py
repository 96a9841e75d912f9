"""What each method finds: bounds on the optimum, and the evidence that the checker needs."""

from dataclasses import dataclass
from fractions import Fraction

from ...certificates.document import Section
from ...certificates.sdp_report import SdpReport
from ...remarks import Remark
from ...support.bounds import Bounds, round_outwards

TARGET_WIDTH = Fraction(1, 10**7)  # of the largest cost


@dataclass(frozen=True, eq=False)
class OptimumWitness:
    method: str
    optimum: Bounds  # before the bounds that every problem has
    section: Section  # proof.witness
    sdp: SdpReport | None = None
    remarks: tuple[Remark, ...] = ()
    zero_too_long: bool = False  # A proof that exclusion is certain was given up for its size.


def in_decimals(lower: Fraction, upper: Fraction, unit: Fraction = Fraction(1)) -> Bounds:
    """Rounded outwards, by little against the width and against the checker's tolerance."""
    return round_outwards(lower, upper, min((upper - lower) / 8, unit / 10**12))
