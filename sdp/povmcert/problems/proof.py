"""What proving gives, for every kind of problem: a claim, and the certificate that proves it."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import KW_ONLY, dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ..certificates.candidate import Candidate, judged
from ..certificates.document import Section
from ..certificates.sdp_report import SdpReport
from ..remarks import Remark
from ..support.arrays import Array
from ..support.bounds import Bounds, bounds_in
from ..support.choices import STATEMENTS, Statement
from ..symmetry.dimensions import Sector

MAX_N = 200
MAX_D = 10_000
NEGLIGIBLE = 1e-13

Shape = tuple[int, ...]  # the sizes of the clusters, or the rows of an irrep, largest first


class BestShapes(NamedTuple):
    """With three or more clusters: every optimal guess after one outcome. None if that is open."""

    irrep: Shape
    guesses: list[Shape] | None

    def to_dict(self) -> Section:
        guesses = None if self.guesses is None else list(map(list, self.guesses))
        return {"lambda": list(self.irrep), "guesses": guesses}


@dataclass(frozen=True)
class Claim:
    """What a certificate claims. What is open, or does not apply, is None."""

    optimum: Bounds
    excess: Bounds | None = None  # of the best measurement of the paper's form, over the optimum
    rule: list[list[int] | None] | None = None  # every optimal n, for each irrep (N - k, k)
    povm_optimal: bool | None = None
    eigenspace: bool | None = None
    witnesses: dict[Statement, Sector] = field(default_factory=dict)  # of each that fails
    _: KW_ONLY
    shapes: list[BestShapes] | None = None
    success: Bounds | None = None
    candidate: Candidate | None = None
    loss_by_irrep: list[Bounds] | None = None

    def to_dict(self) -> Section:
        """The keys of version 1, and each later one that has a value."""
        section = {
            member.name: as_json(value)
            for member in fields(self)
            if (value := getattr(self, member.name)) is not None or not member.kw_only
        }
        return section | {"witnesses": self.witnesses_section()}

    def witnesses_section(self) -> Section:
        failures = {name: sector._asdict() for name, sector in self.witnesses.items()}
        return {name: failures.get(name) for name in STATEMENTS}


def as_json(value: Any) -> Any:
    if hasattr(value, "to_dict"):
        return value.to_dict()
    return list(map(as_json, value)) if isinstance(value, list | tuple) else deepcopy(value)


def claim_in(section: Section) -> Claim:
    """The inverse of `Claim.to_dict`."""

    def read(key: str, convert: Callable[[Any], Any]) -> Any:
        return None if section.get(key) is None else convert(section[key])

    def verdict(item: Section) -> Candidate:
        return judged(item["name"], bounds_in(item["cost"]), bounds_in(item["loss"]))

    def best_shapes(item: Section) -> BestShapes:
        guesses = item["guesses"] and list(map(tuple, item["guesses"]))
        return BestShapes(tuple(item["lambda"]), guesses)

    witnesses = section.get("witnesses", {})
    return Claim(
        bounds_in(section["optimum"]),
        read("excess", bounds_in),
        section.get("rule"),
        section.get("povm_optimal"),
        section.get("eigenspace"),
        {name: Sector(**witnesses[name]) for name in STATEMENTS if witnesses.get(name)},
        shapes=read("shapes", lambda items: list(map(best_shapes, items))),
        success=read("success", bounds_in),
        candidate=read("candidate", verdict),
        loss_by_irrep=read("loss_by_irrep", lambda items: list(map(bounds_in, items))),
    )


def is_zero(excess: Bounds) -> bool | None:
    """For a quantity that is never negative. None where the bounds leave it open."""
    return False if excess.lower > 0 else True if excess.upper == 0 else None


@dataclass(frozen=True)
class Subject:
    """The problem in a few words and numbers."""

    N: int | None
    d: int | None
    cost: str
    prior: str
    published_rule: list[list[int]] | None = None
    in_conjecture_class: bool | None = None
    clusters: int | None = None
    strategy: str | None = None
    hypotheses: int | None = None  # how many are listed
    copies: int | None = None


class IrrepVerdicts(NamedTuple):
    """Whether each of the conjecture's two statements holds in one irrep."""

    shape: Shape
    povm_optimal: bool | None
    eigenspace: bool | None


@dataclass(frozen=True)
class Summary:
    """A proof without its bulk, for a table or a figure of thousands of cases."""

    subject: Subject
    claim: Claim
    irreps: tuple[IrrepVerdicts, ...]
    checked: bool
    sdp: SdpReport | None


@dataclass(frozen=True, eq=False)
class Matrices:
    """A measurement and a dual, in floating point."""

    elements: Array  # E[x]
    gamma: Array


class OptimalMeasurement(ABC):
    """The optimal measurement and its dual, on the user's own space."""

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
class Proof(ABC):
    """A solved problem, whether it was solved just now or loaded. Each kind adds its problem."""

    kind: ClassVar[str]  # as its certificates name it
    claim: Claim
    method: str
    certificate: str
    checked: bool
    # No certificate holds these three, so a loaded proof lacks them.
    sdp: SdpReport | None = None
    holevo: list[Fraction] | None = None  # as in CandidateWitness
    remarks: tuple[Remark, ...] = ()

    @property
    @abstractmethod
    def subject(self) -> Subject: ...

    @abstractmethod
    def measurement(self) -> OptimalMeasurement:
        """Built from the certificate, so that it is the measurement that was proved."""

    @cached_property
    def elements(self) -> Sequence[object] | None:
        """The measurement as a formula, for a kind that has one."""
        return None

    def verdicts(self) -> tuple[IrrepVerdicts, ...]:
        return ()

    def summary(self) -> Summary:
        return Summary(self.subject, self.claim, self.verdicts(), self.checked, self.sdp)

    def section(self, name: str) -> Section:
        """Of the certificate."""
        return json.loads(self.certificate)[name]
