"""Sheets that have the shape of a cost matrix, but may hold something else."""

import re
from itertools import product

from ..remarks import Account
from ..support.text import counted, quoted
from .account import listing, warned
from .cells import counts_up, numeric
from .labelled_sheets import Hypotheses
from .saved_priors import CLEAR_NAME
from .sheets import INDEX_HEAD, Row, Sheet
from .variables import stem

GUESS_HEAD = re.compile(r"guess(es)?|label|action|decision|outcome|answer|estimate", re.IGNORECASE)
TOTAL = re.compile(r"(grand )?totals?:?|sum|mean|average", re.IGNORECASE)
TRUTH_HEAD = re.compile(r"(truth|true|actual|state|hypothesis)s?\b.*", re.IGNORECASE)


def is_corner(cell: str) -> bool:
    return "\\" in cell or any(
        head.fullmatch(cell) for head in (INDEX_HEAD, GUESS_HEAD, TRUTH_HEAD)
    )


def header_doubt(sheet: Sheet, rows: list[Row], start: int) -> Account:
    """A first line 0, 1, 2 is pandas' header as well as a guess's costs."""
    first, *rest = (Row(line, cells[start:]) for line, cells in rows)
    is_symmetric = [row.cells for row in (first, *rest)] == [
        [row.cell(j) for row in (first, *rest)] for j in range(len(first.cells))
    ]
    stands_out = any("." in cell for row in rest for cell in row.cells)
    firsts = (0, 1) if len(rest) == len(first.cells) or stands_out else (0,)
    is_two_by_two = len(rows) == len(first.cells) == 2  # Nobody means a single guess.
    if not rest or is_symmetric or is_two_by_two or not counts_up(first.cells, firsts):
        return Account()
    is_by_numpy = "e+" in first.cell(0) or first.cells == ["0.0", "1.0"]
    if is_by_numpy or (start and numeric(rows[0].cells[0])):
        return Account()
    if len(rest) != len(first.cells) and not sheet.could_be_pandas(rest):
        return Account()
    return warned(
        f"Line {first.line} of {sheet.name} ({rows[0].shown()}) was read as the costs of a guess, "
        f"which makes {len(rows)} guesses. It could also be a header, as pandas writes one, above "
        f"{counted(len(rest), 'guess', 'guesses')}. If it is, delete that line (header=False); "
        "if not, put a header of words above it."
    )


def require_heads_of_truths(sheet: Sheet, header: Row, truths: Hypotheses) -> None:
    """A table of another layout can have just as many columns as there are truths."""
    heads = [head for head in header.cells[-truths.count :] if head not in truths.names]
    if {"cost", "loss"} & set(map(str.lower, heads)) and any(map(is_corner, header.cells)):
        raise sheet.error(
            header, "this lists one cost in each row; pivot it, so that the columns are the truths"
        )
    for head in heads:
        if head.lower() in ("id", "index", "guess", "label"):
            raise sheet.error(
                header, f"the column {quoted(head)} is no truth, so a column is missing"
            )


def label_doubt(
    sheet: Sheet, header: Row | None, rows: list[Row], names: tuple[str, ...]
) -> Account:
    """Labels that look like costs, and a row that looks like no guess."""
    labels, account = [row.cells[0] for row in rows], Account()
    for label in filter(CLEAR_NAME.fullmatch, labels):
        account += warned(
            f"The row {quoted(label)} of {sheet.name} was read as the costs of a guess. If it "
            "holds priors, move it to a file of its own, for --prior-file."
        )
    for label in filter(TOTAL.fullmatch, labels):
        account += warned(
            f"The row {quoted(label)} of {sheet.name} was read as the costs of a guess. If it "
            "sums up the others, remove it."
        )
    heads = header.cells[-len(labels) :] if header else []
    if sorted(heads) == sorted(labels) != sorted(names) and heads not in (labels, sorted(heads)):
        account += warned(
            f"The columns of {sheet.name} ({listing(heads)}) were taken to follow the states, "
            "although its rows stand in another order. If the rows follow them, sort the columns."
        )
    is_full = header is not None and len(header.cells) == len(rows[0].cells)
    if header and is_full and not is_corner(header.cells[0]) and all(map(numeric, labels)):
        is_like_others = len(header.cells) > 2 and len(set(map(stem, header.cells[:2]))) == 1
        if is_like_others or not (counts_up(labels) or labels == header.cells[1:]):
            account += warned(
                f"The first column of {sheet.name} was read as the guesses' labels. If it holds "
                "costs, remove the column that does not; if not, head it 'guess'."
            )
    return account


def long_form_doubt(sheet: Sheet, rows: list[Row], count: int) -> Account:
    """Each pair of a guess and a truth once, and then its cost."""
    pairs = [tuple(row.cells[-3:-1]) for row in rows if len(row.cells) > 2]
    firsts, seconds = ({pair[side] for pair in pairs} for side in (0, 1))
    if min(len(firsts), len(seconds)) < 2 or len(rows) != len(firsts) * len(seconds):
        return Account()
    if count not in (len(firsts), len(seconds)) or set(pairs) != set(product(firsts, seconds)):
        return Account()
    return warned(
        f"Each of the {len(rows)} rows of {sheet.name} was read as the costs of a guess. If it "
        "is a guess, a truth and their cost, pivot the table, so that the columns are the truths."
    )


def row_names_doubt(sheet: Sheet, title: Row, rows: list[Row]) -> Account:
    """R gives its row names no head, so they can make up for a column that is missing."""
    is_header = len(rows) > 1 and len(title.cells) == len(rows[0].cells) - 1
    if not is_header or not counts_up([row.cells[0] for row in rows], (1,)):
        return Account()
    return warned(
        f"The first column of {sheet.name} was read as costs. If it holds R's row names, a "
        "column is missing; if not, start the title with #."
    )
