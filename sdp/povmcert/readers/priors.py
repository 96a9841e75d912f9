"""A weight for each hypothesis, from a sheet, a file of arrays or an object."""

import re
from collections.abc import Sized
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from ..support.numbers import fraction_text
from ..support.text import counted
from .account import as_read, shortened
from .asides import doubt_about_order
from .cells import BIT, is_numeric
from .entries import fractions_of
from .formats.sheets import Row, Sheet, table_sheet
from .formats.sources import open_source
from .formats.variables import Workspace, in_numeric_order
from .names import Hypotheses, merely_count
from .readings import Choice, Misfit, Odds, choose
from .saved_priors import find_priors
from .tables.cuts import needs_no_physics, tables_in
from .tables.leftovers import account_of, note_on_formulas
from .tables.outline import SAMPLE
from .tables.table import Table, sums_to_one

PRIORS = re.compile("priors?")


class PriorList(NamedTuple):
    weights: list[Fraction]  # as they are written, in the order of the hypotheses
    labels: list[str]  # as they stand in the file
    account: Account


def read_priors(source: object, truths: Hypotheses) -> PriorList:
    opened = open_source(source, "the prior list", PRIORS)
    if isinstance(opened, Workspace) and has_one_number_each(opened, truths):
        rows = [(one.name, one.array().item()) for one in in_numeric_order(opened.variables)]
        opened = table_sheet(opened.name, ["name", "prior"], rows)
    if isinstance(opened, Sheet):
        place, found = opened.name, from_sheet(opened, truths)
    else:
        place, found = from_workspace(opened, truths)
    return found._replace(account=as_read(f"Priors for {truths} from {place}.") + found.account)


def has_one_number_each(space: Workspace, truths: Hypotheses) -> bool:
    are_scalars = all(variable.size == 1 for variable in space.variables)
    return are_scalars and len(space.variables) == truths.count > 1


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
    labels, named = space.first_labels(truths)
    saved, used, doubts = None, space.without(named), Account()
    if len(used) > 1:
        fitting = [one for one in used if one.is_vector and one.size == truths.count]
        saved, used, doubts = find_priors(space, used, truths.count)
        used, doubts = (used, doubts) if saved else (fitting, Account())
    if saved:
        place, weights = saved.place, saved.weights()
    elif len(used) != 1:
        raise space.undecided(used, "priors")
    else:
        place, array = space.place(used[0]), used[0].array()
        is_table = array.ndim == 2 and min(array.shape) > 1
        if is_table and any(isinstance(entry, str) for entry in array[:, 0]):  # labels and priors
            return place, from_sheet(table_sheet(place, None, array), truths)
        if max(array.shape, default=1) != array.size:
            need = f"{truths} need {truths.count} priors"
            raise InputError(f"{place} has the shape {array.shape}, but {need}")
        weights = list(fractions_of(array.ravel(), place))
    require_count(weights, place, truths)
    found = in_order(weights, labels, place, truths)
    doubts += doubt_about_order(space.said, place, truths)
    return place, found._replace(account=space.rest(used + named) + doubts + found.account)


def column_of_priors(table: Table) -> int:
    """The one that is headed so, or the only one, or below a header the one that sums to 1."""
    if table.prior_column is not None:
        return table.prior_column
    if not table.columns:
        raise Misfit(f"{table.place} has labels, but no priors", 0.6)
    summing = [j for j in table.columns if table.all_heads and sums_to_one(table.values(j))]
    for found in (table.columns, summing):
        if len(found) == 1:
            return found[0]
    if len(table.rows) > 3 and sum(np.isnan(table.values(j)).sum() for j in table.columns) == 1:
        table.floats()  # That one faulty label is the likelier cause.
    raise Misfit(
        f"{table.place} has several columns of numbers; head the priors 'prior', and their "
        f"labels 'name'{table.block.sheet.comma_hint}",
        0.7 if len(table.rows) > 1 else 1,
    )


def columns_of_bits(table: Table, N: int | None) -> list[int]:
    """Where each system has one, so that a row's bits are its label."""
    width, index = table.block.text.shape[1], bool(table.all_heads and not table.head(0))
    bits = [
        j
        for j in range(index, min(width, SAMPLE))
        if j != table.prior_column and all(map(BIT.fullmatch, table.cells(j)))
    ]
    return bits if N and len(bits) == N < width - index and len(table.rows) > 1 else []


def lists_clusterings(table: Table, truths: Hypotheses) -> bool:
    """By their bits. Then it may leave out those of prior 0."""
    labels = table.names
    if not (truths.N and labels):
        return False
    is_headed = table.label_column is not None and table.head(table.label_column)
    are_whole = set(map(len, labels)) == {truths.N}
    return are_whole or truths.are_named_by(labels) or bool(is_headed and not merely_count(labels))


def from_table(table: Table, truths: Hypotheses) -> PriorList:
    bits = columns_of_bits(table, truths.N)
    column = column_of_priors(replace(table, columns=[j for j in table.columns if j not in bits]))
    table, block = replace(table, columns=sorted([column, *bits])), table.block
    labels = ["".join(bit[0] for bit in row) for row in table.text(bits)] if bits else table.names
    if not (bits or lists_clusterings(table, truths)):
        truths.refuse_stray(labels, table.place)
        require_count(table.rows, table.place, truths)
    elif len(labels) < truths.count:  # Then a row that was taken for a header would not be missed.
        for head in table.all_heads or ():
            is_label = truths.are_named_by([head]) or (is_numeric(head) and head != "0")
            if is_label and not bits:
                raise block.sheet.error(block.locate(0, 0)[0], "expected a label and its prior")
    found = in_order(table.weights(column), labels, table.place, truths)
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
    could_be_labels = len({row.cells[0] for row in rows}) == len(rows)
    if sheet.delimiter != "," or not is_split or is_header or could_be_labels:
        return sheet
    return Sheet(sheet.name, [Row(row.line, [",".join(row.cells)]) for row in sheet.rows], ";")


def is_one_row(turned: Table) -> bool:
    """With or without heads. pandas labels a row with 0, but only below a header."""
    lines = len(turned.block.lines)
    return lines == 2 or (lines == 1 and not is_numeric(turned.head(0)))


def from_sheet(sheet: Sheet, truths: Hypotheses) -> PriorList:
    """A column or a row. A number is dropped as a label only if something marks it as one."""
    upright, turned = tables_in(join_decimal_commas(sheet), truths)
    across = Choice("the priors in a row", "head their column 'prior'", Odds.RIVAL)
    in_rows = [way for way in turned if is_one_row(way.read())]

    ways = [
        way.then(partial(from_table, truths=truths), *choices)
        for tables, choices in ((upright, ()), (in_rows, (across,)))
        for way in tables
        if needs_no_physics(way)
    ]

    def describe(found: PriorList) -> str:
        return f"the weights {shortened(list(map(fraction_text, found.weights)))}"

    found, doubts = choose(
        sheet.name, ways, describe, lambda one, other: one.weights == other.weights
    )
    return found._replace(account=found.account + doubts)
