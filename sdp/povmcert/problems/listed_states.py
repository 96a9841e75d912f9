"""Users' own states, turned into integer factors F so that rho = F F* / tr(F F*) exactly."""

import os
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..support.arrays import Array, adjoint, hermitian_part
from ..support.errors import InputError
from ..support.files import as_path, read_bytes
from ..support.text import printable, quoted
from .array_files import NPY_MARK, read_mat, read_npy, read_npz
from .layouts import MAX_OUTCOMES

MAX_REAL_SIDE = 128
MAX_ENTRIES = 2**21
FACTOR_UNIT = 2**56
ROUNDING = 1e-9
SINGLE_PRECISION_ROUNDING = 1e-5


@dataclass(frozen=True, eq=False)
class ListedStates:
    name: str
    factors: list[Array]  # [vector, entry], whole numbers held as floats; all real or all complex
    notes: tuple[str, ...]

    @property
    def dimension(self) -> int:
        return int(self.factors[0].shape[1])

    @property
    def is_complex(self) -> bool:
        return np.iscomplexobj(self.factors[0])

    def matrices(self) -> Array:
        return np.stack([density_matrix(factor) for factor in self.factors])


def density_matrix(factor: Array) -> Array:
    return factor.T @ factor.conj() / np.vdot(factor, factor).real


def require_size(dimension: int, is_complex: bool, count: int) -> None:
    side = dimension * (2 if is_complex else 1)
    if side > MAX_REAL_SIDE or count > MAX_OUTCOMES or count * side**2 > MAX_ENTRIES:
        gigabytes = (5 * side**4 + 120 * count * side**2) / 1e9
        raise InputError(
            f"{count} states or guesses of dimension {dimension} would take about {gigabytes:.2g} "
            f"GB. The limits: dimension {MAX_REAL_SIDE} (complex ones count double), "
            f"{MAX_OUTCOMES} states or guesses, and 2^21 for count x dimension^2."
        )


def read_states(source: Any) -> ListedStates:
    name, notes = "arrays", list[str]()
    if isinstance(source, str | os.PathLike):
        name = as_path(source).name
        source, notes = load_states(source)
    elif np.ma.is_masked(source):
        raise InputError("the states have masked entries")
    try:
        count = len(source)
        require_size(1, False, count)
        # QuTiP's objects give their matrices through `full`.
        listed = [np.asarray(it.full() if hasattr(it, "full") else it) for it in source]
    except (TypeError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            "the states must be a list or an array of kets or density matrices"
        ) from None
    if not listed:
        raise InputError("there are no states")
    states = [shaped(state, number) for number, state in enumerate(listed, 1)]
    dimensions = sorted({len(state) for state in states})
    if len(dimensions) > 1:
        raise InputError(f"the states have different dimensions: {dimensions}")
    is_complex = any(state.imag.any() for state in states)
    require_size(dimensions[0], is_complex, count)
    factors, moved = [], 0.0
    for number, state in enumerate(states, 1):
        short = state.dtype.kind in "fc" and np.finfo(state.dtype).bits < 64
        with np.errstate(all="ignore"):
            state = state.astype(complex) if is_complex else state.real.astype(float)
            factor = factor_of(state, number, SINGLE_PRECISION_ROUNDING if short else ROUNDING)
        given = np.outer(state, state.conj()) if state.ndim == 1 else state
        moved = max(moved, float(np.linalg.norm(density_matrix(factor) - given, "nuc")))
        factors.append(factor)
    distance = f"{max(2 * moved, 1e-15):.0e}"
    notes.append(f"The proof is about rational states within {distance} of yours, in trace norm.")
    return ListedStates(name, factors, tuple(notes))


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


def factor_of(state: Array, number: int, rounding: float) -> Array:
    if not np.isfinite(state).all():
        raise InputError(f"state {number} holds NaN or infinity")
    if state.ndim == 1:
        norm = np.linalg.norm(state)
        if not abs(norm - 1) <= rounding:
            raise InputError(
                f"state {number} is not normalised: as a ket, its norm is {norm:.12g}. Each row "
                "of a two-dimensional array is one ket."
            )
        return np.round(state[None] * FACTOR_UNIT)
    if not abs(state - adjoint(state)).max() <= rounding:
        raise InputError(f"state {number} is not Hermitian")
    if not abs(np.trace(state) - 1) <= rounding:
        raise InputError(
            f"state {number} is not normalised: its trace is {np.trace(state).real:.12g}"
        )
    if abs(state).max() > 2:
        raise InputError(f"state {number} is not positive: an entry is larger than its trace")
    values, vectors = np.linalg.eigh(hermitian_part(state))
    if values[0] < -rounding:
        raise InputError(f"state {number} is not positive: it has the eigenvalue {values[0]:.3g}")
    kept = values > 1e-15
    return np.round((vectors[:, kept] * np.sqrt(values[kept])).T * FACTOR_UNIT)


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
            isinstance(it, list) or it.ndim > 2 or "prior" in key for key, it in variables.items()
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
