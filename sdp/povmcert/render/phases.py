"""A phase diagram: rows of shaded tiles, each with its values and its marks."""

from collections.abc import Sequence
from itertools import pairwise
from math import log10
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from .canvas import PALE, VERMILION, Canvas, Labels, canvas, figure_text

MARK_STYLES = ((VERMILION, "solid", 1.3), ("black", (0, (2.2, 1.6)), 0.8))
LEAST_FONT, USUAL_FONT = 4.5, 7
POINT_WIDTH = 2.6  # of a tile that stands for a single value, in points
WIDE_RANGE = 40  # the ratio of whole numbers past which the axis is logarithmic
OPEN_COLOUR = "0.8"

Point = tuple[float, float]


class Tile(NamedTuple):
    start: float
    stop: float | None  # None: without end
    row: int
    values: tuple[int, ...] | None  # the first gives the shade; None where they are not known
    marks: tuple[bool, ...] = ()


class Span(NamedTuple):
    """Where a tile is drawn."""

    left: float
    right: float
    tile: Tile

    def corners(self) -> list[Point]:
        low, high = self.tile.row - 0.5, self.tile.row + 0.5
        return [(self.left, low), (self.right, low), (self.right, high), (self.left, high)]


def merged(spans: list[Span], slack: float) -> list[Span]:
    """Neighbours in a row that say the same become one, across a gap no wider than `slack`."""
    found: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.tile.row, span.left, span.right)):
        if found and found[-1].tile[2:] == span.tile[2:] and found[-1].right + slack >= span.left:
            found[-1] = found[-1]._replace(right=span.right)
        else:
            found.append(span)
    return found


def stripes(spans: list[Span], proved_at: Sequence[float], half: float) -> list[Span]:
    """Each span shrinks to stripes about its proved points, none of which reaches past its ends."""
    points, found = np.unique(np.array(proved_at, dtype=float)), []
    half = min(half, 0.3 * np.diff(points).max(initial=0))
    for span in spans:
        inside = points[(span.left <= points) & (points <= span.right)]
        found += [
            Span(max(span.left, x - half), min(span.right, x + half), span.tile) for x in inside
        ]
    return found


def outlines(spans: list[Span]) -> list[list[Point]]:
    """The closed boundaries of the region that the spans cover."""
    cuts = sorted({x for span in spans for x in span[:2]})
    place = {x: index for index, x in enumerate(cuts)}
    cells = {
        (index, span.tile.row)
        for span in spans
        for index in range(place[span.left], place[span.right])
    }
    # Each cell's sides run anticlockwise, so a side that two cells share cancels.
    sides = {
        pair
        for x, y in cells
        for pair in pairwise([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y)])
    }
    onwards: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for start, stop in sorted(side for side in sides if side[::-1] not in sides):
        onwards.setdefault(start, []).append(stop)
    loops = []
    for start in onwards:
        loop = [start]
        while onwards[loop[-1]]:
            loop.append(onwards[loop[-1]].pop())
        if len(loop) > 1:
            loops.append([(cuts[x], y - 0.5) for x, y in loop])
    return loops


def draw_marks(axes: Axes, spans: list[Span], names: Sequence[str]) -> list[Artist]:
    """A marked region is only outlined, which leaves its digits and its shade clear."""
    handles: list[Artist] = []
    for index, name in enumerate(names):
        colour, dashes, width = MARK_STYLES[index]
        loops = outlines([span for span in spans if any(span.tile.marks[index : index + 1])])
        lines = LineCollection(loops, colors=colour, linestyles=[dashes], linewidths=width)
        lines.set(zorder=4 + index, clip_on=False, gid=name, joinstyle="miter")
        axes.add_collection(lines)
        if loops:
            handles.append(Patch(fill=False, ec=colour, ls=dashes, lw=width, label=name))
    return handles


def write_values(page: Canvas, spans: list[Span], across: float, up: float) -> None:
    """Wherever they fit. `across` and `up` are the points to a unit of each axis."""
    for span in spans:
        values = span.tile.values or ()
        text = ",".join(map(str, values[:2])) + ("+" if len(values) > 2 else "") or "?"
        room = (span.right - span.left) * across / (0.5 * len(text) + 0.5)
        size = min(USUAL_FONT if page.ours else 10, 0.7 * up, room)
        if size >= LEAST_FONT:
            middle = (span.left + span.right) / 2
            page.axes.text(
                middle, span.tile.row, text, size=size, ha="center", va="center_baseline"
            )


def shade(
    axes: Axes, spans: list[Span], most: int, edge: str, name: str = "tiles"
) -> PolyCollection:
    shades = [span.tile.values[0] if span.tile.values else np.nan for span in spans]
    tiles = PolyCollection(
        [span.corners() for span in spans],
        array=np.ma.masked_invalid(shades),
        cmap=PALE.resampled(most + 1).with_extremes(bad=OPEN_COLOUR),
        norm=Normalize(-0.5, most + 0.5),
        edgecolors=edge,
        linewidths=0.3,
        gid=name,
    )
    axes.add_collection(tiles)
    return tiles


class Scale(NamedTuple):
    """The horizontal axis."""

    first: float
    last: float
    integer: bool
    endless: bool

    @property
    def logarithmic(self) -> bool:
        return self.integer and self.endless and self.last > WIDE_RANGE * self.first > 0

    def place(self, x: float) -> float:
        return log10(x) if self.logarithmic else x

    def left(self, x: float) -> float:
        return self.place(x - 0.5 if self.integer or self.first == self.last else x)

    def right(self, x: float | None) -> float:
        if x is None:
            length = self.right(self.last) - self.left(self.first)
            return self.right(self.last) + max(length / 5, 0 if self.logarithmic else 2)
        return self.place(x + 0.5 if self.integer or self.first == self.last else x)

    def tick(self, axes: Axes) -> None:
        low, high = axes.get_xlim()
        locator = MaxNLocator(10, integer=self.integer, min_n_ticks=1, steps=[1, 2, 5, 10])
        axes.xaxis.set_major_locator(locator)
        if not self.endless:
            return
        if self.logarithmic:
            powers = range(1, int(high) + 1, int(high) // 7 + 1)
            ticks = {float(power): f"$10^{{{power}}}$" for power in powers}
            ticks[self.place(self.first)] = f"{self.first:g}"
        else:
            ticks = {x: f"{x:g}" for x in locator.tick_values(low, high)}
        ticks = {x: text for x, text in ticks.items() if low <= x <= high - (high - low) / 9}
        axes.set_xticks([*ticks, high], [*ticks.values(), r"$\infty$"])


def phase_map(
    tiles: Sequence[Tile],
    labels: Labels,
    marks: Sequence[str] = (),
    *,
    integer: bool = False,
    proved_at: Sequence[float] | None = None,
    merge: bool = True,
    ax: Axes | None = None,
) -> Figure:
    """With `integer`, a tile holds both its ends. With `proved_at`, only those points are shaded.

    `marks` names at most two kinds of mark, in the order of each tile's own.
    """
    ends = [x for tile in tiles for x in tile[:2] if x is not None]
    scale = Scale(min(ends), max(ends), integer, any(tile.stop is None for tile in tiles))
    spans = [Span(scale.left(tile.start), scale.right(tile.stop), tile) for tile in tiles]
    low, high = min(span.left for span in spans), max(span.right for span in spans)
    rows = max(tile.row for tile in tiles) + 1
    most = max([rows - 1, *(tile.values[0] for tile in tiles if tile.values)])
    with canvas(ax, min(2.7, 1.25 + 0.25 * rows)) as page:
        axes, (width, height) = page.axes, page.points()
        across, up = (1 if page.ours else 0.85) * width / (high - low), height / rows
        half = POINT_WIDTH / 2 / across
        if merge or across < LEAST_FONT * 1.5:
            spans = merged(spans, 0 if proved_at is None else half / 10)
        wide = [span for span in spans if span.left < span.right]
        points = [Span(x - half, x + half, tile) for x, right, tile in spans if x == right]
        if proved_at is None:
            shades = shade(axes, wide, most, "white" if up > 6 else "face")
        else:
            shades = shade(axes, stripes(wide, proved_at, half), most, "face")
        shade(axes, points, most, "0.2", "points")
        write_values(page, wide, across, up)
        slack = 0 if proved_at is None else half / 10
        grown = [span._replace(right=span.right + slack) for span in wide]
        handles = draw_marks(axes, grown + points, marks)
        if proved_at is not None:
            for text in axes.texts:
                text.set_bbox({"fc": "white", "lw": 0, "pad": 1})
            handles.append(Patch(fc="white", ec="0.6", lw=0.4, label="white: nothing claimed"))
        if points:
            handles += [Line2D([], [], color="0.3", marker="|", ms=7, mew=1.5, ls="none")]
            handles[-1].set_label("at one value only")
        low, high = (
            min([low, *(span.left for span in points)]),
            max([high, *(span.right for span in points)]),
        )
        axes.set(xlim=(low, high), ylim=(-0.5, rows - 0.5))
        scale.tick(axes)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        page.label(labels)
        bar = axes.figure.colorbar(shades, ax=axes, pad=0.025, aspect=30)
        bar.set_ticks(MaxNLocator(integer=True, min_n_ticks=1))
        bar.set_label(figure_text(labels.scale))
        if handles:
            page.legend(handles, 1)
    return page.figure
