"""All that the rest of the package knows of a kind of problem."""

from abc import ABC, abstractmethod
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Self, TypeVar, get_args

from ..options.certify import CertifyOptions, ProblemOptions
from ..options.declaration import Options
from ..options.types import Statement
from ..render.narrative import Narrative
from ..solvers.report import SdpReport
from ..support.arrays import Array
from ..support.numbers import Bounds
from ..support.workers import Workers
from .settings import Settings

Posing = TypeVar("Posing", bound=Options)
Model = TypeVar("Model")

MAX_N = 200
MAX_D = 10_000
STATEMENTS = get_args(Statement)


@dataclass(frozen=True)
class Subject:
    """The problem in a few words and numbers."""

    N: int | None
    d: int
    cost: str
    prior: str
    published_rule: list[list[int]] | None = None
    in_conjecture_class: bool | None = None


@dataclass(frozen=True)
class Claim:
    """What a certificate claims. What is open, or does not apply, is None."""

    optimum: Bounds
    excess: Bounds | None = None
    rule: list[list[int] | None] | None = None
    povm_optimal: bool | None = None
    eigenspace: bool | None = None
    witnesses: dict[str, dict[str, int] | None] = field(
        default_factory=lambda: dict.fromkeys(STATEMENTS)
    )

    def to_dict(self) -> dict[str, Any]:
        return {
            "optimum": self.optimum.to_dict(),
            "excess": None if self.excess is None else self.excess.to_dict(),
            "rule": deepcopy(self.rule),
            "povm_optimal": self.povm_optimal,
            "eigenspace": self.eigenspace,
            "witnesses": deepcopy(self.witnesses),
        }


class IrrepVerdicts(NamedTuple):
    shape: tuple[int, ...]  # lambda
    povm_optimal: bool | None
    eigenspace: bool | None


@dataclass(frozen=True, eq=False)
class Matrices:
    """A measurement and a dual, in floating point."""

    elements: Array  # E[x]
    gamma: Array


class Operators(ABC):
    """The optimal measurement on the user's own space. It is built only when it is asked for."""

    @abstractmethod
    def matrices(self) -> Matrices: ...

    def exported(self) -> dict[str, Array]:
        """The arrays of --export."""
        matrices = self.matrices()
        return {"povm": matrices.elements, "gamma": matrices.gamma}


@dataclass(frozen=True, eq=False, kw_only=True)
class Proof:
    """A solved problem: a claim, its certificate, and what there is to say about them."""

    subject: Subject
    claim: Claim
    method: str
    certificate: str
    checked: bool
    narrative: Narrative
    operators: Operators | None
    notes: tuple[str, ...] = ()
    sdp: SdpReport | None = None
    irreps: tuple[IrrepVerdicts, ...] = ()

    def light(self) -> Self:
        """Without its bulk, for a table of thousands of cases."""
        return replace(self, certificate="", operators=None, narrative=Narrative(""))


class Kind(ABC, Generic[Posing, Model]):
    """A kind of problem. Its model must pickle, so that another process can prove it."""

    @abstractmethod
    def build(self, options: Posing, workers: Workers) -> Model:
        """Reads the user's files, and runs the user's functions."""

    @abstractmethod
    def prove(self, problem: Model, settings: Settings) -> Proof: ...


class ClusteringKind(Kind[CertifyOptions, Model]):
    """A kind that `certify`, `table` and `scan` pose, by N and d."""

    @abstractmethod
    def takes(self, options: ProblemOptions) -> bool: ...

    @abstractmethod
    def require_feasible(self, options: CertifyOptions) -> None:
        """Refuses at once what is past a limit, and any option that has no meaning here."""

    @abstractmethod
    def seconds(self, options: CertifyOptions) -> float:
        """A rough time on one core. It guides notices, and the number of workers."""

    @abstractmethod
    def identity(self, options: CertifyOptions, problem: Model | None) -> list[object]:
        """What, beside N and d, makes it the same case of a scan. A function's comes built."""

    @abstractmethod
    def clusterings(self, options: ProblemOptions) -> Array:
        """One row of labels for each hypothesis."""

    @abstractmethod
    def states(self, options: ProblemOptions) -> Array:
        """Their density matrices."""
