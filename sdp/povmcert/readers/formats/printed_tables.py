"""Tables as pandas and R print them, in which a space may part two cells or stand within one.

All their lines have one length. Each column ends where every line ends a word, but for the index,
which stands on the left and has no head.
"""

import re
from itertools import pairwise, takewhile

from ..cells import is_numeric


def has_index(lines: list[str]) -> bool:
    return len(lines) > 1 and lines[0].startswith("  ") and all(row[0] != " " for row in lines[1:])


def column_edges(lines: list[str]) -> list[int]:
    word_ends = ({word.end() for word in re.finditer(r"\S+", line)} for line in lines)
    edges = sorted(set.intersection(*word_ends))
    header, *rows = lines
    if edges and has_index(lines):
        # The index ends at the widest gap that runs down the whole table.
        width = len(header) - len(header.lstrip())
        gaps = "".join(" " if all(row[j] == " " for row in rows) else "x" for j in range(width))
        if widest := max(re.findall(" +", gaps), default=""):
            edges.insert(0, gaps.rindex(widest))
    return [0, *edges]


def is_one_cell(text: str) -> bool:
    """A name or a note may hold a whole number, as "run 7" does, but no entry."""
    numbers = list(filter(is_numeric, text.split())) if " " in text else []
    return "  " not in text and len(numbers) < 2 and all(map(str.isdecimal, numbers))


def with_tabs_between_columns(lines: dict[int, str]) -> dict[int, str] | None:
    """The lines, by their numbers. None unless they end in such a table."""
    length = len(next(reversed(lines.values()), ""))
    numbers = sorted(takewhile(lambda n: len(lines[n]) == length, reversed(lines)))
    table = [lines[n] for n in numbers]
    # pandas prints the name of the index on a line of its own, below the heads.
    has_index_name = len(table) > 2 and table[0][0] == table[1][-1] == " "
    corner = ""
    if has_index_name:
        corner = table.pop(1).strip()
        del numbers[1]
    is_padded = any("  " in line for line in table)
    # Where all lines have as many words, each is a cell, unless the header shows a printed frame.
    is_even = len({len(line.split()) for line in table}) == 1
    if not is_padded or (is_even and not (has_index(table) or re.match(" +0  +1", table[0]))):
        return None
    edges = column_edges(table)
    rows = [[line[start:end].strip() for start, end in pairwise(edges)] for line in table]
    above = next((lines[n].split() for n in reversed(lines) if n < numbers[0]), [])
    has_row_above = 2 * sum(map(is_numeric, above)) > len(above)
    are_cells = all(map(is_one_cell, {corner}.union(*rows)))
    if edges[-1] < length or has_row_above or not are_cells or (corner and rows[0][0]):
        return None
    rows[0][0] = corner or rows[0][0]
    titles = {n: line for n, line in lines.items() if n < numbers[0]}
    return titles | dict(zip(numbers, map("\t".join, rows), strict=True))
