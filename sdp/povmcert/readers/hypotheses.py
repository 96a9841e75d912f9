"""A list of clusterings: strings of bits or rows of bits, with or without their priors."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from ..support.numbers import fraction_text
from ..support.text import counted, quoted
from .account import as_read, as_warning
from .asides import doubt_about_given_priors
from .cells import BIT, counts_up, is_numeric, whole_value
from .formats.frames import has_fields
from .formats.sheets import Row, Sheet, table_sheet
from .formats.sources import open_source, source_name
from .formats.variables import Workspace
from .heads import INDEX_HEAD, NAME_HEAD, PRIOR_HEAD, SHARE_HEAD
from .names import merely_count, stem
from .readings import choose
from .saved_priors import find_priors
from .tables.cuts import lists_in
from .tables.leftovers import account_of
from .tables.subject import Subject
from .tables.table import Table

HYPOTHESES = re.compile(r"hypotheses|clusterings|strings|bits")
BITS = re.compile(r"(?:\||0b)?([01]+)[>\u27e9:]?")
LIKE_BITS = re.compile("[01]{2}|^[01]|^[OolI]{3,}$")
SEQUENCES = list, tuple, np.ndarray


class Listing(NamedTuple):
    name: str
    strings: list[str]
    weights: list[Fraction] | None
    account: Account


class Clusterings(Subject):
    is_list = True

    def is_entry(self, cell: str) -> bool:
        """A string with a slip in it is one too."""
        return is_numeric(cell) or (" " not in cell and bool(LIKE_BITS.search(cell)))

    def is_sure_header(self, row: Row) -> bool:
        """It has a keyword, or numbers the systems, as q0 to q11 do."""
        numbered = [cell for cell in row.cells if cell[:1].isalpha() and cell[-1].isdecimal()]
        if len(numbered) > 1 and merely_count(numbered) and not any(map(bits_in, row.cells)):
            return True
        has_keyword = NAME_HEAD.fullmatch(row.cells[0]) or super().is_sure_header(row)
        return bool(has_keyword) and not any(map(self.is_entry, row.cells))


def open_list(source: Any) -> tuple[Sheet, Account]:
    """Strings of bits stay text, so that they keep their leading zeros."""
    is_sequence = isinstance(source, SEQUENCES) and getattr(source, "shape", None) != ()
    is_sequence = is_sequence and not has_fields(source)
    if is_sequence and not any(isinstance(row, Mapping) for row in source):
        listed = (row if isinstance(row, SEQUENCES) else [row] for row in source)
        return table_sheet("your list", None, listed), Account()
    if isinstance(source, Mapping) and source and all(isinstance(key, tuple) for key in source):
        source = {"".join(map(str, key)): value for key, value in source.items()}
    opened = open_source(source, "your list", HYPOTHESES)
    return (opened, Account()) if isinstance(opened, Sheet) else from_workspace(opened)


def from_workspace(space: Workspace) -> tuple[Sheet, Account]:
    chosen = space.named(HYPOTHESES) or space.variables
    if len(chosen) > 1:
        raise space.undecided(chosen, "hypotheses")
    entries = np.array(chosen[0].words()) if chosen[0].words else chosen[0].array()
    if not (entries.ndim and entries.size):
        raise InputError(f"{space.place(chosen[0])} is no list of clusterings")
    rows = entries.reshape(len(entries), -1).tolist()
    heads = list(map(str, range(len(rows[0]))))
    priors, holders, doubts = find_priors(space, space.without(chosen), len(rows))
    if priors:
        if len(weights := priors.weights()) != len(rows):
            raise InputError(f"{priors.place} must have one entry for each hypothesis")
        heads.append("prior")
        rows = [[*row, fraction_text(weight)] for row, weight in zip(rows, weights, strict=True)]
    sheet = replace(table_sheet(space.name, heads, rows), said=space.said)
    return sheet, space.rest(chosen + holders) + doubts


def one_in_each_row(sheet: Sheet) -> Sheet:
    """The strings may all stand on one line, unless a DataFrame heads one of them as priors."""
    rows = [row for row in sheet.rows if row.line and not row.is_comment]
    if not rows:
        raise InputError(f"{sheet.name} lists no clustering")
    (line, cells), heads = rows[0], [] if sheet.rows[0].line else sheet.rows[0].cells
    are_strings = all(len(bits_in(cell)) > 1 for cell in cells)
    if len(rows) > 1 or not are_strings or any(map(heads_weights, heads)):
        return sheet
    comments = "\n".join(row.text for row in sheet.rows if row.is_comment)
    return replace(sheet, rows=[Row(line, [cell]) for cell in cells], said=sheet.said + comments)


def bits_in(cell: str) -> str:
    """Empty, unless it is a string of bits."""
    return match[1] if (match := BITS.fullmatch(cell)) else ""


def heads_weights(head: str) -> bool:
    return bool(PRIOR_HEAD.fullmatch(head) or SHARE_HEAD.fullmatch(head) or head == "size")


def bit_columns(table: Table, N: int | None) -> list[int]:
    """The one that holds the strings, or those that hold one bit each."""
    width, half = table.block.text.shape[1], len(table.rows) / 2
    free = [j for j in range(width) if not heads_weights(table.head(j))]
    if table.all_heads and INDEX_HEAD.fullmatch(table.head(0)) and counts_up(table.cells(0)):
        free = free[1:]
    whole, short, bits = list[int](), list[int](), list[int]()
    for j in free:
        cells = table.cells(j)
        lengths = [len(bits_in(cell)) for cell in cells]
        count = sum(bool(BIT.fullmatch(cell)) for cell in cells)
        is_next = bool(bits and table.head(j)) and stem(table.head(j)) == stem(table.head(bits[-1]))
        is_mostly_bits = count > half or 0 < count == sum(map(bool, cells))
        is_mostly_bits = is_mostly_bits or (is_next and count >= half)
        if sum(length == N if N else length > 1 for length in lengths) > half:
            whole.append(j)
        elif min(lengths) > 0 and max(lengths) > 1:  # They lost their leading zeros.
            short.append(j)
        # After N bits may come weights that are mostly 1, but bits alone are a bit too many.
        elif count == len(cells) or (len(bits) != N and is_mostly_bits):
            bits += [] if table.all_heads and not (j or table.head(j)) else [j]  # but no index
    if len(whole or short) > 1:
        raise InputError(
            "several columns could hold the bit strings; give N, or head the priors 'prior'"
        )
    return whole or short or bits


def string_in(table: Table, i: int) -> str:
    cells, error = table.block.text[i], partial(table.block.sheet.error, table.block.lines[i])
    if not table.columns:
        raise error("expected a string of bits, such as 0011")
    if len(table.columns) == 1:
        if bits := bits_in(cells[table.columns[0]]):
            return bits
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
    """Unless one is headed so, it is the one column of numbers with no name that is no index."""
    if table.prior_column is not None:
        return table
    found = [
        j
        for j in table.others
        if table.has_numbers(j)
        and not (j == 0 and (counts_up(table.cells(j)) or table.is_marked(j)))
        and re.fullmatch("([VX]?[0-9]+)?", table.head(j))
    ]
    if len(found) > 1:
        raise InputError(
            f"{table.place} has several columns of numbers; head the right one 'prior'"
        )
    return replace(table, given_prior_column=found[0]) if found else table


def doubt_about_nested_keys(table: Table, strings: list[str], N: int | None) -> Account:
    """Rows of bits can be read down as well as across, unless N rules that out."""
    is_nested = table.block.sheet.may_be_turned and merely_count(table.heads)
    if not is_nested or len(table.columns) < 2 or N not in (None, len(strings)):
        return Account()
    if list(map("".join, zip(*strings, strict=True))) == strings:
        return Account()
    return as_warning(
        f"The outer keys of {table.place} were taken for the systems, as pandas writes them. "
        "If they are the clusterings, give the table as CSV, or with orient='split'."
    )


def listing_in(table: Table, name: str, N: int | None) -> Listing:
    table = with_prior_column(replace(table, columns=bit_columns(table, N)))
    strings, doubts = strings_in(table, N)
    column = table.prior_column
    weights = None if column is None else table.weights(column)
    if weights is None:
        doubts += doubt_about_given_priors(table.words, table.place)
    doubts += doubt_about_nested_keys(table, strings, N)
    priors = "" if column is None else f", with their priors from {table.column_name(column)}"
    heading = as_read(f"{counted(len(strings), 'clustering')} from {table.place}{priors}.")
    return Listing(name, strings, weights, heading + account_of(table) + doubts)


def read_hypotheses(source: object, N: int | None) -> Listing:
    sheet, beside = open_list(source)
    sheet = one_in_each_row(sheet)
    read = partial(listing_in, name=source_name(source, "list"), N=N)
    found, doubts = choose(
        sheet.name,
        [way.then(read) for way in lists_in(sheet, Clusterings())],
        lambda found: counted(len(found.strings), "clustering"),
        lambda one, other: one.strings == other.strings,
    )
    return found._replace(account=found.account + beside + doubts)
