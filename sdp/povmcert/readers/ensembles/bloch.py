"""Qubit states from their Bloch vectors r: rho = (1 + x X + y Y + z Z) / 2, with |r| <= 1."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...remarks import Account
from ...support.errors import InputError
from ..account import listing
from ..entries import TOLERANCE, floats_of
from ..formats.variables import NAMES, Variable, Workspace, in_numeric_order
from ..heads import PRIOR_HEAD
from ..readings import Misfit, Way, choose
from ..saved_priors import is_distribution, is_named_as_priors
from .layouts import Parts, squeezed

PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
AXIS_HEAD = re.compile(r"(?i)(?:.*[^a-z]|[rsnb]|sigma|bloch)?([xyz])\W*|[sr]_?([0-3])(?:/s_?0)?")
COORDINATE = re.compile(r"(?i)[xyzr]|theta|phi|\u03b8|\u03c6|azimuth|polar")


def bloch_axes(heads: Sequence[str]) -> list[int] | None:
    """The columns headed x, y and z, or S1, S2 and S3."""
    matches = [AXIS_HEAD.fullmatch(head) for head in heads[:4]]
    axes = [(match[1] or "0xyz"[int(match[2])]).lower() if match else "" for match in matches]
    if len(heads) > 4 or sorted(axes) not in (list("xyz"), list("0xyz")):
        return None
    return [axes.index(axis) for axis in "xyz"]


def from_bloch_vectors(parts: Parts) -> Parts:
    """Stokes parameters with a column S0 are divided by it."""
    rows = [squeezed(floats_of(np.asarray(part), "a Bloch vector")) for part in parts.arrays]
    axes = bloch_axes(parts.heads)
    heads = parts.names if "column" in parts.words and not axes else parts.heads
    are_coordinates = all(COORDINATE.fullmatch(x) or PRIOR_HEAD.fullmatch(x) for x in heads)
    if heads and are_coordinates and not axes and sorted(heads) != list("xyz"):
        raise InputError(
            f"a Bloch vector has the entries x, y and z, and these are headed {listing(heads)}"
        )
    if {row.shape for row in rows} != {(len(parts.heads),) if axes else (3,)}:
        shape = rows[0].shape if rows else ()
        raise Misfit(
            f"a Bloch vector has 3 entries, and these have the shape {shape}", 1 + len(shape)
        )
    given = np.array(rows)
    vectors = given[:, axes or [0, 1, 2]]
    if axes and given.shape[1] == 4:
        vectors = vectors / np.delete(given, axes, axis=1)
    if np.iscomplexobj(vectors):
        raise Misfit("a Bloch vector has real entries, and these are complex", 0.5)
    lengths = np.linalg.norm(vectors, axis=1)
    for i in np.flatnonzero(~(lengths <= 1 + TOLERANCE))[:1]:
        raise Misfit(
            f"Bloch vector {i + 1} has the length {lengths[i]:.12g}, and a state's is at most 1",
            0.5,
        )
    matrices = (np.eye(2) + np.tensordot(vectors, PAULI, 1)) / 2
    return replace(parts, arrays=matrices, words=f"as Bloch vectors, {parts.words}")


def find_bloch_states(ways: list[Way[Parts]], place: str, is_list: bool) -> Parts:
    def is_same(parts: Parts, rival: Parts) -> bool:
        """A list, heads, or vectors that are all pure, settle which way a square table stands."""
        is_pure = abs(np.linalg.det(parts.arrays)).max() <= TOLERANCE
        return bool(is_list or bloch_axes(parts.heads) or is_pure or parts.is_same(rival))

    parts, doubts = choose(
        place, [way.then(from_bloch_vectors) for way in ways], Parts.placed, is_same
    )
    return parts.with_account(doubts)


def choose_bloch_vectors(space: Workspace) -> tuple[list[Variable], Account]:
    """One array of all the vectors, or one variable for each."""
    fitting = [
        other
        for other in space.variables
        if 3 in (other.shape or ()) and not NAMES.fullmatch(other.word)
    ]
    arrays = [other for other in fitting if not other.is_vector and "cost" not in other.word]
    vectors = [
        other
        for other in fitting
        if other.is_vector and not (is_named_as_priors(other) and is_distribution([other]))
    ]
    chosen = space.named(re.compile("states|bloch.*|stokes.*")) or arrays
    if len(space.variables) == 1 or len(chosen) == 1:
        return chosen or space.variables, Account()
    if arrays or len(vectors) < 2 or sorted(other.word for other in vectors) == list("xyz"):
        raise space.undecided(chosen, "states")
    return in_numeric_order(vectors), Account()
