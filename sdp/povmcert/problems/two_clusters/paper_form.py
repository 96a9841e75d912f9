"""The best measurement of the paper's form, for a problem without symmetry."""

import numpy as np

from ...support.arrays import Array
from ...symmetry.bases import directions
from .clusterings import all_clusterings, count_of_size, smaller_sizes
from .model import Problem


def paper_form_cost(problem: Problem, blocks: list[Array]) -> float:
    """In each irrep, E_x is proportional to Omega_k^x for the guesses of one size, the best one."""
    N, strings = problem.N, all_clusterings(problem.N)
    sizes, total = smaller_sizes(strings), 0.0
    for k, W in enumerate(blocks):
        vectors = directions(strings, k)
        each = np.einsum("xi,xij,xj->x", vectors, W, vectors) * W.shape[1]
        total += min(each[sizes == n].sum() / count_of_size(N, n) for n in range(k, N // 2 + 1))
    return total
