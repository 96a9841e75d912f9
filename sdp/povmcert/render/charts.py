"""A matrix as a heat map, strings as rows of dots, and levels against a whole number."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..support.arrays import Array
from .canvas import BLUE, DEEP, VERMILION, Labels, canvas, figure_text
from .figure_style import COLUMN_INCHES
from .grid import Cell

APART = 0.4  # of the whole range: a least value so far below the rest is taken off the scale


def heat_map(values: Array, groups: Array, labels: Labels, ax: Axes | None = None) -> Figure:
    """A square matrix, whose rows and columns stand in the order of their numbered groups."""
    levels = np.unique(values)
    apart = len(levels) > 2 and levels[1] - levels[0] > APART * (levels[-1] - levels[0])
    with canvas(ax, 3.05) as page:
        axes, palette = page.axes, DEEP.with_extremes(under="white")
        least = levels[1] if apart else levels[0]
        image = axes.imshow(values, cmap=palette, vmin=least, interpolation="none")
        ends = np.cumsum(np.bincount(groups))
        middles = (ends + np.r_[0, ends[:-1]] - 1) / 2
        # A group too narrow for its label keeps only its boundary.
        labelled = np.flatnonzero(np.r_[np.diff(middles) > len(values) / 30, True])
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(middles[labelled], list(map(str, labelled)))
            axis.set_ticks(np.r_[0, ends] - 0.5, minor=True)
        axes.tick_params(which="major", length=0, pad=5)
        axes.tick_params(which="minor", length=4, width=0.5)
        page.label(labels)
        name = figure_text(labels.scale) + (f" (white is {levels[0]:.3g})" if apart else "")
        scale = axes.figure.colorbar(
            image, ax=axes, shrink=0.8, label=name, extend="min" if apart else "neither"
        )
        scale.locator = MaxNLocator(5, integer=bool((levels == levels.round()).all()))
    return page.figure


def dot_chart(groups: Sequence[tuple[Cell, Array]], ax: Axes | None = None) -> Figure:
    """Named groups of strings of bits, each string as a row of white and black dots."""
    pitch = groups[0][1].shape[1] + 2
    across = min(max(1, 28 // pitch), max(len(strings) for _, strings in groups))
    dots, tops, row = [], [], 0.0
    for _, strings in groups:
        tops.append(row)
        for place, bits in enumerate(strings):
            left, down = place % across * pitch, row + 1.5 * (place // across)
            dots += [(left + offset, down, bit) for offset, bit in enumerate(bits)]
        row += 1.5 * -(-len(strings) // across) + 1
    span = across * pitch + 3
    step = min((COLUMN_INCHES - 0.075) / span, 0.17)  # inches from one dot to the next
    with canvas(ax, row * step + 0.1) as page:
        axes, table = page.axes, np.array(dots)
        if not page.ours:
            step = min(np.divide(page.points(), (span, row))) / 72
        for bit, colour in enumerate(("white", "black")):
            x, y, _ = table[table[:, 2] == bit].T
            axes.plot(x, y, "o", mfc=colour, mec="black", mew=0.6, ms=56 * step)
        for (name, _), top in zip(groups, tops, strict=True):
            axes.text(-4.2, top, figure_text(name), va="center")
            if top:
                axes.axhline(top - 1.25, color="0.7", lw=0.4)
        axes.set(xlim=(-4.5, span - 4.5), ylim=(row - 1.5, -1), aspect="equal")
        axes.set_axis_off()
    return page.figure


class Levels(NamedTuple):
    label: Cell
    points: Sequence[tuple[int, float]]


def level_chart(
    expected: Levels,
    others: Levels,
    below: Levels,
    least: Levels,
    labels: Labels,
    ax: Axes | None = None,
) -> Figure:
    """Levels at each whole x. Those `below` undercut the `expected` ones."""

    def draw(levels: Levels, style: str, **more: object) -> Artist:
        x, y = np.array(levels.points).reshape(-1, 2).T
        return axes.plot(x, y, style, label=figure_text(levels.label), **more)[0]  # type: ignore[arg-type]

    with canvas(ax, 2.4) as page:
        axes = page.axes
        columns = max(x for x, _ in [*expected.points, *others.points]) + 1
        size = min(4, page.points()[0] / columns / 3)
        handles = [
            draw(others, "_", color="0.55", ms=2 * size, mew=0.7),
            draw(expected, "o-", color=BLUE, mfc="white", ms=size, mew=0.7, lw=0.6),
            draw(least, "s", mfc="none", mec="black", ms=max(7, 2.6 * size), mew=0.6),
        ]
        axes.axhline(least.points[0][1], color="0.6", ls=":", zorder=0)
        if below.points:
            # On top, and wider than the ring, for it may lie a hair's breadth under one.
            handles.append(draw(below, "_", color=VERMILION, ms=3.4 * size, mew=1, zorder=4))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.margins(0.06, 0.08)
        page.label(labels)
        page.legend(handles, 2 if below.points else 3)
    return page.figure
