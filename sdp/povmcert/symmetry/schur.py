"""The irreps (N - k, k) as subspaces of the full space of N systems."""

from itertools import product
from math import comb

import numpy as np

from ..support.arrays import Array
from .bases import directions, strings_of_weight
from .dimensions import irrep_dimension, irrep_multiplicity


def symmetric_basis(bits: Array, d: int) -> Array:
    """Orthonormal columns that span Sym(the ones) x Sym(the zeros)."""
    words = np.array(list(product(range(d), repeat=len(bits))))
    _, orbit, sizes = np.unique(
        np.sort(words + d * bits.astype(np.int64), axis=1),
        axis=0, return_inverse=True, return_counts=True,
    )  # fmt: skip
    return (orbit.reshape(-1, 1) == np.arange(len(sizes))) / np.sqrt(sizes)


def schur_isometries(N: int, d: int) -> list[Array]:
    """For each k, V[word, copy, T]: the basis vector T of each of the irrep's s_k copies."""
    result: list[Array] = []
    for k in range(N // 2 + 1):
        strings = strings_of_weight(N, k)
        # The irrep k is what Sym(k places) x Sym(the others) adds to the earlier irreps.
        fresh = symmetric_basis(strings[0], d)
        for earlier in result:
            columns = earlier.reshape(d**N, -1)
            fresh = fresh - columns @ (columns.T @ fresh)
        copies = np.linalg.svd(fresh, full_matrices=False)[0][:, : irrep_multiplicity(N, d, k)]
        tensor = copies.reshape(*[d] * N, -1)
        moved = np.stack([tensor.transpose(*source_order(bits), N) for bits in strings], axis=-1)
        frame = directions(strings, k) * (irrep_dimension(N, k) / comb(N, k))
        result.append(moved.reshape(d**N, copies.shape[1], -1) @ frame)
    return result


def source_order(bits: Array) -> Array:
    """The order in which to read the string with its ones first, to get these bits."""
    return np.argsort(np.argsort(1 - bits.astype(np.int64), kind="stable"))
