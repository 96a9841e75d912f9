"""The operators W_x of the methods block and dense, in floating point.

All are in units of the largest cost, so that no cost overflows a float.
"""

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...symmetry.bases import directions
from ...symmetry.dimensions import irrep_multiplicity, state_rank
from .clusterings import all_clusterings, smaller_sizes
from .model import Problem
from .states import all_states

MAX_DENSE_SIDE = 81


def irrep_shares(N: int, d: int, k: int, strings: Array) -> Array:
    """s_k c_m: the probability of the irrep k, for each string that reaches it."""
    s = irrep_multiplicity(N, d, k)
    by_size = [s / state_rank(N, d, m) if m >= k else 0.0 for m in range(N // 2 + 1)]
    return np.array(by_size)[smaller_sizes(strings)]


def mixtures(weights: Array, vectors: Array) -> Array:
    """For each row w, the sum of w[y] times the projector on vectors[y]."""
    side = vectors.shape[1]
    sums = np.empty((len(weights), side, side))
    for i in range(side):
        sums[:, i] = weights @ (vectors[:, i, None] * vectors)
    return sums


def block_operators(problem: Problem) -> list[Array]:
    N, strings = problem.N, all_clusterings(problem.N)
    weights = problem.cost.weighted(problem.prior.of_each())
    return [
        mixtures(weights * irrep_shares(N, problem.d, k, strings), directions(strings, k))
        for k in range(N // 2 + 1)
    ]


def require_dense_size(N: int, d: int) -> None:
    if d**N > MAX_DENSE_SIDE:
        raise InputError(
            f"the dense method needs d^N <= {MAX_DENSE_SIDE} (N <= 6 at d = 2, N <= 4 at d = 3), "
            f"and this has matrices of side {d}^{N}; use --method block or exact"
        )


def distances_from_matrices(name: str, states: Array) -> Array | None:
    """By their definitions, with no use of the irreps. None for a cost that is no such distance."""
    if name == "trace":
        return np.stack([abs(np.linalg.eigvalsh(states - one)).sum(axis=1) for one in states])
    if name == "hilbert-schmidt":
        return np.stack([np.linalg.norm(states - one, axis=(1, 2)) for one in states])
    if name not in ("infidelity", "bures"):
        return None
    # Each state is a projector over its rank, so its root is a multiple of it.
    roots = states / np.linalg.norm(states, axis=(1, 2), keepdims=True)
    fidelity = np.stack([np.linalg.svdvals(roots @ one).sum(axis=1) for one in roots])
    np.fill_diagonal(fidelity, 1)
    return 1 - fidelity**2 if name == "infidelity" else np.sqrt(2 - 2 * fidelity)


def dense_operators(problem: Problem) -> Array:
    cost, prior = problem.cost, problem.prior.of_each()
    states = all_states(problem.N, problem.d)
    distances = distances_from_matrices(cost.builtin or "", states)
    if distances is None:
        return np.tensordot(cost.weighted(prior), states, 1)
    return np.tensordot(distances / float(cost.unit) * np.array(prior, dtype=float), states, 1)
