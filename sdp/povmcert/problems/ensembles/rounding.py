"""From the states as they were read to the exact ones of a proof, with the distance between."""

import math
from typing import NamedTuple

import numpy as np

from ...readers.gram import Gram
from ...support.arrays import Array, adjoint
from .elimination import pivots_of, positive_root
from .exact import Exact
from .states import MAX_VECTORS, PLACES, ExactStates

EPSILON = float(np.finfo(float).eps)
MAX_LISTED_SIDE = 1024
FEW_ENTRIES = 2**15  # So many are listed, however small their span.
FEW_STATES = 32  # Their overlaps keep every digit, since a tiny error rate is made of tiny ones.
ROUNDED_DECIMALS = 40


class Rounded(NamedTuple):
    states: ExactStates
    moved: float
    notes: tuple[str, ...] = ()


def trace_distance(columns: Array, misses: Array, ranks: tuple[int, ...]) -> float:
    """A bound, where each vector has moved by its miss, and each state is then rescaled."""
    each = misses * (2 * np.linalg.norm(columns, axis=0) + misses)
    return 2 * float(np.add.reduceat(each, np.cumsum([0, *ranks[:-1]])).max())


def span_coordinates(columns: Array) -> tuple[Array, Array]:
    """In an orthonormal basis of their span, and how far that moves each vector."""
    dimension, size = columns.shape
    coordinates = np.asarray(np.linalg.qr(columns, mode="r")) if dimension > size else columns
    noise = EPSILON * (2 + math.sqrt(dimension)) * np.linalg.norm(columns, axis=0)
    values = np.linalg.svdvals(coordinates)
    kept = values > 50 * EPSILON * values[0]
    if kept.all():
        return coordinates, noise
    left = np.linalg.svd(coordinates, full_matrices=False)[0]
    dropped = np.linalg.norm(adjoint(left[:, ~kept]) @ coordinates, axis=0)
    return adjoint(left[:, kept]) @ coordinates, noise + dropped


def as_vectors(name: str, ranks: tuple[int, ...], columns: Array, is_listed: bool) -> ExactStates:
    """Where they have too many vectors for a Gram matrix, coordinates are listed as the states."""
    if not is_listed and sum(ranks) > MAX_VECTORS:
        name, is_listed = f"{name}, in a basis of their span", True
    return ExactStates(name, ranks, Exact.of(columns, PLACES).real_if_it_is(), is_listed)


def from_vectors(name: str, factors: list[Array], prefer_listing: bool) -> Rounded:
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
    return Rounded(
        as_vectors(name, ranks, columns, is_listed), trace_distance(columns, misses, ranks)
    )


def without_false_dimensions(rounded: Rounded) -> Rounded:
    """Listed vectors that are independent by rounding alone give way to their Gram matrix."""
    states = rounded.states
    if states.vectors is None or not states.is_listed or states.size > MAX_VECTORS:
        return rounded
    coordinates, misses = span_coordinates(states.coordinates)
    if len(coordinates) >= len(pivots_of(states.vectors)):
        return rounded
    moved = rounded.moved + trace_distance(coordinates, misses + EPSILON, states.ranks)
    return Rounded(as_vectors(states.name, states.ranks, coordinates, False), moved)


def entry_distance(states: ExactStates, given: Gram) -> float:
    return float(abs(states.overlaps - given.values).max())


def from_gram(given: Gram) -> Rounded:
    """As it is, wherever that is exactly positive."""
    side, notes = len(given.values), tuple[str, ...]()
    G, moved = Exact(given.real, given.imag, given.denominator), 0.0 if given.exact else EPSILON
    if not given.exact and side <= FEW_STATES:
        G = Exact.of(given.values, 440).reduced().real_if_it_is()
    if not G.fits():
        G, moved = G.over(10**ROUNDED_DECIMALS), 10.0**-ROUNDED_DECIMALS
        notes = (f"To fit a certificate, the entries were rounded to {ROUNDED_DECIMALS} decimals.",)
        lower = G.mapped(lambda part: np.tril(part, -1))
        G = lower + lower.adjoint() + Exact.identity(side)
    states = ExactStates(given.name, (1,) * side, None, given_gram=G)
    levels = np.linalg.eigvalsh(given.values)
    noise = 8 * EPSILON * max(levels[-1], math.sqrt(side))
    if levels[0] > 100 * noise or (given.exact and states.frame is not None):
        return Rounded(states, moved, notes)
    states = as_vectors(given.name, states.ranks, positive_root(given.values, noise), False)
    if given.exact:
        notes = (
            "As written, the matrix is not shown to be positive; the proof is about one that is.",
        )
    return Rounded(states, entry_distance(states, given) + EPSILON, notes)
