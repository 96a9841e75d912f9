"""A grid as an HTML table, for notebooks."""

from html import escape

from ..support.text import printable
from .grid import Cell, Column, Grid
from .numbers import padded_text

NUMBER_STYLE = ' style="text-align:right;white-space:pre;font-family:monospace"'
STUB_STYLE = ' style="text-align:left"'
CENTRED = ' style="text-align:center"'


def text_html(text: str) -> str:
    """A dollar sign in an element of its own starts no mathematics in a notebook."""
    return escape(printable(text)).replace("$", "<span>$</span>")


def sentences(cells: list[Cell]) -> str:
    return text_html(" ".join(cell.plain for cell in cells))


def cells_html(column: Column, tag: str, style: str) -> list[str]:
    style = NUMBER_STYLE if column.aligned else style
    return [f"<{tag}{style}>{text_html(text)}</{tag}>" for text in padded_text(column)]


def as_html(grid: Grid) -> str:
    heads = []
    if any(column.group for column in grid.columns):
        titles = [
            f'<th colspan="{len(group)}"{CENTRED}>{sentences([group[0].group or Cell("")])}</th>'
            for group in grid.groups
        ]
        heads.append(["<th></th>" * len(grid.stubs), *titles])
    columns = grid.stubs + grid.columns
    heads.append([f"<th{CENTRED}>{text_html(column.head.plain)}</th>" for column in columns])
    cells = [cells_html(stub, "th", STUB_STYLE) for stub in grid.stubs]
    cells += [cells_html(column, "td", CENTRED) for column in grid.columns]
    lines = [
        '<table class="tex2jax_ignore mathjax_ignore">',
        f'<caption style="caption-side:top">{sentences(grid.caption)}</caption>',
        "<thead>",
        *(f"<tr>{''.join(row)}</tr>" for row in heads),
        "</thead>",
        "<tbody>",
        *(f"<tr>{''.join(row)}</tr>" for row in zip(*cells, strict=True)),
        "</tbody>",
        "</table>",
    ]
    return "\n".join(lines + [f"<p>{text_html(note.plain)}</p>" for note in grid.notes])
