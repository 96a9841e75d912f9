"""The ways in which one array can hold several vectors or square matrices."""

import math
from dataclasses import dataclass

import numpy as np

from ..support.arrays import Array


@dataclass(frozen=True, eq=False)
class Arrangement:
    parts: Array  # [part, entry] or [part, row, column]
    words: str  # how they stand in the array
    remedy: str  # how to get this reading where another comes first

    def same_as(self, other: "Arrangement") -> bool:
        same_shape = self.parts.shape == other.parts.shape
        return same_shape and bool(np.allclose(self.parts, other.parts, rtol=0, atol=1e-12))


def arrangements(array: Array, matlab: bool) -> list[Arrangement]:
    """The convention of the array's home comes first: NumPy's first axis, or MATLAB's last."""
    found = []
    if array.ndim == 2:
        found = [
            Arrangement(array, "one in each row", "transpose the array"),
            Arrangement(array.T, "one in each column", "transpose the array"),
        ]
    elif array.ndim == 3:
        remedy = "swap the array's first and last axes"
        for parts, axis in ((array, "first"), (np.moveaxis(array, -1, 0), "last")):
            if 1 in parts.shape[1:]:
                parts = parts.reshape(len(parts), -1)
            if parts.ndim == 2 or parts.shape[1] == parts.shape[2]:
                found.append(Arrangement(parts, f"along the {axis} axis", remedy))
    if matlab:
        found.reverse()
    return found + matrices_in_a_plane(array, matlab) if array.ndim == 2 else found


def matrices_in_a_plane(array: Array, matlab: bool) -> list[Arrangement]:
    """Text has two axes, so matrices are stacked, set side by side, or flattened."""
    found, (height, width) = [], array.shape
    remedy = "give an array with three axes, or one array for each"
    if height > width > 1 and height % width == 0:
        found.append(Arrangement(array.reshape(-1, width, width), "one below another", remedy))
    if width > height > 1 and width % height == 0:
        parts = array.reshape(height, -1, height).transpose(1, 0, 2)
        found.append(Arrangement(parts, "side by side", remedy))
    for flat, line in ((array, "row"), (array.T, "column")):
        side = math.isqrt(flat.shape[1])
        if side > 1 and side**2 == flat.shape[1]:
            parts = flat.reshape(-1, side, side)
            words = f"one flattened in each {line}"
            found.append(Arrangement(parts.mT if matlab else parts, words, remedy))
    return found


def squeezed(part: Array) -> Array:
    """A row or a column as a vector."""
    return part.ravel() if part.ndim == 2 and 1 in part.shape else part
