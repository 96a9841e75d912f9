"""A user's own measurement: its elements, or the vectors of a rank-one one."""

import re
from dataclasses import replace

import numpy as np

from ...certificates.candidate import ListedMeasurement
from ...remarks import Account
from ...support.arrays import Array, adjoint, hermitian_part
from ...support.errors import InputError
from ...support.text import counted
from ..account import as_read, listing
from ..asides import doubt_about_order
from ..entries import TOLERANCE, floats_of
from ..formats.sheets import Sheet
from ..formats.sources import open_source, source_name
from ..formats.variables import Variable, Workspace, families, in_numeric_order
from ..names import Hypotheses, Names, positions_of
from ..readings import Misfit, Way, choose
from .layouts import Parts, array_layouts, squeezed
from .nearest import positive_part, require_finite
from .state_likeness import side_of, square_of
from .state_variables import has_state_name
from .table_layouts import sheet_layouts

MEASUREMENT_NAME = re.compile(r"povms?|measurements?|elements|effects|vectors")
GUESSES, VECTORS = re.compile("guesses"), re.compile("vectors")


def read_measurement(
    source: object, dimension: int, guesses: Hypotheses, basis: Names = ()
) -> tuple[ListedMeasurement, bool, Account]:
    """One positive element for each guess, and whether they were flattened matrices.

    Whether they sum to 1 depends on where the states live, and is tested later. Entries
    that are headed like the `basis` of the states are put in its order.
    """
    name = source_name(source, "arrays")
    with np.errstate(all="ignore"):
        opened = open_source(source, "your array", MEASUREMENT_NAME)
        if isinstance(opened, Sheet):
            origin = opened.name
            parts = find_elements(sheet_layouts(opened, guesses), origin, dimension, guesses)
        elif opened.named(GUESSES) and opened.named(VECTORS):
            factors, account = from_vectors(opened, dimension, guesses.count)
            elements = [(rows, rows[:0], 0.0) for rows in factors]
            return listed_measurement(name, elements), False, account
        else:
            origin, parts = elements_in_workspace(opened, dimension, guesses)
        require_one_each(parts, origin, guesses)
        order, matching = guesses.order(parts.names, origin)
        if not parts.names:
            matching += doubt_about_order(parts.said, origin, guesses)
        entries = positions_of(basis, parts.heads) or []
        if np.ndim(parts.arrays[0]) == 1 and len(entries) == dimension:
            parts = replace(parts, arrays=np.asarray(parts.arrays)[:, entries])
        elements = [element(parts.arrays[i], i + 1, dimension) for i in order]
    noun = "vector" if all(squeezed(part).ndim == 1 for part in parts.arrays) else "element"
    place = ", ".join(filter(None, [origin, parts.words]))
    heading = as_read(f"A measurement of {counted(guesses.count, noun)} from {place}.")
    return (
        listed_measurement(name, elements),
        parts.is_flattened,
        heading + parts.account + matching,
    )


def listed_measurement(name: str, elements: list[tuple[Array, Array, float]]) -> ListedMeasurement:
    factors, negative, distances = zip(*elements, strict=True)
    dtype = complex if any(map(np.iscomplexobj, factors)) else float
    kept, cut = ([np.asarray(part, dtype) for part in parts] for parts in (factors, negative))
    return ListedMeasurement(name, kept, cut, max(distances), TOLERANCE)


def require_one_each(parts: Parts, place: str, guesses: Hypotheses) -> None:
    if (found := len(parts.arrays)) != guesses.count:
        raise Misfit(
            f"{place} has too {'few' if found < guesses.count else 'many'} elements: {found}, for "
            f"{counted(guesses.count, 'guess', 'guesses')}. Each guess needs one, even if it is 0",
            0.6,
        )


def find_elements(ways: list[Way[Parts]], place: str, dimension: int, guesses: Hypotheses) -> Parts:
    def require_elements(parts: Parts) -> Parts:
        array = np.asarray(parts.arrays)
        if array.shape[1:2] != (dimension,):
            raise Misfit(
                f"{place} holds no {guesses.count} vectors or matrices of the states' dimension, "
                f"{dimension}"
            )
        require_one_each(parts, place, guesses)
        for number, part in enumerate(array, 1):
            if part.ndim == 2 and abs(part - adjoint(part)).max() > TOLERANCE:
                raise Misfit(f"element {number} of the measurement is not Hermitian", 0.5)
        return parts

    def describe(parts: Parts) -> str:
        return f"{counted(len(parts.arrays), 'element')}, {parts.words}"

    parts, doubts = choose(
        place, [way.then(require_elements) for way in ways], describe, Parts.is_same
    )
    return parts.with_account(doubts)


def elements_in_workspace(
    space: Workspace, dimension: int, guesses: Hypotheses
) -> tuple[str, Parts]:
    chosen = choose_elements(space, dimension, guesses)
    if len(chosen) > 1:
        names = tuple(variable.name for variable in chosen)
        words = f"one in each of the variables {listing(names)}"
        return space.name, Parts(
            [variable.array() for variable in chosen], words, names, account=space.rest(chosen)
        )
    place, listed = space.place(chosen[0]), chosen[0].parts()
    if listed is None:
        ways = array_layouts(floats_of(chosen[0].array(), place), space.matlab)
        parts = find_elements(ways, place, dimension, guesses)
    else:
        parts = Parts(listed)
    labels, holders = space.first_labels(guesses)
    account = space.rest(chosen + holders) + parts.account
    return place, replace(parts, names=tuple(labels), account=account, said=space.said)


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


def sums_to_identity(group: list[Variable]) -> bool:
    matrices = [matrix for matrix in map(square_of, group) if matrix is not None]
    if len(matrices) < len(group):
        return False
    return bool(abs(sum(matrices) - np.eye(len(matrices[0]))).max() <= TOLERANCE)


def choose_elements(space: Workspace, dimension: int, guesses: Hypotheses) -> list[Variable]:
    named, count = space.named(MEASUREMENT_NAME), guesses.count
    fitting = [variable for variable in space.variables if side_of(variable) == dimension]
    if len(fitting) == count > 1 and guesses.are_named_by([variable.name for variable in fitting]):
        return fitting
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


def from_vectors(space: Workspace, dimension: int, count: int) -> tuple[list[Array], Account]:
    """What --export writes for a large space: rows, and the guess that each belongs to."""
    used = [space.named(VECTORS)[0], space.named(GUESSES)[0]]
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
        guesses, account = guesses - 1, account + as_read("The guesses count from 1, as in MATLAB.")
    if not np.isin(guesses, range(count)).all():
        raise InputError(f"{space.place(used[1])} must hold whole numbers from 0 to {count - 1}")
    heading = f"{counted(len(vectors), 'vector')} for {counted(count, 'guess', 'guesses')}"
    account = as_read(f"A measurement of {heading} from {space.name}.") + account
    return [vectors[guesses == guess] for guess in range(count)], account
