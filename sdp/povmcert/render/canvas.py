"""What all charts share: the colours, the axes to draw on, and the legend."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.mathtext import MathTextParser

from ..support.errors import InputError
from ..support.text import printable, quoted
from .figure_style import COLUMN_INCHES, drawing_lock, styled
from .grid import Cell
from .tex_text import BREAK, unbroken_widths

LEGEND_ROW_INCHES = 0.14
LINE_WIDTH = 245  # of a title or a legend's entry, as LaTeX would set it in a table
# Curves differ in their markers and dashes too.
BLUE, VERMILION, GREEN, ORANGE, PURPLE = "#005a96", "#c43c00", "#009e73", "#e69f00", "#b8609a"
# Both darken steadily, so that grey keeps their order. Black digits read on all of PALE.
PALE = LinearSegmentedColormap.from_list("pale", ["#faefb9", "#a9dbbd", "#559fd3"])
DEEP = LinearSegmentedColormap.from_list("deep", ["#f7efb8", "#8fd0b4", "#3a93c0", "#1f3a80"])


class Labels(NamedTuple):
    title: Cell
    x: Cell
    y: Cell
    scale: Cell = Cell("")


def figure_text(cell: Cell) -> str:
    """For Matplotlib. Plain text keeps no dollar sign that could start mathematics."""
    if cell.tex is None:
        return printable(cell.plain).replace("$", r"\$")
    return cell.tex.replace(BREAK, "")


def fits(text: str) -> bool:
    return sum(unbroken_widths(text)) <= LINE_WIDTH


def fitted(cell: Cell) -> Cell:
    """A cost's name, short enough for a title or a legend, with its text for Matplotlib."""
    if cell.tex != cell.plain and not fits(figure_text(cell)):
        cuts = (Cell(cell.plain[:length] + "...") for length in range(60, 0, -1))
        cell = next(cut for cut in cuts if fits(figure_text(cut)))
    text = figure_text(cell)
    try:
        if cell.tex is not None:
            with drawing_lock:  # All parsers share one grammar.
                MathTextParser("path").parse(text)
    except (ValueError, RecursionError):
        if cell.tex == cell.plain:
            raise InputError(f"Matplotlib cannot set the label {quoted(cell.plain)}") from None
        return fitted(Cell(cell.plain))
    return Cell(cell.plain, text)


def listing(cells: Sequence[Cell]) -> Cell:
    """A title, in lines that fit. Unlike `joined`, it leaves text as Matplotlib wants it."""
    lines = [figure_text(cells[0])]
    for text in map(figure_text, cells[1:]):
        if fits(f"{lines[-1]}, {text}"):
            lines[-1] += f", {text}"
        else:
            lines[-1:] = [f"{lines[-1]},", text]
    return Cell(", ".join(cell.plain for cell in cells), "\n".join(lines))


@dataclass(frozen=True)
class Canvas:
    axes: Axes
    figure: Figure
    ours: bool  # False for a caller's axes, whose figure is theirs to lay out

    def label(self, labels: Labels) -> None:
        title, x, y = map(figure_text, labels[:3])
        self.axes.set(title=title, xlabel=x, ylabel=y)

    def points(self) -> tuple[float, float]:
        """About the width and the height that the axes will have, beside a colour bar."""
        box = self.axes.get_position().size * self.figure.get_size_inches() * 72
        return float(box[0]), float(box[1])

    def legend(self, handles: Sequence[Artist], columns: int) -> None:
        """Under our own figure, which grows to hold it; or inside a caller's axes."""
        labels = [str(handle.get_label()) for handle in handles]
        # Matplotlib hides a label that starts with an underscore.
        labels = [" " + label if label.startswith("_") else label for label in labels]
        if not self.ours:
            self.axes.legend(handles, labels, fontsize="small")
            return
        rows = ceil(len(handles) / columns)
        self.figure.set_figheight(self.figure.get_figheight() + rows * LEGEND_ROW_INCHES)
        self.figure.legend(
            handles,
            labels,
            loc="outside lower center",
            ncols=columns,
            columnspacing=1,
            handletextpad=0.5,
            handlelength=2.4,
            labelspacing=0.35,
        )


@contextmanager
def canvas(ax: Axes | None, inches_high: float) -> Iterator[Canvas]:
    """A new figure in our style, one column wide; or the caller's axes, in the caller's style."""
    with styled(ax is None):
        if ax is None:
            figure = Figure(figsize=(COLUMN_INCHES, inches_high), layout="constrained")
            yield Canvas(figure.subplots(), figure, True)
        else:
            yield Canvas(ax, ax.figure.figure, False)  # The second step leaves a subfigure.


def checked_axes(ax: object) -> Axes:
    if not isinstance(ax, Axes):
        raise InputError(f"ax must be one Matplotlib Axes, not {quoted(ax)}")
    return ax
