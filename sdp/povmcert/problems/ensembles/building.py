"""From the options of `discriminate` to a problem."""

import numpy as np

from ...certificates.candidate import PRETTY_GOOD, is_pretty_good
from ...options.discriminate import DiscriminateOptions, Strategy
from ...readers.account import Account
from ...readers.gram import Gram, read_gram
from ...readers.measurements import GivenMeasurement, read_measurement
from ...readers.states import States, read_states
from ...support.errors import InputError
from ..costs import Cost
from ..listed import listed_account, listed_cost, listed_prior
from .model import COST_NAMES, Ensemble, fits_version_1
from .ranks import settled_gram, settled_states
from .rounding import Rounded, from_gram, from_vectors, without_false_dimensions

MAX_STATES = 1000
FLOAT_NOISE = 5e-16  # the error of measuring a distance in floating point


def require_compatible(options: DiscriminateOptions) -> None:
    strategy, measurement = options.strategy, options.measurement
    if strategy != "min-error" and options.cost is not None:
        raise InputError(f"--strategy {strategy} fixes the cost, so it takes no cost matrix")
    if strategy == "unambiguous" and measurement is not None:
        raise InputError(
            "--measurement does not go with --strategy unambiguous: rounded elements are never "
            "exactly free of errors. Give a cost matrix with a row for the inconclusive answer"
        )
    if options.gram and measurement is not None and not is_pretty_good(measurement):
        raise InputError(
            "a Gram matrix fixes no basis for the elements of a measurement; give the kets "
            "themselves (--export writes a set as `states`), or --measurement pretty-good"
        )


def cost_for(options: DiscriminateOptions, count: int, labels: tuple[str, ...]) -> Cost:
    if options.strategy == "exclusion":
        naming = np.eye(count, dtype=np.int64).astype(object)
        return Cost(COST_NAMES["exclusion"], naming, naming)
    if options.strategy == "unambiguous":  # Only its scale counts: the inconclusive answer costs 1.
        errors = (1 - np.eye(count + 1, count, dtype=np.int64)).astype(object)
        return Cost(COST_NAMES["unambiguous"], errors, errors)
    return listed_cost(options.cost, count, labels)


def exact_states(given: States | Gram, strategy: Strategy, prefer_listing: bool) -> Rounded:
    if isinstance(given, Gram):
        return settled_gram(given) if strategy == "unambiguous" else from_gram(given)
    if strategy == "unambiguous":
        return settled_states(given)
    rounded = from_vectors(given.name, given.factors, prefer_listing)
    return without_false_dimensions(rounded) if strategy == "exclusion" else rounded


def build_ensemble(options: DiscriminateOptions) -> Ensemble:
    require_compatible(options)
    normalise = bool(options.normalise)
    given = (read_gram if options.gram else read_states)(options.states, normalise)
    count = len(given.values if isinstance(given, Gram) else given.factors)
    if count > MAX_STATES:
        raise InputError(f"there are {count} states, more than the limit of {MAX_STATES}")
    prior = listed_prior(options.priors, given.priors, count, normalise, given.labels)
    cost = cost_for(options, count, given.labels)
    account = listed_account(given.account, cost, prior)

    candidate: GivenMeasurement | str | None = None
    prefer_listing = False
    if is_pretty_good(options.measurement):
        candidate = PRETTY_GOOD
    if isinstance(given, States):
        side = given.dimension * (2 if given.is_complex else 1)
        prefer_listing = fits_version_1(side, max(cost.lower.shape))
        if options.measurement is not None and candidate is None:
            candidate = read_measurement(options.measurement, given.dimension, len(cost.lower))
            account, prefer_listing = account + candidate.account, True

    states, moved, notes = exact_states(given, options.strategy, prefer_listing)
    account += Account(notes=notes)
    moved += given.moved + (FLOAT_NOISE if isinstance(given, States) else 0)
    return Ensemble(given, states, moved, options.strategy, cost, prior, account, candidate)
