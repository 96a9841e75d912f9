"""A graph from a sheet of edges: which rows are edges, and which columns their ends and weights."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np

from ...remarks import Account
from ...support.errors import InputError
from ...support.text import quoted
from ..account import as_warning, left_out, listing
from ..cells import counts_up, is_numeric
from ..formats.sheets import Row, Sheet
from ..formats.variables import stem
from ..names import merely_count
from ..readings import Choice, Misfit, Odds, Way, choose
from ..tables.table import INDEX_HEAD, SAMPLE, mixes_spellings
from ..tables.titles import header_in_comment, is_prose
from .edge_text import MARKER, Attributes
from .graph import (
    LIKELY_WEIGHT,
    NEVER_WEIGHT,
    WEIGHT_NAME,
    Attributed,
    Graph,
    attributed_graph,
    choose_weight,
    node_name,
)

MAX_TITLES = 20
MISSING = ("nan", "NaN", "NA", "<NA>", "#N/A")
END = r"(?:node|vertex|end|endnodes|system|site|qubit)[ _.]?"
SOURCE = re.compile(rf"(?i)(source|from|src)([ _.]?(id|node))?|{END}[1aiu]")
TARGET = re.compile(rf"(?i)(target|to|dst|dest)([ _.]?(id|node))?|{END}[2bjv]")
OTHER_ENDS = [pair.split() for pair in ("u v", "i j", "row col", "row column", "start end", "s t")]
CLEAR_HEADER = "put a line source,target or source,target,weight first"


def named_ends(heads: list[str]) -> tuple[int, int] | None:
    sources, targets = (
        [i for i, head in enumerate(heads) if end.fullmatch(head)] for end in (SOURCE, TARGET)
    )
    if len(sources) == len(targets) == 1:
        return sources[0], targets[0]
    for words, (source, target) in product([heads, list(map(str.lower, heads))], OTHER_ENDS):
        if source in words and target in words:
            return words.index(source), words.index(target)
    return None


def is_weight_head(head: str) -> bool:
    return bool(WEIGHT_NAME.fullmatch(head) or (LIKELY_WEIGHT.fullmatch(head) and len(head) > 1))


@dataclass(frozen=True)
class EdgeTable:
    sheet: Sheet
    rows: list[Row]
    heads: list[str]  # "" for an index
    skipped: list[Row]


def header_odds(sheet: Sheet, first: Row, rest: list[Row]) -> tuple[Odds | None, Odds | None]:
    """Of a row as the header of those below it, and as an edge. None where it cannot be that."""
    cells, later = first.cells, {cell for row in rest for cell in row.cells}
    width = max((len(row.cells) for row in rest), default=0)
    is_words = not any(map(is_numeric, cells)) and not later & set(cells)
    over_numbers = any(all(is_numeric(row.cell(j)) for row in rest) for j in range(len(cells)))
    if first.line == 0 or (names_the_ends(first, rest) and (len(cells) >= width - 1 or not rest)):
        return Odds.PLAIN, None
    if len(cells) < 2 or len(cells) not in (width, width - 1):
        return None, Odds.PLAIN
    is_indexed = (
        not is_numeric(cells[0])
        and counts_up(cells[1:], (0,))
        and all(row.cells[0].isdecimal() for row in rest)
    )
    is_by_r = cells[0] in ("V1", "X1", "Var1") and merely_count(cells)
    has_empty_corner = not cells[0] and not any(map(is_numeric, cells))
    if is_indexed or has_empty_corner or (is_words and (over_numbers or is_by_r)):
        return Odds.PLAIN, None
    if is_words and len(cells) == width:
        return Odds.REMOTE, Odds.PLAIN
    if cells != ["0", "1", "2"][: len(cells)]:
        return None, Odds.PLAIN
    if not later & {"0", "1"} and not any(is_numeric(row.cell(0)) for row in rest):
        return Odds.PLAIN, None
    # Most lists begin with the edge 0,1. As pandas' header, it must leave no node without an edge.
    body = np.array([[row.cell(j) for j in range(width)] for row in rest[:SAMPLE]], dtype=object)
    if sheet.delimiter == " " or mixes_spellings(body):
        return None, Odds.PLAIN
    is_rival = {"0", "1"} <= {node_name(cell) for row in rest for cell in row.cells[:2]} or any(
        "." in cell for cell in later
    )
    return Odds.RIVAL if is_rival else Odds.REMOTE, Odds.PLAIN


def is_title(row: Row, rest: list[Row]) -> bool:
    """Whether it can be neither an edge nor the header of the rows below."""
    filled, width = [cell for cell in row.cells if cell], len(rest[-1].cells)
    if is_numeric(filled[0]) or {cell for other in rest for cell in other.cells[:3]} & set(
        filled[:2]
    ):
        return False
    if names_the_ends(row, rest):
        return False
    are_numbered = all(map(is_numeric, rest[-1].cells[:2]))
    if len(filled) > 1 and len(row.cells) in (width, width - 1) and not is_prose(row):
        is_header_below = (
            len(rest) > 1 and len(rest[0].cells) > 1 and not any(map(is_numeric, rest[0].cells))
        )
        return is_header_below and (
            any(map(is_numeric, rest[-1].cells)) or names_the_ends(rest[0], rest[1:])
        )
    is_edge = len(filled) < 3 or (
        len(filled) == 3 and (is_numeric(filled[2]) or filled[2][0] == "{")
    )
    return are_numbered or is_prose(row) or not is_edge or names_the_ends(rest[0], rest[1:])


def names_the_ends(row: Row, rest: list[Row]) -> bool:
    """As a header does. Nodes too may be called s and t, or node1 and node2."""
    ends = named_ends(row.cells)
    if ends is None or any(map(is_numeric, row.cells)):
        return False
    return not {stem(row.cells[end]) for end in ends} & {
        stem(cell) for other in rest[:SAMPLE] for cell in other.cells
    }


def edge_tables(sheet: Sheet, rows: list[Row]) -> Iterator[Way[EdgeTable]]:
    start = 0
    while start < min(MAX_TITLES, len(rows) - 1) and is_title(rows[start], rows[start + 1 :]):
        start += 1
    titles, (first, *rest) = rows[:start], rows[start:]
    above = [
        header_in_comment(row, sheet.delimiter)
        for row in sheet.rows
        if row.is_comment and row.line == first.line - 1
    ]
    if above and named_ends(above[0].cells) and len(above[0].cells) == len(first.cells):
        first, rest = above[0], [first, *rest]
    line = sheet.place(first.line)
    as_header, as_edge = header_odds(sheet, first, rest)
    if as_header is not None:
        choice = Choice(
            f"{line} as a header", "delete that line, or head the ends source and target", as_header
        )
        yield from with_index(EdgeTable(sheet, rest, first.cells, titles), choice)
    if as_edge is not None:
        width = max(len(row.cells) for row in (first, *rest))
        heads = ["source", "target", "weight"][: max(2, width)]
        table, choice = (
            EdgeTable(sheet, [first, *rest], heads, titles),
            Choice(f"{line} as an edge", CLEAR_HEADER),
        )
        yield Way((choice,), lambda: table)
        is_regular = all(len(row.cells) == width for row in table.rows)
        if rest and is_regular and width > 2 and counts_up([row.cells[0] for row in table.rows]):
            # A last column of equal numbers is one of weights.
            odds = (
                Odds.RIVAL
                if len(rest) < 2 or len({row.cells[-1] for row in table.rows}) > 1
                else Odds.REMOTE
            )
            index = Choice("the first column as an index", "delete that column (index=False)", odds)
            yield Way((choice, index), lambda: replace(table, heads=["", *heads][:width]))


def with_index(table: EdgeTable, header: Choice) -> Iterator[Way[EdgeTable]]:
    """Below a header, the first column may be an index, with or without a head of its own."""
    heads, firsts = table.heads, [row.cells[0] for row in table.rows]
    index = Choice("the first column as an index", "delete that column (index=False)")
    is_short = bool(firsts) and all(len(row.cells) == len(heads) + 1 for row in table.rows)
    is_numbered = counts_up(firsts) or (
        is_short and all(map(str.isdecimal, firsts)) and len(set(firsts)) == len(firsts)
    )
    ends = named_ends(heads)
    if is_short and is_numbered:
        is_likely = len(heads) > 2 or bool(ends) or counts_up(firsts)
        yield Way(
            (header, index._replace(odds=Odds(not is_likely))),
            lambda: replace(table, heads=["", *heads]),
        )
    if len(heads) == 2 and heads[0] and any(len(row.cells) > 2 for row in table.rows):
        weights = Choice(
            "the third column as weights",
            "head that column 'weight'",
            Odds(is_short and is_numbered and is_likely),
        )
        yield Way((header, weights), lambda: replace(table, heads=[*heads, "weight"]))
    if is_short and (is_numbered or len(heads) == 2):
        return
    is_free = len(heads) > 2 and not (ends and 0 in ends) and not is_weight_head(heads[0])
    if is_free and (counts_up(heads[1:], (0,)) or (is_numbered and (ends or len(heads) > 3))):
        yield Way((header,), lambda: replace(table, heads=["", *heads[1:]]))
        return
    yield Way((header,), lambda: table)
    if (
        is_free
        and is_numbered
        and not is_weight_head(heads[2])
        and not INDEX_HEAD.fullmatch(heads[0])
    ):
        yield Way(
            (header, index._replace(odds=Odds.RIVAL)),
            lambda: replace(table, heads=["", *heads[1:]]),
        )


def choose_columns(table: EdgeTable) -> tuple[tuple[int, int], int | None, Account]:
    """Those of the two ends, and that of the weights."""
    heads, place = table.heads, table.sheet.name
    if not table.rows:
        raise InputError(f"{place} has a header, but no edges")
    ends, is_named = named_ends(heads), bool(named_ends(heads))
    if ends is None:
        free = [
            j
            for j, head in enumerate(heads)
            if not (NEVER_WEIGHT.fullmatch(head) or is_weight_head(head))
        ]
        free = (
            free
            if len(free) > 1
            else [j for j, head in enumerate(heads) if head and head.lower() != "weight"]
        )
        if len(free) < 2:
            raise InputError(f"{place} needs two columns of nodes, headed source and target")
        ends = free[0], free[1]
    others = {head: j for j, head in enumerate(heads) if j not in ends and head}
    if len(others) < sum(map(bool, heads)) - 2:
        raise InputError(f"two columns of {place} have the same head")
    for j, head in enumerate(heads):
        cells = [row.cell(j) for row in table.rows]
        is_index = all(map(str.isdecimal, cells)) and len(set(cells)) == len(cells)
        if not head and j not in ends and any(map(is_numeric, cells)) and not is_index:
            raise InputError(
                f"column {j + 1} of {place} has numbers, but no head; if they are weights, head "
                "it 'weight'"
            )
    holding = [
        head
        for head, j in others.items()
        if WEIGHT_NAME.fullmatch(head)
        or any(is_numeric(row.cell(j)) or MARKER.fullmatch(row.cell(j)) for row in table.rows)
    ]
    key, account = choose_weight(holding, place, "column")
    if key is None and account.warnings:
        raise InputError(
            f"{place} has several columns of numbers ({listing(holding)}); head the weights "
            "'weight', or remove the columns"
        )
    if key and (
        re.fullmatch("(V|X|Var)?[23]", key) or MARKER.fullmatch(table.rows[0].cell(others[key]))
    ):
        account = Account()  # A head that only numbers its column casts no doubt.
    if not is_named and len(others) > 1:
        account += as_warning(
            f"The columns {listing([heads[end] for end in ends])} of {place} were taken for "
            "the edges' ends. If others are meant, head them source and target."
        )
    unread = [f"the column {quoted(head, 30)}" for head in others if head != key]
    unread = ["the index"] * ("" in heads and bool(table.sheet.delimiter)) + unread
    return (
        ends,
        others[key] if key else None,
        left_out(place, table.sheet.headings(table.skipped) + unread) + account,
    )


def graph_of(table: EdgeTable, name: str, dictionaries: list[Attributes]) -> Graph:
    sheet, (ends, weight, account) = table.sheet, choose_columns(table)
    nodes, lone = dict[str, None](), dict[str, Row]()
    edges: dict[frozenset[str], Attributed] = {}
    for row in table.rows:
        pair = [node_name(row.cell(end)) for end in ends]
        cell = "" if weight is None else row.cell(weight)
        if not cell and (not pair[1] or pair[1] in MISSING):
            lone[pair[0]] = row
            pair.pop()
        if (
            any(row.cells[len(table.heads) :])
            or not all(pair)
            or any(end in MISSING for end in pair)
        ):
            raise sheet.error(
                row.line, "expected two nodes and at most one weight, or one lone node"
            )
        nodes.update(dict.fromkeys(pair))
        if len(pair) == 1:
            continue
        if frozenset(pair) in edges:
            raise sheet.error(row.line, "this edge is listed twice; give it once, with its weight")
        attributes: Attributes = {}
        if (marker := MARKER.fullmatch(cell)) and int(marker[1][:9]) < len(dictionaries):
            attributes = dictionaries[int(marker[1][:9])]
        elif weight is not None:
            if not cell:
                raise sheet.error(
                    row.line,
                    "this edge has no weight, while others have. If each line lists a node's "
                    "neighbours, give the file the suffix .adjlist",
                )
            attributes = {"weight": sheet.fraction(cell, row.line, weight)}
        edges[frozenset(pair)] = pair[0], pair[1], attributes
    if not edges:
        raise InputError(f"{sheet.name} has no edges; give the two ends of one on each line")
    graph = attributed_graph(name, sheet.name, list(nodes), list(edges.values()))
    if weight is not None and not dictionaries:
        graph = replace(graph, weights_from=f"the column {quoted(table.heads[weight])}")
    return graph.with_account(account + doubts_about_nodes(graph, lone, sheet))


def doubts_about_nodes(graph: Graph, lone: dict[str, Row], sheet: Sheet) -> Account:
    """Signs that a cell was lost, or stands in the wrong column."""
    joined, account = {end for edge in graph.edges for end in edge[:2]}, Account()
    for node, row in list(lone.items())[:3] if len(lone) < len(graph.nodes) else ():
        if node in joined or len(row.cells) > 1:
            account += as_warning(
                f"In {sheet.name}, {sheet.place(row.line)} was read as a node without an edge. If "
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


def require_graph(way: Way[EdgeTable], name: str, N: int, dictionaries: list[Attributes]) -> Graph:
    """The test of physics. No list is meant to be all loops, and an unlikely reading has none."""
    graph = graph_of(way.read(), name, dictionaries)
    is_stray = any(node[0] == "{" or ("." in node and is_numeric(node)) for node in graph.nodes)
    is_odd = graph.loops() or len({node.isdecimal() for node in graph.nodes}) > 1
    is_plain = way.odds is Odds.PLAIN
    if not graph.fits(N) or is_stray or (graph.loops() == len(graph.edges) if is_plain else is_odd):
        raise Misfit("it is no graph on these systems")
    return graph


def from_edge_sheet(sheet: Sheet, name: str, N: int, dictionaries: list[Attributes]) -> Graph:
    plain = [row for row in sheet.rows if not row.is_comment]
    if not plain:
        raise InputError(f"{sheet.name} has no edges, only comments")
    ways, width = list(edge_tables(sheet, plain)), len(plain[-1].cells)
    if not ways:
        raise sheet.error(plain[0].line, f"the header does not fit the rows; {CLEAR_HEADER}")
    if not all(
        node_name(cell) in map(str, range(N + 1)) for row in plain[-3:] for cell in row.cells[:2]
    ):
        # Among named nodes, #3 may be one more.
        cells = {cell for row in plain for cell in row.cells[:3]} - {"#"}
        rows = [
            row
            for row in sheet.rows
            if not row.is_comment
            or row.cells[0] in cells
            or row.cells[0][1:].isdecimal()
            or (len(row.cells) == width and re.fullmatch(r".\S+", row.cells[0]))
        ]
        if len(rows) > len(plain):
            comments = Choice("the lines that start with # as comments", "delete them", Odds.RIVAL)
            is_node = any(
                row.is_comment and (row.cells[0] in cells or row.cells[0][1:].isdecimal())
                for row in rows
            )
            ways = [
                *edge_tables(sheet, rows),
                *(way.then(lambda table: table, comments) for way in ways if not is_node),
            ]

    def is_same(graph: Graph, rival: Graph) -> bool:
        """Or the rival lacks some of N named nodes."""
        is_named = not all(map(str.isdecimal, graph.nodes))
        return graph.edges == rival.edges or (is_named and len(rival.nodes) < len(graph.nodes) == N)

    tested = [Way(way.choices, partial(require_graph, way, name, N, dictionaries)) for way in ways]
    try:
        graph, doubts = choose(sheet.name, tested, Graph.summary, is_same)
    except InputError:  # The plainest way names the cause, here or where the nodes are numbered.
        return graph_of(min(ways, key=lambda way: way.odds).read(), name, dictionaries)
    if plain[0].cells == [str(N), str(len(plain) - 1)] and len(graph.edges) == len(plain):
        doubts += as_warning(
            f"In {sheet.name}, {sheet.place(plain[0].line)} was read as an edge. If it counts the "
            f"nodes and the edges, delete it; if not, {CLEAR_HEADER}."
        )
    return graph.with_account(doubts)
