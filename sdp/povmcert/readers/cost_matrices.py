"""A cost for each guess and each truth, from a sheet, a file of arrays or an object."""

import re
from dataclasses import replace

import numpy as np

from ..remarks import Account
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.text import counted, quoted
from .account import left_out, told, warned
from .cells import counts_up, numeric
from .cost_doubts import (
    TRUTH_HEAD,
    header_doubt,
    is_corner,
    label_doubt,
    long_form_doubt,
    require_heads_of_truths,
    row_names_doubt,
)
from .entries import fractions_of
from .labelled_sheets import (
    MAX_GUESSES,
    Hypotheses,
    merely_numbers,
    order_doubt,
    require_row_labels,
)
from .sheets import INDEX_HEAD, Row, Sheet
from .sources import Workspace, open_source, source_name

COST_NAME = re.compile(r"(.*_)?(costs?|loss)(_?matrix)?")
OTHER_HEAD = re.compile("id|label|name|colou?r|notes?|comments?|description", re.IGNORECASE)


def read_costs(source: object, truths: Hypotheses) -> tuple[str, Array, Account]:
    """Its name, fractions by [guess, truth], and what was read."""
    opened = open_source(source, "the cost matrix", COST_NAME)
    if isinstance(opened, Sheet):
        place, (entries, account) = opened.name, from_sheet(opened, truths)
    else:
        place, entries, account = from_workspace(opened, truths)
    guesses = counted(len(entries), "guess", "guesses")
    heading = f"Costs of {guesses} (the rows) for {truths} (the columns) from {place}."
    return source_name(source, "cost matrix"), entries, told(heading) + account


def from_workspace(space: Workspace, truths: Hypotheses) -> tuple[str, Array, Account]:
    def fits(shape: tuple[int, ...] | None) -> bool:
        guesses = [truths.count] if truths.N else range(1, MAX_GUESSES + 1)
        return shape is not None and shape[1:] == (truths.count,) and shape[0] in guesses

    fitting = [variable for variable in space.variables if fits(variable.shape)]
    matrices = [variable for variable in fitting if not variable.is_vector]
    chosen = space.named(COST_NAME) or [other for other in matrices if other.word == "c"]
    if len(space.variables) == 1:
        chosen = space.variables
    # Beside the states, the one array of the right shape may well be the states.
    chosen = chosen or [other for other in matrices if not re.match("state|ket|x$", other.word)]
    if len(chosen) != 1:
        raise space.undecided(chosen, "cost")
    place, array = space.place(chosen[0]), chosen[0].array()
    if not fits(array.shape):
        rows = truths.count if truths.N else f"1 to {MAX_GUESSES}"
        raise InputError(
            f"{place} has the shape {array.shape}, but {truths} need {rows} rows "
            f"(the guesses) and {truths.count} columns (the truths)"
        )
    return place, fractions_of(array, place), space.rest(chosen) + order_doubt(space, truths)


def without_other_columns(sheet: Sheet, truths: Hypotheses) -> tuple[Sheet, list[str]]:
    """Columns that were added to a frame go, but the guesses' labels move to the front."""
    width = max(len(row.cells) for row in sheet.rows)
    header = next(row for row in sheet.rows if len(row.cells) == width)
    heads = {j: head for j, head in enumerate(header.cells) if head not in truths.names}
    labels = [j for j in heads if heads[j].lower() in ("guess", "label")][:1]
    others = [j for j in heads if OTHER_HEAD.fullmatch(heads[j]) and j not in (0, *labels)]
    kept = [j for j in range(width) if j not in labels + others]
    if labels and INDEX_HEAD.fullmatch(header.cells[0]):
        others, kept = [0, *others], kept[1:]
    if labels + kept == list(range(width)) or len(kept) - truths.count not in (0, int(not labels)):
        return sheet, []
    rows = [row.picked(labels + kept) if row.line >= header.line else row for row in sheet.rows]
    skipped = [f"the column {quoted(heads[j], 30)}" if j else "the index" for j in others]
    return replace(sheet, rows=rows), skipped


def without_second_index(sheet: Sheet, truths: Hypotheses) -> tuple[Sheet, list[str]]:
    """pandas and R number the rows, even where a column already labels them."""
    width = truths.count + 1
    wide = [row for row in sheet.rows if len(row.cells) > width]
    if len(wide) < 2 or not INDEX_HEAD.fullmatch(wide[0].cells[0]):
        return sheet, []
    if not all(row.cells[0].isdecimal() for row in wide[1:]):
        return sheet, []
    head, labels = wide[0].cells[1], [row.cells[1] for row in wide[1:]]
    are_labels = counts_up(labels) or truths.are_spelled_by(labels) or not any(map(numeric, labels))
    if numeric(head) or not (are_labels or is_corner(head)):
        return sheet, []
    rows = [Row(n, cells[1:] if len(cells) > width else cells) for n, cells in sheet.rows]
    return replace(sheet, rows=rows), ["the index"] if sheet.is_text else []


def from_sheet(sheet: Sheet, truths: Hypotheses) -> tuple[Array, Account]:
    count = truths.count
    sheet, skipped = without_other_columns(sheet, truths)
    sheet, index = without_second_index(sheet, truths)
    skipped += index
    titles, rows = sheet.titles_and_data() if sheet.is_text else ([], sheet.rows)
    width = max(len(row.cells) for row in rows)
    if not sheet.is_text and width != count + 1:
        raise InputError(f"{sheet.name} has {width - 1} columns, but {truths} need {count}")
    if width not in (count, count + 1):
        row = next(row for row in rows if len(row.cells) == width)
        complaint = f"{width} cells, but {truths} need {count}, or {count + 1} with a label"
        raise sheet.error(row, complaint + (sheet.comma_hint if width > count else ""))
    start, header, account = width - count, None, Account()
    if has_header(sheet, rows, start, truths):
        header, rows = rows[0], rows[1:]
    elif titles and is_header_of_words(titles[-1], width, truths):
        *titles, header = titles
    elif not truths.N:
        account += header_doubt(sheet, rows, start)
        if titles and not start:
            account += row_names_doubt(sheet, titles[-1], rows)
    if not 0 < len(rows) <= MAX_GUESSES:
        raise InputError(f"{sheet.name} has {len(rows)} guesses; the limit is 1 to {MAX_GUESSES}")
    columns = list(range(count))
    if header:
        heads = header.cells[-count:]
        if len(header.cells) not in (count, width) or any("\\" in head for head in heads):
            complaint = f"after the guesses' column, the header needs a label for each of {truths}"
            raise sheet.error(header, complaint)
        if not heads[0]:
            raise sheet.error(header, f"after the index, too few columns are left for {truths}")
        require_heads_of_truths(sheet, header, truths)
        columns, account = truths.order(sheet, [(header, head) for head in heads])
        if len(header.cells) > count and TRUTH_HEAD.fullmatch(header.cells[0]):
            account += warned(
                f"The rows of {sheet.name} were read as the guesses, although they are headed "
                f"{quoted(header.cells[0])}. If they are the truths, transpose the matrix."
            )
    if start and truths.N:
        order, remarks = truths.order(sheet, [(row, row.cells[0]) for row in rows])
        rows, account = [rows[i] for i in order], account + remarks
    elif start and not (header and len(header.cells) == width):
        require_row_labels(sheet, rows, truths)
    if start and not truths.N:
        account += label_doubt(sheet, header, rows, truths.names)
    if not truths.N and 3 in (count, width):
        account += long_form_doubt(sheet, rows, count)
    entries = [[sheet.number(row, start + j) for j in columns] for row in rows]
    if sheet.is_text:
        skipped += sheet.headings([*titles, header] if header else titles)
        skipped += ["the rows' labels"] if start else []
    return np.array(entries, dtype=object), left_out(sheet.name, skipped) + account


def has_header(sheet: Sheet, rows: list[Row], start: int, truths: Hypotheses) -> bool:
    """Whether the first row of numbers is one of labels."""
    first, count = rows[0], truths.count
    corner = first.cells[0]
    if truths.N:
        marked = start and not numeric(corner) and truths.bits(corner) is None
        found = len(rows) - int(len(rows) == count + 1 or bool(marked and is_corner(corner)))
        if found != count:
            truths.require_labels(sheet, rows[1:] if start else [])
            raise InputError(f"{sheet.name} has {found} rows, but {truths} need {count}")
        return len(rows) > count
    if not start or len(rows) == 1 or not sheet.is_text:
        return not sheet.is_text
    if len(first.cells) == count:  # R, and pandas' printout, give the index no head.
        return counts_up(first.cells)
    if numeric(corner):
        return False
    if not corner or "\\" in corner:
        return True
    below = [row.cells[0] for row in rows[1:]]
    if numeric(below[0]):
        are_labels = below == first.cells[1:] or counts_up(below, (0,))
        return are_labels or is_corner(corner) or counts_up(first.cells[1:])
    return is_corner(corner) and counts_up(first.cells[1:])


def is_header_of_words(title: Row, width: int, truths: Hypotheses) -> bool:
    if len(title.cells) == width:
        return True
    known = truths.are_spelled_by(title.cells) or sorted(title.cells) == sorted(truths.names)
    return len(title.cells) == truths.count and (known or merely_numbers(title.cells))
