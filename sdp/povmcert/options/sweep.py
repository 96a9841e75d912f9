"""The options of `sweep`."""

from dataclasses import dataclass
from typing import Annotated

from .certify import ProblemOptions
from .declaration import Flag
from .shared import CHECK, CertificateOutput, Jobs
from .tables import FormatChoice


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepOptions(ProblemOptions):
    over: Annotated[str, Flag("d, or a parameter and its range, such as t=0..1", "WHAT")]
    check: Annotated[bool | None, CHECK] = None
    jobs: Jobs = None
    format: FormatChoice = None
    output: CertificateOutput = None
