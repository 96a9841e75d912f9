"""What a table left out of its sheet, with a warning of whatever in it may have been data."""

import re
from difflib import get_close_matches
from itertools import pairwise
from statistics import median

import numpy as np

from ...remarks import Account
from ...support.text import quoted
from ..account import as_note, as_read, as_warning, left_out
from ..asides import doubt_about_given_priors
from ..cells import counts_up, is_irrational, is_numeric
from ..formats.sheets import Row
from ..heads import INDEX_HEAD, PRIOR_HEAD, SHARE_HEAD
from ..names import merely_count
from .blocks import Block
from .outline import SAMPLE
from .table import Table, sums_to_one


def worth_naming(table: Table, columns: list[int]) -> list[int]:
    """Not the index of a DataFrame, which always has one."""
    return [j for j in columns if j or table.head(j) or table.block.lines[0]]


def unread_parts(table: Table, columns: list[int]) -> Account:
    """Its titles, its header, and these columns."""
    block = table.block
    rows = sorted(set(range(1, len(block.text))) - set(table.rows))
    parts = [f"the header ({block.row_name(0)})"] if table.rows[0] and block.locate(0, 0)[0] else []
    parts += map(block.row_name, rows)
    for j in worth_naming(table, columns):
        parts.append(table.column_name(j) if j or table.head(j) else "the index")
    return left_out(table.place, block.skipped + parts) + doubt_about_long_line(table)


def account_of(table: Table) -> Account:
    """Where its names come from, what was left out, and the doubts about that."""
    block = table.block
    unread = [j for j in table.others if j != table.prior_column]
    account = Account()
    if table.label_column is not None and not merely_count(table.labels):
        unread.remove(table.label_column)
        name = table.column_name(table.label_column)
        account = as_read(f"The names in {table.place} are those of {name}.")
    for j in worth_naming(table, unread):
        account += doubt_about_priors(table, j) + doubt_about_two_tables(table, j)
    strays = [row.line for row in block.asides[:SAMPLE] if is_stray_row(table, row)]
    strays += [block.lines[j] for j in unread if block.is_turned and j and not any(table.cells(j))]
    for line in strays:
        account += as_warning(
            f"In {table.place}, {block.sheet.place(line)} was not read, although it looks like a "
            "row. If it is one, give it its numbers, parted as in the others."
        )
    account += doubt_about_short_line(block) + doubt_about_repeated_head(table)
    return unread_parts(table, unread) + account


def doubt_about_repeated_head(table: Table) -> Account:
    """Typed twice, it fills the place over an index, and shifts the heads before it."""
    heads = [head.rstrip(",") for head in (table.all_heads or ())[:SAMPLE]]
    repeated = [head for head, following in pairwise(heads) if head == following != ""]
    if len(repeated) != 1 or table.block.is_turned or not all(map(is_numeric, table.cells(0))):
        return Account()
    return as_warning(
        f"{table.place} has the head {quoted(repeated[0])} twice. If one is a slip, remove it."
    )


def doubt_about_short_line(block: Block) -> Account:
    """A few rows that end early may have lost a cell, and not just a note."""
    width = max(block.widths)
    short = [line for line, own in zip(block.lines, block.widths, strict=True) if own < width]
    if not 0 < 2 * len(short) < len(block.lines):
        return Account()
    return as_warning(
        f"In {block.sheet.name}, {block.sheet.place(short[0])} has fewer cells than the others, "
        "and was taken to lack its last. If it lacks another, put that in."
    )


def doubt_about_long_line(table: Table) -> Account:
    """One line alone may be longer by a note. A head or a number too many shifts the others."""
    block = table.block.turned() if table.block.is_turned else table.block
    widths = [width for width in block.widths if width > 1]  # A lone node is no measure.
    if len(widths) < 2 or widths.count(max(widths)) > 1:
        return Account()
    i, numbers = block.widths.index(max(widths)), (~np.isnan(block.values)).sum(axis=1)
    is_header = i == 0 and (table.all_heads or table.block.is_turned) and block.text[0, -1]
    usual = median([count for count in np.delete(numbers, i) if count] or [0])
    if not (is_header or numbers[i] > usual):
        return Account()
    return as_warning(
        f"In {table.place}, {block.sheet.place(block.lines[i])} has more cells than the others. "
        "If one of them is a slip, remove it."
    )


def note_on_formulas(table: Table) -> Account:
    if not any(map(is_irrational, set(table.text(table.columns).flat))):
        return Account()
    return as_note(f"The irrational formulas in {table.place} were rounded to 16 digits.")


def could_be_weights(table: Table, j: int) -> bool:
    """By its head, such as "counts" or a misspelt "weight". In a list, any column but an index."""
    head, values = table.head(j), table.values(j)
    if not (values.real >= 0).all() or len(set(values.tolist())) < 2:
        return False
    misspelt = get_close_matches(head.lower(), ["prior", "weight", "probability"], cutoff=0.75)
    if SHARE_HEAD.fullmatch(head) or misspelt:
        return True
    is_explained = INDEX_HEAD.fullmatch(head) or counts_up(table.cells(j)) or "size" in head.lower()
    return table.block.subject.is_list and not is_explained


def doubt_about_priors(table: Table, j: int) -> Account:
    """Of a column that was left out, from a table that has no priors."""
    if table.prior_column is not None or any(map(PRIOR_HEAD.fullmatch, table.heads[:1])):
        return Account()
    if sums_to_one(table.values(j)):
        sign = "sums to 1"
    elif could_be_weights(table, j):
        sign = "could be weights"
    else:
        return doubt_about_given_priors("\n".join(table.cells(j)[:SAMPLE]), table.place)
    return as_warning(
        f"In {table.place}, {table.column_name(j)} {sign}, but was not used as priors. To use it, "
        "head it 'prior'."
    )


def doubt_about_two_tables(table: Table, j: int) -> Account:
    cells, labels = table.cells(j), table.labels
    if cells == labels or set(cells) != set(labels) or all(map(is_numeric, cells)):
        return Account()
    return as_warning(
        f"In {table.place}, {table.column_name(j)} has the names of the rows in another order. "
        "Each row was read straight across. If it holds two tables, save them apart."
    )


def is_stray_row(table: Table, aside: Row) -> bool:
    """It is a row with other separators, or a name whose numbers are missing."""
    block, (first, *rest) = table.block, aside.cells
    width = block.text.shape[0 if block.is_turned else 1]
    if aside.is_comment:
        return False
    if rest:
        is_name = re.fullmatch(r"(?i)(?!units?$|total|sum|guess(es)?$)\w+( \w+){0,2}", first)
        is_blank = len(rest) == width - 1 and max(map(len, rest)) < 2
        return bool(is_name and is_blank and table.labels) and aside.line > block.lines[0]
    first, *rest = re.split(r"[\s,;]+", first[:2000])
    is_telling = len(rest) > 1 or table.known.has_name(first)
    return len(rest) == width - 1 > 0 and all(map(is_numeric, rest)) and is_telling
