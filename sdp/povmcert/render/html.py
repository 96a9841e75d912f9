"""A grid as an HTML table. Mathematics is MathML, which a browser sets without any script."""

from html import escape

from ..support.text import printable
from .grid import Cell, Column, Grid
from .numbers import padded_text

NUMBER_STYLE = ' style="padding:0.2em 0.6em;text-align:right;white-space:pre;font-family:monospace"'
STUB_STYLE = ' style="padding:0.2em 0.6em;text-align:left"'
CENTRED = ' style="padding:0.2em 0.6em;text-align:center"'


def text_html(text: str) -> str:
    """A dollar sign in an element of its own starts no mathematics in a notebook."""
    return escape(printable(text)).replace("$", "<span>$</span>")


def phrase_html(cell: Cell) -> str:
    from latex2mathml.converter import convert

    return "".join(
        convert(leaf.mathematics) if leaf.mathematics else text_html(leaf.plain)
        for leaf in cell.leaves()
    )


def sentences(cells: list[Cell]) -> str:
    return " ".join(map(phrase_html, cells))


def cells_html(column: Column, tag: str, style: str) -> list[str]:
    if column.aligned:
        return [f"<{tag}{NUMBER_STYLE}>{text_html(text)}</{tag}>" for text in padded_text(column)]
    return [f"<{tag}{style}>{phrase_html(cell)}</{tag}>" for cell in column.cells]


def as_html(grid: Grid) -> str:
    heads = []
    if any(column.group for column in grid.columns):
        titles = [
            f'<th colspan="{len(group)}"{CENTRED}>{sentences([group[0].group or Cell("")])}</th>'
            for group in grid.groups
        ]
        heads.append(["<th></th>" * len(grid.stubs), *titles])
    columns = grid.stubs + grid.columns
    heads.append([f"<th{CENTRED}>{phrase_html(column.head)}</th>" for column in columns])
    cells = [cells_html(stub, "th", STUB_STYLE) for stub in grid.stubs]
    cells += [cells_html(column, "td", CENTRED) for column in grid.columns]
    lines = [
        '<table class="tex2jax_ignore mathjax_ignore">',
        *[f'<caption style="caption-side:top">{sentences(grid.caption)}</caption>']
        * bool(grid.caption),
        "<thead>",
        *(f"<tr>{''.join(row)}</tr>" for row in heads),
        "</thead>",
        "<tbody>",
        *(f"<tr>{''.join(row)}</tr>" for row in zip(*cells, strict=True)),
        "</tbody>",
        "</table>",
    ]
    return "\n".join(lines + [f"<p>{phrase_html(note)}</p>" for note in grid.notes])
