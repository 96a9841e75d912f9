"""Covariant problems: the sector proof of the optimum, the rule and the two verdicts."""

from fractions import Fraction
from functools import partial
from typing import Any

from ..listed import Grid
from ..reading import (
    Interval,
    Mapper,
    expect,
    fields,
    integer,
    items,
    number,
    require,
    require_bounds,
    require_same,
)
from .costs import multiplicity, nu
from .problem import Problem
from .sectors import Sector, Weights, eigenvalues, exists

STATEMENTS = ("povm", "eigenspace")


def read_sector(N: int, values: list[Any], where: str) -> Sector:
    k, n, a, b = (integer(value, f"an index of {where}", 0, N // 2) for value in values)
    require(exists(N, k, n, a, b), f"{where} names a sector that does not exist")
    return k, n, a, b


def read_witnesses(N: int, section: Any) -> list[Sector | None]:
    return [
        None
        if witness is None
        else read_sector(N, fields(witness, "a witness", *"knab"), "a witness")
        for witness in fields(section, "claim.witnesses", *STATEMENTS)
    ]


def read_primal(N: int, section: Any) -> list[tuple[Sector, Fraction]]:
    primal = []
    for k, entry in enumerate(items(section, "proof.primal", N // 2 + 1)):
        *place, theta = fields(entry, "an item of proof.primal", *"nab", "theta")
        primal.append((read_sector(N, [k, *place], "proof.primal"), number(theta, "theta")))
    return primal


def notable_sectors(weights: Weights, named: set[Sector], grid: Grid) -> dict[Sector, Fraction]:
    """For one guess: the sectors (0, 0), the named ones, and each irrep's least of the rest."""
    kept, least = [], dict[int, tuple[Sector, int, int]]()
    for item in eigenvalues(grid, weights):
        sector, top, bottom = item
        k, _, a, b = sector
        if a == b == 0 or sector in named:
            kept.append(item)
        elif k not in least or top * least[k][2] < least[k][1] * bottom:
            least[k] = item
    return {sector: Fraction(top, bottom) for sector, top, bottom in [*kept, *least.values()]}


class Irrep:
    """Lower bounds on the notable thetas of one irrep. Each is short by at most `slack`."""

    def __init__(self, theta: dict[Sector, Fraction], slack: Fraction, dimension: int) -> None:
        self.theta, self.slack, self.dimension = theta, slack, dimension
        self.least = min(theta.values())
        self.paper = {n: value for (_, n, a, b), value in theta.items() if a == b == 0}

    def rule(self) -> list[int] | None:
        close = {n for (_, n, _, _), x in self.theta.items() if x <= self.least + self.slack}
        return sorted(close) if len(close) == 1 or not self.slack else None

    def shortfall(self, size: int | None = None) -> Interval:
        """How far the best sector (0, 0) lies above the best sector: of one guess, or of all."""
        paper = min(self.paper.values()) if size is None else self.paper[size]
        gaps = [paper - x for (_, n, a, b), x in self.theta.items() if a + b and size in (n, None)]
        zero = Fraction(0)
        if not gaps:
            return zero, zero
        return max(zero, max(gaps) - self.slack), max(zero, max(gaps) + self.slack)


def compute_irreps(problem: Problem, named: set[Sector], mapper: Mapper) -> list[Irrep]:
    N, cost = problem.N, problem.cost
    weights = Weights(N, problem.d, problem.prior)
    factors = [weights.factor(k) / cost.denominator for k in range(N // 2 + 1)]
    thetas: list[dict[Sector, Fraction]] = [{} for _ in factors]
    for found in mapper(partial(notable_sectors, weights, named), cost.grids):
        for sector, value in found.items():
            thetas[sector[0]][sector] = value * factors[sector[0]]
    return [
        Irrep(theta, cost.width * weights.mu(k), multiplicity(N, problem.d, k) * nu(N, k))
        for k, theta in enumerate(thetas)
    ]


def sector_proof(
    irreps: list[Irrep], dual: list[Fraction], primal: list[tuple[Sector, Fraction]]
) -> Interval:
    """The bounds on the optimum.

    A level that is at most every theta of its irrep makes Gamma feasible, which gives the lower
    bound. The orbit of any sector that exists is a measurement, which gives the upper one.
    """
    lower = upper = Fraction(0)
    for k, (irrep, level, (sector, theta)) in enumerate(zip(irreps, dual, primal, strict=True)):
        require(level <= irrep.least, f"the dual is not feasible in the irrep k = {k}")
        require(
            irrep.theta[sector] + irrep.slack <= theta,
            f"the primal sector of the irrep k = {k} costs more than its stated theta",
        )
        require(theta - level <= 4 * irrep.slack, f"a duality gap remains in the irrep k = {k}")
        lower += irrep.dimension * level
        upper += irrep.dimension * theta
    return lower, upper


def check_verdicts(
    claim: dict[str, Any], irreps: list[Irrep], witnesses: list[Sector | None], width: Fraction
) -> None:
    require_same(claim["rule"], [irrep.rule() for irrep in irreps], "claim.rule")
    povm = {(k, None): irrep.shortfall() for k, irrep in enumerate(irreps)}
    lower, upper = (
        sum((irreps[k].dimension * gap[end] for (k, _), gap in povm.items()), Fraction(0))
        for end in (0, 1)
    )
    require_bounds(
        claim["excess"], (lower, upper), 8 * width if upper else Fraction(0), "claim.excess"
    )
    eigenspace = {
        (k, n): irrep.shortfall(n) for k, irrep in enumerate(irreps) for n in sorted(irrep.paper)
    }
    check_statement(claim, "povm_optimal", povm, witnesses[0], irreps)
    check_statement(claim, "eigenspace", eigenspace, witnesses[1], irreps)


def check_statement(
    claim: dict[str, Any],
    key: str,
    shortfalls: dict[Any, Interval],
    witness: Sector | None,
    irreps: list[Irrep],
) -> None:
    """A statement says that every shortfall is zero. Its witness shows the first that is not."""
    failures = [place for place, (lower, _) in shortfalls.items() if lower > 0]
    holds = all(upper == 0 for _, upper in shortfalls.values())
    require_same(claim[key], False if failures else True if holds else None, f"claim.{key}")
    require((witness is None) == (not failures), f"{key} has a witness exactly where it fails")
    if witness is None:
        return
    k, size = failures[0]
    require(witness[0] == k and size in (witness[1], None), f"{key} first fails elsewhere")
    irrep = irreps[k]
    rivals = {sector: x for sector, x in irrep.theta.items() if size in (sector[1], None)}
    paper = min(x for (_, _, a, b), x in rivals.items() if a == b == 0)
    value = irrep.theta[witness]
    require(
        value + irrep.slack < paper and value <= min(rivals.values()) + 2 * irrep.slack,
        f"the witness of {key} is not a least sector, below the paper's",
    )


def check_covariant(
    problem: Problem,
    claim: dict[str, Any],
    proof: dict[str, Any],
    mapper: Mapper,
    wanted: set[Sector],
) -> list[Irrep]:
    """Everything that follows from the thetas; with a sector proof, the optimum too."""
    N = problem.N
    expect(problem.covariant, "a sector proof needs a covariant cost and a prior by size")
    witnesses = read_witnesses(N, claim["witnesses"])
    dual, primal = [], []
    if proof["method"] == "sectors":
        dual = [number(x, "proof.dual") for x in items(proof["dual"], "proof.dual", N // 2 + 1)]
        primal = read_primal(N, proof["primal"])
    named = {sector for sector, _ in primal} | {sector for sector in witnesses if sector}
    irreps = compute_irreps(problem, named | wanted, mapper)
    if primal:
        require_bounds(
            claim["optimum"], sector_proof(irreps, dual, primal), Fraction(0), "claim.optimum"
        )
    check_verdicts(claim, irreps, witnesses, problem.cost.width)
    return irreps
