"""What a kind of problem has to say of its result."""

from dataclasses import dataclass

from ...render.grid import Cell, Grid
from ...render.page import Line


@dataclass(frozen=True)
class Narrative:
    heading: Cell
    answer: tuple[Cell, ...]  # the first sentence gives the optimum
    rule: tuple[Grid, ...] = ()  # the measurement in brief, where it has a short form
    # These two are the details.
    tables: tuple[Grid, ...] = ()
    lines: tuple[Line, ...] = ()
    caveat: str = ""  # what the proof is about, where that limits it
    notes: tuple[str, ...] = ()
    allowed_for: tuple[str, ...] = ()  # the notes that the answer's tolerance already covers
