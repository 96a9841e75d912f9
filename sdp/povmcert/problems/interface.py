"""All that the rest of the package knows of a kind of problem."""

from abc import ABC, abstractmethod
from copy import deepcopy
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeVar, get_args

import numpy as np

from ..certificates.candidate import Candidate
from ..certificates.sdp_report import SdpReport
from ..options.certify import CertifyOptions
from ..options.declaration import Options
from ..options.types import Statement
from ..readers.account import Account
from ..render.narrative import Narrative
from ..support.arrays import Array
from ..support.bounds import Bounds
from ..support.workers import Workers
from .cost_recipes import PAPER_COSTS
from .settings import Settings

Posing = TypeVar("Posing", bound=Options)
Model = TypeVar("Model")

MAX_N = 200
MAX_D = 10_000
NEGLIGIBLE = 1e-13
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
    clusters: int | None = None
    strategy: str | None = None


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
    _: KW_ONLY
    shapes: list[dict[str, Any]] | None = None
    success: Bounds | None = None
    candidate: Candidate | None = None
    loss_by_irrep: list[Bounds] | None = None

    def to_dict(self) -> dict[str, Any]:
        """The keys of version 1, and each later one that has a value."""
        return {
            member.name: plain(value)
            for member in fields(self)
            if (value := getattr(self, member.name)) is not None or not member.kw_only
        }


def plain(value: Any) -> Any:
    """As JSON holds it."""
    if isinstance(value, list | tuple):
        return list(map(plain, value))
    return value.to_dict() if hasattr(value, "to_dict") else deepcopy(value)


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

    def vectors(self) -> tuple[Array, Array]:
        """Rows v, and the guess of each: E_x is the sum of |v><v| over the rows of x."""
        values, bases = np.linalg.eigh(self.matrices().elements)
        guesses, columns = np.nonzero(values > NEGLIGIBLE)
        return bases[guesses, :, columns] * np.sqrt(values[guesses, columns, None]), guesses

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
    account: Account = field(default_factory=Account)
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

    def restore(self, proof: Proof, document: dict[str, Any]) -> Proof:
        """Adds to a proof that was read from its certificate what only this kind can tell."""
        return proof


class ClusteringKind(Kind[CertifyOptions, Model]):
    """A kind that `certify`, `table` and `scan` pose, by N and d."""

    default_costs: ClassVar[tuple[str, ...]] = PAPER_COSTS  # of a table or a scan

    @abstractmethod
    def takes(self, options: CertifyOptions) -> bool: ...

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
    def clusterings(self, options: CertifyOptions) -> Array:
        """One row of labels for each hypothesis."""

    @abstractmethod
    def states(self, options: CertifyOptions) -> Array:
        """Their density matrices."""
