"""The methods that solve the general SDP, and give a matrix proof."""

from abc import abstractmethod
from dataclasses import replace
from typing import ClassVar

import numpy as np

from ...certificates.matrix_proof import (
    matrix_check_seconds,
    proof_seconds,
    prove_matrices,
    require_overlap,
)
from ...options.types import SolverName
from ...support.arrays import Array
from ...support.progress import announce
from ...symmetry.bases import metric
from ..interface import Claim
from ..settings import Settings
from .clusterings import require_matrix_size
from .measurement import BlockOperators, DenseOperators
from .method import Evidence, SolvingMethod
from .model import Problem
from .operators import block_operators, dense_operators, require_dense_size
from .paper_form import paper_form_cost
from .verdicts import Irrep, claim_of


class MatrixMethod(SolvingMethod):
    needs_symmetry = False
    measurement: ClassVar[type[BlockOperators]]

    @abstractmethod
    def metrics(self, problem: Problem) -> list[Array]:
        """For each space, the squared lengths of its basis."""

    @abstractmethod
    def operators(self, problem: Problem, blocks: list[Array]) -> list[Array]:
        """For each space, the W_x."""

    def default_solver(self, problem: Problem) -> SolverName:
        return "native"

    def solve(self, problem: Problem, irreps: list[Irrep], settings: Settings) -> Evidence:
        metrics, guesses = self.metrics(problem), 2 ** (problem.N - 1)
        solver, sides = settings.solver_or(self.default_solver(problem)), list(map(len, metrics))
        solver.require_capacity(guesses, max(sides))
        announce("This SDP", proof_seconds(solver, guesses, sides, settings.check))
        blocks = block_operators(problem)
        operators = self.operators(problem, blocks)
        matrices = prove_matrices(self.name, operators, metrics, problem.cost, solver)
        if irreps:
            exact = claim_of(problem, irreps)
            require_overlap(exact.optimum, self.name, matrices.optimum())
            claim = replace(exact, optimum=matrices.optimum())
        else:
            excess = matrices.excess(paper_form_cost(problem, blocks))
            verdict = False if excess.lower > 0 else True if excess.upper == 0 else None
            claim = Claim(matrices.optimum(), excess, povm_optimal=verdict)
        return Evidence(
            method=self.name,
            claim=claim,
            proof=matrices.to_dict(),
            operators=self.measurement(problem.N, problem.d, matrices),
            sdp=matrices.report,
            check_seconds=matrix_check_seconds(guesses, sides),
            notes=matrices.notes(),
        )


class Block(MatrixMethod):
    name, measurement = "block", BlockOperators

    def require_size(self, N: int, d: int) -> None:
        require_matrix_size(N, "the block method")

    def metrics(self, problem: Problem) -> list[Array]:
        return [metric(problem.N, k) for k in range(problem.N // 2 + 1)]

    def operators(self, problem: Problem, blocks: list[Array]) -> list[Array]:
        return blocks


class Dense(MatrixMethod):
    name, measurement = "dense", DenseOperators

    def require_size(self, N: int, d: int) -> None:
        require_dense_size(N, d)

    def metrics(self, problem: Problem) -> list[Array]:
        return [np.ones(problem.d**problem.N)]

    def operators(self, problem: Problem, blocks: list[Array]) -> list[Array]:
        return [dense_operators(problem)]

    def default_solver(self, problem: Problem) -> SolverName:
        # On a covariant problem it is there as outside evidence, so it uses an outside solver.
        return "scs" if problem.covariant else "native"
