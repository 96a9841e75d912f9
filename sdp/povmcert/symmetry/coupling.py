"""The overlaps of two clusterings inside an irrep.

Their states are pure there, with the projectors Omega_k^x and Omega_k^y. The overlap o_k =
tr(Omega_k^x Omega_k^y) depends only on the sizes of the two smaller clusters, and on how many
places these share.
"""

from collections.abc import Iterator
from math import comb, perm

import numpy as np

from ..support.arrays import BigIntegers


def overlaps(N: int, n: int, m: int) -> Iterator[tuple[BigIntegers, int]]:
    """For k = 0..n: (H, D), where o_k = H[u]^2 / D for sizes n <= m <= N/2 that share u places.

    H is a Hahn polynomial in i = n - u, scaled so that its recurrence in k stays in the integers.
    """
    outside = np.arange(n, -1, -1).astype(object)
    before, current = outside * 0, outside * 0 + 1
    for k in range(n + 1):
        yield current, perm(n, k) ** 2 * comb(N - m, k) * comb(N - n, k) * comb(m, k) // comb(n, k)
        if k < n:
            J = N - 2 * k
            up = (N + 1 - k) * (n - k) * (N - m - k) * (J + 2)
            down = k * (m + 1 - k) * (N - n + 1 - k) * J
            carried = down * (n - k + 1) * (N - m - k + 1) // max(k, 1)
            step = (up + down - J * (J + 1) * (J + 2) * outside) * current - carried * before
            before, current = current, step // ((N + 1 - k) * (J + 2) * (k + 1))
