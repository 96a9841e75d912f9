"""Costs and priors that come from a graph on the systems.

The cost is the total weight of the edges that one clustering cuts and the other does not. The prior
is proportional to Q^(the number of edges that are cut). Both are covariant only on a complete
graph.
"""

import re
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...problems.costs import Cost, from_values
from ...problems.priors import Prior, normalised
from ...problems.two_clusters.clusterings import (
    all_clusterings,
    count_of_size,
    require_matrix_size,
    table_counts,
)
from ...problems.two_clusters.cost_table import from_table_values
from ...problems.two_clusters.priors import by_size_if_covariant, sized
from ...readers.account import introduced
from ...readers.graphs.graph import Graph
from ...readers.graphs.sources import load_graph
from ...remarks import Account, NodeOrder, NodesCountFromOne
from ...support.arrays import Array, integer_array
from ...support.errors import InputError
from ...support.numbers import MAX_BITS, common_denominator, to_fraction
from ...support.text import printable, quoted


class Graphs(NamedTuple):
    by_keyword: dict[str, Graph]
    systems: dict[str, int]  # by node


def number_nodes(N: int, graphs: list[Graph]) -> tuple[dict[str, int], Account]:
    """The system of each node, shared by all the graphs, and a note where that was a choice."""
    nodes = list(dict.fromkeys(node for graph in graphs for node in graph.nodes))
    if not nodes:
        return {}, Account()
    names = " and ".join(quoted(graph.name) for graph in graphs if graph.nodes)
    if all(re.fullmatch("0|[1-9][0-9]{0,8}", node) for node in nodes):
        least, most = min(map(int, nodes)), max(map(int, nodes))
        first = int(least > 0)
        if most - first < N:
            account = Account()
            if least > 0 and most < N:
                account = Account(
                    warnings=(
                        NodesCountFromOne(tuple(graph.name for graph in graphs if graph.nodes), N),
                    )
                )
            return {node: int(node) - first for node in nodes}, account
        if len(nodes) != N or least <= 1:
            raise InputError(
                f"the nodes of {names} run from {least} to {most}, "
                f"but N = {N} needs 0 to {N - 1}, or 1 to {N}"
            )
    listed = ", ".join(quoted(node, 20) for node in nodes[:12]) + ", ..." * (len(nodes) > 12)
    if len(nodes) != N:
        hint = "start a title with #" if len(nodes) > N else "give a lone node a line of its own"
        raise InputError(f"N = {N}, but there are {len(nodes)} nodes in {names}: {listed}; {hint}")
    return {node: i for i, node in enumerate(nodes)}, Account(notes=(NodeOrder(tuple(nodes)),))


def load_graphs(sources: dict[str, object], N: int) -> tuple[Graphs, Account]:
    """Of the cost's and the prior's sources, by their keywords, those that are graphs."""
    graphs = {
        key: load_graph(source, N) for key, source in sources.items() if key.endswith("_graph")
    }
    systems, numbering = number_nodes(N, list(graphs.values()))
    account = Account()
    for keyword, graph in graphs.items():
        account += introduced(f"The {keyword.replace('_', ' ')}: ", graph.account)
    return Graphs(graphs, systems), account + numbering


def edge_ends(graph: Graph, systems: dict[str, int]) -> Array:
    ends = [
        int(end) if graph.by_position else systems[end] for i, j, _ in graph.edges for end in (i, j)
    ]
    return np.array(ends, dtype=np.int64).reshape(-1, 2)


def common_weight(ends: Array, weights: list[Fraction], N: int) -> Fraction | None:
    """The total weight between any two systems, if that is the same for all: a complete graph."""
    totals = np.full((N, N), Fraction(0))
    for (i, j), weight in zip(np.sort(ends).tolist(), weights, strict=True):
        totals[i, j] += weight
    distinct = set(totals[np.triu_indices(N, 1)])
    return distinct.pop() if len(distinct) == 1 else None


def cuts(ends: Array, N: int) -> Array:
    """[clustering, edge]: whether the edge's ends are apart."""
    require_matrix_size(N, "a graph that is not complete")
    strings = all_clusterings(N)
    return strings[:, ends[:, 0]] != strings[:, ends[:, 1]]


def graph_cost(graph: Graph, systems: dict[str, int], N: int) -> Cost:
    name, ends = f"graph {graph.name}", edge_ends(graph, systems)
    weights = [weight for _, _, weight in graph.edges]
    if common_denominator(weights) is None:
        raise InputError(f"the weights of the {printable(name)} have too many digits")
    each = common_weight(ends, weights, N)
    if each is not None:
        values = [(each * h * (N - h),) * 2 for h in range(N // 2 + 1)]
        return from_table_values(name, N, values, table_counts(N).hamming())
    # Two clusterings disagree on exactly the edges that their exclusive or cuts.
    totals = [sum(integer_array(weights)[cut], Fraction(0)) for cut in cuts(ends, N)]
    everyone = np.arange(len(totals))
    return from_values(name, [(total, total) for total in totals], everyone[:, None] ^ everyone)


def graph_prior(graph: Graph, systems: dict[str, int], N: int, coupling: object) -> Prior:
    q, ends = to_fraction(coupling, "the coupling"), edge_ends(graph, systems)
    if q < 0:
        raise InputError(f"the coupling must not be negative, and {printable(coupling)} is")
    each = common_weight(ends, [Fraction(1)] * len(ends), N)
    if each is None:
        terms = [(1, count) for count in cuts(ends, N).sum(axis=1).tolist()]
    else:
        terms = [(count_of_size(N, n), int(each) * n * (N - n)) for n in range(N // 2 + 1)]
    bits = max(q.numerator, q.denominator).bit_length() - 1
    if bits * max(cut for _, cut in terms) > MAX_BITS:
        raise InputError(
            f"the coupling's powers need over {MAX_BITS} bits; give fewer digits or edges"
        )
    name = f"graph {graph.name}, coupling {q}"
    weights = [count * q**cut for count, cut in terms]
    prior = Prior(name, normalised(name, weights)) if each is None else sized(name, weights, N)
    return prior if prior.covariant else by_size_if_covariant(N, prior)
