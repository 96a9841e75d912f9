"""Listed data, as a certificate holds it."""

import hashlib
import json
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from ..support.arrays import Array
from ..support.numbers import decimal_text, fraction_text

ListedCost = str | list[str]  # a number, or an enclosure


def sealed(name: str, key: str, data: Any) -> dict[str, Any]:
    text = json.dumps([name, key, data], separators=(",", ":"))
    return {"name": name, "sha256": hashlib.sha256(text.encode()).hexdigest(), key: data}


def whole_numbers(row: Array) -> list[str]:
    return [str(round(entry)) for entry in row.tolist()]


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
