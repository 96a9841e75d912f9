"""A graph on the systems: a name, an edge list, an adjacency matrix, GraphML or networkx."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree

from ...options.types import GRAPH_SHAPES
from ...support.errors import InputError
from ...support.files import as_path
from ...support.numbers import full_text
from ...support.text import counted, printable, quoted, suggestion
from ..account import as_note, as_read, as_warning
from ..formats.numpy_files import damage_named
from ..formats.sheets import Sheet
from ..formats.sources import open_arrays, open_file, open_source, source_name
from ..formats.variables import Workspace
from .arrays import GRAPH_NAME, adjacency_in, from_workspace
from .edge_lists import from_edge_sheet
from .edge_text import Attributes, one_edge_on_each_line, split_edge_text
from .graph import Graph, attributed_graph, require_one_direction

MAX_TEXT = 2**22
OTHER_FORMAT = re.compile(
    r"\s*(graph\s*\[|Creator |\*vertices|\*network|(strict )?(di)?graph\b[^\n]{0,99}\{"
    r"|\{\s*\"directed)",
    re.IGNORECASE,
)


def load_graph(source: Any, N: int) -> Graph:
    if isinstance(source, str) and source.lower() in GRAPH_SHAPES:
        return shaped_graph(source.lower(), N)
    if hasattr(source, "is_directed") and hasattr(source, "nodes"):
        graph = from_networkx(
            source, str(getattr(source, "name", "") or "networkx"), "the networkx graph"
        )
        return with_summary(graph, "the networkx graph")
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
    graph = from_text(opened, name, N) if isinstance(opened, str) else from_opened(opened, name, N)
    return with_summary(graph, printable(name) if is_path else "the table")


def from_opened(
    opened: Sheet | Workspace, name: str, N: int, dictionaries: Sequence[Attributes] = ()
) -> Graph:
    if isinstance(opened, Workspace):
        return from_workspace(opened, name, N)
    return adjacency_in(opened, name, N) or from_edge_sheet(opened, name, N, list(dictionaries))


def with_summary(graph: Graph, shown: str) -> Graph:
    weights = f"the weights are {graph.weights_from}" if graph.weights_from else "each counts 1"
    account = as_read(f"{graph.summary()} from {shown}; {weights}.") + graph.account
    if graph.loops():
        loops = counted(graph.loops(), "edge")
        account += as_warning(
            f"In {shown}, {loops} from a node to itself can never be cut, and so played no part. "
            "If a column was mistaken for nodes, head the right ones source and target."
        )
    return replace(graph, account=account)


def shaped_graph(shape: str, N: int) -> Graph:
    import networkx as nx

    network = getattr(nx, f"{shape}_graph")(range(N))
    graph = replace(from_networkx(network, shape, shape), nodes=[], by_position=True)
    return with_summary(graph, f"the built-in graph '{shape}'")


def from_graphml(text: str, name: str, shown: str) -> Graph:
    import networkx as nx

    if "<!ENTITY" in text:
        raise InputError(f"{shown} defines XML entities, which are not read")
    with damage_named(shown, "GraphML file"):
        root = ElementTree.fromstring(re.sub(r"^<\?xml[^>]*>", "", text.lstrip()))
        if len(root.findall(".//{*}graph")) != 1:
            raise InputError(f"{shown} has several or nested graphs, or none; give one plain graph")
        # networkx takes a default only from a key that is for edges, and needs every key named.
        for key in root.findall("{*}key"):
            key.set("for", key.get("for", "all").replace("all", "edge"))
            key.set("attr.name", key.get("attr.name") or key.get("id", ""))
        # Some tools write the weight as a plain XML attribute.
        for edge in root.findall(".//{*}edge[@weight]"):
            ElementTree.SubElement(edge, edge.tag[:-4] + "data", key=" w").text = edge.get("weight")
        ElementTree.SubElement(root, root.tag[:-7] + "key", {"id": " w", "attr.name": "weight"})
        network = nx.parse_graphml(ElementTree.tostring(root, "unicode"), force_multigraph=True)
    return from_networkx(network, name, shown)


def from_networkx(graph: Any, name: str, shown: str) -> Graph:
    defaults = graph.graph.get("edge_default", {})
    edges = [
        (
            full_text(i),
            full_text(j),
            {str(key): value for key, value in {**defaults, **data}.items()},
        )
        for i, j, data in graph.edges(data=True)
    ]
    account = require_one_direction(name, [edge[:2] for edge in edges if graph.is_directed()])
    nodes = [full_text(node) for node in graph.nodes]
    return attributed_graph(name, shown, nodes, edges).with_account(account)


def from_text(text: str, name: str, N: int) -> Graph:
    shown = printable(name)
    if len(text) > MAX_TEXT:
        raise InputError(f"{shown} is larger than the limit of {MAX_TEXT >> 20} MiB for a graph")
    if name.lower().endswith(".graphml") or text.lstrip().startswith("<"):
        return from_graphml(text, name, shown)
    is_adjacency_list = bool(re.match(r"#.*\n# GMT .*\n#", text))
    if OTHER_FORMAT.match(text) or (is_adjacency_list and "{" in text):
        raise InputError(f"{shown} is no edge list; save the graph with networkx.write_graphml")
    if is_adjacency_list or name.endswith(".adjlist"):
        from networkx import parse_adjlist

        lines = [line.replace(",", " ") for line in text.splitlines() if line.strip()]
        account = as_note(f"{shown} is an adjacency list, which holds no weights.")
        return from_networkx(parse_adjlist(lines), name, shown).with_account(account)
    text = one_edge_on_each_line(text)
    if arrays := open_arrays(text, shown):
        return from_opened(arrays, name, N)
    sheet, dictionaries = split_edge_text(text, shown)
    return from_opened(sheet, name, N, dictionaries)
