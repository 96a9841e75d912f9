"""Array types, and small helpers for stacks of matrices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
BigIntegers = NDArray[Any]  # dtype object, holding Python's unbounded integers


def integer_array(values: Any) -> BigIntegers:
    return np.array(values, dtype=object)


def adjoint(matrices: Array) -> Array:
    return matrices.mT.conj()


def hermitian_part(matrices: Array) -> Array:
    return (matrices + adjoint(matrices)) * 0.5
