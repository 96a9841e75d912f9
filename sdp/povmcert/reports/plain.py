"""A grid as text for a terminal, and as Markdown."""

import html
import re
import textwrap

from ..support.text import printable
from .grid import Column, Grid

WIDTH = 100
GAP = "  "


def wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(printable(text), WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def column_lines(columns: list[Column], left: bool = False) -> list[str]:
    """The group's title, the heads and the cells, all of one length."""
    texts = [[printable(cell.plain) for cell in (it.head, *it.cells)] for it in columns]
    align = str.ljust if left else str.rjust
    padded = [[align(text, max(map(len, column))) for text in column] for column in texts]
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
    return "\n\n".join(filter(None, [caption, *("\n".join(body_lines(it)) for it in parts), notes]))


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
    for part in grid.across(lambda it: len(it.columns), 12):
        heads = [full_head(column) for column in part.stubs + part.columns]
        rows = [heads, *([cell.plain for cell in row] for row in part.rows)]
        tables.append(
            markdown_table([list(map(markdown_escape, row)) for row in rows], len(part.stubs))
        )
    caption = markdown_escape(" ".join(cell.plain for cell in grid.caption))
    notes = [markdown_escape(note.plain) for note in grid.notes]
    return "\n\n".join(filter(None, [caption, *tables, *notes]))
