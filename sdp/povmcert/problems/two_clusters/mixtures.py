"""The cost of a rule, or of the pretty-good measurement, in a covariant problem.

In each irrep, both are mixtures of the orbits of some sectors. So they cost a mean of those
sectors' thetas, and lose that mean less the least theta: equations (1) and (2) of
docs/proofs/candidates.md.
"""

from dataclasses import dataclass
from fractions import Fraction
from heapq import nsmallest

import numpy as np

from ...certificates.candidate import Candidate, judged
from ...support.bounds import Bounds, round_outwards
from ...support.errors import InputError
from ...symmetry.dimensions import Sector
from ...symmetry.twirl import eigenvalues
from .problem import TwoClusters
from .thetas import Weights, grids_of
from .verdicts import Irrep, nearest_sector

MAX_COST_BITS = 330_000  # a certificate takes 100,000 digits

Mixture = dict[Sector, Fraction]  # shares that sum to 1, in one irrep


@dataclass(frozen=True)
class Share:
    """An irrep's part of the candidate's cost and loss, and how much its enclosures leave open."""

    cost: Bounds
    loss: Bounds
    slack: Fraction


def rule_mixtures(sizes: tuple[int, ...]) -> list[Mixture]:
    return [{nearest_sector(k, n): Fraction(1)} for k, n in enumerate(sizes)]


def pretty_good_mixtures(problem: TwoClusters) -> list[Mixture]:
    """Each size that reaches the irrep has its sector (0, 0), in proportion to its weight there."""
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


def deciding_thetas(
    problem: TwoClusters, irreps: list[Irrep], mixtures: list[Mixture]
) -> list[dict[Sector, int]]:
    """Those of the candidate's sectors and the least of the others, in each spectrum's units."""
    tables = [
        {Sector(k, n, 0, 0): value for n, value in irrep.spectrum.paper.items()}
        | {sector: value for value, sector in irrep.spectrum.other.values()}
        for k, irrep in enumerate(irreps)
    ]
    # Of a guess n < k a spectrum keeps one sector. We need the rule's own, and the runner-up.
    wanted = [sector for mixture in mixtures for sector in mixture if not sector.of_paper]
    weights, grids = Weights(problem), grids_of(problem.cost.lower)
    for n in {sector.n for sector in wanted}:
        ks, a, b, values = eigenvalues(weights.applied(grids[n]))
        for own in (sector for sector in wanted if sector.n == n):
            places = np.flatnonzero(ks == own.k)
            thetas = {Sector(own.k, n, int(a[i]), int(b[i])): int(values[i]) for i in places}
            kept = [own, *nsmallest(2, thetas, key=thetas.__getitem__)]
            tables[own.k] |= {sector: thetas[sector] for sector in kept}
    return tables


def share_of(
    problem: TwoClusters, irrep: Irrep, mixture: Mixture, thetas: dict[Sector, int]
) -> Share:
    """An error that is common to all the thetas cancels in the loss, which keeps 0 exact."""
    # As in `judge_irrep`: for a named cost the checker's enclosures may lie one width away from
    # ours.
    room, unit = int(problem.named_cost is not None), irrep.dimension * irrep.spectrum.factor
    slack = irrep.dimension * problem.cost.width * irrep.spectrum.mu
    margin = (1 + 2 * room) * slack / unit
    mean = sum((p * thetas[sector] for sector, p in mixture.items()), Fraction(0))
    gaps = [(mean - theta, (1 - mixture.get(other, 0)) * margin) for other, theta in thetas.items()]
    least = max(Fraction(0), *(gap - doubt for gap, doubt in gaps))
    most = max(gap + doubt for gap, doubt in gaps)
    cost = Bounds(mean * unit - room * slack, mean * unit + (1 + room) * slack)
    return Share(cost, Bounds(least * unit, most * unit), slack)


def sum_shares(parts: list[tuple[Bounds, Fraction]]) -> Bounds:
    """Rounded outwards by less than the slack of those that are not exact."""
    lower = sum((bounds.lower for bounds, _ in parts), Fraction(0))
    upper = sum((bounds.upper for bounds, _ in parts), Fraction(0))
    slack = sum((slack for bounds, slack in parts if bounds.width), Fraction(0))
    if (
        not slack
        and max(lower.numerator.bit_length(), lower.denominator.bit_length()) > MAX_COST_BITS
    ):
        raise InputError(
            "the candidate's cost needs over 100,000 digits, the limit of a certificate; "
            "use a cost or a prior with fewer digits"
        )
    return round_outwards(lower, upper, slack)


def judge_mixtures(
    name: str, problem: TwoClusters, irreps: list[Irrep], mixtures: list[Mixture]
) -> tuple[Candidate, list[Bounds]]:
    """The verdict, and each irrep's share of the loss."""
    rows = zip(irreps, mixtures, deciding_thetas(problem, irreps, mixtures), strict=True)
    shares = [share_of(problem, *row) for row in rows]
    losses = [(share.loss, share.slack) for share in shares]
    cost = sum_shares([(share.cost, share.slack) for share in shares])
    return judged(name, cost, sum_shares(losses)), [sum_shares([loss]) for loss in losses]
