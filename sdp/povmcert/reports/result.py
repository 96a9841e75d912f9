"""The result of `certify` and `discriminate`."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..certificates.proving import Outcome
from ..problems.clusterings import all_clusterings
from ..problems.problem import Problem
from ..problems.states import require_full_space
from ..solvers.measurement import Block, on_full_space
from ..solvers.numerical import SdpReport
from ..studies.cases import published_for
from ..support.arrays import Array
from ..support.files import PathLike, replacing, write_text
from ..support.numbers import Bounds
from ..support.text import Printable
from .narrative import describe


@dataclass(frozen=True, repr=False, eq=False)
class Result(Printable):
    """An optimum with its certificate. The attributes are the keys of `to_dict`, and of `--json`.

    Nothing in it is proved unless `checked` is true. A verdict that is open, or does not apply,
    is None.

    >>> result = povmcert.certify(N=4, cost="h^2", method="exact")
    >>> result.checked, result.excess.exact, result.rule, result.povm_optimal
    (True, Fraction(1, 72), [[0], [2], [1]], False)
    >>> result.povm().shape, result.gamma().shape
    ((8, 16, 16), (16, 16))
    """

    N: int | None
    d: int
    cost: str
    prior: str
    method: str
    checked: bool
    optimum: Bounds
    excess: Bounds | None
    rule: list[list[int] | None] | None
    published_rule: list[list[int]] | None
    povm_optimal: bool | None
    eigenspace: bool | None
    witnesses: dict[str, dict[str, int] | None]
    sdp: SdpReport | None
    notes: tuple[str, ...]
    _outcome: Outcome

    @classmethod
    def _of(cls, outcome: Outcome) -> Self:
        problem, claim, plain = outcome.problem, outcome.claim, outcome.claim.to_dict()
        clustering = problem if isinstance(problem, Problem) else None
        return cls(
            N=clustering.N if clustering else None,
            d=problem.d if isinstance(problem, Problem) else problem.states.dimension,
            cost=problem.cost.name,
            prior=problem.prior.name,
            method=outcome.method,
            checked=outcome.checked,
            optimum=claim.optimum,
            excess=claim.excess,
            rule=plain["rule"],
            published_rule=published_for(clustering) if clustering else None,
            povm_optimal=claim.povm_optimal,
            eigenspace=claim.eigenspace,
            witnesses=plain["witnesses"],
            sdp=outcome.sdp,
            notes=outcome.notes,
            _outcome=outcome,
        )

    @property
    def in_conjecture_class(self) -> bool | None:
        """Whether the cost is covariant, zero for the right clustering and positive otherwise."""
        return None if self.N is None else self._outcome.problem.cost.outside_class() is None

    @property
    def certificate(self) -> str:
        """The certificate, as JSON text."""
        return self._outcome.certificate

    def save(self, path: PathLike) -> None:
        """Writes the certificate."""
        write_text(path, self.certificate)

    def to_dict(self) -> dict[str, Any]:
        keys = "N", "d", "cost", "prior", "method", "checked"
        return (
            {key: getattr(self, key) for key in keys}
            | self._outcome.claim.to_dict()
            | {
                "published_rule": self.published_rule,
                "in_conjecture_class": self.in_conjecture_class,
                "sdp": self.sdp and self.sdp.to_dict(),
                "notes": list(self.notes),
            }
        )

    def povm(self) -> Array:
        """The elements E[x] on the full space, in the order of `clusterings` or of the guesses."""
        return self._matrices().elements

    def gamma(self) -> Array:
        """The dual operator on the full space."""
        return self._matrices().gamma

    def export(self, path: PathLike) -> None:
        """Writes a .npz with the arrays `povm`, `gamma` and, if there are any, `clusterings`."""
        matrices = self._matrices()
        arrays: dict[str, Any] = {"povm": matrices.elements, "gamma": matrices.gamma}
        if self.N:
            arrays["clusterings"] = all_clusterings(self.N)
        with replacing(path) as file:
            np.savez_compressed(file, **arrays)

    def _matrices(self) -> Block:
        if self.N is None or self.method == "dense":
            return self._outcome.blocks()[0]
        require_full_space(self.N, self.d, "the POVM")
        return on_full_space(self.N, self.d, self._outcome.blocks())

    def __str__(self) -> str:
        return describe(self._outcome)
