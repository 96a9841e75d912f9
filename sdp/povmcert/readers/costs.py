"""A cost for each guess and each truth, from a sheet, a file of arrays or an object."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np

from ..remarks import Account
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.numbers import fraction_text
from ..support.text import counted
from .account import as_read, as_warning, listing, shortened
from .asides import GUESS, doubt_about_factor, doubt_about_order, line_with_truths_in_rows
from .cost_doubts import doubt_about_axes, doubts_about_costs
from .entries import fractions_of
from .formats.sheets import Sheet
from .formats.sources import open_source
from .formats.variables import Workspace
from .names import Hypotheses, Names, fold, merely_count, positions_of
from .readings import Choice, Misfit, Odds, choose
from .tables.cuts import needs_no_physics, tables_in
from .tables.leftovers import account_of, note_on_formulas
from .tables.table import Table

MAX_GUESSES = 1000
ROW_NAMES = re.compile(f"row|index|outcome|{GUESS}")
COST_NAME = re.compile(r"(.*_)?(costs?|loss)(_?matrix)?")


class CostList(NamedTuple):
    entries: Array  # fractions, by [guess, truth]
    guesses: list[str]  # their names, if they have any
    heads: list[str]  # as they stand in the file
    account: Account
    is_reordered: bool  # whether the rows stand otherwise in the file


def read_costs(source: object, truths: Hypotheses) -> CostList:
    opened = open_source(source, "the cost matrix", COST_NAME)
    if isinstance(opened, Sheet):
        place, found = opened.name, from_sheet(opened, truths)
    else:
        place, found = from_workspace(opened, truths)
    guesses = counted(len(found.entries), "guess", "guesses")
    heading = f"Costs of {guesses} (the rows) for {truths} (the columns) from {place}."
    return found._replace(account=as_read(heading) + found.account)


def fits(shape: tuple[int, ...] | None, truths: Hypotheses) -> bool:
    if shape is None or len(shape) != 2 or shape[1] != truths.count:
        return False
    return shape[0] == truths.count if truths.N else 0 < shape[0] <= MAX_GUESSES


def require_shape(shape: tuple[int, ...], place: str, truths: Hypotheses) -> None:
    if fits(shape, truths):
        return
    rows, size = truths.count if truths.N else f"1 to {MAX_GUESSES}", f"the shape {shape}"
    if len(shape) == 2:
        size = f"{counted(shape[0], 'row')} of {counted(shape[1], 'cost')}"
    need = f"{rows} rows (the guesses) of {truths.count} (the truths)"
    raise Misfit(f"{place} has {size}, but {truths} need {need}", 0.5)


def order_of_guesses(
    labels: list[str], heads: list[str], names: Names, place: str, truths: Hypotheses
) -> tuple[list[int], Account]:
    """The rows that have the `names` of the states, in their order. Empty, unless all do."""
    named = positions_of(names, truths.respelled(labels)) or []
    folded = set(map(fold, names))
    strays = [label for label in labels if fold(label) not in folded]
    if not named and len(strays) < len(labels) == len(names) and not merely_count(labels):
        return [], as_warning(
            f"The guesses of {place} are named after the states, but for {listing(strays)}. So "
            "they stand in the order of its rows. If that is a slip, mend it."
        )
    if named == sorted(named):
        return named, Account()
    if truths.names:
        return named, as_read(f"The guesses of {place} were put in the order of the states.")
    if heads == sorted(heads):
        return named, Account()
    return named, as_warning(
        f"The columns of {place} ({listing(heads)}) were taken to follow the states, although "
        "its rows stand in another order. If the rows follow them, sort the columns."
    )


def in_order(
    entries: Array, labels: list[str], heads: list[str], place: str, truths: Hypotheses
) -> CostList:
    """The columns follow the truths. So do the rows that are named after them, ahead of others."""
    columns, account = truths.order(heads, place)
    if truths.N:
        rows, matching = truths.order(labels, place)
    else:
        names = truths.names or [heads[j] for j in columns if heads]
        rows, matching = order_of_guesses(labels, heads, names, place, truths)
        rows += sorted(set(range(len(entries))) - set(rows))
    is_moved = rows != sorted(rows) or (columns != sorted(columns) and len(rows) == len(columns))
    if is_moved and not (labels and heads):
        axis, other = ("rows", "columns") if labels else ("columns", "rows")
        matching += as_warning(
            f"The {axis} of {place} were put in order by their labels, and its {other} were "
            f"taken to stand so already. If they follow its {axis}, label them too."
        )
    guesses, is_reordered = [labels[i] for i in rows if labels], rows != sorted(rows)
    return CostList(
        entries[np.ix_(rows, columns)], guesses, heads, account + matching, is_reordered
    )


def from_workspace(space: Workspace, truths: Hypotheses) -> tuple[str, CostList]:
    matrices = [
        other for other in space.variables if fits(other.shape, truths) and not other.is_vector
    ]
    chosen = space.named(COST_NAME) or [other for other in matrices if other.word == "c"]
    # Beside the states, the one array of the right shape may well be the states.
    chosen = chosen or [
        other for other in matrices if not re.match("state|ket|x$|clusterings", other.word)
    ]
    chosen = space.variables if len(space.variables) == 1 else chosen
    if len(chosen) != 1:
        raise space.undecided(chosen, "cost")
    place, array = space.place(chosen[0]), chosen[0].array()
    require_shape(array.shape, place, truths)
    named = space.labels(truths)
    of_rows = [words for one, words in named.items() if ROW_NAMES.match(one.word)]
    heads = next((words for one, words in named.items() if not ROW_NAMES.match(one.word)), [])
    labels = [*of_rows, heads][0] if len(array) == truths.count else []
    found = in_order(fractions_of(array, place), labels, heads, place, truths)
    doubts = doubt_about_order(space.said, place, truths) + doubt_about_factor(space.said, place)
    doubts += doubt_about_axes(found.entries, line_with_truths_in_rows(space.said), place)
    return place, found._replace(account=space.rest([*chosen, *named]) + found.account + doubts)


def from_table(table: Table, truths: Hypotheses) -> CostList:
    place, labels, heads = table.place, table.names, table.heads
    words = {
        head.lower()
        for head in table.all_heads or ()
        if not truths.has_name(head) and fold(head) not in map(fold, labels)
    }
    if words & {"cost", "loss"} and words & {"guess", "truth", "state"}:
        raise InputError(
            f"{place} lists one cost in each row; pivot it, so that the columns are the truths"
        )
    truths.refuse_stray(labels, place)
    if len(table.columns) >= truths.count:
        table.floats()  # A faulty cell is a likelier cause than the shape.
    require_shape((len(table.rows), len(table.columns)), place, truths)
    found = in_order(table.fractions(table.columns), labels, heads, place, truths)
    account = account_of(table) + found.account + note_on_formulas(table)
    return found._replace(account=account + doubts_about_costs(table, found.entries))


def from_sheet(sheet: Sheet, truths: Hypotheses) -> CostList:
    upright, turned = tables_in(sheet, truths)
    read = partial(from_table, truths=truths)
    ways = [way.then(read) for way in upright if needs_no_physics(way)]
    if sheet.may_be_turned:
        outer = Choice(
            "the outer keys as the guesses", "give it as CSV, or with orient='split'", Odds.RIVAL
        )
        ways += [way.then(read, outer) for way in turned if way.odds is Odds.PLAIN]

    def is_same(one: CostList, rival: CostList) -> bool:
        """Or the first is so plainly a cost that no row is its header."""
        entries = one.entries
        is_whole = not any("." in cell for cell in sheet.rows[-1].cells)
        is_usual = np.array_equal(entries, entries.T) or (is_whole and not entries.diagonal().any())
        is_plain = len(entries) == truths.count and (is_usual or truths.count == 2)
        return np.array_equal(entries, rival.entries) or (
            is_plain and len(rival.entries) < len(entries)
        )

    def describe(found: CostList) -> str:
        return (
            f"{counted(len(found.entries), 'guess', 'guesses')}, the first with the costs "
            f"{shortened(list(map(fraction_text, found.entries[0])))}"
        )

    found, doubts = choose(sheet.name, ways, describe, is_same)
    return found._replace(account=found.account + doubts)
