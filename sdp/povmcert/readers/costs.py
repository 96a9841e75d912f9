"""A cost for each guess and each truth, from a sheet, a file of arrays or an object."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np

from ..remarks import Account
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.numbers import fraction_text
from ..support.text import counted, quoted
from .account import as_read, as_warning, listing, shortened
from .asides import GUESS, TRUTH, doubt_about_factor, doubt_about_order, line_with_truths_in_rows
from .cells import is_numeric
from .entries import fractions_of
from .formats.sheets import Sheet
from .formats.sources import open_source
from .formats.variables import Workspace
from .names import Hypotheses, fold, merely_count, positions_of
from .readings import Choice, Misfit, Odds, choose
from .tables.cuts import needs_no_physics, tables_in
from .tables.leftovers import account_of, note_on_formulas
from .tables.table import Table

MAX_GUESSES = 1000
COST_NAME = re.compile(r"(.*_)?(costs?|loss)(_?matrix)?")
NO_GUESS = re.compile(
    r"(?i)(grand )?totals?:?|sum|mean|average|.*prior.*|prob.*|p|eta|weights?|min|max"
)
TRUTHS_IN_ROWS = re.compile(rf"(?i){TRUTH}|states?(\W*\\|$)")


class CostList(NamedTuple):
    entries: Array  # fractions, by [guess, truth]
    guesses: list[str]  # their names, if they have any
    heads: list[str]  # as they stand in the file
    account: Account
    is_reordered: bool  # whether the rows stand otherwise in the file


def read_costs(source: object, truths: Hypotheses) -> CostList:
    opened = open_source(source, "the cost matrix", COST_NAME)
    place, found = (
        from_sheet(opened, truths) if isinstance(opened, Sheet) else from_workspace(opened, truths)
    )
    guesses = counted(len(found.entries), "guess", "guesses")
    heading = f"Costs of {guesses} (the rows) for {truths} (the columns) from {place}."
    return found._replace(account=as_read(heading) + found.account)


def fits(shape: tuple[int, ...] | None, truths: Hypotheses) -> bool:
    if shape is None or len(shape) != 2 or shape[1] != truths.count:
        return False
    return shape[0] == truths.count if truths.N else 0 < shape[0] <= MAX_GUESSES


def require_shape(shape: tuple[int, ...], place: str, truths: Hypotheses) -> None:
    if not fits(shape, truths):
        rows = truths.count if truths.N else f"1 to {MAX_GUESSES}"
        size = (
            f"{counted(shape[0], 'row')} of {counted(shape[1], 'cost')}"
            if len(shape) == 2
            else f"the shape {shape}"
        )
        raise Misfit(
            f"{place} has {size}, but {truths} need {rows} rows (the guesses) of {truths.count} "
            "(the truths)",
            0.5,
        )


def in_order(
    entries: Array, labels: list[str], heads: list[str], place: str, truths: Hypotheses
) -> CostList:
    """The columns follow the truths.

    So do the rows that are named after them, ahead of any others.
    """
    columns, account = truths.order(heads, place)
    rows = list(range(len(entries)))
    names = truths.names or [heads[j] for j in columns if heads]
    if truths.N:
        rows, matching = truths.order(labels, place)
        account += matching
    elif names and (named := positions_of(names, truths.respelled(labels))):
        rows = named + sorted(set(rows) - set(named))
        if named != sorted(named) and not heads:
            account += as_warning(
                f"The rows of {place} were put in the order of the states, and its columns were "
                "taken to stand so already. If they follow its rows, give them heads."
            )
        elif named != sorted(named) and truths.names:
            account += as_read(f"The guesses of {place} were put in the order of the states.")
        elif named != sorted(named) and heads != sorted(heads):
            account += as_warning(
                f"The columns of {place} ({listing(heads)}) were taken to follow the states, "
                "although its rows stand in another order. If the rows follow them, sort the "
                "columns."
            )
    elif (
        len(labels) == len(names)
        and not merely_count(labels)
        and (shared := set(map(fold, labels)) & set(map(fold, names)))
    ):
        strays = [label for label in labels if fold(label) not in shared]
        account += as_warning(
            f"The guesses of {place} are named after the states, but for {listing(strays)}. So "
            "they stand in the order of its rows. If that is a slip, mend it."
        )
    return CostList(
        entries[np.ix_(rows, columns)],
        [labels[i] for i in rows if labels],
        heads,
        account,
        rows != sorted(rows),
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
    heads, named = space.labels(truths.count)
    found = in_order(
        fractions_of(array, place),
        heads if len(array) == truths.count else [],
        heads,
        place,
        truths,
    )
    doubts = doubt_about_order(space.said, place, truths) + doubt_about_factor(space.said, place)
    doubts += doubt_about_axes(found.entries, line_with_truths_in_rows(space.said), place)
    return place, found._replace(account=space.rest(chosen + named) + found.account + doubts)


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
    if truths.N and len(labels) > truths.count and not all(map(is_numeric, labels)):
        truths.order(labels, place)  # It names a stray row, such as a total.
    if len(table.columns) >= truths.count:
        table.floats()  # A faulty cell is a likelier cause than the shape.
    require_shape((len(table.rows), len(table.columns)), place, truths)
    found = in_order(table.fractions(table.columns), labels, heads, place, truths)
    account = account_of(table) + found.account + note_on_formulas(table)
    for label in labels:
        if (
            NO_GUESS.fullmatch(label)
            and not truths.has_name(label)
            and fold(label) not in map(fold, heads)
        ):
            account += as_warning(
                f"The row {quoted(label)} of {place} was read as the costs of a guess. If it holds "
                "priors, or sums up the others, remove it."
            )
    account += doubt_about_factor(table.words, place)
    if not heads:
        account += doubt_about_order(table.words, place, truths)
    account += doubt_about_axes(found.entries, sign_of_truths_in_rows(table, truths), place)
    if is_long_form(found.entries):
        account += as_warning(
            f"Each of the {len(table.rows)} rows of {place} was read as the costs of a guess. If "
            "it is a guess, a truth and their cost, pivot the table, so that the columns are the "
            "truths."
        )
    return found._replace(account=account)


def doubt_about_axes(entries: Array, sign: str | None, place: str) -> Account:
    if not sign or np.array_equal(entries, entries.T):
        return Account()
    return as_warning(
        f"The rows of {place} were read as guesses, despite {quoted(sign)}. If they are the "
        "truths, transpose it."
    )


def sign_of_truths_in_rows(table: Table, truths: Hypotheses) -> str | None:
    """Words that say so: over or beside the rows, over the columns, or in a title."""
    beside = [cell for j in table.others[:3] for cell in [table.head(j), table.cells(j)[0]]]
    signs = [cell for cell in beside if TRUTHS_IN_ROWS.match(cell) and not truths.has_name(cell)]
    if table.heads and all(re.match(f"(?i){GUESS}", head) for head in table.heads):
        signs.append(table.heads[0])
    if line := line_with_truths_in_rows(table.words):
        signs.append(line)
    above = [row for row in table.block.asides[:9] if row.line < table.block.lines[0]]
    signs += [row.text for row in above if not row.cells[0] and re.match(f"(?i){GUESS}", row.text)]
    # pandas prints the name of the index below the heads.
    below = [row.text for row in table.block.asides[:9] if row.line > table.block.lines[0]]
    signs += [text for text in below if re.fullmatch(f"(?i){TRUTH}", text)]
    return signs[0] if signs else None


def is_long_form(entries: Array) -> bool:
    """Three columns, of which the first two hold each pair of a guess and a truth once."""
    if entries.shape[1] != 3:
        return False
    firsts, seconds = set(entries[:, 0]), set(entries[:, 1])
    pairs = set(map(tuple, entries[:, :2].tolist()))
    return (
        3 in (len(firsts), len(seconds))
        and len(pairs) == len(entries) == len(firsts) * len(seconds) > 3
    )


def from_sheet(sheet: Sheet, truths: Hypotheses) -> tuple[str, CostList]:
    upright, turned = tables_in(sheet, truths)
    read = partial(from_table, truths=truths)
    ways = [way.then(read) for way in upright if needs_no_physics(way)]
    if sheet.may_be_turned:
        outer = Choice(
            "the outer keys as the guesses", "give it as CSV, or with orient='split'", Odds.RIVAL
        )
        ways += [way.then(read, outer) for way in turned if way.odds is Odds.PLAIN]

    def is_same(one: CostList, rival: CostList) -> bool:
        """Or the first is so plainly a cost, square and 0 on the diagonal, that no row is its
        header.
        """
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
    return sheet.name, found._replace(account=found.account + doubts)
