"""The pieces of a sweep as a table, and as JSON."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from ..problems.sweeps.pieces import Span, SweptPiece
from ..problems.sweeps.proving import SweepProof
from ..problems.sweeps.quotients import Quotient
from ..render.grid import (
    AUTHORS,
    MAX_FRACTION_LENGTH,
    SOURCE,
    Cell,
    Column,
    Grid,
    joined,
    math,
    number_cell,
    prose,
    runs_text,
)
from ..render.style import TableStyle
from ..render.typeset import name_tex
from ..support.numbers import approximate, decimal_text, fraction_text
from .conjecture import HEADS, MEANING, verdict_cell
from .cost_tables import cost_cell
from .quotients import quotient_latex, quotient_text

LONGEST_OPTIMUM = 100  # characters
LONGEST_LINE = 40  # A table rounds the optimum along a real parameter if it is longer.
DIGITS = 6

Writer = Callable[[Span], tuple[Cell, Cell]]  # its two ends


def span_document(proof: SweepProof, span: Span) -> dict[str, Any]:
    if proof.over.last is None:
        return {"from": int(span.low), "to": None if span.high is None else int(span.high)}
    if proof.findings.points is None or span.high is None:
        return span.to_dict()
    return span.to_dict() | {"from": decimal_text(span.low), "to": decimal_text(span.high)}


def optimum_cell(name: str, span: Span, quotient: Quotient, breakable: bool = True) -> Cell:
    """At a single value, the number itself."""
    if span.low == span.high:
        value = quotient.at(span.low)
        quotient = Quotient((value.numerator,), value.denominator)
    return Cell(
        quotient_text(quotient, name),
        f"${quotient_latex(quotient, name_tex(name).rstrip(), breakable)}$",
    )


def piece_document(proof: SweepProof, piece: SweptPiece) -> dict[str, Any]:
    optimum = []
    for span, quotient in piece.optimum:
        cell = optimum_cell(proof.over.name, span, quotient, breakable=False)
        forms = {"text": cell.plain, "latex": cell.latex.strip("$")}
        optimum.append(span_document(proof, span) | forms)
    return span_document(proof, piece.span) | piece.state.to_dict() | {"optimum": optimum or None}


def parting_digits(ends: set[Fraction]) -> int:
    count = DIGITS
    while len({Fraction(approximate(end, count)) for end in ends}) < len(ends):
        count *= 2
    return count


def end_writer(proof: SweepProof, spans: list[Span], digits: int | None) -> tuple[Writer, bool]:
    """Exact where every end is short, else with enough digits to part them; and which it is."""
    ends = {end for span in spans for end in span[:2] if end is not None}
    exact = fraction_text if proof.findings.points is None else decimal_text
    short = all(len(exact(end)) <= MAX_FRACTION_LENGTH for end in ends)
    if proof.over.last is None or (short and digits is None):
        return lambda span: (math(exact(span.low)), math(exact(span.high or Fraction()))), False
    count = digits or parting_digits(ends)
    rounded = any(Fraction(approximate(end, count)) != end for end in ends)
    return partial(rounded_ends, count, proof.findings.points is not None), rounded


def rounded_ends(digits: int, inwards: bool, span: Span) -> tuple[Cell, Cell]:
    """Inwards, where there is room: a range of proved points must not reach past a change."""
    assert span.high is not None
    low = approximate(span.low, digits, "ROUND_CEILING")
    high = approximate(span.high, digits, "ROUND_FLOOR")
    if not inwards or Fraction(low) > Fraction(high):
        low, high = approximate(span.low, digits), approximate(span.high, digits)
    return number_cell(low), number_cell(high)


def span_cell(name: str, span: Span, write: Writer) -> Cell:
    signs = {True: Cell("<=", r"\leq"), False: Cell("<", "<")}
    variable, (low, high) = Cell(name, name_tex(name)), write(span)
    if span.high is None:
        parts = [variable, Cell(">=", r"\geq"), low]
    elif span.low == span.high:
        parts = [variable, Cell("=", "="), low]
    else:
        parts = [low, signs[span.includes_low], variable, signs[span.includes_high], high]
    tex = " ".join(part.latex.strip("$") for part in parts)
    return Cell(" ".join(part.plain for part in parts), f"${tex}$")


def rule_columns(pieces: list[SweptPiece]) -> list[Column]:
    title = prose(r"$n(\lambda)$ for $k$")
    by_irrep = zip(*(piece.state.rule for piece in pieces), strict=True)
    columns = [
        Column(
            title, Cell(str(k)), [Cell("?" if ties is None else runs_text(ties)) for ties in row]
        )
        for k, row in enumerate(by_irrep)
    ]
    povm = [verdict_cell("povm", piece.state.povm_optimal) for piece in pieces]
    eigenspace = [verdict_cell("eigenspace", piece.state.eigenspace) for piece in pieces]
    return [
        *columns,
        Column(AUTHORS, Cell(HEADS["povm"]), povm),
        Column(AUTHORS, Cell(HEADS["eigenspace"]), eigenspace),
    ]


def optimum_rows(proof: SweepProof) -> list[tuple[SweptPiece, Span, Cell]]:
    name = proof.over.name
    return [
        (piece, span, optimum_cell(name, span, quotient))
        for piece in proof.findings.pieces
        for span, quotient in piece.optimum
    ]


def printable_optimum(proof: SweepProof, longest: int) -> list[tuple[SweptPiece, Span, Cell]]:
    """Nothing where it is too long for a page."""
    rows = optimum_rows(proof)
    return rows if all(len(cell.plain) <= longest for *_, cell in rows) else []


def rounded_line(name: str, span: Span, line: Quotient, digits: int) -> Cell:
    """The optimum along a real parameter, with decimals for its slope and its constant."""
    slope = line.at(1) - line.at(0)
    if span.low == span.high or not slope:
        return number_cell(approximate(line.at(span.low), digits))
    factor = number_cell(approximate(slope, digits))
    plain, tex = f"{factor.plain}*{name}", rf"{factor.latex.strip('$')}\,{name_tex(name)}"
    if constant := line.at(0):
        sign, size = "-" if constant < 0 else "+", number_cell(approximate(abs(constant), digits))
        plain, tex = f"{plain} {sign} {size.plain}", f"{tex} {sign} {size.latex.strip('$')}"
    return Cell(plain, f"${tex}$")


def tabled_optimum(
    proof: SweepProof, digits: int | None
) -> tuple[list[tuple[SweptPiece, Span, Cell]], bool]:
    """The rows, and whether they are rounded."""
    if proof.over.last is None:
        return printable_optimum(proof, LONGEST_OPTIMUM), False
    if digits is None and (rows := printable_optimum(proof, LONGEST_LINE)):
        return rows, False
    rows = [
        (piece, span, rounded_line(proof.over.name, span, line, digits or DIGITS))
        for piece in proof.findings.pieces
        for span, line in piece.optimum
    ]
    return rows, bool(rows)


def proved_or_computed(proof: SweepProof) -> str:
    return "proved" if proof.checked else "computed"


def stub_column(proof: SweepProof, spans: list[Span], digits: int | None) -> tuple[Column, bool]:
    write, rounded = end_writer(proof, spans, digits)
    head = Cell(
        "range" if proof.findings.points is None else f"{proved_or_computed(proof)} points in"
    )
    cells = [span_cell(proof.over.name, span, write) for span in spans]
    return Column(None, head, cells), rounded


def pieces_grid(proof: SweepProof, digits: int | None = None, optimum: bool = False) -> Grid:
    """With the optimum, a piece takes a row for each of its formulas."""
    rows, decimals = tabled_optimum(proof, digits) if optimum else ([], False)
    if decimals:  # Long fractions for the ends would crowd them out.
        ends = (end for _, span, _ in rows for end in span[:2] if end is not None)
        digits = digits or parting_digits(set(ends))
    pieces = [piece for piece, *_ in rows] or proof.findings.pieces
    spans = [span for _, span, _ in rows] or [piece.span for piece in pieces]
    stub, rounded = stub_column(proof, spans, digits)
    columns, notes = rule_columns(pieces), []
    if rows:
        columns.append(Column(None, Cell("least average cost"), [cell for *_, cell in rows]))
    if rounded:
        notes.append(Cell("The ends of the ranges are rounded."))
    if decimals:
        notes.append(Cell("The coefficients of the least average cost are rounded."))
    if any(None in piece.state.rule for piece in pieces):
        notes.append(Cell("A question mark stands where the bounds cannot part the best guesses."))
    return Grid([], [stub], columns, notes)


def cost_title(proof: SweepProof, latex_labels: bool) -> Cell:
    recipe = proof.recipe
    return cost_cell(recipe, latex_labels) if recipe else Cell(proof.cost)


def sizes_cell(proof: SweepProof) -> Cell:
    if proof.over.last is None:
        return math(f"N = {proof.N}")
    return joined(math(f"N = {proof.N}"), ", ", math(f"d = {proof.d}"))


def captioned_grid(proof: SweepProof, style: TableStyle) -> Grid:
    grid = pieces_grid(proof, style.digits, optimum=True)
    caption = [
        prose(
            r"The size $n(\lambda)$ of the smaller cluster in the optimal guess, for each "
            r"Young diagram $\lambda = (N-k,k)$, in the clustering problem of @, at @.",
            SOURCE,
            sizes_cell(proof),
        ),
        joined("Cost: ", cost_title(proof, style.latex_labels), "."),
        Cell(f"Prior: {proof.prior}."),
        MEANING,
    ]
    notes = list(grid.notes)
    if proof.findings.points is not None:
        count, word = len(proof.findings.points), proved_or_computed(proof)
        notes.append(Cell(f"Only {count} points are {word}; nothing is claimed between them."))
    if not proof.checked:
        notes.append(Cell("UNCHECKED: the checker has not seen these results."))
    return Grid(caption, grid.stubs, grid.columns, notes)


def records(proof: SweepProof) -> list[dict[str, Any]]:
    """One row for each k of each piece, as `table` has one for each k of each case."""
    rows = []
    case = {"N": proof.N, "d": proof.d}
    names = {"cost": proof.cost, "prior": proof.prior, "parameter": proof.over.name}
    stretches = optimum_rows(proof) or [
        (piece, piece.span, Cell("")) for piece in proof.findings.pieces
    ]
    for piece, span, optimum in stretches:
        verdicts = {"povm_optimal": piece.state.povm_optimal, "eigenspace": piece.state.eigenspace}
        # In brackets, a spreadsheet does not take a leading minus sign for a formula of its own.
        text = f"({optimum.plain})" if optimum.plain.startswith("-") else optimum.plain
        closing = {
            "optimum": text,
            "complete": proof.findings.points is None,
            "checked": proof.checked,
        }
        for k, sizes in enumerate(piece.state.rule):
            guess = {"k": k, "n": sizes and " ".join(map(str, sizes))}
            rows.append(case | names | span_document(proof, span) | guess | verdicts | closing)
    return rows
