"""The options of `plot`."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Annotated, Literal, Protocol

from ..support.arguments import Integers
from ..support.files import PathLike
from .declaration import Flag, Options
from .shared import (
    PRIOR,
    Clusters,
    CostGraph,
    CostMatrix,
    Covariance,
    Dimension,
    Functions,
    HypothesisChoice,
    Jobs,
    MeasurementChoice,
    Parameters,
    Protocols,
    RuleChoice,
    output_flag,
)
from .tables import Quantity
from .types import HasShape, NetworkxGraph, PriorSpec, SeveralCosts

FigureKind = Literal["heatmap", "clusterings", "success", "rule", "sectors", "optimum"]


class MatplotlibAxes(Protocol):
    def get_xlim(self) -> tuple[float, float]: ...


@dataclass(frozen=True, eq=False)
class PlotOptions(Options):
    kind: Annotated[FigureKind, Flag("the figure", positional=True)]
    output: Annotated[
        PathLike | None, replace(output_flag("a .pdf, .svg or .png file"), required=True)
    ] = None
    _: KW_ONLY
    N: Annotated[Integers | None, Flag("one N; a range for success, rule and optimum")] = None
    d: Dimension = None
    cost: Annotated[
        SeveralCosts | HasShape | NetworkxGraph | Sequence[object] | None,
        Flag("a name, a formula, or 'LABEL := cost'; may be repeated for optimum", repeated=True),
    ] = None
    cost_function: Functions = None
    cost_graph: CostGraph = None
    cost_matrix: CostMatrix = None
    prior: Annotated[PriorSpec | None, PRIOR] = None
    k: Annotated[int | None, Flag("for sectors: the irrep (N-k, k) (default 1)")] = None
    protocol: Protocols = None
    set: Parameters = None
    covariance: Covariance = None
    show: Annotated[
        Quantity | None,
        Flag("for optimum: what to draw (default optimum; loss with --rule or --measurement)"),
    ] = None
    clusters: Clusters = None
    hypotheses: HypothesisChoice = None
    rule: RuleChoice = None
    measurement: MeasurementChoice = None
    latex_labels: Annotated[bool | None, Flag("your labels hold mathematics between $ signs")] = (
        None
    )
    jobs: Jobs = None
    ax: Annotated[
        MatplotlibAxes | None, Flag("your own Matplotlib axes, to draw on in your style", names=())
    ] = None
