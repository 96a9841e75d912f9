"""The result of `sweep`."""

from copy import deepcopy
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

from ..options.plot import MatplotlibAxes
from ..options.statement import StatementFormat
from ..options.types import Number
from ..problems.sweeps.points import tolerance_for
from ..problems.sweeps.proving import SweepProof
from ..remarks import Account, NoProofOfRange
from ..render.grid import Cell, joined, math, prose, spaced_out
from ..render.page import LABEL_WIDTH, Line, Narrated, Page, fits
from ..render.style import PLAIN, TableStyle
from ..render.text import WIDTH
from ..render.typeset import name_cell
from ..support.bounds import Bounds
from ..support.errors import InputError
from ..support.files import PathLike, warn_of_suffix, write_text
from ..support.numbers import decimal_text, fraction_text, to_fraction
from . import sweep_tables
from .conjecture import MEANING
from .narratives.shared import LISTED_COST, PAPER, cost_phrase, prior_phrase, sizes_phrase
from .propositions.sweeps import sweep_proposition
from .remarks import reading_lines, sentences, warn_of
from .result import status_lines, verdict_of
from .table import Table

if TYPE_CHECKING:
    from .plot import Plot

LONGEST_OPTIMUM = 240  # characters


@dataclass(frozen=True, repr=False, eq=False)
class Sweep(Narrated):
    """The pieces of a sweep, with their certificate. The attributes are the keys of `to_dict`.

    Every value in the range is proved if `complete` is true, and otherwise only `points` are.
    """

    N: int
    d: int | None
    cost: str
    prior: str
    parameter: str
    checked: bool
    complete: bool
    pieces: list[dict[str, Any]]
    points: list[dict[str, Any]] | None
    notes: tuple[str, ...]
    _proof: SweepProof
    _account: Account
    _style: TableStyle

    @classmethod
    def _of(cls, proof: SweepProof, account: Account, style: TableStyle = PLAIN) -> Self:
        points = proof.findings.points
        warn_of(account.warnings)
        notes = (
            points_note(proof, note.reason) if isinstance(note, NoProofOfRange) else note
            for note in account.notes
        )
        account = replace(account, notes=tuple(notes))
        return cls(
            N=proof.N,
            d=proof.d,
            cost=proof.cost,
            prior=proof.prior,
            parameter=proof.over.name,
            checked=proof.checked,
            complete=points is None,
            pieces=[sweep_tables.piece_document(proof, piece) for piece in proof.findings.pieces],
            points=None
            if points is None
            else [{"at": decimal_text(at), "optimum": points[at].to_dict()} for at in points],
            notes=sentences(account.warnings + account.notes),
            _proof=proof,
            _account=account,
            _style=style,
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
        public = {key: value for key, value in vars(self).items() if not key.startswith("_")}
        return deepcopy(public) | {"notes": list(self.notes)}

    def optimum_at(self, value: Number) -> Bounds:
        """The least average cost at one of the values that the sweep covers."""
        at, findings = to_fraction(value, self.parameter), self._proof.findings
        if findings.points is not None and at in findings.points:
            return findings.points[at]
        for span, quotient in (part for piece in findings.pieces for part in piece.optimum):
            if at in span and (self.d is not None or at.denominator == 1):
                return Bounds(quotient.at(at), quotient.at(at))
        raise InputError(f"this sweep proves nothing at {self.parameter} = {fraction_text(at)}")

    def table(self) -> Table:
        """The pieces, for any format of `povmcert.table`."""
        grid = sweep_tables.captioned_grid(self._proof, self._style)
        document = self.to_dict()
        document["rows"] = document.pop("pieces")
        return Table(None, grid, document, sweep_tables.records(self._proof), self._style)

    def render(self, format: str = "text") -> str:
        """That table, as text, latex, tabular, markdown, html, csv or json."""
        return self.table().render(format)

    def statement(self, format: StatementFormat = "latex") -> str:
        """The result as a proposition for a paper, in "latex" or "markdown"."""
        return self._statement(format, None)

    def _statement(self, format: str, saved: PathLike | None) -> str:
        return sweep_proposition(self._proof, self._style, saved).render(format)

    def plot(self, ax: MatplotlibAxes | None = None) -> "Plot":
        """The phase diagram, in a figure of its own or on these Matplotlib axes."""
        from .sweep_figure import phase_diagram

        return phase_diagram(self._proof, self._style.latex_labels, ax)

    def _heading(self) -> Cell:
        name, first, last = self._proof.over
        if last is None:
            sizes = joined(math(f"N = {self.N}"), ", every ", Cell("d >= 2", r"$d \ge 2$"))
        else:
            which = "every" if self.complete else f"{len(self.points or ())} values of"
            write = fraction_text if self.complete else decimal_text
            assert self.d is not None
            ends = f" from {write(first)} to {write(last)}"
            sizes = joined(sizes_phrase(self.N, self.d), f", {which} ", name_cell(name), ends)
        proof = self._proof
        cost = cost_phrase(
            self.cost, proof.cost_is_built_in, proof.recipe.formula if proof.recipe else None
        )
        return spaced_out([sizes, cost, prior_phrase(self.prior, proof.prior_is_uniform)], ", ")

    def _answer(self) -> list[Cell]:
        verdicts = [piece.state.povm_optimal for piece in self._proof.findings.pieces]
        where = f"for every {self.parameter}" if self.complete else "at each of these values"
        if all(verdicts):
            finding = f"is optimal {where}"
        elif all(verdict is False for verdict in verdicts):
            finding = (
                f"is not optimal for any {self.parameter}"
                if self.complete
                else "is optimal at none of them"
            )
        else:
            finding = f"is optimal in {verdicts.count(True)} of the {len(verdicts)} ranges"
        guess = r"For $\lambda = (N-k,k)$, the best guess has $n(\lambda)$ systems in one cluster."
        return [joined("The measurement of ", PAPER, f" {finding}."), prose(guess)]

    def _optimum_lines(self) -> list[Line]:
        rows = sweep_tables.printable_optimum(self._proof, LONGEST_OPTIMUM)
        if not rows:
            word = sweep_tables.proved_or_computed(self._proof)
            where = "too long to print" if self.complete else f"{word} at each point"
            return [("Optimum", f"{where}; --json gives it.")]
        stub, _ = sweep_tables.stub_column(self._proof, [span for _, span, _ in rows], None)
        texts: list[Cell | str] = []
        for span, (*_, cell) in zip(stub.cells, rows, strict=True):
            text = joined(span, ": ", cell)
            fits = LABEL_WIDTH + len(text.plain) <= WIDTH
            texts += [text] if fits else text.plain.replace(")/(", ")\n  /(").splitlines()
        return [("" if i else "Optimum", text) for i, text in enumerate(texts)]

    def _page(self, detailed: bool) -> Page:
        """The short form has the optimum where there is room for it."""
        grid = sweep_tables.pieces_grid(self._proof, self._style.digits)

        def page(lines: list[Line]) -> Page:
            caveats = [LISTED_COST] * self._proof.cost_is_listed
            notes = [("Note", note) for note in (*sentences(self._account.notes), *caveats)]
            lines = [
                *reading_lines(self._account),
                *lines,
                *notes,
                *status_lines(self.checked, detailed),
            ]
            return Page(
                self._heading(), verdict_of(self.checked), self._answer(), [grid], lines, detailed
            )

        if detailed:
            return page([("Legend", MEANING.plain), *self._optimum_lines()])
        whole = page(self._optimum_lines())
        return whole if fits(whole) else page([("Optimum", "-v gives it, for each range.")])

    def _summary(self) -> str:
        return self._heading().plain


def points_note(proof: SweepProof, reason: str) -> str:
    name, first, last = proof.over
    assert last is not None
    return (
        f"Only {len(proof.findings.points or ())} values of {name} are "
        f"{sweep_tables.proved_or_computed(proof)}, since {reason}. Each change that they show is "
        f"narrowed to {decimal_text(tolerance_for(last - first))}. Nothing is claimed between the "
        "points."
    )
