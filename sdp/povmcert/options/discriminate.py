"""The options of `discriminate`."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Annotated

from ..support.choices import Strategy
from .declaration import Flag, Options
from .shared import (
    CHECK,
    COST_MATRIX,
    PRIOR_FILE,
    CertificateOutput,
    Export,
    MaxIterations,
    MeasurementChoice,
    Normalise,
    SolverChoice,
)
from .statement import StatementOutput
from .types import ArraySource


@dataclass(frozen=True, eq=False)
class DiscriminateOptions(Options):
    states: Annotated[
        ArraySource,
        Flag(
            "kets, one in each row as in `0.6 0.8i`, or density matrices: .npy, .npz, .mat, "
            ".xlsx, JSON, CSV or text. --export writes their measurement",
            "STATES",
            positional=True,
            reads=True,
        ),
    ]
    priors: Annotated[
        ArraySource | None,
        replace(PRIOR_FILE, names=("--prior-file",), keywords=("prior",), words=("uniform",)),
    ] = None
    cost: Annotated[ArraySource | None, replace(COST_MATRIX, names=("--cost-matrix",))] = None
    _: KW_ONLY
    gram: Annotated[bool, Flag("the states are given by the Gram matrix of their kets")] = False
    bloch: Annotated[bool, Flag("the states are qubits, given by their Bloch vectors")] = False
    copies: Annotated[
        int | None, Flag("how many copies of the state are measured together", "COUNT")
    ] = None
    strategy: Annotated[
        Strategy,
        Flag(
            "what is minimised: the error or your cost (default), the chance of naming the true "
            "state, or the chance of an inconclusive answer where no error is allowed"
        ),
    ] = "min-error"
    measurement: MeasurementChoice = None
    normalise: Normalise = None
    solver: SolverChoice = None
    max_iterations: MaxIterations = None
    check: Annotated[bool, CHECK] = True
    statement: StatementOutput = None
    export: Export = None
    output: CertificateOutput = None
