"""The ways in which an array can hold several kets or square matrices."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ...remarks import Account
from ...support.arrays import Array
from ...support.text import counted, quoted
from ..account import as_warning
from ..readings import Choice, Misfit, Odds, Way
from ..saved_priors import Saved


@dataclass(frozen=True, eq=False)
class Parts:
    """Kets or matrices, as they were given."""

    arrays: Array | list[Array]
    words: str = ""  # how they stand in the array
    names: tuple[str, ...] = ()
    heads: tuple[str, ...] = ()  # of their entries
    priors: Saved | None = None
    account: Account = field(default_factory=Account)
    is_single_precision: bool = False
    said: str = ""  # by its file's titles, comments and heads
    is_flattened: bool = False  # Then they may be meant as their conjugates.

    def __str__(self) -> str:
        kets = sum(squeezed(part).ndim == 1 for part in self.arrays)
        counts = [counted(kets, "ket")] if kets else []
        if kets < len(self.arrays):
            counts.append(counted(len(self.arrays) - kets, "density matrix", "density matrices"))
        return f"{' and '.join(counts)} of dimension {len(squeezed(self.arrays[0]))}"

    def with_account(self, account: Account) -> "Parts":
        return replace(self, account=self.account + account)

    def placed(self) -> str:
        return f"{self}, {self.words}"

    def is_same(self, rival: "Parts") -> bool:
        """Or the rival is nothing that anyone means: one state, or |00> as a flattened matrix."""
        ours, theirs = np.asarray(self.arrays), np.asarray(rival.arrays)
        if len(theirs) == 1 or (ours.ndim < theirs.ndim and np.count_nonzero(ours) == len(ours)):
            return True
        return ours.shape == theirs.shape and bool(np.allclose(ours, theirs, rtol=0, atol=1e-12))


Layout = Callable[[Array], Parts]


def doubt_about_states(names: Sequence[str], place: str) -> Account:
    """For these names, which hardly belong to states."""
    if not names:
        return Account()
    return as_warning(
        f"In {place}, {quoted(names[0])} was read as the name of a state. If that is wrong, keep "
        "only states in the rows, and give the names, the priors and each entry a column."
    )


def squeezed(part: Array) -> Array:
    """A row or a column as a vector."""
    return part.ravel() if part.ndim == 2 and 1 in part.shape else part


def in_rows(array: Array, line: str = "row") -> Parts:
    return Parts(array, f"one in each {line}")


def flattened(array: Array, line: str, by_columns: bool) -> Parts:
    side = math.isqrt(array.shape[1])
    if side < 2 or side**2 != array.shape[1]:
        raise Misfit("its lines are no square matrices", math.inf)
    matrices = array.reshape(-1, side, side)
    return Parts(
        matrices.mT if by_columns else matrices, f"one flattened in each {line}", is_flattened=True
    )


def stacked(array: Array, line: str) -> Parts:
    """For columns, the array comes transposed."""
    height, side = array.shape
    if not height > side > 1 or height % side:
        raise Misfit("it is no stack of square matrices", math.inf)
    matrices = array.reshape(-1, side, side)
    if line == "row":
        return Parts(matrices, "one below another")
    return Parts(matrices.mT, "side by side")


def plane_layouts(line: str, odds: Odds, matlab: bool = False) -> list[tuple[Layout, Choice]]:
    """Text has two axes, so matrices are stacked or flattened. `line` is "row" or "column"."""
    remedy, rival = "give an array with three axes, or one array for each", max(odds, Odds.RIVAL)
    return [
        (partial(in_rows, line=line), Choice(f"one in each {line}", "transpose it", odds)),
        (partial(stacked, line=line), Choice(f"matrices joined by their {line}s", remedy, rival)),
        (
            partial(flattened, line=line, by_columns=matlab),
            Choice(f"a matrix in each {line}", remedy, rival),
        ),
    ]


def along_axis(array: Array, axis: str) -> Parts:
    parts = array if axis == "first" else np.moveaxis(array, -1, 0)
    if 1 in parts.shape[1:]:
        parts = parts.reshape(len(parts), -1)
    elif parts.shape[1] != parts.shape[2]:
        raise Misfit(
            f"an array of the shape {array.shape} holds neither kets nor square matrices", 9
        )
    return Parts(parts, f"along the {axis} axis")


def array_layouts(array: Array, matlab: bool) -> list[Way[Parts]]:
    """The convention of the array's home comes first: NumPy's first axis, or MATLAB's last."""
    if array.ndim not in (2, 3) or not array.size:
        return [Way((), partial(Parts, list(array)))]
    first, last = (Odds.RIVAL, Odds.PLAIN) if matlab else (Odds.PLAIN, Odds.RIVAL)
    ways = []
    if array.ndim == 3:
        for axis, odds in (("first", first), ("last", last)):
            choice = Choice(f"the {axis} axis counting them", "swap its first and last axes", odds)
            ways.append(Way((choice,), partial(along_axis, array, axis)))
        return ways
    rows, columns = plane_layouts("row", first, matlab), plane_layouts("column", last, matlab)
    for (layout, choice), (turned, its_choice) in zip(rows, columns, strict=True):
        ways += [
            Way((choice,), partial(layout, array)),
            Way((its_choice,), partial(turned, array.T)),
        ]
    return ways
