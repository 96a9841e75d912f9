"""From the options of `discriminate` to a problem."""

import numpy as np

from ...certificates.candidate import ListedMeasurement
from ...options.discriminate import DiscriminateOptions
from ...problems.costs import Cost
from ...problems.ensembles.problem import Ensemble, fits_version_1, strategy_cost
from ...readers.gram import Gram, read_gram
from ...readers.labelled_sheets import Hypotheses
from ...readers.states import States, read_states
from ...remarks import Account, ErrorCostAssumed
from ...support.choices import Strategy
from ...support.errors import InputError
from ..costs import read_cost_matrix
from ..measurements import is_pretty_good, pose_measurement
from ..priors import prior_of_states
from .ranks import round_gram_and_rank, round_states_and_ranks
from .rounding import RoundedStates, drop_false_dimensions, round_gram, round_vectors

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


def round_states(given: States | Gram, strategy: Strategy, prefer_listing: bool) -> RoundedStates:
    if isinstance(given, Gram):
        return round_gram_and_rank(given) if strategy == "unambiguous" else round_gram(given)
    if strategy == "unambiguous":
        return round_states_and_ranks(given)
    rounded = round_vectors(given.name, given.factors, prefer_listing)
    return drop_false_dimensions(rounded) if strategy == "exclusion" else rounded


def pose_cost(options: DiscriminateOptions, truths: Hypotheses) -> tuple[Cost, Account]:
    given = options.cost
    if given is not None and not (isinstance(given, str) and given == "error"):
        return read_cost_matrix(given, truths)
    assumed = (ErrorCostAssumed(truths.count),) if options.strategy == "min-error" else ()
    return strategy_cost(options.strategy, truths.count), Account(read=assumed)


def pose_ensemble(options: DiscriminateOptions) -> tuple[Ensemble, Account]:
    require_compatible(options)
    normalise = bool(options.normalise)
    given = (read_gram if options.gram else read_states)(options.states, normalise)
    count = len(given.values if isinstance(given, Gram) else given.factors)
    if count > MAX_STATES:
        raise InputError(f"there are {count} states, more than the limit of {MAX_STATES}")
    truths = Hypotheses(count, names=given.labels)
    prior, of_prior = prior_of_states(options.priors, given.priors, truths, normalise)
    cost, of_cost = pose_cost(options, truths)
    dimension = given.dimension if isinstance(given, States) else count
    candidate, of_candidate = pose_measurement(options.measurement, dimension, len(cost.lower))

    # Listed vectors let older checkers read the proof, and give a measurement its basis.
    prefer_listing = isinstance(candidate, ListedMeasurement) or (
        isinstance(given, States)
        and fits_version_1(dimension * (2 if given.is_complex else 1), max(cost.lower.shape))
    )
    states, moved, notes = round_states(given, options.strategy, prefer_listing)
    moved, vectors = moved + given.moved, None
    if isinstance(given, States):
        pairs = zip(given.factors, states.ranks, strict=True)
        moved, vectors = moved + FLOAT_NOISE, np.vstack([rows[:rank] for rows, rank in pairs]).T
    problem = Ensemble(
        states, options.strategy, cost, prior, dimension, vectors, moved, candidate, given.labels
    )
    return problem, given.account + of_prior + of_cost + of_candidate + Account(notes=notes)
