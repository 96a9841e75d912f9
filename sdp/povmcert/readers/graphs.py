"""A graph on the systems, from a name, an edge list, a GraphML file or networkx."""

import os
import re
import warnings
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any

from ..options.types import GRAPH_SHAPES
from ..support.errors import InputError
from ..support.files import as_path, decode, read_bytes
from ..support.numbers import to_fraction
from ..support.text import cause, printable, quoted, suggestion
from .sheets import MAX_TITLES, Row, Sheet, cell_value, split_sheet

HEADS = {"source", "from", "node1", "src"}, {"target", "to", "node2", "dst"}, {"weight"}
NETWORKX_DATA = re.compile(r"\{(?:'weight': ([^,{}]{1,100}))?\}")


@dataclass(frozen=True)
class Graph:
    name: str
    nodes: list[str]
    edges: list[tuple[str, str, Fraction]]
    by_position: bool = False  # The nodes are systems 0..N-1, whatever another graph calls them.


def load_graph(source: Any, N: int) -> Graph:
    if isinstance(source, str) and source.lower() in GRAPH_SHAPES:
        return shaped_graph(source.lower(), N)
    if hasattr(source, "edges") and hasattr(source, "nodes"):
        return from_networkx(source, str(getattr(source, "name", "") or "networkx"))
    if not isinstance(source, str | os.PathLike) or not os.path.exists(as_path(source)):
        raise InputError(
            f"the graph {quoted(source)}{suggestion(str(source), GRAPH_SHAPES)} is neither a file, "
            f"a networkx graph, nor one of {', '.join(GRAPH_SHAPES)}"
        )
    path, data, shown = as_path(source), read_bytes(source, 2**20), printable(source)
    text = decode(data, shown, legacy=True)
    if text.lstrip().startswith("<") or path.suffix.lower() == ".graphml":
        return from_networkx(parse_graphml(text, shown), path.name)
    return from_edge_list(text, path.name, shown)


def shaped_graph(shape: str, N: int) -> Graph:
    path = [(i, i + 1) for i in range(N - 1)]
    edges = {
        "path": path,
        "cycle": path + [(0, N - 1)] * (N > 2),
        "star": [(0, i) for i in range(1, N)],
        "complete": list(combinations(range(N), 2)),
    }[shape]
    return Graph(shape, [], [(str(i), str(j), Fraction(1)) for i, j in edges], True)


def parse_graphml(text: str, shown: str) -> Any:
    import networkx

    if "<!ENTITY" in text:
        raise InputError(f"{shown} defines XML entities, which are not read")
    try:
        with warnings.catch_warnings(action="ignore"):
            return networkx.parse_graphml(re.sub(r"^<\?xml[^>]*>", "", text.lstrip()))
    except Exception as error:  # The XML parser and networkx each have their own kinds.
        raise InputError(f"{shown} is not readable GraphML ({cause(error)})") from None


def from_networkx(graph: Any, name: str) -> Graph:
    if graph.is_directed() and any(i != j and graph.has_edge(j, i) for i, j in graph.edges()):
        raise InputError(
            f"the graph {quoted(name)} has edges in both directions; make it undirected"
        )
    nodes = [str(node) for node in graph.nodes]
    if len(set(nodes)) < len(nodes):
        raise InputError(f"two nodes of the graph {quoted(name)} have the same name")
    edges = []
    for i, j, data in graph.edges(data=True):
        merged = {**graph.graph.get("edge_default", {}), **data}
        weight = {str(key).lower(): value for key, value in merged.items()}.get("weight", 1)
        what = f"the weight of the edge {quoted(i)}, {quoted(j)}"
        edges.append((str(i), str(j), to_fraction(weight, what)))
    return Graph(name, nodes, edges)


def without_titles(sheet: Sheet) -> list[Row]:
    """Before numbered nodes any leading words go; before named ones, only clear titles."""
    rows = sheet.rows
    numbered = all(cell.isdecimal() for cell in rows[-1].cells[:2])
    for start, row in enumerate(rows[:-1][:MAX_TITLES]):
        words = row.cells[:1] if numbered else row.cells[2:]
        # A row that shares a node with a later one is an edge, and its fault must be named.
        later = {cell for below in rows[start + 1 :] for cell in below.cells[:2] if cell}
        is_edge = len(row.cells) <= 3 and later & set(row.cells[:2])
        if is_edge or all(cell_value(cell) is not None for cell in words):
            return rows[start:]
    return rows[min(len(rows) - 1, MAX_TITLES) :]


def from_edge_list(text: str, name: str, shown: str) -> Graph:
    sheet = split_sheet(NETWORKX_DATA.sub(lambda match: match[1] or "1", text), shown)
    rows = sheet.under_heads(*HEADS)
    if rows is None:  # The weights, if there are any, have another head.
        rows = sheet.under_heads(*HEADS[:2], keep_others=True)
    if rows is None:
        rows = without_titles(sheet)
    if not rows:
        raise InputError(f"{shown} has a header, but no edges")
    weighted = any(len(row.cells) > 2 for row in rows)
    nodes: dict[str, None] = {}
    edges: dict[frozenset[str], tuple[str, str, Fraction]] = {}
    for row in rows:
        cells = row.cells[:1] if not any(row.cells[1:]) else row.cells
        ends = [cell.lstrip("0") or "0" if cell.isdecimal() else cell for cell in cells[:2]]
        if len(cells) > 3 or not all(ends):
            raise sheet.error(row, "expected two nodes and at most one weight, or one lone node")
        nodes.update(dict.fromkeys(ends))
        if len(ends) == 2:
            if frozenset(ends) in edges:
                raise sheet.error(row, "this edge is listed twice; give it once, with its weight")
            if weighted and not any(cells[2:]):
                raise sheet.error(row, "this edge has no weight, while others have")
            weight = sheet.number(row, 2) if weighted else Fraction(1)
            edges[frozenset(ends)] = ends[0], ends[1], weight
    return Graph(name, list(nodes), list(edges.values()))
