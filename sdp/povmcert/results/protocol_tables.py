"""The table of the protocols' success probabilities."""

from typing import Any

from ..analytic.protocols import PROTOCOLS, Success
from ..render.grid import (
    MISSING,
    SOURCE,
    Cell,
    Column,
    Grid,
    fraction_cell,
    joined,
    math,
    number_cell,
)
from ..render.numbers import DIGITS, decimal_column
from ..render.style import PLAIN, TableStyle
from ..support.numbers import approximate, fraction_text
from .cost_tables import CSV_DIGITS, dimension_sentence, size_stubs
from .table import Table

ASYMPTOTE_DIGITS = 4
OVERLAP = Cell("|<phi0|phi1>|", r"$|\langle\phi_0|\phi_1\rangle|$")
REGIMES = {
    "d_small": Cell("d << N", r"$d\ll N$"),
    "d_proportional": math("d = sN"),
    "d_large": Cell("d >> N", r"$d\gg N$"),
}


def protocol_columns(series: list[Success], digits: int | None) -> list[Column]:
    first = series[0]
    title = PROTOCOLS[first.protocol].title
    group = Cell(title if first.overlap is None else f"{title}, at the overlap")
    values = [success.probability for success in series]
    exact = [None if value is None else fraction_cell(value.exact) for value in values]
    columns = [decimal_column(Cell("decimal"), values, digits or DIGITS, group)]
    if any(exact):
        fractions = [cell or MISSING for cell in exact]
        columns.insert(0, Column(group, Cell("exact"), fractions, aligned=True))
    few = digits or ASYMPTOTE_DIGITS
    if first.asymptote is not None:
        asymptotes = [success.asymptote for success in series]
        columns.append(decimal_column(Cell("asymptote"), asymptotes, few, group))
    for index, head in enumerate(list(REGIMES.values())[: len(first.regimes)]):
        regime = [success.regimes[index] for success in series]
        columns.append(decimal_column(head, regime, few, Cell("its asymptote by regime")))
    return columns


def record(success: Success, digits: int = CSV_DIGITS) -> dict[str, Any]:
    bounds, overlap, asymptote = success.probability, success.overlap, success.asymptote
    regimes = {
        key: approximate(value, digits)
        for key, value in zip(REGIMES, success.regimes, strict=False)
    }
    return {
        "N": success.N,
        "d": success.d,
        "protocol": success.protocol,
        "overlap": None if overlap is None else fraction_text(overlap),
        "exact": None if bounds is None or bounds.exact is None else fraction_text(bounds.exact),
        "decimal": None if bounds is None else approximate(bounds.lower, digits),
        "asymptote": None if asymptote is None else approximate(asymptote, digits),
    } | {f"asymptote_{key}": regimes.get(key) for key in REGIMES}


def protocol_table(successes: list[Success], style: TableStyle = PLAIN) -> Table:
    series: dict[tuple[str, bool], list[Success]] = {}
    for success in successes:
        series.setdefault((success.protocol, success.overlap is None), []).append(success)
    keys = [(success.d, success.N) for success in next(iter(series.values()))]
    columns = [
        column for listed in series.values() for column in protocol_columns(listed, style.digits)
    ]
    subject = joined("The probability of finding the right clustering of ", math("N"), " systems")
    caption = [
        joined(subject, ", with the protocols of ", SOURCE, "."),
        *dimension_sentence([d for d, _ in keys]),
    ]
    for overlap in {success.overlap for success in successes if success.overlap is not None}:
        caption.append(
            joined("Overlap ", OVERLAP, " = ", number_cell(approximate(overlap, 12)), ".")
        )
    notes = []
    if any(column.head.plain == "exact" and MISSING in column.cells for column in columns):
        notes.append(Cell("A dash stands for a fraction that is too long to print, or for none."))
    if any(success.probability is None for success in successes):
        notes.append(Cell("A missing decimal is past the limit of 3 million partitions of N."))
    records = [record(success, style.digits or CSV_DIGITS) for success in successes]
    grid = Grid(caption, size_stubs(keys), columns, notes)
    return Table(None, grid, {"rows": list(map(record, successes))}, records, style)
