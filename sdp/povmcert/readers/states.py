"""Kets and density matrices, from files or arrays."""

import os
from itertools import islice
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.files import as_path, read_bytes
from ..support.text import printable, quoted
from .array_files import NPY_MARK, read_mat, read_npy, read_npz
from .labelled_sheets import MAX_GUESSES


def list_states(source: Any) -> tuple[str, list[Array], list[str]]:
    """Their name, the states as vectors or square matrices of one dimension, and notes."""
    name, notes = "arrays", list[str]()
    if isinstance(source, str | os.PathLike):
        name = as_path(source).name
        source, notes = load_states(source)
    elif np.ma.is_masked(source):
        raise InputError("the states have masked entries")
    try:
        count = len(source)
        # QuTiP's objects give their matrices through `full`.
        listed = [
            np.asarray(state.full() if hasattr(state, "full") else state)
            for state in islice(source, MAX_GUESSES)
        ]
    except (TypeError, ValueError):
        raise InputError(
            "the states must be a list or an array of kets or density matrices"
        ) from None
    if not 0 < count <= MAX_GUESSES:
        raise InputError(
            f"{count} states are past the limit of {MAX_GUESSES} states or guesses"
            if count
            else "there are no states"
        )
    states = [shaped(state, number) for number, state in enumerate(listed, 1)]
    dimensions = sorted({len(state) for state in states})
    if len(dimensions) > 1:
        raise InputError(f"the states have different dimensions: {dimensions}")
    return name, states, notes


def shaped(state: Array, number: int) -> Array:
    """A ket as a vector, a density matrix as a square."""
    if state.dtype == object:
        try:
            state = state.astype(complex)
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"state {number} does not hold numbers") from None
    if state.dtype.kind not in "biufc":
        raise InputError(f"state {number} does not hold numbers")
    if state.ndim == 2 and 1 in state.shape:
        state = state.ravel()
    if state.ndim not in (1, 2) or len(set(state.shape)) > 1 or not state.size:
        raise InputError(
            f"state {number} has the shape {state.shape}, so it is neither a ket nor a density "
            "matrix; the first axis must count the states"
        )
    return state


def load_states(path: Any) -> tuple[Any, list[str]]:
    data, shown = read_bytes(path), printable(path)
    if data.startswith(NPY_MARK):
        return read_npy(data, shown), []
    matlab = not data.startswith(b"PK")
    if matlab and as_path(path).suffix.lower() != ".mat" and not data.startswith(b"MATLAB"):
        raise InputError(f"{shown} is not a .npy, .npz or .mat file")
    variables = (read_mat if matlab else read_npz)(data, shown)
    if "states" not in variables and len(variables) != 1:
        if any(
            isinstance(value, list) or value.ndim > 2 or "prior" in key
            for key, value in variables.items()
        ):
            listed = ", ".join(map(quoted, list(variables)[:8]))
            raise InputError(
                f"{shown} holds several variables ({listed}); name the right one 'states'"
            )
        order = ", ".join(map(quoted, list(variables)[:8])) + ", ..." * (len(variables) > 8)
        return list(variables.values()), [f"Each variable is one state, in the order {order}."]
    key = "states" if "states" in variables else next(iter(variables))
    notes = [f"Only the variable 'states' of {shown} was read."] * (len(variables) > 1)
    value = variables[key]
    if matlab and not isinstance(value, list) and value.dtype.kind in "biufc":
        return matlab_states(value, notes)
    return value, notes


def matlab_states(array: Array, notes: list[str]) -> tuple[Array, list[str]]:
    """MATLAB counts states along the last axis; a file that only makes sense otherwise is noted."""

    def plausible(states: Array) -> bool:
        if states.ndim == 3 and states.shape[1] == states.shape[2]:
            return bool(np.allclose(np.trace(states, axis1=1, axis2=2), 1, atol=1e-4))
        kets = states.ndim == 2 or (states.ndim == 3 and 1 in states.shape[1:])
        lengths = (abs(states) ** 2).sum(axis=tuple(range(1, states.ndim)))
        return kets and bool(np.allclose(lengths, 1, atol=1e-4))

    with np.errstate(all="ignore"):
        by_last = np.moveaxis(array, -1, 0)
        if not plausible(by_last) and plausible(array):
            return array, [
                *notes,
                "The first axis counts the states, since only so are they normalised.",
            ]
    return by_last, notes
