"""The optimal measurement in the user's own space.

A certificate holds it on the span of the states, in coordinates of its own. The isometry that takes
those coordinates of the states' vectors to the user's own carries the measurement along.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...support.arrays import Array, adjoint
from ...support.errors import InputError
from ..proof import Matrices, OptimalMeasurement
from .linear_algebra import positive_root
from .problem import Ensemble

MAX_ENTRIES = 2**26
MAX_EXPORTED_ENTRIES = 2**22  # Past this, vectors keep the file small.
NEGLIGIBLE = 1e-13  # an eigenvalue of an element


@dataclass(frozen=True, eq=False)
class OnSpan:
    """In an orthonormal basis in which the states' vectors have these coordinates."""

    coordinates: Array | None  # None in the user's own basis
    vectors: list[Array]  # by outcome, as rows: E_x is the sum of |m><m|
    gamma: Array
    rest: int = 0  # the outcome for the space that no state reaches


def vectors_of(elements: Array) -> list[Array]:
    return [positive_root(element, NEGLIGIBLE).conj() for element in elements]


def embedding(coordinates: Array, vectors: Array) -> Array:
    """Orthonormal columns B with B coordinates = vectors, strong directions first."""
    left, _, right = np.linalg.svd(coordinates, full_matrices=False)
    basis, triangle = np.linalg.qr(vectors @ adjoint(right))
    phases = np.exp(1j * np.angle(triangle.diagonal()))
    turned = basis * (phases if np.iscomplexobj(basis) else np.sign(phases.real))
    return turned @ adjoint(left[:, : turned.shape[1]])


@dataclass(frozen=True, eq=False)
class EnsembleMeasurement(OptimalMeasurement):
    problem: Ensemble
    found: OnSpan

    @cached_property
    def basis(self) -> Array:
        coordinates = self.found.coordinates
        if coordinates is None:
            return np.eye(len(self.found.gamma))
        return embedding(coordinates, self.problem.own_vectors())

    @property
    def entries(self) -> int:
        return len(self.found.vectors) * len(self.basis) ** 2

    def vectors(self) -> tuple[Array, Array]:
        counts = [len(rows) for rows in self.found.vectors]
        return np.vstack(self.found.vectors) @ self.basis.T, np.repeat(range(len(counts)), counts)

    def matrices(self) -> Matrices:
        found, basis = self.found, self.basis
        if self.entries > MAX_ENTRIES:
            raise InputError(
                f"{len(found.vectors)} matrices of side {len(basis)} pass the limit of 2^26 "
                "entries; vectors() gives the same measurement as vectors, and export writes those"
            )
        embedded = (rows @ basis.T for rows in found.vectors)
        elements = np.stack([rows.T @ rows.conj() for rows in embedded])
        elements[found.rest] += np.eye(len(basis)) - elements.sum(axis=0)
        return Matrices(elements, basis @ found.gamma @ adjoint(basis))

    def exported(self) -> dict[str, Array]:
        if self.entries <= MAX_EXPORTED_ENTRIES:
            arrays = super().exported()
        else:
            arrays = dict(zip(("vectors", "guesses"), self.vectors(), strict=True))
        if self.problem.given_vectors is None:
            arrays["states"] = self.problem.own_vectors().T
        return arrays
