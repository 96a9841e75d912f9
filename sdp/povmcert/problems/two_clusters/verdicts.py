"""What the thetas decide: the optimum, the rule n(lambda), and the conjecture's two statements.

The level k_lambda of an irrep is its least theta, over all guesses and sectors. The dual that is
k_lambda times 1 on each irrep lies below every W_x. The permutations of a least sector's projector
sum to a multiple of 1, so they make a measurement, and it costs tr Gamma. Hence

    optimum = sum over k of s_k nu_k k_lambda,

and n(lambda) is the size of the guess to which that sector belongs. The paper uses only the sectors
(0, 0). The statement `povm` is that one of these is least in each irrep, and `eigenspace` that each
is least among the sectors of its own guess.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction

from ...support.bounds import Bounds, round_outwards
from ...support.choices import STATEMENTS, Statement
from ...support.numbers import Interval
from ...support.workers import SERIAL, Workers
from ...symmetry.dimensions import Sector, irrep_dimension, irrep_multiplicity
from ..proof import Claim
from .problem import TwoClusters
from .thetas import Spectrum, compute_spectra

MORE_DIGITS = (120, 400)


class Departure(Enum):
    """What a measurement does where it beats the paper's form, from the mildest to the deepest."""

    ONE_CLUSTER = auto()
    SMALL_CLUSTER = auto()  # smaller than the outcome allows
    LESS_SYMMETRY = auto()  # than its guess allows


@dataclass(frozen=True)
class Irrep:
    """What the thetas of one irrep decide."""

    dimension: int  # s_k nu_k
    sector: Sector  # a least one
    level: Bounds  # k_lambda, from below by the dual and from above by the sector
    rule: tuple[int, ...] | None
    povm_optimal: bool | None
    shortfall: Interval  # how far the paper's best sector lies above the level
    containments: dict[Sector, bool | None]  # whether each guess's Omega is at most this rival
    spectrum: Spectrum

    @property
    def eigenspace(self) -> bool | None:
        return conjunction(list(self.containments.values()))


def conjunction(verdicts: list[bool | None]) -> bool | None:
    """Whether all hold, where None is open."""
    return False if False in verdicts else None if None in verdicts else True


def at_most(left: int, right: int, margin: Fraction | int) -> bool | None:
    """Whether left <= right, for numbers that are known only to within the margin."""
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
    """Bounds on a theta from its lower end, with `room` more slacks on each side."""
    return round_outwards(theta - room * slack, theta + (1 + room) * slack, slack / 4)


def best_guesses(spectrum: Spectrum, margin: Fraction | int) -> tuple[int, ...] | None:
    """Every optimal n. For an enclosure a tie cannot be proved, and gives None."""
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
    """For each guess that has a sector (0, 0): its least rival, and whether it is no lower."""
    return {
        rival: at_most(spectrum.paper[n], value, margin)
        for n, (value, rival) in sorted(spectrum.other.items())
        if n >= spectrum.k
    }


def judge_irrep(problem: TwoClusters, spectrum: Spectrum) -> Irrep:
    """The level, the best guesses and the two verdicts of one irrep.

    Each theta is known to within `slack`, which is 0 for a rational cost. For a named cost the
    checker makes its own enclosures, which may lie one width away from ours. So bounds leave `room`
    for that, and comparisons wait for a margin of three widths.
    """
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


def sum_over_irreps(irreps: list[Irrep], values: Iterable[Fraction]) -> Fraction:
    pairs = zip(irreps, values, strict=True)
    return sum((irrep.dimension * value for irrep, value in pairs), Fraction(0))


def witnesses_of(irreps: list[Irrep]) -> dict[Statement, Sector]:
    """For each statement that fails, the first sector that shows it."""
    povm = (irrep.sector for irrep in irreps if irrep.povm_optimal is False)
    eigenspace = (
        rival for irrep in irreps for rival, holds in irrep.containments.items() if holds is False
    )
    first = zip(STATEMENTS, (next(povm, None), next(eigenspace, None)), strict=True)
    return {name: sector for name, sector in first if sector is not None}


def claim_of(problem: TwoClusters, irreps: list[Irrep]) -> Claim:
    lower = sum_over_irreps(irreps, (irrep.level.lower for irrep in irreps))
    upper = sum_over_irreps(irreps, (irrep.level.upper for irrep in irreps))
    least, most = (
        sum_over_irreps(irreps, (irrep.shortfall[end] for irrep in irreps)) for end in (0, 1)
    )
    return Claim(
        Bounds(lower, upper),
        round_outwards(least, most, problem.cost.width),
        [None if irrep.rule is None else list(irrep.rule) for irrep in irreps],
        conjunction([irrep.povm_optimal for irrep in irreps]),
        conjunction([irrep.eigenspace for irrep in irreps]),
        witnesses_of(irreps),
    )


def open_questions(irreps: list[Irrep]) -> int:
    povm = conjunction([irrep.povm_optimal for irrep in irreps])
    eigenspace = conjunction([irrep.eigenspace for irrep in irreps])
    return [*(irrep.rule for irrep in irreps), povm, eigenspace].count(None)


def judge_irreps(problem: TwoClusters, workers: Workers = SERIAL) -> list[Irrep]:
    return [judge_irrep(problem, spectrum) for spectrum in compute_spectra(problem, workers)]


def solve_exactly(
    problem: TwoClusters, workers: Workers = SERIAL
) -> tuple[TwoClusters, list[Irrep]]:
    """The irreps, and the problem with its cost to the digits that they were found with.

    It takes more digits while a comparison is open, and keeps the fewest that decide most.
    """
    best, irreps = problem, judge_irreps(problem, workers)
    for digits in MORE_DIGITS:
        if not open_questions(irreps) or problem.cost.refine is None:
            break
        finer = replace(problem, cost=problem.cost.refined(digits))
        judged = judge_irreps(finer, workers)
        if open_questions(judged) < open_questions(irreps):
            best, irreps = finer, judged
    return best, irreps
