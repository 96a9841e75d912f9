"""From a problem to a checked certificate."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..problems.clusterings import require_matrix_size
from ..problems.listed_problem import ListedProblem
from ..problems.problem import Problem
from ..solvers.cvxpy_adapter import require_capacity
from ..solvers.measurement import Block, sector_block
from ..solvers.numerical import SdpReport
from ..solvers.operators import (
    block_operators,
    cost_unit,
    dense_operators,
    require_dense_size,
    weighted_costs,
)
from ..solvers.paper_form import paper_form_cost
from ..solvers.program import complex_form
from ..solvers.seed import require_seed_size
from ..solvers.verdicts import ExactSolution, solve_and_judge
from ..support.errors import InputError
from ..support.progress import announce
from ..symmetry.bases import metric
from ..symmetry.dimensions import irrep_dimension, irrep_multiplicity
from .agreement import require_overlap, seed_beside
from .claims import Claim, exact_claim, sector_proof
from .document import certificate_text, check_bytes
from .effort import matrix_seconds
from .matrix_proof import MatrixProof, prove_matrices
from .sections import listed_section, problem_section
from .settings import Settings


@dataclass(frozen=True, eq=False)
class Outcome:
    problem: Problem | ListedProblem
    method: str
    claim: Claim
    certificate: str
    checked: bool
    notes: tuple[str, ...]
    sdp: SdpReport | None = None
    exact: ExactSolution | None = None
    matrices: MatrixProof | None = None

    def blocks(self) -> list[Block]:
        """The proof's measurement and dual: by irrep, or as one block for a dense proof."""
        problem, unit = self.problem, float(cost_unit(self.problem.cost))
        if self.matrices is None:
            assert self.exact is not None
            N = self.exact.problem.N
            return [sector_block(N, it.sector, float(it.level)) for it in self.exact.irreps]
        blocks = [Block(part.elements(), part.gamma * unit) for part in self.matrices.parts]
        if isinstance(problem, ListedProblem):
            if problem.states.is_complex:
                return [
                    Block(complex_form(it.elements), 2 * complex_form(it.gamma)) for it in blocks
                ]
        elif self.method == "block":
            copies = [irrep_multiplicity(problem.N, problem.d, k) for k in range(len(blocks))]
            return [replace(it, gamma=it.gamma / s) for it, s in zip(blocks, copies, strict=True)]
        return blocks


def require_method_size(N: int, d: int, method: str) -> None:
    if method == "seed":
        require_seed_size(N)
    elif method == "dense":
        require_dense_size(N, d)
    elif method == "block":
        require_matrix_size(N, "the block method")


def issued(
    problem: Problem | ListedProblem,
    claim: dict[str, Any],
    proof: dict[str, Any],
    settings: Settings,
) -> str:
    """The certificate's text; checked, unless the settings say otherwise."""
    if isinstance(problem, ListedProblem):
        section, digits = listed_section(problem), None
    else:
        section = problem_section(problem)
        digits = problem.cost.digits if problem.named_cost and problem.cost.width else None
    text = certificate_text(section, claim, {"method": proof["method"], "digits": digits} | proof)
    if settings.check:
        check_bytes(text.encode(), "the new certificate", settings.workers)
    return text


def prove(problem: Problem, settings: Settings) -> Outcome:
    method = settings.method
    if not problem.covariant and method in ("exact", "seed"):
        raise InputError(
            f"the {method} method needs a covariant cost and prior; use --method block"
        )
    if not problem.covariant and method == "auto":
        method = "block"
    require_method_size(problem.N, problem.d, method)
    exact = solve_and_judge(problem, settings.workers) if problem.covariant else None
    if exact is None or method in ("block", "dense"):
        return prove_by_matrices(exact.problem if exact else problem, method, exact, settings)
    sdp, notes = seed_beside(exact, settings)
    claim, proof = exact_claim(exact), sector_proof(exact)
    text = issued(exact.problem, claim.to_dict(), proof, settings)
    method = "seed" if method == "seed" else "exact"
    return Outcome(
        exact.problem, method, claim, text, settings.check, (*problem.notes, *notes), sdp, exact
    )


def prove_by_matrices(
    problem: Problem, method: str, exact: ExactSolution | None, settings: Settings
) -> Outcome:
    N, irreps = problem.N, range(problem.N // 2 + 1)
    sides = [problem.d**N] if method == "dense" else [irrep_dimension(N, k) for k in irreps]
    # Dense on a covariant problem is there as outside evidence, so it uses an outside solver.
    solver = settings.solver_or("scs" if method == "dense" and exact else "native")
    require_capacity(solver.name, 2 ** (N - 1), max(sides))
    announce("This SDP", matrix_seconds(2 ** (N - 1), sides, solver.name))
    blocks = block_operators(problem)
    if method == "dense":
        operators, metrics = [dense_operators(problem)], [np.ones(sides[0])]
    else:
        operators, metrics = blocks, [metric(N, k) for k in irreps]
    matrices = prove_matrices(method, operators, metrics, problem.cost, solver)
    if exact:
        require_overlap(exact.optimum, method, matrices.optimum())
        claim = replace(exact_claim(exact), optimum=matrices.optimum())
    else:
        excess = matrices.excess(paper_form_cost(problem, blocks))
        verdict = False if excess.lower > 0 else True if excess.upper == 0 else None
        claim = Claim(matrices.optimum(), excess, povm_optimal=verdict)
    text = issued(problem, claim.to_dict(), matrices.to_dict(), settings)
    notes = (*problem.notes, *matrices.notes())
    return Outcome(
        problem, method, claim, text, settings.check, notes, matrices.report, exact, matrices
    )


def prove_listed(problem: ListedProblem, settings: Settings) -> Outcome:
    states, cost = problem.states, problem.cost
    side, solver = states.dimension * (1 + states.is_complex), settings.solver_or("native")
    require_capacity(solver.name, len(cost.lower), side)
    announce("This SDP", matrix_seconds(len(cost.lower), [side], solver.name))
    W = np.tensordot(weighted_costs(cost, problem.prior.weights), states.matrices(), 1)
    matrices = prove_matrices("dense", [W], [np.ones(side)], cost, solver)
    claim = Claim(matrices.optimum())
    text = issued(problem, claim.to_dict(), matrices.to_dict(), settings)
    notes = (*states.notes, *problem.prior.notes, *matrices.notes())
    return Outcome(
        problem, "dense", claim, text, settings.check, notes, matrices.report, None, matrices
    )
