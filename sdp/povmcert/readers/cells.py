"""What one cell of text is: a number, a label, or empty.

A number is a decimal, a fraction, a complex number or a constant formula, as people, NumPy, MATLAB,
R, Julia, SymPy and Mathematica spell them.
"""

import cmath
import math
import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ..formulas.constants import UNCLEAR_DIVISOR, constant_value
from ..support.numbers import parse_number, to_fraction
from ..support.text import quoted

SURROUNDINGS = " \t\u00a0\u202f\u200b\ufeff"
FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)}
DECIMAL_COMMA = re.compile(r"[+\u2212-]?[0-9]*,[0-9]+([eE][+-]?[0-9]+)? ?%?")
WRAPPED = re.compile(r"(?:np|numpy)\.(?:float|u?int|complex|str_|longdouble)[0-9]*\(([^()]*)\)")
MARKUP = re.compile(r"(\*\*|`|\$)(.+)\1")
UNSIGNED = r"(?:[0-9]{1,500}(?:\.[0-9]{0,500})?|\.[0-9]{1,500})(?:[eE][+-]?[0-9]{1,3})?"
PART = rf"{UNSIGNED}(?:/[0-9]{{1,500}})?"
COMPLEX = re.compile(rf"(?:([+-]?{PART})(?=[+-]))?(\+-|[+-]?)({PART})?\*?(?:im|[ijI])")
SPACED_COMPLEX = re.compile(rf"(?<=[0-9.]) {{1,30}}([+-]) {{1,30}}(?={UNSIGNED}(?:im|[ij])\b)")
DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}([ T].*)?|[0-9]{1,2}[-. ]+[A-Za-z]{3}([- ][0-9]+)?"
    r"|[A-Za-z]{3}[- ][0-9]+"
)
UNCERTAIN = r"[0-9]\([0-9.]+\)"  # 0.10(2) is no product.
IN_DEGREES = r".*(?i:cos|sin)[(\[]-?[1-9][0-9]+[.0-9]*(\u00b0| Degree)?[)\]].*"
# These would parse as formulas, but are meant otherwise.
NO_FORMULA = re.compile(
    rf"{DATE.pattern}|[0-9]+ ?- ?[0-9]+"  # a date or a range
    r"|\([0-9.]+\)"  # a spreadsheet's negative number
    r"|[eE]|(?i:im|i|j) ?[(\[]?[0-9]+[)\]]?"  # a name, or a head such as Im(0)
    r"|-?[0-9]*\.[0-9e-]+ *- *[0-9]*\.[0-9e-]+|.*[0-9] +[0-9]*\.[0-9].*"  # a lost comma
    rf"|--.*|{IN_DEGREES}|.*{UNCERTAIN}.*"
)
# What is meant as a number, although it is none: it must be refused, and not passed over as a
# label.
FAULTY = re.compile(
    r"(?i)[+-]?(nan|inf|infinity|na|n/a|null|#(n/a|nv|div/0!|name\?|value!|ref!|num!|null!))"
    r"|[-+(=]*([0-9.]+ ?[-+*/^(].*|[0-9]*\.[0-9].*|\u221a.*"
    r"|\\(frac|sqrt).*|(sq|ex|cos|sin)\w*[(\[].*)"
)
# Nobody calls a state 0.70710678.
NAME_LIKE = re.compile(
    r"[+-]?([0-9]{1,30}([.,][0-9]{1,3})?%?|[0-9]*\*?(pi|\u03c0)(/[0-9]+)?|\[[0-9]+\])"
)
CAUSES = {
    rf"^(?:{DATE.pattern})$": "a spreadsheet may have turned a fraction into this date",
    r"\|.*[>\u27e9]": "give the amplitudes alone, without their kets",
    rf"\u00b1|\+/-|{UNCERTAIN}": "give it without its uncertainty",
    r"\\[a-z]|\^\{": "LaTeX is not read",
    f"^{IN_DEGREES}": "give the angle in radians, such as pi/4",
    UNCLEAR_DIVISOR.pattern: "show with brackets where its divisor ends",
    r"[0-9]D[+-][0-9]": "write its exponent with E",
    r"^[^()]*\)$|^\([^()]*$|^[^][]*\]$|^\[[^][]*$": "its bracket does not pair within the cell",
}
BIT = re.compile(r"[01](\.0*(e\+00)?)?")
ONLY_LETTERS = re.compile(r"[A-Za-z]+")


def clean(cell: str) -> str:
    """Without padding, Markdown, NumPy's type, nor a spreadsheet's marks for text."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).translate(FULL_WIDTH)
    cell = cell.strip(SURROUNDINGS)
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    if marked := MARKUP.fullmatch(cell):
        return marked[2]
    if cell.startswith("n") and (wrapped := WRAPPED.fullmatch(cell)):
        cell = wrapped[1]
    return cell[1:].removesuffix("'") if cell.startswith("'") else cell  # A' is not A.


def real_value(cell: str) -> Fraction | None:
    text = cell.replace(",", ".") if DECIMAL_COMMA.fullmatch(cell) else cell
    value = parse_number(re.sub(r" ?/ ?", "/", text[:1100].removesuffix("%")))
    return value / 100 if value is not None and text.endswith("%") else value


def written_parts(cell: str) -> tuple[Fraction, Fraction] | None:
    """The real and the imaginary part of a number that is written out, exactly."""
    if cell.startswith("(") and cell.endswith(("i)", "j)")):  # To a spreadsheet, (1) is -1.
        cell = cell[1:-1]
    if not cell.endswith(("i", "j", "I", "im")):
        real = real_value(cell)
        return None if real is None else (real, Fraction(0))
    text = re.sub(r" ?([+-]) ?", r"\1", " ".join(cell.replace("\u2212", "-").split()))
    match = COMPLEX.fullmatch(text.replace(",", "."))
    if not match or not any(match.groups()):
        return None
    real, imaginary = parse_number(match[1] or "0"), parse_number(match[3] or "1")
    if real is None or imaginary is None:
        return None
    return real, -imaginary if "-" in match[2] else imaginary


@lru_cache(4096)  # A sheet is tried in several ways, and a formula is slow to parse.
def float_value(cell: str) -> complex:
    """NaN for a cell that is no finite number."""
    try:
        if cell.isascii() and "_" not in cell and (cell[-1] != ")" or cell.endswith("j)")):
            value = complex(cell)  # much quicker than what follows, and enough for most files
            return value if cmath.isfinite(value) else math.nan
    except (ValueError, IndexError):
        pass
    try:
        if parts := written_parts(cell):
            return complex(*map(float, parts))
    except OverflowError:
        return math.nan
    formula = None if not cell or NO_FORMULA.fullmatch(cell) else constant_value(cell)
    return math.nan if formula is None else complex(formula)


def exact_parts(cell: str) -> tuple[Fraction, Fraction] | None:
    """The real and the imaginary part.

    For an irrational formula, those that stand for its floats.
    """
    if (parts := written_parts(cell)) or not cell or NO_FORMULA.fullmatch(cell):
        return parts
    value = constant_value(cell)
    if isinstance(value, complex):
        return to_fraction(value.real, cell), to_fraction(value.imag, cell)
    return None if value is None else (value, Fraction(0))


def cell_value(cell: str) -> Fraction | None:
    """A real number, which may be spelled as a complex one."""
    parts = exact_parts(cell)
    return parts[0] if parts and not parts[1] else None


def is_irrational(cell: str) -> bool:
    return written_parts(cell) is None and isinstance(constant_value(cell), complex)


def whole_value(cell: str) -> int | None:
    value = real_value(cell)
    return int(value) if value is not None and value.denominator == 1 else None


def is_numeric(cell: str) -> bool:
    """Meant as a number, even if it is a faulty one. I, j and pi could be names, and are not."""
    is_number = not cmath.isnan(float_value(cell)) and not ONLY_LETTERS.fullmatch(cell)
    return is_number or bool(FAULTY.fullmatch(cell[:200]))


def fault_of(cell: str) -> str:
    """Why it is not the real number that was wanted."""
    if not cell:
        return "the cell is empty"
    if exact_parts(cell):
        return f"{quoted(cell)} is not a real number"
    hints = [hint for pattern, hint in CAUSES.items() if re.search(pattern, cell[:200])]
    return "; ".join([f"{quoted(cell)} is not a finite number", *hints[:1]])


def could_be_names(cells: Sequence[str]) -> bool:
    are_short = all(NAME_LIKE.fullmatch(cell) or not is_numeric(cell) for cell in cells[:200])
    return are_short and len(set(cells)) == len(cells)


def counts_up(cells: Sequence[str], firsts: tuple[int, ...] = (0, 1)) -> bool:
    return any(
        all(whole_value(cell) == number for number, cell in enumerate(cells, first))
        for first in firsts
    )
