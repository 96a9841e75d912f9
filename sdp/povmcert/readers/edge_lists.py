"""A graph from a sheet of edges, with a warning where the sheet can be read in two ways."""

from dataclasses import replace
from fractions import Fraction

from ..support.errors import InputError
from .account import left_out, listing, warned
from .cells import cell_value, numeric
from .edge_layouts import Layout, layouts
from .edge_text import MARKER, Attributes
from .edges import Attributed, Graph, attributed_graph, node_name
from .sheets import Sheet

MISSING = ("nan", "NaN", "<NA>", "#N/A")
CLEAR_HEADER = "put a line source,target or source,target,weight first"


def from_edge_sheet(sheet: Sheet, name: str, N: int, dictionaries: list[Attributes]) -> Graph:
    readings: list[tuple[Layout, Graph]] = []
    fault: InputError | None = None
    for position, layout in enumerate(layouts(sheet)):
        try:
            readings.append((layout, graph_of(sheet, layout, name, dictionaries)))
        except InputError as error:
            fault = error if position == 0 else fault
    # No list is meant to be all loops, and a second reading is far-fetched if it has any.
    sound = [
        (layout, graph)
        for layout, graph in readings
        if graph.fits(N) and not has_stray_nodes(graph, layout)
        if not graph.loops() or (not layout.reading and graph.loops() < len(graph.edges))
    ]
    if not sound:
        if fault:
            raise fault
        return readings[0][1]
    (layout, graph), *others = sound
    if (
        layout.remedy
        and layout.reading
        and (fault or layout.is_last_resort or readings[0][0] is not layout)
    ):
        graph = graph.with_account(
            warned(
                f"{sheet.name} was read with {layout.reading}, since only so is it a graph on "
                f"{N} systems. If that is right, {layout.remedy}."
            )
        )
    first = layout.rows[0]
    if first is sheet.rows[0] and first.cells == [str(N), str(len(layout.rows) - 1)]:
        graph = graph.with_account(
            warned(
                f"Line {first.line} of {sheet.name} was read as an edge. If it counts the nodes "
                f"and the edges, delete it; if not, {CLEAR_HEADER}."
            )
        )
    for other, rival in others:
        if not other.is_last_resort and is_serious_rival(rival, graph, other):
            graph = graph.with_account(
                warned(
                    f"{sheet.name} was read as {graph.summary()}. With {other.reading} it would "
                    f"be {rival.summary()}. For that reading, {other.remedy}; to confirm this "
                    f"one, {CLEAR_HEADER if not layout.reading else 'delete the index'}."
                )
            )
    return graph


def has_stray_nodes(graph: Graph, layout: Layout) -> bool:
    """Fractional nodes are weights in the wrong column; numbers among names are a header."""
    numbers = [cell_value(node) for node in graph.nodes]
    if any(number is not None and number.denominator > 1 for number in numbers):
        return True
    if layout.reading and (0 < numbers.count(None) < len(numbers) or "{0}" in graph.nodes):
        return True
    first = layout.rows[0].cells
    others = [node for node in graph.nodes if node not in first]
    return first[:2] == ["0", "1"] and bool(others) and not any(map(numeric, others))


def is_serious_rival(rival: Graph, graph: Graph, layout: Layout) -> bool:
    """Most lists begin with the edge 0,1. As a header, it must leave no node without an edge."""
    if "weights" in layout.reading:
        return True
    if "header" not in layout.reading:  # A last column of equal numbers is one of weights.
        return len(graph.edges) < 3 or len({row.cells[-1] for row in layout.rows}) > 1
    is_float = any("." in cell for row in layout.rows for cell in row.cells)
    return is_float or len(rival.nodes) == len(graph.nodes)


def graph_of(sheet: Sheet, layout: Layout, name: str, dictionaries: list[Attributes]) -> Graph:
    nodes: dict[str, None] = {}
    edges: dict[frozenset[str], tuple[str, str, Fraction]] = {}
    attributed: list[Attributed] = []
    for row in layout.rows:
        ends = [node_name(row.cell(end)) for end in layout.ends]
        weight = "" if layout.weight is None else row.cell(layout.weight)
        if not weight and (not ends[1] or ends[1] in MISSING):
            ends.pop()
        if len(row.cells) > layout.width or not all(ends):
            raise sheet.error(row, "expected two nodes and at most one weight, or one lone node")
        if any(end in MISSING for end in ends):
            raise sheet.error(row, "a node is missing")
        nodes.update(dict.fromkeys(ends))
        if len(ends) == 1:
            continue
        if frozenset(ends) in edges:
            raise sheet.error(row, "this edge is listed twice; give it once, with its weight")
        value, marker = Fraction(1), MARKER.fullmatch(weight)
        if marker and int(marker[1][:9]) < len(dictionaries):
            attributed.append((ends[0], ends[1], dictionaries[int(marker[1][:9])]))
        elif layout.weight is not None:
            if not weight:
                raise sheet.error(row, "this edge has no weight, while others have")
            value = sheet.number(row, layout.weight)
            attributed.append((ends[0], ends[1], {"weight": value}))
        edges[frozenset(ends)] = ends[0], ends[1], value
    if not edges and layout.rows[0] is not sheet.rows[0]:
        raise InputError(f"{sheet.name} has a header, but no edges")
    account = left_out(sheet.name, layout.skipped) + layout.account
    if fractional := [node for node in nodes if "." in node and numeric(node)]:
        account += warned(
            f"In {sheet.name}, {listing(fractional)} counted as the names of nodes. If they are "
            "weights, head the columns source, target and weight."
        )
    if dictionaries and attributed:
        graph = attributed_graph(name, sheet.name, list(nodes), attributed)
        return replace(graph, account=account + graph.account)
    return Graph(name, list(nodes), list(edges.values()), False, layout.weights_from, account)
