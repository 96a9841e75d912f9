"""Curves against a whole number, with their asymptotes if they have any."""

from collections.abc import Sequence
from itertools import cycle
from math import ceil
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from .canvas import BLUE, GREEN, ORANGE, PURPLE, VERMILION, Labels, canvas, figure_text
from .grid import Cell

COLOURS = (BLUE, VERMILION, "black", GREEN, ORANGE, PURPLE, "0.5")
MARKERS = (("o", True), ("s", False), ("^", True), ("D", False), ("v", True), ("x", True),
           ("P", False), ("*", True), ("<", False), (">", True))  # fmt: skip
DOTTED = (0, (1, 1.4))
NEAR = 0.25  # in log10: how close to a curve an asymptote must be to be drawn
MOST_MARKERS = 24
WIDE_RANGE = 1000  # the ratio of values past which an axis is logarithmic
LEGEND_CHARACTERS = 60


class Curve(NamedTuple):
    label: Cell
    x: Sequence[int]
    y: Sequence[float]  # NaN where there is no value
    asymptote: Sequence[float] = ()


def draw_curves(axes: Axes, curves: Sequence[Curve], most_markers: int) -> list[Line2D]:
    lines = []
    styles = zip(curves, cycle(COLOURS), cycle(MARKERS), strict=False)
    for place, (curve, colour, (marker, filled)) in enumerate(styles):
        # Curves may coincide, so the markers of a long one take turns with the others'.
        turn = 0.14 * ((place + place // 3) % 3) / 3
        lines += axes.plot(
            curve.x,
            curve.y,
            color=colour,
            lw=0.8,
            marker=marker,
            mfc=colour if filled else "none",
            ms=3 if filled else 4,
            mew=0.6,
            markevery=(turn, 0.14) if len(curve.x) > most_markers else None,
            label=figure_text(curve.label),
        )
    return lines


def legend_columns(curves: Sequence[Curve]) -> int:
    longest = max(len(curve.label.plain) for curve in curves)
    most = max(1, min(4, LEGEND_CHARACTERS // (longest + 6)))
    return ceil(len(curves) / ceil(len(curves) / most))


def whole_ticks() -> MaxNLocator:
    return MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])


def line_chart(curves: Sequence[Curve], labels: Labels, ax: Axes | None = None) -> Figure:
    """The axis is linear, unless the values span many powers of ten."""
    with canvas(ax, 2.35) as page:
        axes = page.axes
        lines = draw_curves(axes, curves, MOST_MARKERS)
        values = np.concatenate([curve.y for curve in curves])
        sizes = abs(values[np.isfinite(values) & (values != 0)])
        if len(sizes) and sizes.max() > WIDE_RANGE * sizes.min():
            if len(sizes) == (values > 0).sum() == np.isfinite(values).sum():
                axes.set_yscale("log")
            else:
                decades = np.log10(sizes.max()) - np.log10(sizes.min())
                least = 10 ** np.floor(np.log10(sizes.min()))
                axes.set_yscale("symlog", linthresh=least, linscale=max(1, decades / 6))
                axes.autoscale(axis="y")
        elif not len(sizes):
            axes.set(ylim=(-0.05, 1), yticks=[0])
        axes.xaxis.set_major_locator(whole_ticks())
        page.label(labels)
        page.legend(lines, legend_columns(curves))
    return page.figure


def limit_chart(curves: Sequence[Curve], labels: Labels, name: Cell, limit: float) -> Figure:
    """Curves on a logarithmic x, beside the level that one of them seems to approach."""
    with canvas(None, 2.2) as page:
        lines = draw_curves(page.axes, curves, MOST_MARKERS)
        level = page.axes.axhline(limit, ls=DOTTED, color=BLUE, label=figure_text(name))
        page.axes.set_xscale("log")
        page.axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:g}"))
        page.axes.xaxis.set_minor_formatter(NullFormatter())
        page.label(labels)
        page.legend([*lines, level], len(lines) + 1)
    return page.figure


def clear_tail(asymptote: Sequence[float], curves: Sequence[Curve]) -> int:
    """The first point from which an asymptote is at most 1, near a curve, and crosses none."""
    gaps = np.array([curve.y for curve in curves]) - asymptote
    crossings = (gaps[:, :-1] * gaps[:, 1:] < 0).any(axis=0)
    unfit = (np.array(asymptote) > 0) | ~(abs(gaps) < NEAR).any(axis=0)
    unfit[:-1] |= crossings
    return int(np.flatnonzero(unfit).max(initial=-1)) + 1


def probability_chart(curves: Sequence[Curve], labels: Labels, ax: Axes | None = None) -> Figure:
    """On logarithmic axes. The curves share their x, and hold log10 y, since y may underflow."""
    with canvas(ax, 2.6) as page:
        axes, sizes = page.axes, curves[0].x
        lines = draw_curves(axes, curves, 12)
        handles: list[Artist] = list(lines)
        owners: dict[tuple[float, ...], Line2D] = {}
        for curve, line in zip(curves, lines, strict=True):
            owners.setdefault(tuple(curve.asymptote), line)
        for asymptote, line in owners.items():
            if asymptote and (start := clear_tail(asymptote, curves)) < len(sizes) - 1:
                axes.plot(sizes[start:], asymptote[start:], ls=DOTTED, color=line.get_color())
        if len(axes.lines) > len(lines):
            handles.append(Line2D([], [], ls=DOTTED, color="0.3", label="asymptote of its curve"))
        axes.set_xscale("log")
        bottom = axes.dataLim.y0 if np.isfinite(axes.dataLim.y0) else -1
        axes.set_ylim(1.05 * bottom - 0.02, 0.05)
        low, high = min(sizes), max(sizes)
        steps = (1, 2, 5) if high <= 200 * low else (1,)
        ticks = [x for e in range(5) for step in steps if low <= (x := step * 10**e) <= high]
        if len(ticks) < 3:
            ticks = [int(x) for x in whole_ticks().tick_values(low - 0.1, high) if low <= x <= high]
        axes.set_xticks(ticks, list(map(str, ticks)))
        axes.xaxis.set_minor_formatter(NullFormatter())
        if axes.get_ylim()[0] < -2:
            axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
            axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _: f"$10^{{{y:g}}}$"))
        else:
            marks = [
                y for y in (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1) if np.log10(y) >= axes.get_ylim()[0]
            ]
            axes.set_yticks(np.log10(marks), list(map(str, marks)))
        page.label(labels)
        page.legend(handles, 2)
    return page.figure
