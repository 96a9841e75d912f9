"""What --prior gives: a prior that depends only on the size of the smaller cluster."""

import re
from collections.abc import Iterable
from fractions import Fraction

from ...options.types import PriorSpec
from ...problems.two_clusters.priors import SizePrior, biased, sized, uniform_by_size
from ...remarks import Account, SizeWeightsRescaled
from ...support.errors import InputError
from ...support.numbers import parse_number, to_fraction
from ...support.text import quoted, suggestion
from ..parameters import prior_value, require_free_of_sizes


def prior_name(spec: PriorSpec | None) -> str:
    """Of a prior that is given by a name or by weights, for every N."""
    if spec is None:
        return "uniform"
    if not isinstance(spec, str):
        return ",".join(str(to_fraction(weight, "a prior weight")) for weight in spec)
    name = spec.strip()
    return name.lower() if name.isalpha() else name


def prior_by_size(spec: PriorSpec, N: int) -> tuple[SizePrior, Account]:
    if not isinstance(spec, str):
        if not isinstance(spec, Iterable) or isinstance(spec, dict | set):
            raise InputError(f"a prior is a name or a list of weights by size, not {quoted(spec)}")
        weights = [to_fraction(weight, "a prior weight") for weight in spec]
        return prior_of_weights(prior_name(weights), weights, N)
    name = spec.strip()
    kind, _, rest = (part.strip() for part in name.lower().partition(":"))
    if name.lower() in ("uniform", "labels"):  # For two clusters they are the same.
        return uniform_by_size(N, kind), Account()
    if name.lower() == "sizes":
        return sized(kind, [Fraction(1)] * (N // 2 + 1), N), Account()
    if kind == "bias":
        p = prior_value(name.partition(":")[2], {})
        if not 0 <= p <= 1:
            raise InputError(f"in the prior {quoted(name)}, P must be from 0 to 1, as in bias:0.3")
        return biased(name, p, N), Account()
    listed = (rest if kind == "weights" else name).strip("[]() ")
    parsed = [parse_number(part) for part in re.split(r"\s*,\s*|\s+", listed)]
    if None in parsed:
        require_free_of_sizes(listed)
        raise InputError(
            f"unknown prior {quoted(name)}{suggestion(kind, ['uniform', 'sizes', 'bias'])}; "
            "use uniform, sizes, bias:P, or weights by size such as 1,2,1"
        )
    return prior_of_weights(name, [weight for weight in parsed if weight is not None], N)


def prior_of_weights(name: str, weights: list[Fraction], N: int) -> tuple[SizePrior, Account]:
    if len(weights) != N // 2 + 1:
        raise InputError(
            f"the prior has {len(weights)} weights, but N = {N} needs {N // 2 + 1}: "
            f"one for each size 0..{N // 2} of the smaller cluster"
        )
    return sized(name, weights, N), Account(
        notes=() if sum(weights) == 1 else (SizeWeightsRescaled(),)
    )
