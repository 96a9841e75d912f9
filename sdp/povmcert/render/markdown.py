"""A grid as Markdown."""

import html
import re

from ..support.text import printable
from .grid import Cell, Column, Grid, joined, typed


def markdown_escape(text: str) -> str:
    escaped = re.sub(r"([\\`*_\[\]|$~#])", r"\\\1", html.escape(printable(text), quote=False))
    return re.sub(r"(?<=:)(?=//)|(?<=www)(?=\.)", "\\\\", escaped)


def leaf_markdown(leaf: Cell) -> str:
    """A bare number needs no dollar signs. A bar would end a table's cell."""
    if leaf.mathematics and re.search("[A-Za-z]", leaf.mathematics):
        return "$" + leaf.mathematics.strip().replace("|", r"\vert ").strip() + "$"
    if leaf == typed(leaf.plain) and re.fullmatch(r"[\w .,:=+-]+", leaf.plain):
        return f"`{leaf.plain}`"
    return markdown_escape(leaf.plain)


def phrase_markdown(cell: Cell) -> str:
    return "".join(map(leaf_markdown, cell.leaves()))


def full_head(column: Column) -> Cell:
    return joined(column.group, ", ", column.head) if column.group else column.head


def markdown_table(rows: list[list[str]], left: int) -> str:
    """The cells are Markdown already. The first row is the header."""
    rule = [":--" if i < left else "--:" for i in range(len(rows[0]))]
    return "\n".join("| " + " | ".join(row) + " |" for row in [rows[0], rule, *rows[1:]])


def as_markdown(grid: Grid) -> str:
    tables = []
    for part in grid.across(lambda part: len(part.columns), 12):
        heads = [full_head(column) for column in part.stubs + part.columns]
        rows = [list(map(phrase_markdown, row)) for row in [heads, *part.rows]]
        tables.append(markdown_table(rows, len(part.stubs)))
    caption = " ".join(map(phrase_markdown, grid.caption))
    notes = list(map(phrase_markdown, grid.notes))
    return "\n\n".join(filter(None, [caption, *tables, *notes]))
