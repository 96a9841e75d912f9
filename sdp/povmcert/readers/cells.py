"""One cell of text as a number, in the spellings of people, NumPy, MATLAB, R and Julia."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction

from ..support.numbers import parse_number

SURROUNDINGS = " \t\u00a0\u202f\u200b\ufeff"
DECIMAL_COMMA = re.compile(r"[+\u2212-]?[0-9]*,[0-9]+([eE][+-]?[0-9]+)? ?%?")
NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|na|n/a|null|none|#.*)", re.IGNORECASE)
FORMULA = re.compile(
    r"(?=.*[0-9])(?=.*[(/*^\u221a])(?:sqrt|exp|cos|sin|pi|np\.|[-+*/^().0-9 ij\u221a])+"
)
WRAPPED = re.compile(r"(?:np|numpy)\.(?:float|u?int|complex|str_|longdouble)[0-9]*\(([^()]*)\)")
UNSIGNED = r"(?:[0-9]{1,500}(?:\.[0-9]{0,500})?|\.[0-9]{1,500})(?:[eE][+-]?[0-9]{1,3})?"
PART = rf"{UNSIGNED}(?:/[0-9]{{1,500}})?"
COMPLEX = re.compile(rf"(?:([+-]?{PART})(?=[+-]))?(\+-|[+-]?)({PART})?\*?(?:im|[ijI])")
SPACED_COMPLEX = re.compile(rf"(?<=[0-9.]) {{1,30}}([+-]) {{1,30}}(?={UNSIGNED}(?:im|[ij])\b)")


def clean(cell: str) -> str:
    """Without padding, NumPy's type, nor the marks that make a spreadsheet keep a cell as text."""
    cell = unicodedata.normalize("NFC", cell).strip(SURROUNDINGS)
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    if cell.startswith("n") and (wrapped := WRAPPED.fullmatch(cell)):
        cell = wrapped[1]
    return cell.strip("'")


def real_value(cell: str) -> Fraction | None:
    text = cell.replace(",", ".") if DECIMAL_COMMA.fullmatch(cell) else cell
    value = parse_number(re.sub(r" ?/ ?", "/", text[:1100].removesuffix("%")))
    return value / 100 if value is not None and text.endswith("%") else value


def complex_value(cell: str) -> tuple[Fraction, Fraction] | None:
    """The real and the imaginary part."""
    if cell.startswith("(") and cell.endswith(("i)", "j)")):  # To a spreadsheet, (1) is -1.
        cell = cell[1:-1]
    if not cell.endswith(("i", "j", "I", "im")):
        real = real_value(cell)
        return None if real is None else (real, Fraction(0))
    text = re.sub(r" ?([+-]) ?", r"\1", " ".join(cell.replace("\u2212", "-").split()))
    match = COMPLEX.fullmatch(text.replace(",", "."))
    if not match or not any(match.groups()):  # A bare i or j is a column's name.
        return None
    real, imaginary = parse_number(match[1] or "0"), parse_number(match[3] or "1")
    if real is None or imaginary is None:
        return None
    return real, -imaginary if "-" in match[2] else imaginary


def cell_value(cell: str) -> Fraction | None:
    """A real number, which may be spelled as a complex one."""
    parts = complex_value(cell)
    return parts[0] if parts and not parts[1] else None


def whole_value(cell: str) -> int | None:
    value = cell_value(cell)
    return int(value) if value is not None and value.denominator == 1 else None


def numeric(cell: str) -> bool:
    """Meant as a number, even if it is missing or a formula: so no label, to be passed over."""
    if cell.isdecimal() or complex_value(cell) is not None:
        return True
    return bool(NOT_FINITE.fullmatch(cell) or FORMULA.fullmatch(cell[:200]))


def counts_up(cells: Sequence[str], firsts: tuple[int, ...] = (0, 1)) -> bool:
    return any(
        all(whole_value(cell) == number for number, cell in enumerate(cells, first))
        for first in firsts
    )
