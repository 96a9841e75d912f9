"""The SDP from its definition, with no use of the irreps."""

from dataclasses import replace

import numpy as np

from ...certificates.matrix_proof import MatrixProof, proof_seconds, prove_matrices
from ...support.arrays import integer_array
from ...support.errors import InputError
from ...support.progress import announce
from ..costs import Cost
from ..settings import Settings
from .model import Problem
from .patterns import patterns
from .shapes import all_clusterings, shape_of
from .states import all_states

MAX_N = 6
MAX_SIDE = 256


def require_dense_size(N: int, d: int) -> None:
    if N > MAX_N or d**N > MAX_SIDE:
        raise InputError(
            f"the dense method needs N <= {MAX_N} and d^N <= {MAX_SIDE}; use --method exact"
        )


def cost_matrix(problem: Problem, count: int) -> Cost:
    if problem.cost is None:
        errors = integer_array((1 - np.eye(count, dtype=int)).ravel().tolist()).reshape(count, -1)
        return Cost(problem.cost_name, errors, errors)
    cost, index = problem.cost.values, patterns(problem.N, problem.clusters).matrix()
    return replace(cost, lower=cost.lower[index], upper=cost.upper[index])


def solve_dense(problem: Problem, settings: Settings) -> tuple[MatrixProof, Cost]:
    N, d, K = problem.N, problem.d, problem.clusters
    prior = [problem.priors[shape_of(labels)] for labels in all_clusterings(N, K)]
    solver, cost = settings.solver_or("native"), cost_matrix(problem, len(prior))
    solver.require_capacity(len(prior), d**N)
    announce("This SDP", proof_seconds(solver, len(prior), [d**N], settings.check))
    operators = np.tensordot(cost.weighted(prior), all_states(N, d, K), 1)
    return prove_matrices("dense", [operators], [np.ones(d**N)], cost, solver), cost
