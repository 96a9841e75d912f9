"""Where the states stand in a workspace, a sheet or an array, and what else they could be."""

import re
import string
from dataclasses import dataclass, replace

import numpy as np

from ..remarks import Account
from ..support.arrays import Array, adjoint
from ..support.errors import InputError
from ..support.text import counted
from .account import listing, noted, warned
from .arrangements import Arrangement, arrangements
from .entries import TOLERANCE, floats_of
from .grids import grids
from .nearest import is_state
from .saved_priors import Saved, find_priors
from .sheets import Sheet
from .sources import Workspace
from .state_variables import choose_states
from .variables import dense, stem

MAX_STATES = 10_000
COST_NAME = re.compile(r"(.*_)?(costs?|loss)(_.*)?")


@dataclass(frozen=True, eq=False)
class Found:
    """The states as they were given."""

    parts: list[Array]
    origin: str
    account: Account
    priors: Saved | None = None
    labels: tuple[str, ...] = ()
    is_single_precision: bool = False


def from_workspace(space: Workspace, normalise: bool) -> Found:
    chosen, account = choose_states(space)
    place, value = space.place(chosen[0]), chosen[0].value
    if len(chosen) > 1:
        names = tuple(variable.name for variable in chosen)
        origin = f"{space.name}, one in each variable, in the order {listing(names)}"
        found = Found([variable.array() for variable in chosen], origin, Account(), labels=names)
    elif isinstance(value, list):
        found = Found(value, place, Account())
    else:
        found = from_array(value, place, space.matlab, normalise)
    others = space.without(chosen)
    priors, holders, doubts = find_priors(space, others, len(found.parts), found.labels)
    for variable in others:
        if COST_NAME.fullmatch(variable.word) and variable.size > 1:
            doubts += warned(
                f"{space.place(variable)} is used as the cost only if that file is also given "
                "to --cost-matrix."
            )
    if space.matlab and is_merely_alphabetical(found.labels):
        doubts += (warned if priors else noted)(
            f"The states of {space.name} stand in alphabetical order, as a workspace is saved, and "
            "priors and costs follow that order. For another, number them: psi1, psi2."
        )
    account = space.rest(chosen + holders) + account + found.account + doubts
    return replace(found, priors=priors, account=account)


def is_merely_alphabetical(names: tuple[str, ...]) -> bool:
    """Such as minus, plus, zero; but neither psi1, psi2 nor rhoA, rhoB."""
    if len({stem(name) for name in names}) < 2 or list(names) != sorted(names):
        return False
    is_lettered = "".join(name[-1] for name in names).lower() in string.ascii_lowercase
    return not (is_lettered and len({name[:-1] for name in names}) == 1)


def from_sheet(sheet: Sheet, normalise: bool) -> Found:
    readings = [(grid, grid.floats()) for grid in grids(sheet)]
    fitting = [(grid, array) for grid, array in readings if fitting_ways(array, False)]
    (grid, array), *others = fitting or readings
    found = from_array(array, sheet.name, False, normalise)
    account = grid.account + found.account
    for other, _ in others:
        account += grid.doubt(other)
    if [head.lower()[-1:] for head in grid.heads] == ["x", "y", "z"]:
        account += bloch_doubt(sheet.name)
    if found.origin.endswith("row"):
        account += grid.doubt_about_words()
    labels = grid.labels if found.origin.endswith("row") else grid.heads
    labels = labels if len(labels) == len(found.parts) else []
    return replace(found, account=account, priors=grid.priors, labels=tuple(labels))


def fitting_ways(array: Array, matlab: bool) -> list[Arrangement]:
    ways = [way for way in arrangements(array, matlab) if len(way.parts) <= MAX_STATES]
    return [way for way in ways if all(map(is_state, way.parts))]


def is_gram_matrix(array: Array) -> bool:
    if array.ndim != 2 or not 1 < len(array) == array.shape[1]:
        return False
    unit_diagonal = abs(array.diagonal() - 1).max() <= TOLERANCE
    return bool(unit_diagonal and abs(array - adjoint(array)).max() <= TOLERANCE)


def from_array(given: Array, place: str, matlab: bool, normalise: bool) -> Found:
    if given.ndim == 0:
        raise InputError("the states must be a list or an array of kets or density matrices")
    if len(given) == 0:
        raise InputError("there are no states")
    if given.dtype == object and any(isinstance(entry, list | tuple) for entry in given.flat):
        return Found([dense(part, place) for part in given.tolist()], place, Account())
    array = floats_of(given, place)
    ways = arrangements(array, matlab) if array.size else []
    if not ways:
        return Found(list(array), place, Account())
    fitting = fitting_ways(array, matlab)
    is_gram = is_gram_matrix(array)
    if not fitting and is_gram and not normalise:
        raise InputError(
            f"{place} looks like a Gram matrix; if it is one, give --gram. As kets, its rows are "
            "not normalised; --normalise rescales them"
        )
    if not fitting and not normalise:  # The reading with the fewest faults names the right state.
        ways.sort(key=lambda way: -np.mean([is_state(part) for part in way.parts[:200]]).round(1))
    plausible = [other for other in ways if normalise and is_plausible(other)]
    way, *rivals = fitting or plausible or ways[:1]
    account = Account()
    # The vectors of a measurement, or weighted kets, can have orthonormal columns by accident.
    is_transposed = way.words != ways[0].words and way.parts.ndim == ways[0].parts.ndim == 2
    if fitting and is_transposed and (normalise or are_orthonormal(way.parts[:9])):
        account += warned(
            f"{place} was read as {described(way)}, since so they are normalised. If it "
            f"holds {described(ways[0])}, normalise those before saving them."
        )
    if is_gram and abs(array - np.diag(array.diagonal())).max() > 0:
        account += warned(f"{place} was read as kets. If it is their Gram matrix, give --gram.")
    if way.parts.shape[1:] == (3,) and "bloch" in place.lower():
        account += bloch_doubt(place)
    for rival in rivals:
        if not rival.same_as(way) and len(rival.parts) > 1 and not is_harmless(way, rival):
            account += warned(
                f"{place} was read as {described(way)}, but could also be {described(rival)}. "
                f"For that reading, {rival.remedy}."
            )
    is_short = given.dtype in (np.float32, np.complex64)
    return Found(list(way.parts), f"{place}, {way.words}", account, is_single_precision=is_short)


def bloch_doubt(place: str) -> Account:
    return warned(
        f"{place} was read as kets of dimension 3. If they are Bloch vectors, give the density "
        "matrices (1 + x X + y Y + z Z)/2."
    )


def are_orthonormal(kets: Array) -> bool:
    return bool(np.allclose(kets @ adjoint(kets), np.eye(len(kets)), atol=TOLERANCE))


def is_plausible(way: Arrangement) -> bool:
    """Could these be states, once rescaled?"""
    if way.parts.ndim == 2:
        return way.parts.shape[1] > 1
    skew = abs(way.parts - adjoint(way.parts)).max()
    return bool(skew <= TOLERANCE * abs(way.parts).max())


def is_harmless(way: Arrangement, rival: Arrangement) -> bool:
    """Basis kets such as |00> and |11> are flattened projectors too, and nobody means that."""
    return way.parts.ndim < rival.parts.ndim and np.count_nonzero(way.parts) == len(way.parts)


def described(way: Arrangement) -> str:
    return f"{kinds(list(way.parts))}, {way.words}"


def kinds(parts: list[Array]) -> str:
    kets = sum(part.ndim == 1 for part in parts)
    counts = [counted(kets, "ket")] if kets else []
    if kets < len(parts):
        counts.append(counted(len(parts) - kets, "density matrix", "density matrices"))
    return f"{' and '.join(counts)} of dimension {len(parts[0])}"
