"""Figures."""

from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from ..analytic.protocols import MAX_PROTOCOL_N, protocol_names, successes
from ..options.certify import CertifyOptions, ProblemOptions
from ..options.declaration import takes
from ..options.plot import PlotOptions
from ..problems.cost_recipes import cost_recipes
from ..problems.interface import MAX_D, MAX_N
from ..problems.settings import Settings
from ..problems.two_clusters.building import build_problem
from ..problems.two_clusters.clusterings import MAX_MATRIX_N
from ..render.figure_style import figure_format, styled
from ..results.plot import Plot
from ..studies import figures
from ..studies.cases import all_cases, prove_cases
from ..support.arguments import integer, integers
from ..support.errors import InputError

# For each figure: its default N, the largest N, its default cost, and the other options it takes.
FIGURES: dict[str, tuple[str, int, str | None, tuple[str, ...]]] = {
    "heatmap": (
        "8",
        MAX_MATRIX_N,
        "hamming",
        ("d", "cost", "cost_function", "cost_graph", "cost_matrix"),
    ),
    "clusterings": ("4", figures.MAX_DRAWN_N, None, ()),
    "success": ("2..200", MAX_PROTOCOL_N, None, ("d", "protocol")),
    "rule": ("2..20", MAX_N, "infidelity", ("d", "cost", "cost_function", "prior")),
    "sectors": ("11", MAX_N, "infidelity", ("d", "cost", "cost_function", "prior", "k")),
}
CURVE_POINTS = 60


@takes(PlotOptions)
def plot(options: PlotOptions) -> Plot:
    """A figure at a journal's column width: heatmap, clusterings, success, rule or sectors.

    `output` is a .pdf, .svg or .png file. "success" and "rule" take a range of N, and "sectors"
    the irrep (N - k, k).

    Returns
    -------
    Plot
        The Matplotlib `figure`, and `save(path)`.

    Examples
    --------
    >>> povmcert.plot("heatmap", "hamming.pdf", N=6, cost="hamming").figure.get_figwidth().item()
    3.375
    """
    kind = options.kind
    default_sizes, most, default_cost, allowed = FIGURES[kind]
    given = {option.keyword for option, _ in options.given()} - {"kind", "output", "N"}
    for key in given.difference(allowed):
        raise InputError(f"the figure {kind} does not take {key.replace('_', '-')}")
    if options.one_of("cost")[1] is None:
        options = replace(options, cost=default_cost)
    if options.output is not None:
        figure_format(options.output)
    sizes = integers(default_sizes if options.N is None else options.N, "N", 2, most)
    with styled():
        result = Plot(kind, draw(options, sizes))
    if options.output is not None:
        result.save(options.output)
    return result


def draw(options: PlotOptions, sizes: list[int]) -> Figure:
    kind, d = options.kind, integer(2 if options.d is None else options.d, "d", 2, MAX_D)
    if kind == "success":
        # The axis is logarithmic, so a long range needs only some of its points.
        picks = np.unique(np.geomspace(1, len(sizes), CURVE_POINTS).round().astype(int)) - 1
        chosen = sizes if len(sizes) <= CURVE_POINTS else [sizes[i] for i in picks]
        return figures.success_curves(successes(chosen, [d], protocol_names(options.protocol)))
    if kind == "rule":
        recipes = cost_recipes(options.cost, options.cost_function, ())
        if len(recipes) != 1:
            raise InputError("the figure rule takes one cost")
        cases = all_cases(sizes, d, recipes, CertifyOptions(prior=options.prior))
        proofs = prove_cases(cases, Settings("exact"))
        if any(proof.claim.rule is None for proof in proofs):
            raise InputError("the figure rule needs a covariant cost")
        return figures.rule_map(proofs)
    if len(sizes) > 1:
        raise InputError(f"the figure {kind} takes one N, not a range")
    if kind == "clusterings":
        return figures.clustering_chart(sizes[0])
    k = integer(1 if options.k is None else options.k, "k", 0, sizes[0] // 2)
    problem = build_problem(options.passed_to(ProblemOptions, N=sizes[0]))
    if kind == "heatmap":
        return figures.heat_map(problem)
    if not problem.covariant:
        raise InputError("the figure sectors needs a covariant cost")
    return figures.sector_chart(problem, k)
