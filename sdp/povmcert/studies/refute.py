"""The smallest N at which a cost of a family breaks one of the conjecture's statements.

A statement fails at a sector if some member puts that sector strictly below all its rivals: the
paper's sector of the same guess (eigenspace), or of every guess (povm). That is a linear programme.
Its dual, which the checker verifies, is a mixture of rivals that no member lifts above the sector.
"""

import json
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np
from scipy.optimize import linprog

from ..problems.settings import Settings
from ..problems.two_clusters.certificate import write_certificate
from ..problems.two_clusters.proving import TwoClusterProof, prove
from ..support.arrays import Array, integer_array
from ..support.errors import SolverError
from ..support.numbers import fraction_text
from ..support.progress import tracked
from ..support.workers import SERIAL
from ..symmetry.dimensions import Sector
from .family import CostFamily

MAX_FAMILY_N = 20
DENOMINATORS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 50, 100, 1000, 10**4, 10**6, 10**9)


@dataclass(frozen=True)
class Counterexample:
    family: CostFamily
    values: list[Fraction]
    proof: TwoClusterProof
    smallest_proved: bool


def solve_game(family: CostFamily, gaps: Array) -> tuple[Array, Array]:
    """Maximises the least of gaps . values. Gives the member, and the dual's mixture of rows."""
    rows, size = gaps.shape
    scaled = (gaps / abs(gaps).max()).astype(float)
    rising = (np.eye(size, size + 1) - np.eye(size, size + 1, 1))[: (size - 1) * family.monotone]
    constraints = np.vstack([np.hstack([-scaled, np.ones((rows, 1))]), rising])
    bounds = [(1, float(family.ratio))] * size + [(None, None)]
    result = linprog(-np.eye(size + 1)[-1], constraints, np.zeros(len(constraints)), bounds=bounds)
    if not result.success:
        raise SolverError(f"the linear programme failed at N = {family.N} ({result.message})")
    return result.x[:-1], -result.ineqlin.marginals[:rows]


def breaks(gaps: Array, values: list[Fraction]) -> bool:
    return bool(min(gaps @ integer_array(values)) > 0)


def simplified(family: CostFamily, gaps: Array, member: Array) -> list[Fraction] | None:
    """A member near this one that breaks the statement, in the smallest numbers that do."""
    for denominator in DENOMINATORS:
        rounded = (Fraction(round(value * denominator), denominator) for value in member)
        values = [min(family.ratio, max(Fraction(1), value)) for value in rounded]
        values = sorted(values) if family.monotone else values
        if breaks(gaps, values):
            for i in range(len(values)):
                floor = values[i - 1] if i and family.monotone else Fraction(1)
                lowered = [*values[:i], floor, *values[i + 1 :]]
                values = lowered if breaks(gaps, lowered) else values
            return values
    return None


def examine(family: CostFamily, gaps: Array) -> tuple[list[Fraction] | None, list[Fraction] | None]:
    """(a member that breaks the statement here, a mixture that proves none does); at most one."""
    for row, slopes in enumerate(gaps):
        if family.largest(slopes) <= 0:
            return None, [Fraction(i == row) for i in range(len(gaps))]
    if len(gaps) == 1:
        vertex = family.best_member(gaps[0])
        return simplified(family, gaps, integer_array(vertex)) or vertex, None
    member, shares = solve_game(family, gaps)
    for denominator in DENOMINATORS[1:]:
        mixture = [Fraction(max(0.0, share)).limit_denominator(denominator) for share in shares]
        if any(mixture) and family.largest(integer_array(mixture) @ gaps) <= 0:
            return None, [share / sum(mixture) for share in mixture]
    return simplified(family, gaps, member), None


def search_size(
    family: CostFamily, statement: str
) -> tuple[list[Fraction] | None, list[list[str]] | None]:
    """The simplest breaking member at this N; or else the mixtures, None if one was not found."""
    members, mixtures, complete = [], [], True
    for sector, slopes in family.slopes.items():
        k, n = sector.k, sector.n
        if sector.of_paper or (statement == "eigenspace" and n < k):
            continue
        sizes = range(k, family.N // 2 + 1) if statement == "povm" else [n]
        gaps = np.stack([family.slopes[Sector(k, size, 0, 0)] - slopes for size in sizes])
        member, mixture = examine(family, gaps)
        if member is not None:
            members.append(member)
        complete &= mixture is not None
        mixtures.append([fraction_text(share) for share in mixture or ()])
    simplest = min(
        members,
        key=lambda values: (max(x.denominator for x in values), sum(values), values),
        default=None,
    )
    return simplest, mixtures if complete else None


def find_counterexample(
    statement: str, d: int, ratio: Fraction, monotone: bool, max_N: int
) -> Counterexample | None:
    smaller = []
    for N in tracked(range(2, max_N + 1), "sizes", max_N - 1):
        family = CostFamily(N, d, ratio, monotone)
        values, mixtures = search_size(family, statement)
        if values is None:
            smaller.append(mixtures)
            continue
        problem = family.member(f"counterexample to {statement}", values)
        found = prove(problem, Settings())
        if None in smaller:
            return Counterexample(family, values, found, False)
        smallest = {"statement": statement, "ratio": fraction_text(ratio), "monotone": monotone}
        claim = found.claim.to_dict() | {"smallest": smallest}
        proof = json.loads(found.certificate)["proof"]
        proof["smaller"] = smaller if statement == "povm" else []
        text = write_certificate(problem, claim, proof, SERIAL)
        return Counterexample(family, values, replace(found, certificate=text), True)
    return None


def cost_values(found: Counterexample) -> list[dict[str, Any]]:
    keys = ("h",) if found.family.monotone else ("h", "n00", "n01", "n10", "n11")
    kinds = found.family.classes[0][1:].tolist()
    return [
        dict(zip(keys, kind, strict=False)) | {"cost": fraction_text(value)}
        for kind, value in zip(kinds, found.values, strict=True)
    ]
