"""The options of `discriminate`."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Annotated

from .declaration import Flag, Options
from .shared import (
    CHECK,
    COST_MATRIX,
    PRIOR_FILE,
    CertificateOutput,
    Export,
    MaxIterations,
    SolverChoice,
)
from .types import ArraySource


@dataclass(frozen=True, eq=False)
class DiscriminateOptions(Options):
    states: Annotated[
        ArraySource,
        Flag("kets or density matrices: .npy, .npz or .mat", "STATES", positional=True, reads=True),
    ]
    priors: Annotated[ArraySource | None, replace(PRIOR_FILE, names=("--prior-file",))] = None
    cost: Annotated[ArraySource | None, replace(COST_MATRIX, names=("--cost-matrix",))] = None
    _: KW_ONLY
    solver: SolverChoice = None
    max_iterations: MaxIterations = None
    check: Annotated[bool, CHECK] = True
    export: Export = None
    output: CertificateOutput = None
