"""Users' own states, turned into integer factors F so that rho = F F* / tr(F F*) exactly."""

from dataclasses import dataclass

import numpy as np

from ...readers.labelled_sheets import MAX_GUESSES
from ...readers.states import list_states
from ...support.arrays import Array, adjoint, hermitian_part
from ...support.errors import InputError

MAX_REAL_SIDE = 128
MAX_ENTRIES = 2**21
FACTOR_UNIT = 2**56
ROUNDING = 1e-9
SINGLE_PRECISION_ROUNDING = 1e-5


@dataclass(frozen=True, eq=False)
class States:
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
    if side > MAX_REAL_SIDE or count > MAX_GUESSES or count * side**2 > MAX_ENTRIES:
        gigabytes = (5 * side**4 + 120 * count * side**2) / 1e9
        raise InputError(
            f"{count} states or guesses of dimension {dimension} would take about {gigabytes:.2g} "
            f"GB. The limits: dimension {MAX_REAL_SIDE} (complex ones count double), "
            f"{MAX_GUESSES} states or guesses, and 2^21 for count x dimension^2."
        )


def factored_states(source: object) -> States:
    name, states, notes = list_states(source)
    is_complex = any(state.imag.any() for state in states)
    require_size(len(states[0]), is_complex, len(states))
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
    return States(name, factors, tuple(notes))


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
