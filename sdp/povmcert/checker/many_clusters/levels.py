"""Any covariant cost, irrep by irrep: section 6 of the specification."""

from fractions import Fraction
from functools import partial
from typing import Any

from ..reading import Interval, Mapper, items, number, require
from .costs import Cost, pattern
from .irreps import Irrep, dot
from .problem import Finding, Problem
from .sectors import Omega, sectors, truths_up_to_pairs
from .shapes import Labels, Shape, in_order

Coefficients = dict[Shape, dict[Labels, Fraction]]  # of Omega^y in omega, by the guess's shape


def read_levels(section: Any, count: int) -> list[Interval]:
    listed = (items(ends, "a level", 2) for ends in items(section, "proof.levels", count))
    return [(number(lower, "a level"), number(upper, "a level")) for lower, upper in listed]


def coefficients_of(problem: Problem, cost: Cost) -> Coefficients:
    """For the lower ends of the costs."""
    weight = {shape: problem.weight(shape) for shape in problem.prior}
    return {
        guess: {
            truth: count * weight[shape] * cost.lower[pattern(in_order(guess), truth, problem.K)]
            for shape in weight
            for truth, count in truths_up_to_pairs(guess, shape).items()
        }
        for guess in weight
    }


class Spectra:
    """The omega of every guess, on one irrep."""

    def __init__(self, problem: Problem, coefficients: Coefficients, rows: Shape) -> None:
        irrep = Irrep(rows)
        fixed = {}  # by truth: each vector's squared length, and the vector lowered
        self.mass = Fraction(0)  # omega for the cost 1
        for shape in problem.prior:
            bases = irrep.fixed(shape)
            self.mass += problem.weight(shape) * sum(map(len, bases.values())) / len(irrep.metric)
            for truth, basis in bases.items():
                lowered = map(irrep.lowered, basis)
                fixed[truth] = [(dot(u, v), u) for u, v in zip(lowered, basis, strict=True)]
        self.blocks, self.paper = {}, {}
        self.rigid = {}  # the rank of each Omega that is an eigenspace for every covariant cost
        for guess, row in coefficients.items():
            omega = Omega(irrep, [(row[y] / length, u) for y in row for length, u in fixed[y]])
            self.blocks[guess] = [omega.between(basis) for basis in sectors(irrep, guess)]
            if basis := irrep.fixed_by_runs(guess):
                self.paper[guess] = omega.between(basis).mean()
            if len(basis) == 1 or guess[0] == 1:
                self.rigid[guess] = len(basis)

    def below(self, guess: Shape, level: Fraction) -> int:
        return sum(block.count(level)[0] for block in self.blocks[guess])

    def up_to(self, guess: Shape, level: Fraction) -> int:
        return sum(sum(block.count(level)) for block in self.blocks[guess])

    def only_rigid_up_to(self, level: Fraction) -> bool:
        """Whether each eigenvalue up to the level belongs to a rigid Omega."""
        expected = {guess: rank for guess, rank in self.rigid.items() if self.paper[guess] <= level}
        return all(self.up_to(guess, level) == expected.get(guess, 0) for guess in self.blocks)


def check_level(
    problem: Problem, coefficients: Coefficients, width: Fraction, item: tuple[Shape, Interval]
) -> Finding:
    rows, (lower, upper) = item
    spectra, where = Spectra(problem, coefficients, rows), f"the irrep {list(rows)}"
    slack, paper = width * spectra.mass, min(spectra.paper.values())
    require(
        not any(spectra.below(guess, lower) for guess in problem.prior),
        f"the dual is not feasible in {where}",
    )
    close = [guess for guess in problem.prior if spectra.up_to(guess, upper + slack)]
    require(
        any(spectra.up_to(guess, upper) for guess in close),
        f"no measurement reaches the upper level of {where}",
    )
    decided = len(close) == 1 or lower == upper + slack
    excess = max(Fraction(0), paper - upper - slack), paper + slack - lower
    if slack and spectra.only_rigid_up_to(paper + slack):
        excess = Fraction(0), Fraction(0)
    return Finding((lower, upper + slack), excess, close if decided else None, spectra.paper, slack)


def level_findings(
    problem: Problem, cost: Cost, levels: list[Interval], mapper: Mapper
) -> list[Finding]:
    check = partial(check_level, problem, coefficients_of(problem, cost), cost.width)
    return list(mapper(check, list(zip(problem.irreps, levels, strict=True))))
