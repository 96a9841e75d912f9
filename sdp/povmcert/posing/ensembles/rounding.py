"""From the states as they were read to the exact ones of a proof, with the distance between.

Vectors are rounded to 56 binary places. Where their dimension is far above their number, they give
way to coordinates on their span, and the certificate holds only their Gram matrix.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...problems.ensembles.exact_matrix import ExactMatrix
from ...problems.ensembles.linear_algebra import pivots_of, positive_root
from ...problems.ensembles.span import EPSILON, span_coordinates, trace_norm_moved
from ...problems.ensembles.states import MAX_VECTORS, PLACES, ExactStates
from ...readers.ensembles.gram import Gram
from ...remarks import GramNotPositive, GramRounded, Remark
from ...support.arrays import Array

MAX_LISTED_SIDE = 1024
FEW_ENTRIES = 2**15  # So many are listed, however small their span.
FEW_STATES = 32  # Their overlaps keep every digit, since a tiny error rate is made of tiny ones.
ROUNDED_DECIMALS = 40


class RoundedStates(NamedTuple):
    states: ExactStates
    moved: float
    notes: tuple[Remark, ...] = ()


def as_vectors(name: str, ranks: tuple[int, ...], columns: Array, is_listed: bool) -> ExactStates:
    """Where they have too many vectors for a Gram matrix, coordinates are listed as the states."""
    states = ExactStates(name, ranks, ExactMatrix.of(columns, PLACES).real_if_it_is(), is_listed)
    return listed_on_span(states) if sum(ranks) > MAX_VECTORS else states


def listed_on_span(states: ExactStates) -> ExactStates:
    return states if states.is_listed else replace(states, is_listed=True, is_on_span=True)


def round_vectors(name: str, factors: list[Array], prefer_listing: bool) -> RoundedStates:
    columns, ranks = np.vstack(factors).T, tuple(map(len, factors))
    dimension, size = columns.shape
    side = dimension * (2 if np.iscomplexobj(columns) else 1)
    misses, is_listed = np.zeros(size), side <= MAX_LISTED_SIDE
    if not (is_listed and (prefer_listing or side * size <= FEW_ENTRIES)):
        coordinates, moves = span_coordinates(columns)
        is_listed = is_listed and len(coordinates) == dimension < size
        if not is_listed:
            columns, misses = coordinates, moves
    misses = misses + 2.0**-PLACES * math.sqrt(len(columns))
    return RoundedStates(
        as_vectors(name, ranks, columns, is_listed), trace_norm_moved(columns, misses, ranks)
    )


def drop_false_dimensions(rounded: RoundedStates) -> RoundedStates:
    """Listed vectors that are independent by rounding alone give way to their Gram matrix."""
    states = rounded.states
    if states.vectors is None or not states.is_listed or states.size > MAX_VECTORS:
        return rounded
    coordinates, misses = span_coordinates(states.coordinates)
    if len(coordinates) >= len(pivots_of(states.vectors)):
        return rounded
    moved = rounded.moved + trace_norm_moved(coordinates, misses + EPSILON, states.ranks)
    return RoundedStates(as_vectors(states.name, states.ranks, coordinates, False), moved)


def entry_distance(states: ExactStates, given: Gram) -> float:
    return float(abs(states.overlaps - given.values).max())


def round_gram(given: Gram) -> RoundedStates:
    """As it is, wherever that is exactly positive."""
    side, notes = len(given.values), tuple[Remark, ...]()
    G, moved = (
        ExactMatrix(given.real, given.imag, given.denominator),
        0.0 if given.exact else EPSILON,
    )
    if not given.exact and side <= FEW_STATES:
        G = ExactMatrix.of(given.values, 440).reduced().real_if_it_is()
    if not G.fits():
        G, moved = G.over(10**ROUNDED_DECIMALS), 10.0**-ROUNDED_DECIMALS
        notes = (GramRounded(ROUNDED_DECIMALS),)
        lower = G.mapped(lambda part: np.tril(part, -1))
        G = lower + lower.adjoint() + ExactMatrix.identity(side)
    states = ExactStates(given.name, (1,) * side, None, given_gram=G)
    levels = np.linalg.eigvalsh(given.values)
    noise = 8 * EPSILON * max(levels[-1], math.sqrt(side))
    if levels[0] > 100 * noise or (given.exact and states.frame is not None):
        return RoundedStates(states, moved, notes)
    states = as_vectors(given.name, states.ranks, positive_root(given.values, noise), False)
    if given.exact:
        notes = (GramNotPositive(),)
    return RoundedStates(states, entry_distance(states, given) + EPSILON, notes)
