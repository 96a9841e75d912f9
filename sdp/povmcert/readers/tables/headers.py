"""Whether the first row of a block is its header or data. If it could be either, both are tried."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...support.arrays import Array
from ..cells import could_be_names, counts_up, float_value, is_numeric
from ..formats.sheets import Row
from ..heads import PRIOR_HEAD, is_corner, is_keyword
from ..readings import Odds
from .blocks import Block
from .outline import SAMPLE

SMALL_NUMBER = re.compile("[1-9]?[0-9]")
BY_PANDAS = re.compile(r"-?[0-9]+[.,](0|[0-9]{15,})|\(.*j\)|-?0j")


class FirstRow(NamedTuple):
    """The odds of each meaning; None where it is ruled out."""

    as_header: Odds | None
    as_data: Odds | None


SURELY_HEADER = FirstRow(Odds.PLAIN, None)
LIKELY_HEADER = FirstRow(Odds.PLAIN, Odds.REMOTE)
RATHER_HEADER = FirstRow(Odds.PLAIN, Odds.RIVAL)
RATHER_DATA = FirstRow(Odds.RIVAL, Odds.PLAIN)
DATA_IF_IT_FITS = FirstRow(Odds.UNMARKED, Odds.PLAIN)
LIKELY_DATA = FirstRow(Odds.REMOTE, Odds.PLAIN)
SURELY_DATA = FirstRow(None, Odds.PLAIN)


def spells_basis(cells: Sequence[str]) -> bool:
    """Such as 00, 01, 10, 11."""
    return len(cells) > 1 and all(cell == f"{i:0{len(cells[0])}b}" for i, cell in enumerate(cells))


def is_pandas_spelling(cells: Array) -> bool:
    """Whoever writes 1.0, 16 decimals or (1+0j) did not write the 0, 1, 2 beside them as data."""
    return any(map(BY_PANDAS.fullmatch, cells[:SAMPLE, :SAMPLE].flat))


def mixes_spellings(cells: Array) -> bool:
    """Whether a column has both 1 and 0.5, where pandas would write 1.0."""
    columns = cells[:SAMPLE, :SAMPLE].T
    return any(len({cell.lstrip("-").isdecimal() for cell in column}) > 1 for column in columns)


def judge_first_row(block: Block) -> FirstRow:
    if block.lines[0] == 0 and not block.is_turned:
        return SURELY_HEADER
    if block.subject.is_list and block.subject.is_sure_header(Row(0, list(block.text[0]))):
        return SURELY_HEADER
    if len(block.text) == 1:
        return SURELY_DATA
    if not any(map(block.subject.is_entry, block.text[0])):
        return SURELY_HEADER
    return judge_in_list(block) if block.subject.is_list else judge_in_table(block)


def judge_in_table(block: Block) -> FirstRow:
    """It has numbers, but a state may be called 30, and pandas heads its columns 0, 1, 2."""
    known, first, below = block.subject.known, list(block.text[0]), block.text[1:]
    corner, labels = first[0], list(below[:, 0])
    heads = first if is_numeric(corner) else first[1:]
    repeats_labels = not is_numeric(corner) and set(heads) == set(labels) and len(below) > 1
    is_known = len(first) > 1 and (known.are_named_by(first) or known.are_named_by(first[1:]))
    if is_known or repeats_labels or (len(heads[0]) > 1 and spells_basis(heads)):
        return LIKELY_HEADER

    columns = [j for j in range(len(first)) if block.has_numbers(np.s_[1:], j)]
    columns = [j for j in columns if not j or any(first[: j + 1])]  # An index may have two levels.
    has_gap = not all(first[j] for j in columns if j)
    if not could_be_names([first[j] for j in columns]) or has_gap:
        return SURELY_DATA
    numbers = [first[j] for j in columns if not np.isnan(block.values[0, j])]
    words, entries = len(columns) - len(numbers), below[:, columns]
    if words > 1:  # One word among numbers may be a faulty cell. Two are no slip.
        return LIKELY_HEADER

    is_counting = bool(numbers) and counts_up(numbers, (0,) if len(numbers) == 1 else (0, 1))
    is_by_pandas = all(map(str.isdecimal, numbers)) and is_pandas_spelling(entries)
    is_indexed = not is_numeric(corner) and (counts_up(labels) or known.are_named_by(labels))
    has_keyword = is_corner(corner) or any(map(is_keyword, first[1:]))
    if is_counting and (has_keyword or (words and (is_indexed or is_by_pandas))):
        return LIKELY_HEADER
    are_no_amplitudes = all(abs(float_value(cell)) >= 1 or cell == "0" for cell in numbers)
    if is_corner(corner) and (known.count or are_no_amplitudes):
        return LIKELY_HEADER if words else RATHER_HEADER  # Or the first row has lost its name.
    if words or not is_counting:
        return LIKELY_DATA
    return judge_counting_row(block, numbers, entries, is_by_pandas)


def judge_counting_row(block: Block, row: list[str], below: Array, is_by_pandas: bool) -> FirstRow:
    """A bare 0, 1, 2 or 1, 2, 3. Only the spelling of the numbers below it gives a hint."""
    count = block.subject.known.count
    if all(cell.endswith(("j", "j)")) for cell in below[:SAMPLE, :SAMPLE].flat):
        return LIKELY_HEADER
    is_uniform = not mixes_spellings(below)
    if row[0] == "0" and is_uniform:
        # A ket has no entry 3, but a cost may.
        return RATHER_HEADER if (is_by_pandas or len(row) > 3) and not count else RATHER_DATA
    if (is_by_pandas and is_uniform) or len(below) == count:
        return RATHER_DATA
    is_index = row[0] == "0" or (block.is_turned and len(row) > 2)
    return DATA_IF_IT_FITS if is_index else LIKELY_DATA


def judge_in_list(block: Block) -> FirstRow:
    """It has entries. But nodes may be words, and pandas' 0, 1 is also the usual first edge."""
    first, below = list(block.text[0]), block.text[1:][:SAMPLE]
    later = set(block.text[1:].flat) - {""}
    if not any(map(is_numeric, first)):
        is_data = later & set(first) or any(re.match(r"$|\W*[0-9]", cell) for cell in first)
        return SURELY_DATA if is_data else LIKELY_DATA

    is_numbered = not is_numeric(first[0]) and all(map(str.isdecimal, below[:, 0]))
    has_index = is_numbered or (is_corner(first[0]) and first[0] not in later)
    others = first[1:] if has_index else first
    numbers = [x for x in others if not x or (block.subject.is_entry(x) and not is_keyword(x))]
    if numbers != list(map(str, range(max(len(numbers), block.subject.least_width)))):
        return SURELY_DATA
    if has_index or any(map(PRIOR_HEAD.fullmatch, first)):
        return SURELY_HEADER
    if not any(map(SMALL_NUMBER.fullmatch, below[:, : block.subject.least_width].flat)):
        return RATHER_HEADER
    if len(numbers) > 3 or (len(numbers) > 2 and later <= {"0", "1"}):
        return DATA_IF_IT_FITS
    if block.sheet.delimiter == " " or mixes_spellings(below):
        return SURELY_DATA
    # As a header, it must leave no node without an edge.
    is_rival = {"0", "1"} <= set(below[:, :2].flat) or "." in "".join(later)
    return RATHER_DATA if is_rival else LIKELY_DATA
