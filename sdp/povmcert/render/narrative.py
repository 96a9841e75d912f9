"""A result in words: a heading, tables, and labelled lines."""

from collections.abc import Iterable
from dataclasses import dataclass

from .grid import Grid
from .text import as_text, wrapped

LABEL_WIDTH = 12


Line = tuple[str, str]  # a label, and its text


@dataclass(frozen=True)
class Narrative:
    heading: str
    tables: tuple[Grid, ...] = ()
    lines: tuple[Line, ...] = ()
    caveat: str = ""  # what the proof is about, where that needs saying
    notes: tuple[str, ...] = ()


def labelled_lines(lines: Iterable[Line]) -> str:
    indent = " " * LABEL_WIDTH
    return "\n".join(wrapped(label.ljust(LABEL_WIDTH) + text, indent) for label, text in lines)


def narrative_text(
    narrative: Narrative, closing: Iterable[Line], opening: Iterable[Line] = ()
) -> str:
    tables, lines = map(as_text, narrative.tables), labelled_lines([*narrative.lines, *closing])
    return "\n\n".join(
        filter(None, [wrapped(narrative.heading), labelled_lines(opening), *tables, lines])
    )
