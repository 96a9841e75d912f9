"""The ways in which an array or a table can hold several kets or square matrices."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial

import numpy as np

from ...remarks import Account
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import counted, quoted
from ..account import as_read, as_warning
from ..asides import doubt_about_parts
from ..cells import counts_up
from ..entries import floats_of
from ..formats.sheets import Sheet
from ..formats.variables import numeric_order
from ..names import Hypotheses, is_shuffled, merely_count
from ..readings import Choice, Misfit, Odds, Way
from ..saved_priors import Saved
from ..tables.table import UNKNOWN, Table, is_marked, spells_basis, tables_in
from ..tables.titles import NAME_HEAD

PART_HEAD = re.compile(
    r"(?i)(real|re|imaginary|imag|im)(.*)|(.*?)(real|re|imaginary|imag|im)(\W*[0-9]*)"
)
LONG_FORM = re.compile(r"(?i)\b(row col|row column|i j) (re|real|value|entry)\b")
IMAGINARY_HEAD = re.compile(r"(?i)(.*[ _.])?(im|imag|imaginary)([ _.(0-9].*)?")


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

    def placed(self) -> str:
        return f"{self}, {self.words}"

    def is_same(self, rival: "Parts") -> bool:
        """Or the rival is nothing that anyone means: one state, or |00> as a flattened matrix."""
        ours, theirs = np.asarray(self.arrays), np.asarray(rival.arrays)
        if len(theirs) == 1 or (ours.ndim < theirs.ndim and np.count_nonzero(ours) == len(ours)):
            return True
        return ours.shape == theirs.shape and bool(np.allclose(ours, theirs, rtol=0, atol=1e-12))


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
    return (
        Parts(matrices, "one below another")
        if line == "row"
        else Parts(matrices.mT, "side by side")
    )


def plane_layouts(
    line: str, odds: Odds, matlab: bool = False
) -> list[tuple[Callable[[Array], Parts], Choice]]:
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
    first, last = Odds(matlab), Odds(not matlab)
    if array.ndim == 3 and array.size:
        remedy = "swap its first and last axes"
        return [
            Way(
                (Choice(f"the {axis} axis counting them", remedy, odds),),
                partial(along_axis, array, axis),
            )
            for axis, odds in (("first", first), ("last", last))
        ]
    if array.ndim != 2 or not array.size:
        return [Way((), partial(Parts, list(array)))]
    rows, columns = (
        [
            Way((choice,), partial(layout, lines))
            for layout, choice in plane_layouts(line, odds, matlab)
        ]
        for lines, line, odds in ((array, "row", first), (array.T, "column", last))
    )
    return [way for pair in zip(rows, columns, strict=True) for way in pair]


def spelled_parts(heads: list[str]) -> list[str]:
    """The signs for Re and Im become those words, and so do a last r and i that pair off."""
    stems = [sorted(head[:-1] for head in heads if head[-1:] == letter) for letter in "ri"]
    if all(stems[0]) and stems[0] == stems[1] and 2 * len(stems[0]) == len(heads):
        return [head + {"r": "e", "i": "m"}[head[-1]] for head in heads]
    return [head.replace("\u211c", "Re").replace("\u2111", "Im") for head in heads]


def without_part(head: str) -> str:
    """A_re and Re(A) are A."""
    match = PART_HEAD.fullmatch(head)
    return (match[2] if match[1] else match[3] + match[5]).strip("_(). ") if match else head


def join_complex_parts(table: Table) -> tuple[Array, list[str]]:
    """The table's entries and heads, with columns such as re0 and im0 made one."""
    values, heads = table.floats(), spelled_parts(table.heads)
    found: dict[str, tuple[list[int], list[int]]] = {}
    for j, head in enumerate(heads):
        if match := PART_HEAD.fullmatch(head):
            key = match[2] if match[1] else match[3] + match[5]
            is_imaginary = (match[1] or match[4]).lower().startswith("i")
            found.setdefault(key.lower(), ([], []))[is_imaginary].append(j)
    partners = {j: k for real, imag in found.values() for j, k in zip(real, imag, strict=False)}
    kept = sorted(set(range(len(heads))) - set(partners.values()))
    # A real part may stand alone, unless a column that was left out could be its partner.
    is_whole = not any(
        table.block.has_numbers(table.rows, j) and j and not is_marked(table, j)
        for j in table.others
    )
    lone = {j for real, _ in found.values() for j in real if is_whole}
    single = sorted(set(kept) - partners.keys())
    left = [heads[j] for j in single if partners and j not in lone]
    unpaired = [heads[j] for j in single] + list(map(table.head, table.others))
    for head in left or filter(IMAGINARY_HEAD.fullmatch, unpaired):
        raise Misfit(
            f"in {table.place}, the real and imaginary parts do not pair off: {quoted(head)} is "
            "left"
        )
    if not partners:
        return values, heads
    columns = [
        values[:, j] + 1j * values[:, partners[j]] if j in partners else values[:, j] for j in kept
    ]
    return floats_of(np.stack(columns, axis=1), table.place), [heads[j] for j in kept]


def parts_of(layout: Callable[[Array], Parts], table: Table) -> Parts:
    if LONG_FORM.search(" ".join(table.all_heads or ())[:2000]):
        raise InputError(
            f"{table.place} lists one entry in each row; pivot it, so that each row is a state"
        )
    values, heads = join_complex_parts(table)
    dropped = [j for j in table.others if table.block.has_numbers(table.rows, j)]
    if len(table.columns) == 1 and dropped:
        raise Misfit(f"{table.place} has only one entry for each state", 3)
    if len(table.rows) == 1 and not all(is_marked(table, j) for j in dropped):
        raise Misfit(f"{table.place} has numbers beside its one state", 3)
    if heads and is_shuffled(heads) and merely_count([heads[j] for j in numeric_order(heads)]):
        values, heads = values[:, numeric_order(heads)], [heads[j] for j in numeric_order(heads)]

    parts, labels, priors = layout(values), table.labels or table.captions, table.saved_priors()
    step = len(values) // len(parts.arrays)  # A stacked matrix has its label on each of its rows.
    names = (
        labels[::step]
        if all(label in ("", labels[i - i % step]) for i, label in enumerate(labels))
        else []
    )
    if not table.labels and not all(names):
        names = []
    if priors is not None and step > 1:
        priors = Saved(priors.place, partial(every_step, priors, step))
    account = table.account()
    if len(heads) < len(table.heads):
        account += as_read(
            f"The real and imaginary parts in {table.place} were joined by their heads."
        )
    if table.block.is_turned and merely_count(heads) and heads[0].islower():
        heads = []  # Rows s1, s2, s3 are no Stokes parameters.
    titles = [
        row for row in table.block.asides[:9] if row.cells[1:] == [""] and " " not in row.text
    ]
    if table.block.is_turned and not names and len(values) == 2 and titles:
        account += as_warning(
            f"In {table.place}, {table.block.sheet.place(titles[-1].line)} was read as a title. If "
            "it names the two columns, give it the second name."
        )
    said = table.words
    if len(heads) == len(table.heads) and np.isrealobj(values):
        account += doubt_about_parts(said, table.place)
    return replace(
        parts, names=tuple(names), heads=tuple(heads), priors=priors, account=account, said=said
    )


def paired_columns(table: Table) -> Parts:
    """Each ket has a column of real parts, and one of imaginary parts."""
    values, heads = join_complex_parts(table)
    if 2 * len(heads) != len(table.heads) or not heads:
        raise Misfit("its columns are no pairs of parts", math.inf)
    names = tuple(map(without_part, heads))
    return Parts(values.T, "one in each pair of columns", names, account=table.account())


def every_step(priors: Saved, step: int) -> list[Fraction]:
    weights = priors.weights()
    if any(weight != weights[i - i % step] for i, weight in enumerate(weights)):
        raise InputError(f"{priors.place} must have one value for all the rows of a matrix")
    return weights[::step]


def sheet_layouts(sheet: Sheet, known: Hypotheses = UNKNOWN) -> list[Way[Parts]]:
    upright, turned = tables_in(sheet, known)
    plain = min(upright, key=lambda way: way.odds).read()
    # Names beside the rows, and heads that are none, leave no doubt which way the table stands.
    rows_are_named = plain.labels and not merely_count(plain.labels) and not is_basis(plain.labels)
    is_clear = rows_are_named and (
        merely_count(plain.heads)
        or is_basis(plain.heads)
        or not plain.heads
        or NAME_HEAD.fullmatch(plain.head(plain.label_column or 0))
    )
    columns_are_known = known.are_named_by(plain.heads) and not known.are_named_by(plain.labels)
    row_odds = Odds.UNMARKED if columns_are_known else Odds.PLAIN
    column_odds = Odds.UNMARKED if is_clear and not columns_are_known else Odds.RIVAL
    if known.are_named_by(plain.labels) and not known.are_named_by(plain.heads):
        column_odds = Odds.REMOTE
    pairs = Choice("one in each pair of columns", "transpose it", Odds.UNMARKED)
    return [way.then(paired_columns, pairs) for way in upright if way.odds is Odds.PLAIN] + [
        way.then(partial(parts_of, layout), choice)
        for ways, line, odds in ((upright, "row", row_odds), (turned, "column", column_odds))
        for way in ways
        # A faulty state is to be refused, and not taken for a header.
        if not way.read().has_remote_header
        for layout, choice in plane_layouts(line, odds)
    ]


def is_basis(labels: Sequence[str]) -> bool:
    """Such as |0>, |1>, or 00, 01, 10, 11."""
    digits = [re.sub(r"[|<>\u27e9\u27e8]", "", label) for label in labels]
    return bool(digits) and (counts_up(digits, (0,)) or spells_basis(digits))
