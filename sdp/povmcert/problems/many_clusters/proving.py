"""From a problem to a checked certificate."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ...certificates.document import issue
from ...readers.account import Account
from ...support.bounds import Bounds, round_outwards
from ...support.errors import ProofError
from ...support.numbers import decimal_text
from ..costs import WRONG_WAY_ROUND
from ..interface import Claim, IrrepVerdicts, Operators, Proof, Subject
from ..settings import Settings
from .covariant import covariant_levels
from .dense import solve_dense
from .error_cost import error_levels
from .measurement import DenseOperators, IrrepOperators
from .model import Level, Problem, is_zero
from .narrative import narrate
from .patterns import patterns
from .shapes import irrep_dimension, irrep_multiplicity


def summed(problem: Problem, shares: Iterable[Bounds], start: int = 0) -> Bounds:
    """Over every dimension of every irrep. The ends become decimals, and keep their signs."""
    lower = upper = Fraction(start)
    for irrep, share in zip(problem.irreps, shares, strict=True):
        count = irrep_dimension(irrep) * irrep_multiplicity(irrep, problem.d)
        lower, upper = lower + count * share.lower, upper + count * share.upper
    return round_outwards(lower, upper, min(upper - lower, abs(lower) or upper) / 2)


def claim_of(problem: Problem, levels: list[Level]) -> Claim:
    excess = summed(problem, (level.excess for level in levels))
    shapes: list[dict[str, Any]] = [
        {"lambda": list(level.irrep), "guesses": level.guesses and list(map(list, level.guesses))}
        for level in levels
    ]
    optimum = summed(problem, (level.dual for level in levels), problem.offset)
    return Claim(optimum, excess, povm_optimal=is_zero(excess), shapes=shapes)


def certificate_for(
    problem: Problem, claim: Claim, levels: list[Level], method: dict[str, Any], settings: Settings
) -> str:
    cost = "error" if problem.cost is None else problem.cost.section
    section = {"N": problem.N, "d": problem.d, "clusters": problem.clusters}
    plain = claim.to_dict()
    claimed = {key: plain[key] for key in ("optimum", "excess", "povm_optimal", "shapes")}
    claimed["povm_by_irrep"] = [is_zero(level.excess) for level in levels]
    ends = None
    if problem.cost is not None:
        ends = [
            [decimal_text(level.least.lower), decimal_text(level.least.upper)] for level in levels
        ]
    section_and_cost = section | {"cost": cost, "prior": problem.prior}
    return issue(
        section_and_cost, claimed, method | {"levels": ends}, settings.checkers, "many-clusters"
    )


def judge_cost(problem: Problem) -> tuple[bool, Account]:
    """Whether it is zero for the right guess and positive for the others; and any warning."""
    if problem.cost is None:
        return True, Account()
    cost, found = problem.cost.values, patterns(problem.N, problem.clusters)
    right = found.right_guesses()
    is_right = right == np.arange(len(right))
    in_class = not any(cost.lower[is_right]) and not any(cost.upper[is_right])
    in_class = in_class and all(cost.lower[~is_right] > 0)
    rewards_error = any(cost.upper < cost.lower[right])
    return in_class, Account(warnings=(WRONG_WAY_ROUND,) if rewards_error else ())


def prove(problem: Problem, settings: Settings) -> Proof:
    if problem.cost is None:
        levels, notes = error_levels(problem), tuple[str, ...]()
    else:
        levels = covariant_levels(problem, problem.cost.values, settings.workers)
        notes = problem.cost.values.notes
    claim, method, sdp = claim_of(problem, levels), {"method": "irreps"}, None
    operators: Operators = IrrepOperators(problem, levels)
    if settings.method == "dense":
        matrices, cost = solve_dense(problem, settings)
        exact, dense = claim.optimum, matrices.optimum()
        if exact.upper < dense.lower or dense.upper < exact.lower:
            raise ProofError(f"the methods disagree: exact gives {exact}, and dense gives {dense}")
        claim, method, sdp = replace(claim, optimum=dense), matrices.to_dict(), matrices.report
        del method["digits"]  # Only the distances between two-cluster states have any.
        operators = DenseOperators(problem, matrices, float(cost.unit))
        notes += matrices.notes()
    in_class, account = judge_cost(problem)
    names = problem.cost_name, problem.prior
    return Proof(
        subject=Subject(problem.N, problem.d, *names, None, in_class, problem.clusters),
        claim=claim,
        method="exact" if sdp is None else "dense",
        certificate=certificate_for(problem, claim, levels, method, settings),
        checked=settings.check,
        narrative=narrate(problem, claim, levels, sdp),
        operators=operators,
        notes=problem.notes + notes,
        account=account,
        sdp=sdp,
        irreps=tuple(IrrepVerdicts(level.irrep, is_zero(level.excess), None) for level in levels),
    )
