"""The ways in which a sheet can hold several kets or square matrices, with their names."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np

from ...remarks import Account
from ...support.errors import InputError
from ..account import as_read, as_warning
from ..asides import doubt_about_parts
from ..cells import counts_up
from ..formats.sheets import Sheet
from ..heads import NAME_HEAD
from ..names import UNKNOWN, Hypotheses, is_shuffled, merely_count, numeric_order, positions_of
from ..readings import Choice, Misfit, Odds, Way
from ..saved_priors import Saved
from ..tables.complex_parts import join_complex_parts
from ..tables.cuts import tables_in
from ..tables.headers import spells_basis
from ..tables.leftovers import account_of
from ..tables.table import Table
from .layouts import Layout, Parts, plane_layouts

LONG_FORM = re.compile(r"(?i)\b(row col|row column|i j|component) (re|real|value|entry)\b")


def require_whole_rows(table: Table) -> None:
    """A single row or column is too little for a norm to confirm that the rest are labels."""
    dropped = list(filter(table.has_numbers, table.others))
    if len(table.columns) == 1 and dropped:
        raise Misfit(f"{table.place} has only one entry for each state", 3)
    if len(table.rows) == 1 and not all(map(table.is_marked, dropped)):
        raise Misfit(f"{table.place} has numbers beside its one state", 3)


def names_of_parts(table: Table, step: int) -> tuple[str, ...]:
    """Each part has `step` rows. A stacked matrix has its label on the first, or on all of them."""
    labels = table.labels or table.captions
    if any(label not in ("", labels[i - i % step]) for i, label in enumerate(labels)):
        return ()
    return tuple(labels[::step]) if table.labels or all(labels[::step]) else ()


def every_step(priors: Saved, step: int) -> list[Fraction]:
    weights = priors.weights()
    if any(weight != weights[i - i % step] for i, weight in enumerate(weights)):
        raise InputError(f"{priors.place} must have one value for all the rows of a matrix")
    return weights[::step]


def doubt_about_lost_name(table: Table) -> Account:
    """Above kets in columns, a header that lost one name looks like a title."""
    for row in table.block.asides[:9] if table.block.is_turned else ():
        names = list(filter(None, row.cells))
        is_short = len(names) == len(table.rows) - 1 and not any(" " in name for name in names)
        if is_short and (not row.is_comment or row.cells[0][1:].isdecimal()):
            return as_warning(
                f"In {table.place}, {table.block.sheet.place(row.line)} was read as a title. If it "
                "names the columns, give it the name that is missing."
            )
    return Account()


def order_of_entries(heads: list[str]) -> list[int] | None:
    """Row by row, if the heads give each entry's row and column, as rho01 and E_1_2 do."""
    places = [re.sub("[^0-9]", "", head) for head in heads]
    digits = sorted(set("".join(places)))
    if len(digits) ** 2 != len(heads):
        return None
    return positions_of([row + column for row, column in product(digits, digits)], places)


def parts_of(layout: Layout, table: Table) -> Parts:
    if LONG_FORM.search(" ".join(table.all_heads or ())[:2000]):
        raise InputError(
            f"{table.place} lists one entry in each row; pivot it, so that each row is a state"
        )
    values, heads = join_complex_parts(table)
    require_whole_rows(table)
    order = numeric_order(heads) if is_shuffled(heads) else []  # c0, c1, c10, c2
    if merely_count([heads[j] for j in order]):
        values, heads = values[:, order], [heads[j] for j in order]
    parts, by_rows = layout(values), order_of_entries(heads)
    if by_rows and parts.is_flattened:
        parts = replace(layout(values[:, by_rows]), is_flattened=False)
    elif by_rows and all(re.match("(?i)rho|\u03c1", head) for head in heads):
        raise Misfit(f"the heads of {table.place} are those of a matrix's entries", 3)
    step = len(values) // len(parts.arrays)
    names, priors = names_of_parts(table, step), table.saved_priors()
    account = account_of(table) + (Account() if names else doubt_about_lost_name(table))
    if len(heads) < len(table.heads):
        joined = f"The real and imaginary parts in {table.place} were joined by their heads."
        account += as_read(joined)
    elif np.isrealobj(values):
        account += doubt_about_parts(table.words, table.place)
    if table.block.is_turned and merely_count(heads) and heads[0].islower():
        heads = []  # Rows s1, s2, s3 are no Stokes parameters.
    priors = priors and Saved(priors.place, partial(every_step, priors, step))
    return replace(
        parts, names=names, heads=tuple(heads), priors=priors, account=account, said=table.words
    )


def paired_columns(table: Table) -> Parts:
    """Each ket has a column of real parts, and one of imaginary parts."""
    values, names = join_complex_parts(table)
    if 2 * len(names) != len(table.heads) or not names:
        raise Misfit("its columns are no pairs of parts", math.inf)
    return Parts(values.T, "one in each pair of columns", tuple(names), account=account_of(table))


def is_basis(labels: Sequence[str]) -> bool:
    """Such as |0>, |1>, or 00, 01, 10, 11."""
    digits = [re.sub(r"[|<>\u27e9\u27e8]", "", label) for label in labels]
    return counts_up(digits, (0,)) or spells_basis(digits)


def odds_of_rows_and_columns(plain: Table) -> tuple[Odds, Odds]:
    """That each row is a state, and that each column is. Names leave no doubt."""
    labels, heads = plain.labels, plain.heads
    rows_are_known, columns_are_known = map(plain.known.are_named_by, (labels, heads))
    if rows_are_known != columns_are_known:
        return (Odds.PLAIN, Odds.REMOTE) if rows_are_known else (Odds.UNMARKED, Odds.RIVAL)
    if merely_count(labels) or is_basis(labels):
        return Odds.PLAIN, Odds.RIVAL
    is_headed = NAME_HEAD.fullmatch(plain.head(plain.label_column or 0))
    is_clear = is_headed or merely_count(heads) or is_basis(heads)
    return Odds.PLAIN, Odds.UNMARKED if is_clear else Odds.RIVAL


def sheet_layouts(sheet: Sheet, known: Hypotheses = UNKNOWN) -> list[Way[Parts]]:
    upright, turned = tables_in(sheet, known)
    odds = odds_of_rows_and_columns(min(upright, key=lambda way: way.odds).read())
    pairs = Choice("one in each pair of columns", "transpose it", Odds.UNMARKED)
    return [way.then(paired_columns, pairs) for way in upright if way.odds is Odds.PLAIN] + [
        way.then(partial(parts_of, layout), choice)
        for ways, line, chance in zip((upright, turned), ("row", "column"), odds, strict=True)
        for way in ways
        # A faulty state is to be refused, and not taken for a header.
        if not way.read().has_remote_header
        for layout, choice in plane_layouts(line, chance)
    ]
