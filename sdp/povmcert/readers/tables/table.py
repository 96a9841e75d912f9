"""A table: one way to cut a block into numbers, their labels, and what is left out."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...support.arrays import Array, integer_array
from ...support.errors import InputError
from ...support.text import quoted
from ..account import listing
from ..cells import fault_of, is_numeric
from ..entries import TOLERANCE
from ..heads import (
    INDEX_HEAD,
    NAME_HEAD,
    NOTE_HEAD,
    POSSIBLE_PRIOR_HEAD,
    PRIOR_HEAD,
    is_corner,
)
from ..names import Hypotheses, is_shuffled, merely_count
from ..readings import Misfit
from ..saved_priors import Saved
from .blocks import TITLE_HINT, Block
from .outline import SAMPLE


@dataclass(frozen=True, eq=False)
class Table:
    block: Block
    all_heads: list[str] | None  # of every column of the block
    rows: list[int]
    columns: list[int]  # those that hold its entries
    has_remote_header: bool = False  # Nothing shows that its first row is one.
    given_prior_column: int | None = None  # where no head says so

    @property
    def place(self) -> str:
        return self.block.sheet.name

    @property
    def known(self) -> Hypotheses:
        """What its labels may name."""
        return self.block.subject.known

    @property
    def heads(self) -> list[str]:
        return [self.all_heads[j] for j in self.columns] if self.all_heads else []

    @cached_property
    def others(self) -> list[int]:
        return sorted(set(range(self.block.text.shape[1])) - set(self.columns))

    def head(self, j: int) -> str:
        return self.all_heads[j] if self.all_heads else ""

    def cells(self, j: int) -> list[str]:
        return list(self.block.text[self.rows, j])

    def values(self, j: int) -> Array:
        return self.block.values[self.rows, j]

    def non_numbers(self, j: int) -> list[str]:
        """The cells of a column that have no value, empty ones too."""
        return list(self.block.text[self.rows, j][np.isnan(self.values(j))])

    def has_numbers(self, j: int) -> bool:
        return self.block.has_numbers(self.rows, j)

    def text(self, columns: list[int]) -> Array:
        return self.block.text[np.ix_(self.rows, columns)]

    def column_name(self, j: int) -> str:
        block, head = self.block, self.head(j)
        if head:
            return f"the {'row' if block.is_turned else 'column'} {quoted(head, 30)}"
        return block.sheet.place(block.lines[j]) if block.is_turned else f"column {j + 1}"

    def floats(self) -> Array:
        if not self.columns:
            raise Misfit(f"{self.place} has labels or priors, but no other numbers", 3)
        values = self.block.values[np.ix_(self.rows, self.columns)]
        faulty = np.isnan(values)
        for i, j in np.argwhere(faulty)[:1]:
            line, column = self.block.locate(self.rows[i], self.columns[j])
            fault = fault_of(self.block.text[self.rows[i], self.columns[j]])
            is_first = (line, column) == (self.block.lines[0], 0)
            fault += (
                TITLE_HINT if is_first and self.block.widths[0] < max(self.block.widths) else ""
            )
            # A few faulty cells are a slip. A whole row or column shows that the cut is wrong.
            is_miscut = min(values.shape) > 1 and (faulty.all(0).any() or faulty.all(1).any())
            raise Misfit(str(self.block.sheet.error(line, fault, column)), 2 if is_miscut else 0)
        return values if values.imag.any() else values.real

    def fractions(self, columns: list[int]) -> Array:
        text, known = self.text(columns), dict[str, Fraction]()
        for (i, j), cell in np.ndenumerate(text):
            if cell not in known:
                line, column = self.block.locate(self.rows[i], columns[j])
                known[cell] = self.block.sheet.fraction(cell, line, column)
        return integer_array([known[cell] for cell in text.flat]).reshape(text.shape)

    def weights(self, j: int) -> list[Fraction]:
        return list(self.fractions([j]).flat)

    # What the other columns are

    def heads_priors(self, j: int) -> bool:
        head = self.head(j)
        if self.known.has_name(head):
            return False
        if POSSIBLE_PRIOR_HEAD.fullmatch(head):
            return sums_to_one(self.values(j))
        is_words = np.isnan(self.values(j)).all()
        return bool(PRIOR_HEAD.fullmatch(head)) and ("prior" in head.lower() or not is_words)

    def is_marked(self, j: int) -> bool:
        """Whether its head says that a column is about the rows, and holds no entries."""
        head = self.head(j)
        if head:
            return is_corner(head) or bool(NOTE_HEAD.fullmatch(head)) or self.heads_priors(j)
        if not self.all_heads:
            return False
        # An index has no head, and may have a second level.
        is_level = not any(self.all_heads[:j]) and all(map(str.isdecimal, self.cells(j)))
        is_level = is_level and len(set(self.cells(0))) < len(self.rows)
        return j == 0 or is_level or merely_count(self.cells(j))

    @cached_property
    def prior_column(self) -> int | None:
        found = list(filter(self.heads_priors, self.others))
        found = [j for j in found if "prior" in self.head(j).lower()] or found
        if len({tuple(self.cells(j)) for j in found}) > 1:
            heads = listing([self.head(j) for j in found])
            raise InputError(f"{self.place} has several columns of priors ({heads}); keep one")
        return found[0] if found else self.given_prior_column

    def saved_priors(self) -> Saved | None:
        j = self.prior_column
        if j is None:
            return None
        return Saved(f"{self.column_name(j)} of {self.place}", lambda: self.weights(j))

    def signs_of_labels(self, j: int) -> tuple[bool, ...]:
        """That a column names the rows, from the surest sign to the weakest."""
        cells, head = self.cells(j), self.head(j)
        varies = len(set(cells)) > 1
        is_full = all(cells) and len(set(cells)) == len(cells)
        is_index = j == 0 or bool(head and INDEX_HEAD.fullmatch(head))
        is_bare_index = not head and j < (2 if self.all_heads else 1)
        is_headed_name = bool(NAME_HEAD.fullmatch(head)) and (varies or len(cells) == 1)
        are_words = is_full and not all(map(is_numeric, cells))
        only_count = merely_count(cells) or (cells[0].isdecimal() and is_shuffled(cells))
        repeat_the_heads = is_full and set(cells) == set(self.heads) and not only_count
        return (
            self.known.are_named_by(cells) or repeat_the_heads,
            is_headed_name and is_full,
            is_headed_name,
            is_bare_index and varies and not only_count,
            is_index and are_words,
            are_words and not NOTE_HEAD.fullmatch(head),
            is_index and varies and not only_count,
            is_index and is_full,
        )

    @cached_property
    def label_column(self) -> int | None:
        """The one that says most about which row is which. A list has none."""
        columns = [] if self.block.subject.is_list else self.others[:SAMPLE]
        signs = {j: self.signs_of_labels(j) for j in columns if j != self.prior_column}
        return max((j for j in signs if any(signs[j])), key=signs.__getitem__, default=None)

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
        return "\n".join(
            [self.block.sheet.said, *asides, " ".join((self.all_heads or ())[:SAMPLE])]
        )


def sums_to_one(values: Array) -> bool:
    """But not 1, 0, 0, which is an index or a ket as well."""
    are_shares = ((0 <= values.real) & (values.real < 1)).all()
    return bool(are_shares and abs(values.sum() - 1) <= TOLERANCE)
