"""An optimal measurement as matrices: irrep by irrep, and on the full space."""

from dataclasses import dataclass

import numpy as np

from ..problems.clusterings import index_of
from ..support.arrays import Array
from ..symmetry.bases import permutation_matrix, sector_basis, strings_of_weight
from ..symmetry.dimensions import Sector, irrep_dimension
from ..symmetry.schur import schur_isometries, source_order


@dataclass(frozen=True, eq=False)
class Block:
    elements: Array  # E[x]
    gamma: Array  # on one copy of the irrep


def sector_block(N: int, sector: Sector, level: float) -> Block:
    """The orbit of a sector's projector, scaled to sum to 1."""
    side, basis = irrep_dimension(N, sector.k), sector_basis(N, sector)
    strings = strings_of_weight(N, sector.n)
    elements = np.zeros((2 ** (N - 1), side, side))
    # At n = N/2 a clustering comes twice, and so takes both sectors (a, b) and (b, a).
    for bits, x in zip(strings, index_of(strings), strict=True):
        moved = permutation_matrix(source_order(bits), sector.k) @ basis
        elements[x] += moved @ moved.T
    return Block(elements * side / (len(strings) * basis.shape[1]), level * np.eye(side))


def on_full_space(N: int, d: int, blocks: list[Block]) -> Block:
    """What the two-row irreps leave of the space, for d > 2, goes to the first outcome."""
    elements, gamma = np.zeros((2 ** (N - 1), d**N, d**N)), np.zeros((d**N, d**N))
    elements[0] = np.eye(d**N)
    for V, block in zip(schur_isometries(N, d), blocks, strict=True):
        columns = V.reshape(d**N, -1)
        elements[0] -= columns @ columns.T
        gamma += (V @ block.gamma).reshape(d**N, -1) @ columns.T
        for element, inner in zip(elements, block.elements, strict=True):
            if inner.any():
                element += (V @ inner).reshape(d**N, -1) @ columns.T
    return Block(elements, gamma)
