"""The number e of every sector, from which its theta follows.

The guess's two clusters carry the spins A/2 and B/2, which couple to J/2. With F(p, q) the weighted
cost at their S_z, and G(p, q) the squared Clebsch-Gordan coefficient there,

    e = sum of F(p, q) G(p, q) / (J + 1).

G is never formed. The eight e at the corners of a cube of sectors obey one linear equation.
Lowering a spin j by one, or not, gives it a sign s = -1 or +1, and

    sum over the corners of s1 s2 s3 (1 + s1 j1 + s2 j2 + s3 j3) e  =  the F at S_z = +-j.

So each e follows from seven lower ones: equation (9) of docs/mathematics.md.
"""

from functools import cache
from itertools import product
from math import lcm
from typing import NamedTuple

import numpy as np

from ..support.arrays import Array, BigIntegers


class Eigenvalues(NamedTuple):
    """All sectors of one guess, in the order of (k, a, b)."""

    k: Array
    a: Array
    b: Array
    numerators: BigIntegers  # of e, over `twirl_denominator`


@cache
def twirl_denominator(N: int) -> int:
    """Each G / (J + 1) is the integral, from 0 to 1, of an integer polynomial of degree <= N."""
    return lcm(*range(1, N + 2))


def eigenvalues(F: BigIntegers) -> Eigenvalues:
    """For the guess of size n, whose weighted costs F[u, v] have n + 1 rows."""
    n, N = len(F) - 1, sum(F.shape) - 2
    # Twice the three spins, on a grid with one more layer, which stays zero.
    J, A, B = np.meshgrid(*(np.arange(size, -3, -2) for size in (N, n, N - n)), indexing="ij")
    places = np.flatnonzero((abs(A - B) <= J) & (J <= A + B))
    u, v = np.indices(F.shape)  # Each entry is a source for the one sector with the spins |m|.
    tips = np.minimum(u + v, N - u - v), np.minimum(u, n - u), np.minimum(v, N - n - v)
    e = np.zeros(J.size, dtype=object)
    np.add.at(e, np.ravel_multi_index(tips, J.shape), F * twirl_denominator(N))

    # A corner of the cube lowers some of the spins by one. The first corner lowers none.
    lowered = np.array(list(product((0, 1), repeat=3)))
    offsets = np.ravel_multi_index(lowered.T, J.shape)
    spins = np.stack([spin.flat[places] for spin in (J, A, B)], axis=1)
    signs = 1 - 2 * lowered
    factors = signs.prod(axis=1) * (1 + spins @ signs.T // 2)
    # Sectors with the same sum of spins do not depend on one another.
    for total in np.unique(factors[:, 0]):
        layer = np.flatnonzero(factors[:, 0] == total)
        known = e[places[layer, None] + offsets[1:]] * factors[layer, 1:]
        e[places[layer]] = (e[places[layer]] - known.sum(axis=1)) // int(total)
    k, a, b = np.unravel_index(places, J.shape)
    return Eigenvalues(k, a, b, e[places])
