"""From the options of `discriminate` to a problem."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...certificates.candidate import ListedMeasurement, PrettyGood
from ...options.discriminate import DiscriminateOptions
from ...problems.costs import Cost
from ...problems.ensembles.problem import Ensemble, fits_version_1, strategy_cost
from ...problems.priors import Prior
from ...readers.asides import doubt_about_order
from ...readers.costs import read_costs
from ...readers.ensembles.gram import Gram, read_gram
from ...readers.ensembles.states import States, read_states
from ...readers.entries import TOLERANCE
from ...readers.names import Hypotheses, merely_count
from ...remarks import Account, ErrorCostAssumed, SavedBeside, WeightsLikePriors
from ...support.choices import Strategy
from ...support.errors import InputError
from ..costs import cost_of
from ..measurements import is_pretty_good, pose_measurement
from ..priors import prior_of_states
from .ranks import round_gram_and_rank, round_states_and_ranks
from .rounding import (
    RoundedStates,
    drop_false_dimensions,
    listed_on_span,
    round_gram,
    round_vectors,
)

MAX_STATES = 1000
FLOAT_NOISE = 5e-16  # the error of measuring a distance in floating point


class Asked(NamedTuple):
    """The whole question as it was read, before the states are made exact."""

    given: States | Gram
    dimension: int
    strategy: Strategy
    cost: Cost
    prior: Prior
    candidate: ListedMeasurement | PrettyGood | None
    labels: tuple[str, ...]
    guess_labels: tuple[str, ...]
    account: Account


def require_compatible(options: DiscriminateOptions) -> None:
    strategy, measurement = options.strategy, options.measurement
    if strategy != "min-error" and options.cost is not None:
        raise InputError(f"--strategy {strategy} fixes the cost, so it takes no cost matrix")
    if strategy == "unambiguous" and measurement is not None:
        raise InputError(
            "--measurement does not go with --strategy unambiguous: rounded elements are never "
            "exactly free of errors. Give a cost matrix with a row for the inconclusive answer"
        )
    if options.copies not in (None, 1) and not (measurement is None or is_pretty_good(measurement)):
        raise InputError("with --copies, only --measurement pretty-good is verified")
    if options.gram and options.bloch:
        raise InputError("give only one of --gram and --bloch")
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


def pose_cost(
    options: DiscriminateOptions, truths: Hypotheses
) -> tuple[Cost, Account, Hypotheses, Hypotheses]:
    """Also the truths, which it may name, and its guesses."""
    given = options.cost
    if given is None or (isinstance(given, str) and given == "error"):
        assumed = (ErrorCostAssumed(truths.count),) if options.strategy == "min-error" else ()
        return strategy_cost(options.strategy, truths.count), Account(read=assumed), truths, truths
    listed = read_costs(given, truths)
    truths, account, count = truths.named_after(listed.heads), listed.account, len(listed.entries)
    is_named = listed.guesses and not merely_count(listed.guesses)
    guesses = Hypotheses(count, names=tuple(listed.guesses), noun="guesses")
    if not is_named and count == truths.count:
        guesses = truths
    elif is_pretty_good(options.measurement) and count == truths.count:
        truths.order(listed.guesses, "the rows of the cost matrix")  # It refuses a misspelt one.
    if listed.is_reordered:
        guesses = replace(guesses, were_reordered=True)
    return cost_of(given, listed), account, truths, guesses


def account_of_states(given: States | Gram, options: DiscriminateOptions, prior: Prior) -> Account:
    """With only those doubts that the other options leave open."""
    warnings = [
        doubt
        for doubt in given.account.warnings
        if not (isinstance(doubt, SavedBeside) and getattr(options, doubt.keyword) is not None)
    ]
    like, weights = given.like_priors, np.array(prior.weights, dtype=float)
    if like is not None and not np.allclose(like.values, weights, atol=TOLERANCE):
        warnings.append(WeightsLikePriors(like.place))
    return replace(given.account, warnings=tuple(warnings))


def read_question(options: DiscriminateOptions) -> Asked:
    require_compatible(options)
    normalise = bool(options.normalise)
    given = (
        read_gram(options.states, normalise)
        if options.gram
        else read_states(options.states, normalise, bool(options.bloch))
    )
    count = len(given.values if isinstance(given, Gram) else given.factors)
    if count > MAX_STATES:
        raise InputError(f"there are {count} states, more than the limit of {MAX_STATES}")
    truths = Hypotheses(count, names=given.labels)
    prior, of_prior, truths = prior_of_states(options.priors, given.priors, truths, normalise)
    cost, of_cost, truths, guesses = pose_cost(options, truths)
    dimension = given.dimension if isinstance(given, States) else count
    candidate, of_candidate = pose_measurement(
        options.measurement, dimension, guesses, given if isinstance(given, States) else None
    )
    account = account_of_states(given, options, prior) + of_prior + of_cost + of_candidate
    if isinstance(given, States) and not given.labels:
        account += doubt_about_order(given.said, given.name, truths)
    names = truths.names, guesses.names
    return Asked(given, dimension, options.strategy, cost, prior, candidate, *names, account)


def exact_ensemble(asked: Asked) -> tuple[Ensemble, Account]:
    given, dimension, strategy, cost, prior, candidate, labels, guess_labels, account = asked
    # Listed vectors let older checkers read the proof, and give a measurement its basis.
    prefer_listing = isinstance(candidate, ListedMeasurement) or (
        isinstance(given, States)
        and fits_version_1(dimension * (2 if given.is_complex else 1), max(cost.lower.shape))
    )
    states, moved, notes = round_states(given, strategy, prefer_listing)
    moved, vectors = moved + given.moved, None
    if isinstance(given, States):
        pairs = zip(given.factors, states.ranks, strict=True)
        moved, vectors = moved + FLOAT_NOISE, np.vstack([rows[:rank] for rows, rank in pairs]).T
        if isinstance(candidate, ListedMeasurement):  # A Gram matrix would fix no basis for it.
            states = listed_on_span(states)
        if states.is_on_span or not states.is_listed:
            states = replace(states, dimension=dimension)
    problem = Ensemble(
        states, strategy, cost, prior, dimension, vectors, moved, candidate, labels, guess_labels
    )
    return problem, account + Account(notes=notes)
