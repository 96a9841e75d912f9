"""Parting a sheet's rows from its header, and from titles, notes and a total.

A line is one of these only if it cannot be a row.
"""

import re
from typing import NamedTuple

from ..cells import could_be_names, counts_up, is_numeric
from ..formats.sheets import Row
from ..heads import NAME_HEAD
from .outline import TELLING_HEAD, Outline, is_prose

MAX_HEADER_LINES = 4


class Lines(NamedTuple):
    asides: list[Row]  # titles, notes and a total
    header: Row | None  # the line above the rows, if it could be their header
    body: list[Row]


def likeliest_header(outline: Outline, candidates: list[Row]) -> Row | None:
    """Of several lines above the rows, the last, unless it is more like a line of units."""

    def rank(row: Row) -> tuple[bool, bool, bool, int]:
        filled = [cell for cell in row.cells if cell]
        is_varied = len(set(filled)) == len(filled) >= len(row.cells) - 1
        has_corner = is_varied and bool(NAME_HEAD.fullmatch(row.cells[0]))
        is_wide = len(row.cells) == outline.width > 1
        return outline.subject.is_sure_header(row), has_corner and is_wide, is_varied, row.line

    return max(candidates, key=rank, default=None)


def without_mark(outline: Outline, comment: Row) -> Row:
    """As numpy.savetxt writes a header. The mark stays where it belongs to a name, like #3."""
    first, *rest = comment.cells
    is_spaced = outline.sheet.delimiter == " "
    is_number_sign = re.fullmatch("#[0-9]*", first) and not is_spaced
    if not (is_number_sign or first in outline.subject.known.names):
        first = first.lstrip("#% ")
    cells = [first, *rest]
    if is_spaced or not rest:
        cells = " ".join(cells).replace(",", " ").split()
    return Row(comment.line, cells or [""])


def comment_could_head(outline: Outline, comment: Row) -> bool:
    """Most comments are no header, so more is asked of them than of other lines."""
    cells, known = comment.cells, outline.subject.known
    is_short = len(cells) == outline.width - 1 and cells[0][1:].isdecimal()
    if not (len(cells) == outline.width or is_short) or is_prose(comment):
        return False
    if outline.subject.is_list:
        return outline.subject.is_sure_header(comment)
    if known.count and not any(known.has_name(cell) or TELLING_HEAD.match(cell) for cell in cells):
        return False
    if any(is_numeric(cell) and ("." in cell or not could_be_names([cell])) for cell in cells):
        return False
    if not all(map(is_numeric, cells)) or counts_up(cells, (0,)) or known.are_named_by(cells):
        return True
    return not (known.count or set(cells) <= {"0", "1", "-1"})  # a row that was commented out


def header_among_comments(outline: Outline, first: Row) -> Row | None:
    """One that is all numbers gets the line 0, so that it is never taken for data."""
    rows = outline.sheet.rows[:-1][:1000]
    comments = [without_mark(outline, row) for row in rows if row.is_comment]
    above = [row for row in comments if row.line < first.line][-MAX_HEADER_LINES:]
    header = likeliest_header(outline, [row for row in above if comment_could_head(outline, row)])
    if header is None:
        return None
    # If the comments between the rows are like it, it is only the first of their captions.
    later = [row.cells for row in comments if row.line > first.line and row.cells != header.cells]
    if len(header.cells) in map(len, later) and not outline.subject.is_sure_header(header):
        return None
    return header._replace(line=0) if all(map(is_numeric, header.cells)) else header


def find_header(outline: Outline, titles: list[Row], body: list[Row]) -> Row | None:
    commented = header_among_comments(outline, body[0])
    if not titles:
        return commented
    if outline.is_note(titles[-1], body[0]) and any(outline.is_note(row, body[0]) for row in body):
        return None  # It is the first of the captions.
    candidates = list(filter(outline.could_be_header, titles[-MAX_HEADER_LINES:]))
    if outline.subject.known.has_name(titles[-1].cells[0]):
        candidates.append(titles[-1])
    if commented and outline.subject.is_sure_header(commented):
        candidates.append(commented)
    return likeliest_header(outline, candidates)


def lacks_corner(outline: Outline, titles: list[Row], body: list[Row]) -> bool:
    """Whether a first row with numbers heads all columns but an index, as in pandas and R.

    It is refused if it has its corner all the same, or has a name and numbers as the rows do.
    """
    first, *rest = (row.cells for row in body)
    if {len(cells) - 1 for cells in rest} != {len(first)}:
        return False
    index = [cells[0] for cells in rest]
    if outline.subject.is_list:  # No norm would show that it is a row which lost a cell.
        heads = list(filter(is_numeric, first))
        is_indexed = counts_up(index, (0, 1) if len(heads) > 2 else (0,))
        is_edge = len(first) <= outline.subject.least_width > 1
        return is_indexed and counts_up(heads, (0,)) and not is_edge
    if titles and len(titles[-1].cells) == outline.width:  # That is the header.
        return False
    kinds, known = list(map(is_numeric, first)), outline.subject.known
    is_like_a_row = kinds == list(map(is_numeric, rest[0][:-1])) and kinds[-1] and not all(kinds)
    is_named = set(first) == set(index) or known.are_named_by(first)
    if outline.has_corner(first, index) or (is_like_a_row and not is_named):
        raise outline.sheet.error(body[0].line, "fewer cells than in the rows below")
    return is_numeric(rest[0][-1])


def split_titles(outline: Outline, rows: list[Row]) -> Lines:
    if rows[0].line == 0:
        return Lines([], rows[0], rows[1:])
    for start, row in enumerate(rows):
        if outline.could_be_row(row) or outline.is_named_row(row):
            titles, body = rows[:start], rows[start:]
            if lacks_corner(outline, titles, body):
                return Lines(titles, None, [Row(row.line, ["", *row.cells]), *body[1:]])
            header = find_header(outline, titles, body)
            return Lines([title for title in titles if title is not header], header, body)
    raise outline.sheet.error(rows[-1].line, "no numbers were found")


def split_lines(outline: Outline, rows: list[Row]) -> Lines:
    titles, header, rows = split_titles(outline, rows)
    notes, body = list[Row](), list[Row]()
    for row in rows:
        (notes if outline.is_note(row, rows[0]) else body).append(row)
    if not body:
        raise outline.sheet.error(rows[0].line, "no numbers were found")
    if outline.is_total(body[-1], body[:-1]):
        notes.append(body.pop())
    return Lines(titles + notes, header, body)
