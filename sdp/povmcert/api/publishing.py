"""Figures, and the whole paper."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..certificates.settings import Settings
from ..problems.clusterings import MAX_D, MAX_MATRIX_N, MAX_N
from ..problems.problem import build_problem, cost_recipes
from ..reports import figures
from ..reports.plot import Plot, figure_format, styled
from ..reports.reproduction import Reproducer, Reproduction
from ..studies.cases import all_cases, answer_cases
from ..studies.protocols import MAX_PROTOCOL_N, successes
from ..support.arguments import Integers, choice, integer, integers
from ..support.errors import InputError
from ..support.files import PathLike, as_path, check_writable
from .tables import protocol_names

# For each figure: its default N, the largest N, its default cost, and the other options it takes.
KINDS: dict[str, tuple[str, int, str | None, tuple[str, ...]]] = {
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


def plot(
    kind: str,
    output: PathLike | None = None,
    *,
    N: Integers | None = None,
    d: int | None = None,
    cost: Any = None,
    cost_function: str | None = None,
    cost_graph: Any = None,
    cost_matrix: Any = None,
    prior: str | Iterable[Any] | None = None,
    k: int | None = None,
    protocol: str | Iterable[str] | None = None,
) -> Plot:
    """A figure at a journal's column width: heatmap, clusterings, success, rule or sectors.

    `output` is a .pdf, .svg or .png file. "success" and "rule" take a range of N, and "sectors"
    the irrep (N - k, k).

    >>> povmcert.plot("heatmap", "hamming.pdf", N=6, cost="hamming").figure.get_figwidth().item()
    3.375
    """
    kind = choice(kind, "the figure", list(KINDS))
    default_sizes, most, default_cost, allowed = KINDS[kind]
    given = {
        "d": d, "cost": cost, "cost_function": cost_function, "cost_graph": cost_graph,
        "cost_matrix": cost_matrix, "prior": prior, "k": k, "protocol": protocol,
    }  # fmt: skip
    options = {key: value for key, value in given.items() if value is not None}
    for key in options.keys() - allowed:
        raise InputError(f"the figure {kind} does not take {key.replace('_', '-')}")
    if not any(key.startswith("cost") for key in options):
        options["cost"] = default_cost
    if output is not None:
        figure_format(output)
        check_writable(output)
    sizes = integers(default_sizes if N is None else N, "N", 2, most)
    with styled():
        result = Plot(kind, draw(kind, sizes, integer(options.pop("d", 2), "d", 2, MAX_D), options))
    if output is not None:
        result.save(output)
    return result


def draw(kind: str, sizes: list[int], d: int, options: dict[str, Any]) -> Figure:
    if kind == "success":
        # The axis is logarithmic, so a long range needs only some of its points.
        picks = np.unique(np.geomspace(1, len(sizes), CURVE_POINTS).round().astype(int)) - 1
        chosen = sizes if len(sizes) <= CURVE_POINTS else [sizes[i] for i in picks]
        return figures.success_curves(
            successes(chosen, [d], protocol_names(options.get("protocol")))
        )
    if kind == "rule":
        recipes = cost_recipes(options.get("cost"), options.get("cost_function"), ())
        if len(recipes) != 1:
            raise InputError("the figure rule takes one cost")
        answers = answer_cases(
            all_cases(sizes, d, recipes, options.get("prior", "uniform")), Settings("exact")
        )
        if any(it.rule is None for it in answers):
            raise InputError("the figure rule needs a covariant cost")
        return figures.rule_map(answers)
    if len(sizes) > 1:
        raise InputError(f"the figure {kind} takes one N, not a range")
    if kind == "clusterings":
        return figures.clustering_chart(sizes[0])
    k = integer(options.get("k", 1), "k", 0, sizes[0] // 2)
    problem = build_problem(options | {"N": sizes[0], "d": d})
    if kind == "heatmap":
        return figures.heat_map(problem)
    if not problem.covariant:
        raise InputError("the figure sectors needs a covariant cost")
    return figures.sector_chart(problem, k)


def reproduce(folder: PathLike, *, certificates: PathLike | None = None) -> Reproduction:
    """Rebuilds the paper's tables and figures, the counterexamples and a report, in a folder.

    The certificates go to its subfolder `certificates`, unless another is named.

    >>> sorted({finding.status for finding in povmcert.reproduce("paper").findings})
    ['confirmed', 'misprinted', 'refuted']
    """
    path = as_path(folder)
    proofs = path / "certificates" if certificates is None else as_path(certificates)
    check_writable(path / "report.md")
    check_writable(proofs / "table-1" / "any.json")
    return Reproducer(path, proofs).run()
