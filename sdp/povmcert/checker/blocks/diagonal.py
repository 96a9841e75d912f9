"""States that are block-diagonal in their own basis: section 4 of the specification."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from math import isqrt
from typing import Any

from ..ensembles.algebra import times
from ..ensembles.problem import MAX_COUNT, read_goal
from ..listed import Grid, dot
from ..reading import expect, integer, items, read_labelled, vector
from .block import FINE_BITS, Block, Goal, Split, listed_block

MAX_DIMENSION = 2**14
MAX_SIDE = 512  # of a block; complex dimensions count twice

Sparse = tuple[list[int], list[int]]  # a vector's places, and its real and then imaginary entries


def read_sparse(value: Any) -> tuple[list[list[Sparse]], bool, str]:
    key = (
        "sparse_complex" if isinstance(value, dict) and "sparse_complex" in value else "sparse_real"
    )
    data, words = read_labelled(value, "problem.states", key)
    dimension, listed = items(data, "problem.states", 2)
    dimension, parts = integer(dimension, "the dimension", 1, MAX_DIMENSION), 1 + ("complex" in key)

    def read_vector(item: Any) -> Sparse:
        places, entries = items(item, "a sparse vector", 2)
        places = items(places, "a vector's places", 1, MAX_SIDE)
        places = [integer(place, "a vector's place", 0, dimension - 1) for place in places]
        expect(places == sorted(set(places)), "a vector's places must rise")
        entries = vector(entries, "a vector's entries", parts * len(places))
        expect(any(entries), "a vector is zero")
        return places, entries

    states = [
        list(map(read_vector, items(state, "a state", 1, dimension)))
        for state in items(listed, "the states", 1, MAX_COUNT[2])
    ]
    return states, parts == 2, f"the {len(states)} states of dimension {dimension} {words}"


def connected_places(states: list[list[Sparse]]) -> list[list[int]]:
    """Two places are joined if some vector has both. In the order of their first places."""
    groups: dict[int, set[int]] = {}
    for places, _ in chain.from_iterable(states):
        if not groups.get(places[0], set()).issuperset(places):
            joined = set(places).union(*(groups.get(place, ()) for place in places))
            expect(len(joined) <= MAX_SIDE, f"a block has more than {MAX_SIDE} dimensions")
            groups |= dict.fromkeys(joined, joined)
    return [sorted(groups[place]) for place in sorted(groups) if place == min(groups[place])]


def diagonal_blocks(states: list[list[Sparse]], is_complex: bool, groups: Grid) -> Iterator[Block]:
    """In each block, each state is rescaled to a trace of nearly 1."""
    home = {place: (i, j) for i, group in enumerate(groups) for j, place in enumerate(group)}
    parts: list[dict[int, Grid]] = [{} for _ in groups]
    for y, state in enumerate(states):
        for places, entries in state:
            i = home[places[0]][0]
            side = len(groups[i])
            dense = [0] * side * (1 + is_complex)
            for number, entry in enumerate(entries):
                part, position = divmod(number, len(places))
                dense[part * side + home[places[position]][1]] = entry
            parts[i].setdefault(y, []).append(dense)
    traces = [sum(dot(entries, entries) for _, entries in state) for state in states]
    for vectors in parts:
        shares = {}
        for y, own in vectors.items():
            trace = sum(dot(v, v) for v in own)
            shares[y] = Fraction(trace, traces[y])
            vectors[y] = times(isqrt(4**FINE_BITS // trace) or 1, own)
        yield listed_block(vectors, is_complex, 2**FINE_BITS, shares)


def split_diagonal(listing: Any, strategy: Any, cost: Any, prior: Any) -> Split:
    states, is_complex, words = read_sparse(listing)
    costs, weights, lines = read_goal(2, len(states), strategy, cost, prior)
    groups, goal = connected_places(states), Goal(strategy, cost == "error", costs, weights)
    blocks = diagonal_blocks(states, is_complex, groups)
    return Split(goal, blocks, len(groups), [f"states: {words}", *lines])
