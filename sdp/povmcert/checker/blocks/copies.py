"""Many copies of some states: section 3 of the specification."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import ceil, comb, isqrt
from typing import Any

from ..ensembles.algebra import Matrix, margins, read_hermitian, row_sizes, zeros
from ..ensembles.frames import read_frame, require_states
from ..ensembles.problem import Ensemble, Listed, read_ensemble
from ..listed import Grid, dot
from ..matrices import triangle
from ..reading import expect, fields, integer, require
from ..two_clusters.costs import nu, pascal
from .block import FINE_BITS, MAX_ENTRIES, Block, Goal, Split, listed_block

MAX_COPIES = 10_000
MAX_QUBIT_COPIES = 100
MAX_SIDE = 512  # of a tensor power; complex dimensions count twice
MAX_EXACT_BITS = 2**14  # of an entry of an exact power
ROOT_BITS = 200
QUBIT_DISTANCE = Fraction(1, 2**110)

Complex = tuple[int, int]


def times(one: Complex, other: Complex) -> Complex:
    return one[0] * other[0] - one[1] * other[1], one[0] * other[1] + one[1] * other[0]


def entries_of(states: Listed, v: list[int]) -> list[Complex]:
    side = states.dimension
    return list(zip(v[:side], v[side:] or [0] * side, strict=True))


def as_listed(states: Listed, entries: list[Complex]) -> list[int]:
    return [real for real, _ in entries] + [imag for _, imag in entries if states.is_complex]


def entrywise_power(G: Matrix, n: int, places: int | None) -> Matrix:
    """Exactly, or with each product rounded down to so many binary places."""
    cut = places or 0

    @cache
    def power(real: int, imag: int) -> Complex:
        if places:
            real, imag = (real << places) // G.denominator, (imag << places) // G.denominator
        result = real, imag
        for bit in bin(n)[3:]:
            for factor in [result, (real, imag)][: 1 + int(bit)]:
                product = times(result, factor)
                result = product[0] >> cut, product[1] >> cut
        return result

    real, imag = zeros(G.rows, G.rows), zeros(G.rows, G.rows)
    for i, j in triangle(G.rows):
        real[i][j], imag[i][j] = power(G.real[i][j], G.imag[i][j])
        real[j][i], imag[j][i] = real[i][j], -imag[i][j]
    for i, row in enumerate(imag):
        row[i] = 0
    return Matrix(real, imag, 2**places if places else G.denominator**n)


def first_twins(G: Matrix) -> list[int]:
    """For each ket, the first that is the same state: their overlap is as large as it can be."""

    def is_same(i: int, j: int) -> bool:
        return G.real[i][j] ** 2 + G.imag[i][j] ** 2 == G.real[i][i] * G.real[j][j]

    return [next(j for j in range(i + 1) if is_same(i, j)) for i in range(G.rows)]


def pure_block(base: Ensemble, n: int, derivation: Any) -> Block:
    """The Gram matrix of the copies, or one just below it that the proof lists."""
    frame, listed = fields(derivation, "proof.copies", "frame", "power")
    count, G = len(base.prior), base.gram
    expect(all(abs(t - 1) * 2**20 <= 1 for t in base.traces), "the kets must have a length near 1")
    if isinstance(base.states, Listed):
        expect(frame is None, "proof.copies.frame must be null where the states are listed")
    else:
        require_states(read_frame(frame, base))
    shares = dict.fromkeys(range(count), Fraction(1))
    if listed is None:
        bits = n * G.denominator.bit_length()
        expect(bits <= min(MAX_EXACT_BITS, 2**28 // count**2), "an exact power would be too long")
        return Block(entrywise_power(G, n, None), [1] * count, shares)
    twins = first_twins(G) if base.strategy == "unambiguous" else list(range(count))
    distinct = sorted(set(twins))
    G = G.part(distinct, distinct)
    below = read_hermitian(listed, "proof.copies.power", G.rows)
    places = below.denominator.bit_length() + 64
    rest, error = entrywise_power(G, n, places) - below, Fraction(5 * n * count, 2**places)
    require(min(margins(rest)) >= error, "the listed power is not shown to lie below the true one")
    doubt = (max(row_sizes(rest)) + error) * max(map(twins.count, distinct))
    require(doubt * 2**100 <= 1, "the listed power is too far from the true one")
    distance = Fraction(isqrt(ceil(2 * count * doubt * 4**places)) + 1, 2**places)
    rows = list(map(distinct.index, twins))
    return Block(below.part(rows, rows), [1] * count, shares, distance, doubt)


def times_linear(polynomial: list[Complex], v: list[Complex]) -> list[Complex]:
    """The product with v[0] + v[1] z."""
    low = [times(c, v[0]) for c in polynomial] + [(0, 0)]
    high = [(0, 0)] + [times(c, v[1]) for c in polynomial]
    return [(a + c, b + d) for (a, b), (c, d) in zip(low, high, strict=True)]


def determinant(states: Listed, y: int) -> int:
    """Of a qubit state with one or two vectors, before it is divided by its trace."""
    v, w = (entries_of(states, states.vectors[y][end]) for end in (0, -1))
    (a, b), (c, d) = times(v[0], w[1]), times(v[1], w[0])
    return (a - c) ** 2 + (b - d) ** 2


def symmetric_powers(states: Listed, y: int, n: int) -> Iterator[tuple[Grid, Fraction]]:
    """For m = n mod 2, ..., n: the vectors of Sym^m(rho) by equation (3), and their probability."""
    v, *others = (entries_of(states, one) for one in states.vectors[y])
    trace, det = sum(dot(one, one) for one in states.vectors[y]), determinant(states, y)
    rows, size, earlier = [[(1, 0)]], 1, 0  # size is the trace of Sym^m
    for m in range(n + 1):
        if (n - m) % 2 == 0:
            k, shift = (n - m) // 2, ROOT_BITS + isqrt(size).bit_length() - FINE_BITS
            scaled = (zip(row, roots(m, i), strict=True) for i, row in enumerate(rows))
            vectors = [[(a * r >> shift, b * r >> shift) for (a, b), r in row] for row in scaled]
            share = Fraction(nu(n, k) * det**k * size, trace**n)
            yield [as_listed(states, vector) for vector in vectors], share
        rows = [times_linear(row, v) for row in rows] + [times_linear(rows[-1], w) for w in others]
        size, earlier = trace * size - det * earlier, size


@cache
def roots(m: int, i: int) -> list[int]:
    """For each j, the root of C(m, i) / C(m, j), rounded down to ROOT_BITS binary places."""
    return [isqrt((comb(m, i) << 2 * ROOT_BITS) // below) for below in pascal(m)]


def qubit_blocks(states: Listed, n: int) -> Iterator[Block]:
    """From the smallest spin to the largest. A pure state reaches only that."""
    for parts in zip(
        *(symmetric_powers(states, y, n) for y in range(len(states.vectors))), strict=True
    ):
        shares = {y: share for y, (_, share) in enumerate(parts) if share}
        block = listed_block(
            {y: parts[y][0] for y in shares}, states.is_complex, 2**FINE_BITS, shares
        )
        yield block._replace(distance=QUBIT_DISTANCE)


def tensor_block(states: Listed, n: int) -> Block:
    vectors = {}
    for y, own in enumerate(states.vectors):
        factors, power = [entries_of(states, v) for v in own], [[(1, 0)]]
        for _ in range(n):
            power = [[times(a, b) for a in u for b in v] for u in power for v in factors]
        vectors[y] = [as_listed(states, v) for v in power]
    shares = dict.fromkeys(vectors, Fraction(1))
    return listed_block(vectors, states.is_complex, states.unit**n, shares)


def split_copies(
    derivation: Any, listing: Any, n: Any, strategy: Any, cost: Any, prior: Any
) -> Split:
    base, n = read_ensemble(2, listing, strategy, cost, prior), integer(n, "copies", 2, MAX_COPIES)
    goal, states = Goal(strategy, base.is_error, base.cost, base.prior), base.states
    words = [f"{n} copies of one of these {base.words[0]}", *base.words[1:]]
    if base.size == len(base.prior):
        return Split(goal, [pure_block(base, n, derivation)], 1, words, base)
    expect(derivation is None, "proof.copies must be null for mixed states")
    expect(strategy == "min-error", "copies of mixed states need the strategy min-error")
    expect(isinstance(states, Listed), "copies of mixed states need their vectors")
    assert isinstance(states, Listed)
    expect(
        max(map(len, base.owned)) <= states.dimension, "a state has more vectors than dimensions"
    )
    is_qubit = states.dimension == 2
    side = (n + 1 if is_qubit else states.dimension ** min(n, 10)) * (1 + states.is_complex)
    fits = side <= MAX_SIDE and len(base.prior) * side**2 <= MAX_ENTRIES
    expect(fits and n <= MAX_QUBIT_COPIES, "there are too many copies of these mixed states")
    if not is_qubit:
        return Split(goal, map(tensor_block, [states], [n]), 1, words)
    expect(any(determinant(states, y) for y in range(len(base.prior))), "no qubit state is mixed")
    return Split(goal, qubit_blocks(states, n), n // 2 + 1, words)
