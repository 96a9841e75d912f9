"""What the path for tables must know of an edge list: which words are nodes, and which heads."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import product
from statistics import mode

from ..cells import is_numeric
from ..formats.sheets import Row, Sheet
from ..names import merely_count, stem
from ..tables.outline import MAX_TITLES, SAMPLE, is_prose
from ..tables.subject import Subject
from .graph import is_weight_head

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
    nodes: set[str]  # the words that could be nodes
    header: list[str] | None

    is_list = True
    least_width = 2  # A lone node is no usual row.
    clear_header = "head the ends source and target"

    def is_entry(self, cell: str) -> bool:
        return is_numeric(cell) or cell in self.nodes

    def is_sure_header(self, row: Row) -> bool:
        """Also of a comment, without its mark."""
        has_entries = any(map(self.is_entry, row.cells))
        if self.header in (row.cells, row.cells[1:]):
            return has_entries or bool(named_ends(row.cells)) or any(map(is_weight_head, row.cells))
        return bool(named_ends(row.cells)) and not has_entries


def is_header(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a line names the ends, or has words above a column of numbers.

    Nodes too may be called s and t, or node1 and node2, but then their like stands below.
    """
    if not cells[0]:
        return not any(map(is_numeric, cells)) or cells[1:3] == ["0", "1"]
    if len(cells) < 2 or any(map(is_numeric, cells)):
        return False
    later = {cell for row in below for cell in row}
    edges = [row for row in below if len(row) > 1]
    is_over_numbers = any(
        edges and all(j < len(row) and is_numeric(row[j]) for row in edges)
        for j in range(len(cells[:20]))
    )
    if ends := named_ends(cells):
        are_nodes = {stem(cells[end]) for end in ends} & set(map(stem, later))
        return not are_nodes or (is_over_numbers and any(map(is_weight_head, cells)))
    is_by_r = cells[0] in ("V1", "X1", "Var1") and merely_count(cells)
    return (is_over_numbers or is_by_r) and not later & set(cells[:2])


def header_and_below(rows: list[Row]) -> tuple[list[str] | None, list[Row]]:
    """No header stands below a line that starts with a number, or shares a node with others."""
    for i, row in enumerate(rows[:MAX_TITLES]):
        below = [other.cells for other in rows[i + 1 : i + SAMPLE]]
        if (below or not i) and is_header(row.cells, below):
            return row.cells, rows[i + 1 :]
        ends = set(filter(None, row.cells[:2]))
        if is_numeric(row.cells[0]) or any(map(ends.intersection, below)):
            break
    return None, rows


def is_like_a_title(row: Row, usual: list[list[str]], width: int) -> bool:
    """Of a line above the edges: it is prose, or has words where they have numbers."""
    ends = list(filter(None, row.cells))[:2]
    are_numbered = all(is_numeric(cell) for cells in usual[:SAMPLE] for cell in cells[: len(ends)])
    is_long = len(row.cells) != width and len(row.text.split()) > 2
    return are_numbered or is_long or is_prose(Row(0, ends))


def is_like_a_note(row: Row, width: int) -> bool:
    """Of a line among the edges: it is a sentence, or gives the units."""
    is_sentence = len(row.text.split()) > 3 or is_prose(row) or row.text.endswith(".")
    are_units = list(filter(None, row.cells))[:2] == ["-", "-"] or not any(row.cells[:2])
    return are_units or (len(row.cells) != width and is_sentence)


def edges_of(sheet: Sheet) -> Edges:
    """Any word below the header may be a node, unless it stands only in a title or a note."""
    rows = [row for row in sheet.rows if not row.is_comment or re.fullmatch(r".\S+", row.cells[0])]
    header, rows = header_and_below(rows)
    counts = Counter(cell for row in rows for cell in set(row.cells[:3]))
    wide = [row.cells for row in rows if len(row.cells) > 1]
    usual = wide[len(wide) // 2 :]
    width, nodes = mode(map(len, usual + wide or [[]])), set[str]()
    for row in rows:
        ends, is_odd = list(filter(None, row.cells))[:2], len(row.cells) != width
        recurs = any(counts[end] > 1 and not (is_odd and is_numeric(end)) for end in ends)
        if not (recurs or is_numeric(ends[0])):
            is_above = row.is_comment or not (header or nodes)
            if is_like_a_title(row, usual, width) if is_above else is_like_a_note(row, width):
                continue
        nodes.update(filter(None, row.cells))
    return Edges(nodes=nodes, header=header)
