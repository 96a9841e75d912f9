"""The cost of a rule, or of the pretty-good measurement, in a covariant problem.

In each irrep, both are mixtures of the orbits of some sectors. So they cost a mean of those
sectors' thetas, and lose that mean less the least theta: equations (1) and (2) of
docs/proofs/candidates.md.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from ...certificates.candidate import Candidate, judged
from ...support.bounds import Bounds, round_outwards
from ...symmetry.dimensions import Sector
from .problem import TwoClusters
from .thetas import Weights
from .verdicts import Irrep, nearest_sector

MAX_COST_BITS = 330_000  # a certificate takes 100,000 digits

Mixture = dict[Sector, int]  # in one irrep, weights to which the shares are proportional


@dataclass(frozen=True)
class Share:
    """An irrep's part of the candidate's cost and loss, and how much its enclosures leave open."""

    cost: Bounds
    loss: Bounds
    slack: Fraction


def rule_mixtures(sizes: tuple[int, ...]) -> list[Mixture]:
    return [{nearest_sector(k, n): 1} for k, n in enumerate(sizes)]


def pretty_good_mixtures(problem: TwoClusters) -> list[Mixture]:
    """Each size that reaches the irrep has its sector (0, 0), in proportion to its weight there."""
    N, half = problem.N, problem.N // 2
    # The weights count strings, and only at n = N/2 is a clustering two strings of its size.
    strings = Weights(problem).numerators
    by_size = [int(strings[n]) * (1 if 2 * n == N else 2) for n in range(half + 1)]
    return [
        {Sector(k, n, 0, 0): by_size[n] for n in range(k, half + 1) if by_size[n]}
        or {Sector(k, k, 0, 0): 1}
        for k in range(half + 1)
    ]


def share_of(problem: TwoClusters, irrep: Irrep, mixture: Mixture) -> Share:
    """An error that is common to all the thetas cancels in the loss, which keeps 0 exact.

    The `room` is that of `judge_irrep`. Sums are kept whole, as multiples of the total weight.
    """
    spectrum, room = irrep.spectrum, int(problem.named_cost is not None)
    thetas = {Sector(spectrum.k, n, 0, 0): value for n, value in spectrum.paper.items()}
    thetas |= {sector: value for value, sector in spectrum.other.values()} | spectrum.of_rule
    slack = irrep.dimension * problem.cost.width * spectrum.mu
    margin = ceil((1 + 2 * room) * slack / (irrep.dimension * spectrum.factor))
    total = sum(mixture.values())
    spent = sum(weight * thetas[sector] for sector, weight in mixture.items())
    gaps = [
        (spent - total * theta, (total - mixture.get(other, 0)) * margin)
        for other, theta in thetas.items()
    ]
    least = max(0, *(gap - doubt for gap, doubt in gaps))
    most = max(gap + doubt for gap, doubt in gaps)
    unit = irrep.dimension * spectrum.factor / total
    cost = Bounds(spent * unit - room * slack, spent * unit + (1 + room) * slack)
    return Share(cost, Bounds(least * unit, most * unit), slack)


def sum_shares(parts: list[tuple[Bounds, Fraction]]) -> Bounds:
    """Rounded outwards by less than the slack of those that are not exact.

    An exact sum is rounded only if it is too long for a certificate, and then keeps 31 digits.
    """
    lower = sum((bounds.lower for bounds, _ in parts), Fraction(0))
    upper = sum((bounds.upper for bounds, _ in parts), Fraction(0))
    slack = sum((slack for bounds, slack in parts if bounds.width), Fraction(0))
    is_long = max(part.bit_length() for part in lower.as_integer_ratio()) > MAX_COST_BITS
    return round_outwards(lower, upper, slack or is_long * abs(lower) / 10**31)


def judge_mixtures(
    name: str, problem: TwoClusters, irreps: list[Irrep], mixtures: list[Mixture]
) -> tuple[Candidate, list[Bounds]]:
    """The verdict, and each irrep's share of the loss."""
    shares = [share_of(problem, *pair) for pair in zip(irreps, mixtures, strict=True)]
    losses = [(share.loss, share.slack) for share in shares]
    cost = sum_shares([(share.cost, share.slack) for share in shares])
    return judged(name, cost, sum_shares(losses)), [sum_shares([loss]) for loss in losses]
