"""The cost of a rule, or of the pretty-good measurement, in a covariant problem.

Both mix the orbits of sectors, so the thetas give their cost; see docs/proofs/candidates.md.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import comb

from ...certificates.candidate import Candidate, judged
from ...support.bounds import Bounds, outwards
from ...support.errors import InputError
from ...symmetry.dimensions import Sector
from .exact import Spectrum, Weights, all_thetas
from .model import Problem
from .verdicts import Irrep, nearest_sector

MAX_BITS = 330_000  # a certificate takes 100,000 digits

Mixture = dict[Sector, Fraction]  # shares that sum to 1, in one irrep


@dataclass(frozen=True)
class Share:
    """An irrep's part of the candidate's cost and loss, and how much its enclosures leave open."""

    cost: Bounds
    loss: Bounds
    slack: Fraction


def rule_mixtures(sizes: tuple[int, ...]) -> list[Mixture]:
    return [{nearest_sector(k, n): Fraction(1)} for k, n in enumerate(sizes)]


def pretty_good_mixtures(problem: Problem) -> list[Mixture]:
    N, half = problem.N, problem.N // 2
    # The weights count strings, and only at n = N/2 is a clustering two strings of its size.
    strings = Weights(problem).numerators
    by_size = [int(strings[n]) * (1 if 2 * n == N else 2) for n in range(half + 1)]
    mixtures = []
    for k in range(half + 1):
        total = sum(by_size[k:])
        shares = {n: Fraction(by_size[n], total) for n in range(k, half + 1) if by_size[n]}
        mixtures.append({Sector(k, n, 0, 0): p for n, p in (shares or {k: Fraction(1)}).items()})
    return mixtures


def nearest_theta(problem: Problem, weights: Weights, k: int, n: int) -> Fraction:
    """Of the sector (0, k - n). There r = n, so the sum in equation (5) has one term."""
    N, b, table = problem.N, k - n, problem.cost.lower[n].tolist()
    B, J, total = N - n - 2 * b, N - 2 * k, Fraction(0)
    small, coupled = ([comb(top, i) for i in range(top + 1)] for top in (n, J))
    for q in range(B + 1):
        terms = (
            table[p][b + q] * int(weights.numerators[b + p + q]) * small[p] * coupled[p + q - n]
            for p in range(max(0, n - q), min(n, B - q) + 1)
        )
        total += Fraction(sum(terms), comb(B, q))
    return total * weights.factor(k) / ((B + 1) * problem.cost.denominator)


def known_thetas(spectrum: Spectrum) -> dict[Sector, Fraction]:
    """In units of the spectrum's factor."""
    paper = {Sector(spectrum.k, n, 0, 0): Fraction(value) for n, value in spectrum.paper.items()}
    return paper | {sector: Fraction(value) for value, sector in spectrum.other.values()}


def deciding_thetas(
    problem: Problem, irreps: list[Irrep], mixtures: list[Mixture]
) -> list[dict[Sector, Fraction]]:
    """Those of the candidate's sectors, and the least of the others."""
    weights, tables, unsure = Weights(problem), [], []
    for k, (irrep, mixture) in enumerate(zip(irreps, mixtures, strict=True)):
        thetas, factor = known_thetas(irrep.spectrum), irrep.spectrum.factor
        for sector in mixture.keys() - thetas.keys():
            thetas[sector] = nearest_theta(problem, weights, k, sector.n) / factor
        tables.append(thetas)
        # A spectrum keeps one sector of a guess n < k. With enclosures the runner-up matters too.
        if problem.cost.width and irrep.sector in mixture and 0 < irrep.sector.n < k:
            unsure.append(k)
    for sector, theta in all_thetas(problem, unsure).items() if unsure else ():
        if sector.n == irreps[sector.k].sector.n:
            tables[sector.k][sector] = theta / irreps[sector.k].spectrum.factor
    return tables


def share_of(
    problem: Problem, irrep: Irrep, mixture: Mixture, thetas: dict[Sector, Fraction]
) -> Share:
    # As in `judge`: for a named cost the checker's enclosures may lie one width away from ours.
    room, unit = int(problem.named_cost is not None), irrep.dimension * irrep.spectrum.factor
    slack = irrep.dimension * problem.cost.width * irrep.spectrum.mu
    margin = (1 + 2 * room) * slack / unit
    mean = sum((p * thetas[sector] for sector, p in mixture.items()), Fraction(0))
    gaps = [(mean - theta, (1 - mixture.get(other, 0)) * margin) for other, theta in thetas.items()]
    least = max(Fraction(0), *(gap - doubt for gap, doubt in gaps))
    most = max(gap + doubt for gap, doubt in gaps)
    cost = Bounds(mean * unit - room * slack, mean * unit + (1 + room) * slack)
    return Share(cost, Bounds(least * unit, most * unit), slack)


def summed(parts: list[tuple[Bounds, Fraction]]) -> Bounds:
    """Rounded outwards by less than the slack of those that are not exact."""
    lower = sum((bounds.lower for bounds, _ in parts), Fraction(0))
    upper = sum((bounds.upper for bounds, _ in parts), Fraction(0))
    slack = sum((slack for bounds, slack in parts if bounds.width), Fraction(0))
    if not slack and max(lower.numerator.bit_length(), lower.denominator.bit_length()) > MAX_BITS:
        raise InputError(
            "the candidate's cost needs over 100,000 digits, the limit of a certificate; "
            "use a cost or a prior with fewer digits"
        )
    return outwards(lower, upper, slack)


def judge_mixtures(
    name: str, problem: Problem, irreps: list[Irrep], mixtures: list[Mixture]
) -> tuple[Candidate, list[Bounds]]:
    """The verdict, and each irrep's share of the loss."""
    rows = zip(irreps, mixtures, deciding_thetas(problem, irreps, mixtures), strict=True)
    shares = [share_of(problem, *row) for row in rows]
    losses = [(share.loss, share.slack) for share in shares]
    cost = summed([(share.cost, share.slack) for share in shares])
    return judged(name, cost, summed(losses)), [summed([loss]) for loss in losses]
