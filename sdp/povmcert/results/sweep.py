"""The result of `sweep`."""

from copy import deepcopy
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

from ..options.plot import MatplotlibAxes
from ..options.types import Number
from ..problems.sweeps.points import tolerance_for
from ..problems.sweeps.proving import SweepProof
from ..remarks import Account, NoProofOfRange
from ..render.narrative import LABEL_WIDTH, Line, Narrative, narrative_text
from ..render.style import PLAIN, TableStyle
from ..render.text import WIDTH
from ..support.bounds import Bounds
from ..support.errors import InputError
from ..support.files import PathLike, warn_of_suffix, write_text
from ..support.numbers import decimal_text, fraction_text, to_fraction
from ..support.text import Printable
from . import sweep_tables
from .narratives.shared import PRIOR_NAMES, name_text
from .remarks import opening_lines, sentences, warn_of
from .result import PROVED, UNCHECKED
from .table import Table

if TYPE_CHECKING:
    from .plot import Plot

LONGEST_OPTIMUM = 240  # characters
LEGEND = (
    "n(lambda) is the best size to guess for the smaller cluster, in the irrep (N-k, k). povm "
    "holds where a measurement of the paper's form is optimal, and eigenspace where the inclusion "
    "that it conjectures is true."
)


@dataclass(frozen=True, repr=False, eq=False)
class Sweep(Printable):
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

    def plot(self, ax: MatplotlibAxes | None = None) -> "Plot":
        """The phase diagram, in a figure of its own or on these Matplotlib axes."""
        from .sweep_figure import phase_diagram

        return phase_diagram(self._proof, self._style.latex_labels, ax)

    def _heading(self) -> str:
        name, first, last = self._proof.over
        if last is None:
            sizes = f"N = {self.N}, every d >= 2"
        else:
            which = "every" if self.complete else f"{len(self.points or ())} values of"
            write = fraction_text if self.complete else decimal_text
            sizes = (
                f"N = {self.N}, d = {self.d}, {which} {name} from {write(first)} to {write(last)}"
            )
        cost = name_text(self.cost, self._proof.cost_is_built_in)
        prior = name_text(self.prior, self._proof.prior_is_uniform, PRIOR_NAMES)
        return f"{sizes}, cost: {cost}, prior: {prior}"

    def _optimum_lines(self) -> list[Line]:
        rows = sweep_tables.printable_optimum(self._proof, LONGEST_OPTIMUM)
        if not rows:
            word = sweep_tables.proved_or_computed(self._proof)
            where = "too long to print" if self.complete else f"{word} at each point"
            return [("Optimum", f"{where}; --json gives it.")]
        stub, _ = sweep_tables.stub_column(self._proof, [span for _, span, _ in rows], None)
        texts = []
        for span, (*_, cell) in zip(stub.cells, rows, strict=True):
            text = f"{span.plain}: {cell.plain}"
            fits = LABEL_WIDTH + len(text) <= WIDTH
            texts += [text] if fits else text.replace(")/(", ")\n  /(").splitlines()
        return [("" if i else "Optimum", text) for i, text in enumerate(texts)]

    def __str__(self) -> str:
        grid = sweep_tables.pieces_grid(self._proof, self._style.digits)
        lines = [
            ("Legend", LEGEND),
            *self._optimum_lines(),
            *(("Note", note) for note in sentences(self._account.notes)),
        ]
        scope = "the whole range" if self.complete else "the points only"
        status = f"{PROVED} It covers {scope}." if self.checked else UNCHECKED
        return narrative_text(
            Narrative(self._heading(), (grid,), tuple(lines)),
            [("Status", status)],
            opening_lines(self._account),
        )


def points_note(proof: SweepProof, reason: str) -> str:
    name, first, last = proof.over
    assert last is not None
    return (
        f"Only {len(proof.findings.points or ())} values of {name} are "
        f"{sweep_tables.proved_or_computed(proof)}, since {reason}. Each change that they show is "
        f"narrowed to {decimal_text(tolerance_for(last - first))}. Nothing is claimed between the "
        "points."
    )
