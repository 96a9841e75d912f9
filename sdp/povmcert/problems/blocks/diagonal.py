"""States that are block-diagonal in their own basis, in any order of it.

Two places of the basis belong to one block if some vector of some state has both. States with a
conserved quantity are of this kind.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain, zip_longest
from math import isqrt
from typing import NamedTuple

import networkx as nx
import numpy as np

from ...certificates.document import Section
from ...certificates.sections import sealed
from ...support.arrays import Array, BigIntegers, integer_array
from ..ensembles.exact_matrix import ExactMatrix
from ..ensembles.states import PLACES, ExactStates, Frame
from .problem import FINE_BITS, Part, Placement, Source, listed_part

MAX_DIMENSION = 2**14
DENSE_UNIT = 4**PLACES  # of vectors that are a rounded basis times rounded coordinates


class SparseVector(NamedTuple):
    places: Array  # rising
    entries: ExactMatrix  # a column of integers


@dataclass(frozen=True, eq=False)
class BlockDiagonal(Source):
    name: str
    side: int
    states: list[list[SparseVector]]
    is_complex: bool
    frames: tuple[Frame | None, ...] = ()  # of each block, for the entries over DENSE_UNIT

    @property
    def dimension(self) -> int:
        return self.side

    @cached_property
    def groups(self) -> list[Array]:
        """The places of each block, in the order of their first."""
        graph = nx.Graph()
        for vector in chain.from_iterable(self.states):
            nx.add_path(graph, vector.places.tolist())
        return list(map(np.array, sorted(map(sorted, nx.connected_components(graph)))))

    def column(self, vector: SparseVector, group: Array) -> ExactMatrix:
        def spread(part: BigIntegers) -> BigIntegers:
            dense = np.zeros((len(group), 1), dtype=object)
            dense[np.searchsorted(group, vector.places)] = part
            return dense

        return vector.entries.mapped(spread)

    def parts(self) -> Iterator[Part]:
        """In each block, each state is rescaled to a trace of nearly 1."""
        home = {place: i for i, group in enumerate(self.groups) for place in group.tolist()}
        found: list[dict[int, list[ExactMatrix]]] = [{} for _ in self.groups]
        for y, state in enumerate(self.states):
            for vector in state:
                i = home[vector.places[0]]
                found[i].setdefault(y, []).append(self.column(vector, self.groups[i]))
        traces = [sum(vector.entries.squares().sum() for vector in state) for state in self.states]
        for by_state, frame in zip_longest(found, self.frames):
            vectors, shares, scales = {}, {}, []
            for y, columns in by_state.items():
                own = ExactMatrix.stacked(columns, axis=1)
                trace = own.squares().sum()
                shares[y] = Fraction(trace, traces[y])
                scale = isqrt(4**FINE_BITS // trace) or 1
                vectors[y] = replace(own * scale, denominator=2**FINE_BITS)
                scales += [scale] * own.columns
            part = listed_part(vectors, shares)
            if frame is not None:
                C = frame.coordinates.mapped(partial(np.multiply, integer_array(scales)))
                frame = replace(frame, coordinates=C * Fraction(DENSE_UNIT, 2**FINE_BITS))
            yield part._replace(states=replace(part.states, given_frame=frame))

    def placements(self) -> Iterator[Placement]:
        for group in self.groups:
            yield Placement(None, (np.arange(self.side)[:, None] == group)[None] * 1.0)

    def section(self) -> Section:
        listed = [
            [
                [places.tolist(), list(map(str, np.vstack(entries.parts).flat))]
                for places, entries in state
            ]
            for state in self.states
        ]
        key = "sparse_complex" if self.is_complex else "sparse_real"
        return {"states": sealed(self.name, key, [self.side, listed])}


def round_sparse(name: str, factors: list[Array]) -> BlockDiagonal:
    """From the rows of each state, whose zeros are exact."""

    def sparse(row: Array) -> SparseVector:
        places = np.flatnonzero(abs(row) > 2.0**-PLACES)
        entries = ExactMatrix.of(row[places, None], PLACES)
        return SparseVector(places, replace(entries, denominator=1))

    states = [list(map(sparse, rows)) for rows in factors]
    return BlockDiagonal(name, factors[0].shape[1], states, np.iscomplexobj(factors[0]))


def from_dense_blocks(
    like: BlockDiagonal, blocks: list[tuple[list[int], ExactStates]]
) -> BlockDiagonal:
    """On the same groups of places. Each block comes with the numbers of its states.

    A vector that rounding has made 0 is left out.
    """
    states: list[list[SparseVector]] = [[] for _ in like.states]
    frames: list[Frame | None] = []
    for group, (present, block) in zip(like.groups, blocks, strict=True):
        assert block.vectors is not None
        whole = replace(block.vectors.over(DENSE_UNIT), denominator=1)
        if like.is_complex:
            whole = replace(whole, imag=whole.imaginary)
        owners, kept = np.repeat(present, block.ranks), np.flatnonzero(whole.squares().sum(axis=0))
        for j in kept:
            states[owners[j]].append(SparseVector(group, whole[:, [j]]))
        frame = block.given_frame
        if frame is None or len(frame.metric) == len(kept):  # Independent vectors are their frame.
            frames.append(None)
        else:
            frames.append(replace(frame, coordinates=frame.coordinates[:, kept]))
    return replace(like, states=states, frames=tuple(frames))


def sparse_in(section: Section) -> BlockDiagonal:
    """The inverse of `BlockDiagonal.section`."""
    is_complex = "sparse_complex" in section
    side, listed = section["sparse_complex" if is_complex else "sparse_real"]

    def sparse(places: list[int], entries: list[str]) -> SparseVector:
        real, *imag = integer_array(list(map(int, entries))).reshape(-1, len(places), 1)
        return SparseVector(np.array(places), ExactMatrix(real, imag[0] if imag else None))

    states = [[sparse(*vector) for vector in state] for state in listed]
    return BlockDiagonal(section["name"], side, states, is_complex)
