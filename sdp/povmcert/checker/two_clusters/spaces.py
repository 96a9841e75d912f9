"""The spaces on which a matrix proof lives, with the clusterings' states on them."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product
from math import lcm

from ..matrices import MAX_SIDE, Space, triangle
from ..reading import expect
from .costs import multiplicity, rank
from .problem import MAX_MATRIX_N, Problem


def spaces(problem: Problem, method: str) -> list[Space]:
    N, d = problem.N, problem.d
    expect(N <= MAX_MATRIX_N, f"a matrix proof needs N <= {MAX_MATRIX_N}")
    if method == "dense":
        expect(d**N <= MAX_SIDE, f"a dense proof needs d^N <= {MAX_SIDE}")
        return [full_space(N, d)]
    return [irrep_space(N, d, k) for k in range(N // 2 + 1)]


def clusterings(N: int) -> Iterator[tuple[int, ...]]:
    """In the order of the integers that they spell; the first bit is 0."""
    return ((0, *bits) for bits in product((0, 1), repeat=N - 1))


def full_space(N: int, d: int) -> Space:
    """Sym x Sym has the entry 1 / (size of the orbit) between two words in one orbit."""
    states = {}
    for y, bits in enumerate(clusterings(N)):
        orbit = [tuple(sorted(zip(bits, w, strict=True))) for w in product(range(d), repeat=N)]
        size = Counter(orbit)
        scale = lcm(*size.values())
        entries = [scale // size[orbit[i]] * (orbit[i] == orbit[j]) for i, j in triangle(d**N)]
        states[y] = Fraction(1, scale * rank(N, d, sum(bits))), entries
    return Space([1] * d**N, states)


def coordinates(bits: tuple[int, ...], k: int) -> list[int]:
    """g_T(y) for every tableau T, equation (2) of docs/mathematics.md."""
    result = []
    for places in combinations(range(len(bits)), k):
        if all(place > 2 * i for i, place in enumerate(places)):
            value = 1
            for i, place in enumerate(places):
                value *= sum(bits[:place]) - i - (place - 2 * i) * bits[place]
            result.append(value)
    return result


def irrep_space(N: int, d: int, k: int) -> Space:
    """The irrep k, with the states s_k c_m Omega_k^y."""
    basis = [coordinates(bits, k) for bits in product((0, 1), repeat=N) if sum(bits) == k]
    metric = [sum(entry**2 for entry in column) for column in zip(*basis, strict=True)]
    states, places = {}, triangle(len(metric))
    for y, bits in enumerate(clusterings(N)):
        if k <= sum(bits) <= N - k:
            g = coordinates(bits, k)
            length = sum(Fraction(entry**2, h) for entry, h in zip(g, metric, strict=True))
            scale = Fraction(multiplicity(N, d, k), rank(N, d, sum(bits))) / length
            states[y] = scale, [g[i] * g[j] for i, j in places]
    return Space(metric, states)
