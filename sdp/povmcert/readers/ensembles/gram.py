"""The Gram matrix of pure states, exactly as it is written wherever that is a valid one."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...remarks import Account
from ...support.arrays import Array, BigIntegers, adjoint, hermitian_part
from ...support.errors import InputError
from ...support.numbers import common_denominator, to_fraction
from ...support.text import counted
from ..account import as_note, as_read, as_warning
from ..asides import doubt_about_given_priors, doubt_about_squares
from ..cells import exact_parts, float_value, is_irrational
from ..entries import EPSILON, TOLERANCE, entry_as_float, floats_of, precision_of
from ..formats.sheets import Sheet
from ..formats.sources import open_source, source_name
from ..formats.variables import Workspace
from ..names import Hypotheses, merely_count
from ..readings import Misfit, choose
from ..saved_priors import LikePriors, Saved, find_priors
from ..tables.complex_parts import join_complex_parts
from ..tables.cuts import tables_in
from ..tables.leftovers import account_of
from ..tables.table import Table
from .nearest import NORMALISE, require_finite
from .state_layouts import like_priors

MAX_GRAM_SIDE = 1000
GRAM_NAME = re.compile(r"g|gram(_?matrix)?|overlaps?")
UNIT = 2**56
MAX_SIMPLE_FLOATS = 20_000


@dataclass(frozen=True, eq=False)
class Gram:
    """G[i, j] = <psi_i|psi_j> = (real + i imag) / denominator: Hermitian, with a unit diagonal."""

    name: str
    real: BigIntegers
    imag: BigIntegers | None
    denominator: int
    values: Array
    exact: bool  # These are the very numbers that were written.
    moved: float  # the largest change that a repair made to an entry
    precision: float
    priors: Saved | None
    account: Account
    labels: tuple[str, ...] = ()
    like_priors: LikePriors | None = None


def read_gram(source: object, normalise: bool = False) -> Gram:
    opened = open_source(source, "your array", GRAM_NAME)
    written, place, labels, priors, account = (
        from_sheet(opened) if isinstance(opened, Sheet) else from_workspace(opened)
    )
    given = floats_of(written, place)
    with np.errstate(all="ignore"):
        values, moved, repairs = nearest_gram(given, place, normalise)
    parts = exact_matrix(written) if np.array_equal(values, given) else None
    exact = parts is not None
    real, imag, denominator = parts or (whole(values.real), whole(values.imag), UNIT)
    heading = f"The Gram matrix of {counted(len(values), 'pure state')} from {place}"
    account = as_read(heading + (", exactly as written." if exact else ".")) + account + repairs
    return Gram(
        source_name(source, "Gram matrix"),
        real,
        imag if imag.any() else None,
        denominator,
        values,
        exact,
        moved,
        precision_of([given], moved),
        priors,
        account,
        tuple(labels),
        like_priors(f"The diagonal entries of {place}", list(given.diagonal().real[:, None, None])),
    )


def require_square(shape: tuple[int, ...], place: str) -> None:
    if len(shape) != 2 or shape[0] != shape[1] or not shape[0]:
        raise Misfit(f"{place} has the shape {shape}, but a Gram matrix is square")
    if shape[0] > MAX_GRAM_SIDE:
        raise InputError(f"{place} has {shape[0]} states, more than the limit of {MAX_GRAM_SIDE}")


class WrittenGram(NamedTuple):
    entries: Array  # as text, where they were text
    place: str
    labels: list[str]
    priors: Saved | None
    account: Account


def could_be_overlaps(heads: list[str], values: Array) -> bool:
    """With a further state, whose entry on the diagonal was lost."""
    row = np.array([float_value(head) for head in heads])
    if not (heads and (abs(row) <= 1).all()) or merely_count(heads) or "%" in heads[0]:
        return False
    return bool(np.linalg.eigvalsh(values - np.outer(row.conj(), row))[0] > -TOLERANCE)


def from_table(table: Table) -> WrittenGram:
    """Its columns are joined to its rows by name."""
    values, heads, count = table.floats(), table.heads, len(table.rows)
    if len(heads) == 2 * count:
        values, heads = join_complex_parts(table)
    require_square(values.shape, table.place)
    labels = table.labels if table.labels and not merely_count(table.labels) else heads
    if table.labels and set(table.labels) == set(heads):
        labels = table.labels
    order, account = Hypotheses(count, names=tuple(labels), noun="rows").order(heads, table.place)
    is_text = table.block.sheet.delimiter and count == len(table.columns)
    entries = table.text(table.columns) if is_text else values
    skew = abs(values[:, order] - adjoint(values[:, order])).max()
    if not skew <= TOLERANCE * abs(values).max():
        raise Misfit(f"{table.place} is no Gram matrix: it is not Hermitian", 0.5)
    if table.prior_column is None:
        account += doubt_about_given_priors(table.words, table.place)
    account += doubt_about_squares(table.words, table.place)
    if could_be_overlaps(heads, values):
        account += as_warning(
            f"The first row and column of {table.place} were taken for names, but could be "
            "overlaps. If they are, put a 1 in their corner."
        )
    return WrittenGram(
        entries[:, order], table.place, labels, table.saved_priors(), account_of(table) + account
    )


def from_sheet(sheet: Sheet) -> WrittenGram:
    """Being square and Hermitian leaves no doubt about its header and its labels."""
    ways = [way.then(from_table) for way in tables_in(sheet)[0]]
    return choose(sheet.name, ways, lambda _: "", lambda *_: True)[0]


def from_workspace(space: Workspace) -> WrittenGram:
    shapes = {variable: variable.shape or () for variable in space.variables if variable.size > 1}
    squares = [key for key, shape in shapes.items() if len(shape) == 2 and shape[0] == shape[1]]
    named = space.named(GRAM_NAME)
    chosen = [variable for variable in named if variable in squares] or squares or named
    if len(space.variables) == 1:
        chosen = space.variables
    if len(chosen) > 1:
        chosen = [variable for variable in chosen if variable.word == "gram"] or chosen
    if len(chosen) != 1:
        raise space.undecided(chosen, "gram")
    place, written = space.place(chosen[0]), chosen[0].array()
    require_square(written.shape, place)
    labels, named = space.first_labels(Hypotheses(len(written)))
    priors, holders, doubts = find_priors(
        space, space.without(chosen + named), len(written), tuple(labels)
    )
    return WrittenGram(
        written, place, labels, priors, space.rest(chosen + holders + named) + doubts
    )


def with_unit_diagonal(matrix: Array) -> Array:
    roots = np.sqrt(matrix.diagonal().real)
    scaled = hermitian_part(matrix / np.outer(roots, roots))
    np.fill_diagonal(scaled, 1)
    return scaled


def nearest_gram(given: Array, place: str, normalise: bool) -> tuple[Array, float, Account]:
    require_finite(given, place)
    diagonal, account = given.diagonal().real, Account()
    worst = int(abs(diagonal - 1).argmax())
    if not (diagonal.min() > 1e-150 and diagonal.max() < 1e150):
        raise InputError(f"{place} is no Gram matrix: its diagonal must be positive")
    scaled = given / np.sqrt(np.outer(diagonal, diagonal))
    if not abs(scaled - adjoint(scaled)).max() <= TOLERANCE:
        raise InputError(f"{place} is no Gram matrix: it is not Hermitian")
    if abs(diagonal[worst] - 1) > TOLERANCE:
        if not normalise:
            raise InputError(
                f"state {worst + 1} is not normalised: the diagonal of {place} has "
                f"{diagonal[worst]:.12g} for it; {NORMALISE}"
            )
        given, account = scaled, as_note("The Gram matrix was rescaled to a unit diagonal.")
    if not abs(given).max() <= 2:
        raise InputError(f"{place} is no Gram matrix: an overlap is larger than 1")
    values = with_unit_diagonal(given)
    least = np.linalg.eigvalsh(values)[0]
    if least < -TOLERANCE:
        raise InputError(f"{place} is no Gram matrix: it has the eigenvalue {least:.3g}")
    if least < -2 * EPSILON * len(values):
        levels, vectors = np.linalg.eigh(values)
        values = with_unit_diagonal(vectors * levels.clip(0) @ adjoint(vectors))
    moved = float(abs(values - given).max())
    if moved > 1e-13:
        account += as_note(f"To make it a Gram matrix, entries were moved by up to {moved:.1e}.")
    return values, moved, account


def whole(values: Array) -> BigIntegers:
    return np.rint(values * UNIT).astype(np.int64).astype(object)


def simple_value(number: float) -> Fraction | None:
    """What a float stands for, if it is a short decimal or a simple fraction."""
    value = to_fraction(float(number), "an entry")
    return value if value.denominator <= 10**12 else None


def exact_value(entry: object) -> tuple[Fraction, Fraction] | None:
    if isinstance(entry, str) and not is_irrational(entry):
        return exact_parts(entry)
    if isinstance(entry, int | Fraction):
        return Fraction(entry), Fraction(0)
    number = entry_as_float(entry, "")
    real, imaginary = simple_value(number.real), simple_value(number.imag)
    return None if real is None or imaginary is None else (real, imaginary)


def exact_matrix(written: Array) -> tuple[BigIntegers, BigIntegers, int] | None:
    numbering: dict[object, int] = {}
    index = [numbering.setdefault(entry, len(numbering)) for entry in written.ravel().tolist()]
    if written.dtype != object and len(numbering) > MAX_SIMPLE_FLOATS:
        return None
    distinct = []
    for entry in numbering:
        if (parts := exact_value(entry)) is None:
            return None
        distinct.append(parts)
    scale = common_denominator(part for parts in distinct for part in parts)
    if scale is None:
        return None
    numerators = [[x.numerator * (scale // x.denominator) for x in parts] for parts in distinct]
    real, imag = np.array(numerators, dtype=object)[index].T.reshape(2, *written.shape)
    is_hermitian = np.array_equal(real, real.T) and np.array_equal(imag, -imag.T)
    return (real, imag, scale) if is_hermitian and all(real.diagonal() == scale) else None
