"""Figures."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..analytic.protocols import MAX_PROTOCOL_N, protocol_names, successes
from ..options.certify import ProblemOptions
from ..options.door import takes
from ..options.plot import PlotOptions
from ..options.tables import TableOptions
from ..posing.costs import cost_recipes, unused_covariance
from ..posing.parameters import with_parameters
from ..posing.two_clusters.problem import pose_problem
from ..problems.costs import CostRecipe
from ..problems.proof import MAX_D, MAX_N
from ..problems.settings import Settings
from ..problems.two_clusters.by_distance import MAX_N_BY_DISTANCE
from ..problems.two_clusters.clusterings import MAX_MATRIX_N
from ..render.canvas import checked_axes, fitted
from ..render.figure_style import figure_format
from ..render.grid import Cell
from ..results.cost_tables import cost_cell, cost_cells
from ..results.plot import Plot
from ..results.remarks import warn_of
from ..studies import figures
from ..studies.cases import cases_of, prove_cases
from ..studies.quantities import candidate_cell, quantity_to_show
from ..support.arguments import integer, integers
from ..support.errors import InputError

CURVE_POINTS = 60
COST = ("d", "cost", "cost_function", "set", "covariance", "latex_labels")


class Usage(NamedTuple):
    default_sizes: str
    largest: int
    default_cost: str | None
    takes: tuple[str, ...]


FIGURES = {
    "heatmap": Usage("8", MAX_MATRIX_N, "hamming", (*COST, "cost_graph", "cost_matrix")),
    "clusterings": Usage("4", figures.MAX_DRAWN_N, None, ()),
    "success": Usage("2..200", MAX_PROTOCOL_N, None, ("d", "protocol")),
    "rule": Usage("2..20", MAX_N_BY_DISTANCE, "infidelity", (*COST, "prior", "jobs")),
    "sectors": Usage("11", MAX_N, "infidelity", (*COST, "prior", "k")),
    "optimum": Usage(
        "2..20",
        MAX_N_BY_DISTANCE,
        None,
        (*COST, "prior", "jobs", "show", "clusters", "hypotheses", "rule", "measurement"),
    ),
}


@takes(PlotOptions)
def plot(options: PlotOptions) -> Plot:
    """A figure at a journal's column width, or on your own axes.

    `output` is a .pdf, .svg or .png file. "success", "rule" and "optimum" take a range of N,
    "optimum" several costs, and "sectors" the irrep (N - k, k).

    Returns
    -------
    Plot
        The Matplotlib `figure`, and `save(path)`.

    Examples
    --------
    >>> povmcert.plot("heatmap", "hamming.pdf", N=6, cost="hamming").figure.get_figwidth().item()
    3.375
    """
    kind, usage = options.kind, FIGURES[options.kind]
    given = [option.keyword for option, value in options.given() if value is not False]
    for key in given:
        if key not in ("kind", "output", "N", "ax", *usage.takes):
            raise InputError(f"the figure {kind} does not take {key.replace('_', '-')}")
    if not any(key.startswith("cost") for key in given):
        options = replace(options, cost=usage.default_cost)
    options = with_parameters(options)
    if options.output is not None:
        figure_format(options.output)
    ax = None if options.ax is None else checked_axes(options.ax)
    default_sizes = usage.default_sizes
    if options.clusters is not None and (K := integer(options.clusters, "clusters", 2, MAX_N)) > 2:
        default_sizes = f"{K}..{max(K, 7)}"
    sizes = integers(default_sizes if options.N is None else options.N, "N", 2, usage.largest)
    result = Plot(kind, draw(options, sizes, ax), ax is None)
    if options.output is not None:
        result.save(options.output)
    return result


def draw(options: PlotOptions, sizes: list[int], ax: Axes | None) -> Figure:
    kind, d = options.kind, integer(2 if options.d is None else options.d, "d", 2, MAX_D)
    if kind == "success":
        # The axis is logarithmic, so a long range needs only some of its points.
        picks = np.unique(np.geomspace(1, len(sizes), CURVE_POINTS).round().astype(int)) - 1
        chosen = sizes if len(sizes) <= CURVE_POINTS else [sizes[i] for i in picks]
        return figures.success_curves(successes(chosen, [d], protocol_names(options.protocol)), ax)
    if kind in ("rule", "optimum"):
        return draw_cases(replace(options, N=sizes, d=d), ax)
    if len(sizes) > 1:
        raise InputError(f"the figure {kind} takes one N, not a range")
    if kind == "clusterings":
        return figures.clustering_chart(sizes[0], ax)
    return draw_problem(options, sizes[0], ax)


def draw_cases(options: PlotOptions, ax: Axes | None) -> Figure:
    show = quantity_to_show(options, "optimum")
    prior = "uniform" if options.prior is None else options.prior
    cases = cases_of(options.passed_to(TableOptions, prior=prior, output=None))
    warn_of(unused_covariance(options.covariance, (case.options.cost for case in cases)))
    names = cost_cells((case.options.cost for case in cases), bool(options.latex_labels))
    if options.kind == "rule" and len(names) > 1:
        raise InputError("the figure rule takes one cost")
    for name in names.values():
        fitted(name)  # A label that cannot be set is refused before the work.
    summaries = prove_cases(cases, Settings("exact"), options.jobs)
    if options.kind == "rule":
        return figures.rule_map(summaries, names[cases[0].cost], ax)
    return figures.optimum_curves(summaries, show, names, candidate_cell(options), ax)


def is_named(cost: object) -> bool:
    """Whether it is names, formulas or functions, and no matrix or graph."""
    if isinstance(cost, list | tuple):
        return all(isinstance(item, str | CostRecipe) or callable(item) for item in cost)
    return cost is None or isinstance(cost, str | CostRecipe | Mapping) or callable(cost)


def draw_problem(options: PlotOptions, N: int, ax: Axes | None) -> Figure:
    k, name = integer(1 if options.k is None else options.k, "k", 0, N // 2), None
    posed = options.passed_to(ProblemOptions, N=N)
    if is_named(options.cost) and (
        recipes := cost_recipes(options.cost, options.cost_function, ())
    ):
        if len(recipes) > 1:
            raise InputError(f"the figure {options.kind} takes one cost")
        posed = replace(posed, cost=recipes[0], cost_function=None)
        name = cost_cell(recipes[0], bool(options.latex_labels))
    warn_of(unused_covariance(options.covariance, [posed.cost]))
    problem, account = pose_problem(posed)
    warn_of(account.warnings)
    name = name or Cell(problem.cost.name)
    if options.kind == "heatmap":
        return figures.cost_map(problem, name, ax)
    if not problem.covariant:
        raise InputError("the figure sectors needs a covariant cost")
    return figures.sector_chart(problem, k, name, ax)
