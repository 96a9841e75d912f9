"""The hypothesis states as matrices on the full space."""

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...symmetry.schur import symmetric_basis
from .shapes import all_clusterings, count_clusterings

MAX_ENTRIES = 2**26


def require_full_space(N: int, d: int, K: int, what: str) -> None:
    if count_clusterings(N, K) * d ** (2 * N) > MAX_ENTRIES:
        raise InputError(
            f"{what} would be a matrix of side {d}^{N} for each clustering, past the limit of 2^26 "
            "entries in all (N <= 7 at d = 2; N <= 5 at d = 3, or 6 with 3 clusters)"
        )


def support(labels: Array, d: int) -> Array:
    """The projector of which the state is a multiple."""
    basis = symmetric_basis(labels, d)
    return basis @ basis.T


def all_states(N: int, d: int, K: int) -> Array:
    require_full_space(N, d, K, "the states")
    everyone = all_clusterings(N, K)
    states = np.empty((len(everyone), d**N, d**N))
    for state, labels in zip(states, everyone, strict=True):
        state[:] = support(labels, d)
        state /= state.trace()
    return states
