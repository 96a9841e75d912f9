"""A graph on the systems: a name, an edge list, an adjacency matrix, GraphML or networkx."""

import os
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import Any

from ..options.types import GRAPH_SHAPES
from ..support.errors import InputError
from ..support.files import as_path
from ..support.text import counted, printable, quoted, suggestion
from .account import noted, told, warned
from .edge_lists import from_edge_sheet
from .edge_text import split_edge_text
from .edges import Graph, attributed_graph, require_one_direction
from .graph_arrays import GRAPH_NAME, adjacency_in, from_workspace
from .graphml import read_graphml
from .octave_text import OCTAVE_START
from .printouts import START
from .sheets import Row, Sheet
from .sources import Workspace, open_file, open_source, open_text, source_name

MAX_TEXT = 2**22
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
