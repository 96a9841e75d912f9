"""The `problem` section: states that are listed, or known by their Gram matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise, permutations
from typing import Any

from ..listed import Cost, Grid, dot, read_matrix, read_prior
from ..matrices import Space, gram, transposed
from ..reading import expect, fields, integer, items, read_labelled, vector
from .algebra import MAX_VECTORS, Matrix, read_hermitian, zeros

# The most states or guesses, and the most entries of a listed vector, by version.
MAX_COUNT = {1: 512, 2: 1000}
MAX_SIDE = {1: 128, 2: 2048}
UNIT = 2**56  # listed entries are integers over this; it fixes the scale of a proof's matrices
MATRIX_KEYS = ("denominator", "real", "imag")
STRATEGIES = {
    "min-error": "the optimum is the least average cost of any measurement",
    "exclusion": "the optimum is the least probability of naming the true state",
    "unambiguous": "the optimum is the least probability of an inconclusive answer, among "
    "measurements that never name a wrong state",
}


@dataclass(frozen=True)
class Listed:
    """Each state is the sum of |v><v| over its vectors, divided by its trace."""

    vectors: list[Grid]  # by state. A complex vector lists its real parts, then its imaginary parts
    is_complex: bool
    unit: int = UNIT

    @property
    def dimension(self) -> int:
        side = len(self.vectors[0][0])
        return side // 2 if self.is_complex else side

    def real_vectors(self) -> list[Grid]:
        """As real vectors, a + ib is (a, b), and i(a + ib) is (-b, a)."""
        if not self.is_complex:
            return self.vectors
        half = self.dimension
        return [
            state + [[-b for b in v[half:]] + v[:half] for v in state] for state in self.vectors
        ]

    def space(self) -> Space:
        factors = self.real_vectors()
        states = {
            y: (Fraction(1, sum(dot(v, v) for v in vectors)), gram(vectors))
            for y, vectors in enumerate(factors)
        }
        return Space([1] * len(factors[0][0]), states)

    def matrix(self) -> Matrix:
        """All the vectors, as columns."""
        rows, half = transposed([v for state in self.vectors for v in state]), self.dimension
        imag = rows[half:] if self.is_complex else zeros(half, len(rows[0]))
        return Matrix(rows[:half], imag, self.unit)


@dataclass(frozen=True)
class Ensemble:
    states: Listed | Matrix  # the vectors, or their Gram matrix
    owned: list[range]  # for each state, the numbers of its vectors
    traces: list[Fraction]  # for each state, the sum of their squared lengths
    strategy: str
    is_error: bool  # whether the cost is the error
    cost: Cost
    prior: list[Fraction]
    words: list[str]
    # These three are for a block of a larger problem, whose states the checker derives itself.
    surely_exists: bool = False
    doubt: Fraction = Fraction(0)  # The true Gram matrix lies above this one, by at most so much.
    max_entries: int = 2**22  # of a general proof: states or guesses, times the side squared

    @property
    def size(self) -> int:
        """The number of vectors."""
        return self.owned[-1].stop

    @property
    def costs(self) -> Grid:
        return self.cost.grids[0]

    @cached_property
    def gram(self) -> Matrix:
        if isinstance(self.states, Matrix):
            return self.states
        expect(self.size <= MAX_VECTORS, f"this proof needs at most {MAX_VECTORS} vectors")
        return self.states.matrix().adjoint() @ self.states.matrix()

    @cached_property
    def weights(self) -> list[Fraction]:
        """Each prior over its state's trace."""
        return [prior / trace for prior, trace in zip(self.prior, self.traces, strict=True)]

    @cached_property
    def largest(self) -> Fraction:
        return Fraction(max(max(map(abs, row)) for row in self.costs), self.cost.denominator)


def places(ranks: list[int]) -> list[range]:
    return [range(start, stop) for start, stop in pairwise([0, *accumulate(ranks)])]


def read_listed(value: Any, version: int) -> tuple[Listed, str]:
    key = "complex" if isinstance(value, dict) and "complex" in value else "real"
    data, words = read_labelled(value, "problem.states", key)
    data, most = items(data, "problem.states", 1, MAX_COUNT[version]), MAX_SIDE[version]
    side = len(items(items(data[0], "a state", 1, most)[0], "a state's vector", 1, most))
    states = [[vector(v, "a state's vector", side) for v in items(state, "a state", 1, side)]
              for state in data]  # fmt: skip
    if key == "complex":
        expect(side % 2 == 0, "a complex vector needs as many imaginary parts as real ones")
    listed = Listed(states, key == "complex")
    return listed, f"the {len(states)} {key} states of dimension {listed.dimension} {words}"


def gram_spellings(data: Any) -> Iterator[Any]:
    """In every order of its keys. The first is the one that povmcert writes."""
    ranks, matrix = fields(data, "problem.states.gram", "ranks", "matrix")
    fields(matrix, "the Gram matrix", *MATRIX_KEYS)
    for keys in permutations(MATRIX_KEYS):
        ordered = {key: matrix[key] for key in keys}
        yield {"ranks": ranks, "matrix": ordered}
        yield {"matrix": ordered, "ranks": ranks}


def read_gram(value: Any) -> tuple[Matrix, list[int], str]:
    data, words = read_labelled(value, "problem.states", "gram", gram_spellings)
    ranks, matrix = data["ranks"], data["matrix"]
    ranks = [integer(k, "a rank", 1, MAX_VECTORS) for k in items(ranks, "ranks", 1, MAX_COUNT[2])]
    expect(sum(ranks) <= MAX_VECTORS, f"a Gram matrix has at most {MAX_VECTORS} rows")
    states = f"{len(ranks)} pure states, known by the Gram matrix of their kets"
    if max(ranks) > 1:
        states = f"{len(ranks)} states, known by the Gram matrix of their {sum(ranks)} vectors"
    return read_hermitian(matrix, "the Gram matrix", sum(ranks)), ranks, f"{states} {words}"


def read_cost(cost: Any, strategy: str, count: int, version: int) -> Cost:
    if strategy == "min-error" and cost != "error":
        rows = fields(cost, "problem.cost", "name", "matrix", "sha256")[1]
        return read_matrix(cost, len(items(rows, "the cost matrix", 1, MAX_COUNT[version])), count)
    expect(strategy == "min-error" or cost is None, "problem.cost must be null for this strategy")
    right, wrong = (1, 0) if strategy == "exclusion" else (0, 1)
    grid = [[right if x == y else wrong for y in range(count)] for x in range(count)]
    if strategy == "unambiguous":
        grid.append([1] * count)  # the inconclusive answer
    return Cost(lambda: [grid], False, 1, Fraction(0), "error")


def read_state_prior(prior: Any, count: int) -> tuple[list[Fraction], str]:
    if prior == "uniform":
        return [Fraction(1, count)] * count, "uniform"
    return read_prior(prior, "by_hypothesis", count)


def read_goal(
    version: int, count: int, strategy: Any, cost: Any, prior: Any
) -> tuple[Cost, list[Fraction], list[str]]:
    """The cost and the prior of so many states, and words for them and the strategy."""
    expect(strategy in list(STRATEGIES), f"the strategy must be one of {', '.join(STRATEGIES)}")
    costs, lines = read_cost(cost, strategy, count, version), []
    weights, prior_words = read_state_prior(prior, count)
    if version > 1:
        lines.append(f"strategy: {strategy} ({STRATEGIES[strategy]})")
    if strategy == "min-error":
        lines.append(f"cost: {costs.words}")
    return costs, weights, [*lines, f"prior: {prior_words}"]


def read_ensemble(version: int, listing: Any, strategy: Any, cost: Any, prior: Any) -> Ensemble:
    states: Listed | Matrix
    if version > 1 and isinstance(listing, dict) and "gram" in listing:
        states, ranks, words = read_gram(listing)
        owned, lengths = places(ranks), states.diagonal()
        traces = [sum((lengths[j] for j in own), Fraction(0)) for own in owned]
    else:
        states, words = read_listed(listing, version)
        owned = places([len(state) for state in states.vectors])
        traces = [Fraction(sum(dot(v, v) for v in state), UNIT**2) for state in states.vectors]
    expect(min(traces) > 0, "a state is zero")
    costs, weights, lines = read_goal(version, len(owned), strategy, cost, prior)
    lines = [f"states: {words}", *lines]
    return Ensemble(states, owned, traces, strategy, cost == "error", costs, weights, lines)
