"""What a reader knows of the table that it looks for."""

import re
from dataclasses import dataclass

from ..cells import is_numeric
from ..formats.sheets import Row
from ..heads import SURE_PRIOR_HEAD
from ..names import UNKNOWN, Hypotheses

PART_WORDS = [re.compile(rf"(?i)(?<![a-z])({word})(?![a-z])") for word in ("re|real", "im|imag")]


@dataclass(frozen=True)
class Subject:
    """A table of numbers, with labels on either axis. A list has a subclass of its own."""

    known: Hypotheses = UNKNOWN  # what its labels may name

    is_list = False  # Each row is a record, such as an edge, so no head is a name like 30.
    least_width = 1  # of a usual row
    clear_header = "make its cells words"  # so that it is a header beyond doubt

    def is_entry(self, cell: str) -> bool:
        """Whether a cell could be data, even if faulty."""
        return is_numeric(cell)

    def is_sure_header(self, row: Row) -> bool:
        """It heads priors, or as many real as imaginary parts, or has several known names."""
        cells = row.cells[:200]
        real, imaginary = (sum(bool(word.search(cell)) for cell in cells) for word in PART_WORDS)
        has_priors = any(map(SURE_PRIOR_HEAD.fullmatch, cells[1:]))
        return has_priors or real == imaginary > 1 or sum(map(self.known.has_name, cells)) > 1
