"""A list of clusterings: strings of bits or rows of bits, with or without their priors."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from ..support.text import counted, quoted
from .account import as_read, as_warning, left_out
from .asides import doubt_about_given_priors
from .cells import counts_up, float_value, is_numeric, whole_value
from .formats.sheets import Row, Sheet, table_sheet
from .formats.sources import open_source, source_name
from .tables.table import INDEX_HEAD, PRIOR_HEAD, SHARE_HEAD, doubt_about_priors, suggests_weights
from .tables.titles import NAME_HEAD, header_in_comment

HYPOTHESES = re.compile(r"hypotheses|clusterings|strings|bits")
SETTING = re.compile(r"[A-Za-z]\w* ?= ?\S+")  # a title such as N = 4
BITS = re.compile(r"\|?([01]+)[>\u27e9]?")


class Listing(NamedTuple):
    name: str
    strings: list[str]
    weights: list[Fraction] | None
    account: Account


def sheet_in(source: object) -> Sheet:
    """Strings of bits stay text, so that they keep their leading zeros."""
    if isinstance(source, list | tuple | np.ndarray) and not any(
        isinstance(x, Mapping) for x in source
    ):
        listed = (row if isinstance(row, list | tuple | np.ndarray) else [row] for row in source)
        return table_sheet("your list", None, listed)
    if isinstance(source, Mapping) and source and all(isinstance(key, tuple) for key in source):
        source = {"".join(map(str, key)): value for key, value in source.items()}
    opened = open_source(source, "your list", HYPOTHESES)
    if isinstance(opened, Sheet):
        return opened
    chosen = opened.named(HYPOTHESES) or opened.variables
    if len(chosen) > 1:
        raise opened.undecided(chosen, "hypotheses")
    (variable,), others = chosen, opened.without(chosen)
    entries = np.array(variable.words()) if variable.words else variable.array()
    rows = entries.reshape(len(entries), -1).tolist()
    priors = [other for other in others if PRIOR_HEAD.fullmatch(other.word)]
    if not priors:
        return table_sheet(opened.place(variable), None, rows)
    weights = priors[0].array().ravel()
    if len(weights) != len(rows):
        raise InputError(f"{opened.place(priors[0])} must have one entry for each hypothesis")
    heads = [*range(len(rows[0])), "prior"]
    return table_sheet(
        opened.name, heads, ([*row, weight] for row, weight in zip(rows, weights, strict=True))
    )


def is_header(row: Row, below: list[Row]) -> bool:
    """Words, or the 0, 1, 2 of pandas. A string with a slip in it is neither."""
    cells = [cell for cell in row.cells if cell]
    numbers = [cell for cell in cells if is_numeric(cell)]
    if (
        row.line == 0
        or SETTING.fullmatch(row.text)
        or not (numbers or any(re.search("[01]{2}|^[01]", cell) for cell in cells))
    ):
        return True
    is_long = any(BITS.fullmatch(cell) and len(cell) > 1 for other in below for cell in other.cells)
    is_counting = bool(numbers) and numbers == list(map(str, range(len(numbers))))
    return is_counting and (is_long or len(numbers) > 2 or not row.cells[0])


def bit_columns(rows: list[Row], heads: list[str], N: int | None) -> list[int]:
    """The one that holds the strings, or those that hold one bit each."""
    width = max(len(row.cells) for row in rows)
    free = [
        j
        for j in range(width)
        if not (PRIOR_HEAD.fullmatch(heads[j]) or SHARE_HEAD.fullmatch(heads[j]))
    ]
    if any(heads) and INDEX_HEAD.fullmatch(heads[0]) and counts_up([row.cell(0) for row in rows]):
        free = free[1:]

    def share(j: int, pattern: str) -> float:
        return sum(bool(re.fullmatch(pattern, row.cell(j))) for row in rows) / len(rows)

    long = rf"\|?[01]{{{N}}}.?" if N else r"\|?[01]{2,}[>\u27e9]?"
    strings = [j for j in free if share(j, long) > 0.5]
    strings = strings or [j for j in free if share(j, "[01]+") == 1 > share(j, "[01]")]
    if len(strings) > 1:
        raise InputError(
            "several columns could hold the bit strings; give N, or head the priors 'prior'"
        )
    return strings or [j for j in free if share(j, r"[01](\.0*(e\+00)?)?") > 0.5][:N]


def string_in(sheet: Sheet, row: Row, columns: list[int]) -> str:
    if len(columns) == 1:
        if match := BITS.fullmatch(row.cell(columns[0])):
            return match[1]
        raise sheet.error(row.line, f"{quoted(row.cell(columns[0]))} is no string of bits")
    for j in columns:
        if whole_value(row.cell(j)) not in (0, 1):
            raise sheet.error(row.line, f"{quoted(row.cell(j))} is no bit", j)
    return "".join(str(whole_value(row.cell(j))) for j in columns)


def prior_column(sheet: Sheet, rows: list[Row], heads: list[str], others: list[int]) -> int | None:
    """One that is headed so, or else the one column of numbers that is no index."""
    headed = [j for j in others if PRIOR_HEAD.fullmatch(heads[j])]
    numeric = [
        j
        for j in others
        if any(is_numeric(row.cell(j)) for row in rows)
        and not (j == 0 and counts_up([row.cell(0) for row in rows]))
        and (not heads[j] or heads[j].isdecimal())
    ]
    if len(found := headed or numeric) > 1:
        raise InputError(f"{sheet.name} has several columns of numbers; head the right one 'prior'")
    return found[0] if found else None


def of_one_length(sheet: Sheet, rows: list[Row], strings: list[str], N: int | None) -> Account:
    """A spreadsheet drops leading zeros, but only N can say how many."""
    length = N or max(map(len, strings))
    for row, bits in zip(rows, strings, strict=True):
        if len(bits) != length and not (N and len(bits) < N and (bits == "0" or bits[0] == "1")):
            hint = "" if N else "; if leading zeros were lost, give N"
            raise sheet.error(row.line, f"{quoted(bits)} has {len(bits)} bits, not {length}{hint}")
    if all(len(bits) == length for bits in strings):
        return Account()
    return as_warning(
        f"Some strings of {sheet.name} have fewer than {N} bits, and were taken to have lost their "
        "leading zeros. To leave no doubt, write them out."
    )


def read_hypotheses(source: object, N: int | None) -> Listing:
    sheet = sheet_in(source)
    rows, skipped = [row for row in sheet.rows if not row.is_comment], []
    if len(rows) == 1 and all(BITS.fullmatch(cell) and len(cell) > 1 for cell in rows[0].cells):
        rows = [rows[0]._replace(cells=[cell]) for cell in rows[0].cells]  # all on one line
    while len(rows) > 1 and is_header(rows[0], rows[1:]):
        skipped.append(rows.pop(0))
    if not rows:
        raise InputError(f"{sheet.name} lists no clustering")
    width = max(len(row.cells) for row in rows)
    # A row of units may stand under the header.
    wide = [row.cells for row in reversed(skipped) if len(row.cells) >= width - 1] or [[]]
    above = [row for row in sheet.rows if row.line == rows[0].line - 1 and row.is_comment]
    for row in (header_in_comment(row, sheet.delimiter) for row in above if not skipped):
        if len(row.cells) == width and NAME_HEAD.fullmatch(row.cells[0]):
            wide = [row.cells]
    heads = max(wide, key=lambda cells: any(map(PRIOR_HEAD.fullmatch, cells)))
    heads = ([""] * (width - len(heads)) + heads)[:width]
    if not (columns := bit_columns(rows, heads, N)):
        raise sheet.error(rows[0].line, "expected a string of bits, such as 0011")
    strings = [string_in(sheet, row, columns) for row in rows]
    doubts = of_one_length(sheet, rows, strings, N)
    strings, seen = [bits.zfill(N or 0) for bits in strings], set()
    for row, bits in zip(rows, strings, strict=True):
        if bits in seen:
            raise sheet.error(row.line, f"{quoted(bits)} repeats a clustering, or its complement")
        seen |= {bits, bits.translate(str.maketrans("01", "10"))}
    others = [j for j in range(width) if j not in columns]
    column, weights = prior_column(sheet, rows, heads, others), None
    if column is not None:
        weights = [sheet.fraction(row.cell(column), row.line, column) for row in rows]
    unread = [j for j in others if j != column]
    for j in unread if weights is None else ():
        values = np.array([float_value(row.cell(j)) for row in rows])
        # No physics confirms a list, so any column of numbers that is no index could be weights.
        is_index = INDEX_HEAD.fullmatch(heads[j]) or counts_up([row.cell(j) for row in rows])
        is_explained = is_index or "size" in heads[j].lower()
        may_be_weights = suggests_weights(heads[j]) or not is_explained
        doubts += doubt_about_priors(sheet.name, f"column {j + 1}", values, may_be_weights)
    if weights is None:
        comments = "\n".join(row.text for row in sheet.rows if row.is_comment)
        doubts += doubt_about_given_priors(comments, sheet.name)
    priors = "" if weights is None else ", with their priors"
    account = as_read(f"{counted(len(strings), 'clustering')} from {sheet.name}{priors}.")
    account += left_out(sheet.name, sheet.headings(skipped) + [f"column {j + 1}" for j in unread])
    return Listing(source_name(source, "list"), strings, weights, account + doubts)
