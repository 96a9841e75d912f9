"""From the thetas: the optimum, the rule n(lambda), and the two statements of the conjecture."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction

from ...support.bounds import Bounds, round_outwards
from ...support.numbers import Interval
from ...support.workers import SERIAL, Workers
from ...symmetry.dimensions import Sector, irrep_dimension, irrep_multiplicity
from ..interface import Claim
from .exact import Spectrum, solve_exact
from .model import Problem

MORE_DIGITS = (120, 400)


class Departure(Enum):
    """What a measurement does where it beats the paper's form, from the mildest to the deepest."""

    ONE_CLUSTER = 'say "one cluster"'
    SMALL_CLUSTER = "guess a smaller cluster than the outcome allows"
    LESS_SYMMETRY = "use an element with less symmetry than its guess allows"


@dataclass(frozen=True)
class Irrep:
    """What the thetas of one irrep decide."""

    dimension: int  # s_k nu_k
    sector: Sector  # a least one
    level: Bounds  # k_lambda, from below by the dual and from above by the sector
    rule: tuple[int, ...] | None
    paper_optimal: bool | None
    shortfall: Interval  # how far the paper's best sector lies above the level
    containments: dict[Sector, bool | None]  # whether each guess's Omega is at most this rival
    spectrum: Spectrum

    @property
    def eigenspace(self) -> bool | None:
        return conjunction(list(self.containments.values()))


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


def nearest_sector(k: int, n: int) -> Sector:
    """The paper's sector where the guess has one, and else the most symmetric that it has."""
    return Sector(k, n, 0, max(0, k - n))


def departure_of(sector: Sector) -> Departure:
    """For a sector that is not the paper's."""
    if sector.n == 0:
        return Departure.ONE_CLUSTER
    is_nearest = sector == nearest_sector(sector.k, sector.n)
    return Departure.SMALL_CLUSTER if is_nearest else Departure.LESS_SYMMETRY


def least_by_guess(spectrum: Spectrum) -> dict[int, int]:
    """The least theta of each n, from below, in units of the spectrum's factor."""
    least = dict(spectrum.paper)
    for n, (value, _) in spectrum.other.items():
        least[n] = min(value, least.get(n, value))
    return least


def level_of(theta: Fraction, slack: Fraction, room: int) -> Bounds:
    return round_outwards(theta - room * slack, theta + (1 + room) * slack, slack / 4)


def best_guesses(spectrum: Spectrum, margin: Fraction | int) -> tuple[int, ...] | None:
    by_guess = least_by_guess(spectrum)
    least = min(by_guess.values())
    close = tuple(n for n in sorted(by_guess) if by_guess[n] - least <= margin)
    return close if len(close) == 1 or not margin else None


def povm_verdict(spectrum: Spectrum, margin: Fraction | int) -> tuple[bool | None, Interval]:
    """Whether a sector (0, 0) is a least one, and by how much the best of them misses that."""
    nothing = Fraction(0), Fraction(0)
    if not spectrum.other:
        return True, nothing
    paper, (other, _) = min(spectrum.paper.values()), min(spectrum.other.values())
    verdict, factor = at_most(paper, other, margin), spectrum.factor
    if verdict:
        return True, nothing
    return verdict, (factor * max(0, paper - other - margin), factor * (paper - other + margin))


def eigenspace_verdicts(spectrum: Spectrum, margin: Fraction | int) -> dict[Sector, bool | None]:
    return {
        rival: at_most(spectrum.paper[n], value, margin)
        for n, (value, rival) in sorted(spectrum.other.items())
        if n >= spectrum.k
    }


def judge(problem: Problem, spectrum: Spectrum) -> Irrep:
    # For a named cost the checker makes its own enclosures, which may lie one width away from
    # ours. Bounds leave room for that, and comparisons wait for a margin of three widths.
    N, k, room = problem.N, spectrum.k, int(problem.named_cost is not None)
    slack = problem.cost.width * spectrum.mu
    margin = (1 + 2 * room) * slack / spectrum.factor if slack else 0
    least, sector = least_sector(spectrum)
    return Irrep(
        irrep_multiplicity(N, problem.d, k) * irrep_dimension(N, k),
        sector,
        level_of(least * spectrum.factor, slack, room),
        best_guesses(spectrum, margin),
        *povm_verdict(spectrum, margin),
        eigenspace_verdicts(spectrum, margin),
        spectrum,
    )


def total(irreps: list[Irrep], values: Iterable[Fraction]) -> Fraction:
    pairs = zip(irreps, values, strict=True)
    return sum((irrep.dimension * value for irrep, value in pairs), Fraction(0))


def witnesses_of(irreps: list[Irrep]) -> dict[str, dict[str, int] | None]:
    povm = (irrep.sector for irrep in irreps if irrep.paper_optimal is False)
    eigenspace = (
        rival for irrep in irreps for rival, holds in irrep.containments.items() if holds is False
    )
    first = {"povm": next(povm, None), "eigenspace": next(eigenspace, None)}
    return {name: sector._asdict() if sector else None for name, sector in first.items()}


def claim_of(problem: Problem, irreps: list[Irrep]) -> Claim:
    lower = total(irreps, (irrep.level.lower for irrep in irreps))
    upper = total(irreps, (irrep.level.upper for irrep in irreps))
    least, most = (total(irreps, (irrep.shortfall[end] for irrep in irreps)) for end in (0, 1))
    return Claim(
        Bounds(lower, upper),
        round_outwards(least, most, problem.cost.width),
        [None if irrep.rule is None else list(irrep.rule) for irrep in irreps],
        conjunction([irrep.paper_optimal for irrep in irreps]),
        conjunction([irrep.eigenspace for irrep in irreps]),
        witnesses_of(irreps),
    )


def open_questions(irreps: list[Irrep]) -> int:
    povm = conjunction([irrep.paper_optimal for irrep in irreps])
    eigenspace = conjunction([irrep.eigenspace for irrep in irreps])
    return [*(irrep.rule for irrep in irreps), povm, eigenspace].count(None)


def solve_and_judge(problem: Problem, workers: Workers = SERIAL) -> tuple[Problem, list[Irrep]]:
    """Takes more digits while a comparison is open, and keeps the shortest that decides most."""
    best, irreps = problem, [judge(problem, spectrum) for spectrum in solve_exact(problem, workers)]
    for digits in MORE_DIGITS:
        if not open_questions(irreps) or problem.cost.refine is None:
            break
        finer = replace(problem, cost=problem.cost.refined(digits))
        judged = [judge(finer, spectrum) for spectrum in solve_exact(finer, workers)]
        if open_questions(judged) < open_questions(irreps):
            best, irreps = finer, judged
    return best, irreps
