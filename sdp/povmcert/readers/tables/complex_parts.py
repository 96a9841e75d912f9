"""Columns of real and imaginary parts, such as re0 and im0, joined by their heads."""

import re
from typing import NamedTuple

import numpy as np

from ...support.arrays import Array
from ...support.text import quoted
from ..entries import floats_of
from ..readings import Misfit
from .table import Table

PART_HEAD = re.compile(
    r"(?i)(real|re|imaginary|imag|im)(.*)|(.*?)(real|re|imaginary|imag|im)(\W*[0-9]*)"
)
IMAGINARY_HEAD = re.compile(r"(?i)(.*[ _.])?(im|imag|imaginary)([ _.(0-9].*)?")


class Part(NamedTuple):
    whole: str  # A_re and Re(A) are parts of A.
    is_imaginary: bool


def part_of(head: str) -> Part | None:
    match = PART_HEAD.fullmatch(head)
    if not match:
        return None
    word, whole = (match[1], match[2]) if match[1] else (match[4], match[3] + match[5])
    return Part(whole.strip("_(). "), word.lower().startswith("i"))


def spelled_out(heads: list[str]) -> list[str]:
    """The signs for Re and Im become those words, and so do a last r and i that pair off."""
    stems = [sorted(head[:-1] for head in heads if head[-1:] == letter) for letter in "ri"]
    if all(stems[0]) and stems[0] == stems[1] and 2 * len(stems[0]) == len(heads):
        return [head + {"r": "e", "i": "m"}[head[-1]] for head in heads]
    return [head.replace("\u211c", "Re").replace("\u2111", "Im") for head in heads]


def join_complex_parts(table: Table) -> tuple[Array, list[str]]:
    """The table's entries, and their heads. A joined column has the head of its whole."""
    values, heads = table.floats(), spelled_out(table.heads)
    parts = {j: part for j, head in enumerate(heads) if (part := part_of(head))}
    by_whole: dict[str, tuple[list[int], list[int]]] = {}
    for j, part in parts.items():
        by_whole.setdefault(part.whole.lower(), ([], []))[part.is_imaginary].append(j)
    partners = {j: k for pair in by_whole.values() for j, k in zip(*pair, strict=False)}
    single = sorted(set(range(len(heads))) - {*partners, *partners.values()})
    # A real part may stand alone, unless a column that was left out could be its partner.
    may_be_alone = not any(
        j and table.has_numbers(j) and not table.is_marked(j) for j in table.others
    )
    lone = {j for j, part in parts.items() if may_be_alone and not part.is_imaginary}
    left = [heads[j] for j in single if partners and j not in lone]
    unpaired = [heads[j] for j in single] + list(map(table.head, table.others))
    for head in left or filter(IMAGINARY_HEAD.fullmatch, unpaired):
        complaint = f"the real and imaginary parts do not pair off: {quoted(head)} is left"
        raise Misfit(f"in {table.place}, {complaint}")
    if not partners:
        return values, heads
    kept = sorted([*partners, *single])
    columns = [values[:, j] + (1j * values[:, partners[j]] if j in partners else 0) for j in kept]
    return floats_of(np.stack(columns, axis=1), table.place), [parts[j].whole for j in kept]
