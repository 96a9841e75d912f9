"""Which layout of an array or a table holds states: the tests of physics, and the doubts."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...remarks import Account
from ...support.arrays import Array, adjoint
from ...support.errors import InputError
from ...support.text import quoted
from ..account import as_warning, listing
from ..cells import is_numeric
from ..entries import TOLERANCE, floats_of
from ..heads import SUMMARY, SURE_PRIOR_HEAD
from ..names import merely_count
from ..readings import Misfit, Way, choose
from ..saved_priors import LikePriors
from .bloch import bloch_axes
from .layouts import Parts, doubt_about_states, squeezed
from .nearest import is_state, nearest_state, size_of

MAX_STATES = 10_000


def require_states(parts: Parts, rescale: bool = False) -> Parts:
    """The test of physics: each has norm or trace 1, or can be given it, and is Hermitian."""
    if len(parts.arrays) > MAX_STATES:
        raise Misfit(f"there are more than the limit of {MAX_STATES} states", 1)
    for number, state in enumerate(parts.arrays, 1):
        if rescale and state.ndim == 1 and state.size > 1:
            continue  # Any vector could be meant as a ket. If it is 0, that is refused later.
        if not is_state(state / size_of(state) if rescale and state.ndim == 2 else state):
            sample = parts.arrays[:200]
            share = round(1 - sum(map(is_state, sample)) / len(sample), 1)
            try:
                what = state_name(number, parts.names)
                nearest_state(shaped(state, what), what, rescale)
            except InputError as error:
                raise Misfit(f"{error}{other_meaning(parts)}", share + 0.01) from None
            raise Misfit(f"{what} has only one entry", 3)
    return parts


def other_meaning(parts: Parts) -> str:
    """Of numbers that are no states as they stand."""
    array = np.asarray(parts.arrays)
    if is_gram_matrix(array):
        return ". These numbers look like a Gram matrix; if they are one, give --gram"
    if are_real_triples(array) and np.linalg.norm(array, axis=1).max() < 1 + TOLERANCE:
        return ". If they are Bloch vectors, give --bloch"
    if array.ndim > 1 and array.size and like_priors("", list(array)):
        return ". Their squared norms or traces sum to 1, so they may hold the priors too"
    return f". This took the numbers for {parts.placed()}" if parts.words else ""


def are_real_triples(array: Array) -> bool:
    return array.shape[1:] == (3,) and np.isrealobj(array)


def is_gram_matrix(array: Array) -> bool:
    if array.ndim != 2 or not 1 < len(array) == array.shape[1]:
        return False
    unit_diagonal = abs(array.diagonal() - 1).max() <= TOLERANCE
    return bool(unit_diagonal and abs(array - adjoint(array)).max() <= TOLERANCE)


def find_states(ways: list[Way[Parts]], place: str, normalise: bool) -> Parts:
    """The one layout whose parts are states.

    With `normalise`, failing that, one whose parts can be.
    """
    try:
        parts, doubts = choose(
            place, [way.then(require_states) for way in ways], Parts.placed, Parts.is_same
        )
    except InputError:
        if not normalise:
            raise
        rescaled = [way.unconfirmed().then(partial(require_states, rescale=True)) for way in ways]
        parts, doubts = choose(place, rescaled, Parts.placed, Parts.is_same)
    else:
        doubts += doubt_about_norms(parts, min(ways, key=lambda way: way.odds), place, normalise)
    array = np.asarray(parts.arrays)
    if is_gram_matrix(array) and np.count_nonzero(array) > len(array):
        doubts += as_warning(f"{place} was read as kets. If it is their Gram matrix, give --gram.")
    speaks_of_bloch = bloch_axes(parts.heads) or re.search("(?i)bloch|stokes", place + parts.said)
    if are_real_triples(array) and speaks_of_bloch:
        doubts += as_warning(
            f"{place} was read as kets of dimension 3. If they are Bloch vectors, give --bloch."
        )
    is_symmetric = array.shape == (len(parts.heads),) * 2 and np.array_equal(array, array.T)
    if is_symmetric and (not parts.names or merely_count(parts.names)):  # Its columns are its rows.
        parts = replace(parts, names=parts.heads)
    return parts.with_account(doubts)


def doubt_about_rescaled(parts: Parts, place: str) -> Account:
    """No norm shows that a row is no state, a name holds an entry, or a column is no entry."""
    names = [x for x in parts.names if SURE_PRIOR_HEAD.fullmatch(x) or SUMMARY.fullmatch(x)]
    if all(re.search(r" -?[0-9]*\.[0-9]+$", name) for name in parts.names):
        names = list(parts.names)
    # The heads of entries are alike, as amp_H and amp_V are, or all short.
    starts = [head[:2] if re.match("[A-Za-z]{3}", head) else "" for head in parts.heads]
    heads = parts.heads if 1 < len(set(starts)) < len(starts) else ()
    account = doubt_about_states(names, place)
    if heads:
        account += as_warning(
            f"All of {listing(heads)} in {place} were read as entries of the states. If one is "
            "something else, remove it, or head it 'note'."
        )
    return account


def doubt_about_norms(parts: Parts, plain: Way[Parts], place: str, normalise: bool) -> Account:
    """Kets that are not normalised can fit another layout by accident."""
    kets = np.asarray(parts.arrays)[:9]
    if kets.ndim != 2 or not (
        normalise or np.allclose(kets @ adjoint(kets), np.eye(len(kets)), atol=TOLERANCE)
    ):
        return Account()
    try:
        other = plain.read()
    except InputError:
        return Account()
    is_turned = np.shape(other.arrays) == np.shape(parts.arrays)[::-1]
    are_named = not all(map(is_numeric, parts.names))
    if not (normalise or is_turned) or are_named or all(map(is_state, other.arrays)):
        return Account()
    return as_warning(
        f"{place} was read as {parts.placed()}, since so they are normalised. If it holds "
        f"{other.placed()}, normalise those before saving them."
    )


def like_priors(place: str, states: list[Array]) -> LikePriors | None:
    weights = tuple(min(size_of(state), 2) ** (2 if state.ndim == 1 else 1) for state in states)
    sum_to_one = len(states) > 1 and abs(sum(weights) - 1) <= TOLERANCE
    return LikePriors(place, weights) if sum_to_one else None


def state_name(number: int, names: Sequence[str]) -> str:
    name = names[number - 1] if names else ""
    is_named = name not in ("", str(number), str(number - 1))
    return f"state {number} ({quoted(name)})" if is_named else f"state {number}"


def shaped(part: Array, what: str) -> Array:
    """A ket as a vector, a density matrix as a square."""
    state = squeezed(floats_of(np.asarray(part), what))
    if state.ndim not in (1, 2) or len(set(state.shape)) > 1 or not state.size:
        raise InputError(
            f"{what} has the shape {state.shape}, so it is neither a ket nor a density "
            "matrix; the first axis must count the states"
        )
    return state
