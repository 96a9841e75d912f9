"""Which rows of a sheet are edges, and which columns are their ends and their weights."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..remarks import Account
from ..support.errors import InputError
from ..support.text import quoted
from .account import listing, warned
from .cells import cell_value, counts_up, numeric
from .edge_text import MARKER
from .edges import LIKELY_WEIGHT, NEVER_WEIGHT, WEIGHT_NAME, choose_weight
from .labelled_sheets import merely_numbers
from .sheets import INDEX_HEAD, Row, Sheet

MAX_TITLES = 20
END = r"(?:node|vertex|end|endnodes|system|site|qubit)[ _.]?"
SOURCE = re.compile(rf"(source|from|src)([ _.]?(id|node))?|{END}[1aiu]", re.IGNORECASE)
TARGET = re.compile(rf"(target|to|dst|dest)([ _.]?(id|node))?|{END}[2bjv]", re.IGNORECASE)
OTHER_ENDS = [pair.split() for pair in ("u v", "i j", "row col", "row column", "start end", "s t")]


@dataclass(frozen=True)
class Layout:
    rows: list[Row]
    ends: tuple[int, int] = (0, 1)
    weight: int | None = None
    weights_from: str = ""
    skipped: list[str] = field(default_factory=list)
    account: Account = field(default_factory=Account)
    width: int = 3  # the most cells that a row may have
    reading: str = ""  # what sets it apart from the plainest one
    remedy: str = ""  # how to ask for it
    is_last_resort: bool = False


def named_ends(heads: list[str]) -> tuple[int, int] | None:
    sources, targets = (
        [i for i, head in enumerate(heads) if end.fullmatch(head)] for end in (SOURCE, TARGET)
    )
    if len(sources) == len(targets) == 1:
        return sources[0], targets[0]
    words = [head.lower() for head in heads]
    for source, target in OTHER_ENDS:
        if source in words and target in words:
            return words.index(source), words.index(target)
    return None


def is_weight_head(head: str) -> bool:
    return bool(WEIGHT_NAME.fullmatch(head) or (LIKELY_WEIGHT.fullmatch(head) and len(head) > 1))


def is_header(row: Row, following: list[Row]) -> bool:
    """By its words alone, whatever the nodes are called."""
    later = {cell for other in following for cell in other.cells}
    ends = named_ends(row.cells)
    if ends and SOURCE.fullmatch(row.cells[ends[0]]):  # Nodes too may be called node1 and node2.
        has_number = any(map(numeric, row.cells))
        return not has_number and not later & {row.cells[end] for end in ends}
    width = max(len(other.cells) for other in following)
    is_default = row.cells[0] in ("V1", "X1", "Var1") and merely_numbers(row.cells)
    if is_default and len(row.cells) in (width, width - 1) and not later & set(row.cells):
        return True
    if len(row.cells) < 2 or len(row.cells) != width:
        return False
    if not row.cells[0] or (not numeric(row.cells[0]) and counts_up(row.cells[1:], (0,))):
        return not row.cells[0] or all(other.cells[0].isdecimal() for other in following)
    if any(map(numeric, row.cells)) or later & set(row.cells):
        return False
    numbered = any(
        all(numeric(other.cell(j)) for other in following) for j in range(len(row.cells))
    )
    return numbered or ends is not None


def layouts(sheet: Sheet) -> Iterator[Layout]:
    """The likeliest first."""
    rows = sheet.rows
    if rows[0].line == 0:
        yield from under_header(sheet, [], rows[0], rows[1:])
        return
    starts = range(min(MAX_TITLES, len(rows) - 1))
    found = [start for start in starts if is_header(rows[start], rows[start + 1 :])]
    # A title of as many words as there are columns looks like a header.
    clear = [start for start in found if named_ends(rows[start].cells)]
    words = [start for start in found if not any(numeric(row.cells[0]) for row in rows[:start])]
    if clear or words:
        start = (clear or words[-1:])[0]
        yield from under_header(sheet, rows[:start], rows[start], rows[start + 1 :])
        return
    if len(rows) == 1 and named_ends(rows[0].cells) and len(rows[0].cells[0]) > 1:
        raise InputError(f"{sheet.name} has a header, but no edges")
    comment = sheet.comment or Row(0, [])
    has_heads = named_ends(comment.cells) or any(map(WEIGHT_NAME.fullmatch, comment.cells))
    if has_heads and len(comment.cells) == max(len(row.cells) for row in rows):
        yield from under_header(sheet, [], comment, rows)
        return
    data = without_titles(rows)
    yield from without_header(sheet, sheet.headings(rows[: len(rows) - len(data)]), data)


def without_titles(rows: list[Row]) -> list[Row]:
    """Before numbered nodes any leading words go; before named ones, only clear titles."""
    numbered = all(map(numeric, rows[-1].cells[:2]))
    for start, row in enumerate(rows[:-1][:MAX_TITLES]):
        words = row.cells[:1] if numbered else row.cells[2:]
        # A row that shares a node with a later one is an edge, and its fault must be named.
        later = {cell for other in rows[start + 1 :] for cell in other.cells[:3] if cell}
        is_edge = len(row.cells) <= 3 and bool(later & set(row.cells[:2]))
        is_edge = is_edge or (row.cells[0].isdecimal() and len(row.cells) == len(rows[-1].cells))
        if is_edge or all(cell_value(cell) is not None or MARKER.match(cell) for cell in words):
            return rows[start:]
    return rows[min(len(rows) - 1, MAX_TITLES) :]


def plain(rows: list[Row], skipped: list[str], first: int = 0) -> Layout:
    """Two ends and perhaps a weight, from the column `first` on."""
    weighted = any(len(row.cells) > first + 2 for row in rows)
    weight, source = (first + 2, f"column {first + 3}") if weighted else (None, "")
    return Layout(rows, (first, first + 1), weight, source, skipped, width=first + 3)


def without_header(sheet: Sheet, skipped: list[str], rows: list[Row]) -> Iterator[Layout]:
    first, rest = rows[0], rows[1:]
    yield plain(rows, skipped)
    is_regular = bool(rest) and all(len(row.cells) == len(first.cells) for row in rest)
    if is_regular and len(first.cells) > 2 and counts_up([row.cells[0] for row in rows]):
        yield replace(
            plain(rows, [*skipped, "the index column"], 1),
            reading="the first column as an index",
            remedy="delete that column (index=False)",
        )
    if not is_regular or not sheet.is_text or len(first.cells) < 2:
        return
    headless = plain(rest, skipped + sheet.headings([first]))
    headless = replace(
        headless, reading=f"line {first.line} as a header", remedy="delete that line"
    )
    if first.cells == ["0", "1", "2"][: len(first.cells)] and sheet.could_be_pandas(rest):
        if sheet.delimiter != " " or not all(map(numeric, rest[0].cells)):
            yield headless
    elif not any(numeric(cell) or any(cell in row.cells for row in rest) for cell in first.cells):
        yield replace(headless, is_last_resort=True)


def under_header(sheet: Sheet, titles: list[Row], header: Row, rows: list[Row]) -> Iterator[Layout]:
    heads, skipped = header.cells, sheet.headings(titles)
    firsts = [row.cells[0] for row in rows]
    is_index = all(map(str.isdecimal, firsts)) and len(set(firsts)) == len(firsts)
    if all(len(row.cells) == len(heads) + 1 for row in rows) and (is_index or counts_up(firsts)):
        yield from under_short_header(sheet, heads, rows, skipped)
        return
    if not named_ends(heads):
        skipped += sheet.headings([header])
    if len(heads) == 2 and not named_ends(heads) and heads[0]:
        heads = [*heads, "weight"] if any(len(row.cells) > 2 for row in rows) else heads
    for row in rows:
        if len(row.cells) > len(heads):
            raise sheet.error(row, f"more cells than heads{sheet.comma_hint}")
    ends = named_ends(heads)
    is_numbered = counts_up(firsts) or counts_up(heads[1:], (0,))
    could_be_index = len(heads) > 2 and is_numbered and not is_weight_head(heads[0])
    if not could_be_index or INDEX_HEAD.fullmatch(heads[0]) or (ends and 0 in ends):
        yield headed(sheet, heads, rows, skipped)
        return
    if len(heads) == 3 and not ends and is_weight_head(heads[2]):
        yield headed(sheet, heads, rows, skipped)
        return
    indexed = replace(
        headed(sheet, ["", *heads[1:]], rows, skipped),
        reading=f"the column {quoted(heads[0])} as an index",
        remedy="delete that column (index=False)",
    )
    if ends or counts_up(heads[1:], (0,)) or len(heads) > 3:
        yield indexed
    else:
        yield from (headed(sheet, heads, rows, skipped), indexed)


def under_short_header(
    sheet: Sheet, heads: list[str], rows: list[Row], skipped: list[str]
) -> list[Layout]:
    """R and pandas' printout give the index no head. So may a writer give the weight none."""
    indexed = headed(sheet, ["", *heads], rows, skipped)
    indexed = replace(indexed, reading="the first column as an index")
    if len(heads) != 2:
        return [indexed]
    weighted = plain(rows, skipped)
    if not named_ends(heads) and not counts_up([row.cells[0] for row in rows]):
        return [weighted, replace(indexed, remedy="delete that column (row.names=FALSE)")]
    remedy = "head the third column 'weight'"
    return [indexed, replace(weighted, reading="the third column as weights", remedy=remedy)]


def headed(sheet: Sheet, heads: list[str], rows: list[Row], skipped: list[str]) -> Layout:
    columns, ends = range(len(heads)), named_ends(heads)
    is_named = ends is not None
    if ends is None:
        free = [j for j in columns if not NEVER_WEIGHT.fullmatch(heads[j])]
        free = [j for j in free if not is_weight_head(heads[j])]
        if len(free) < 2:
            free = [j for j in columns if heads[j] and heads[j].lower() != "weight"]
        if len(free) < 2:
            raise InputError(f"{sheet.name} needs two columns of nodes, headed source and target")
        ends = free[0], free[1]
    others = [j for j in columns if j not in ends]
    holding = {
        heads[j]: j
        for j in others
        if WEIGHT_NAME.fullmatch(heads[j])
        or any(numeric(row.cell(j)) or MARKER.fullmatch(row.cell(j)) for row in rows)
    }
    if len({heads[j] for j in others if heads[j]}) < sum(bool(heads[j]) for j in others):
        raise InputError(f"two columns of {sheet.name} have the same head")
    key, account = choose_weight(list(holding), sheet.name, "column")
    if key is None and account.warnings:
        raise InputError(
            f"{sheet.name} has several columns of numbers ({listing(list(holding))}); head the "
            "weights 'weight', or remove the columns"
        )
    weight = holding[key] if key else None
    if key and (
        re.fullmatch("(V|X|Var)?[23]", key) or MARKER.fullmatch(rows[0].cell(holding[key]))
    ):
        account = Account()  # A head that only numbers its column casts no doubt.
    if not is_named and len([j for j in others if j != weight and heads[j]]) > (key is None):
        account += warned(
            f"The columns {listing([heads[end] for end in ends])} of {sheet.name} were taken for "
            "the edges' ends. If others are meant, head them source and target."
        )
    unread = [j for j in others if j != weight and (heads[j] or sheet.is_text)]
    parts = [f"the column {quoted(heads[j], 30)}" if heads[j] else "the index" for j in unread]
    source = f"the column {quoted(key)}" if key else ""
    return Layout(rows, ends, weight, source, skipped + parts, account, len(heads))
