"""A table: the numbers of a sheet, with their row and column labels.

Any cell can be a label, so a sheet may hold a table in several ways. The first row may be a header
or data, and a column may hold numbers or say something about them. `tables_in` lists the ways, each
with its odds. Nothing that could be data is dropped without being one of those choices.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from fractions import Fraction
from functools import cached_property, partial

import numpy as np

from ...remarks import Account
from ...support.arrays import Array, integer_array
from ...support.errors import InputError
from ..account import as_note, as_read, as_warning, left_out, listing
from ..cells import counts_up, fault_of, float_value, is_irrational, is_numeric
from ..entries import TOLERANCE
from ..formats.sheets import Row, Sheet
from ..formats.variables import stem
from ..names import Hypotheses, fold, is_shuffled, merely_count, positions_of
from ..readings import Choice, Misfit, Odds, Way
from ..saved_priors import Saved
from .blocks import Block, blocks_in
from .titles import NAME_HEAD

INDEX_HEAD = re.compile(
    r"(?i)|#|unnamed: [0-9]+(\.[0-9]+)?|\.\.\.1|level_[0-9]|index|idx|nr|no\.?|number|key"
    r"|(edge|link|row|state)?[ _.]?(id|index|names?|no|number)|edge|link|row|eid"
)
OTHER_HEAD = re.compile(
    r"(?i)colou?r|class|group|category|value|distance|time|notes?|comments?|description"
)
PRIOR_HEAD = re.compile(
    r"(?i).*prior(?!it).*|(.*_)?prob(s|as?|abilit(y|ies))?([_0-9].*)?|p|weights?|eta"
)
# These have other uses, so they head priors only where their numbers sum to 1.
POSSIBLE_PRIOR_HEAD = re.compile("(?i)q|w|value")
# Nobody calls a state 0.70710678.
NAME_LIKE = re.compile(r"[+-]?([0-9]{1,30}([.,][0-9]{1,3})?%?|[0-9]*\*?(pi|\u03c0)(/[0-9]+)?)")
SHARE_HEAD = re.compile(r"(?i).*(count|shots|share|freq|fraction|percent|%).*")
SAMPLE = 200  # cells that show what a row or a column is
UNKNOWN = Hypotheses(0)


@dataclass(frozen=True, eq=False)
class Table:
    block: Block
    all_heads: list[str] | None  # of every column of the block
    rows: list[int]
    columns: list[int]  # those that hold its numbers
    known: Hypotheses  # what its labels may name
    has_remote_header: bool = False  # Nothing shows that its first row is one.

    @property
    def place(self) -> str:
        return self.block.sheet.name

    def head(self, j: int) -> str:
        return self.all_heads[j] if self.all_heads else ""

    @property
    def heads(self) -> list[str]:
        return [self.all_heads[j] for j in self.columns] if self.all_heads else []

    def cells(self, j: int) -> list[str]:
        return list(self.block.text[self.rows, j])

    @cached_property
    def others(self) -> list[int]:
        return sorted(set(range(self.block.text.shape[1])) - set(self.columns))

    @cached_property
    def prior_column(self) -> int | None:
        found = [j for j in self.others if heads_priors(self, j)]
        found = [j for j in found if "prior" in self.head(j).lower()] or found
        if len({tuple(self.cells(j)) for j in found}) > 1:
            heads = listing([self.head(j) for j in found])
            raise InputError(f"{self.place} has several columns of priors ({heads}); keep one")
        return found[0] if found else None

    @cached_property
    def label_column(self) -> int | None:
        """The one that says most about which row is which."""
        signs = {
            j: signs_of_labels(self, j) for j in self.others[:SAMPLE] if j != self.prior_column
        }
        best = max(signs, key=signs.__getitem__, default=None)
        return best if best is not None and any(signs[best]) else None

    @property
    def labels(self) -> list[str]:
        return [] if self.label_column is None else self.cells(self.label_column)

    @cached_property
    def captions(self) -> list[str]:
        """Of its rows, where more than one has a line of words above it."""
        found = self.block.captions(self.rows)
        return found if sum(map(bool, found)) > 1 else []

    @property
    def names(self) -> list[str]:
        """Its labels, or else its captions if every row has one."""
        return self.labels or (self.captions if all(self.captions) else [])

    @cached_property
    def words(self) -> str:
        """All that it says about its numbers: its titles and comments, and its heads."""
        asides = [row.text for row in self.block.asides[:SAMPLE]]
        return "\n".join([*asides, " ".join((self.all_heads or ())[:SAMPLE])])

    def floats(self) -> Array:
        if not self.columns:
            raise Misfit(f"{self.place} has labels or priors, but no other numbers", 3)
        values = self.block.values[np.ix_(self.rows, self.columns)]
        for i, j in np.argwhere(np.isnan(values))[:1]:
            line, column = self.block.locate(self.rows[i], self.columns[j])
            fault = fault_of(self.block.text[self.rows[i], self.columns[j]])
            raise Misfit(str(self.block.sheet.error(line, fault, column)), cell_share(values))
        return values if values.imag.any() else values.real

    def fractions(self, columns: list[int] | None = None) -> Array:
        columns, known = self.columns if columns is None else columns, dict[str, Fraction]()
        text = self.block.text[np.ix_(self.rows, columns)]
        for (i, j), cell in np.ndenumerate(text):
            if cell not in known:
                known[cell] = self.block.sheet.fraction(
                    cell, *self.block.locate(self.rows[i], columns[j])
                )
        return integer_array([known[cell] for cell in text.flat]).reshape(text.shape)

    def note_on_formulas(self) -> Account:
        cells = set(self.block.text[np.ix_(self.rows, self.columns)].flat)
        if not any(map(is_irrational, cells)):
            return Account()
        return as_note(f"The irrational formulas in {self.place} were rounded to 16 digits.")

    def saved_priors(self) -> Saved | None:
        j = self.prior_column
        if j is None:
            return None
        place = f"{self.block.column_name(j, self.head(j))} of {self.place}"
        return Saved(place, lambda: list(self.fractions([j])[:, 0]))

    def is_stray_row(self, row: Row) -> bool:
        """Of an aside: it is a row with other separators, or a name whose numbers are missing."""
        width, (first, *rest) = self.block.text.shape[0 if self.block.is_turned else 1], row.cells
        if row.is_comment:
            return False
        if rest:
            is_name = re.fullmatch(r"(?i)(?!units?$|total|sum)\w+( \w+){0,2}", first)
            is_blank = len(rest) == width - 1 and max(map(len, rest)) < 2
            return bool(is_name and is_blank and self.labels) and row.line > self.block.lines[0]
        first, *rest = re.split(r"[\s,;]+", first[:2000])
        is_telling = len(rest) > 1 or self.known.has_name(first)
        return len(rest) == width - 1 > 0 and all(map(is_numeric, rest)) and is_telling

    def is_other_order(self, j: int) -> bool:
        cells, labels = self.cells(j), self.labels
        return cells != labels and set(cells) == set(labels) and not all(map(is_numeric, cells))

    def account(self) -> Account:
        """What was not read as numbers."""
        block, account = self.block, Account()
        rows = sorted(set(range(len(block.text))) - set(self.rows))
        parts = [
            f"the header ({block.row_name(i)})" for i in rows[:1] if not i and block.locate(i, 0)[0]
        ]
        parts += [block.row_name(i) for i in rows if i]
        for j in self.others:
            name = block.column_name(j, self.head(j))
            if j == self.label_column and not merely_count(self.labels):
                account += as_read(f"The names in {self.place} are those of {name}.")
            elif j != self.prior_column and (self.head(j) or block.lines[0]):
                parts.append(name if j or self.head(j) else "the index")
                if self.prior_column is None and not any(map(PRIOR_HEAD.fullmatch, self.heads[:1])):
                    values = block.values[self.rows, j]
                    account += doubt_about_priors(
                        self.place, name, values, suggests_weights(self.head(j))
                    )
                if self.is_other_order(j):
                    account += as_warning(
                        f"In {self.place}, {name} has the names of the rows in another order. Each "
                        "row was read straight across. If it holds two tables, save them apart."
                    )
        for row in filter(self.is_stray_row, block.asides[:SAMPLE]):
            account += as_warning(
                f"In {self.place}, {block.sheet.place(row.line)} was not read, although it looks "
                "like a row. If it is one, give it its numbers, parted as in the others."
            )
        for line in block.short_lines[:1]:
            account += as_warning(
                f"In {self.place}, {block.sheet.place(line)} has fewer cells than the others, and "
                "was taken to lack its last. If it lacks another, put that in."
            )
        return left_out(self.place, block.skipped + parts) + account


def signs_of_labels(table: Table, j: int) -> tuple[bool, ...]:
    """That a column names the rows, from the surest sign to the weakest."""
    cells, head = table.cells(j), table.head(j)
    varies = len(set(cells)) > 1
    is_full = all(cells) and len(set(cells)) == len(cells)
    is_index = j == 0 or bool(head and INDEX_HEAD.fullmatch(head))
    is_headed_name = bool(NAME_HEAD.fullmatch(head)) and (varies or len(cells) == 1)
    are_words = is_full and not all(map(is_numeric, cells))
    only_count = merely_count(cells) or (cells[0].isdecimal() and is_shuffled(cells))
    repeat_the_heads = is_full and set(cells) == set(table.heads) and not only_count
    return (
        table.known.are_named_by(cells) or repeat_the_heads,
        is_headed_name and is_full,
        is_headed_name,
        j == 0 and not head and varies and not only_count,
        is_index and are_words,
        are_words and not OTHER_HEAD.fullmatch(head),
        is_index and varies and not only_count,
        is_index and is_full,
    )


def cell_share(values: Array) -> float:
    """A few faulty cells are a slip. A whole row or column of them shows that the cut is wrong."""
    faulty = np.isnan(values)
    return (
        2.0
        if min(values.shape) > 1 and (faulty.all(axis=0).any() or faulty.all(axis=1).any())
        else 0.0
    )


def sums_to_one(values: Array) -> bool:
    """But not 1, 0, 0, which is an index or a ket as well."""
    return bool(
        ((0 <= values.real) & (values.real < 1)).all() and abs(values.sum() - 1) <= TOLERANCE
    )


def suggests_weights(head: str) -> bool:
    """Such as "counts", or a misspelt "weight"."""
    misspelt = get_close_matches(head.lower(), ["prior", "weight", "probability"], cutoff=0.75)
    return bool(SHARE_HEAD.fullmatch(head) or misspelt)


def doubt_about_priors(place: str, column: str, values: Array, may_be_weights: bool) -> Account:
    """Of a column that was left out, from a table that has no priors."""
    if sums_to_one(values):
        sign = "sums to 1"
    elif may_be_weights and (values.real >= 0).all() and len(set(values.tolist())) > 1:
        sign = "could be weights"
    else:
        return Account()
    return as_warning(
        f"In {place}, {column} {sign}, but was not used as priors. To use it, head it 'prior'."
    )


def heads_priors(table: Table, j: int) -> bool:
    head, values = table.head(j), table.block.values[table.rows, j]
    if table.known.has_name(head):
        return False
    if POSSIBLE_PRIOR_HEAD.fullmatch(head):
        return sums_to_one(values)
    return bool(PRIOR_HEAD.fullmatch(head)) and (
        "prior" in head.lower() or not np.isnan(values).all()
    )


def is_marked(table: Table, j: int) -> bool:
    """Whether its head says that a column is about the rows, and holds none of their numbers."""
    head = table.head(j)
    if not head:
        return bool(table.all_heads) and (j == 0 or merely_count(table.cells(j)))
    return any(
        kind.fullmatch(head) for kind in (INDEX_HEAD, NAME_HEAD, OTHER_HEAD)
    ) or heads_priors(table, j)


def could_be_names(cells: Sequence[str]) -> bool:
    is_distinct = len(set(cells)) == len(cells)
    return is_distinct and all(
        NAME_LIKE.fullmatch(cell) or not is_numeric(cell) for cell in cells[:SAMPLE]
    )


def is_pandas_spelling(cells: Array) -> bool:
    """Whoever writes 1.0, 16 decimals or (1+0j) did not write the 0, 1, 2 beside them as data."""
    pattern = re.compile(r"-?[0-9]+[.,](0|[0-9]{15,})|\(.*j\)|-?0j")
    return any(map(pattern.fullmatch, cells[:SAMPLE, :SAMPLE].flat))


def mixes_spellings(cells: Array) -> bool:
    """Whether a column has both 1 and 0.5, where pandas would write 1.0."""
    is_whole = np.frompyfunc(lambda cell: cell.lstrip("-").isdecimal(), 1, 1)(
        cells[:SAMPLE, :SAMPLE]
    )
    return bool((is_whole != is_whole[0]).any())


def header_odds(block: Block, known: Hypotheses) -> tuple[Odds | None, Odds | None]:
    """Of the first row as a header, and as data. None where it cannot be that."""
    first, below = list(block.text[0]), block.text[1:]
    if not len(below):
        return None, Odds.PLAIN
    if (block.lines[0] == 0 and not block.is_turned) or not any(map(is_numeric, first)):
        return Odds.PLAIN, None
    corner, over_numbers = (
        first[0],
        [j for j in range(len(first)) if block.has_numbers(np.s_[1:], j)],
    )
    heads = [first[j] for j in over_numbers]
    firsts = list(below[:, 0])
    is_square = not is_numeric(corner) and set(first[1:]) == set(firsts) and len(below) > 1
    is_known = len(first) > 1 and (known.are_named_by(first) or known.are_named_by(first[1:]))
    if is_known or is_square or (len(corner) > 1 and spells_basis(first)):
        return Odds.PLAIN, Odds.REMOTE
    if not (could_be_names(heads) and all(first[j] for j in over_numbers if j)):
        return None, Odds.PLAIN

    # One word among numbers may be a faulty cell. Two are no slip.
    numbers = [first[j] for j in over_numbers if not np.isnan(block.values[0, j])]
    words, numeric = len(heads) - len(numbers), below[:, over_numbers]
    is_counting = bool(numbers) and counts_up(numbers, (0,) if len(numbers) == 1 else (0, 1))
    has_corner = bool(INDEX_HEAD.fullmatch(corner) or NAME_HEAD.fullmatch(corner))
    has_keyword = any(
        kind.fullmatch(cell) for cell in first[1:] for kind in (NAME_HEAD, PRIOR_HEAD, OTHER_HEAD)
    )
    is_by_pandas = all(map(str.isdecimal, numbers)) and is_pandas_spelling(numeric)
    is_indexed = not is_numeric(corner) and (counts_up(firsts) or known.are_named_by(firsts))
    if words > 1 or (
        is_counting and (has_corner or has_keyword or (words and (is_indexed or is_by_pandas)))
    ):
        return Odds.PLAIN, Odds.REMOTE
    if has_corner and (
        known.count or all(abs(float_value(cell)) >= 1 or cell == "0" for cell in numbers)
    ):  # Or the first row has lost its name, or is called so.
        return Odds.PLAIN, Odds.REMOTE if words else Odds.RIVAL
    if words or not is_counting:
        return Odds.REMOTE, Odds.PLAIN

    return odds_of_counting_header(block, numbers, numeric, known)


def odds_of_counting_header(
    block: Block, numbers: list[str], numeric: Array, known: Hypotheses
) -> tuple[Odds, Odds]:
    """Of a first row 0, 1, 2, as pandas heads columns that have no names, above these cells."""
    is_by_pandas = all(map(str.isdecimal, numbers)) and is_pandas_spelling(numeric)
    if all(cell.endswith(("j", "j)")) for cell in numeric[:SAMPLE, :SAMPLE].flat):
        return Odds.PLAIN, Odds.REMOTE
    if numbers[0] == "0" and not mixes_spellings(numeric):
        is_telling = (is_by_pandas or len(numbers) > 3) and not known.count
        return (Odds.PLAIN, Odds.RIVAL) if is_telling else (Odds.RIVAL, Odds.PLAIN)
    if (is_by_pandas and not mixes_spellings(numeric)) or len(numeric) == known.count:
        return Odds.RIVAL, Odds.PLAIN
    is_index = numbers[0] == "0" or (block.is_turned and len(numbers) > 2)
    return Odds.UNMARKED if is_index else Odds.REMOTE, Odds.PLAIN


def spells_basis(cells: Sequence[str]) -> bool:
    """Such as 00, 01, 10, 11."""
    return len(cells) > 1 and all(cell == f"{i:0{len(cells[0])}b}" for i, cell in enumerate(cells))


def column_choices(whole: Table) -> Iterator[tuple[list[int], tuple[Choice, ...]]]:
    """Which of the columns that have numbers are the table's own. The likeliest comes first."""
    block, rows, known = whole.block, whole.rows, whole.known
    labels = {
        fold(cell)
        for j in range(min(2, block.text.shape[1]))
        for cell in whole.cells(j)
        if not is_numeric(cell)
    }

    def is_about_rows(j: int) -> bool:
        head, cells = whole.head(j), whole.cells(j)
        if head and (known.has_name(head) or fold(head) in labels):
            return False
        return is_marked(whole, j) or (j == 0 and known.are_named_by(cells))

    def without(dropped: list[int], odds: Odds) -> tuple[list[int], tuple[Choice, ...]]:
        names = " and ".join(block.column_name(j, whole.head(j)) for j in dropped[:3])
        choice = Choice(f"{names} as labels", "delete that, or head it 'name' or 'note'", odds)
        return sorted(set(plain) - set(dropped)), (choice,)

    plain = [j for j in whole.columns if not is_about_rows(j)]
    # A space parts the name "state 1", so the index may follow a column of one word.
    lead = int(0 not in plain and 1 in plain and len(rows) > 1 == len(set(whole.cells(0))))
    first = whole.cells(lead)
    is_index = (
        lead in plain and len(plain) > 1 and all(map(str.isdecimal, first)) and counts_up(first)
    )
    is_telling = (
        is_index
        and len(first) > 1
        and (lead > 0 or len(first) > 3 or is_pandas_spelling(block.text[np.ix_(rows, plain[1:])]))
    )
    if is_index:
        yield without(
            [lead], Odds.PLAIN if is_telling else Odds.RIVAL if len(first) > 1 else Odds.UNMARKED
        )
    as_numbers = Choice(
        "the first column as numbers", "write its first number as a decimal", Odds.RIVAL
    )
    yield plain, (as_numbers,) if is_telling else ()

    # Columns that were added to a frame: beside the heads c0, c1, c2, any other head is suspect.
    stems = Counter(stem(whole.head(j)) for j in plain)
    odd = [j for j in plain if stems[stem(whole.head(j))] == 1]
    if 0 < len(odd) < len(plain) and not known.are_named_by([whole.head(j) for j in plain]):
        yield without(odd, Odds.RIVAL)
    if known.names and whole.all_heads and (named := positions_of(known.names, whole.all_heads)):
        yield sorted(named), ()

    # Names such as 30 and H, notes such as 633 and "laser", or one more column at the end.
    mixed = [j for j in plain if any(block.text[rows, j][np.isnan(block.values[rows, j])])]
    leading = [0] if 0 in mixed or len(set(first)) == len(first) else []
    suspects = (
        [leading]
        if block.is_turned
        else [mixed, leading + mixed, plain[-1:] if whole.all_heads else []]
    )
    for dropped in dict.fromkeys(map(frozenset, suspects)):
        if dropped and dropped < set(plain):
            are_labels = all(could_be_names(list(set(whole.cells(j)))) for j in dropped)
            # If what is left is square, it may be a basis, and the sheet's first row one more
            # state.
            is_square = block.is_turned and len(rows) == len(plain) - 1 and not known.count
            is_square = is_square and not is_pandas_spelling(block.text[np.ix_(rows, plain[1:])])
            if are_labels or not block.is_turned:
                yield without(
                    sorted(dropped), Odds.UNMARKED if are_labels and not is_square else Odds.REMOTE
                )
    if plain != whole.columns:
        everything = Choice("every column of numbers as data", "rename the heads", Odds.UNMARKED)
        yield [j for j in whole.columns if j or whole.head(j)], (everything,)


def cuts_of(block: Block, known: Hypotheses) -> Iterator[Way[Table]]:
    line = block.row_name(0)
    words = (
        (f"{line} as a header", "delete it, or make its cells words"),
        (f"{line} as data", "put a header of words before it"),
    )
    for start, odds, (what, remedy) in zip((1, 0), header_odds(block, known), words, strict=True):
        if odds is None:
            continue
        rows = list(range(start, len(block.text)))
        if block.is_turned:  # These are the sheet's columns of notes.
            rows = [
                i for i in rows if block.has_numbers(i, np.s_[min(1, block.text.shape[1] - 1) :])
            ]
        columns = [j for j in range(block.text.shape[1]) if rows and block.has_numbers(rows, j)]
        whole = Table(
            block,
            list(block.text[0]) if start else None,
            rows,
            columns,
            known,
            start == 1 and odds is Odds.REMOTE,
        )
        for columns, choices in column_choices(whole) if rows else ():
            if columns or whole.all_heads:
                yield Way(
                    (Choice(what, remedy, odds), *choices), partial(replace, whole, columns=columns)
                )


def tables_in(
    sheet: Sheet, known: Hypotheses = UNKNOWN
) -> tuple[list[Way[Table]], list[Way[Table]]]:
    """The ways as the sheet stands, and those in which its columns are the table's rows."""
    upright: list[Way[Table]] = []
    turned: list[Way[Table]] = []
    for block, choices in blocks_in(sheet, known):
        for ways, one in ((upright, block), (turned, block.turned())):
            ways += [replace(way, choices=choices + way.choices) for way in cuts_of(one, known)]
    if not upright:
        raise InputError(f"{sheet.name} has labels, but no numbers")
    return upright, turned


def drops_only_labels(way: Way[Table], known: Hypotheses) -> bool:
    """Whether an unlikely way loses no mere number. A cost or a prior has no norm to tell."""
    table = way.read()

    def are_labels(cells: Sequence[str], is_first: bool) -> bool:
        words = [not is_numeric(cell) for cell in cells if cell]
        are_words = 2 * sum(words) >= len(words) or (is_first and any(words))
        return are_words or merely_count(cells) or known.are_named_by(cells)

    unmarked = [j for j in table.others if not is_marked(table, j)]
    keeps_labels = any(
        INDEX_HEAD.fullmatch(head) or head.lower() in ("guess", "label")
        for head in table.heads
        if head
    )
    has_header = table.all_heads is None or are_labels(table.all_heads, True)
    return (
        has_header
        and not keeps_labels
        and all(are_labels(table.cells(j), j == 0) for j in unmarked)
    )
