"""A cost or a prior that the user lists, hypothesis by hypothesis."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..readers.account import Account, counted, told, warned
from ..readers.cost_matrices import read_costs
from ..readers.labelled_sheets import Hypotheses
from ..readers.prior_lists import read_priors, require_count
from ..readers.saved_priors import Saved
from ..support.errors import InputError
from .costs import Cost, from_matrix
from .priors import Prior, prior_by_hypothesis


def read_cost_matrix(source: object, truths: Hypotheses) -> Cost:
    name, entries, account = read_costs(source, truths)
    return replace(from_matrix(name, entries), account=account)


def read_prior_list(source: object, truths: Hypotheses, normalise: bool = False) -> Prior:
    name, weights, account = read_priors(source, truths)
    return replace(prior_by_hypothesis(name, weights, normalise), account=account)


def listed_prior(
    given: object,
    saved: Saved | None,
    count: int,
    normalise: bool = False,
    labels: tuple[str, ...] = (),
) -> Prior:
    """For users' own states: the priors that are given, or else those saved beside the states."""
    truths = Hypotheses(count, names=labels)
    if given is None and saved is not None:
        return saved_prior(saved, truths, normalise)
    if given is None or (isinstance(given, str) and given == "uniform"):
        account = told("Uniform priors" + (", since none were given." if given is None else "."))
        prior = Prior("uniform", (Fraction(1, count),) * count, uniform=True, account=account)
    else:
        prior = read_prior_list(given, truths, normalise)
    if saved is None or agrees(saved, truths, prior):
        return prior
    warning = warned(
        f"The priors saved beside the states ({saved.place}) were not used, since others were "
        "given. To use them, leave out --prior-file."
    )
    return replace(prior, account=prior.account + warning)


def saved_prior(saved: Saved, truths: Hypotheses, normalise: bool) -> Prior:
    try:
        weights = saved.weights()
        require_count(weights, saved.place, truths)
        prior = prior_by_hypothesis("saved with the states", weights, normalise, saved.place)
    except InputError as error:
        raise InputError(f"{error}. To do without them, give --prior-file uniform") from None
    return replace(prior, account=told(f"Priors for {truths} from {saved.place}."))


def agrees(saved: Saved, truths: Hypotheses, prior: Prior) -> bool:
    try:
        return saved_prior(saved, truths, True).weights == prior.weights
    except InputError:
        return False


def listed_cost(given: object, count: int, labels: tuple[str, ...] = ()) -> Cost:
    """For users' own states: the cost that is given, or else the error."""
    if given is not None and not (isinstance(given, str) and given == "error"):
        return read_cost_matrix(given, Hypotheses(count, names=labels))
    errors = (1 - np.eye(count, dtype=np.int64)).astype(object)
    account = told(
        f"{counted(count, 'guess', 'guesses')}, one for each state; a wrong one costs 1."
    )
    return Cost("error", errors, errors, builtin="error", account=account)


def listed_account(states_account: Account, cost: Cost, prior: Prior) -> Account:
    return states_account + prior.account + cost.account
