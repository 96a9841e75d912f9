"""The number e of every sector, for a cost g[h, t] of the distance and the truth's size alone.

Then e depends only on the sector's three spins A/2, B/2 and J/2, so `twirl`'s recurrence is run
once, and not once for each guess. The sectors of the irrep k lie in a plane, at

    r = k - a - b from 0 to k,     x = A - r from 0 to J = N - 2k,     with B = J - x + r.

It is the same at x and at J - x, which exchanges A and B. Each plane follows from that of the irrep
k + 1, by equation (11) of docs/mathematics.md.
"""

from collections.abc import Iterator

import numpy as np

from ..support.arrays import Array, BigIntegers
from .dimensions import Sector
from .twirl import twirl_denominator

PLACE_BITS = 11  # enough for A and for B


def planes(g: BigIntegers, weights: BigIntegers) -> Iterator[tuple[int, BigIntegers]]:
    """For each irrep from the last, e[r, x] over `twirl_denominator`. weights[m] is the truth's."""
    N = len(weights) - 1
    denominator = twirl_denominator(N)
    # Two more rows before a plane, and columns on each side, hold 0 where there is no sector.
    before = np.zeros((N // 2 + 4, N % 2 + 3), dtype=object)
    for k in reversed(range(N // 2 + 1)):
        J = N - 2 * k
        half = J // 2 + 1
        r, x = np.arange(k + 1).astype(object)[:, None], np.arange(half).astype(object)
        left, middle, right = (np.s_[i : i + half] for i in range(3))
        known = (x - 1) * before[2:-1, left] + (J - x - 1) * before[2:-1, right]
        known += (r + 1) * before[3:, middle] - (J + r - 1) * before[1:-2, middle]
        source = 2 * weights[k] * denominator
        known[0] += source * g[k : k + half, k] // (1 if J else 2)
        known[1:, 0] += source * g[:k, k][::-1]
        e, of_a, of_b = np.zeros((k + 3, J + 5), dtype=object), J - x + 1, x + 1
        for i, row in enumerate(known):
            row += of_a * e[i + 1, middle] + of_b * e[i + 1, 3 : 3 + half] + (i - 1) * e[i, right]
            e[i + 2, right] = e[i + 2, J + 2 : J + 2 - half : -1] = row // (J + i + 1)
        before = e
        yield k, e[2:, 2:-2]


def value_of(plane: BigIntegers, sector: Sector) -> int:
    k, n, a, b = sector
    return plane[k - a - b, n - a + b - k]


def ordering_keys(plane: BigIntegers) -> Array:
    """Small integers in the order of the values. Among equals, the larger A and then B is first."""
    k, J = len(plane) - 1, plane.shape[1] - 1
    half = plane[:, : J // 2 + 1]
    values = half.ravel().tolist()
    order = sorted(range(len(values)), key=values.__getitem__)
    rising = half.ravel()[order]
    ranks = np.zeros(half.size, dtype=np.int64)
    ranks[order[1:]] = np.cumsum(rising[1:] != rising[:-1])
    (r, x), N = np.indices(plane.shape), 2 * k + J
    ranks = ranks.reshape(half.shape)[r, np.minimum(x, J - x)]
    return (ranks << PLACE_BITS | N - x - r) << PLACE_BITS | N - (J - x + r)


class Rivals:
    """The least sectors of each guess in one plane, by running minima.

    The sectors of a guess are one place and all that lie under it, which have smaller spins. That
    place is the paper's (k, n - k), or else (n, 0). Directly under (r, x) lie (r - 1, x - 1),
    (r - 1, x + 1) and (r - 2, x).
    """

    NONE = 2**62

    def __init__(self, plane: BigIntegers) -> None:
        self.k, self.N = len(plane) - 1, 2 * len(plane) + plane.shape[1] - 3
        self.keys = ordering_keys(plane)
        self.under = np.empty_like(self.keys)
        least = np.full((len(plane) + 2, plane.shape[1] + 2), self.NONE)
        for r, row in enumerate(self.keys):
            np.minimum(least[r + 1, :-2], least[r + 1, 2:], out=self.under[r])
            np.minimum(self.under[r], least[r, 1:-1], out=self.under[r])
            np.minimum(self.under[r], row, out=least[r + 2, 1:-1])

    def sector(self, n: int, key: int) -> Sector | None:
        """Of the guess n, with the spins that the key holds."""
        if key == self.NONE:
            return None
        less_A, less_B = divmod(key % 4**PLACE_BITS, 2**PLACE_BITS)
        return Sector(self.k, n, (n - self.N + less_A) // 2, (less_B - n) // 2)

    def under_top(self, n: int) -> Sector | None:
        """The least sector of the guess, but for its most symmetric one."""
        return self.sector(n, int(self.under[min(n, self.k), max(0, n - self.k)]))

    def beside_paper(self, n: int) -> Sector | None:
        """The least sector of the guess, but for its sector (0, 0)."""
        if n >= self.k:
            return self.under_top(n)
        return self.sector(n, int(min(self.under[n, 0], self.keys[n, 0])))


def representative(N: int, sector: Sector) -> Sector:
    """Of all the sectors with the same spins, that of the smallest guess."""
    A, B = sorted((sector.n - 2 * sector.a, N - sector.n - 2 * sector.b))
    return Sector(sector.k, A, 0, (N - A - B) // 2)


def representatives(N: int, k: int) -> list[Sector]:
    return [Sector(k, x + r, 0, k - r) for r in range(k + 1) for x in range(N // 2 - k + 1)]


def alike(N: int, sector: Sector) -> list[Sector]:
    """All the sectors with the spins of this representative."""
    k, small, _, spare = sector
    return [
        Sector(k, A + 2 * a, a, spare - a)
        for A in dict.fromkeys([small, N - small - 2 * spare])
        for a in range(spare + 1)
        if A + 2 * a <= N // 2
    ]
