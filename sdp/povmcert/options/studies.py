"""The options of `scan`, `refute` and `reproduce`."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated

from ..support.arguments import Integers
from ..support.choices import Statement
from ..support.files import PathLike
from .declaration import Flag, Options
from .shared import (
    OUTPUT_NAMES,
    PRIOR,
    CertificateOutput,
    Clusters,
    Costs,
    Covariance,
    Dimensions,
    Functions,
    HypothesisChoice,
    Jobs,
    MeasurementChoice,
    Parameters,
    RuleChoice,
)
from .types import Number, PriorSpec


@dataclass(frozen=True, eq=False)
class ScanOptions(Options):
    N: Annotated[Integers, Flag("sizes, such as 4..8,16", "RANGE")]
    d: Dimensions = 2
    cost: Costs = None
    _: KW_ONLY
    out: Annotated[PathLike, Flag("the folder; run again to resume", "DIR", OUTPUT_NAMES)]
    prior: Annotated[PriorSpec, PRIOR] = "uniform"
    cost_function: Functions = None
    set: Parameters = None
    covariance: Covariance = None
    clusters: Clusters = None
    hypotheses: HypothesisChoice = None
    rule: RuleChoice = None
    measurement: MeasurementChoice = None
    jobs: Jobs = None
    scheduler: Annotated[str | None, Flag("run on this Dask cluster", "ADDRESS")] = None


@dataclass(frozen=True, eq=False)
class RefuteOptions(Options):
    claim: Annotated[
        Statement,
        Flag(
            "povm: that the paper's form of measurement is optimal; eigenspace: that each of its "
            "projectors lies in the lowest eigenspace"
        ),
    ]
    d: Annotated[int, Flag("the dimension of each system (default 2)")] = 2
    _: KW_ONLY
    ratio: Annotated[Number, Flag("wrong guesses cost from 1 to R (default 2)", "R")] = 2
    monotone: Annotated[bool, Flag("only nondecreasing functions of h")] = False
    max_N: Annotated[int, Flag("where the search ends (default 20, the limit)")] = 20
    output: CertificateOutput = None


@dataclass(frozen=True, eq=False)
class ReproduceOptions(Options):
    folder: Annotated[PathLike, Flag("where the report goes", "DIR", OUTPUT_NAMES, positional=True)]
    _: KW_ONLY
    certificates: Annotated[
        PathLike | None, Flag("where they go (default: the subfolder certificates)", "DIR")
    ] = None
