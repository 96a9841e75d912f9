"""A grid as Markdown."""

import html
import re

from ..support.text import printable
from .grid import Column, Grid


def markdown_escape(text: str) -> str:
    escaped = re.sub(r"([\\`*_\[\]|$~#])", r"\\\1", html.escape(printable(text), quote=False))
    return re.sub(r"(?<=:)(?=//)|(?<=www)(?=\.)", "\\\\", escaped)


def full_head(column: Column) -> str:
    return f"{column.group.plain}, {column.head.plain}" if column.group else column.head.plain


def markdown_table(rows: list[list[str]], left: int) -> str:
    """The cells are Markdown already. The first row is the header."""
    rule = [":--" if i < left else "--:" for i in range(len(rows[0]))]
    return "\n".join("| " + " | ".join(row) + " |" for row in [rows[0], rule, *rows[1:]])


def as_markdown(grid: Grid) -> str:
    tables = []
    for part in grid.across(lambda part: len(part.columns), 12):
        heads = [full_head(column) for column in part.stubs + part.columns]
        rows = [heads, *([cell.plain for cell in row] for row in part.rows)]
        tables.append(
            markdown_table([list(map(markdown_escape, row)) for row in rows], len(part.stubs))
        )
    caption = markdown_escape(" ".join(cell.plain for cell in grid.caption))
    notes = [markdown_escape(note.plain) for note in grid.notes]
    return "\n\n".join(filter(None, [caption, *tables, *notes]))
