"""A weight for each hypothesis, from a sheet, a file of arrays or an object."""

import re
from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from ..support.text import quoted
from .account import left_out, told, warned
from .cells import counts_up, numeric
from .entries import fractions_of
from .labelled_sheets import Hypotheses, merely_numbers, order_doubt, require_row_labels
from .saved_priors import COLUMN_OF_PRIORS, find_priors, spell_a_distribution
from .sheets import INDEX_HEAD, Row, Sheet
from .sources import Workspace, open_source, source_name, table_sheet

PRIORS = re.compile("priors?")
LABEL_HEAD = re.compile("clusterings?|states?|labels?|hypothesis|truth|names?", re.IGNORECASE)

Weights = tuple[list[Fraction], Account]


def read_priors(source: object, truths: Hypotheses) -> tuple[str, list[Fraction], Account]:
    """Their name, the weights as they are written, and what was read."""
    if isinstance(source, Mapping) and all(
        np.isscalar(x) or isinstance(x, Fraction) for x in source.values()
    ):
        opened: Sheet | Workspace = table_sheet("the prior list", ["", "prior"], source.items())
    else:
        opened = open_source(source, "the prior list", PRIORS)
    if isinstance(opened, Sheet):
        place, (weights, account) = opened.name, from_sheet(opened, truths)
    else:
        place, (weights, account) = from_workspace(opened, truths)
        account += order_doubt(opened, truths)
    heading = told(f"Priors for {truths} from {place}.")
    return source_name(source, "prior list"), weights, heading + account


def from_workspace(space: Workspace, truths: Hypotheses) -> tuple[str, Weights]:
    if len(space.variables) > 1:
        saved, holders, account = find_priors(space, space.variables, truths.count)
        if saved is not None:
            weights = saved.weights()
            require_count(weights, saved.place, truths)
            return saved.place, (weights, space.rest(holders) + account)
    vectors = [other for other in space.variables if other.is_vector and other.size == truths.count]
    chosen = space.variables if len(space.variables) == 1 else vectors
    if len(chosen) != 1:
        raise space.undecided(chosen, "priors")
    place, array = space.place(chosen[0]), chosen[0].array()
    if max(array.shape, default=1) != array.size:
        raise InputError(
            f"{place} has the shape {array.shape}, but {truths} need {truths.count} priors"
        )
    weights = list(fractions_of(array.ravel(), place))
    require_count(weights, place, truths)
    return place, (weights, space.rest(chosen))


def require_count(weights: list[Fraction], place: str, truths: Hypotheses) -> None:
    if len(weights) != truths.count:
        raise InputError(
            f"{place} has {len(weights)} entries, but {truths} need {truths.count} priors"
        )


def from_sheet(sheet: Sheet, truths: Hypotheses) -> Weights:
    """A column or a row, with or without labels."""
    count = truths.count
    titles, rows = sheet.titles_and_data() if sheet.is_text else ([], sheet.rows)
    first = rows[0]
    # pandas heads a column that has no name with 0, and leaves the index's head empty.
    is_header = not sheet.is_text or not first.cells[0] or first.cells == ["0"]
    is_header = is_header or (not numeric(first.cells[0]) and counts_up(first.cells[1:], (0,)))
    if (is_header and len(rows) == count + 1) or (len(rows) == 2 and not first.cells[0]):
        titles, rows = [*titles, first], rows[1:]
    if len(rows) == count and sheet.delimiter == "," and is_split_by_decimal_commas(rows):
        rows = [Row(row.line, [",".join(row.cells)]) for row in rows]
        sheet = Sheet(sheet.name, rows, ";")
    header = titles[-1] if titles else None
    if len(rows) == count and not is_across(rows, truths):
        weights, account, skipped = from_column(sheet, header, rows, truths)
    elif len(rows) <= 2 and len(rows[-1].cells) in (count, count + 1):
        if len(rows) == 2:
            header, titles = rows[0], [*titles, rows[0]]
            if not truths.N and not counts_up(header.cells[-count:]):
                raise sheet.error(rows[1], "the priors must fill one row or one column")
        weights, account, skipped = from_row(sheet, header, rows[-1], truths)
    else:
        truths.require_labels(sheet, [row for row in rows if row.cells[0]])
        if not sheet.is_text:
            raise InputError(
                f"{sheet.name} has {len(rows) - 1} rows, but {truths} need {count} priors"
            )
        raise InputError(
            f"{sheet.name} has {len(rows)} rows of up to {max(len(row.cells) for row in rows)} "
            f"cells, but {truths} need {count} priors: one row or one column, labelled or not"
        )
    return weights, left_out(sheet.name, sheet.headings(titles) + skipped) + account


def is_across(rows: list[Row], truths: Hypotheses) -> bool:
    """Two priors under their labels have the shape of two priors beside their labels."""
    if len(rows) != 2 or len(rows[0].cells) != 2:
        return False
    down = [row.cells[0] for row in rows]
    is_labelled = truths.are_spelled_by(rows[0].cells) or counts_up(rows[0].cells)
    return is_labelled and not (truths.are_spelled_by(down) or counts_up(down))


def from_column(
    sheet: Sheet, header: Row | None, rows: list[Row], truths: Hypotheses
) -> tuple[list[Fraction], Account, list[str]]:
    width = max(len(row.cells) for row in rows)
    heads = header.cells if header else []
    if len(heads) == width - 1 and counts_up([row.cells[0] for row in rows]):
        heads = ["", *heads]  # R gives its row names no head.
    named = [i for i, head in enumerate(heads) if COLUMN_OF_PRIORS.fullmatch(head)]
    unnumbered = [i for i in named if not counts_up([row.cell(i) for row in rows])]
    named = [i for i in named if PRIORS.fullmatch(heads[i].lower())] or unnumbered
    if len(named) != 1 or len(heads) < width or (width == 1 and len(heads) > 2):
        firsts = [row.cells[0] for row in rows]
        if width == 1 and truths.are_spelled_by(firsts) and max(map(len, firsts)) > 1:
            raise sheet.error(rows[0], "labels, but no priors; is the template filled in?")
        heads = heads if len(heads) == width else []
        named = [i for i in range(width) if not heads or not is_label_head(heads[i])][-1:]
        indexed = heads and sum(not is_label_head(head) for head in heads) == 1
        if width > 2 and not indexed:
            raise sheet.error(
                rows[0], f"several columns; head the right one 'prior'{sheet.comma_hint}"
            )
        named = named or [width - 1]
    column = named[0]
    others = [i for i in range(width) if i != column]
    labels = label_column(heads, rows, others, truths)
    order, account = list(range(len(rows))), Account()
    if labels is not None:
        if not heads and not truths.N:
            require_row_labels(sheet, rows, truths)
        order, account = truths.order(sheet, [(row, row.cell(labels)) for row in rows])
    if heads and not COLUMN_OF_PRIORS.fullmatch(heads[column]):
        for other in others:
            if spell_a_distribution([row.cell(other) for row in rows]):
                account += warned(
                    f"The priors were taken from the column {quoted(heads[column], 30)} of "
                    f"{sheet.name}, but {quoted(heads[other], 30)} sums to 1. To use that column, "
                    "head it 'prior'."
                )
    skipped = [f"the column {quoted(heads[i], 30)}" for i in others if i != labels and heads[i]]
    if len(others) > 1:
        account = told(f"The priors are the column {quoted(heads[column], 30)}.") + account
    return [sheet.number(rows[i], column) for i in order], account, skipped


def is_label_head(head: str) -> bool:
    return bool(LABEL_HEAD.fullmatch(head) or INDEX_HEAD.fullmatch(head))


def label_column(
    heads: list[str], rows: list[Row], columns: list[int], truths: Hypotheses
) -> int | None:
    """The one that says most about the order."""

    def rank(column: int) -> tuple[bool, ...]:
        cells, head = [row.cell(column) for row in rows], heads[column] if heads else ""
        return (
            bool(LABEL_HEAD.fullmatch(head)),
            sorted(cells) == sorted(truths.names),
            truths.are_spelled_by(cells) and not INDEX_HEAD.fullmatch(head),
            truths.are_spelled_by(cells),
            not truths.N and not any(map(numeric, cells)),
            bool(INDEX_HEAD.fullmatch(head)),
        )

    best = max(columns, key=rank, default=None)
    # A headed table may have other columns, and no labels at all.
    return best if best is not None and (any(rank(best)) or len(columns) == 1) else None


def from_row(
    sheet: Sheet, header: Row | None, row: Row, truths: Hypotheses
) -> tuple[list[Fraction], Account, list[str]]:
    count = truths.count
    start, order, account = len(row.cells) - count, list(range(count)), Account()
    heads = header.cells[-count:] if header and len(header.cells) in (count, len(row.cells)) else []
    if start and numeric(row.cells[0]) and not (heads and row.cells[0] in ("0", "1")):
        raise sheet.error(row, f"{len(row.cells)} cells, but {truths} need {count} priors")
    if header and heads and len(header.cells) > count and numeric(header.cells[0]):
        raise sheet.error(row, f"{len(row.cells)} cells, but {truths} need {count} priors")
    is_title = not any(truths.bits(head) is not None for head in heads) and truths.N
    if header and heads and (not is_title or merely_numbers(heads) or numeric(heads[0])):
        order, account = truths.order(sheet, [(header, head) for head in heads])
    skipped = ["the row's label"] if start and sheet.is_text else []
    return [sheet.number(row, start + i) for i in order], account, skipped


def is_split_by_decimal_commas(rows: list[Row]) -> bool:
    """Lines such as 0,25: as labels, their first cells would repeat."""
    firsts = [row.cells[0] for row in rows]
    plain = all(re.fullmatch(r"[0-9](,[0-9]+([eE]-[0-9]+)?)?", ",".join(row.cells)) for row in rows)
    return plain and len(set(firsts)) < len(firsts)
