"""The projectors Omega of every clustering on one irrep, exactly, in Young's seminormal basis."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import lcm

import flint
import numpy as np

from ...support.arrays import Array, BigIntegers, integer_array
from ..proof import Shape
from .shapes import all_clusterings, positions, runs, shape_of

Cells = tuple[tuple[int, int], ...]  # a standard tableau: the row and column of each system


def standard_tableaux(irrep: Shape) -> Iterator[Cells]:
    if not any(irrep):
        yield ()
    for i, length in enumerate(irrep):
        if length > max(irrep[i + 1 :], default=0):
            smaller = (*irrep[:i], length - 1, *irrep[i + 1 :])
            yield from ((*cells, (i, length - 1)) for cells in standard_tableaux(smaller))


class SeminormalForm:
    """Exchanging the systems k, k+1 takes v to (own[k] v + other[k] v[partner[k]]) / unit.

    The basis is orthogonal, with the squared lengths `metric`.
    """

    def __init__(self, irrep: Shape) -> None:
        tableaux = sorted(standard_tableaux(irrep))
        places = {cells: i for i, cells in enumerate(tableaux)}
        self.rows, columns = np.moveaxis(np.array(tableaux), 2, 0)
        self.side, N = self.rows.shape
        self.unit = lcm(*range(1, N))
        distance = np.diff(columns - self.rows).T
        self.own = self.unit // distance
        self.other = np.where(abs(distance) > 1, self.unit - self.own, 0)
        self.partner = np.array(
            [[places.get((*t[:k], t[k + 1], t[k], *t[k + 2 :]), i) for i, t in enumerate(tableaux)]
             for k in range(N - 1)]
        )  # fmt: skip
        self.metric = self.invariant_metric()

    def invariant_metric(self) -> BigIntegers:
        """Exchanges must be self-adjoint, and each later tableau has an earlier partner."""
        lengths = [Fraction(1)]
        for i in range(1, self.side):
            k = self.partner[:, i].argmin()
            j = self.partner[k, i]
            lengths.append(lengths[j] * Fraction(int(self.other[k, j]), int(self.other[k, i])))
        common = lcm(*(length.denominator for length in lengths))
        return integer_array([int(length * common) for length in lengths])

    def exchanged(self, k: int, vectors: Array) -> Array:
        """Each row with the systems k, k+1 exchanged, times the unit."""
        return self.own[k] * vectors + self.other[k] * vectors[:, self.partner[k]]

    def fixed_by_runs(self, shape: Shape) -> Array:
        """Rows that span what the clusters of `runs(shape)` fix.

        That space has a basis with disjoint supports, so its echelon basis is orthogonal.
        """
        identity = np.eye(self.side, dtype=np.int64)
        misses = np.zeros_like(identity)  # a sum of positive operators, which share its kernel
        for k in np.flatnonzero(np.diff(runs(shape)) == 0).tolist():
            misses += self.unit * identity - self.exchanged(k, identity)
        kernel, count = flint.fmpz_mat(misses.T.tolist()).nullspace()
        columns = [[int(kernel[i, j]) for i in range(self.side)] for j in range(count)]
        vectors = np.array(columns, dtype=object).reshape(count, self.side)
        return (vectors // np.gcd.reduce(vectors, axis=1, keepdims=True)).astype(np.int64)


@cache
def exchanges(N: int, K: int) -> dict[Shape, list[tuple[int, int, int]]]:
    """For each shape, steps (clustering, an earlier clustering, k) that reach all of that shape.

    A clustering is its row of `all_clusterings`. The first step of a shape names `runs(shape)`.
    """
    everyone = all_clusterings(N, K)
    # With the clusters numbered by size, undoing a descent brings a clustering nearer to `runs`.
    words = np.array([np.argsort(np.argsort(-np.bincount(y), kind="stable"))[y] for y in everyone])
    inversions = np.triu(words[:, :, None] > words[:, None, :]).sum(axis=(1, 2))
    each, k = np.arange(len(words)), np.argmax(np.diff(words) < 0, axis=1)
    words[each, k], words[each, k + 1] = words[each, k + 1], words[each, k]
    earlier = positions(words, K)
    steps: dict[Shape, list[tuple[int, int, int]]] = {}
    for y in np.argsort(inversions):
        steps.setdefault(shape_of(everyone[y]), []).append((int(y), int(earlier[y]), int(k[y])))
    return steps


@dataclass(frozen=True, eq=False)
class Projectors:
    """Omega^y is the sum of |v><v| / length over the rows v of `vectors` whose owner is y."""

    form: SeminormalForm
    vectors: Array
    lengths: BigIntegers  # squared
    owners: Array
    of_runs: dict[Shape, Array]  # the rows that `runs(shape)` owns, if the irrep dominates it


def projectors(irrep: Shape, K: int) -> Projectors:
    form = SeminormalForm(irrep)
    found: dict[int, tuple[Array, BigIntegers]] = {}
    starts = {}
    for shape, ((start, _, _), *steps) in exchanges(sum(irrep), K).items():
        fixed = form.fixed_by_runs(shape)
        if not len(fixed):
            continue
        starts[shape], found[start] = start, (fixed, fixed**2 @ form.metric)
        for clustering, earlier, k in steps:
            vectors, lengths = found[earlier]
            moved = form.exchanged(k, vectors)
            common = np.gcd.reduce(moved, axis=1)
            lengths = lengths * form.unit**2 // common.astype(object) ** 2
            found[clustering] = moved // common[:, None], lengths
    owners = np.repeat(list(found), [len(lengths) for _, lengths in found.values()])
    vectors, lengths = (np.concatenate(parts) for parts in zip(*found.values(), strict=True))
    # Within the limits on N, the entries stay far below 2^63.
    of_runs = {shape: np.flatnonzero(owners == start) for shape, start in starts.items()}
    return Projectors(form, vectors, lengths, owners, of_runs)
