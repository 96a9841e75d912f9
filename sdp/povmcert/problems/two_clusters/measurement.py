"""An optimal measurement as matrices: irrep by irrep, and on the full space."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from ...certificates.matrix_proof import MatrixProof
from ...support.arrays import Array
from ...symmetry.bases import permutation_matrix, sector_basis, strings_of_weight
from ...symmetry.dimensions import Sector, irrep_dimension, irrep_multiplicity
from ...symmetry.schur import schur_isometries, source_order
from ..interface import Matrices, Operators
from .clusterings import all_clusterings, index_of
from .states import require_full_space


def sector_block(N: int, sector: Sector, level: float) -> Matrices:
    """The orbit of a sector's projector, scaled to sum to 1."""
    side, basis = irrep_dimension(N, sector.k), sector_basis(N, sector)
    strings = strings_of_weight(N, sector.n)
    elements = np.zeros((2 ** (N - 1), side, side))
    # At n = N/2 a clustering comes twice, and so takes both sectors (a, b) and (b, a).
    for bits, x in zip(strings, index_of(strings), strict=True):
        moved = permutation_matrix(source_order(bits), sector.k) @ basis
        elements[x] += moved @ moved.T
    return Matrices(elements * side / (len(strings) * basis.shape[1]), level * np.eye(side))


def on_full_space(N: int, d: int, blocks: list[Matrices]) -> Matrices:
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
    return Matrices(elements, gamma)


@dataclass(frozen=True, eq=False)
class ClusteringOperators(Operators):
    N: int
    d: int

    @abstractmethod
    def blocks(self) -> list[Matrices]:
        """The measurement and the dual on one copy of each irrep."""

    def matrices(self) -> Matrices:
        require_full_space(self.N, self.d, "the POVM")
        return on_full_space(self.N, self.d, self.blocks())

    def exported(self) -> dict[str, Array]:
        return super().exported() | {"clusterings": all_clusterings(self.N)}


@dataclass(frozen=True, eq=False)
class SectorOperators(ClusteringOperators):
    levels: dict[Sector, float]

    def blocks(self) -> list[Matrices]:
        return [sector_block(self.N, sector, level) for sector, level in self.levels.items()]


@dataclass(frozen=True, eq=False)
class BlockOperators(ClusteringOperators):
    proof: MatrixProof

    def blocks(self) -> list[Matrices]:
        unit = float(self.proof.cost.unit)
        return [
            Matrices(part.elements(), part.gamma * unit / irrep_multiplicity(self.N, self.d, k))
            for k, part in enumerate(self.proof.parts)
        ]


class DenseOperators(BlockOperators):
    def matrices(self) -> Matrices:
        (part,) = self.proof.parts
        return Matrices(part.elements(), part.gamma * float(self.proof.cost.unit))
