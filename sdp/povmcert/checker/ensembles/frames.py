"""Coordinates for the states' vectors: a frame is exact, and a factor is orthonormal."""

from fractions import Fraction
from math import ceil, isqrt
from typing import Any, NamedTuple

from ..matrices import transposed
from ..reading import expect, fields, require
from .algebra import (
    Matrix,
    identity,
    is_semidefinite,
    read_hermitian,
    read_matrix,
    row_sizes,
)
from .problem import Ensemble, Listed

FINE = 10**60  # a square root is rounded up to a multiple of 1 / FINE
MAX_DISTANCE = Fraction(1, 10**9)


class Frame(NamedTuple):
    """The Gram matrix is exactly C^H H C."""

    metric: Matrix  # H
    coordinates: Matrix  # C


class Factor(NamedTuple):
    """States so near the problem's that no cost differs by more than the slack."""

    states: Listed
    slack: Fraction


def read_frame(value: Any, ensemble: Ensemble) -> Frame:
    states = ensemble.states
    if value is None:
        if isinstance(states, Listed) and states.dimension < ensemble.size:
            return Frame(identity(states.dimension), states.matrix())
        return Frame(ensemble.gram, identity(ensemble.size))
    return listed_frame(value, ensemble.gram)


def listed_frame(value: Any, G: Matrix) -> Frame:
    metric, coordinates = fields(value, "the frame", "metric", "coordinates")
    C = read_matrix(coordinates, "the frame's coordinates", None, G.rows)
    H = read_hermitian(metric, "the frame's metric", C.rows)
    require((C.adjoint() @ (H @ C) - G).is_zero(), "the frame does not give the Gram matrix")
    return Frame(H, C)


def require_states(frame: Frame) -> None:
    require(is_semidefinite(frame.metric), "the Gram matrix is not shown to be that of any states")


def read_factor(value: Any, ensemble: Ensemble) -> Factor:
    """F^H F is nearly the Gram matrix, so the columns of F are nearly the vectors: equation (2)."""
    if value is None and isinstance(ensemble.states, Listed):
        return Factor(ensemble.states, Fraction(0))
    coordinates, frame = fields(value, "the factor", "coordinates", "frame")
    G = ensemble.gram
    F = read_matrix(coordinates, "the factor's coordinates", None, ensemble.size)
    miss = sum(row_sizes(G - F.adjoint() @ F)) / min(ensemble.traces)
    distance = Fraction(isqrt(ceil(miss * FINE**2)) + 1, FINE) if miss else Fraction(0)
    require(distance <= MAX_DISTANCE, "the factor is too far from the Gram matrix")
    if distance and not (isinstance(ensemble.states, Listed) or ensemble.surely_exists):
        require_states(read_frame(frame, ensemble))
    else:
        expect(frame is None, "the factor's frame must be null where the states plainly exist")
    columns = transposed(F.real if F.is_real() else F.real + F.imag)
    vectors = [columns[own.start : own.stop] for own in ensemble.owned]
    largest = ensemble.largest + ensemble.cost.width
    return Factor(Listed(vectors, not F.is_real()), 6 * largest * distance)
