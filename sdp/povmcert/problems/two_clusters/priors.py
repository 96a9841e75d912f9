"""Priors that depend only on the size of the smaller cluster."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

from ...formulas.parameters import Parameters
from ...options.types import PriorSpec
from ...support.errors import InputError
from ...support.numbers import parse_number, to_fraction
from ...support.text import quoted, suggestion
from ..parameters import filled_prior
from ..priors import Prior, normalised, prior_name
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


def prior_by_size(spec: PriorSpec, N: int, parameters: Parameters | None = None) -> SizePrior:
    sizes, spec = range(N // 2 + 1), filled_prior(spec, parameters or {})
    if not isinstance(spec, str):
        if not isinstance(spec, Iterable) or isinstance(spec, dict | set):
            raise InputError(f"a prior is a name or a list of weights by size, not {quoted(spec)}")
        weights = [to_fraction(weight, "a prior weight") for weight in spec]
        return weighted(prior_name(weights), weights, N)
    name = spec.strip()
    kind, _, rest = (part.strip() for part in name.lower().partition(":"))
    if name.lower() in ("uniform", "labels"):  # For two clusters they are the same.
        counts = [Fraction(count_of_size(N, n)) for n in sizes]
        return replace(sized(kind, counts, N), uniform=True)
    if name.lower() == "sizes":
        return sized(kind, [Fraction(1) for _ in sizes], N)
    if kind == "bias":
        p = parse_number(rest)
        if p is None or not 0 <= p <= 1:
            hint = "; give a parameter its value with --set" if rest.isidentifier() else ""
            raise InputError(
                f"in the prior {quoted(name)}, P must be from 0 to 1, as in bias:0.3{hint}"
            )
        single = [p**n * (1 - p) ** (N - n) + p ** (N - n) * (1 - p) ** n for n in sizes]
        return sized(name, [count_of_size(N, n) * single[n] for n in sizes], N)
    listed = (rest if kind == "weights" else name).strip("[]() ")
    parsed = [parse_number(part) for part in re.split(r"\s*,\s*|\s+", listed)]
    if None in parsed:
        raise InputError(
            f"unknown prior {quoted(name)}{suggestion(kind, ['uniform', 'sizes', 'bias'])}; "
            "use uniform, sizes, bias:P, or weights by size such as 1,2,1"
        )
    return weighted(name, [weight for weight in parsed if weight is not None], N)


def weighted(name: str, weights: list[Fraction], N: int) -> SizePrior:
    if len(weights) != N // 2 + 1:
        raise InputError(
            f"the prior has {len(weights)} weights, but N = {N} needs {N // 2 + 1}: "
            f"one for each size 0..{N // 2} of the smaller cluster"
        )
    prior = sized(name, weights, N)
    if sum(weights) == 1:
        return prior
    return replace(prior, notes=("The weights by size were divided by their sum.",))


def by_size_if_covariant(N: int, prior: Prior) -> Prior:
    pairs = set(zip(smaller_sizes(all_clusterings(N)).tolist(), prior.weights, strict=True))
    if len(pairs) > N // 2 + 1:
        return prior
    totals = tuple(count_of_size(N, n) * weight for n, weight in sorted(pairs))
    return SizePrior(prior.name, totals, notes=prior.notes, N=N)
