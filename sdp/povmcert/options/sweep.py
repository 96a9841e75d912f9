"""The options of `sweep`."""

from dataclasses import dataclass
from typing import Annotated

from ..support.files import PathLike
from .certify import ProblemOptions
from .declaration import Flag
from .shared import CHECK, CertificateOutput, Jobs
from .statement import StatementOutput
from .tables import Caption, Digits, Label, LatexLabels, TableFormat


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepOptions(ProblemOptions):
    over: Annotated[
        str, Flag("d, for every dimension; or a parameter's range, such as t=0..1", "d|NAME=A..B")
    ]
    check: Annotated[bool | None, CHECK] = None
    jobs: Jobs = None
    output: CertificateOutput = None
    statement: StatementOutput = None
    format: Annotated[TableFormat | None, Flag("give the pieces as a table in this format")] = None
    table: Annotated[
        PathLike | None, Flag("write that table; the suffix gives the format", "FILE", writes=True)
    ] = None
    caption: Caption = None
    label: Label = None
    digits: Digits = None
    latex_labels: LatexLabels = False
    plot: Annotated[
        PathLike | None, Flag("write the phase diagram: .pdf, .svg or .png", "FILE", writes=True)
    ] = None
