"""The options that pose a clustering problem, and those of `certify` and `simulate`."""

from dataclasses import KW_ONLY, dataclass
from typing import Annotated

from ..support.arguments import ONE_VALUE, is_range
from ..support.choices import Method
from ..support.errors import InputError
from ..support.files import PathLike
from .declaration import Flag, Options
from .shared import (
    CHECK,
    PRIOR,
    PRIOR_FILE,
    CertificateOutput,
    Clusters,
    CostGraph,
    CostMatrix,
    Covariance,
    Dimension,
    Export,
    Function,
    HypothesisChoice,
    Jobs,
    MaxIterations,
    MeasurementChoice,
    Normalise,
    OneCost,
    Parameters,
    RuleChoice,
    SolverChoice,
)
from .statement import StatementOutput
from .types import GRAPH_SHAPES, ArraySource, GraphSource, Number, PriorSpec


@dataclass(frozen=True, eq=False)
class ProblemOptions(Options):
    """What is None comes from the problem file, or else is the default."""

    N: Annotated[int | None, Flag("the number of systems", toml=(int,))] = None
    d: Dimension = None
    cost: OneCost = None
    _: KW_ONLY
    prior: Annotated[PriorSpec | None, PRIOR] = None
    problem: Annotated[
        PathLike | None,
        Flag(
            "a problem file; other options override it", "PROBLEM.toml", positional=True, reads=True
        ),
    ] = None
    cost_function: Function = None
    cost_graph: CostGraph = None
    cost_matrix: CostMatrix = None
    prior_graph: Annotated[
        GraphSource | None,
        Flag(
            "a prior proportional to Q^(edges of G that are cut)",
            "G",
            group="prior",
            reads=True,
            words=GRAPH_SHAPES,
            toml=(str,),
        ),
    ] = None
    coupling: Annotated[
        Number | None, Flag("the Q of --prior-graph", "Q", toml=(int, float, str))
    ] = None
    prior_file: Annotated[ArraySource | None, PRIOR_FILE] = None
    set: Parameters = None
    normalise: Normalise = None
    covariance: Covariance = None

    def size(self) -> tuple[int, int]:
        """N and d. Each kind of problem has its own limits on them."""
        if self.N is None:
            raise InputError("N, the number of systems, is missing; give it, as in -N 8")
        for name, value in (("N", self.N), ("d", self.d)):
            if is_range(value):
                raise InputError(f"{name} {ONE_VALUE}")
        return self.N, 2 if self.d is None else self.d


@dataclass(frozen=True, eq=False, kw_only=True)
class CertifyOptions(ProblemOptions):
    clusters: Clusters = None
    hypotheses: HypothesisChoice = None
    rule: RuleChoice = None
    measurement: MeasurementChoice = None
    method: Annotated[Method | None, Flag("how to solve it (default auto)", toml=(str,))] = None
    solver: SolverChoice = None
    max_iterations: MaxIterations = None
    check: Annotated[bool | None, CHECK] = None
    jobs: Jobs = None
    statement: StatementOutput = None
    export: Export = None
    output: CertificateOutput = None


@dataclass(frozen=True, eq=False, kw_only=True)
class SimulateOptions(ProblemOptions):
    shots: Annotated[int, Flag("how often to run it (default 20000)")] = 20_000
    seed: Annotated[int, Flag("of the random numbers (default 0)")] = 0
    semiclassical: Annotated[bool, Flag("also measure the systems one by one")] = False
