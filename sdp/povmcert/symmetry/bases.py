"""An orthogonal integer basis of the irrep (N - k, k), as functions of a string of bits.

The irrep is spanned by polynomials of degree k in the bits. Each standard tableau T, given by the k
places of its second row, has one such polynomial g_T: equation (2) of docs/mathematics.md. Inside
the irrep, the state of a clustering y is pure, and its vector has the components g_T(y).
"""

from functools import lru_cache
from itertools import combinations

import numpy as np

from ..support.arrays import Array
from .dimensions import Sector, irrep_dimension


def strings_of_weight(N: int, k: int) -> Array:
    """Every string of N bits with k ones, one in each row."""
    result = np.zeros((len(places := list(combinations(range(N), k))), N), dtype=np.int64)
    np.put_along_axis(result, np.array(places, dtype=np.int64).reshape(len(result), k), 1, axis=1)
    return result


def basis_values(strings: Array, k: int) -> Array:
    """g_T(y): a row for each string y, a column for each standard tableau T."""
    strings = strings.astype(np.int64)
    ones_before = np.cumsum(strings, axis=1) - strings
    rows = np.array(list(combinations(range(strings.shape[1]), k)), dtype=np.int64)
    steps = np.arange(k)
    tableaux = rows[(rows > 2 * steps).all(axis=1)]
    factors = ones_before[:, tableaux] - steps - (tableaux - 2 * steps) * strings[:, tableaux]
    return factors.prod(axis=2)


@lru_cache(maxsize=64)
def metric(N: int, k: int) -> Array:
    """h_T: the squared lengths of the basis vectors."""
    return (basis_values(strings_of_weight(N, k), k) ** 2).sum(axis=0)


def directions(strings: Array, k: int) -> Array:
    """For each string, the unit vector on which its Omega_k projects; zero where it has none."""
    vectors = basis_values(strings, k) / np.sqrt(metric(strings.shape[1], k))
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)


def permutation_matrix(order: Array, k: int) -> Array:
    """The orthogonal matrix that takes the direction of y to that of y[order]."""
    N = len(order)
    strings = strings_of_weight(N, k)
    frame_bound = len(strings) / irrep_dimension(N, k)
    return directions(strings[:, order], k).T @ directions(strings, k) / frame_bound


def sector_basis(N: int, sector: Sector) -> Array:
    """Orthonormal columns that span a sector, for the guess with its ones first."""
    k, n, a, b = sector
    side = irrep_dimension(N, k)
    penalty = np.zeros((side, side))
    for places, second_row in ((range(n), a), (range(n, N), b)):
        # The sum of all transpositions acts on an irrep as the sum of its diagram's contents.
        size = len(places)
        total = -(size * (size - 1) // 2 - second_row * (size + 1 - second_row)) * np.eye(side)
        for i, j in combinations(places, 2):
            order = np.arange(N)
            order[[i, j]] = j, i
            total += permutation_matrix(order, k)
        penalty += total @ total
    values, vectors = np.linalg.eigh(penalty)
    return vectors[:, values < 0.5]
