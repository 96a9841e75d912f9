"""Coordinates on the span of some vectors, and how far the states move when their vectors do."""

import math

import numpy as np

from ...support.arrays import Array, adjoint

EPSILON = float(np.finfo(float).eps)


def trace_norm_moved(columns: Array, misses: Array, ranks: tuple[int, ...]) -> float:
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
