"""Lines such as `H: 1, 0` or `|+> = (0.7, 0.7)`, and dictionaries of them, as rows of a table."""

import re

from ..cells import DECIMAL_COMMA, SPACED_COMPLEX, is_numeric
from .text_tables import SAMPLE_LINES

NAME = r""""[^"\n]{1,60}"|'[^'\n]{1,60}'|[^\s,;:='"{][^\n,;:=\t]{0,60}?"""
# Without a space after it, the sign belongs to a name such as theta=30, unless little follows.
SIGN = r" {0,30}(?:=>|(?<![|<])->|[:=])(?=\s|[(\[{]|[-0-9./%e]{1,30}(?:, \D|\}|$))"
KEY = rf"(?:{NAME}){SIGN}"
# As Python, Mathematica and Julia print one.
DICTIONARY = re.compile(
    rf"\s*(?:\w+ ?= ?|Out\S+ ?)?(?:\{{|<\||Dict\()(\s*{KEY}.*)(?:\}}|\|>|\));?\s*", re.S
)
NEXT_ENTRY = re.compile(rf", {{0,30}}(?=\n? {{0,30}}{KEY})\n?", re.M)
LABELLED = re.compile(rf"(?:[-*] )?(?:({NAME}){SIGN}|([0-9]+)[.)] )(.*)")
COMMENT = re.compile("[#%] ")


def is_bracketed(text: str) -> bool:
    """Whether one pair of brackets holds all of it."""
    depth = 0
    for bracket in re.finditer(r"[][(){}]", text):
        depth += 1 if bracket[0] in "([{" else -1
        if depth == 0:
            return text[0] in "([{" and bracket.end() == len(text)
    return False


def entries_of(text: str, has_decimal_commas: bool) -> list[str]:
    text = re.sub(r"^(?:np\.)?array\((.*)\)$", r"\1", text.strip().rstrip(",;"))
    text = text[1:-1] if is_bracketed(text) and re.search("[, ]", text) else text
    if "," not in text or has_decimal_commas:
        return SPACED_COMPLEX.sub(r"\1", text).replace(";", " ").split()
    return [entry.strip() for entry in text.split(";" if ";" in text else ",")]


def as_row(line: str, has_decimal_commas: bool = False) -> list[str] | None:
    """None unless it has a digit, and a label or brackets around its entries."""
    line = line.strip()
    if COMMENT.match(line) or "\t" in line or not re.search("[0-9]", line):
        return None
    if not (match := LABELLED.fullmatch(line)):
        return entries_of(line, False) if ", " in line and is_bracketed(line.rstrip(",")) else None
    label = match[1] or match[2]
    # In "1 0 # p = 0.5" the entries come first, and what follows them is a note.
    is_note = any(map(is_numeric, label.split()[:-1]))
    return None if is_note else [label, *entries_of(match[3], has_decimal_commas)]


def as_faulty_row(line: str) -> list[str]:
    """A line with an odd label and decimals must be refused, and not pass for a title."""
    if COMMENT.match(line.strip()):
        return [line]
    return re.split(r"[:=] (?=[(\[ -]{0,9}[0-9]{1,9}\.[0-9])", line, maxsplit=1)


def are_labelled(lines: list[str]) -> bool:
    """Most of those with digits are, and they are no plain table, script or LaTeX."""
    rows = [row for row in map(as_row, lines) if row]
    numbered = [line for line in lines if re.search("[0-9]", line)]
    if not numbered or not as_row(numbered[-1]) or 2 * len(rows) <= len(numbered):
        return False
    commas = numbered[-1].count(",")
    has_header = any(line.count(",") == commas > 0 and not as_row(line) for line in lines[:1])
    labels = [row[0] for row in rows if not is_numeric(row[0])]
    have_numbers = 2 * sum(any(map(is_numeric, row[1:2])) for row in rows) >= len(rows)
    is_script = any(re.search(r"[=\\]", cell) for row in rows for cell in row[1:])
    return have_numbers and len(set(labels)) == len(labels) and not (has_header or is_script)


def with_labels_as_cells(text: str) -> str:
    """With tabs between its cells. Any other text stays as it is."""
    split = text
    if dictionary := DICTIONARY.fullmatch(text):
        split = re.sub(r",\n +(?=[-0-9])", ", ", NEXT_ENTRY.sub("\n", dictionary[1]))
    elif "\n" not in text.strip():
        split = NEXT_ENTRY.sub("\n", text)
    lines = split.split("\n")
    sample = [line for line in lines if line.strip() and not COMMENT.match(line)]
    if not are_labelled(sample := sample[-SAMPLE_LINES:]):
        return text
    # In "H: 1,0" the comma is a decimal one, unless another line shows that it parts entries.
    words = [word for line in sample for word in re.split("[:=>]", line)[-1].split()]
    is_decimal = all(DECIMAL_COMMA.fullmatch(word.rstrip(";")) for word in words if "," in word)
    tabbed = "\n".join("\t".join(as_row(line, is_decimal) or as_faulty_row(line)) for line in lines)
    labels = [match[1] or match[2] for line in sample if (match := LABELLED.match(line.strip()))]
    if labels == ["0", "1"]:  # Without a sign, these two would pass for entries.
        return re.sub(r"(?m)^([01])\t", r"\1:\t", tabbed)
    return tabbed
