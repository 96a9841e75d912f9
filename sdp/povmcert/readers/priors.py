"""A weight for each hypothesis, from a sheet, a file of arrays or an object."""

import re
from collections.abc import Sized
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ..remarks import Account
from ..support.errors import InputError
from ..support.numbers import fraction_text
from ..support.text import counted
from .account import as_read, shortened
from .asides import doubt_about_order
from .cells import is_numeric
from .entries import fractions_of
from .formats.sheets import Row, Sheet, table_sheet
from .formats.sources import open_source
from .formats.variables import Workspace, in_numeric_order
from .names import Hypotheses, merely_count
from .readings import Choice, Misfit, Odds, choose
from .saved_priors import Saved, find_priors
from .tables.cuts import needs_no_physics, tables_in
from .tables.leftovers import account_of, note_on_formulas
from .tables.table import Table, sums_to_one

PRIORS = re.compile("priors?")


class PriorList(NamedTuple):
    weights: list[Fraction]  # as they are written, in the order of the hypotheses
    labels: list[str]  # as they stand in the file
    account: Account


def read_priors(source: object, truths: Hypotheses) -> PriorList:
    opened = open_source(source, "the prior list", PRIORS)
    if (
        isinstance(opened, Workspace)
        and all(variable.size == 1 for variable in opened.variables)
        and len(opened.variables) == truths.count > 1
    ):
        scalars = in_numeric_order(opened.variables)
        opened = table_sheet(
            opened.name, ["name", "prior"], [(one.name, one.array().item()) for one in scalars]
        )
    place, found = (
        from_sheet(opened, truths) if isinstance(opened, Sheet) else from_workspace(opened, truths)
    )
    return found._replace(account=as_read(f"Priors for {truths} from {place}.") + found.account)


def require_count(weights: Sized, place: str, truths: Hypotheses) -> None:
    if len(weights) != truths.count:
        raise Misfit(
            f"{place} has {counted(len(weights), 'entry', 'entries')}, but {truths} need "
            f"{truths.count} priors",
            0.5,
        )


def in_order(
    weights: list[Fraction], labels: list[str], place: str, truths: Hypotheses
) -> PriorList:
    order, account = truths.order(labels, place)
    if missing := order.count(-1):
        account += as_read(
            f"{place} leaves out {counted(missing, 'clustering')}, whose prior is 0."
        )
    return PriorList([weights[i] if i >= 0 else Fraction(0) for i in order], labels, account)


def from_workspace(space: Workspace, truths: Hypotheses) -> tuple[str, PriorList]:
    labels, named = space.labels(truths.count)
    others = space.without(named)
    saved, used, doubts = (
        find_priors(space, others, truths.count) if len(others) > 1 else (None, [], Account())
    )
    if saved is None:
        used = (
            others
            if len(others) == 1
            else [one for one in others if one.is_vector and one.size == truths.count]
        )
        if len(used) != 1:
            raise space.undecided(used, "priors")
        place, array = space.place(used[0]), used[0].array()
        if (
            array.ndim == 2
            and min(array.shape) > 1
            and any(isinstance(entry, str) for entry in array[:, 0])
        ):
            return from_sheet(
                table_sheet(place, None, array), truths
            )  # pairs of a label and a prior
        if max(array.shape, default=1) != array.size:
            raise InputError(
                f"{place} has the shape {array.shape}, but {truths} need {truths.count} priors"
            )
        saved, doubts = Saved(place, lambda: list(fractions_of(array.ravel(), place))), Account()
    weights = saved.weights()
    require_count(weights, saved.place, truths)
    found = in_order(weights, labels, saved.place, truths)
    doubts += doubt_about_order(space.said, saved.place, truths)
    return saved.place, found._replace(account=space.rest(used + named) + doubts + found.account)


def from_table(table: Table, truths: Hypotheses) -> PriorList:
    block, column = table.block, table.prior_column
    if column is None:
        summing = [j for j in table.columns if sums_to_one(block.values[table.rows, j])]
        if not table.columns:
            raise Misfit(f"{table.place} has labels, but no priors", 0.6)
        if len(table.columns) > 1 and not (table.all_heads and len(summing) == 1):
            hint = block.sheet.comma_hint
            raise Misfit(
                f"{table.place} has several columns of numbers; head the priors 'prior', and "
                f"their labels 'name'{hint}",
                0.7 if len(table.rows) > 1 else 1,
            )
        column = table.columns[0] if len(table.columns) == 1 else summing[0]
    table = replace(table, columns=[column])
    labels = table.names
    is_marked = table.label_column is not None and bool(table.head(table.label_column))
    may_be_short = (
        truths.N
        and labels
        and (
            truths.are_named_by(labels)
            or (is_marked and not merely_count(labels))
            or {len(label) for label in labels} == {truths.N}
        )
    )
    if not may_be_short:
        if truths.N and len(labels) > truths.count and not all(map(is_numeric, labels)):
            truths.order(labels, table.place)  # It names a stray row, such as a total.
        require_count(table.rows, table.place, truths)
    elif len(labels) < truths.count:  # Then a row that was taken for a header would not be missed.
        for head in table.all_heads or ():
            if truths.has_name(head) or (is_numeric(head) and head != "0"):
                raise block.sheet.error(block.locate(0, 0)[0], "expected a label and its prior")
    weights = list(table.fractions(table.columns)[:, 0])
    found = in_order(weights, labels, table.place, truths)
    account = account_of(table) + found.account + note_on_formulas(table)
    if not labels:
        account += doubt_about_order(table.words, table.place, truths)
    if len(table.others) > 1 and table.head(column):
        account = as_read(f"The priors are {table.column_name(column)}.") + account
    return found._replace(account=account)


def join_decimal_commas(sheet: Sheet) -> Sheet:
    """Lines such as 0,25 are one number: as labels, their first cells would repeat."""
    rows = [row for row in sheet.rows if is_numeric(row.cells[0])]
    is_split = all(
        re.fullmatch(r"[0-9](,[0-9]+([eE]-[0-9]+)?)?", ",".join(row.cells)) for row in rows
    )
    is_header = len(rows) == 2 and rows[0].cells == ["1", "2"]
    if (
        sheet.delimiter != ","
        or not is_split
        or is_header
        or len({row.cells[0] for row in rows}) == len(rows)
    ):
        return sheet
    return Sheet(sheet.name, [Row(row.line, [",".join(row.cells)]) for row in sheet.rows], ";")


def is_one_row(turned: Table) -> bool:
    """With or without heads. pandas labels a row with 0, but only below a header."""
    lines = len(turned.block.lines)
    return lines == 2 or (lines == 1 and not is_numeric(turned.head(0)))


def from_sheet(sheet: Sheet, truths: Hypotheses) -> tuple[str, PriorList]:
    """A column or a row. A number is dropped as a label only if something marks it as one."""
    upright, turned = tables_in(join_decimal_commas(sheet), truths)
    across = Choice("the priors in a row", "head their column 'prior'", Odds.RIVAL)
    turned = [way for way in turned if is_one_row(way.read())]

    ways = [
        way.then(partial(from_table, truths=truths), *choices)
        for tables, choices in ((upright, ()), (turned, (across,)))
        for way in tables
        if needs_no_physics(way)
    ]

    def describe(found: PriorList) -> str:
        return f"the weights {shortened(list(map(fraction_text, found.weights)))}"

    found, doubts = choose(
        sheet.name, ways, describe, lambda one, other: one.weights == other.weights
    )
    return sheet.name, found._replace(account=found.account + doubts)
