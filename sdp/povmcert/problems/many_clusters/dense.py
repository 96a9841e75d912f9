"""The SDP from its definition, with no use of the irreps."""

import numpy as np

from ...certificates.matrix_proof import MatrixProof, proof_seconds, prove_matrices
from ...support.errors import InputError
from ...support.progress import announce
from ..costs import error_cost
from ..settings import Settings
from .problem import ManyClusters
from .shapes import all_clusterings, shape_of
from .states import all_states

MAX_DENSE_N = 6
MAX_SIDE = 256


def require_dense_size(N: int, d: int) -> None:
    if N > MAX_DENSE_N or d**N > MAX_SIDE:
        raise InputError(
            f"the dense method needs N <= {MAX_DENSE_N} and d^N <= {MAX_SIDE}; use --method exact"
        )


def solve_dense(problem: ManyClusters, settings: Settings) -> MatrixProof:
    N, d, K = problem.N, problem.d, problem.clusters
    prior = [problem.priors[shape_of(labels)] for labels in all_clusterings(N, K)]
    solver, cost = settings.solver_or("native"), problem.cost or error_cost(len(prior))
    solver.require_capacity(len(prior), d**N)
    announce("This SDP", proof_seconds(solver, len(prior), [d**N], settings.check))
    operators = np.tensordot(cost.weighted(prior), all_states(N, d, K), 1)
    return prove_matrices("dense", [operators], [np.ones(d**N)], cost, solver)
