"""Priors that the user lists, hypothesis by hypothesis."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from ..problems.priors import Prior, normalised, uniform_prior
from ..readers.formats.sources import source_name
from ..readers.names import Hypotheses
from ..readers.priors import PriorList, read_priors, require_count
from ..readers.saved_priors import Saved
from ..remarks import Account, PriorsRescaled, SavedPriors, UniformPriors
from ..support.errors import InputError
from ..support.numbers import approximate
from ..support.text import quoted

ROUNDING = Fraction(1, 1000)


def prior_by_hypothesis(
    name: str, weights: Sequence[Fraction], normalise: bool = False, place: str = ""
) -> tuple[Prior, Account]:
    """Whole numbers are weights. Any others must be probabilities, give or take their rounding."""
    prior, total = Prior(name, normalised(name, weights)), sum(weights, Fraction(0))
    by_rounding = abs(total - 1) <= ROUNDING
    if not (by_rounding or normalise or all(weight.denominator == 1 for weight in weights)):
        raise InputError(
            f"the priors in {place or quoted(name)} sum to {approximate(total, 12)}, not to 1; "
            "correct them, or let --normalise rescale them"
        )
    return prior, Account(notes=() if total == 1 else (PriorsRescaled(total, by_rounding),))


def prior_of(source: object, listed: PriorList, normalise: bool) -> tuple[Prior, Account]:
    prior, rescaling = prior_by_hypothesis(
        source_name(source, "prior list"), listed.weights, normalise
    )
    return prior, listed.account + rescaling


def read_prior_list(source: object, truths: Hypotheses, normalise: bool) -> tuple[Prior, Account]:
    return prior_of(source, read_priors(source, truths), normalise)


def saved_prior(saved: Saved, truths: Hypotheses, normalise: bool) -> tuple[Prior, Account]:
    try:
        weights = saved.weights()
        require_count(weights, saved.place, truths)
        prior, account = prior_by_hypothesis(
            "saved with the states", weights, normalise, saved.place
        )
    except InputError as error:
        raise InputError(f"{error}. To do without them, give --prior-file uniform") from None
    return prior, account + Account(read=(SavedPriors(saved.place, truths.count, used=True),))


def prior_of_states(
    given: object, saved: Saved | None, truths: Hypotheses, normalise: bool
) -> tuple[Prior, Account, Hypotheses]:
    """The priors that are given, or else those saved beside the states.

    They may name the states.
    """
    if given is None and saved is not None:
        return *saved_prior(saved, truths, normalise), truths
    if given is None or (isinstance(given, str) and given == "uniform"):
        prior, account = uniform_prior(truths.count), Account(read=(UniformPriors(given is None),))
    else:
        listed = read_priors(given, truths)
        (prior, account), truths = (
            prior_of(given, listed, normalise),
            truths.named_after(listed.labels),
        )
    if saved is None:
        return prior, account, truths
    with suppress(InputError):
        if saved_prior(saved, truths, True)[0].weights == prior.weights:
            return prior, account, truths
    unused = SavedPriors(saved.place, truths.count, used=False)
    return prior, account + Account(warnings=(unused,)), truths
