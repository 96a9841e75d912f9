"""Users' own states: found in a file or an object, and moved to the nearest valid ones."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..remarks import Account
from ..support.arrays import Array
from ..support.errors import InputError
from ..support.text import counted, quoted
from .account import noted, told, warned
from .arrangements import squeezed
from .entries import TOLERANCE as TOLERANCE
from .entries import floats_of, precision_of
from .found_states import MAX_STATES, Found, from_sheet, from_workspace, kinds
from .nearest import nearest_state, size_of
from .saved_priors import Saved
from .sheets import Sheet
from .sources import open_source, source_name
from .state_variables import STATES


@dataclass(frozen=True, eq=False)
class States:
    name: str
    factors: list[Array]  # [vector, entry], with rho = F^T conj(F); all real or all complex
    moved: float  # the largest distance from a given state, in trace norm
    precision: float  # about how far the input's entries can be trusted
    priors: Saved | None
    account: Account
    labels: tuple[str, ...] = ()  # the states' names, where the file gives any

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


def read_states(source: object, normalise: bool = False) -> States:
    """Kets or density matrices, from a path, an array, a list, a mapping or a DataFrame."""
    with np.errstate(all="ignore"):
        opened = open_source(source, "your array", STATES)
        if isinstance(opened, Sheet):
            found = from_sheet(opened, normalise)
        else:
            found = from_workspace(opened, normalise)
        return repaired(source_name(source, "arrays"), found, normalise)


def repaired(name: str, found: Found, normalise: bool) -> States:
    if not found.parts:
        raise InputError("there are no states")
    if len(found.parts) > MAX_STATES:
        raise InputError(f"{found.origin}: more than the limit of {MAX_STATES} states")
    names = [f"state {number}" for number in range(1, len(found.parts) + 1)]
    if found.labels:
        names = [
            f"{name} ({quoted(label)})" for name, label in zip(names, found.labels, strict=True)
        ]
    states = [shaped(part, what) for part, what in zip(found.parts, names, strict=True)]
    dimensions = sorted({len(state) for state in states})
    if len(dimensions) > 1:
        raise InputError(f"the states have different dimensions: {dimensions[:20]}")
    nearest = [nearest_state(*pair, normalise) for pair in zip(states, names, strict=True)]
    dtype = complex if any(map(np.iscomplexobj, states)) else float
    factors = [np.asarray(factor, dtype) for factor, _ in nearest]
    moved = max(distance for _, distance in nearest)
    precision = precision_of(states, moved)
    if found.is_single_precision or found.parts[0].dtype in (np.float32, np.complex64):
        precision = max(precision, float(np.finfo(np.float32).eps))
    account = told(f"{kinds(states)} from {found.origin}.") + found.account
    sizes = [size for size in map(size_of, states) if abs(size - 1) > TOLERANCE]
    if sizes:
        span = " to ".join(dict.fromkeys(f"{size:.6g}" for size in (min(sizes), max(sizes))))
        account += noted(f"Rescaled {counted(len(sizes), 'state')}, of norm or trace {span}.")
        weights = [min(size_of(state), 2) ** (2 if state.ndim == 1 else 1) for state in states]
        if abs(sum(weights) - 1) <= TOLERANCE:
            account += warned(
                "Before rescaling, the states' traces summed to 1, as priors do. They were not "
                "used as priors; to use them, give them to --prior-file."
            )
    return States(name, factors, moved, precision, found.priors, account, found.labels)


def shaped(part: Array, what: str) -> Array:
    """A ket as a vector, a density matrix as a square."""
    state = squeezed(floats_of(np.asarray(part), what))
    if state.ndim not in (1, 2) or len(set(state.shape)) > 1 or not state.size:
        raise InputError(
            f"{what} has the shape {state.shape}, so it is neither a ket nor a density "
            "matrix; the first axis must count the states"
        )
    return state
