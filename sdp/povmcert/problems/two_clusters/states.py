"""The hypothesis states as matrices on the full space."""

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...symmetry.schur import symmetric_basis
from .clusterings import all_clusterings

MAX_ENTRIES = 2**26


def require_full_space(N: int, d: int, what: str) -> None:
    matrices = 2 ** (N - 1)
    if matrices * d ** (2 * N) > MAX_ENTRIES:
        raise InputError(
            f"{what} would be {matrices:.4g} matrices of side {d}^{N}, past the limit of "
            "2^26 entries (N <= 9 at d = 2, N <= 6 at d = 3)"
        )


def state_of(bits: Array, d: int) -> Array:
    basis = symmetric_basis(bits, d)
    return basis @ basis.T / basis.shape[1]


def all_states(N: int, d: int) -> Array:
    require_full_space(N, d, "the states")
    return np.stack([state_of(bits, d) for bits in all_clusterings(N)])
