"""A graph from a sheet of edges: which columns are their ends and weights, and whether it fits."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from ...remarks import Account
from ...support.errors import InputError
from ..account import as_warning, left_out, listing
from ..asides import doubt_about_factor
from ..cells import counts_up, is_numeric
from ..formats.sheets import Sheet
from ..names import merely_count
from ..readings import Choice, Misfit, Odds, Way, choose
from ..tables.cuts import lists_in
from ..tables.leftovers import unread_parts
from ..tables.table import Table
from .edge_lines import edges_of, named_ends
from .edge_text import MARKER, Attributes
from .graph import (
    NEVER_WEIGHT,
    WEIGHT_NAME,
    Attributed,
    Graph,
    attributed_graph,
    choose_weight,
    is_weight_head,
    node_name,
)

MISSING = {"", "nan", "NaN", "NA", "<NA>", "#N/A"}
THIRD_HEAD = re.compile("(V|X|Var)?[23]")  # It only numbers its column, and so casts no doubt.
NO_EDGE = "expected two nodes and at most one weight, or one lone node"


def odds_of_index(table: Table) -> Odds | None:
    """That the first column only numbers the edges. None if it cannot."""
    heads, cells = table.all_heads or [], table.cells(0)
    is_by_pandas = len(heads) > 2 and counts_up(heads[1:], (0,))
    if is_by_pandas or (len(heads) > 3 and counts_up(cells)):
        return Odds.PLAIN
    return Odds.RIVAL if merely_count(cells) else None


def possible_ends(table: Table) -> list[int]:
    """The columns that are headed so, or else all that no head rules out."""
    if not (heads := table.all_heads):
        return list(range(table.block.text.shape[1]))
    free = named_ends(heads) or [j for j, head in enumerate(heads) if not is_attribute(head)]
    if len(free) < 2:
        return [j for j, head in enumerate(heads) if head and head.lower() != "weight"]
    return free


def edge_layouts(way: Way[Table]) -> Iterator[Way[Table]]:
    """Each has the two ends as its columns. Unless they are headed, an index may come first."""
    table = way.read()
    free = possible_ends(table)
    odds = odds_of_index(table) if len(free) > 2 and free[0] == 0 else None
    if odds is not Odds.PLAIN:
        yield way.then(partial(replace, columns=free[:2]))
        if odds is None or len(table.rows) < 2 or not all(table.cells(free[2])):
            return
        if len(table.rows) > 2 and len(set(table.cells(free[-1]))) == 1:
            odds = Odds.REMOTE  # A last column of equal numbers is one of weights.
    index = Choice("the first column as an index", "delete that column (index=False)", odds)
    yield way.then(partial(replace, columns=free[1:3]), index)


def is_attribute(head: str) -> bool:
    return bool(NEVER_WEIGHT.fullmatch(head)) or is_weight_head(head)


def columns_beside_ends(table: Table) -> list[int]:
    """But for an index in the first."""
    has_index = odds_of_index(table) is not None and not is_weight_head(table.head(0))
    return [j for j in table.others if j or not has_index]


def unheaded_weights(table: Table) -> int | None:
    """Their column follows the ends, and nothing may follow it."""
    others = columns_beside_ends(table)
    for i, j in product(table.rows, others[1:]):
        if table.block.text[i, j]:
            raise table.block.sheet.error(table.block.lines[i], NO_EDGE)
    return others[0] if others else None


def headed_weights(table: Table) -> tuple[int | None, Account]:
    place, by_head, holding = table.place, dict[str, int](), []
    for j in columns_beside_ends(table):
        head, cells = table.head(j), table.cells(j)
        is_index = counts_up(cells) or (j == 0 and all(map(str.isdecimal, cells)))
        if not head and table.has_numbers(j) and not is_index:
            raise InputError(
                f"column {j + 1} of {place} has numbers, but no head; if they are weights, head "
                "it 'weight'"
            )
        if head and by_head.setdefault(head, j) != j:
            raise InputError(f"two columns of {place} have the same head")
        has_values = table.has_numbers(j) or any(map(MARKER.fullmatch, cells))
        if WEIGHT_NAME.fullmatch(head) or (head and has_values):
            holding.append(head)
    key, account = choose_weight(holding, place, "column")
    if key is None and account.warnings:
        raise InputError(
            f"{place} has several columns of numbers ({listing(holding)}); head the weights "
            "'weight', or remove the columns"
        )
    if key and (THIRD_HEAD.fullmatch(key) or MARKER.fullmatch(table.cells(by_head[key])[0])):
        account = Account()
    if not named_ends(table.heads) and len(by_head) > 1:
        account += as_warning(
            f"The columns {listing(table.heads)} of {place} were taken for the edges' ends. If "
            "others are meant, head them source and target."
        )
    return by_head.get(key or ""), account


def attributes_in(table: Table, i: int, j: int, dictionaries: list[Attributes]) -> Attributes:
    """Of the cell for an edge's weight."""
    cell, line, sheet = table.block.text[i, j], table.block.lines[i], table.block.sheet
    if (marker := MARKER.fullmatch(cell)) and int(marker[1][:9]) < len(dictionaries):
        return dictionaries[int(marker[1][:9])]
    if not cell:
        raise sheet.error(
            line,
            "this edge has no weight, while others have. If each line lists a node's neighbours, "
            "give the file the suffix .adjlist",
        )
    return {"weight": sheet.fraction(cell, line, j)}


def graph_of(table: Table, name: str, dictionaries: list[Attributes]) -> Graph:
    sheet = table.block.sheet
    if len(table.columns) < 2 or set(table.cells(table.columns[1])) <= MISSING:
        raise InputError(f"{sheet.name} has no edges; give the two ends of one on each line")
    weight, account = headed_weights(table) if table.heads else (unheaded_weights(table), Account())
    are_codes = all(re.fullmatch("[A-Z]{2}", cell) for cell in table.text(table.columns).flat)
    missing = MISSING - {"NA"} if are_codes else MISSING  # Beside EU, it is a name.
    nodes, lone = dict[str, None](), dict[str, int]()
    edges: dict[frozenset[str], Attributed] = {}
    for i in table.rows:
        cells, line = table.block.text[i], table.block.lines[i]
        source, target = map(node_name, cells[table.columns])
        is_lone = target in missing and (weight is None or not cells[weight])
        if source in missing or (target in missing and not is_lone):
            raise sheet.error(line, NO_EDGE)
        if frozenset((source, target)) in edges:
            raise sheet.error(line, "this edge is listed twice; give it once, with its weight")
        nodes[source] = None
        if is_lone:
            lone[source] = line
        else:
            nodes[target] = None
            attributes = {} if weight is None else attributes_in(table, i, weight, dictionaries)
            edges[frozenset((source, target))] = source, target, attributes
    graph = attributed_graph(name, sheet.name, list(nodes), list(edges.values()))
    if weight is not None and not dictionaries:
        graph = replace(graph, weights_from=table.column_name(weight))
    account = unread_parts(table, [j for j in table.others if j != weight]) + account
    account += doubt_about_lone_nodes(graph, lone, sheet)
    account += doubt_about_names(graph, sheet.name, bool(dictionaries or named_ends(table.heads)))
    account += doubt_about_factor(table.words, sheet.name)
    return graph.with_account(account)


def is_fractional(node: str) -> bool:
    return "." in node and is_numeric(node)


def doubt_about_lone_nodes(graph: Graph, lone: dict[str, int], sheet: Sheet) -> Account:
    """One that has an edge too, or an empty cell, may have lost its end. `lone` has lines."""
    joined, account = {end for edge in graph.edges for end in edge[:2]}, Account()
    padded = {row.line for row in sheet.rows if len(row.cells) > 1}
    doubtful = [line for node, line in lone.items() if node in joined or line in padded]
    for line in doubtful[:3] if len(lone) < len(graph.nodes) else ():
        account += as_warning(
            f"In {sheet.name}, {sheet.place(line)} was read as a node without an edge. If its "
            "other end is missing, add it; if not, let the node stand alone on its line."
        )
    return account


def doubt_about_names(graph: Graph, place: str, are_sure_ends: bool) -> Account:
    """One name among numbered nodes may be a slip, and a node such as 0.5 may be a weight."""
    words = [node for node in graph.nodes if not node.isdecimal()]
    numbers = [node for node in graph.nodes if node.isdecimal()]
    are_counted = numbers and all(len(x) < 3 and int(x) <= len(graph.nodes) for x in numbers)
    if not (are_counted and len(words) == 1):
        words = [] if are_sure_ends and not are_counted else list(filter(is_fractional, words))
    if not words:
        return Account()
    return as_warning(
        f"In {place}, {listing(words)} counted as the name of a node. If it is a weight or a "
        "slip, mend it, and head the columns source, target and weight."
    )


def require_fit(graph: Graph, N: int, is_plain: bool) -> Graph:
    """The test of physics. No list is meant to be all loops, and an unlikely reading has none."""
    words = [node for node in graph.nodes if not node.isdecimal()]
    is_stray = any(node[0] == "{" or is_fractional(node) for node in words)
    is_mixed = 0 < len(words) < len(graph.nodes)
    # Among nodes 0, 1, 2, the line "#0 2" is an edge that was commented out.
    is_comment = is_mixed and all(node[0] in "#%" for node in words)
    is_odd = graph.loops() == len(graph.edges) if is_plain else graph.loops() or is_mixed
    if not graph.fits(N) or is_stray or is_comment or is_odd:
        raise Misfit("it is no graph on these systems")
    return graph


def from_edge_sheet(sheet: Sheet, name: str, N: int, dictionaries: list[Attributes]) -> Graph:
    first, *rest = sheet.rows
    is_count = first.cells == [str(N)] and first.line == 1  # From 0, no node has that number.
    if is_count and any("0" in row.cells[:2] for row in rest):
        graph = from_edge_sheet(replace(sheet, rows=rest), name, N, dictionaries)
        return graph.with_account(left_out(sheet.name, sheet.headings([first])))
    plain = [row for row in sheet.rows if not row.is_comment or re.match("#[0-9]", row.cell(1))]
    read = partial(graph_of, name=name, dictionaries=dictionaries)
    subject = edges_of(sheet)
    tables = lists_in(sheet, subject) if plain and subject.nodes else []
    ways = [layout.then(read) for table in tables for layout in edge_layouts(table)]
    if not ways:
        raise InputError(f"{sheet.name} has no edges, only a header or comments")

    def is_same(graph: Graph, rival: Graph) -> bool:
        """Or the rival lacks some of N named nodes."""
        is_named = not all(map(str.isdecimal, graph.nodes))
        return graph.edges == rival.edges or (is_named and len(rival.nodes) < len(graph.nodes) == N)

    tested = [way.then(partial(require_fit, N=N, is_plain=way.odds is Odds.PLAIN)) for way in ways]
    try:
        graph, doubts = choose(sheet.name, tested, Graph.summary, is_same)
    except InputError:  # The plainest way names the cause, here or where the nodes are numbered.
        return min(ways, key=lambda way: way.odds).read()
    if plain[0].cells == [str(N), str(len(plain) - 1)] and len(graph.edges) == len(plain):
        doubts += as_warning(
            f"In {sheet.name}, {sheet.place(plain[0].line)} was read as an edge. If it counts the "
            "nodes and the edges, delete it; if not, put a line source,target first."
        )
    return graph.with_account(doubts)
