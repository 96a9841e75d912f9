"""Dimensions of the irreps (N - k, k), and the sectors into which a guess splits them.

By Schur-Weyl duality, the space of N systems of dimension d holds s_k copies of the irrep (N - k,
k) of the symmetric group, each of dimension nu_k. A guess with clusters of n and N - n systems is
fixed by the subgroup S_n x S_(N-n), and under that each irrep splits into sectors, no two of them
alike.
"""

from math import comb
from typing import NamedTuple


class Sector(NamedTuple):
    """The irrep (n - a, a) x (N - n - b, b) of S_n x S_(N-n), inside the irrep (N - k, k)."""

    k: int
    n: int
    a: int
    b: int

    @property
    def of_paper(self) -> bool:
        """Whether both clusters are symmetric. The paper's Omega projects on this sector."""
        return self.a == self.b == 0


def irrep_dimension(N: int, k: int) -> int:
    """nu_k, for the symmetric group."""
    return comb(N, k) * (N - 2 * k + 1) // (N - k + 1)


def irrep_multiplicity(N: int, d: int, k: int) -> int:
    """s_k: the dimension of the irrep of SU(d)."""
    return (N - 2 * k + 1) * comb(N - k + d - 1, d - 1) * comb(k + d - 2, d - 2) // (N - k + 1)


def state_rank(N: int, d: int, m: int) -> int:
    """1 / c_m: the rank of the state of a clustering with a cluster of size m."""
    return comb(m + d - 1, d - 1) * comb(N - m + d - 1, d - 1)
