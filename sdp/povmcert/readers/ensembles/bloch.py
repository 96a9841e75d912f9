"""Qubit states from their Bloch vectors r: rho = (1 + x X + y Y + z Z) / 2, with |r| <= 1."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...remarks import Account
from ...support.errors import InputError
from ...support.text import quoted
from ..account import as_warning, listing
from ..asides import MOST_TEXT
from ..cells import is_numeric
from ..entries import TOLERANCE, floats_of
from ..formats.variables import Variable
from ..heads import PRIOR_HEAD, STATE_LIKE_AXIS, SUMMARY, axis_of
from ..names import merely_count
from ..readings import Choice, Misfit, Odds, Way, choose
from .layouts import Parts, doubt_about_states, squeezed

PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
COORDINATE = re.compile(r"(?i)[xyzr]|theta|phi|\u03b8|\u03c6|azimuth|polar")


def bloch_axes(heads: Sequence[str]) -> list[int] | None:
    """The columns of x, y and z, and then that of S0 if there is one."""
    axes = list(map(axis_of, heads[:5]))
    if sorted(axes) not in (list("xyz"), list("0xyz")):
        return None
    return [axes.index(axis) for axis in "xyz0" if axis in axes]


def are_coordinates(words: Sequence[str]) -> bool:
    """Or priors. Two of the axes suffice, since names that partly match are an error."""
    is_known = all(COORDINATE.fullmatch(word) or PRIOR_HEAD.fullmatch(word) for word in words)
    return bool(words) and (is_known or len(set(map(axis_of, words)) - {""}) > 1)


def doubt_about_heads(heads: Sequence[str]) -> Account:
    """For heads that do not name the three axes."""
    if are_coordinates(heads):
        raise InputError(
            f"a Bloch vector has the entries x, y and z, and these are headed {listing(heads)}"
        )
    if merely_count(heads) or all(map(is_numeric, heads)) or list(heads) == list("uvw"):
        return Account()
    return as_warning(
        f"The entries headed {listing(heads)} were taken for x, y and z, in that order. To leave "
        "no doubt, head them so."
    )


def doubt_about_titles(said: str) -> Account:
    """One may give the axes in another order, or be a header with a slip in it."""
    for line in said[:MOST_TEXT].splitlines():
        words = re.split(r"[\s,;]+", line.strip())
        axes = "".join(axis_of(word) for word in words if not STATE_LIKE_AXIS.fullmatch(word))
        if "xyz" not in axes and (len(set(axes)) > 2 or (len(set(axes)) > 1 and len(words) < 5)):
            return as_warning(
                f"The entries were taken for x, y and z, in that order, despite {quoted(line)}. "
                "To leave no doubt, head them so."
            )
    return Account()


def from_bloch_vectors(parts: Parts) -> Parts:
    """Stokes parameters with a column S0 are divided by it."""
    rows = [squeezed(floats_of(np.asarray(part), "a Bloch vector")) for part in parts.arrays]
    axes = bloch_axes(parts.heads)
    is_turned = "column" in parts.words and are_coordinates(parts.names)
    if not axes and (is_turned or (parts.names == tuple("xyz") and "row" in parts.words)):
        raise Misfit(f"{listing(parts.names)} are entries of a Bloch vector, and no states", 9)
    account = Account() if axes or len(parts.heads) > 3 else doubt_about_heads(parts.heads)
    account += Account() if axes else doubt_about_titles(parts.said)
    if {row.shape for row in rows} != {(len(parts.heads),) if axes else (3,)}:
        shape = rows[0].shape if rows else ()
        raise Misfit(
            f"a Bloch vector has 3 entries, and these have the shape {shape}", 1 + len(shape)
        )
    vectors = np.array(rows)[:, axes or [0, 1, 2]]
    if vectors.shape[1] == 4:
        vectors = vectors[:, :3] / vectors[:, 3:]
    if np.iscomplexobj(vectors):
        raise Misfit("a Bloch vector has real entries, and these are complex", 0.5)
    lengths = np.linalg.norm(vectors, axis=1)
    for i in np.flatnonzero(~(lengths <= 1 + TOLERANCE))[:1]:
        raise Misfit(
            f"Bloch vector {i + 1} has the length {lengths[i]:.12g}, and a state's is at most 1",
            0.5,
        )
    matrices = (np.eye(2) + np.tensordot(vectors, PAULI, 1)) / 2
    words = f"as Bloch vectors, {parts.words}"
    return replace(parts, arrays=matrices, words=words).with_account(account)


def variable_layouts(variables: list[Variable]) -> list[Way[Parts]]:
    """Each holds one vector, or one axis of them all. s1, s2 and s3 could do either."""
    names, words = tuple(one.name for one in variables), tuple(one.word for one in variables)
    arrays = [one.array() for one in variables]
    vectors = Parts(arrays, f"one in each variable, in the order {listing(names)}", names)
    ways = [Way((), partial(replace, vectors))]
    if not bloch_axes(words):
        return ways
    if len({array.size for array in arrays}) > 1:
        raise InputError(f"the variables {listing(names)} have different lengths")
    rows = np.column_stack([array.ravel() for array in arrays])
    axes = partial(Parts, rows, f"one axis in each of {listing(names)}", heads=words)
    if not all(map(STATE_LIKE_AXIS.fullmatch, names)):
        return [Way((), axes)]
    return [*ways, Way((Choice("one axis in each", "call them x, y and z", Odds.RIVAL),), axes)]


def find_bloch_states(ways: list[Way[Parts]], place: str, is_list: bool) -> Parts:
    def is_same(parts: Parts, rival: Parts) -> bool:
        """A list, heads, or vectors that are all pure, settle which way a square table stands."""
        is_pure = abs(np.linalg.det(parts.arrays)).max() <= TOLERANCE
        return bool(is_list or bloch_axes(parts.heads) or is_pure or parts.is_same(rival))

    parts, doubts = choose(
        place, [way.then(from_bloch_vectors) for way in ways], Parts.placed, is_same
    )
    summaries = list(filter(SUMMARY.fullmatch, parts.names))
    return parts.with_account(doubts + doubt_about_states(summaries, place))
