"""A grid as one numbered LaTeX table that needs only booktabs, and fits an article or REVTeX."""

from functools import lru_cache, partial
from typing import NamedTuple

from .grid import Cell, Column, Grid
from .numbers import padded_latex
from .tex_text import EM, unbroken_widths

# Lengths are points at the \small size of a 10 pt document. A 12 pt article has the least room.
PAGE_WIDTH = 324
COLUMN_WIDTH = 236
GAPS = (5, 3)  # on each side of a column, the roomier first
WRAPPED_WIDTHS = (230, 190, 150, 110)
PAGE_LINES = 38
RULE_LINES = 2  # what the rules of a tabular take, with the space above it
FLOATS_PER_PAGE_BREAK = 12
PREAMBLE = r"% Needs \usepackage{booktabs}."


class Layout(NamedTuple):
    gap: int
    wrap: float  # the width past which a cell becomes a paragraph


class Box(NamedTuple):
    source: str
    width: float
    lines: int


@lru_cache(maxsize=4096)
def box(source: str, wrap: float) -> Box:
    """What is wider than `wrap` becomes a paragraph, if it has places at which to break."""
    stretches = unbroken_widths(source)
    if source.startswith(r"$\frac"):  # In the size of running text it could hardly be read.
        return Box(rf"$\displaystyle{source[1:]}", sum(stretches), 2)
    room = max(wrap, *stretches)
    if sum(stretches) <= room:
        return Box(source, sum(stretches), 1)
    lines, used = 1, 0.0
    for stretch in stretches:
        lines, used = (lines, used + stretch) if used + stretch <= room else (lines + 1, stretch)
    paragraph = rf"\raggedright\hangindent=1em\relpenalty=3000\relax {source}\strut"
    return Box(rf"\parbox[t]{{{room / EM + 1:.1f}em}}{{{paragraph}}}", room + EM, lines)


def boxes(column: Column, wrap: float) -> list[Box]:
    """The head, and then the cells."""
    cell_wrap = float("inf") if column.aligned else wrap
    return [box(column.head.latex, wrap), *(box(cell, cell_wrap) for cell in padded_latex(column))]


@lru_cache(maxsize=256)
def column_width(head: Cell, cells: tuple[Cell, ...], aligned: bool, wrap: float) -> float:
    """Kept, since each way to cut a table measures its columns again."""
    return max(cell.width for cell in boxes(Column(None, head, list(cells), aligned), wrap))


def spaced(grid: Grid) -> list[list[Column]]:
    """The groups of columns, with an empty column before each that has a title."""
    groups: list[list[Column]] = []
    for group in grid.groups:
        if group[0].group and groups:
            groups.append([Column(None, Cell(""), [Cell("") for _ in group[0].cells])])
        groups.append(group)
    return groups


def group_width(layout: Layout, columns: list[Column]) -> float:
    widths = [
        column_width(column.head, tuple(column.cells), column.aligned, layout.wrap)
        + 2.07 * layout.gap
        for column in columns
    ]
    title = columns[0].group if columns else None
    return max(
        sum(widths), box(title.latex, layout.wrap * 2).width + 2.07 * layout.gap if title else 0
    )


def width(layout: Layout, grid: Grid) -> float:
    return sum(group_width(layout, group) for group in [grid.stubs, *spaced(grid)])


def heights(layout: Layout, grid: Grid) -> list[int]:
    """In lines: of the heads with the rules, and then of each row."""
    columns = [boxes(column, layout.wrap) for column in grid.stubs + grid.columns]
    head, *rows = (max(cell.lines for cell in row) for row in zip(*columns, strict=True))
    rows = [lines + 1 for lines in rows] if max(rows, default=1) > 1 else rows  # for the spaces
    titles = [
        box(column.group.latex, layout.wrap * 2).lines for column in grid.columns if column.group
    ]
    return [head + max(titles, default=0) + RULE_LINES, *rows]


def tabular(layout: Layout, grid: Grid) -> list[str]:
    groups = spaced(grid)
    columns = [column for group in groups for column in group]
    letters = "".join("c" if stub.aligned else "l" for stub in grid.stubs) + "c" * len(columns)
    lines = [rf"\begin{{tabular}}{{{letters}}}", r"\toprule"]
    if any(column.group for column in columns):
        titles, rules, position = ["" for _ in grid.stubs], "", len(grid.stubs)
        for group in groups:
            if group[0].group:
                title = box(group[0].group.latex, layout.wrap * 2).source
                titles.append(rf"\multicolumn{{{len(group)}}}{{c}}{{{title}}}")
                rules += rf"\cmidrule{{{position + 1}-{position + len(group)}}}"
            else:
                titles.append("")
            position += len(group)
        lines += [" & ".join(titles) + r" \\", rules]
    cells = list(zip(*(boxes(column, layout.wrap) for column in grid.stubs + columns), strict=True))
    head, *rows = (" & ".join(cell.source for cell in row) + r" \\" for row in cells)
    # LaTeX would take a row's opening [ or * for a part of the command before it.
    head, *rows = ("{}" + row if row[0] in "[*" else row for row in (head, *rows))
    if any(cell.lines > 1 for row in cells[1:] for cell in row):
        rows = [rf"{row} \addlinespace" for row in rows[:-1]] + rows[-1:]
    return [*lines, head, r"\midrule", *rows, r"\bottomrule", r"\end{tabular}"]


def crowding(layout: Layout, grid: Grid) -> tuple[float, int]:
    """By how much a part is too wide even so, and how many parts stand for the whole width."""
    parts = grid.across(partial(width, layout), PAGE_WIDTH)
    return max(0, *(width(layout, part) - PAGE_WIDTH for part in parts)), len(parts)


def layout_for(grid: Grid) -> Layout:
    """The roomiest with which the table fits one column, or else takes the fewest parts."""
    for gap in GAPS:
        if width(layout := Layout(gap, WRAPPED_WIDTHS[0]), grid) <= COLUMN_WIDTH:
            return layout
    layouts = [Layout(gap, wrap) for wrap in WRAPPED_WIDTHS for gap in GAPS]
    return min(layouts, key=lambda layout: crowding(layout, grid))


def sentences(cells: list[Cell]) -> str:
    return " ".join(cell.latex for cell in cells)


def pages(layout: Layout, grid: Grid, room: int) -> list[list[Grid]]:
    """The parts that each float holds, one above the other."""
    parts: list[Grid] = []
    for wide in grid.across(partial(width, layout), PAGE_WIDTH):
        head, *rows = heights(layout, wide)
        parts += wide.down(rows, max(room - head, 1))
    found: list[list[Grid]] = []
    used = 0
    for part in parts:
        lines = sum(heights(layout, part))
        if not found or used + lines > room:
            found.append([])
            used = 0
        found[-1].append(part)
        used += lines
    return found


def as_latex(grid: Grid, label: str) -> str:
    """Only the first float has a \\caption, so that the others take no number of their own."""
    layout, caption, notes = layout_for(grid), sentences(grid.caption), sentences(grid.notes)
    across = PAGE_WIDTH if width(layout, grid) > COLUMN_WIDTH else COLUMN_WIDTH
    # A caption is set larger than the table, and in a REVTeX preprint with wider spacing.
    taken = 1.7 * box(caption, across * 0.9).lines + box(notes, across).lines
    floats = pages(layout, grid, max(PAGE_LINES - int(taken), PAGE_LINES // 3))
    widest = max(width(layout, part) for parts in floats for part in parts)
    # One kind of float for all the parts keeps them in order.
    environment = "table" if widest <= COLUMN_WIDTH else "table*"
    lines = [PREAMBLE]
    for number, parts in enumerate(floats, 1):
        lines.append(rf"\begin{{{environment}}}")
        if number == 1:
            lines += [rf"\caption{{{caption}}}", rf"\label{{{label}}}"]
        lines.append(
            rf"\centering\linespread{{1}}\small\setlength{{\tabcolsep}}{{{layout.gap / 9:.2f}em}}"
        )
        if number > 1:
            lines.append(rf"\tablename~\ref{{{label}}} (continued)")
        for part in parts:
            lines += [r"\par\medskip", *tabular(layout, part)]
        if number == 1 and notes:
            lines.append(rf"\par\smallskip\footnotesize {notes}\par")
        lines.append(rf"\end{{{environment}}}")
        if number % FLOATS_PER_PAGE_BREAK == 0:  # LaTeX holds only so many floats in waiting.
            lines.append(r"\clearpage")
    return "\n".join(lines)


def as_tabular(grid: Grid) -> str:
    """One tabular, however large, for the author's own float. The words become comments."""
    comments = [f"% {cell.latex}" for cell in grid.caption + grid.notes]
    return "\n".join([PREAMBLE, *comments, *tabular(layout_for(grid), grid)])
