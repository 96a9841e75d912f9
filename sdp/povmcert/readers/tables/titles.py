"""The lines of a sheet that are no data: titles, a header, captions, notes and a total.

A line is one of these only if it cannot be a row of the table.
"""

import re
from collections.abc import Iterable

import numpy as np

from ..cells import counts_up, float_value, is_numeric
from ..entries import TOLERANCE
from ..formats.sheets import Row, Sheet
from ..names import Hypotheses

NAME_HEAD = re.compile(
    r"(?i)((state|ket)[ _.]?)?(name|label)s?|states?|kets?|guess(es)?|outcomes?|elements?"
    r"|clusterings?|bits|hypothes[ie]s|truth|.+\\.+"
)
TELLING_HEAD = re.compile(r"(?i)prior|prob|weight|name|re|im")  # A comment with one is no prose.
FULL_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}.*|[0-9]{1,2}([./])[0-9]{1,2}\1[0-9]{4}")
SURE_PRIOR_HEAD = re.compile(r"(?i)(priors?|probabilit(y|ies)|prob|p|weights?|eta)(\W.*)?")
PART_WORDS = [re.compile(rf"(?i)(?<![a-z])({word})(?![a-z])") for word in ("re|real", "im|imag")]
MAX_HEADER_LINES = 4
TOTAL = re.compile(r"(?i)((grand )?totals?|sum|\u03a3)?:?")


def could_be_row(row: Row, width: int) -> bool:
    filled = [cell for cell in row.cells[:200] if cell]
    numbers = sum(is_numeric(cell) and not FULL_DATE.fullmatch(cell) for cell in filled)
    return numbers > 0 and (len(row.cells) == width or 2 * numbers >= len(filled))


def is_named_row(row: Row, known: Hypotheses) -> bool:
    """Its label is known, so it is a row, although its one number is faulty or missing."""
    first, *rest = row.cells
    is_keyword = any(TELLING_HEAD.match(cell) or cell == "p" for cell in rest)
    return (
        len(rest) == 1
        and known.has_name(first)
        and not (known.has_name(rest[0]) or is_keyword or known.count == 2)
    )


def is_prose(row: Row) -> bool:
    return any(
        cell.count(" ") > 3 or "=" in cell or cell.endswith(":") or FULL_DATE.fullmatch(cell)
        for cell in row.cells[:200]
    )


def header_in_comment(row: Row, delimiter: str) -> Row:
    """As numpy.savetxt writes one. The mark stays where it belongs to a name, such as #3."""
    first, *rest = row.cells
    cells = [
        first if re.fullmatch("#[0-9]*", first) and delimiter != " " else first.lstrip("#% "),
        *rest,
    ]
    if delimiter == " " or len(cells) == 1:
        cells = " ".join(cells).replace(",", " ").split()
    return Row(row.line, cells or [""])


def is_sure_header(row: Row, known: Hypotheses) -> bool:
    """It heads priors, or as many real as imaginary parts, or has several of the known names."""
    cells = row.cells[:200]
    real, imaginary = (sum(bool(word.search(cell)) for cell in cells) for word in PART_WORDS)
    has_priors = any(map(SURE_PRIOR_HEAD.fullmatch, cells[1:]))
    return has_priors or real == imaginary > 1 or sum(map(known.has_name, cells)) > 1


def likeliest_header(candidates: list[Row], known: Hypotheses) -> Row | None:
    """Of several lines above the numbers, the last, unless it is more like a line of units."""

    def rank(row: Row) -> tuple[bool, bool, int]:
        filled = [cell for cell in row.cells if cell]
        is_varied = len(set(filled)) == len(filled) >= len(row.cells) - 1
        return is_sure_header(row, known), is_varied, row.line

    return max(candidates, key=rank, default=None)


def header_among_comments(sheet: Sheet, below: Row, width: int, known: Hypotheses) -> Row | None:
    """One that is all numbers gets the line 0, so that it is never taken for data."""

    def fits(row: Row) -> bool:
        cells = row.cells
        is_wide = len(cells) == width or (len(cells) == width - 1 and cells[0][1:].isdecimal())
        is_telling = not known.count or any(
            known.has_name(cell) or TELLING_HEAD.match(cell) for cell in cells
        )
        has_decimals = any("." in cell and is_numeric(cell) for cell in cells)
        could_be_data = (
            all(map(is_numeric, cells))
            and not (counts_up(cells, (0,)) or known.are_named_by(cells))
            and (known.count or set(cells) <= {"0", "1", "-1"})
        )
        return is_wide and is_telling and not (is_prose(row) or has_decimals or could_be_data)

    def comments(rows: Iterable[Row]) -> list[Row]:
        return [header_in_comment(row, sheet.delimiter) for row in rows if row.is_comment]

    above = comments(row for row in sheet.rows[:1000] if row.line < below.line)
    header = likeliest_header(list(filter(fits, above[-MAX_HEADER_LINES:])), known)
    # If the comments between the rows are like it, it is only the first of their captions.
    later = comments(
        row for row in sheet.rows[:1000] if below.line < row.line < sheet.rows[-1].line
    )
    is_caption = header and any(
        len(row.cells) == len(header.cells) and row.cells != header.cells for row in later
    )
    if header and is_caption and not is_sure_header(header, known):
        return None
    return header and (header._replace(line=0) if all(map(is_numeric, header.cells)) else header)


def is_note(row: Row, body: list[Row]) -> bool:
    """One cell of words among the rows.

    A row that lost its separators is mostly numbers, and one that lost its numbers is one name.
    """
    if any(row.cells[1:]) or len(body[0].cells) < 2:
        return False
    words = re.split(r"[\s,;]+", row.cells[0][:200])
    has_no_names = all(map(is_numeric, body[0].cells[:2]))
    return 2 * sum(map(is_numeric, words)) < len(words) and (has_no_names or len(words) > 2)


def is_total(row: Row, above: list[Row], known: Hypotheses) -> bool:
    """Whether each of its numbers is the sum of its column, and it can be nothing else.

    A state may be called "sum", and a row may have lost its label.
    """
    filled = [j for j, cell in enumerate(row.cells) if cell and j]
    if len(above) < 2 or not filled or not TOTAL.fullmatch(row.cells[0]):
        return False
    values = np.array([[float_value(one.cell(j)) for j in filled] for one in [*above, row]])
    values = values[int(np.isnan(values[0]).all()) :]  # below a header
    has_gaps = len(filled) < len(above[-1].cells) - 1
    is_one_too_many = bool(row.cells[0]) and len(values) - 1 == known.count
    is_certain = "total" in row.cells[0].lower() or has_gaps or is_one_too_many
    sums = values[:-1].sum(axis=0)
    return is_certain and bool(np.allclose(sums, values[-1], rtol=0, atol=TOLERANCE))


def could_be_header(row: Row, width: int, delimiter: str) -> bool:
    is_padded_title = len(row.cells) > 1 and row.cells[0] and not any(row.cells[1:])
    fits = len(row.cells) in (width - 1, width) or (len(row.cells) > width and delimiter != " ")
    return fits and not (is_padded_title or is_prose(row))


def split_titles(
    sheet: Sheet, rows: list[Row], width: int, known: Hypotheses
) -> tuple[list[Row], Row | None, list[Row]]:
    """The titles, the line above the numbers if it could be their header, and the other rows."""
    if rows[0].line == 0:
        return [], rows[0], rows[1:]
    start = next(
        (i for i, row in enumerate(rows) if could_be_row(row, width) or is_named_row(row, known)),
        None,
    )
    if start is None:
        raise sheet.error(rows[-1].line, "no numbers were found")
    titles, body = rows[:start], rows[start:]
    # pandas prints the index's name on a line of its own, below the heads.
    if (
        titles
        and len(titles[-1].cells) == 1 < width
        and len(titles) > 1
        and len(titles[-2].cells) == width - 1
    ):
        return titles[:-2], Row(titles[-2].line, titles[-1].cells + titles[-2].cells), body
    if (
        len(body) > 2
        and len(body[0].cells) == width - 1 > 0
        and len(body[1].cells) == 1
        and not is_numeric(body[1].cells[0])
    ):
        return titles, Row(body[0].line, body[1].cells + body[0].cells), body[2:]
    # It gives the index no head, and neither does R.
    is_short = len(body) > 1 and {len(row.cells) - 1 for row in body[1:]} == {len(body[0].cells)}
    if (
        is_short
        and is_numeric(body[1].cells[-1])
        and not (titles and len(titles[-1].cells) == width)
    ):
        return titles, None, [Row(body[0].line, ["", *body[0].cells]), *body[1:]]
    if not titles:
        return [], header_among_comments(sheet, body[0], width, known), body
    last = titles[-1]
    if is_note(last, body) and any(is_note(row, body) for row in body):  # the first of the captions
        return titles, None, body
    candidates = [
        row
        for row in titles[-MAX_HEADER_LINES:]
        if could_be_header(row, width, sheet.delimiter)
        or (row is last and known.has_name(row.cells[0]))
    ]
    commented = header_among_comments(sheet, body[0], width, known)
    if commented and is_sure_header(commented, known):
        candidates.append(commented)
    header = likeliest_header(candidates, known)
    return [row for row in titles if row is not header], header, body
