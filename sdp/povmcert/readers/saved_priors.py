"""Priors that are saved beside the states."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import numpy as np

from ..remarks import Account
from ..support.errors import InputError
from .account import as_warning, listing
from .entries import TOLERANCE, floats_of, fractions_of
from .formats.variables import Variable, Workspace, families

CLEAR_NAME = re.compile(r".*prior.*|(.*_)?prob(s|as?|abilit(y|ies))?([_0-9].*)?", re.IGNORECASE)
USUAL_NAME = re.compile(r"(p|ps|pr|p_?[ixk]|p_?vec|p_?list|weights?)(_?[0-9]+)?", re.IGNORECASE)
# These names have other uses, so they count only where their numbers sum to 1.
POSSIBLE_NAME = re.compile(r"(q|qs|w|ws|etas?|xi|dist|distribution|pmf|counts|arr)(_?[0-9]+)?")


@dataclass(frozen=True, eq=False)
class Saved:
    """Their faults matter only if they are used, so they are read late."""

    place: str
    weights: Callable[[], list[Fraction]]


def is_named_as_priors(variable: Variable) -> bool:
    return any(name.fullmatch(variable.word) for name in (CLEAR_NAME, USUAL_NAME, POSSIBLE_NAME))


def is_distribution(group: list[Variable]) -> bool:
    try:
        values = np.concatenate([floats_of(variable.array(), "").ravel() for variable in group])
    except InputError:
        return False
    if np.iscomplexobj(values) or not values.size or not (0 <= values).all():
        return False
    return bool(values.max() < 2 and abs(values.sum() - 1) <= TOLERANCE)


def saved_from(space: Workspace, group: list[Variable]) -> Saved:
    place = f"{listing([variable.name for variable in group])} in {space.name}"

    def weights() -> list[Fraction]:
        arrays = [variable.array() for variable in group]
        if any(array.size != max(array.shape, default=1) for array in arrays):
            raise InputError(f"{place} has the shape {arrays[0].shape}; priors fill one row")
        return [weight for array in arrays for weight in fractions_of(array.ravel(), place)]

    return Saved(place, weights)


def named_after(scalars: list[Variable], states: tuple[str, ...]) -> list[Variable]:
    """Such as p_a or priors.a for the state rho_a, and a.p for a.rho."""
    by_name = {scalar.name: scalar for scalar in scalars}
    starts = range(min(map(len, states), default=0))
    for word in ("priors", "prior", "probs", "prob", "p", "P", "q", "eta", "w"):
        spellings = [[f"{state.rpartition('.')[0] or state}.{word}" for state in states]]
        for start, joint in product(starts[:30], ("", "_", ".")):
            spellings.append([word + joint + state[start:] for state in states])
        for names in spellings:
            if 0 < len(names) == len(by_name.keys() & names):
                return [by_name[name] for name in names]
    return []


def find_priors(
    space: Workspace, others: list[Variable], count: int, states: tuple[str, ...] = ()
) -> tuple[Saved | None, list[Variable], Account]:
    """Among the variables that are no states: the priors, the variables that hold them, doubts."""
    scalars = [variable for variable in others if variable.size == 1]
    groups = [[variable] for variable in others if variable.is_vector and variable.size == count]
    groups += [family for family in families(scalars) if len(family) == count]
    namesakes = named_after(scalars, states) if len(scalars) >= count else []
    if namesakes:
        groups = [namesakes, *(group for group in groups if set(group) != set(namesakes))]
    clear = [group for group in groups if CLEAR_NAME.fullmatch(group[0].word)]
    exact = [group for group in clear if group[0].word in ("prior", "priors")]
    # Priors of the wrong length are a fault to be named, and no unrelated variable.
    faulty = [
        [variable]
        for variable in others
        if variable.word in ("prior", "priors")
        or (variable.size > 1 and CLEAR_NAME.fullmatch(variable.word) and variable.is_vector)
    ]
    fitting = [group for group in groups if is_distribution(group)]
    named = [group for group in fitting if is_named_as_priors(group[0]) or group is namesakes]
    usual = [group for group in groups if USUAL_NAME.fullmatch(group[0].word)]
    chosen = exact or clear or named or faulty or usual
    if len(chosen) > 1:

        def undecided() -> list[Fraction]:
            raise space.undecided([group[0] for group in chosen], "priors")

        used = [variable for group in chosen for variable in group]
        return Saved(space.name, undecided), used, Account()
    rivals = [
        other.name for group in fitting if group not in chosen and not exact for other in group
    ]
    if not chosen:
        rivals += [scalar.name for scalar in namesakes]
        rivals += [
            variable.name
            for variable in others
            if is_named_as_priors(variable) and variable.is_vector and variable.size > 1
        ]
        # The last prior follows from the others, so it may be missing.
        for family in families(scalars) if count > 2 else [[scalar] for scalar in scalars]:
            if len(family) == count - 1 and is_named_as_priors(family[0]):
                rivals += [scalar.name for scalar in family]
        rivals += [
            scalar.name
            for scalar in scalars
            if "prior" in scalar.name.lower() or CLEAR_NAME.fullmatch(scalar.word)
        ]
    account = Account()
    if rivals:
        account = as_warning(
            f"{listing(list(dict.fromkeys(rivals)))} in {space.name} could be meant as priors, but "
            f"was not used. To use it, name it 'priors'; it needs {count} entries."
        )
    return (saved_from(space, chosen[0]), chosen[0], account) if chosen else (None, [], account)


@dataclass(frozen=True)
class LikePriors:
    """Numbers that were divided out, although they sum to 1 as priors do."""

    place: str
    values: tuple[float, ...]
