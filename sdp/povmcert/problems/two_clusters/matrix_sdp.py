"""The general SDP, for a cost or a prior that tells the systems apart.

SU(d) is still a symmetry. So the method `block` solves one SDP for each irrep (N - k, k), on which
the state of a clustering is pure. The method `dense` takes the states on the full space, and is
there as outside evidence. All operators are in units of the largest cost, so that none overflows.
"""

import numpy as np

from ...certificates.matrix_proof import MatrixProof, proof_seconds, prove_matrices
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.progress import announce
from ...symmetry.bases import directions, metric
from ...symmetry.dimensions import irrep_multiplicity, state_rank
from ..settings import Settings
from .clusterings import all_clusterings, all_states, count_of_size, smaller_sizes
from .problem import TwoClusters

MAX_DENSE_SIDE = 81


def irrep_shares(N: int, d: int, k: int, strings: Array) -> Array:
    """s_k c_m: the probability of the irrep k, for each string that reaches it."""
    s = irrep_multiplicity(N, d, k)
    by_size = [s / state_rank(N, d, m) if m >= k else 0.0 for m in range(N // 2 + 1)]
    return np.array(by_size)[smaller_sizes(strings)]


def weighted_projectors(weights: Array, vectors: Array) -> Array:
    """For each row w, the sum of w[y] times the projector on vectors[y]."""
    side = vectors.shape[1]
    sums = np.empty((len(weights), side, side))
    for i in range(side):
        sums[:, i] = weights @ (vectors[:, i, None] * vectors)
    return sums


def block_operators(problem: TwoClusters) -> list[Array]:
    """For each irrep, the W_x on one copy of it, times the number of copies."""
    N, strings = problem.N, all_clusterings(problem.N)
    weights = problem.cost.weighted(problem.prior.of_each())
    return [
        weighted_projectors(
            weights * irrep_shares(N, problem.d, k, strings), directions(strings, k)
        )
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


def dense_operators(problem: TwoClusters) -> Array:
    """The W_x on the full space. A distance between the states is computed from them anew."""
    cost, prior = problem.cost, problem.prior.of_each()
    states = all_states(problem.N, problem.d)
    distances = distances_from_matrices(cost.builtin or "", states)
    if distances is None:
        return np.tensordot(cost.weighted(prior), states, 1)
    return np.tensordot(distances / float(cost.unit) * np.array(prior, dtype=float), states, 1)


def paper_form_cost(problem: TwoClusters, blocks: list[Array]) -> float:
    """In each irrep, E_x is proportional to Omega_k^x for the guesses of one size, the best one."""
    N, strings = problem.N, all_clusterings(problem.N)
    sizes, total = smaller_sizes(strings), 0.0
    for k, W in enumerate(blocks):
        vectors = directions(strings, k)
        each = np.einsum("xi,xij,xj->x", vectors, W, vectors) * W.shape[1]
        total += min(each[sizes == n].sum() / count_of_size(N, n) for n in range(k, N // 2 + 1))
    return total


def metrics_of(N: int, d: int, method: str) -> list[Array]:
    """For each space of the method, the squared lengths of the basis that the certificate uses."""
    return [np.ones(d**N)] if method == "dense" else [metric(N, k) for k in range(N // 2 + 1)]


def solve_matrices(
    problem: TwoClusters, method: str, settings: Settings
) -> tuple[MatrixProof, float]:
    """The proof, and the cost of the best measurement of the paper's form, in its units."""
    # On a covariant problem the dense method is outside evidence, so it uses an outside solver.
    solver = settings.solver_or("scs" if method == "dense" and problem.covariant else "native")
    metrics, guesses = metrics_of(problem.N, problem.d, method), 2 ** (problem.N - 1)
    sides = list(map(len, metrics))
    solver.require_capacity(guesses, max(sides))
    announce("This SDP", proof_seconds(solver, guesses, sides, settings.check))
    blocks = block_operators(problem)
    operators = [dense_operators(problem)] if method == "dense" else blocks
    proof = prove_matrices(method, operators, metrics, problem.cost, solver)
    return proof, paper_form_cost(problem, blocks)
