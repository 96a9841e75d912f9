"""The optimal measurement as an experiment, on Haar-random pairs of states."""

import numpy as np

from ..analytic.classical import best_clustering
from ..problems.proof import Matrices
from ..problems.two_clusters.clusterings import all_clusterings, index_of
from ..problems.two_clusters.problem import TwoClusters
from ..results.simulation import Estimate
from ..support.arrays import Array
from ..support.progress import tracked
from ..symmetry.schur import schur_isometries

MAX_SHOTS = 10**7
BATCH = 2000
Z_95 = 1.959964


def estimate(costs: Array, unit: float) -> Estimate:
    mean, error = float(costs.mean()), Z_95 * float(costs.std(ddof=1)) / len(costs) ** 0.5
    return Estimate(mean * unit, (mean - error) * unit, (mean + error) * unit)


def draw(probabilities: Array, generator: np.random.Generator, count: int = 1) -> Array:
    """So many outcomes for each row of probabilities."""
    sums = np.cumsum(np.maximum(probabilities, 0), axis=1)
    points = generator.random((count, len(sums), 1)) * sums[:, -1:]
    return np.stack([(sums <= point).sum(axis=1) for point in points], axis=1)


def haar_pairs(shots: int, d: int, generator: np.random.Generator) -> Array:
    vectors = generator.normal(size=(shots, 2, d)) + 1j * generator.normal(size=(shots, 2, d))
    return vectors / np.linalg.norm(vectors, axis=2, keepdims=True)


def product_states(pairs: Array, truths: Array) -> Array:
    """In a basis of the two states' span. The measurement ignores SU(d), so any basis will do."""
    overlap = np.minimum(1, abs(np.sum(pairs[:, 0].conj() * pairs[:, 1], axis=1)))
    second = np.stack([overlap, np.sqrt(1 - overlap**2)], axis=1)
    states = np.ones((len(pairs), 1))
    for bits in truths.T:
        system = np.where(bits[:, None], second, [1, 0])
        states = (states[:, :, None] * system[:, None, :]).reshape(len(pairs), -1)
    return states


def measure(
    states: Array, isometries: list[Array], blocks: list[Matrices], generator: np.random.Generator
) -> Array:
    """First lambda, and then the guess, both by the Born rule."""
    amplitudes = [np.tensordot(states, V, 1) for V in isometries]
    irreps = draw(
        np.stack([(amplitude**2).sum(axis=(1, 2)) for amplitude in amplitudes], axis=1), generator
    )[:, 0]
    guesses = np.zeros(len(states), dtype=np.int64)
    for k in np.unique(irreps):
        after = amplitudes[k][irreps == k]
        probabilities = np.tensordot(
            after.transpose(0, 2, 1) @ after, blocks[k].elements, ((1, 2), (1, 2))
        )
        guesses[irreps == k] = draw(probabilities, generator)[:, 0]
    return guesses


def measure_each(pairs: Array, truths: Array, generator: np.random.Generator) -> Array:
    """The semiclassical protocol: a fixed basis on each system, then the classical rule."""
    first, second = (draw(abs(pairs[:, i]) ** 2, generator, truths.shape[1]) for i in (0, 1))
    strings = np.where(truths, second, first).tolist()
    return index_of(np.array([best_clustering(symbols) for symbols in strings]))


def run_experiment(
    problem: TwoClusters, blocks: list[Matrices], shots: int, seed: int, semiclassical: bool
) -> tuple[Estimate, Estimate | None]:
    N, cost = problem.N, problem.cost
    # Separate streams, so that the quantum result is the same with or without the other.
    nature, quantum, classical = np.random.default_rng(seed).spawn(3)
    strings, isometries = all_clusterings(N), schur_isometries(N, 2)
    prior, costs = np.array(problem.prior.of_each(), dtype=float), cost.relative(cost.matrix())
    batch = min(BATCH, 2**21 // problem.d)
    starts, paid, paid_classically = range(0, shots, batch), [], []
    for start in tracked(starts, "batches", len(starts)):
        truths = nature.choice(len(prior), min(batch, shots - start), p=prior)
        pairs = haar_pairs(len(truths), problem.d, nature)
        states = product_states(pairs, strings[truths])
        paid.append(costs[measure(states, isometries, blocks, quantum), truths])
        if semiclassical:
            paid_classically.append(costs[measure_each(pairs, strings[truths], classical), truths])
    unit = float(cost.unit)
    other = estimate(np.concatenate(paid_classically), unit) if semiclassical else None
    return estimate(np.concatenate(paid), unit), other
