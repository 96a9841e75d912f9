"""Listed data, as a certificate holds it."""

import hashlib
import json
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.numbers import Interval, decimal_text, fraction_text
from .document import Section

VECTOR_UNIT = 10**18  # The entries of a measurement's vectors are integers over this.
ListedCost = str | list[str]  # a number, or an enclosure


def sealed(name: str, key: str, data: Any) -> dict[str, Any]:
    """The user's data under its label, with a digest by which a paper can cite it."""
    text = json.dumps([name, key, data], separators=(",", ":"))
    return {"name": name, "sha256": hashlib.sha256(text.encode()).hexdigest(), key: data}


def whole_numbers(row: Array) -> list[str]:
    return [str(round(entry)) for entry in row.tolist()]


def vector_rows(vectors: Array) -> list[list[str]]:
    return list(map(whole_numbers, vectors * float(VECTOR_UNIT)))


def entry_writer(denominator: int) -> Callable[[Array, Array], list[list[ListedCost]]]:
    """Writes a grid of costs from the numerators of its lower and its upper ends."""

    @cache
    def entry(lower: int, upper: int) -> ListedCost:
        low, high = Fraction(lower, denominator), Fraction(upper, denominator)
        return fraction_text(low) if low == high else [decimal_text(low), decimal_text(high)]

    def grid(lower: Array, upper: Array) -> list[list[ListedCost]]:
        rows = zip(lower.tolist(), upper.tolist(), strict=True)
        return [list(map(entry, low, high)) for low, high in rows]

    return grid


def label_in(section: Section | str) -> str:
    """The name of a cost or a prior, whether the checker knows it or it is listed."""
    return section if isinstance(section, str) else section["name"]


def entry_in(entry: Sequence[str]) -> Interval:
    ends = [entry] if isinstance(entry, str) else entry
    return Fraction(ends[0]), Fraction(ends[-1])


def vectors_in(rows: list[list[str]], side: int) -> Array:
    """The vectors of a measurement, in floating point."""
    return np.array(rows, dtype=float).reshape(len(rows), side) / VECTOR_UNIT
