"""From the thetas: the optimum, the rule n(lambda), and the two statements of the conjecture."""

from dataclasses import dataclass, replace
from fractions import Fraction

from ..problems.problem import Problem
from ..support.numbers import Bounds, outwards
from ..support.workers import SERIAL, Workers
from ..symmetry.dimensions import Sector, irrep_dimension, irrep_multiplicity
from .exact import Spectrum, solve_exact

MORE_DIGITS = (120, 400)


@dataclass(frozen=True)
class IrrepSolution:
    sector: Sector  # a least one
    level: Bounds  # k_lambda, from below by the dual and from above by the sector
    rule: tuple[int, ...] | None
    paper_optimal: bool | None
    eigenspace: bool | None
    by_guess: dict[int, int]  # the least theta of each n, from below, in units of `factor`
    factor: Fraction


@dataclass(frozen=True)
class ExactSolution:
    problem: Problem  # with its cost to the precision that was needed
    irreps: list[IrrepSolution]
    optimum: Bounds
    excess: Bounds
    povm_witness: Sector | None
    eigenspace_witness: Sector | None

    @property
    def povm_optimal(self) -> bool | None:
        return conjunction([irrep.paper_optimal for irrep in self.irreps])

    @property
    def eigenspace(self) -> bool | None:
        return conjunction([irrep.eigenspace for irrep in self.irreps])

    def open_questions(self) -> int:
        rules = [irrep.rule for irrep in self.irreps]
        return [*rules, self.povm_optimal, self.eigenspace].count(None)


def conjunction(verdicts: list[bool | None]) -> bool | None:
    return False if False in verdicts else None if None in verdicts else True


def at_most(left: int, right: int, margin: Fraction | int) -> bool | None:
    return True if right - left >= margin else False if left - right > margin else None


def least_sector(spectrum: Spectrum) -> tuple[int, Sector]:
    """Among equals, the paper's sector comes first."""
    n = min(spectrum.paper, key=spectrum.paper.__getitem__)
    paper = spectrum.paper[n], Sector(spectrum.k, n, 0, 0)
    other = min(spectrum.other.values(), default=paper)
    return other if other[0] < paper[0] else paper


def judge(problem: Problem, spectra: list[Spectrum]) -> ExactSolution:
    # For a named cost the checker makes its own enclosures, which may lie one width away from
    # ours. Bounds leave room for that, and comparisons wait for a margin of three widths.
    N, width, room = problem.N, problem.cost.width, int(problem.named_cost is not None)
    irreps, povm_witness, eigenspace_witness = [], None, None
    lower = upper = least_excess = most_excess = Fraction(0)
    for spectrum in spectra:
        k, factor, slack = spectrum.k, spectrum.factor, width * spectrum.mu
        margin = (1 + 2 * room) * slack / factor if slack else 0
        least, sector = least_sector(spectrum)
        by_guess = dict(spectrum.paper)
        for n, (value, _) in spectrum.other.items():
            by_guess[n] = min(value, by_guess.get(n, value))
        close = tuple(n for n in sorted(by_guess) if by_guess[n] - least <= margin)
        theta = least * factor
        level = Bounds(theta, theta)
        if slack:
            level = outwards(theta - room * slack, theta + (1 + room) * slack, slack / 4)
        dimension = irrep_multiplicity(N, problem.d, k) * irrep_dimension(N, k)
        lower, upper = lower + dimension * level.lower, upper + dimension * level.upper

        paper_optimal: bool | None = True
        if spectrum.other:
            paper, (other, _) = min(spectrum.paper.values()), min(spectrum.other.values())
            paper_optimal = at_most(paper, other, margin)
            if not paper_optimal:
                least_excess += dimension * factor * max(0, paper - other - margin)
                most_excess += dimension * factor * (paper - other + margin)
        if paper_optimal is False:
            povm_witness = povm_witness or sector
        contained = {
            rival: at_most(spectrum.paper[n], value, margin)
            for n, (value, rival) in sorted(spectrum.other.items())
            if n >= k
        }
        failures = (rival for rival, verdict in contained.items() if verdict is False)
        eigenspace_witness = eigenspace_witness or next(failures, None)
        irreps.append(
            IrrepSolution(
                sector,
                level,
                close if len(close) == 1 or not slack else None,
                paper_optimal,
                conjunction(list(contained.values())),
                by_guess,
                factor,
            )
        )
    excess = outwards(least_excess, most_excess, width)
    return ExactSolution(
        problem, irreps, Bounds(lower, upper), excess, povm_witness, eigenspace_witness
    )


def solve_and_judge(problem: Problem, workers: Workers = SERIAL) -> ExactSolution:
    """Takes more digits while a comparison is open, and keeps the shortest that decides most."""
    best = judge(problem, solve_exact(problem, workers))
    for digits in MORE_DIGITS:
        if not best.open_questions() or problem.cost.refine is None:
            break
        finer = replace(problem, cost=problem.cost.refined(digits))
        solution = judge(finer, solve_exact(finer, workers))
        if solution.open_questions() < best.open_questions():
            best = solution
    return best
