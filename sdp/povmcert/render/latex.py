"""A grid as LaTeX floats that need only booktabs, and fit an article or a REVTeX page."""

import re
import unicodedata

from ..support.text import printable
from .grid import Cell, Column, Grid

# In points, at the \small size of a 10 pt document.
PAGE_WIDTH = 320
COLUMN_WIDTH = 232
PADDING = 6.3
WRAPPED_WIDTH = 120
ROWS = 26  # lines, at the double spacing of a REVTeX preprint
FLOATS_PER_PAGE_BREAK = 12

SPECIAL = {c: f"\\{c}" for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}", "[": "{[}", "]": "{]}", "*": "{*}", "\u00df": r"\ss{}",
    "\u00f8": r"\o{}", "\u0142": r"\l{}", "\u2212": "$-$", "\u00b2": "$^2$", "\u00d7": r"$\times$",
}  # fmt: skip
ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
GREEK_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"


def escape_character(character: str) -> str:
    if character in SPECIAL or character.isascii():
        return SPECIAL.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in ACCENTS:
        return f"\\{ACCENTS[marks[0]]}{{{base}}}"
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if greek and ("\u03b1" <= character <= "\u03c9" or greek[1] == "CAPITAL"):
        name = greek[2].lower().replace("lamda", "lambda")
        if greek[1] == "SMALL" and name != "omicron":
            return f"$\\{name}$"
        if name.title() in GREEK_CAPITALS.split():
            return f"$\\{name.title()}$"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def escape(text: str) -> str:
    """Long words get places at which a line may break."""
    words = []
    for word in unicodedata.normalize("NFC", printable(text)).split(" "):
        joint = r"\allowbreak{}" if len(word) > 24 or not word.isascii() else ""
        words.append(joint.join(map(escape_character, word)))
    return re.sub("-(?=-)", "-{}", " ".join(words))


def tex(cell: Cell) -> str:
    return escape(cell.plain) if cell.tex is None else cell.tex


def natural_width(cell: Cell) -> float:
    if cell.tex is not None:
        return 4.7 * len(cell.plain) + 18 * ("times" in cell.tex) + 8 * ("=" in cell.tex)
    wide = sum(c.isupper() or c in "mw%&@#+=<>" for c in cell.plain)
    return 4.7 * len(cell.plain) + 4.8 * wide + 40 * sum(not c.isascii() for c in cell.plain)


def is_wrapped(cell: Cell) -> bool:
    return cell.tex is None and natural_width(cell) > WRAPPED_WIDTH


def cell_text(cell: Cell) -> str:
    return (
        rf"\parbox[t]{{{WRAPPED_WIDTH}pt}}{{\raggedright {tex(cell)}\strut}}"
        if is_wrapped(cell)
        else tex(cell)
    )


def group_width(columns: list[Column]) -> float:
    cells = [(column.head, *column.cells) for column in columns]
    widths = [
        max(WRAPPED_WIDTH if is_wrapped(cell) else natural_width(cell) for cell in row)
        for row in cells
    ]
    title = natural_width(columns[0].group) if columns[0].group else 0
    return max(title + PADDING, sum(widths) + PADDING * len(widths))


def spaced(grid: Grid) -> list[list[Column]]:
    """The groups of columns, with an empty column between any two that have titles."""
    spacer = [Column(None, Cell(""), [Cell("")] * len(grid.stubs[0].cells))]
    return [run for group in grid.groups for run in (*[spacer] * bool(group[0].group), group)]


def width(grid: Grid) -> float:
    return group_width(grid.stubs) + sum(map(group_width, spaced(grid)))


def height(row: list[Cell]) -> int:
    return max(
        int(1.25 * natural_width(cell) / WRAPPED_WIDTH) + 1 if is_wrapped(cell) else 1
        for cell in row
    )


def tabular(grid: Grid) -> list[str]:
    groups = spaced(grid)
    columns = [column for group in groups for column in group]
    lines = [rf"\begin{{tabular}}{{{'l' * len(grid.stubs)}{'c' * len(columns)}}}", r"\toprule"]
    if any(column.group for column in columns):
        titles, rules, position = [""] * len(grid.stubs), "", len(grid.stubs)
        for group in groups:
            title = group[0].group
            titles.append(rf"\multicolumn{{{len(group)}}}{{c}}{{{tex(title)}}}" if title else "")
            rules += rf"\cmidrule{{{position + 1}-{position + len(group)}}}" * bool(title)
            position += len(group)
        lines += [" & ".join(titles) + r" \\", rules]
    cells = zip(*((column.head, *column.cells) for column in grid.stubs + columns), strict=True)
    head, *rows = (" & ".join(map(cell_text, row)) + r" \\" for row in cells)
    return [*lines, head, r"\midrule", *rows, r"\bottomrule", r"\end{tabular}"]


def as_latex(grid: Grid) -> str:
    parts = [part for wide in grid.across(width, PAGE_WIDTH) for part in wide.down(height, ROWS)]
    # One kind of float for all the parts keeps them in order.
    environment = "table" if max(map(width, parts)) <= COLUMN_WIDTH else "table*"
    lines = [r"% Needs \usepackage{booktabs}."]
    for number, part in enumerate(parts, 1):
        sentences = [*part.caption, *part.notes] if number == 1 else part.caption[:1]
        if len(parts) > 1:
            sentences = [*sentences, Cell(f"Part {number} of {len(parts)}.")]
        lines += [
            rf"\begin{{{environment}}}",
            rf"\caption{{{' '.join(map(tex, sentences))}}}",
            r"\smallskip\centering\small\setlength{\tabcolsep}{3pt}",
            *tabular(part),
            rf"\end{{{environment}}}",
        ]
        if number % FLOATS_PER_PAGE_BREAK == 0:  # LaTeX holds only so many floats in waiting.
            lines.append(r"\clearpage")
    return "\n".join(lines)
