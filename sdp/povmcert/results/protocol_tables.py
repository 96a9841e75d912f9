"""The table of the protocols' success probabilities."""

from typing import Any

from ..analytic.protocols import PROTOCOLS, Success
from ..render.grid import Cell, Column, Grid, decimal_cell, fraction_cell, math
from ..support.numbers import approximate, fraction_text
from .cost_tables import dimension_sentence, stub_columns
from .table import Table

DIGITS = 6
MISSING = Cell("-", "--")
REGIMES = {
    "d_small": Cell("d << N", r"$d\ll N$"),
    "d_proportional": math("d = sN"),
    "d_large": Cell("d >> N", r"$d\gg N$"),
}


def protocol_columns(series: list[Success]) -> list[Column]:
    first = series[0]
    title = PROTOCOLS[first.protocol].title
    group = Cell(title if first.overlap is None else f"{title}, at the overlap")
    exact = [
        None if success.probability is None else fraction_cell(success.probability.exact)
        for success in series
    ]
    values = [
        decimal_cell(success.probability.lower, DIGITS)
        if success.probability is not None
        else MISSING
        for success in series
    ]
    columns = [Column(group, Cell("exact"), [cell or MISSING for cell in exact])] * any(exact)
    columns.append(Column(group, Cell("decimal"), values))
    if first.asymptote is not None:
        asymptotes = [
            decimal_cell(success.asymptote, 4)
            for success in series
            if success.asymptote is not None
        ]
        columns.append(Column(group, Cell("asymptote"), asymptotes))
    for i, head in enumerate(list(REGIMES.values())[: len(first.regimes)]):
        cells = [decimal_cell(success.regimes[i], 4) for success in series]
        columns.append(Column(Cell("its asymptote by regime"), head, cells))
    return columns


def record(success: Success) -> dict[str, Any]:
    bounds, overlap, asymptote = success.probability, success.overlap, success.asymptote
    regimes = {
        key: approximate(value, 15) for key, value in zip(REGIMES, success.regimes, strict=False)
    }
    return {
        "N": success.N,
        "d": success.d,
        "protocol": success.protocol,
        "overlap": None if overlap is None else fraction_text(overlap),
        "exact": None if bounds is None or bounds.exact is None else fraction_text(bounds.exact),
        "decimal": None if bounds is None else approximate(bounds.lower, 15),
        "asymptote": None if asymptote is None else approximate(asymptote, 15),
    } | {f"asymptote_{key}": regimes.get(key) for key in REGIMES}


def protocol_table(successes: list[Success]) -> Table:
    series: dict[tuple[str, bool], list[Success]] = {}
    for success in successes:
        series.setdefault((success.protocol, success.overlap is None), []).append(success)
    keys = [(success.d, Cell(str(success.N))) for success in next(iter(series.values()))]
    stubs = stub_columns(keys, math("N"))
    columns = [column for listed in series.values() for column in protocol_columns(listed)]
    caption = [Cell("The probability of finding the right clustering.")]
    if len(stubs) == 1:
        caption.append(dimension_sentence(keys[0][0]))
    for overlap in {success.overlap for success in successes if success.overlap is not None}:
        shown = approximate(overlap, 12)
        caption.append(
            Cell(
                f"Overlap |<phi0|phi1>| = {shown}.",
                rf"Overlap $|\langle\phi_0|\phi_1\rangle|$ = {shown}.",
            )
        )
    notes = []
    if any(
        success.probability is not None and not fraction_cell(success.probability.exact)
        for success in successes
    ):
        notes.append(
            Cell(
                "Where no fraction is shown, it is too long (see the CSV format) or there is none."
            )
        )
    if any(success.probability is None for success in successes):
        notes.append(Cell("A missing decimal is past the limit of 3 million partitions of N."))
    rows = [record(success) for success in successes]
    return Table(None, Grid(caption, stubs, columns, notes), {"rows": rows}, rows)
