"""Clusterings as strings of bits, their states, and the places of a covariant cost's table.

A string and its complement are one clustering. Up to a permutation of the systems, a pair (guess,
truth) is a place (n, u, v): the guess has n <= N/2 ones, and the truth has u ones among those
systems and v among the others.
"""

from fractions import Fraction
from math import comb
from typing import NamedTuple

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...support.numbers import approximate
from ...symmetry.dimensions import irrep_dimension
from ...symmetry.schur import symmetric_basis
from ..proof import MAX_N

MAX_MATRIX_N = 10
MAX_LISTED_N = 20
MAX_ENTRIES = 2**26  # of all the matrices on the full space


class Counts(NamedTuple):
    """How many systems have each (guess bit, truth bit), for many pairs of clusterings."""

    n00: Array
    n01: Array
    n10: Array
    n11: Array

    def hamming(self) -> Array:
        return np.minimum(self.n01 + self.n10, self.n00 + self.n11)

    def tables(self) -> Array:
        """As contingency tables, by [guess bit, truth bit, pair]."""
        return np.reshape(self, (2, 2, -1))

    def relabelled(self) -> "Counts":
        """A new first axis: as it is, and with the truth's, the guess's and both labels swapped."""
        return Counts(*(np.stack([self[cell ^ swap] for swap in range(4)]) for cell in range(4)))


def all_clusterings(N: int) -> Array:
    """One row each, with the first bit 0, in the order of the integers that they spell."""
    return (np.arange(2 ** (N - 1))[:, None] >> np.arange(N - 1, -1, -1) & 1).astype(np.int8)


def index_of(strings: Array) -> Array:
    """The row of `all_clusterings` for each string, or for its complement."""
    return (strings ^ strings[..., :1]) @ (1 << np.arange(strings.shape[-1] - 1, -1, -1))


def label(bits: Array) -> str:
    return "".join(map(str, bits))


def smaller_sizes(strings: Array) -> Array:
    ones = strings.sum(axis=-1, dtype=np.int64)
    return np.minimum(ones, strings.shape[-1] - ones)


def smaller_as_ones(strings: Array) -> Array:
    """Each string, or its complement if that has fewer ones."""
    return strings ^ (2 * strings.sum(axis=-1, keepdims=True) > strings.shape[-1])


def count_of_size(N: int, n: int) -> int:
    """How many clusterings have a smaller cluster of n systems."""
    return comb(N, n) // 2 if 2 * n == N else comb(N, n)


def table_mask(N: int) -> Array:
    """Which entries [n, u, v] of a cost table are in use."""
    n, u, v = np.ogrid[: N // 2 + 1, : N // 2 + 1, : N + 1]
    return (u <= n) & (v <= N - n)


def table_counts(N: int) -> Counts:
    """The four counts at each place that is in use."""
    n, u, v = np.nonzero(table_mask(N))
    return Counts(N - n - v, v, n - u, u)


def pair_places(N: int) -> tuple[Array, Array, Array]:
    """The indices n, u, v of every pair [guess, truth]."""
    truths = all_clusterings(N).astype(np.int64)
    guesses = smaller_as_ones(truths)
    u = guesses @ truths.T
    return guesses.sum(axis=1, keepdims=True) + 0 * u, u, truths.sum(axis=1) - u


def require_matrix_size(N: int, what: str, advice: str = "") -> None:
    if N > MAX_MATRIX_N:
        side = max(irrep_dimension(N, k) for k in range(N // 2 + 1))
        unknowns, guesses = side * (side + 1) // 2, 2 ** (N - 1)
        gigabytes = approximate(Fraction(20 * unknowns**2 + 120 * guesses * side**2, 10**9), 3)
        raise InputError(
            f"{what} needs N <= {MAX_MATRIX_N}: at N = {N} it would take {guesses:.4g} matrices of "
            f"side {side:.4g} and about {gigabytes} GB. Covariant problems reach N = {MAX_N}."
            f" {advice}".rstrip()
        )


def require_full_space(N: int, d: int, what: str, advice: str = "") -> None:
    matrices = 2 ** (N - 1)
    if matrices * d ** (2 * N) > MAX_ENTRIES:
        raise InputError(
            f"{what} would be {matrices:.4g} matrices of side {d}^{N}, past the limit of "
            f"2^26 entries (N <= 9 at d = 2, N <= 6 at d = 3). {advice}".rstrip(". ")
        )


def state_of(bits: Array, d: int) -> Array:
    """rho_y, on the full space."""
    basis = symmetric_basis(bits, d)
    return basis @ basis.T / basis.shape[1]


def all_states(N: int, d: int) -> Array:
    require_full_space(N, d, "the states")
    return np.stack([state_of(bits, d) for bits in all_clusterings(N)])
