"""A graph that is held as numbers: an adjacency matrix, or arrays of edges and their weights."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np

from ...remarks import Account
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.numbers import fraction_text
from ...support.text import printable, quoted
from ..account import as_warning
from ..asides import doubt_about_factor
from ..cells import counts_up
from ..entries import fractions_of
from ..formats.sheets import Sheet, table_sheet
from ..formats.variables import Variable, Workspace
from ..names import merely_count, positions_of
from ..tables.cuts import needs_no_physics, tables_in
from ..tables.leftovers import account_of
from ..tables.table import Table
from .edge_lines import named_ends
from .edge_lists import from_edge_sheet
from .graph import LIKELY_WEIGHT, Graph, choose_weight, is_weight_head, node_name

MAX_EDGES = 100_000
NODES = re.compile("nodes|vertices|sites|systems")
GRAPH_NAME = re.compile(r"adj(acency)?(_?matrix)?|edges|edge_?list|graph")


def is_adjacency(matrix: Array) -> bool:
    """No list of edges is square and symmetric, for it would name its first edge twice."""
    if np.array_equal(matrix, matrix.T):
        return len(matrix) > 3 or not matrix.diagonal().any()
    return len(matrix) > 3 and not (np.tril(matrix).any() and np.triu(matrix).any())


def from_adjacency(matrix: Array, name: str, nodes: list[str], account: Account) -> Graph:
    nodes = nodes or list(map(str, range(len(matrix))))
    pairs = combinations(range(len(matrix)), 2)
    edges = [(nodes[i], nodes[j], matrix[i, j] or matrix[j, i]) for i, j in pairs]
    if matrix.diagonal().any():
        account += as_warning(
            f"The diagonal of {printable(name)} played no part. If the matrix is a Laplacian, "
            "give the adjacency matrix instead."
        )
    edges = [edge for edge in edges if edge[2]]
    return Graph(name, nodes, edges, False, "the entries of an adjacency matrix", account)


def adjacency_of(table: Table, name: str) -> Graph | None:
    """Its columns are joined to its rows by name."""
    heads, labels = list(map(node_name, table.heads)), list(map(node_name, table.labels))
    order = positions_of(labels, heads) if labels else None
    matrix = table.fractions(table.columns)[:, order or slice(None)]
    if not is_adjacency(matrix):
        return None
    account = account_of(table) + doubt_about_factor(table.words, table.place)
    for names in (labels, heads):
        if len(set(names)) == len(matrix) and not merely_count(names):
            return from_adjacency(matrix, name, labels if order else names, account)
    return from_adjacency(matrix, name, [], account)


def adjacency_in(sheet: Sheet, name: str, N: int) -> Graph | None:
    """None if it is no such matrix."""
    if not N <= len(sheet.rows) <= N + 20 or max(len(row.cells) for row in sheet.rows) < N:
        return None
    is_sure = False  # Then a fault in it must be named.
    try:
        for way in sorted(tables_in(sheet)[0], key=lambda way: way.odds):
            table = way.read()
            labels, heads = sorted(table.cells(0)), sorted((table.all_heads or [])[1:])
            if is_sure := labels == heads and (N > 3 or not counts_up(labels)):
                table = replace(table, columns=list(range(1, len(labels) + 1)))
            fits = len(table.rows) == len(table.columns) == N and (N > 3 or needs_no_physics(way))
            faults = np.isnan(table.block.values)
            is_sure = is_sure or (fits and N > 3 and faults.sum() == faults[1:].sum() == 1)
            if fits and (graph := adjacency_of(table, name)):
                return graph
    except InputError:
        if is_sure:
            raise
    return None


def from_workspace(space: Workspace, name: str, N: int) -> Graph:
    chosen = choose_graph(space, N)
    place, array = space.place(chosen[0]), chosen[0].array()
    factor = doubt_about_factor(space.said, place)
    if len(chosen) == 2:
        array = np.column_stack([variable.array().ravel() for variable in chosen])
    elif array.shape == (N, N) and (N > 3 or array.dtype != object or is_numbers(array)):
        if is_adjacency(matrix := fractions_of(array, place)):
            return from_adjacency(matrix, name, [], space.rest(chosen) + factor)
        if N > 3:
            raise InputError(f"{place} is not symmetric, so it is no undirected graph")
    if array.ndim == 2 and len(array) == 2 and array.shape[1] > 3:
        array = array.T
    if array.ndim != 2 or array.shape[1] not in (2, 3) or not 0 < len(array) <= MAX_EDGES:
        raise InputError(
            f"{place} has the shape {array.shape}, but a graph is an adjacency matrix of side "
            f"N = {N}, or has a row for each edge: two nodes, and perhaps a weight"
        )
    source, account = "column 3" if array.shape[1] == 3 else "", Account()
    if array.shape[1] == 2:
        weights, account = weights_beside(space, chosen, len(array))
        if weights:
            column = map(fraction_text, fractions_of(weights.array().ravel(), space.place(weights)))
            array = np.column_stack([array.astype(object), np.array(list(column), dtype=object)])
            chosen, source = [*chosen, weights], quoted(weights.name)
    sheet = table_sheet(place, ["source", "target", "weight"][: array.shape[1]], array)
    graph = replace(from_edge_sheet(sheet, name, N, []), weights_from=source)
    if array.shape == (2, 3) and len(graph.nodes) < N:
        account += as_warning(
            f"The two rows of {place} were read as edges with their weights. If it holds an edge "
            "in each column, transpose it."
        )
    return graph.with_account(space.rest(chosen) + account + factor)


def choose_graph(space: Workspace, N: int) -> list[Variable]:
    """One table, or the two vectors of the edges' ends."""
    if len(space.variables) == 1:
        return space.variables
    tables = [other for other in space.variables if len(other.shape or ()) == 2 or other.is_list]
    squares = [variable for variable in tables if variable.shape == (N, N)]
    if len(squares) > 1:  # A Laplacian, a degree matrix and the identity have a diagonal.
        squares = [square for square in squares if not square.array().diagonal().any()] or squares
    chosen = space.named(GRAPH_NAME) or squares or [t for t in tables if not t.is_vector]
    if len(chosen) == 1:
        return chosen
    vectors = [variable for variable in space.variables if variable.is_vector]
    ends = [vectors[end] for end in named_ends([vector.word for vector in vectors])]
    if chosen or not ends or ends[0].size != ends[1].size:
        raise space.undecided(chosen, "adjacency")
    return ends


def weights_beside(
    space: Workspace, used: list[Variable], count: int
) -> tuple[Variable | None, Account]:
    beside = {
        other.word: other
        for other in space.without(used)
        if other.is_vector and other.size == count > 1 and not NODES.fullmatch(other.word)
    }
    word, account = choose_weight(list(beside), space.name, "variable")
    # In a cycle, whatever belongs to the nodes is as long as the list of edges.
    if word and not is_weight_head(word) and not LIKELY_WEIGHT.fullmatch(word):
        return None, as_warning(
            f"Each edge of {space.name} counts 1. If {quoted(beside[word].name)} holds the "
            "weights, name it 'weight'."
        )
    return beside.get(word or ""), account


def is_numbers(array: Array) -> bool:
    try:
        fractions_of(array, "")
    except InputError:
        return False
    return True
