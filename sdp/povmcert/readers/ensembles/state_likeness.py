"""What a variable's numbers say about it: one state, several, an operator, or a copy."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ...support.arrays import Array, adjoint, hermitian_part
from ...support.errors import InputError
from ..entries import TOLERANCE, floats_of
from ..formats.variables import Variable
from .layouts import array_layouts, squeezed
from .nearest import LARGE_SIDE, is_state
from .state_layouts import require_states

IDENTITY_NAME = re.compile(r"(i|ii|id|eye|ident|identity|one|si|s0)(_?[0-9dn]+)?")


def side_of(variable: Variable) -> int | None:
    """The dimension, if the variable has the shape of one ket or one density matrix."""
    shape = variable.shape or ()
    if variable.is_list or len(shape) not in (1, 2):
        return None
    return max(shape) if variable.is_vector or shape[0] == shape[1] else None


def one_state(variable: Variable) -> Array | None:
    try:
        state = squeezed(floats_of(variable.array(), "")) if side_of(variable) else None
    except InputError:
        return None
    return state if state is not None and is_state(state) else None


def is_one_state(variable: Variable) -> bool:
    return one_state(variable) is not None


def several_states(variable: Variable, matlab: bool) -> list[Array]:
    """Empty, unless some arrangement makes it two or more valid states."""
    try:
        if isinstance(variable.value, list):
            parts = [squeezed(floats_of(part, "")) for part in variable.value]
            square = all(part.ndim in (1, 2) and len(set(part.shape)) == 1 for part in parts)
            valid = square and all(part.size > 1 and is_state(part) for part in parts)
            return parts if valid else []
        ways = [] if variable.is_vector else array_layouts(floats_of(variable.value, ""), matlab)
    except InputError:
        return []
    for way in sorted(ways, key=lambda way: way.odds):
        with suppress(InputError):
            if len(found := way.then(require_states).read().arrays) > 1:
                return list(found)
    return []


def square_of(variable: Variable) -> Array | None:
    if not side_of(variable) or variable.is_vector:
        return None
    try:
        matrix = floats_of(variable.array(), "")
    except InputError:
        return None
    return matrix if np.isfinite(matrix).all() else None


def is_unitary(variable: Variable) -> bool:
    matrix = square_of(variable)
    if matrix is None:
        return False
    return bool(np.allclose(matrix @ adjoint(matrix), np.eye(len(matrix)), atol=TOLERANCE))


def is_identity(variable: Variable) -> bool:
    """By its name as well, since it is also a basis, and a state that lacks its factor."""
    matrix = square_of(variable) if IDENTITY_NAME.fullmatch(variable.word) else None
    return matrix is not None and np.array_equal(matrix, np.eye(len(matrix)))


def is_operator(variable: Variable) -> bool:
    """Such as a Hamiltonian, a gate or the identity: no density matrix, even a careless one."""
    matrix = square_of(variable)
    if matrix is None or len(matrix) > LARGE_SIDE or not matrix.any():
        return False
    if abs(np.trace(matrix) - 1) <= 0.1:
        return False
    matrix = matrix / abs(matrix).max()
    is_skew = abs(matrix - adjoint(matrix)).max() > 0.1
    least = np.linalg.eigvalsh(hermitian_part(matrix))[0]
    return bool(is_skew or least < -0.1 or is_identity(variable))


def is_same_state(first: Array | None, second: Array | None) -> bool:
    if first is None or second is None or len(first) != len(second):
        return False
    if first.ndim != second.ndim:
        ket, second = (first, second) if first.ndim == 1 else (second, first)
        first = np.outer(ket, ket.conj())
    return bool(abs(first - second).max() <= 1e-12)


def are_same_states(first: Sequence[Array | None], second: Sequence[Array | None]) -> bool:
    return 0 < len(first) == len(second) and all(map(is_same_state, first, second))
