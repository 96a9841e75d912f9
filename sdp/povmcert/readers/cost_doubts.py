"""Signs that a table of costs is meant otherwise. No norm or sum would show it."""

import re

import numpy as np

from ..remarks import Account
from ..support.arrays import Array
from ..support.text import quoted
from .account import as_warning
from .asides import GUESS, TRUTH, doubt_about_factor, doubt_about_order, line_with_truths_in_rows
from .heads import SUMMARY
from .names import fold
from .tables.table import Table

NO_GUESS = re.compile(f"{SUMMARY.pattern}|.*prior.*|prob.*|p|eta|weights?")
TRUTHS_IN_ROWS = re.compile(rf"(?i){TRUTH}|states?(\W*\\|$)")


def doubt_about_axes(entries: Array, sign: str | None, place: str) -> Account:
    if not sign or np.array_equal(entries, entries.T):
        return Account()
    return as_warning(
        f"The rows of {place} were read as guesses, despite {quoted(sign)}. If they are the "
        "truths, transpose it."
    )


def sign_of_truths_in_rows(table: Table) -> str | None:
    """Words that say so: over or beside the rows, over the columns, or in a title."""
    # pandas puts the name of the columns in the corner, and that of the index below the heads.
    below = [row.text for row in table.block.asides[:9] if row.line > table.block.lines[0]]
    if any(re.fullmatch(rf"(?i)({GUESS})\w*", text) for text in below):
        return None
    beside = [cell for j in table.others[:3] for cell in [table.head(j), table.cells(j)[0]]]
    signs = [
        cell for cell in beside if TRUTHS_IN_ROWS.match(cell) and not table.known.has_name(cell)
    ]
    if table.heads and all(re.match(f"(?i){GUESS}", head) for head in table.heads):
        signs.append(table.heads[0])
    if line := line_with_truths_in_rows(table.words):
        signs.append(line)
    above = [row for row in table.block.asides[:9] if row.line < table.block.lines[0]]
    signs += [row.text for row in above if not row.cells[0] and re.match(f"(?i){GUESS}", row.text)]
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


def doubts_about_costs(table: Table, entries: Array) -> Account:
    place, heads, account = table.place, set(map(fold, table.heads)), Account()
    for label in filter(NO_GUESS.fullmatch, table.names):
        if not table.known.has_name(label) and fold(label) not in heads:
            account += as_warning(
                f"The row {quoted(label)} of {place} was read as the costs of a guess. If it holds "
                "priors, or sums up the others, remove it."
            )
    account += doubt_about_factor(table.words, place)
    if not heads:
        account += doubt_about_order(table.words, place, table.known)
    account += doubt_about_axes(entries, sign_of_truths_in_rows(table), place)
    if is_long_form(entries):
        account += as_warning(
            f"Each of the {len(table.rows)} rows of {place} was read as the costs of a guess. If "
            "it is a guess, a truth and their cost, pivot the table, so that the columns are the "
            "truths."
        )
    return account
