"""Many copies of some states, in one of three ways.

Copies of kets are kets, whose overlaps are the n-th powers. Copies of a qubit state split by their
total spin, into (det rho)^k Sym^(n - 2k)(rho). Any other states take their tensor power.
"""

import operator
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial, reduce
from math import comb, isqrt
from typing import Any

import numpy as np
from scipy.linalg import null_space

from ...certificates.document import Section
from ...support.arrays import Array, BigIntegers, integer_array
from ...support.progress import tracked
from ...symmetry.dimensions import irrep_dimension
from ..ensembles.exact_matrix import ExactMatrix, hermitian_from_lower
from ..ensembles.measurement import embedding
from ..ensembles.problem import Ensemble
from ..ensembles.square_root_proof import MAX_SHARP_STATES
from ..ensembles.states import ExactStates
from .problem import FINE_BITS, Part, Placement, Source, listed_part

MAX_COPIES = 10_000
MAX_QUBIT_COPIES = 100
MAX_EXACT_BITS = 2**14
ROOT_BITS = 200
QUBIT_DISTANCE = Fraction(1, 2**110)
# The checker allows the root of what a rounded power misses, and a sharp proof has 200 digits.
SHARP_PLACES, PLACES = 1500, 200


def tensor_power(matrix: Array, n: int) -> Array:
    return reduce(np.kron, [matrix] * n)


def entrywise(one: ExactMatrix, other: ExactMatrix, product: Any = operator.mul) -> ExactMatrix:
    """The complex product, from one of real arrays."""
    real, unit = product(one.real, other.real), one.denominator * other.denominator
    if one.imag is None and other.imag is None:
        return ExactMatrix(real, None, unit)
    imag = product(one.real, other.imaginary) + product(one.imaginary, other.real)
    return ExactMatrix(real - product(one.imaginary, other.imaginary), imag, unit)


def entrywise_power(G: ExactMatrix, n: int, unit: int | None) -> ExactMatrix:
    """Exactly, or with each product rounded to the unit."""
    result = base = G if unit is None else G.over(unit)
    for bit in bin(n)[3:]:
        for factor in [result, base][: 1 + int(bit)]:
            result = entrywise(result, factor)
            result = result if unit is None else result.over(unit)
    return result


def first_twins(one: Ensemble) -> list[int]:
    """For each ket, the first that stands for it in a rounded power.

    Rounding would part a ket from its repeat, and only the unambiguous optimum would feel that.
    """
    G = one.states.gram
    if one.strategy != "unambiguous":
        return list(range(len(G)))
    lengths = G.real.diagonal()
    return list((G.squares() == np.outer(lengths, lengths)).argmax(axis=1).tolist())


@dataclass(frozen=True, eq=False)
class Copies(Source):
    one: Ensemble  # a single copy
    n: int

    @property
    def dimension(self) -> int | None:
        return None if self.one.given_vectors is None else len(self.one.given_vectors) ** self.n

    @property
    def vectors(self) -> ExactMatrix:
        """Of mixed states, which are always listed."""
        assert self.one.states.vectors is not None
        return self.one.states.vectors

    def span_basis(self) -> Array:
        """From n copies of the listed coordinates to the user's own space."""
        if self.one.in_own_basis:
            return np.eye(len(self.vectors) ** self.n)
        return tensor_power(embedding(self.vectors.floats(), self.one.own_vectors()), self.n)

    def section(self) -> Section:
        return {"states": self.one.states.section(), "copies": self.n}


@dataclass(frozen=True, eq=False)
class PureCopies(Copies):
    rounded: ExactMatrix | None  # just below the power, among distinct kets; None if that is exact

    def parts(self) -> Iterator[Part]:
        count, gram, distance = self.one.states.count, self.rounded, Fraction(0)
        if gram is None:
            gram = entrywise_power(self.one.states.gram, self.n, None)
        else:
            rows = np.unique(first_twins(self.one), return_inverse=True)[1]
            distance = Fraction(4 * count * (count + 1 - len(gram)), isqrt(gram.denominator))
            gram = gram[np.ix_(rows, rows)]
        states = ExactStates("", (1,) * count, None, given_gram=gram)
        yield Part(states, dict.fromkeys(range(count), Fraction(1)), distance)

    def placements(self) -> Iterator[Placement]:
        """A Gram matrix stands for the columns of its root, and so does its power."""
        kets = self.one.given_vectors
        if kets is None:
            yield Placement(None, np.eye(self.one.states.count)[None])
        else:
            powers = [tensor_power(ket / np.linalg.norm(ket), self.n) for ket in kets.T]
            basis, coordinates = np.linalg.qr(np.transpose(powers))
            yield Placement(coordinates, basis[None])

    def derivation(self) -> Section:
        states = self.one.states
        frame = None if states.is_listed or states.frame is None else states.frame.section()
        return {"frame": frame, "power": self.rounded and self.rounded.section(lower=True)}


def pure_copies(one: Ensemble, n: int) -> PureCopies:
    """With an exact power where that is short, or where a strategy turns on exact dependences."""
    distinct, count = sorted(set(first_twins(one))), one.states.count
    G = one.states.gram[np.ix_(distinct, distinct)]
    places = SHARP_PLACES if count <= MAX_SHARP_STATES else PLACES
    bits = n * G.denominator.bit_length()
    is_delicate = one.strategy != "min-error" and np.linalg.eigvalsh(G.floats() ** n)[0] < 1e-6
    if bits <= min(MAX_EXACT_BITS if is_delicate else places, 2**28 // count**2):
        return PureCopies(one, n, None)
    power = hermitian_from_lower(entrywise_power(G, n, 2 ** (places + 40)).over(2**places))
    if power.imag is not None:
        np.fill_diagonal(power.imag, 0)
    # The shift outweighs all rounding in its row, so the true power lies above the result.
    shift = ExactMatrix.identity(len(G)) * Fraction(2 * count, 2**places)
    return PureCopies(one, n, (power - shift).over(2**places).real_if_it_is())


@cache
def binomial_roots(m: int) -> BigIntegers:
    """[j, i]: the root of C(m, i) / C(m, j), to ROOT_BITS binary places."""
    row = [comb(m, i) for i in range(m + 1)]
    return integer_array([[isqrt((top << 2 * ROOT_BITS) // below) for top in row] for below in row])


def times_linear(polynomials: ExactMatrix, v: ExactMatrix) -> ExactMatrix:
    """Each column holds the coefficients of one, and is multiplied by v[0] + v[1] z."""
    zeros = polynomials[:1] * 0
    low, high = ExactMatrix.stacked([polynomials, zeros]), ExactMatrix.stacked([zeros, polynomials])
    return entrywise(low, v[:1]) + entrywise(high, v[1:])


def symmetric_powers(columns: ExactMatrix, n: int) -> Iterator[tuple[ExactMatrix, Fraction]]:
    """For each spin m/2 of n copies: vectors of Sym^m(rho), and its probability.

    With rho = |v><v| + |w><w|, Sym^m(rho) is the sum of C(m, i) times the projector on v^(m-i) w^i.
    The coefficient j of that polynomial, over the root of C(m, j), is an orthonormal coordinate.
    """
    whole = replace(columns, denominator=1)
    v, w, trace = whole[:, :1], whole[:, -1:], whole.squares().sum()
    det = (entrywise(v[:1], w[1:]) - entrywise(v[1:], w[:1])).squares().sum()
    polynomials, size, earlier = ExactMatrix.identity(1), 1, 0  # size is the trace of Sym^m
    if whole.imag is not None:
        polynomials = replace(polynomials, imag=polynomials.imaginary)
    for m in range(n + 1):
        k, is_odd = divmod(n - m, 2)
        if not is_odd:
            shift = ROOT_BITS + isqrt(size).bit_length() - FINE_BITS
            roots = binomial_roots(m)[:, : polynomials.columns]
            vectors = polynomials.mapped(partial(scale_down, roots, shift), 2**FINE_BITS)
            yield vectors, Fraction(irrep_dimension(n, k) * det**k * size, trace**n)
        last = [times_linear(polynomials[:, -1:], w)] if whole.columns > 1 else []
        polynomials = ExactMatrix.stacked([times_linear(polynomials, v), *last], axis=1)
        size, earlier = trace * size - det * earlier, size


def scale_down(roots: BigIntegers, shift: int, part: BigIntegers) -> BigIntegers:
    return part * roots >> shift


class QubitCopies(Copies):
    def parts(self) -> Iterator[Part]:
        powers = [symmetric_powers(self.vectors[:, own], self.n) for own in self.one.states.owned]
        for of_spin in tracked(zip(*powers, strict=True), "spins", self.n // 2 + 1):
            shares = {y: share for y, (_, share) in enumerate(of_spin) if share}
            yield listed_part({y: of_spin[y][0] for y in shares}, shares, QUBIT_DISTANCE)

    def placements(self) -> Iterator[Placement]:
        """Each copy of a spin starts at a vector that raising kills, and is lowered in steps."""
        words, basis = np.arange(2**self.n), self.span_basis()
        ones = np.bitwise_count(words)
        lowering = (np.bitwise_count(words[:, None] ^ words) == 1) & (ones[:, None] > ones)
        for k in reversed(range(self.n // 2 + 1)):
            tops = null_space(lowering.T[ones == k - 1][:, ones == k] * 1.0) if k else np.eye(1)
            steps = [np.eye(len(words))[:, ones == k] @ tops]
            for _ in range(self.n - 2 * k):
                lowered = lowering @ steps[-1]
                steps.append(lowered / np.linalg.norm(lowered, axis=0))
            yield Placement(None, basis @ np.stack(steps).T)


class TensorCopies(Copies):
    def parts(self) -> Iterator[Part]:
        kronecker = partial(entrywise, product=np.kron)
        owned = enumerate(self.one.states.owned)
        vectors = {y: reduce(kronecker, [self.vectors[:, own]] * self.n) for y, own in owned}
        yield listed_part(vectors, dict.fromkeys(vectors, Fraction(1)))

    def placements(self) -> Iterator[Placement]:
        yield Placement(None, self.span_basis()[None])


def mixed_copies(one: Ensemble, n: int) -> Copies:
    assert one.states.vectors is not None
    return (QubitCopies if len(one.states.vectors) == 2 else TensorCopies)(one, n)
