"""A covariant prior: one that depends only on the size of the smaller cluster."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

from ..priors import Prior, normalised
from .clusterings import all_clusterings, count_of_size, smaller_sizes


@dataclass(frozen=True, kw_only=True)
class SizePrior(Prior):
    """The weights are the total probabilities of the sizes n = 0..N/2."""

    N: int

    covariant: ClassVar[bool] = True
    key: ClassVar[str] = "by_size"

    def of_each(self) -> list[Fraction]:
        single = of_one_clustering(self, self.N)
        return [single[n] for n in smaller_sizes(all_clusterings(self.N))]


def of_one_clustering(prior: Prior, N: int) -> list[Fraction]:
    """eta_n for each size n, of a covariant prior."""
    return [total / count_of_size(N, n) for n, total in enumerate(prior.weights)]


def sized(name: str, weights: Sequence[Fraction], N: int) -> SizePrior:
    return SizePrior(name, normalised(name, weights), N=N)


def uniform_by_size(N: int, name: str = "uniform") -> SizePrior:
    counts = [Fraction(count_of_size(N, n)) for n in range(N // 2 + 1)]
    return replace(sized(name, counts, N), uniform=True)


def biased(name: str, p: Fraction, N: int) -> SizePrior:
    """Each system is in the first state with the probability p, independently."""
    single = [p**n * (1 - p) ** (N - n) + p ** (N - n) * (1 - p) ** n for n in range(N // 2 + 1)]
    return sized(name, [count_of_size(N, n) * eta for n, eta in enumerate(single)], N)


def by_size_if_covariant(N: int, prior: Prior) -> Prior:
    pairs = set(zip(smaller_sizes(all_clusterings(N)).tolist(), prior.weights, strict=True))
    if len(pairs) > N // 2 + 1:
        return prior
    totals = tuple(count_of_size(N, n) * weight for n, weight in sorted(pairs))
    return SizePrior(prior.name, totals, N=N)
