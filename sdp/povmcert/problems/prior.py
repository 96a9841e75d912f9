"""Priors: by the size of the smaller cluster, or one for each hypothesis."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ..support.errors import InputError
from ..support.numbers import MAX_BITS, approximate, common_denominator, parse_number, to_fraction
from ..support.text import quoted, suggestion
from .clusterings import all_clusterings, count_of_size, smaller_sizes

ROUNDING = Fraction(1, 10**9)

PriorSpec = str | Iterable[object]


@dataclass(frozen=True)
class Prior:
    """Probabilities that sum to 1: of each size n = 0..N/2, or of each hypothesis."""

    name: str
    weights: tuple[Fraction, ...]
    by_size: bool
    uniform: bool = False
    notes: tuple[str, ...] = ()

    def of_one(self, N: int) -> list[Fraction]:
        """eta_n: the probability of a single clustering of each size."""
        return [total / count_of_size(N, n) for n, total in enumerate(self.weights)]

    def of_each(self, N: int) -> list[Fraction]:
        if not self.by_size:
            return list(self.weights)
        single = self.of_one(N)
        return [single[n] for n in smaller_sizes(all_clusterings(N))]


def normalised(name: str, weights: Sequence[Fraction], by_size: bool) -> Prior:
    if min(weights) < 0:
        position = weights.index(min(weights)) + 1
        raise InputError(f"the prior {quoted(name)} has a negative entry, number {position}")
    if max(weights) == 0:
        raise InputError(f"the prior {quoted(name)} is zero everywhere")
    total = sum(weights) if common_denominator(weights) else None
    if total is None or common_denominator(weight / total for weight in weights) is None:
        raise InputError(f"the prior {quoted(name)} needs over {MAX_BITS} bits; give fewer digits")
    return Prior(name, tuple(weight / total for weight in weights), by_size)


def prior_by_size(spec: PriorSpec, N: int) -> Prior:
    sizes = range(N // 2 + 1)
    if not isinstance(spec, str):
        if not isinstance(spec, Iterable) or isinstance(spec, dict | set):
            raise InputError(f"a prior is a name or a list of weights by size, not {quoted(spec)}")
        weights = [to_fraction(weight, "a prior weight") for weight in spec]
        return weighted(",".join(map(str, weights)), weights, N)
    name = spec.strip()
    kind, _, rest = (part.strip() for part in name.lower().partition(":"))
    if name.lower() == "uniform":
        counts = [Fraction(count_of_size(N, n)) for n in sizes]
        return replace(normalised(kind, counts, True), uniform=True)
    if name.lower() == "sizes":
        return normalised(kind, [Fraction(1) for _ in sizes], True)
    if kind == "bias":
        p = parse_number(rest)
        if p is None or not 0 <= p <= 1:
            raise InputError(f"in the prior {quoted(name)}, P must be from 0 to 1, as in bias:0.3")
        single = [p**n * (1 - p) ** (N - n) + p ** (N - n) * (1 - p) ** n for n in sizes]
        return normalised(name, [count_of_size(N, n) * single[n] for n in sizes], True)
    listed = (rest if kind == "weights" else name).strip("[]() ")
    parsed = [parse_number(part) for part in re.split(r"\s*,\s*|\s+", listed)]
    if None in parsed:
        raise InputError(
            f"unknown prior {quoted(name)}{suggestion(kind, ['uniform', 'sizes', 'bias'])}; "
            "use uniform, sizes, bias:P, or weights by size such as 1,2,1"
        )
    return weighted(name, [weight for weight in parsed if weight is not None], N)


def weighted(name: str, weights: list[Fraction], N: int) -> Prior:
    if len(weights) != N // 2 + 1:
        raise InputError(
            f"the prior has {len(weights)} weights, but N = {N} needs {N // 2 + 1}: "
            f"one for each size 0..{N // 2} of the smaller cluster"
        )
    prior = normalised(name, weights, True)
    if sum(weights) == 1:
        return prior
    return replace(prior, notes=("The weights by size were divided by their sum.",))


def prior_by_hypothesis(name: str, weights: Sequence[Fraction], rounding: Fraction) -> Prior:
    prior, total = normalised(name, weights, False), sum(weights, Fraction(0))
    if abs(total - 1) > rounding:
        raise InputError(
            f"the priors in {quoted(name)} sum to {approximate(total, 12)}, not to 1; "
            "correct them, or write fractions such as 1/3"
        )
    if total == 1:
        return prior
    miss = approximate(abs(total - 1), 1)
    return replace(
        prior, notes=(f"The priors were divided by their sum, which missed 1 by {miss}.",)
    )


def by_size_if_covariant(N: int, prior: Prior) -> Prior:
    pairs = set(zip(smaller_sizes(all_clusterings(N)).tolist(), prior.weights, strict=True))
    if len(pairs) > N // 2 + 1:
        return prior
    totals = tuple(count_of_size(N, n) * weight for n, weight in sorted(pairs))
    return replace(prior, weights=totals, by_size=True)
