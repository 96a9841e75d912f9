"""The exact states that a proof is about.

A state is the sum of |v><v| over its vectors, divided by its trace. All that a measurement can do
depends only on the Gram matrix G of the vectors, so a certificate lists either them or G. A proof
then works in coordinates, of one of two kinds. A `Frame` gives G exactly, in a basis that need not
be orthonormal; it serves where a probability must be exactly 0. A `Factor` is orthonormal, and
gives G only to within a known distance.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from ...certificates.document import Section
from ...certificates.sections import sealed
from ...support.arrays import Array, integer_array
from ...support.errors import InputError
from .exact_matrix import ExactMatrix, exact_matrix_in, hermitian_in
from .linear_algebra import express_in, pivoted_factor, pivots_of, positive_root, whitening

PLACES = 56  # a listed entry is an integer over 2^56
MAX_VECTORS = 1024  # of a Gram matrix
ON_SPAN = ", in a basis of their span"


@dataclass(frozen=True, eq=False)
class Frame:
    """Exact coordinates C, in a basis with the Gram matrix H, so that G = C^H H C."""

    metric: ExactMatrix
    coordinates: ExactMatrix
    whitening: ExactMatrix  # T, with T^H H T = 1 to rounding
    is_default: bool = False  # The checker assumes it, so it need not be listed.

    def orthonormal(self) -> Array:
        """The vectors' coordinates in the basis T."""
        return (self.whitening.adjoint() @ self.metric @ self.coordinates).floats()

    def section(self) -> Section | None:
        if self.is_default:
            return None
        return {"metric": self.metric.section(True), "coordinates": self.coordinates.section()}


@dataclass(frozen=True, eq=False)
class Factor:
    """Orthonormal coordinates, of vectors that are within the distance of the true ones."""

    coordinates: ExactMatrix
    distance: Fraction
    section: Section | None


@dataclass(frozen=True, eq=False)
class ExactStates:
    """Each state is the sum of |v><v| over its vectors, divided by its trace."""

    name: str
    ranks: tuple[int, ...]
    vectors: ExactMatrix | None  # as columns, in an orthonormal basis
    is_listed: bool = False  # If not, the certificate holds their Gram matrix.
    given_gram: ExactMatrix | None = None
    given_frame: Frame | None = None
    surely_exist: bool = False  # as the checker knows of a block, so no frame need show it
    is_on_span: bool = False  # The listed vectors are only coordinates on the states' span.
    dimension: int | None = None  # of the states' own space, where the vectors do not show it

    @property
    def count(self) -> int:
        return len(self.ranks)

    @property
    def size(self) -> int:
        return sum(self.ranks)

    @property
    def pure(self) -> bool:
        return self.size == self.count

    @cached_property
    def owned(self) -> list[slice]:
        return [slice(*ends) for ends in pairwise([0, *accumulate(self.ranks)])]

    @cached_property
    def gram(self) -> ExactMatrix:
        if self.vectors is None:
            assert self.given_gram is not None
            return self.given_gram
        if self.size > MAX_VECTORS:
            raise InputError(
                f"the ranks of these states sum to {self.size}. This question needs the Gram "
                f"matrix of all their eigenvectors, and its limit is {MAX_VECTORS} rows"
            )
        return self.vectors.gram()

    @cached_property
    def overlaps(self) -> Array:
        return self.gram.floats()

    @cached_property
    def traces(self) -> list[Fraction]:
        if self.vectors is None:
            lengths, unit = self.gram.real.diagonal(), self.gram.denominator
        else:
            lengths, unit = self.vectors.squares().sum(axis=0), self.vectors.denominator**2
        return [Fraction(lengths[own].sum(), unit) for own in self.owned]

    @cached_property
    def coordinates(self) -> Array:
        """In floating point, in some orthonormal basis."""
        return positive_root(self.overlaps) if self.vectors is None else self.vectors.floats()

    def vectors_of(self, chosen: Iterable[int]) -> list[int]:
        return [j for y in chosen for j in range(self.owned[y].start, self.owned[y].stop)]

    def among(self, chosen: list[int]) -> "ExactStates":
        ranks, columns = tuple(self.ranks[y] for y in chosen), self.vectors_of(chosen)
        if self.vectors is not None:
            return ExactStates(self.name, ranks, self.vectors[:, columns])
        return ExactStates(self.name, ranks, None, given_gram=self.gram[columns][:, columns])

    def factors(self, coordinates: Array) -> list[Array]:
        """For each state, its vectors as rows, with the trace 1."""
        rows = (coordinates[:, own].T for own in self.owned)
        return [factor / np.linalg.norm(factor) for factor in rows]

    @cached_property
    def frame(self) -> Frame | None:
        """One whose metric is definite. None if the Gram matrix is not shown to be positive."""
        if self.given_frame:
            return self.given_frame
        vectors = self.vectors
        is_wide = vectors is not None and len(vectors) < self.size
        if vectors is not None and is_wide and len(pivots_of(vectors)) == len(vectors):
            one = ExactMatrix.identity(len(vectors))
            return Frame(one, vectors, one, self.is_listed)
        G = self.gram
        basis = sorted(pivots_of(G))
        if len(basis) == self.size:
            H, C = G, ExactMatrix.identity(self.size)
        else:
            H, found = G[basis][:, basis], express_in(G[:, basis], G)
            if found is None:
                return None
            C = found
        T = whitening(H)
        return None if T is None else Frame(H, C, T, len(basis) == self.size)

    def factor(self, most_rows: int, tolerance: float = 1e-24) -> Factor | None:
        """Orthonormal coordinates on the span. None if that has more dimensions than `most_rows`.

        If F^H F misses G by a matrix of trace norm m, the columns of F lie within sqrt(m) of
        vectors with the Gram matrix G, by the inequality of Powers and Stormer.
        """
        vectors = self.vectors
        if vectors is not None and (len(vectors) <= self.size or not self.is_listed):
            listing = None if self.is_listed else {"coordinates": vectors.section(), "frame": None}
            return Factor(vectors, Fraction(0), listing) if len(vectors) <= most_rows else None
        found = pivoted_factor(self.gram, max(tolerance / self.size**2, 1e-35), most_rows)
        if found is None:
            return None
        rest = self.gram - found.gram()
        miss = Fraction(sum(abs(part).sum() for part in rest.parts), rest.denominator)
        distance = Fraction(1.01 * float(miss / min(self.traces)) ** 0.5 + 1e-59) if miss else miss
        needs_frame = miss and not (self.is_listed or self.surely_exist)
        frame = self.frame.section() if needs_frame and self.frame else None
        return Factor(found, distance, {"coordinates": found.section(), "frame": frame})

    def section(self) -> Section:
        """What only describes the input, and is no part of the question, goes into the label."""
        label = self.name + (f", of dimension {self.dimension}" if self.dimension else "")
        label += ON_SPAN if self.is_on_span else ""
        if self.vectors is None or not self.is_listed:
            data = {"ranks": list(self.ranks), "matrix": self.gram.section(lower=True)}
            return sealed(label, "gram", data)
        columns = [list(map(str, v)) for v in np.vstack(self.vectors.parts).T.tolist()]
        key = "real" if self.vectors.imag is None else "complex"
        return sealed(label, key, [columns[own] for own in self.owned])


def states_in(section: Section) -> ExactStates:
    """The inverse of `ExactStates.section`."""
    name = section["name"].removesuffix(ON_SPAN)
    stated = re.fullmatch(r"(.*), of dimension ([1-9][0-9]{0,9})", name, re.DOTALL)
    is_on_span = name != section["name"]
    name, dimension = (stated[1], int(stated[2])) if stated else (name, None)
    if "gram" in section:
        ranks, gram = tuple(section["gram"]["ranks"]), hermitian_in(section["gram"]["matrix"])
        return ExactStates(name, ranks, None, given_gram=gram, dimension=dimension)
    listed = section.get("real") or section["complex"]
    rows = integer_array([list(map(int, vector)) for state in listed for vector in state]).T
    real, imag = np.split(rows, 2) if "complex" in section else (rows, None)
    vectors = ExactMatrix(real, imag, 2**PLACES)
    ranks = tuple(map(len, listed))
    return ExactStates(name, ranks, vectors, True, is_on_span=is_on_span, dimension=dimension)


def frame_in(section: Section | None, states: ExactStates) -> Frame:
    """The inverse of `Frame.section`, with the default that the checker assumes."""
    if section is not None:
        H, C = hermitian_in(section["metric"]), exact_matrix_in(section["coordinates"])
    elif states.is_listed and states.vectors is not None and len(states.vectors) < states.size:
        H, C = ExactMatrix.identity(len(states.vectors)), states.vectors
    else:
        H, C = states.gram, ExactMatrix.identity(states.size)
    T = whitening(H)
    if T is None:
        raise InputError("the certificate's frame is too near to singular for floating point")
    return Frame(H, C, T)


def coordinates_in(factor: Section | None, states: ExactStates) -> ExactMatrix:
    """Of a certificate's factor. It has none where the listed vectors serve."""
    if factor is not None:
        return exact_matrix_in(factor["coordinates"])
    assert states.vectors is not None
    return states.vectors
