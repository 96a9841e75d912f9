"""What the library's arguments may be. Protocols stand for other libraries' classes."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Literal, Protocol

from ..support.choices import CostFunction
from ..support.files import PathLike

ProtocolName = Literal[
    "unknown-quantum", "known-labelled", "known-quantum", "unambiguous", "unknown-classical",
    "known-classical",
]  # fmt: skip

GRAPH_SHAPES = ("path", "cycle", "star", "complete")


class HasShape(Protocol):
    """A NumPy array, a pandas frame, or a sparse matrix."""

    @property
    def shape(self) -> tuple[int, ...]: ...


class NetworkxGraph(Protocol):
    @property
    def nodes(self) -> object: ...

    @property
    def edges(self) -> object: ...


class LabelledCost(Protocol):
    """A cost of a table or a scan, on its way to one case."""

    @property
    def name(self) -> str: ...

    def identity(self) -> list[object]: ...


class Certified(Protocol):
    """A result with a certificate."""

    @property
    def certificate(self) -> str: ...


Number = int | float | Fraction | Decimal | str
ArraySource = PathLike | HasShape | Sequence[object] | Mapping[str, object]
GraphSource = PathLike | NetworkxGraph | HasShape | Sequence[object]
CostSpec = str | CostFunction
SeveralCosts = CostSpec | Iterable[CostSpec] | Mapping[str, CostSpec]
PriorSpec = str | Iterable[Number]


ParameterSpec = str | Sequence[str] | Mapping[str, Number]
RuleSpec = str | Sequence[int]
