"""A graph on the systems: a name, an edge list, an adjacency matrix, GraphML or networkx."""

import os
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np

from ..options.types import GRAPH_SHAPES
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.files import as_path
from ..support.numbers import fraction_text
from ..support.text import printable, quoted, suggestion
from .account import Account, counted, noted, told, warned
from .edge_lists import from_edge_sheet
from .edge_text import split_edge_text
from .edges import Graph, attributed_graph, node_name, require_one_direction
from .entries import fractions_of
from .graphml import read_graphml
from .grids import grids
from .labelled_sheets import merely_numbers
from .octave_text import OCTAVE_START
from .printouts import START
from .sheets import Row, Sheet
from .sources import Workspace, open_file, open_source, open_text, source_name, table_sheet

MAX_TEXT = 2**22
MAX_EDGES = 100_000
GRAPH_NAME = re.compile(r"adj(acency)?(_?matrix)?|edges|edge_?list|graph")
OTHER_FORMAT = re.compile(
    r"\s*(graph\s*\[|Creator |\*vertices|\*network|(strict )?(di)?graph\b[^\n]{0,99}\{|\{\s*\")",
    re.IGNORECASE,
)


def load_graph(source: Any, N: int) -> Graph:
    if isinstance(source, str) and source.lower() in GRAPH_SHAPES:
        return shaped_graph(source.lower(), N)
    if hasattr(source, "is_directed") and hasattr(source, "nodes"):
        graph = from_networkx(source, str(getattr(source, "name", "") or "networkx"))
        return accounted(graph, "the networkx graph")
    is_path = isinstance(source, str | os.PathLike)
    is_table = hasattr(source, "shape") or isinstance(source, list | tuple)
    if not (os.path.exists(as_path(source)) if is_path else is_table):
        raise InputError(
            f"the graph {quoted(source)}{suggestion(str(source), GRAPH_SHAPES)} is neither a file, "
            f"a networkx graph, nor one of {', '.join(GRAPH_SHAPES)}"
        )
    name = source_name(source, "table")
    opened = (
        open_file(source, GRAPH_NAME) if is_path else open_source(source, "the table", GRAPH_NAME)
    )
    if isinstance(opened, str):
        is_xml = as_path(source).suffix.lower() == ".graphml" or opened.lstrip().startswith("<")
        graph = from_text(opened, name, N, is_xml)
    elif isinstance(opened, Sheet):
        graph = adjacency_in(opened, name, N) or from_edge_sheet(opened, name, N, [])
    else:
        graph = from_workspace(opened, name, N)
    return accounted(graph, printable(name) if is_path else "the table")


def accounted(graph: Graph, shown: str) -> Graph:
    weights = f"the weights are {graph.weights_from}" if graph.weights_from else "each counts 1"
    account = told(f"{graph.summary()} from {shown}; {weights}.") + graph.account
    if graph.loops():
        loops = counted(graph.loops(), "edge")
        account += warned(
            f"In {shown}, {loops} from a node to itself can never be cut, and so played no part. "
            "If a column was mistaken for nodes, head the right ones source and target."
        )
    return replace(graph, account=account)


def shaped_graph(shape: str, N: int) -> Graph:
    path = [(i, i + 1) for i in range(N - 1)]
    edges = {
        "path": path,
        "cycle": [*path, (0, N - 1)] if N > 2 else path,
        "star": [(0, i) for i in range(1, N)],
        "complete": list(combinations(range(N), 2)),
    }[shape]
    graph = Graph(shape, [], [(str(i), str(j), Fraction(1)) for i, j in edges], True)
    return accounted(graph, f"the built-in graph '{shape}'")


def from_networkx(graph: Any, name: str) -> Graph:
    defaults = graph.graph.get("edge_default", {})
    edges = [
        (str(i), str(j), {str(key): value for key, value in {**defaults, **data}.items()})
        for i, j, data in graph.edges(data=True)
    ]
    account = require_one_direction(name, [edge[:2] for edge in edges if graph.is_directed()])
    nodes = [str(node) for node in graph.nodes]
    return attributed_graph(name, "the networkx graph", nodes, edges).with_account(account)


def from_text(text: str, name: str, N: int, is_xml: bool) -> Graph:
    shown = printable(name)
    if len(text) > MAX_TEXT:
        raise InputError(f"{shown} is larger than the limit of {MAX_TEXT >> 20} MiB for a graph")
    if is_xml:
        return read_graphml(text, name, shown)
    is_adjacency_list = bool(re.match(r"#.*\n# GMT .*\n#", text))
    if OTHER_FORMAT.match(text) or (is_adjacency_list and "{" in text):
        raise InputError(f"{shown} is no edge list; save the graph with networkx.write_graphml")
    if OCTAVE_START.match(text) or START.match(text.lstrip()):
        opened = open_text(text, shown)
        if isinstance(opened, Workspace):
            return from_workspace(opened, name, N)
    sheet, dictionaries = split_edge_text(text, shown)
    if is_adjacency_list or name.endswith(".adjlist"):
        rows = [Row(n, [cells[0], end]) for n, cells in sheet.rows for end in cells[1:] or [""]]
        sheet = Sheet(shown, [Row(0, ["source", "target"]), *rows], sheet.delimiter)
        account = noted(f"{shown} is an adjacency list, which holds no weights.")
        return from_edge_sheet(sheet, name, N, []).with_account(account)
    return adjacency_in(sheet, name, N) or from_edge_sheet(sheet, name, N, dictionaries)


def is_adjacency(matrix: Array) -> bool:
    """No list of edges is square and symmetric, for it would name its first edge twice."""
    if np.array_equal(matrix, matrix.T):
        return len(matrix) > 3 or not matrix.diagonal().any()
    return len(matrix) > 3 and not (np.tril(matrix).any() and np.triu(matrix).any())


def from_adjacency(matrix: Array, name: str, nodes: list[str], account: Account) -> Graph:
    pairs = combinations(range(len(matrix)), 2)
    edges = [(nodes[i], nodes[j], matrix[i, j] or matrix[j, i]) for i, j in pairs]
    if matrix.diagonal().any():
        account += warned(
            f"The diagonal of {printable(name)} played no part. If the matrix is a Laplacian, "
            "give the adjacency matrix instead."
        )
    edges = [edge for edge in edges if edge[2]]
    return Graph(name, nodes, edges, False, "the entries of an adjacency matrix", account)


def adjacency_in(sheet: Sheet, name: str, N: int) -> Graph | None:
    if not N <= len(sheet.rows) <= N + 20 or len(sheet.rows[-1].cells) < N:
        return None
    try:
        for grid in grids(sheet):
            if len(grid.rows) == len(grid.columns) == N:
                entries = [[sheet.number(row, j) for j in grid.columns] for row in grid.rows]
                heads, labels = ([*map(node_name, texts)] for texts in (grid.heads, grid.labels))
                is_named = len(set(heads)) == N and not merely_numbers(heads)
                if is_named and labels and not merely_numbers(labels) and labels != heads:
                    return None
                nodes = heads if is_named else [str(i) for i in range(N)]
                if is_adjacency(matrix := np.array(entries, dtype=object)):
                    return from_adjacency(matrix, name, nodes, grid.account)
    except InputError:  # It is no matrix of numbers, so it may be a list of edges.
        pass
    return None


def from_workspace(space: Workspace, name: str, N: int) -> Graph:
    tables = [other for other in space.variables if len(other.shape or ()) == 2 or other.is_list]
    squares = [variable for variable in tables if variable.shape == (N, N)]
    chosen = space.named(GRAPH_NAME) or squares or [t for t in tables if not t.is_vector]
    if len(space.variables) == 1:
        chosen = space.variables
    if len(chosen) != 1:
        raise space.undecided(chosen, "adjacency")
    place, array, account = space.place(chosen[0]), chosen[0].array(), space.rest(chosen)
    if array.shape == (N, N) and (N > 3 or array.dtype != object or is_numbers(array)):
        if is_adjacency(matrix := fractions_of(array, place)):
            return from_adjacency(matrix, name, [str(i) for i in range(N)], account)
        if N > 3:
            raise InputError(f"{place} is not symmetric, so it is no undirected graph")
    if array.ndim != 2 or array.shape[1] not in (2, 3) or not 0 < len(array) <= MAX_EDGES:
        raise InputError(
            f"{place} has the shape {array.shape}, but a graph is an adjacency matrix of side "
            f"N = {N}, or has a row for each edge: two nodes, and perhaps a weight"
        )
    beside = [other for other in space.without(chosen) if other.size == len(array)]
    weights = [other for other in beside if re.fullmatch("w|weights?", other.word)]
    if array.shape[1] == 2 and len(weights) == 1:
        column = map(fraction_text, fractions_of(weights[0].array().ravel(), place))
        array = np.column_stack([array.astype(object), np.array(list(column), dtype=object)])
        account = space.rest(chosen + weights)
    sheet = table_sheet(place, ["source", "target", "weight"][: array.shape[1]], array)
    graph = from_edge_sheet(sheet, name, N, [])
    source = quoted(weights[0].name) if weights and chosen[0].shape != array.shape else "column 3"
    return replace(graph, weights_from=source if graph.weights_from else "").with_account(account)


def is_numbers(array: Array) -> bool:
    try:
        fractions_of(array, "")
    except InputError:
        return False
    return True
