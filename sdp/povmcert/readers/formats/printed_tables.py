"""Tables as pandas and R print them, in which a space may part two cells or stand within one.

All their lines have one length. Each column ends where every line ends a word, but for the index,
which stands on the left and has no head.
"""

import re
from itertools import pairwise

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


def last_table(lines: dict[int, str]) -> tuple[dict[int, str], str]:
    """The last lines that have one length, and the name of their index.

    pandas prints that name on a line of its own, below the heads.
    """
    length, table, corner = len(next(reversed(lines.values()), "")), dict[int, str](), ""
    for (n, line), (_, above) in pairwise([*reversed(lines.items()), (0, "")]):
        is_below_heads = len(above) == length and above.startswith(" ") and line[0] != " "
        if table and is_below_heads and len(line.split()) == 1 and not is_numeric(line.strip()):
            corner = line.strip()
        elif len(line) == length:
            table[n] = line
        else:
            break
    return dict(reversed(table.items())), corner


def with_tabs_between_columns(lines: dict[int, str]) -> dict[int, str] | None:
    """The lines, by their numbers. None unless they end in such a table."""
    numbered, corner = last_table(lines)
    table = list(numbered.values())
    # Where all lines have as many words, each is a cell, unless the header shows a printed frame.
    is_even = len({len(line.split()) for line in table}) == 1
    is_padded = any("  " in line for line in table)
    if not is_padded or (is_even and not (has_index(table) or re.match(" +0  +1", table[0]))):
        return None
    edges = column_edges(table)
    rows = [[line[start:end].strip() for start, end in pairwise(edges)] for line in table]
    start = min(numbered)
    titles = {n: line for n, line in lines.items() if n < start}
    above = next(reversed(titles.values()), "").split()
    has_row_above = 2 * sum(map(is_numeric, above)) > len(above)
    are_cells = edges[-1] == len(table[0]) and all(map(is_one_cell, set().union(*rows)))
    if has_row_above or not are_cells or (corner and rows[0][0]):
        return None
    rows[0][0] = corner or rows[0][0]
    return titles | dict(zip(numbered, map("\t".join, rows), strict=True))
