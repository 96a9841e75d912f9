"""The options of `plot`."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Annotated, Literal

from ..support.arguments import Integers
from ..support.files import PathLike
from .declaration import Flag, Options
from .shared import (
    PRIOR,
    CostGraph,
    CostMatrix,
    Dimension,
    Function,
    OneCost,
    Protocols,
    output_flag,
)
from .types import PriorSpec

FigureKind = Literal["heatmap", "clusterings", "success", "rule", "sectors"]


@dataclass(frozen=True, eq=False)
class PlotOptions(Options):
    kind: Annotated[FigureKind, Flag("the figure", positional=True)]
    output: Annotated[
        PathLike | None, replace(output_flag("a .pdf, .svg or .png file"), required=True)
    ] = None
    _: KW_ONLY
    N: Annotated[Integers | None, Flag("one N; a range for success and rule")] = None
    d: Dimension = None
    cost: OneCost = None
    cost_function: Function = None
    cost_graph: CostGraph = None
    cost_matrix: CostMatrix = None
    prior: Annotated[PriorSpec | None, PRIOR] = None
    k: Annotated[int | None, Flag("for sectors: the irrep (N-k, k) (default 1)")] = None
    protocol: Protocols = None
