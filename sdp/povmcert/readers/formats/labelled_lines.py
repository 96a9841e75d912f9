"""Lines such as `H: 1, 0` or `|+> = (0.7, 0.7)`, and dictionaries of them, as rows of a table."""

import re

from ..cells import DECIMAL_COMMA, is_numeric

KEY = r"""(?:"[^"\n]{1,60}"|'[^'\n]{1,60}'|[^\s,;:='"{][^\n,;:=\t]{0,60}?) {0,30}(?:=>|->|[:=])"""
# As Python, Mathematica and Julia print one.
DICTIONARY = re.compile(
    rf"\s*(?:\w+ ?= ?|Out\S+ ?)?(?:\{{|<\||Dict\()(\s*{KEY}.*)(?:\}}|\|>|\));?\s*", re.S
)
NEXT_ENTRY = re.compile(rf", {{0,30}}(?=\n? {{0,30}}{KEY})\n?")
LABELLED = re.compile(rf" *(?:[-*] )?({KEY}|[0-9]+[.)] )?(?<![|<]->)(.*)")


def is_balanced(text: str) -> bool:
    depth = 0
    for bracket in re.findall(r"[][(){}]", text):
        if (depth := depth + (1 if bracket in "([{" else -1)) < 0:
            return False
    return depth == 0


def entries_of(text: str, has_decimal_commas: bool) -> list[str]:
    """Without the brackets around them all."""
    text = text.strip().rstrip(",;")
    if "," not in text or has_decimal_commas:
        return text.replace(";", " ").split()
    text = re.sub(r"^(?:np\.)?array\((.*)\)$", r"\1", text)
    if text[0] in "([{" and is_balanced(text[1:-1]):
        text = text[1:-1]
    return [entry.strip() for entry in text.split(";" if ";" in text else ",")]


def as_row(line: str, has_decimal_commas: bool = False) -> str | None:
    """With tabs between its cells. None unless it has a label or brackets, and a digit."""
    match = LABELLED.fullmatch(line)
    if not match or "\t" in line or not (match[1] or re.match(r" *[(\[].*, .*[)\]],?$", line)):
        return None
    label, entries = (
        re.sub(r" *(=>|->|[:=]|[.)] )$", "", match[1] or ""),
        entries_of(match[2], has_decimal_commas),
    )
    # In "1 0 # p = 0.5" the entries come first, and what follows them is a note.
    if any(map(is_numeric, label.split()[:-1])) or not re.search("[0-9]", line):
        return None
    return "\t".join([label] * bool(label) + entries)


def with_labels_as_cells(text: str) -> str:
    """It stays as it is unless most of its lines with numbers are such, and so is the last."""
    original = text
    if dictionary := DICTIONARY.fullmatch(text):
        text = re.sub(r",\n +(?=[-0-9])", ", ", NEXT_ENTRY.sub("\n", dictionary[1]))
    elif text.strip().count("\n") == 0:
        text = NEXT_ENTRY.sub("\n", text)
    lines = text.split("\n")
    numbered = [line for line in lines if re.search("[0-9]", line) and not re.match("[#%] ", line)]
    sample = list(map(as_row, numbered[-30:]))
    if not sample or not sample[-1] or 2 * sum(map(bool, sample)) <= len(sample):
        return original
    if any(re.search(r"\t.*[=\\]", row or "") for row in sample):  # It is a script, or LaTeX.
        return original
    # In "H: 1,0" the comma is a decimal one, unless another line shows that it parts entries.
    words = [word for line in numbered[-30:] for word in re.split("[:=>]", line)[-1].split()]
    is_decimal = all(DECIMAL_COMMA.fullmatch(word.rstrip(";")) for word in words if "," in word)
    return "\n".join(x if re.match("[#%] ", x) else as_row(x, is_decimal) or x for x in lines)
