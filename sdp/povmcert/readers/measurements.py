"""A user's own measurement: its elements, or the vectors of a rank-one one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..remarks import Account
from ..support.arrays import Array, adjoint, hermitian_part
from ..support.errors import InputError
from ..support.text import counted
from .account import listing, told, warned
from .arrangements import Arrangement, arrangements, squeezed
from .entries import TOLERANCE, floats_of, precision_of
from .grids import grids
from .nearest import positive_part, require_finite
from .sheets import Sheet
from .sources import Workspace, open_source, source_name
from .state_likeness import side_of, square_of
from .state_variables import has_state_name
from .variables import Variable, dense, families, in_numeric_order

MEASUREMENT_NAME = re.compile(r"povms?|measurements?|elements|effects|vectors")
GUESSES = re.compile("guesses")


@dataclass(frozen=True, eq=False)
class GivenMeasurement:
    """Positive elements. Whether they sum to 1 depends on where the states live."""

    name: str
    factors: list[Array]  # for each guess [vector, entry], with E = F^T conj(F)
    moved: float  # the largest change to an element, in operator norm
    precision: float
    account: Account
    negative: list[Array]  # likewise, factors of the negative parts that were cut off

    def elements(self) -> Array:
        return np.stack([factor.T @ factor.conj() for factor in self.factors])


def read_measurement(source: object, dimension: int, count: int) -> GivenMeasurement:
    """One element for each of `count` guesses, from a path, an array, a list or a mapping."""
    name = source_name(source, "arrays")
    with np.errstate(all="ignore"):
        opened = open_source(source, "your array", MEASUREMENT_NAME)
        if isinstance(opened, Sheet):
            readings = [(grid, grid.floats()) for grid in grids(opened)]
            fitting = (pair for pair in readings if ways_of(pair[1], False, dimension, count))
            grid, array = next(fitting, readings[0])
            parts, origin, account = from_array(array, opened.name, False, dimension, count)
            account = grid.account + account
        elif opened.named(GUESSES) and opened.named(re.compile("vectors")):
            return from_vectors(name, opened, dimension, count)
        else:
            parts, origin, account = from_workspace(opened, dimension, count)
        if len(parts) != count:
            raise wrong_count(origin, len(parts), count)
        nearest = [element(part, number, dimension) for number, part in enumerate(parts, 1)]
    noun = "vector" if all(squeezed(part).ndim == 1 for part in parts) else "element"
    account = told(f"A measurement of {counted(count, noun)} from {origin}.") + account
    factors, negative, distances = zip(*nearest, strict=True)
    return finished(name, factors, negative, max(distances), account)


def finished(
    name: str, factors: Sequence[Array], negative: Sequence[Array], moved: float, account: Account
) -> GivenMeasurement:
    dtype = complex if any(map(np.iscomplexobj, factors)) else float
    kept, cut = ([np.asarray(part, dtype) for part in parts] for parts in (factors, negative))
    return GivenMeasurement(name, kept, moved, precision_of(kept, moved), account, cut)


def wrong_count(place: str, found: int, count: int) -> InputError:
    return InputError(
        f"{place} has too {'few' if found < count else 'many'} elements: {found}, for {count} "
        "guesses. Give one for each guess, and 0 for a guess that is never made"
    )


def element(part: Array, number: int, dimension: int) -> tuple[Array, Array, float]:
    what = f"element {number} of the measurement"
    given = squeezed(floats_of(np.asarray(part), what))
    if given.shape not in ((dimension,), (dimension, dimension)):
        raise InputError(
            f"{what} has the shape {given.shape}, but the states have dimension {dimension}"
        )
    require_small(given, what)
    if given.ndim == 1:
        return given[None], given[None][:0], 0.0
    factor, negative, dropped = positive_part(given, what)
    skew = np.linalg.norm(given - hermitian_part(given))
    return factor, negative, float(skew + abs(dropped).max(initial=0))


def require_small(array: Array, what: str) -> None:
    require_finite(array, what)
    if abs(array).max(initial=0) > 1e6:
        raise InputError(f"{what} has a huge entry, so the elements cannot sum to 1")


def ways_of(array: Array, matlab: bool, dimension: int, count: int) -> list[Arrangement]:
    """Those of the right size, with Hermitian matrices first."""

    def is_skew(way: Arrangement) -> bool:
        return way.parts.ndim == 3 and not abs(way.parts - adjoint(way.parts)).max() <= TOLERANCE

    ways = arrangements(array, matlab) if array.size else []
    ways = [way for way in ways if way.parts.shape[:2] == (count, dimension)]
    return [way for way in ways if not is_skew(way)] or ways[:1]


def from_array(
    array: Array, place: str, matlab: bool, dimension: int, count: int
) -> tuple[list[Array], str, Account]:
    ways, account = ways_of(array, matlab, dimension, count), Account()
    if not ways:
        for way in arrangements(array, matlab) if array.size else []:
            if way.parts.shape[1] == dimension:
                raise wrong_count(f"{place}, {way.words},", len(way.parts), count)
        raise InputError(
            f"{place} has the shape {array.shape}, but {count} guesses need {count} vectors or "
            f"matrices of the states' dimension, {dimension}"
        )
    for rival in ways[1:]:
        if not rival.same_as(ways[0]):
            account += warned(
                f"The measurement was read from {place}, {ways[0].words}, but could also stand "
                f"{rival.words}. For that reading, {rival.remedy}."
            )
    return list(ways[0].parts), f"{place}, {ways[0].words}", account


def sums_to_identity(group: list[Variable]) -> bool:
    matrices = [matrix for matrix in map(square_of, group) if matrix is not None]
    if len(matrices) < len(group):
        return False
    return bool(abs(sum(matrices) - np.eye(len(matrices[0]))).max() <= TOLERANCE)


def choose_elements(space: Workspace, dimension: int, count: int) -> list[Variable]:
    named = space.named(MEASUREMENT_NAME)
    if len(space.variables) == 1 or len(named) == 1:
        return named or space.variables
    pool = [other for other in space.variables if other.size > 1 and not has_state_name(other)]
    singles = [variable for variable in pool if side_of(variable) == dimension]
    groups = families(singles) or ([in_numeric_order(singles)] if len(singles) > 1 else [])
    if any(len(group) == count and sums_to_identity(group) for group in groups):
        groups = list(filter(sums_to_identity, groups))
        pool = [variable for variable in pool if variable not in singles]
    whole = [
        [variable]
        for variable in pool
        if (variable.is_list and variable.size == count)
        or variable.size in (count * dimension, count * dimension**2)
        if not any(variable in group for group in groups)
    ]
    options = [group for group in groups if len(group) == count] + whole or groups
    if len(options) != 1:
        raise space.undecided(named or pool, "povm")
    return options[0]


def from_workspace(
    space: Workspace, dimension: int, count: int
) -> tuple[list[Array], str, Account]:
    chosen = choose_elements(space, dimension, count)
    place, value, account = space.place(chosen[0]), chosen[0].value, space.rest(chosen)
    if len(chosen) > 1:
        order = listing([variable.name for variable in chosen])
        return [variable.array() for variable in chosen], f"{order} in {space.name}", account
    if isinstance(value, list):
        return value, place, account
    if value.dtype == object and any(isinstance(entry, list | tuple) for entry in value.flat):
        return [dense(part, place) for part in value.tolist()], place, account
    parts, origin, doubts = from_array(
        floats_of(value, place), place, space.matlab, dimension, count
    )
    return parts, origin, account + doubts


def from_vectors(name: str, space: Workspace, dimension: int, count: int) -> GivenMeasurement:
    """What --export writes for a large space: rows, and the guess that each belongs to."""
    used = [space.named(re.compile("vectors"))[0], space.named(GUESSES)[0]]
    vectors, guesses = (floats_of(variable.array(), space.place(variable)) for variable in used)
    guesses, account = guesses.ravel(), space.rest(used)
    if vectors.shape != (len(guesses), dimension):
        vectors = vectors.T
    if vectors.shape != (len(guesses), dimension) or not len(guesses):
        raise InputError(
            f"{space.place(used[0])} has the shape {used[0].shape}, but needs a row of dimension "
            f"{dimension} for each of the {len(guesses)} entries of 'guesses'"
        )
    require_small(vectors, space.place(used[0]))
    if space.matlab and np.isin(guesses, range(1, count + 1)).all():
        guesses, account = guesses - 1, account + told("The guesses count from 1, as in MATLAB.")
    if not np.isin(guesses, range(count)).all():
        raise InputError(f"{space.place(used[1])} must hold whole numbers from 0 to {count - 1}")
    heading = f"{counted(len(vectors), 'vector')} for {counted(count, 'guess', 'guesses')}"
    account = told(f"A measurement of {heading} from {space.name}.") + account
    factors = [vectors[guesses == guess] for guess in range(count)]
    return finished(name, factors, [factor[:0] for factor in factors], 0.0, account)
