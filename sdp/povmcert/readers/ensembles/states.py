"""Users' own states: found in a file or an object, and moved to the nearest valid ones."""

import re
import string
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...remarks import Account, SavedBeside
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import counted, quoted
from ..account import as_note, as_read, as_warning, listing
from ..asides import doubt_about_given_priors, doubt_about_parts
from ..entries import TOLERANCE, floats_of, precision_of
from ..formats.sheets import Sheet
from ..formats.sources import open_source, source_name
from ..formats.variables import Workspace
from ..names import Hypotheses, stem
from ..readings import Way
from ..saved_priors import LikePriors, Saved, find_priors
from .bloch import find_bloch_states, variable_layouts
from .layouts import Parts, array_layouts
from .nearest import nearest_state, size_of
from .state_layouts import (
    MAX_STATES,
    doubt_about_rescaled,
    find_states,
    like_priors,
    shaped,
    state_name,
)
from .state_variables import STATES, choose_bloch_vectors, choose_states
from .table_layouts import sheet_layouts

Finder = Callable[[list[Way[Parts]], str], Parts]  # It takes the one layout that fits.
COST_NAME = re.compile(r"(.*[_ ])?(costs?|loss)([_ ].*)?")


@dataclass(frozen=True, eq=False)
class States:
    name: str
    factors: list[Array]  # [vector, entry], with rho = F^T conj(F); all real or all complex
    moved: float  # the largest distance from a given state, in trace norm
    precision: float  # about how far the input's entries can be trusted
    priors: Saved | None
    account: Account
    labels: tuple[str, ...] = ()  # the states' names, where the file gives any
    like_priors: LikePriors | None = None
    is_flattened: bool = False  # as in Parts
    basis: tuple[str, ...] = ()  # the heads of the kets' entries
    said: str = ""  # as in Parts

    @property
    def dimension(self) -> int:
        return int(self.factors[0].shape[1])

    @property
    def is_complex(self) -> bool:
        return np.iscomplexobj(self.factors[0])

    @cached_property
    def pure(self) -> bool:
        return all(len(factor) == 1 for factor in self.factors)

    def matrices(self) -> Array:
        return np.stack([factor.T @ factor.conj() for factor in self.factors])


def read_states(source: object, normalise: bool = False, bloch: bool = False) -> States:
    """Kets, density matrices or Bloch vectors, from a file or an object."""
    find = partial(find_states, normalise=normalise)
    if bloch:
        find = partial(find_bloch_states, is_list=isinstance(source, list | tuple))
    with np.errstate(all="ignore"):
        opened = open_source(source, "your array", STATES)
        if isinstance(opened, Sheet):
            parts, origin = states_in_sheet(opened, find), opened.name
        else:
            parts, origin = states_in_workspace(opened, find, bloch)
        if parts.priors is None:
            parts = parts.with_account(doubt_about_given_priors(parts.said, origin))
        return repair_states(source_name(source, "arrays"), parts, origin, normalise)


def states_in_sheet(sheet: Sheet, find: Finder) -> Parts:
    parts = find(sheet_layouts(sheet), sheet.name)
    for title in sheet.other_sheets:
        parts = parts.with_account(doubt_about_unused(title, f"The sheet {quoted(title)}"))
    if len(parts.arrays) > 1:
        return parts
    # With no second state, an index of 0 passes for an entry.
    doubt = as_warning(
        f"{sheet.name} was read as one state, so there is nothing to tell apart. If it holds "
        "several, give each its own row."
    )
    return parts.with_account(doubt)


def doubt_about_unused(name: str, place: str) -> Account:
    """Of another sheet or variable, which its name shows to be part of the problem."""
    if "prior" in name.lower():
        return Account(warnings=(SavedBeside(place, "priors"),))
    if COST_NAME.fullmatch(name.lower()):
        return Account(warnings=(SavedBeside(place, "cost"),))
    if name.lower() == "gram":
        return as_note(f"{place} was not used. To use it, give --gram.")
    return Account()


def states_in_workspace(space: Workspace, find: Finder, bloch: bool) -> tuple[Parts, str]:
    """And where they stand."""
    chosen, account = choose_bloch_vectors(space) if bloch else choose_states(space)
    origin = space.place(chosen[0])
    if len(chosen) > 1 and bloch:
        parts, origin = find(variable_layouts(chosen), space.name), space.name
    elif len(chosen) > 1:
        names, origin = tuple(variable.name for variable in chosen), space.name
        words = f"one in each variable, in the order {listing(names)}"
        parts = Parts([variable.array() for variable in chosen], words, names)
    elif (listed := chosen[0].parts()) is not None and not bloch:
        parts = Parts(listed)
    else:
        ways = array_layouts(floats_of(chosen[0].array(), origin), space.matlab)
        parts = find([way.then(partial(replace, said=space.said)) for way in ways], origin)
    labels, holders = ([], []) if parts.names else space.first_labels(Hypotheses(len(parts.arrays)))
    priors, used, doubts = find_priors(
        space, space.without(chosen + holders), len(parts.arrays), parts.names or tuple(labels)
    )
    if holders:
        doubts += as_read(f"The names are those of {space.place(holders[0])}.")
    for other in space.without(chosen + used):
        if other.size > 1 and "prior" not in other.word:
            doubts += doubt_about_unused(other.word, space.place(other))
    if space.matlab and is_merely_alphabetical(parts.names):
        doubts += (as_warning if priors else as_note)(
            f"The states of {space.name} stand in alphabetical order, as a workspace is saved, and "
            "priors and costs follow that order. For another, number them: psi1, psi2."
        )
    if space.said and not any(map(np.iscomplexobj, parts.arrays)):
        doubts += doubt_about_parts(space.said, origin)
    account = space.rest(chosen + holders + used) + account + parts.account + doubts
    is_single = chosen[0].parts() is None and chosen[0].array().dtype in (np.float32, np.complex64)
    return replace(
        parts,
        names=parts.names or tuple(labels),
        priors=priors,
        account=account,
        is_single_precision=is_single,
        said=space.all_words(),
    ), origin


def is_merely_alphabetical(names: tuple[str, ...]) -> bool:
    """Such as minus, plus, zero; but neither psi1, psi2 nor rhoA, rhoB."""
    if len({stem(name) for name in names}) < 2 or list(names) != sorted(names):
        return False
    is_lettered = "".join(name[-1] for name in names).lower() in string.ascii_lowercase
    return not (is_lettered and len({name[:-1] for name in names}) == 1)


def repair_states(name: str, parts: Parts, origin: str, normalise: bool) -> States:
    if not len(parts.arrays):
        raise InputError("there are no states")
    if len(parts.arrays) > MAX_STATES:
        raise InputError(f"{origin} must hold from 1 to {MAX_STATES} states")
    names = [state_name(number, parts.names) for number in range(1, len(parts.arrays) + 1)]
    states = [shaped(part, what) for part, what in zip(parts.arrays, names, strict=True)]
    dimensions = sorted({len(state) for state in states})
    if len(dimensions) > 1:
        raise InputError(f"the states have different dimensions: {dimensions[:20]}")
    nearest = [nearest_state(*pair, normalise) for pair in zip(states, names, strict=True)]
    dtype = complex if any(map(np.iscomplexobj, states)) else float
    factors = [np.asarray(factor, dtype) for factor, _ in nearest]
    moved = max(distance for _, distance in nearest)
    precision = precision_of(states, moved)
    if parts.is_single_precision or parts.arrays[0].dtype in (np.float32, np.complex64):
        precision = max(precision, float(np.finfo(np.float32).eps))

    account = (
        as_read(f"{parts} from {', '.join(filter(None, [origin, parts.words]))}.") + parts.account
    )
    sizes = [size for size in map(size_of, states) if abs(size - 1) > TOLERANCE]
    if sizes:
        span = " to ".join(dict.fromkeys(f"{size:.6g}" for size in (min(sizes), max(sizes))))
        account += as_note(f"Rescaled {counted(len(sizes), 'state')}, of norm or trace {span}.")
        account += doubt_about_rescaled(parts, origin)
    weights = like_priors("The traces of the states", states)
    return States(
        name,
        factors,
        moved,
        precision,
        parts.priors,
        account,
        parts.names,
        weights,
        parts.is_flattened,
        parts.heads,
        parts.said,
    )
