"""The ways to cut a sheet into a table's numbers and their labels, each with its odds.

Any cell can be a label. The first row may be a header or data, and a column may hold numbers or say
something about them. Nothing that could be data is dropped without being one of those choices.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...support.errors import InputError
from ...support.text import quoted
from ..cells import could_be_names, counts_up, is_numeric
from ..formats.sheets import Sheet
from ..heads import INDEX_HEAD, axis_of
from ..names import UNKNOWN, Hypotheses, fold, merely_count, positions_of, stem
from ..readings import Choice, Odds, Way
from .blocks import Block, blocks_in
from .headers import is_pandas_spelling, judge_first_row
from .subject import Subject
from .table import Table

Columns = tuple[list[int], tuple[Choice, ...]]


def whole_tables(block: Block, choices: tuple[Choice, ...]) -> Iterator[Way[Table]]:
    """With and without a header. Each has all the columns that hold a number."""
    (height, width), line, odds = block.text.shape, block.row_name(0), judge_first_row(block)
    for start, chance, what, remedy in (
        (1, odds.as_header, f"{line} as a header", f"delete it, or {block.subject.clear_header}"),
        (0, odds.as_data, f"{line} as data", "put a header of words before it"),
    ):
        rows = list(range(start, height))
        if block.is_turned:  # The others are the sheet's columns of notes.
            named = {i for i in rows if block.subject.known.has_name(block.text[i, 0])}
            rows = [
                i for i in rows if i in named or block.has_numbers(i, np.s_[min(1, width - 1) :])
            ]
        if chance is not None and rows:
            columns = [j for j in range(width) if block.has_numbers(rows, j)]
            heads = list(block.text[0]) if start else None
            table = Table(block, heads, rows, columns, start == 1 and chance is Odds.REMOTE)
            yield Way((*choices, Choice(what, remedy, chance)), partial(replace, table))


def unmarked_columns(whole: Table) -> list[int]:
    """Those with numbers, but for any that a keyword or the known names show to be labels."""
    known, width = whole.known, whole.block.text.shape[1]
    labels = {fold(x) for j in range(min(2, width)) for x in whole.cells(j) if not is_numeric(x)}

    def holds_labels(j: int) -> bool:
        head = whole.head(j)
        if head and (known.has_name(head) or fold(head) in labels):  # A state may be called "p".
            return False
        return whole.is_marked(j) or (j == 0 and known.are_named_by(whole.cells(j)))

    return [j for j in whole.columns if not holds_labels(j)]


def as_labels(whole: Table, columns: list[int], dropped: Sequence[int], odds: Odds) -> Columns:
    names = " and ".join(whole.column_name(j) for j in dropped[:3])
    # A lone word among them may be the true cause.
    words = [cell for j in dropped[:3] for cell in whole.non_numbers(j)]
    names += f" (with its {quoted(words[0])})" if len(words) == 1 < len(whole.rows) else ""
    choice = Choice(f"{names} as labels", "delete that, or head it 'name' or 'note'", odds)
    return sorted(set(columns) - set(dropped)), (choice,)


def index_choices(whole: Table, columns: list[int]) -> Iterator[Columns]:
    """With or without a first column 0, 1, 2 that has no telling head."""
    # A space parts the name "state 1", so the index may follow a column of one word.
    j = int(columns[:1] == [1] and len(whole.rows) > 1 == len(set(whole.cells(0))))
    cells = whole.cells(j)
    is_counting = all(map(str.isdecimal, cells)) and counts_up(cells)
    if j not in columns or len(columns) < 2 or not is_counting:
        yield columns, ()
    elif len(cells) > 1 and (j or len(cells) > 3 or is_pandas_spelling(whole.text(columns[1:]))):
        yield as_labels(whole, columns, [j], Odds.PLAIN)
        remedy = "write its first number as a decimal"
        yield columns, (Choice("the first column as numbers", remedy, Odds.RIVAL),)
    else:
        yield as_labels(whole, columns, [j], Odds.RIVAL if len(cells) > 1 else Odds.UNMARKED)
        yield columns, ()


def label_choices(whole: Table, columns: list[int]) -> Iterator[Columns]:
    """Without names such as 30 and H, notes such as 633 and "laser", or one more last column."""
    block, first = whole.block, whole.cells(0)
    mixed = [j for j in columns if any(whole.non_numbers(j))]
    leading = [0] if 0 in mixed or len(set(first)) == len(first) else []
    suspects = [mixed, leading + mixed, columns[-1:] if whole.all_heads else []]
    for dropped in dict.fromkeys(map(frozenset, [leading] if block.is_turned else suspects)):
        if not dropped or not dropped < set(columns):
            continue
        are_labels = all(could_be_names(list(set(whole.cells(j)))) for j in dropped)
        # If what is left is square, it may be a basis, and the sheet's first row one more state.
        may_be_basis = (
            block.is_turned
            and len(whole.rows) == len(columns) - 1
            and not (whole.known.count or is_pandas_spelling(whole.text(columns[1:])))
        )
        if are_labels or not block.is_turned:
            odds = Odds.UNMARKED if are_labels and not may_be_basis else Odds.REMOTE
            # One word among numbers may be a faulty cell. Two are no slip.
            if dropped == {0} and are_labels and sum(map(is_numeric, first)) < len(first) - 1:
                odds = Odds.PLAIN
            yield as_labels(whole, columns, sorted(dropped), odds)


def column_choices(whole: Table) -> Iterator[Columns]:
    """Which of the columns that have numbers are the table's own. The likeliest comes first."""
    known, columns = whole.known, unmarked_columns(whole)
    yield from index_choices(whole, columns)
    # Columns that were added to a frame: beside c0, c1, c2 or x, y, z, any other head is suspect.
    heads = list(map(whole.head, columns))
    stems = Counter(map(stem, heads))
    added = [j for j, head in zip(columns, heads, strict=True) if stems[stem(head)] == 1]
    if not whole.block.is_turned and sorted(filter(None, map(axis_of, heads[:20]))) == list("xyz"):
        added = [j for j in columns if not axis_of(whole.head(j))]
    if 0 < len(added) < len(columns) and not known.are_named_by(heads):
        yield as_labels(whole, columns, added, Odds.RIVAL)
    are_headed = all(whole.head(j) for j in columns if j)  # If not, a row has a cell too many.
    if are_headed and (named := positions_of(known.names, whole.all_heads or [])):
        yield sorted(named), ()
    yield from label_choices(whole, columns)
    if columns != whole.columns:
        everything = Choice("every column of numbers as data", "rename the heads", Odds.UNMARKED)
        yield [j for j in whole.columns if j or whole.head(j)], (everything,)


def cuts_of(block: Block, choices: tuple[Choice, ...]) -> Iterator[Way[Table]]:
    for way in whole_tables(block, choices):
        whole = way.read()
        for columns, more in column_choices(whole):
            if columns or whole.all_heads:
                yield way.then(partial(replace, columns=columns), *more)


def tables_in(
    sheet: Sheet, known: Hypotheses = UNKNOWN
) -> tuple[list[Way[Table]], Iterator[Way[Table]]]:
    """The ways as the sheet stands, and, only if they are asked for, those with it turned."""
    blocks = list(blocks_in(sheet, Subject(known)))
    upright = [way for block, choices in blocks for way in cuts_of(block, choices)]
    if not upright:
        raise InputError(f"{sheet.name} has labels, but no numbers")
    return upright, (way for block, choices in blocks for way in cuts_of(block.turned(), choices))


def lists_in(sheet: Sheet, subject: Subject) -> list[Way[Table]]:
    """The reader of a list chooses its columns itself, since each has a meaning of its own."""
    return [way for found in blocks_in(sheet, subject) for way in whole_tables(*found)]


def needs_no_physics(way: Way[Table]) -> bool:
    """It is likely, or loses no mere number. A cost or a prior has no norm to confirm it."""
    if way.odds <= Odds.RIVAL:
        return True
    table = way.read()

    def are_labels(cells: Sequence[str], is_first: bool) -> bool:
        words = [not is_numeric(cell) for cell in cells if cell]
        are_words = 2 * sum(words) >= len(words) or (is_first and any(words))
        return are_words or merely_count(cells) or table.known.are_named_by(cells)

    if any((x and INDEX_HEAD.fullmatch(x)) or x.lower() in ("guess", "label") for x in table.heads):
        return False
    if table.all_heads is not None and not are_labels(table.all_heads, True):
        return False
    return all(table.is_marked(j) or are_labels(table.cells(j), j == 0) for j in table.others)
