"""A grid as text for a terminal."""

import textwrap

from ..support.text import printable
from .grid import Column, Grid
from .numbers import padded_text

WIDTH = 100
GAP = "  "


def wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(printable(text), WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def column_lines(columns: list[Column], left: bool = False) -> list[str]:
    """The group's title, the heads and the cells, all of one length."""
    padded = []
    for column in columns:
        texts = [printable(text) for text in (column.head.plain, *padded_text(column))]
        fill = str.ljust if left and not column.aligned else str.rjust
        padded.append([fill(text, max(map(len, texts))) for text in texts])
    align = str.ljust if left else str.rjust
    lines = [GAP.join(row) for row in zip(*padded, strict=True)]
    title = printable(columns[0].group.plain) if columns[0].group else ""
    width = max(len(title), len(lines[0]))
    return [title.center(width), *(align(line, width) for line in lines)]


def body_lines(grid: Grid) -> list[str]:
    grouped = any(column.group for column in grid.columns)
    blocks = [column_lines(grid.stubs, left=True), *map(column_lines, grid.groups)]
    title, head, *rows = (
        (" | " if grouped else GAP).join(row) for row in zip(*blocks, strict=True)
    )
    return [line.rstrip() for line in (*[title] * grouped, head, "-" * len(head), *rows)]


def as_text(grid: Grid) -> str:
    parts = grid.across(lambda part: max(map(len, body_lines(part))), WIDTH)
    caption = wrapped(" ".join(cell.plain for cell in grid.caption))
    notes = "\n".join(wrapped(note.plain, GAP) for note in grid.notes)
    return "\n\n".join(
        filter(None, [caption, *("\n".join(body_lines(part)) for part in parts), notes])
    )


def as_strip(grid: Grid) -> str:
    """A small table, with no rule under its heads, and its words close by."""
    parts = grid.across(lambda part: max(map(len, body_lines(part))), WIDTH)
    bodies = ("\n".join(line for line in body_lines(part) if line.strip("-")) for part in parts)
    caption = wrapped(" ".join(cell.plain for cell in grid.caption))
    notes = (wrapped(note.plain, GAP) for note in grid.notes)
    return "\n".join(filter(None, [caption, "\n\n".join(bodies), *notes]))
