"""A list of clusterings: strings of bits or rows of bits, with or without their priors."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from ..support.text import counted, quoted
from .account import as_read, as_warning
from .asides import doubt_about_given_priors
from .cells import counts_up, is_numeric, whole_value
from .formats.frames import is_flat
from .formats.sheets import Row, Sheet, table_sheet
from .formats.sources import open_source, source_name
from .formats.variables import Workspace
from .heads import INDEX_HEAD, NAME_HEAD, PRIOR_HEAD, SHARE_HEAD
from .readings import choose
from .tables.cuts import lists_in
from .tables.leftovers import account_of
from .tables.subject import Subject
from .tables.table import Table, sums_to_one

HYPOTHESES = re.compile(r"hypotheses|clusterings|strings|bits")
BIT = r"[01](\.0*(e\+00)?)?"
BITS = re.compile(r"(?:\||0b)?([01]+)[>\u27e9:]?")


class Listing(NamedTuple):
    name: str
    strings: list[str]
    weights: list[Fraction] | None
    account: Account


class Clusterings(Subject):
    is_list = True

    def is_entry(self, cell: str) -> bool:
        """A string with a slip in it is one too."""
        return is_numeric(cell) or bool(re.match(r"(\W?[01]|[OolI][01]{2})\S*$", cell))

    def is_sure_header(self, row: Row) -> bool:
        has_keyword = NAME_HEAD.fullmatch(row.cells[0]) or super().is_sure_header(row)
        return bool(has_keyword) and not any(map(self.is_entry, row.cells))


def sheet_in(source: object) -> Sheet:
    """Strings of bits stay text, so that they keep their leading zeros."""
    if isinstance(source, list | tuple | np.ndarray) and not any(map(is_flat, source)):
        listed = (row if isinstance(row, list | tuple | np.ndarray) else [row] for row in source)
        return table_sheet("your list", None, listed)
    if isinstance(source, Mapping) and source and all(isinstance(key, tuple) for key in source):
        source = {"".join(map(str, key)): value for key, value in source.items()}
    opened = open_source(source, "your list", HYPOTHESES)
    if isinstance(opened, Workspace):
        return from_workspace(opened)
    rows = [row for row in opened.rows if not row.is_comment]
    if not rows:
        raise InputError(f"{opened.name} lists no clustering")
    if len(rows) == 1 and all(BITS.fullmatch(cell) and len(cell) > 1 for cell in rows[0].cells):
        return replace(opened, rows=[Row(rows[0].line, [cell]) for cell in rows[0].cells])
    return opened


def from_workspace(space: Workspace) -> Sheet:
    chosen = space.named(HYPOTHESES) or space.variables
    if len(chosen) > 1:
        raise space.undecided(chosen, "hypotheses")
    entries = np.array(chosen[0].words()) if chosen[0].words else chosen[0].array()
    rows = entries.reshape(len(entries), -1).tolist()
    heads = ["bits"] * len(rows[0])
    for priors in space.named(PRIOR_HEAD)[:1]:
        if priors.size != len(rows):
            raise InputError(f"{space.place(priors)} must have one entry for each hypothesis")
        heads.append("prior")
        rows = [[*row, weight] for row, weight in zip(rows, priors.array().flat, strict=True)]
    return table_sheet(space.name, heads, rows)


def heads_weights(head: str) -> bool:
    return bool(PRIOR_HEAD.fullmatch(head) or SHARE_HEAD.fullmatch(head))


def bit_columns(table: Table, N: int | None) -> list[int]:
    """The one that holds the strings, or those that hold one bit each."""

    def share(j: int, pattern: str) -> float:
        return sum(bool(re.fullmatch(pattern, cell)) for cell in table.cells(j)) / len(table.rows)

    free = [j for j in range(table.block.text.shape[1]) if not heads_weights(table.head(j))]
    if table.all_heads and INDEX_HEAD.fullmatch(table.head(0)) and counts_up(table.cells(0)):
        free = free[1:]
    strings = [j for j in free if share(j, rf"(\||0b)?[01]{{{N or '2,'}}}[>\u27e9:]?") > 0.5]
    strings = strings or [j for j in free if share(j, "[01]+") == 1 > share(j, "[01]")]
    if len(strings) > 1:
        raise InputError(
            "several columns could hold the bit strings; give N, or head the priors 'prior'"
        )
    bits = [j for j in free if share(j, BIT) > 0.5 or share(j, f"{BIT}|") == 1 > share(j, "")]
    # A last column of weights may be mostly 1, but one of bits alone is a bit too many.
    return strings or [j for j in bits if j in bits[:N] or share(j, BIT) == 1]


def string_in(table: Table, i: int) -> str:
    cells, error = table.block.text[i], partial(table.block.sheet.error, table.block.lines[i])
    if not table.columns:
        raise error("expected a string of bits, such as 0011")
    if len(table.columns) == 1:
        if match := BITS.fullmatch(cells[table.columns[0]]):
            return match[1]
        raise error(f"{quoted(cells[table.columns[0]])} is no string of bits")
    for j in table.columns:
        if whole_value(cells[j]) not in (0, 1):
            raise error(f"{quoted(cells[j])} is no bit", j)
    return "".join(str(whole_value(cells[j])) for j in table.columns)


def strings_in(table: Table, N: int | None) -> tuple[list[str], Account]:
    """A spreadsheet drops leading zeros, but only N can say how many."""
    written = [string_in(table, i) for i in table.rows]
    length, seen = N or max(map(len, written)), set()
    are_numbers = all(re.fullmatch("0|1[01]*", cell) for cell in table.text(table.columns).flat)
    may_be_short = N and len(table.columns) == 1 and are_numbers
    for i, bits in zip(table.rows, written, strict=True):
        error = partial(table.block.sheet.error, table.block.lines[i])
        if len(bits) > length or (len(bits) < length and not may_be_short):
            hint = "" if N else "; if leading zeros were lost, give N"
            raise error(f"{quoted(bits)} has {len(bits)} bits, not {length}{hint}")
        if int(bits, 2) in seen:
            raise error(f"{quoted(bits)} repeats a clustering, or its complement")
        seen |= {int(bits, 2), 2**length - 1 - int(bits, 2)}
    if all(len(bits) == length for bits in written):
        return written, Account()
    return [bits.zfill(length) for bits in written], as_warning(
        f"Some strings of {table.place} have fewer than {N} bits, and were taken to have lost "
        "their leading zeros. To leave no doubt, write them out."
    )


def with_prior_column(table: Table) -> Table:
    """Unless one is headed so, it is the one that sums to 1, or is no index and has no head."""
    if table.prior_column is not None:
        return table
    found = [
        j
        for j in table.others
        if table.has_numbers(j)
        and not (j == 0 and (counts_up(table.cells(j)) or table.is_marked(j)))
        and (re.fullmatch("[VX]?[0-9]*", table.head(j)) or sums_to_one(table.values(j)))
    ]
    if len(found) > 1:
        raise InputError(
            f"{table.place} has several columns of numbers; head the right one 'prior'"
        )
    return replace(table, given_prior_column=found[0]) if found else table


def listing_in(table: Table, name: str, N: int | None) -> Listing:
    table = with_prior_column(replace(table, columns=bit_columns(table, N)))
    strings, doubts = strings_in(table, N)
    column = table.prior_column
    weights = None if column is None else list(table.fractions([column]).flat)
    if weights is None:
        doubts += doubt_about_given_priors(table.words, table.place)
    priors = "" if column is None else f", with their priors from {table.column_name(column)}"
    heading = as_read(f"{counted(len(strings), 'clustering')} from {table.place}{priors}.")
    return Listing(name, strings, weights, heading + account_of(table) + doubts)


def read_hypotheses(source: object, N: int | None) -> Listing:
    sheet = sheet_in(source)
    read = partial(listing_in, name=source_name(source, "list"), N=N)
    found, doubts = choose(
        sheet.name,
        [way.then(read) for way in lists_in(sheet, Clusterings())],
        lambda found: counted(len(found.strings), "clustering"),
        lambda one, other: one.strings == other.strings,
    )
    return found._replace(account=found.account + doubts)
