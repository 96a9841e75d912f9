"""The result of `certify` and `discriminate`."""

from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from ..certificates.candidate import Candidate
from ..certificates.sdp_report import SdpReport
from ..options.statement import StatementFormat, statement_format
from ..problems.proof import OptimalMeasurement, Proof, as_json
from ..remarks import Account
from ..render.grid import known_digits
from ..render.page import Line, Narrated, Page
from ..support.arrays import Array
from ..support.bounds import Bounds
from ..support.files import PathLike, replacing, warn_of_suffix, write_text
from ..support.float_errors import default_float_errors
from .narratives.narrative import Narrative
from .narratives.registry import narrate
from .remarks import reading_lines, sentences, warn_of

ACCEPTED = "PROVED: the stand-alone checker accepted the certificate."
UNCHECKED = "UNCHECKED: the checker has not seen this certificate."
JSON_KEYS = (
    "N", "d", "cost", "prior", "method", "checked", "optimum", "excess", "rule", "povm_optimal",
    "eigenspace", "witnesses", "published_rule", "in_conjecture_class", "sdp", "notes", "clusters",
    "shapes", "strategy", "success", "candidate", "loss_by_irrep", "read", "warnings",
    "hypotheses", "copies", "elements",
)  # fmt: skip


@dataclass(frozen=True, repr=False, eq=False)
class Result(Narrated):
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
    d: int | None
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
    in_conjecture_class: bool | None
    clusters: int | None
    shapes: list[dict[str, Any]] | None
    strategy: str | None
    success: Bounds | None
    candidate: Candidate | None
    loss_by_irrep: list[Bounds] | None
    read: tuple[str, ...]
    warnings: tuple[str, ...]
    hypotheses: int | None
    copies: int | None
    elements: list[dict[str, Any]] | None
    _proof: Proof
    _account: Account
    _narrative: Narrative

    @classmethod
    def _of(cls, proof: Proof, account: Account) -> Self:
        """The stage of presenting: the proof, and what reading had to say, in words."""
        warn_of(account.warnings)
        narrative, claim = narrate(proof, account.formula), proof.claim
        plain = {"witnesses": claim.witnesses_section(), "shapes": as_json(claim.shapes)}
        return cls(
            **deepcopy(vars(proof.subject) | vars(claim) | plain),
            elements=as_json(proof.elements),
            method=proof.method,
            checked=proof.checked,
            sdp=proof.sdp,
            notes=sentences(account.warnings + account.notes) + narrative.notes,
            read=sentences(account.read),
            warnings=sentences(account.warnings),
            _proof=proof,
            _account=account,
            _narrative=narrative,
        )

    @property
    def certificate(self) -> str:
        """The certificate, as JSON text."""
        return self._proof.certificate

    def save(self, path: PathLike) -> None:
        """Writes the certificate."""
        warn_of_suffix(path, ".json", "the certificate, which is JSON")
        write_text(path, self.certificate)

    def to_dict(self) -> dict[str, Any]:
        return {key: as_json(getattr(self, key)) for key in JSON_KEYS}

    @default_float_errors()
    def povm(self) -> Array:
        """The elements E[x] on the full space, in the order of `clusterings` or of the guesses."""
        return self._measurement.matrices().elements

    @default_float_errors()
    def gamma(self) -> Array:
        """The dual operator on the full space."""
        return self._measurement.matrices().gamma

    @default_float_errors()
    def vectors(self) -> tuple[Array, Array]:
        """The measurement as rows v, and the guess of each: E[x] sums its rows' projectors."""
        return self._measurement.vectors()

    @default_float_errors()
    def export(self, path: PathLike) -> None:
        """Writes the measurement as a .npz file, as --export does."""
        arrays: dict[str, Any] = self._measurement.exported()
        warn_of_suffix(path, ".npz", "the measurement, as NumPy's .npz")
        with replacing(path) as file:
            np.savez_compressed(file, **arrays)

    def statement(self, format: StatementFormat = "latex") -> str:
        """The result as a proposition for a paper, in "latex" or "markdown"."""
        return self._statement(format, None)

    def _statement(self, format: str, saved: PathLike | None) -> str:
        from .propositions.registry import proposition_of

        return proposition_of(self._proof, self._account.formula, saved).render(format)

    @cached_property
    def _measurement(self) -> OptimalMeasurement:
        return self._proof.measurement()

    def _written(
        self,
        output: PathLike | None,
        export: PathLike | None = None,
        statement: PathLike | None = None,
    ) -> Self:
        if output is not None:
            self.save(output)
        if statement is not None:
            write_text(statement, self._statement(statement_format(statement), output))
        if export is not None:
            self.export(export)
        return self

    def _summary(self) -> str:
        status = "proved" if self.checked else "UNCHECKED"
        digits = known_digits(self.optimum, 10)  # The middle of a wide interval is not proved.
        optimum = f"{self.optimum:.{digits}g}" if digits > 5 else str(self.optimum)
        return f"{self._narrative.heading.plain}; optimum {optimum}, {status}"

    def _page(self, detailed: bool) -> Page:
        narrative = self._narrative
        hidden = self.warnings + (() if detailed else narrative.allowed_for)
        notes = [*(note for note in self.notes if note not in hidden), narrative.caveat]
        lines = [
            *reading_lines(self._account, detailed),
            *(narrative.lines if detailed else ()),
            *(("Note", note) for note in notes if note),
            *status_lines(self.checked, detailed),
        ]
        tables = narrative.tables if detailed else narrative.rule
        return Page(
            narrative.heading, verdict_of(self.checked), narrative.answer, tables, lines, detailed
        )


def verdict_of(checked: bool) -> str:
    return "PROVED" if checked else "UNCHECKED"


def status_lines(checked: bool, detailed: bool) -> list[Line]:
    if checked:
        return [("Status", ACCEPTED)] if detailed else []
    return [("Status", UNCHECKED)]
