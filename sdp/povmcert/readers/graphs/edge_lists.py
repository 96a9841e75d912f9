"""A graph from a sheet of edges: which columns are their ends and weights, and whether it fits."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from ...remarks import Account
from ...support.errors import InputError
from ..account import as_warning, listing
from ..asides import doubt_about_factor
from ..cells import counts_up, is_numeric
from ..formats.sheets import Row, Sheet
from ..names import merely_count, stem
from ..readings import Choice, Misfit, Odds, Way, choose
from ..tables.cuts import lists_in
from ..tables.leftovers import unread_parts
from ..tables.subject import Subject
from ..tables.table import Table
from ..tables.titles import is_prose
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

MISSING = ("nan", "NaN", "NA", "<NA>", "#N/A")
END = r"(?:node|vertex|end|endnodes|system|site|qubit)[ _.]?"
SOURCE = re.compile(rf"(?i)(source|from|src)([ _.]?(id|node))?|{END}[1aiu]")
TARGET = re.compile(rf"(?i)(target|to|dst|dest)([ _.]?(id|node))?|{END}[2bjv]")
OTHER_ENDS = [pair.split() for pair in ("u v", "i j", "row col", "row column", "start end", "s t")]


def named_ends(heads: list[str]) -> list[int]:
    """The two columns that are headed as an edge's ends, or none."""
    ends = [[j for j, head in enumerate(heads) if end.fullmatch(head)] for end in (SOURCE, TARGET)]
    if len(ends[0]) == len(ends[1]) == 1:
        return ends[0] + ends[1]
    for words, pair in product([heads, list(map(str.lower, heads))], OTHER_ENDS):
        if set(pair) <= set(words):
            return list(map(words.index, pair))
    return []


@dataclass(frozen=True, kw_only=True)
class Edges(Subject):
    words: set[str]  # the cells of the lines that could be edges
    stems: Counter[str]  # of all the cells

    is_list = True
    clear_header = "head the ends source and target"
    least_width = 2  # A lone node is no usual row.

    def is_entry(self, cell: str) -> bool:
        return is_numeric(cell) or cell in self.words

    def is_sure_header(self, row: Row) -> bool:
        """Nodes too may be called s and t, or node1 and node2, but then their like stands below."""
        ends, own = named_ends(row.cells), Counter(map(stem, row.cells))
        words = [stem(row.cells[end]) for end in ends]
        is_alone = all(self.stems[word] <= own[word] for word in words)
        return bool(ends) and is_alone and not any(map(is_numeric, row.cells))


def edges_of(sheet: Sheet) -> Edges:
    """Any word may be a node, unless it stands only in a line that is unlike an edge."""
    rows = [row for row in sheet.rows if not row.is_comment or re.fullmatch(r".\S+", row.cells[0])]
    counts = Counter(cell for row in rows for cell in set(row.cells[:3]))
    wide = [row.cells for row in rows if len(row.cells) > 1]
    later = wide[len(wide) // 2 :]
    are_numbered = all(is_numeric(cell) for cells in later for cell in cells[:2])
    widths = set(map(len, later))

    def could_be_edge(row: Row) -> bool:
        first, *rest = filter(None, row.cells)
        if is_numeric(first) or any(counts[cell] > 1 for cell in [first, *rest[:1]]):
            return True
        is_short = len(row.text.split()) < 3 or len(row.cells) in widths
        return is_short and not (are_numbered or is_prose(row))

    words = {cell for row in rows if could_be_edge(row) for cell in row.cells if cell}
    return Edges(words=words, stems=Counter(stem(cell) for row in rows for cell in row.cells))


def edge_layouts(way: Way[Table]) -> Iterator[Way[Table]]:
    """Each has the two ends as its columns. Unless they are headed, an index may come first."""
    table = way.read()
    heads, free = table.all_heads or [], list(range(table.block.text.shape[1]))
    if heads:
        free = named_ends(heads) or [j for j in free if not is_attribute(heads[j])]
    if heads and len(free) < 2:
        free = [j for j, head in enumerate(heads) if head and head.lower() != "weight"]
    may_be_index = len(free) > 2 and free[0] == 0 and merely_count(table.cells(0))
    is_index = heads and (counts_up(heads[1:], (0,)) or (may_be_index and len(heads) > 3))
    if not is_index:
        yield way.then(partial(replace, columns=free[:2]))
    if is_index or (may_be_index and len(table.rows) > 1 and all(table.cells(free[2]))):
        # A last column of equal numbers is one of weights.
        is_even = len(table.rows) > 2 and len(set(table.cells(free[-1]))) == 1
        odds = Odds.PLAIN if is_index else Odds.REMOTE if is_even else Odds.RIVAL
        index = Choice("the first column as an index", "delete that column (index=False)", odds)
        yield way.then(partial(replace, columns=[j for j in free if j][:2]), index)


def is_attribute(head: str) -> bool:
    return bool(NEVER_WEIGHT.fullmatch(head)) or is_weight_head(head)


def weight_column(table: Table) -> tuple[int | None, Account]:
    """Without a header, it follows the ends, and nothing may follow it."""
    place = table.place
    has_index = merely_count(table.cells(0)) or counts_up((table.all_heads or [""] * 2)[1:], (0,))
    others = [j for j in table.others if j or not has_index or is_weight_head(table.head(j))]
    if not table.all_heads:
        for i, j in product(table.rows, others[1:]):
            if table.block.text[i, j]:
                complaint = "expected two nodes and at most one weight, or one lone node"
                raise table.block.sheet.error(table.block.lines[i], complaint)
        return others[0] if others else None, Account()
    by_head = {table.head(j): j for j in others if table.head(j)}
    if len(by_head) < sum(bool(table.head(j)) for j in others):
        raise InputError(f"two columns of {place} have the same head")
    for j in set(others) - set(by_head.values()):
        cells = table.cells(j)
        is_index = all(map(str.isdecimal, cells)) and len(set(cells)) == len(cells)
        if any(map(is_numeric, cells)) and not is_index:
            raise InputError(
                f"column {j + 1} of {place} has numbers, but no head; if they are weights, head "
                "it 'weight'"
            )
    holding = [
        head
        for head, j in by_head.items()
        if WEIGHT_NAME.fullmatch(head)
        or any(is_numeric(x) or MARKER.fullmatch(x) for x in table.cells(j))
    ]
    key, account = choose_weight(holding, place, "column")
    if key is None and account.warnings:
        raise InputError(
            f"{place} has several columns of numbers ({listing(holding)}); head the weights "
            "'weight', or remove the columns"
        )
    if key and (
        re.fullmatch("(V|X|Var)?[23]", key) or MARKER.fullmatch(table.cells(by_head[key])[0])
    ):
        account = Account()  # A head that only numbers its column casts no doubt.
    if not named_ends(table.all_heads) and len(by_head) > 1:
        account += as_warning(
            f"The columns {listing(table.heads)} of {place} were taken for the edges' ends. If "
            "others are meant, head them source and target."
        )
    return by_head.get(key or ""), account


def graph_of(table: Table, name: str, dictionaries: list[Attributes]) -> Graph:
    sheet, no_edges = (
        table.block.sheet,
        f"{table.place} has no edges; give the two ends of one on each line",
    )
    if len(table.columns) < 2:
        raise InputError(no_edges)
    weight, account = weight_column(table)
    nodes, lone = dict[str, None](), dict[str, int]()
    edges: dict[frozenset[str], Attributed] = {}
    for i in table.rows:
        cells, line = table.block.text[i], table.block.lines[i]
        source, target = map(node_name, cells[table.columns])
        cell = "" if weight is None else cells[weight]
        is_lone = not cell and target in ("", *MISSING)
        if source in ("", *MISSING) or (target in ("", *MISSING) and not is_lone):
            raise sheet.error(line, "expected two nodes and at most one weight, or one lone node")
        nodes[source] = None
        if is_lone:
            lone[source] = line
            continue
        nodes[target] = None
        if frozenset((source, target)) in edges:
            raise sheet.error(line, "this edge is listed twice; give it once, with its weight")
        attributes: Attributes = {}
        if (marker := MARKER.fullmatch(cell)) and int(marker[1][:9]) < len(dictionaries):
            attributes = dictionaries[int(marker[1][:9])]
        elif weight is not None and not cell:
            raise sheet.error(
                line,
                "this edge has no weight, while others have. If each line lists a node's "
                "neighbours, give the file the suffix .adjlist",
            )
        elif weight is not None:
            attributes = {"weight": sheet.fraction(cell, line, weight)}
        edges[frozenset((source, target))] = source, target, attributes
    if not edges:
        raise InputError(no_edges)
    graph = attributed_graph(name, sheet.name, list(nodes), list(edges.values()))
    if weight is not None and not dictionaries:
        graph = replace(graph, weights_from=table.column_name(weight))
    account += doubt_about_factor(table.words, table.place)
    unread = unread_parts(table, [j for j in table.others if j != weight])
    return graph.with_account(unread + account + doubts_about_nodes(graph, lone, sheet))


def doubts_about_nodes(graph: Graph, lone: dict[str, int], sheet: Sheet) -> Account:
    """Signs that a cell was lost, or stands in the wrong column. `lone` gives lines by node."""
    joined, account = {end for edge in graph.edges for end in edge[:2]}, Account()
    padded = {row.line for row in sheet.rows if len(row.cells) > 1}
    for line in [line for node, line in lone.items() if node in joined or line in padded][:3]:
        account += as_warning(
            f"In {sheet.name}, {sheet.place(line)} was read as a node without an edge. If "
            "its other end is missing, add it; if not, let the node stand alone on its line."
        )
    words = [node for node in graph.nodes if not node.isdecimal()]
    fractional = [node for node in words if "." in node and is_numeric(node)]
    is_stray = len(words) == 1 < len(graph.nodes) and all(
        len(node) < 3 and int(node) <= len(graph.nodes) for node in graph.nodes if node not in words
    )
    if fractional or is_stray:
        account += as_warning(
            f"In {sheet.name}, {listing(fractional or words)} counted as the name of a node. If it "
            "is a weight or a slip, mend it, and head the columns source, target and weight."
        )
    return account


def require_fit(graph: Graph, N: int, is_plain: bool) -> Graph:
    """The test of physics. No list is meant to be all loops, and an unlikely reading has none."""
    words = [node for node in graph.nodes if not node.isdecimal()]
    is_stray = any(node[0] == "{" or ("." in node and is_numeric(node)) for node in words)
    # Among nodes 0, 1, 2, the line "#0 2" is an edge that was commented out.
    is_comment = 0 < len(words) < len(graph.nodes) and all(node[0] in "#%" for node in words)
    is_odd = graph.loops() or 0 < len(words) < len(graph.nodes)
    if (
        not graph.fits(N)
        or is_stray
        or is_comment
        or (graph.loops() == len(graph.edges) if is_plain else is_odd)
    ):
        raise Misfit("it is no graph on these systems")
    return graph


def from_edge_sheet(sheet: Sheet, name: str, N: int, dictionaries: list[Attributes]) -> Graph:
    plain = [row for row in sheet.rows if not row.is_comment]
    read = partial(graph_of, name=name, dictionaries=dictionaries)
    tables = lists_in(sheet, edges_of(sheet)) if plain else []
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
