"""Unknown states, and a list of the clusterings that can occur.

Each irrep (N - k, k) is a block, with s_k copies. On it the state of a clustering is pure, and the
Gram matrix of those vectors is a sum over k disjoint pairs of places: equation (2) of
docs/proofs/blocks.md. So the block's side is the length of the list, however large the irrep is.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from math import comb, isqrt, perm

import numpy as np
from flint import fmpz_poly

from ...certificates.document import Section
from ...certificates.sections import sealed
from ...formulas.syntax import Formula
from ...support.arrays import Array, integer_array
from ...symmetry.bases import directions
from ...symmetry.dimensions import irrep_multiplicity, state_rank
from ...symmetry.schur import schur_isometries
from ..costs import Cost, CostRecipe
from ..ensembles.exact_matrix import ExactMatrix
from ..ensembles.states import ExactStates
from ..two_clusters.by_distance import CostByDistance
from ..two_clusters.clusterings import Counts, label, smaller_as_ones, smaller_sizes
from ..two_clusters.cost_table import CovariantCost, distinct_rows
from ..two_clusters.formula_cost import formula_cost
from ..two_clusters.named_costs import builtin_cost
from .problem import Part, Placement, Source

MAX_HYPOTHESES = 200


def edge_strings(N: int) -> Array:
    """The first j systems differ from the rest, for j = 1..N."""
    return np.tri(N, dtype=np.int64)


@cache
def pairings(p: int, q: int, sign: int) -> fmpz_poly:
    """Its coefficient j counts the ways to match j of p places with j of q others, times sign^j."""
    return fmpz_poly([sign**j * comb(p, j) * perm(q, j) for j in range(min(p, q) + 1)])


@dataclass(frozen=True, eq=False)
class HypothesisList(Source):
    name: str
    d: int
    strings: Array  # one row of bits for each

    @property
    def N(self) -> int:
        return int(self.strings.shape[1])

    @property
    def dimension(self) -> int:
        return int(self.d**self.N)

    @property
    def is_edge(self) -> bool:
        return np.array_equal(self.strings, edge_strings(self.N))

    @cached_property
    def present(self) -> list[Array]:
        """For each irrep, the hypotheses that reach it."""
        sizes = smaller_sizes(self.strings)
        return [np.flatnonzero(sizes >= k) for k in range(sizes.max() + 1)]

    def counts(self) -> Counts:
        """By [guess, truth]."""
        ones, zeros = self.strings, 1 - self.strings
        return Counts(zeros @ zeros.T, zeros @ ones.T, ones @ zeros.T, ones @ ones.T)

    def parts(self) -> Iterator[Part]:
        counts = self.counts()
        first, index = distinct_rows([counts.n11, counts.n00, counts.n10])
        cells = np.stack([cell.ravel()[first] for cell in counts], axis=1).tolist()
        sums = [pairings(n11, n00, 1) * pairings(n10, n01, -1) for n00, n01, n10, n11 in cells]
        for k, present in enumerate(self.present):
            K = integer_array([int(one[k]) for one in sums])[index[np.ix_(present, present)]]
            unit = 4 ** (64 + K.diagonal().max().bit_length() // 2)
            scales = integer_array([isqrt(unit // length) for length in K.diagonal()])
            gram = ExactMatrix(K * np.outer(scales, scales), None, unit)
            copies, ones = irrep_multiplicity(self.N, self.d, k), self.strings.sum(axis=1).tolist()
            shares = {
                y: Fraction(copies, state_rank(self.N, self.d, ones[y])) for y in present.tolist()
            }
            yield Part(ExactStates("", (1,) * len(present), None, given_gram=gram), shares)

    def placements(self) -> Iterator[Placement]:
        for k, (present, V) in enumerate(
            zip(self.present, schur_isometries(self.N, self.d), strict=False)
        ):
            yield Placement(directions(self.strings[present], k).T, V.transpose(1, 0, 2))

    def section(self) -> Section:
        listed = sealed(self.name, "strings", list(map(label, self.strings)))
        return {"N": self.N, "d": self.d, "hypotheses": listed}


@dataclass(frozen=True, eq=False, kw_only=True)
class CostOnList(Cost):
    """A cost of clusterings, whose guesses are the list."""

    formula: tuple[str, ...] | None = None  # steps from which the checker computes it

    def section(self) -> Section:
        if self.formula is None:
            return super().section()
        return sealed(self.name, "formula", list(self.formula))


def cost_on_list(recipe: CostRecipe, hypotheses: HypothesisList) -> CostOnList:
    """For a built-in cost or a formula."""
    counts, N, definition = hypotheses.counts(), hypotheses.N, recipe.definition
    if isinstance(definition, Formula):
        cost: Cost = formula_cost(definition, N, hypotheses.d)
    else:
        cost = builtin_cost(str(definition), N, hypotheses.d)
    assert isinstance(cost, CovariantCost)
    ones = counts.n01 + counts.n11
    places: tuple[Array, ...] = counts.hamming(), np.minimum(ones, N - ones)
    if not isinstance(cost, CostByDistance):
        guesses = smaller_as_ones(hypotheses.strings)
        u = guesses @ hypotheses.strings.T
        places = guesses.sum(axis=1, keepdims=True) + 0 * u, u, ones - u
    lower, upper = cost.lower[places], cost.upper[places]
    return CostOnList(
        recipe.name, lower, upper, cost.denominator, cost.builtin, formula=cost.formula
    )
