"""The figures: the data and the words of each, for the charts of `render`."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import log10, nan

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..analytic.protocols import PROTOCOLS, Success
from ..problems.proof import Summary
from ..problems.two_clusters.clusterings import all_clusterings, smaller_as_ones, smaller_sizes
from ..problems.two_clusters.problem import TwoClusters
from ..problems.two_clusters.thetas import Weights, all_thetas
from ..render.canvas import Labels, fitted, listing
from ..render.charts import Levels, dot_chart, heat_map, level_chart
from ..render.curves import Curve, line_chart, probability_chart
from ..render.grid import AUTHORS, Cell, math, number_cell
from ..render.phases import Tile, phase_map
from ..results.conjecture import FAILURES
from ..results.cost_tables import quantity, require_known
from ..results.rule_tables import require_rule, size_of
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.text import quoted

MAX_DRAWN_N = 8
QUANTITIES = {
    "optimum": "least average cost",
    "excess": "extra cost of the conjectured form",
    "loss": "cost above the optimum",
    "success": "success probability",
}


def words(text: str) -> Cell:
    """Our own, with mathematics between dollar signs."""
    return Cell(text.replace("$", ""), text)


def title(name: Cell | None, prior: str, *settings: str) -> Cell:
    parts = [] if name is None else [fitted(name)]
    parts += map(math, settings)
    return listing(parts if prior == "uniform" else [*parts, fitted(Cell(f"prior {prior}"))])


def grouped_by_size(N: int) -> tuple[Array, Array]:
    """The order of the clusterings by n, and their strings with the smaller cluster as ones."""
    strings = smaller_as_ones(all_clusterings(N))
    order = np.lexsort((*strings.T[::-1], smaller_sizes(strings)))
    return order, strings[order]


def cost_map(problem: TwoClusters, name: Cell, ax: Axes | None = None) -> Figure:
    order, strings = grouped_by_size(problem.N)
    values = (problem.cost.matrix() / problem.cost.denominator).astype(float)[np.ix_(order, order)]
    labels = Labels(
        title(name, "uniform", f"N={problem.N}", f"d={problem.d}"),
        words("truth, grouped by $n$"),
        words("guess, grouped by $n$"),
        Cell("cost"),
    )
    return heat_map(values, smaller_sizes(strings), labels, ax)


def clustering_chart(N: int, ax: Axes | None = None) -> Figure:
    _, strings = grouped_by_size(N)
    sizes = smaller_sizes(strings)
    return dot_chart([(math(f"n={n}"), strings[sizes == n]) for n in range(N // 2 + 1)], ax)


def logarithm(value: Fraction | None) -> float:
    """Probabilities at large N underflow a float, so the axis holds their logarithms."""
    return log10(value.numerator) - log10(value.denominator) if value else nan


def success_curves(successes: list[Success], ax: Axes | None = None) -> Figure:
    curves = []
    for name in dict.fromkeys(success.protocol for success in successes):
        series = [success for success in successes if success.protocol == name]
        values = [success.probability for success in series]
        curves.append(
            Curve(
                Cell(PROTOCOLS[name].title),
                [success.N for success in series],
                [nan if value is None else logarithm(value.lower) for value in values],
                [logarithm(success.asymptote) for success in series],
            )
        )
    labels = Labels(math(f"d={successes[0].d}"), math("N"), Cell("success probability"))
    return probability_chart(curves, labels, ax)


def rule_map(summaries: list[Summary], name: Cell, ax: Axes | None = None) -> Figure:
    tiles = []
    for summary in summaries:
        require_rule(summary)
        N = size_of(summary)
        for k, (sizes, irrep) in enumerate(
            zip(summary.claim.rule or (), summary.irreps, strict=True)
        ):
            marks = irrep.povm_optimal is False, irrep.eigenspace is False
            tiles.append(Tile(N, N, k, None if sizes is None else tuple(sizes), marks))
    heading = title(name, summaries[0].subject.prior, f"d={summaries[0].subject.d}")
    labels = Labels(heading, math("N"), words(r"$k$, for $\lambda=(N-k,k)$"), math(r"n(\lambda)"))
    return phase_map(tiles, labels, FAILURES, integer=True, merge=False, ax=ax)


def sector_chart(problem: TwoClusters, k: int, name: Cell, ax: Axes | None = None) -> Figure:
    """theta over its value for the constant cost: the mean cost, given this irrep and sector."""
    mu, cost = Weights(problem).mu(k) or 1, problem.cost
    thetas = {sector: theta / mu for sector, theta in sorted(all_thetas(problem, [k]).items())}
    # These are lower ends: a sector is surely below another only by more than an enclosure's width.
    doubt = Fraction(int((cost.upper - cost.lower).max()), cost.denominator)
    own = {sector.n: theta for sector, theta in thetas.items() if sector.of_paper}
    others = [(sector.n, theta) for sector, theta in thetas.items() if not sector.of_paper]
    below = [(n, theta) for n, theta in others if n in own and theta + doubt < own[n]]
    least = min(thetas.values())
    lowest = [(sector.n, theta) for sector, theta in thetas.items() if theta <= least + doubt]

    gap = float(max((own[n] - theta for n, theta in below), default=0))

    def levels(label: str, points: Sequence[tuple[int, Fraction]]) -> Levels:
        return Levels(words(label), [(n, float(theta)) for n, theta in points])

    settings = f"N={problem.N}", f"d={problem.d}", rf"\lambda=({problem.N - k},{k})"
    labels = Labels(
        title(name, problem.prior.name, *settings),
        words("guess $n$"),
        words(r"$\vartheta\,/\,\mu_\lambda$, the mean cost given $\lambda$"),
    )
    return level_chart(
        levels(rf"$\Omega_\lambda^n$ of {AUTHORS.plain}", list(own.items())),
        levels("other eigenspaces", others),
        levels(rf"below $\Omega_\lambda^n$, by up to {number_cell(f'{gap:.2g}').latex}", below),
        levels("the least", lowest),
        labels,
        ax,
    )


def optimum_curves(
    summaries: list[Summary],
    show: str,
    names: Mapping[str, Cell],
    candidate: Cell | None = None,
    ax: Axes | None = None,
) -> Figure:
    require_known(summaries, show)
    points: dict[str, dict[int, float]] = {}
    for summary in summaries:
        bounds, cost = quantity(summary.claim, show), summary.subject.cost
        if bounds is None:
            raise InputError(f"the {show} is not known for the cost {quoted(cost)}")
        # What the bounds cannot tell from zero is drawn at zero, not at their middle.
        value = 0.0 if bounds.lower <= 0 <= bounds.upper else float(bounds)
        points.setdefault(cost, {})[size_of(summary)] = value
    curves = [
        Curve(fitted(names[cost]), list(values), list(values.values()))
        for cost, values in points.items()
    ]
    if show == "success":
        curves = [curve._replace(label=Cell("the optimal measurement")) for curve in curves]
        tried = {size_of(one): one.claim.candidate for one in summaries}
        values = {N: float(1 - verdict.cost) for N, verdict in tried.items() if verdict}
        if candidate and values:
            curves, candidate = (
                [*curves, Curve(candidate, list(values), list(values.values()))],
                None,
            )
    subject = summaries[0].subject
    settings = [
        f"d={subject.d}",
        *([f"K={subject.clusters}"] if (subject.clusters or 2) > 2 else []),
    ]
    heading = title(candidate, subject.prior, *settings)
    return line_chart(curves, Labels(heading, math("N"), Cell(QUANTITIES[show])), ax)
