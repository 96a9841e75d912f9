"""Covariant problems: the sector proof of the optimum, the rule and the two verdicts."""

from collections import defaultdict
from fractions import Fraction
from functools import partial
from math import ceil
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
from .by_distance import notable_in_plane, planes, table_by_distance
from .costs import multiplicity, nu
from .problem import Problem
from .sectors import Notable, Sector, Weights, eigenvalues, exists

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


def notable_in_grid(weights: Weights, named: set[Sector], grid: Grid) -> dict[int, Notable]:
    """For one guess, in each irrep."""
    found: dict[int, Notable] = defaultdict(lambda: Notable({}, {}))
    for sector, value in eigenvalues(grid, weights):
        k, n, a, b = sector
        known, rest = found[k]
        if a == b == 0 or sector in named:
            known[sector] = value
        elif n not in rest or value < rest[n]:
            rest[n] = value
    return dict(found)


def find_notable(
    problem: Problem, weights: Weights, named: set[Sector], mapper: Mapper
) -> list[Notable]:
    """In N^3 steps if the cost turns out to allow that, and else in N^4."""
    N, g = problem.N, table_by_distance(problem.cost, problem.N)
    found = [Notable({}, {}) for _ in range(N // 2 + 1)]
    if g is not None:
        named_in: dict[int, set[Sector]] = defaultdict(set)
        for sector in named:
            named_in[sector[0]].add(sector)
        for k, plane in mapper.in_turn(planes(g, weights), len(found)):
            found[k] = notable_in_plane(N, plane, named_in[k])
        return found
    for of_guess in mapper(partial(notable_in_grid, weights, named), problem.cost.grids):
        for k, (known, rest) in of_guess.items():
            found[k].known.update(known)
            found[k].rest.update(rest)
    return found


class Irrep:
    """Lower bounds on the thetas of one irrep. Each is short by at most `slack`.

    They and the slack are whole multiples of the `unit`.
    """

    def __init__(self, notable: Notable, slack: int, unit: Fraction, dimension: int) -> None:
        self.known, self.rest = notable
        self.slack, self.unit, self.dimension = slack, unit, dimension
        self.paper: dict[int, int] = {}  # by guess: the sector (0, 0)
        self.rival = dict(self.rest)  # by guess: the least of all the others
        for (_, n, a, b), value in self.known.items():
            if a == b == 0:
                self.paper[n] = value
            else:
                self.rival[n] = min(value, self.rival.get(n, value))
        self.least = min([*self.paper.values(), *self.rival.values()])

    def rule(self) -> list[int] | None:
        bound = self.least + self.slack
        close = {n for n, value in [*self.paper.items(), *self.rival.items()] if value <= bound}
        return sorted(close) if len(close) == 1 or not self.slack else None

    def contest(self, size: int | None) -> tuple[int, int | None]:
        """The best sector (0, 0), and the best other one if any: of one guess, or of all."""
        if size is None:
            return min(self.paper.values()), min(self.rival.values(), default=None)
        return self.paper[size], self.rival.get(size)

    def shortfall(self, size: int | None = None) -> tuple[int, int]:
        """How far the first of those lies above the best sector."""
        paper, rival = self.contest(size)
        if rival is None:
            return 0, 0
        return max(0, paper - rival - self.slack), max(0, paper - rival + self.slack)


def compute_irreps(problem: Problem, named: set[Sector], mapper: Mapper) -> list[Irrep]:
    N, cost, irreps = problem.N, problem.cost, []
    weights = Weights(N, problem.d, problem.prior)
    for k, notable in enumerate(find_notable(problem, weights, named, mapper)):
        unit = weights.factor(k) / cost.denominator
        slack = ceil(cost.width * weights.mu(k) / unit)
        irreps.append(Irrep(notable, slack, unit, multiplicity(N, problem.d, k) * nu(N, k)))
    return irreps


def sector_proof(
    irreps: list[Irrep], dual: list[Fraction], primal: list[tuple[Sector, Fraction]]
) -> Interval:
    """The bounds on the optimum.

    A level that is at most every theta of its irrep makes Gamma feasible, which gives the lower
    bound. The orbit of any sector that exists is a measurement, which gives the upper one.
    """
    lower = upper = Fraction(0)
    for k, (irrep, level, (sector, theta)) in enumerate(zip(irreps, dual, primal, strict=True)):
        require(level <= irrep.least * irrep.unit, f"the dual is not feasible in the irrep k = {k}")
        require(
            (irrep.known[sector] + irrep.slack) * irrep.unit <= theta,
            f"the primal sector of the irrep k = {k} costs more than its stated theta",
        )
        allowed = 4 * irrep.slack * irrep.unit
        require(theta - level <= allowed, f"a duality gap remains in the irrep k = {k}")
        lower += irrep.dimension * level
        upper += irrep.dimension * theta
    return lower, upper


def check_verdicts(
    claim: dict[str, Any], irreps: list[Irrep], witnesses: list[Sector | None], width: Fraction
) -> None:
    require_same(claim["rule"], [irrep.rule() for irrep in irreps], "claim.rule")
    povm = {(k, None): irrep.shortfall() for k, irrep in enumerate(irreps)}
    lower = upper = Fraction(0)
    for irrep, (least, most) in zip(irreps, povm.values(), strict=True):
        lower += irrep.dimension * irrep.unit * least
        upper += irrep.dimension * irrep.unit * most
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
    shortfalls: dict[Any, tuple[int, int]],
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
    (paper, rival), value = irrep.contest(size), irrep.known[witness]
    assert rival is not None
    require(
        value + irrep.slack < paper and value <= rival + 2 * irrep.slack,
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
