"""The pairs (guess, truth), up to permutations of the systems. A covariant cost sees no more."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from ...support.arrays import Array
from ..proof import Shape
from .shapes import all_clusterings, all_shapes, positions, runs, shape_of, source_order


@dataclass(frozen=True, eq=False)
class Patterns:
    clusters: int
    pairs: Array  # [pattern, guess or truth, system]: one pair of each pattern
    rows: dict[Shape, Array]  # the pattern of the guess `runs(shape)` with each truth

    def right_guesses(self) -> Array:
        """For each pattern, the one that has the same truth and guesses it."""
        places = positions(np.array(list(map(runs, self.rows))), self.clusters)
        right = {shape: row[y] for (shape, row), y in zip(self.rows.items(), places, strict=True)}
        return np.array([right[shape_of(truth)] for _, truth in self.pairs])

    def tables(self) -> Array:
        """The contingency tables, by [guessed cluster, true cluster, pattern]."""
        guess, truth = np.eye(self.clusters, dtype=np.int64)[self.pairs.transpose(1, 0, 2)]
        return np.einsum("pix,piy->xyp", guess, truth)

    def pattern_of(self, guess: Array, truths: Array) -> Array:
        """Of this guess with each truth."""
        return self.rows[shape_of(guess)][positions(truths[:, source_order(guess)], self.clusters)]

    def matrix(self) -> Array:
        """The pattern of every [guess, truth]."""
        everyone = all_clusterings(self.pairs.shape[2], self.clusters)
        return np.stack([self.pattern_of(guess, everyone) for guess in everyone])


def symmetries(shape: Shape) -> list[Array]:
    """Permutations that generate all those which leave `runs(shape)` as it is."""
    found, systems = [], np.arange(sum(shape))
    blocks = np.split(systems, np.cumsum(shape)[:-1])
    exchanges = [
        (one[k : k + 1], one[k + 1 : k + 2]) for one in blocks for k in range(len(one) - 1)
    ]
    exchanges += [(one, other) for one, other in pairwise(blocks) if len(one) == len(other)]
    for one, other in exchanges:
        found.append(systems.copy())
        found[-1][one], found[-1][other] = other, one
    return found


@cache
def patterns(N: int, K: int) -> Patterns:
    """For each shape of guess, the orbits of the truths under the permutations that fix it."""
    everyone = all_clusterings(N, K)
    pairs: list[tuple[Array, Array]] = []
    rows = {}
    for shape in all_shapes(N, K):
        images = [positions(everyone[:, order], K) for order in symmetries(shape)]
        first = np.arange(len(everyone))  # in the end, the first truth of each orbit
        while any((first[image] != first).any() for image in images):
            for image in images:
                first = np.minimum(first, first[image])
        truths, index = np.unique(first, return_inverse=True)
        rows[shape] = len(pairs) + index
        pairs += [(runs(shape), everyone[y]) for y in truths]
    return Patterns(K, np.array(pairs), rows)
