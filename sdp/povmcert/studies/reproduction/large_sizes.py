"""Costs of the distance at large N: whether the paper's measurement lasts, and one limit."""

import json
import math
from itertools import product
from typing import NamedTuple

import numpy as np

from ...render.canvas import Labels
from ...render.curves import Curve, limit_chart
from ...render.grid import Cell
from ...render.markdown import markdown_table
from ...results.plot import Plot
from ...support.bounds import Bounds, bounds_in
from ...support.files import read_bytes
from ...support.numbers import approximate
from .chapter import Chapter, Report, prove_case

SCAN = "scan-distance"  # `make reports` leaves it in the report's folder, for it takes long.
COSTS = ("hamming", "h^2", "rand")
DIMENSIONS = (2, 3)
QUICK_SIZES = (10, 20, 50, 100)
HEURISTIC_LIMIT = 1 / 2 - 2 / (3 * math.pi)
FIT_TERMS = 5

TEXT = """## Large N

A cost of the Hamming distance h can be proved up to N = 1,000. The table gives the excess: what the
best measurement of the paper's form costs above the optimum. Where it is 0, that form is optimal.
{source}

{table}

For the Rand distance h (N - h) that is no accident: the paper's form is optimal at every N and d,
under any prior by size. The manual's page `proofs/rand.md` has the proof.

### The Hamming optimum over N

![The least average Hamming distance, over N](figures/hamming-ratio.png)

At d = 2 and N = {N}, the best measurement misplaces the share {ratio:.5f} of the systems. A
heuristic suggests the limit 1/2 - 2/(3π) = {limit:.6f}. We fitted as many terms of
L + (a ln N + b)/N + (c ln N + e)/N² as there are points, through the {terms} largest N. That gives
L = {fitted:.6f}, which {verdict} the heuristic.
This is an extrapolation, so the limit is a conjecture."""


class Point(NamedTuple):
    optimum: Bounds
    excess: Bounds


Points = dict[tuple[str, int, int], Point]  # by cost, d and N


def proved_points(report: Report) -> tuple[Points, str]:
    """And a sentence on where they come from."""
    summary = report.folder / SCAN / "summary.json"
    if summary.exists():
        cases = [case for case in json.loads(read_bytes(summary))["cases"] if case["checked"]]
        source = (
            f"The values are those of [a scan]({SCAN}/summary.md), each with a checked certificate."
        )
    else:
        cases = [
            {"cost": cost, "d": d, "N": N} | prove_case(cost, N, d).claim.to_dict()
            for cost, d, N in product(COSTS, DIMENSIONS, QUICK_SIZES)
        ]
        source = "`make reports` carries the table on to N = 1,000."
    points = {
        (case["cost"], case["d"], case["N"]): Point(
            bounds_in(case["optimum"]), bounds_in(case["excess"])
        )
        for case in cases
    }
    return points, source


def excess_table(points: Points, sizes: list[int]) -> str:
    series = list(product(COSTS, DIMENSIONS))
    rows = [["N", *(f"{cost}, d = {d}" for cost, d in series)]]
    for N in sizes:
        excesses = (points[cost, d, N].excess for cost, d in series)
        rows.append([str(N), *(approximate(excess.lower, 4) for excess in excesses)])
    return markdown_table(rows, 0)


def extrapolate(ratios: dict[int, float]) -> float:
    sizes = np.array(sorted(ratios)[-FIT_TERMS:], dtype=float)
    terms = [sizes**0, np.log(sizes) / sizes, 1 / sizes, np.log(sizes) / sizes**2, sizes**-2]
    system = np.stack(terms[: len(sizes)], axis=1)
    return float(np.linalg.solve(system, [ratios[int(N)] for N in sizes])[0])


def draw_ratios(report: Report, ratios: dict[int, dict[int, float]]) -> None:
    curves = [
        Curve(Cell(f"d={d}", f"$d={d}$"), list(by_size), list(by_size.values()))
        for d, by_size in ratios.items()
    ]
    labels = Labels(Cell(""), Cell("N", "$N$"), Cell("share of the systems misplaced"))
    limit = Cell("1/2 - 2/(3 pi), conjectured", r"$1/2-2/(3\pi)$, conjectured")
    plot = Plot("optimum", limit_chart(curves, labels, limit, HEURISTIC_LIMIT))
    for suffix in ("pdf", "png"):
        plot.save(report.folder / "figures" / f"hamming-ratio.{suffix}")


def chapter(report: Report) -> Chapter:
    points, source = proved_points(report)
    sizes = sorted({N for _, _, N in points})
    sizes = [N for N in sizes if all((*one, N) in points for one in product(COSTS, DIMENSIONS))]
    ratios = {d: {N: float(points["hamming", d, N].optimum / N) for N in sizes} for d in DIMENSIONS}
    draw_ratios(report, ratios)
    fitted, last = extrapolate(ratios[2]), ratios[2][sizes[-1]]
    fits = abs(fitted - HEURISTIC_LIMIT) < abs(last - HEURISTIC_LIMIT) / 10
    text = TEXT.format(
        source=source,
        table=excess_table(points, sizes),
        N=sizes[-1],
        ratio=last,
        limit=HEURISTIC_LIMIT,
        terms=min(FIT_TERMS, len(sizes)),
        fitted=fitted,
        verdict="fits" if fits else "does not yet fit",
    )
    return Chapter([], (text,))
