"""The options of `table` and `compare`."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal, Protocol

from ..support.arguments import Integers
from ..support.files import PathLike
from .declaration import Flag, Options
from .shared import (
    CHECK,
    PRIOR,
    Clusters,
    Costs,
    Covariance,
    Dimensions,
    Functions,
    HypothesisChoice,
    Jobs,
    MeasurementChoice,
    Parameters,
    Protocols,
    RuleChoice,
    SolverChoice,
    output_flag,
)
from .types import Number, PriorSpec

TableFormat = Literal["text", "latex", "tabular", "markdown", "html", "csv", "json"]
Quantity = Literal["optimum", "excess", "loss", "success"]

Caption = Annotated[str | None, Flag("your own caption", "TEXT")]
Label = Annotated[str | None, Flag("the table's label in LaTeX, such as tab:rule", "KEY")]
Digits = Annotated[int | None, Flag("show decimals of so many significant digits", "COUNT")]
LatexLabels = Annotated[bool, Flag("your labels and caption are LaTeX, and are not escaped")]
FormatChoice = Annotated[TableFormat | None, Flag("default: text, or as the output's suffix says")]
TableOutput = Annotated[PathLike | None, output_flag("write to this file")]


class Styling(Protocol):
    """The options of any command that makes a table."""

    @property
    def caption(self) -> str | None: ...

    @property
    def label(self) -> str | None: ...

    @property
    def digits(self) -> int | None: ...

    @property
    def latex_labels(self) -> bool: ...


@dataclass(frozen=True, eq=False)
class TableOptions(Options):
    N: Annotated[Integers, Flag("sizes, such as 4..8,16 (default 4..8)", "RANGE")] = "4..8"
    d: Dimensions = 2
    cost: Costs = None
    _: KW_ONLY
    prior: Annotated[PriorSpec, PRIOR] = "uniform"
    cost_function: Functions = None
    set: Parameters = None
    covariance: Covariance = None
    clusters: Clusters = None
    hypotheses: HypothesisChoice = None
    rule: RuleChoice = None
    measurement: MeasurementChoice = None
    show: Annotated[
        Literal["rule", Quantity] | None,
        Flag(
            "what the cells hold: the best guess (default), the least cost, what the paper's "
            "measurement costs above that, what yours does (default with one), or the success"
        ),
    ] = None
    method: Annotated[
        Literal["exact", "seed"], Flag("exact (default), or seed for the SDP's rule")
    ] = "exact"
    solver: SolverChoice = None
    check: Annotated[bool, CHECK] = True
    jobs: Jobs = None
    format: FormatChoice = None
    caption: Caption = None
    label: Label = None
    digits: Digits = None
    latex_labels: LatexLabels = False
    output: TableOutput = None


@dataclass(frozen=True, eq=False)
class CompareOptions(Options):
    N: Annotated[Integers, Flag("sizes, such as 4..8,16 (default 2..8)", "RANGE")] = "2..8"
    d: Dimensions = 2
    _: KW_ONLY
    overlap: Annotated[
        Number | None, Flag("add known states whose overlap has the modulus C", "C")
    ] = None
    protocol: Protocols = None
    format: FormatChoice = None
    caption: Caption = None
    label: Label = None
    digits: Digits = None
    latex_labels: LatexLabels = False
    output: TableOutput = None
