"""The options that several commands take."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Annotated, get_args

from ..support.arguments import Integers
from ..support.choices import CovarianceTest, SolverName
from ..support.files import PathLike
from .declaration import Flag
from .types import (
    GRAPH_SHAPES,
    ArraySource,
    CostSpec,
    GraphSource,
    HasShape,
    LabelledCost,
    NetworkxGraph,
    ParameterSpec,
    ProtocolName,
    RuleSpec,
    SeveralCosts,
)

OUTPUT_NAMES = ("-o", "--output", "--out")

Dimension = Annotated[int | None, Flag("the dimension of each system (default 2)", toml=(int,))]
Dimensions = Annotated[Integers, Flag("dimensions, such as 2,3 (default 2)", "RANGE")]
OneCost = Annotated[
    CostSpec | LabelledCost | HasShape | NetworkxGraph | Sequence[object] | None,
    Flag("a name, or a formula such as 'h^2'; see `povmcert costs`", group="cost", toml=(str,)),
]
Costs = Annotated[
    SeveralCosts | None,
    Flag(
        "a name, a formula, or 'LABEL := cost'; may be repeated (default: the paper's four)",
        repeated=True,
    ),
]
FUNCTION = Flag(
    "a Python cost; this runs the file",
    "FILE.py:NAME",
    group="cost",
    reads=True,
    file_in=lambda value: str(value).rpartition(":=")[2].rpartition(":")[0].strip(),
)
Function = Annotated[str | None, FUNCTION]
Functions = Annotated[str | Iterable[str] | None, replace(FUNCTION, repeated=True, group=None)]
CostGraph = Annotated[
    GraphSource | None,
    Flag(
        "path, cycle, star, complete, or a file: an edge list, an adjacency matrix or GraphML",
        "G",
        group="cost",
        reads=True,
        words=GRAPH_SHAPES,
        toml=(str,),
    ),
]
COST_MATRIX = Flag(
    "rows are guesses and columns are truths: CSV, text, .npy, .npz or .mat",
    "FILE",
    group="cost",
    reads=True,
    toml=(str,),
)
CostMatrix = Annotated[ArraySource | None, COST_MATRIX]
PRIOR = Flag(
    "uniform (default); sizes, for equally likely sizes; bias:P, for a first state of probability "
    "P; weights by size, such as 1,2,1; or labels, for equally likely states",
    group="prior",
    keywords=("priors",),
    toml=(str, list),
)
PRIOR_FILE = Flag(
    "one prior for each hypothesis: CSV, text, .npy, .npz or .mat",
    "FILE",
    group="prior",
    reads=True,
    toml=(str,),
)
SolverChoice = Annotated[SolverName | None, Flag("the numerical solver", toml=(str,))]
MaxIterations = Annotated[
    int | None, Flag("a limit for the numerical solver", "COUNT", toml=(int,))
]
CHECK = Flag("do not run the checker", names=("--no-check",), toml=(bool,))
Jobs = Annotated[
    int | None, Flag("processes (default: all cores, for long work)", "COUNT", toml=(int,))
]
Export = Annotated[
    PathLike | None, Flag("write the POVM and Gamma as matrices", "FILE.npz", writes=True)
]
Protocols = Annotated[
    ProtocolName | Iterable[ProtocolName] | None,
    Flag(f"{', '.join(get_args(ProtocolName))}; may be repeated (default: all)", repeated=True),
]
Clusters = Annotated[
    int | None, Flag("how many states the systems may be in (default 2)", "K", toml=(int,))
]
HypothesisChoice = Annotated[
    ArraySource | None,
    Flag(
        "the clusterings that can occur: edge, or a file of bit strings, with or without priors",
        "edge|FILE",
        reads=True,
        words=("edge",),
        toml=(str,),
    ),
]
Parameters = Annotated[
    ParameterSpec | None,
    Flag(
        "the value of a parameter in a formula, such as t=1/2; may be repeated",
        "NAME=VALUE",
        repeated=True,
        toml=(str, list, dict),
    ),
]
RuleChoice = Annotated[
    RuleSpec | None,
    Flag(
        "your own rule: a guess size for each k, such as 0,1,2, or a formula in N, d and k",
        toml=(str, list),
    ),
]
MeasurementChoice = Annotated[
    ArraySource | None,
    Flag(
        "verify a measurement: pretty-good (or square-root, or pgm), or a file of POVM elements "
        "or vectors",
        "M",
        reads=True,
        words=("pretty-good",),
        synonyms=dict.fromkeys(("square-root", "pgm"), "pretty-good"),
        toml=(str,),
    ),
]
Normalise = Annotated[
    bool | None, Flag("rescale kets, traces and priors that do not come to 1", toml=(bool,))
]
Covariance = Annotated[
    CovarianceTest | None,
    Flag("the test of a Python cost's covariance; by default every pair, while N is small"),
]


def output_flag(help: str, metavar: str = "FILE") -> Flag:
    return Flag(help, metavar, OUTPUT_NAMES, writes=True)


CertificateOutput = Annotated[PathLike | None, output_flag("write the certificate", "CERT.json")]
