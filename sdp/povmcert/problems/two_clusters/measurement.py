"""The optimal measurement as matrices: irrep by irrep, and on the full space."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...certificates.document import Section
from ...certificates.rounding import matrices_in
from ...support.arrays import Array
from ...support.numbers import to_float
from ...symmetry.bases import permutation_matrix, sector_basis, strings_of_weight
from ...symmetry.dimensions import Sector, irrep_dimension, irrep_multiplicity
from ...symmetry.schur import schur_isometries, source_order
from ..proof import Matrices, OptimalMeasurement
from .clusterings import all_clusterings, index_of, require_full_space
from .elements import AS_FORMULA
from .matrix_sdp import metrics_of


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
class TwoClusterMeasurement(OptimalMeasurement):
    N: int
    d: int
    proof: Section  # of the certificate

    def spaces(self) -> list[Matrices]:
        """Of a matrix proof: the measurement and the dual on each of its spaces."""
        metrics = metrics_of(self.N, self.d, self.proof["method"])
        parts = zip(self.proof["dual"], self.proof["primal"], metrics, strict=True)
        return [Matrices(*matrices_in(*part)) for part in parts]

    def blocks(self) -> list[Matrices]:
        """The measurement and the dual on one copy of each irrep. A dense proof has none."""
        if self.proof["method"] == "block":
            return [
                Matrices(space.elements, space.gamma / irrep_multiplicity(self.N, self.d, k))
                for k, space in enumerate(self.spaces())
            ]
        levels = [to_float(Fraction(level)) for level in self.proof["dual"]]
        return [
            sector_block(self.N, Sector(k, item["n"], item["a"], item["b"]), levels[k])
            for k, item in enumerate(self.proof["primal"])
        ]

    def matrices(self) -> Matrices:
        if self.proof["method"] == "dense":
            return self.spaces()[0]
        require_full_space(self.N, self.d, "the POVM", AS_FORMULA)
        return on_full_space(self.N, self.d, self.blocks())

    def exported(self) -> dict[str, Array]:
        return super().exported() | {"clusterings": all_clusterings(self.N)}
