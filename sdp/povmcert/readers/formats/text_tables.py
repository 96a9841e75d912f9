"""Splitting the text of a table into cells, at whatever separator it uses."""

import cmath
import csv
import re

from ...support.errors import InputError
from ..cells import SPACED_COMPLEX, SURROUNDINGS, clean, float_value
from .printed_tables import with_tabs_between_columns
from .sheets import Row, Sheet, require_few_cells, sheet_of

SAMPLE_LINES = 30
MARKDOWN_RULE = re.compile(r"[ |:+]*[-=]{3}[-= |:+]*")
# What stands around a table that was copied from a page, or printed by pandas, R or Julia.
FRAMING = re.compile(
    rf"```.*|{MARKDOWN_RULE.pattern}|\[\d+ rows x \d+ columns\]|(Name: .*)?dtype: \w+"
    r"|(\[,[0-9]+\] *)+|[0-9]+\u00d7[0-9]+ (DataFrame|BitMatrix:)"
    r"|[\u2500\u253c]+|\u2502( +[A-Z]\S*)+"
)
TRAILING_COMMENT = re.compile(
    r'([^"#]*[0-9ij)\]])[ \t]{1,99}(# .*|// [^\W0-9].*|(?<=  )% [^\W0-9].*)'
)
DELIMITERS = ("\t", ";", "|", ",", " ")


def require_few_separators(text: str, name: str) -> None:
    require_few_cells(max(sum(map(text.count, "\n\t;|,")), text.count(" ") // 8), name)


def split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == "|":  # Markdown's bars have spaces around them, and a ket's has none.
        line = line.strip()
        if " | " in line or line.startswith("| "):
            cells = re.split(r"(?<!\S)\|(?!\S)", line)
            return cells[line[0] == "|" and not cells[0] : -1 if line.endswith(" |") else None]
        line = line[1:-1] if line[0] == line[-1] == "|" else line
    if delimiter == " ":
        line = " ".join(line.split())
        line = SPACED_COMPLEX.sub(r"\1", line) if "i" in line or "j" in line else line
    if '"' not in line:
        return line.split(delimiter)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def find_delimiter(lines: list[str]) -> str:
    """The one that most of the later lines have, and that leaves the most text in numbers."""
    body = [line for line in lines if not line.lstrip().startswith(("#", "%"))] or lines
    numeric = [line for line in body[-2 * SAMPLE_LINES :] if re.search("[0-9]", line)]
    if numeric and (numeric != body[:1] or len(body) < 3):  # A title above named nodes may be all.
        body = numeric
    later = body[(len(body) - 1) // 2 :] if len(body) > 2 else body[-1:]
    body = [line[:2000].strip(" ") for line in later[-SAMPLE_LINES:]]
    if all(line.startswith("| ") for line in body):
        return "|"
    unquoted = [re.sub(r'"[^"]*"| \u00b1 |\|[^|\s]{1,20}[>\u27e9]', "x", line) for line in body]
    common = [mark for mark in DELIMITERS if 2 * sum(mark in line for line in unquoted) > len(body)]

    def numeric_text(mark: str) -> int:
        cells = [clean(cell) for line in body for cell in split_line(line, mark)]
        return sum(
            sum(map(str.isdigit, cell)) for cell in cells if not cmath.isnan(float_value(cell))
        )

    # A tab or a semicolon stands for nothing else.
    if common[:1] in (["\t"], [";"]) or len(common) == 1:
        return common[0]
    return max(common, key=numeric_text, default=" ")


def split_sheet(text: str, name: str) -> Sheet:
    require_few_separators(text, name)
    lines = {
        number: line.replace("\u2502", " ")
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(SURROUNDINGS) and not FRAMING.fullmatch(line.strip())
    }
    declared = re.fullmatch(r'"?sep=([\t;|,])"?', lines.get(1, ""), re.IGNORECASE)
    if declared:
        del lines[1]
    # Such a comment becomes a row of its own, before the one that it is about.
    remarks = {n: found for n, line in lines.items() if (found := TRAILING_COMMENT.fullmatch(line))}
    lines |= {n: found[1] for n, found in remarks.items()}
    rows, total, number = [], 0, 0
    try:
        delimiter = declared[1] if declared else find_delimiter(list(lines.values()))
        if delimiter == " " and (tabbed := with_tabs_between_columns(lines)):
            lines, delimiter = tabbed, "\t"
        waiting = iter(lines.items())
        for number, line in waiting:
            while (
                line.count('"') % 2 and f'{delimiter}"' in delimiter + line and len(line) < 10_000
            ):
                line += " " + next(waiting, (0, '"'))[1]  # A quoted cell holds a line break.
            cells = split_line(line, delimiter)
            require_few_cells(total := total + len(cells), name)
            if number in remarks:
                rows.append(Row(number, ["#" + remarks[number][2].lstrip("#/%")]))
            rows.append(Row(number, list(map(clean, cells))))
    except csv.Error as error:
        raise InputError(f"{name}, line {number}: not readable as CSV ({error})") from None
    return sheet_of(name, rows, delimiter)
