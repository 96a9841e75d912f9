"""Arrays copied from a screen or a script, of NumPy, SymPy, Mathematica, Julia, MATLAB or R."""

import cmath
import re
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from statistics import mode
from typing import Any

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import quoted
from ..asides import MOST_TEXT
from ..cells import (
    SPACED_COMPLEX,
    UNSIGNED,
    WRAPPED,
    exact_parts,
    float_value,
    real_value,
)
from ..entries import TOLERANCE
from .labelled_lines import DICTIONARY
from .printed_tables import is_one_cell
from .text_tables import require_few_separators
from .variables import Workspace, workspace

NAME = r"[^\W0-9][\w.]{0,62}"
ASSIGNMENT = re.compile(
    rf"^[ \t]*(?!dtype=|shape=)({NAME})?(?:\(:,:,([0-9]{{1,6}})\)|\{{([0-9]{{1,6}})\}})? *=", re.M
)
ODD_NAME = re.compile(rf"(?m)^(?!{NAME} *=)[^][(){{}}=\n]+ = [(\[]")  # such as 30 or |+>
NUMPY_COMPLEX = re.compile(rf"(?<=[0-9.]) {{1,30}}(?=[+-]{UNSIGNED} {{0,30}}j)|(?<=[0-9.]) +(?=j)")
CALL = r"(?:np\.|numpy\.|sp\.|sympy\.)?(?:array|matrix|tensor|(?:Immutable)?(?:Dense)?Matrix)"
JULIA_TYPE = r"(?:Complex|Float|Int|Real|Number|Any|Vector|Matrix|Rational)\w*(?:\{[\w{}, ]*\})?"
FACTOR = r"[-0-9(.][\w/().^]{0,40}(?:\[[0-9]+\])? ?\*? ?(?<![A-Za-z])"  # as in 1/Sqrt[2] {1, 1}
ENTRY_START = r"(?:\.?[0-9]|(?i:sqrt|exp|cos|sin|nan)|I\b)"
QUOTED = r"""(?:"[^"\n]*"|'[^'\n]*')(?! *(?::|->|=>))"""
START = re.compile(
    rf"({NAME}(\(:,:,1\)|\{{1\}})? *= *)?({FACTOR})?({CALL}[(\[]|{JULIA_TYPE})?[\[{{]\s*"
    rf"([\[{{]|{CALL}|{JULIA_TYPE}|np\.|[(+-]*{ENTRY_START}|{QUOTED}[ ,\]}}])"
    rf"|({NAME})?(\(:,:,1\)|\{{1\}})? *= *\n|{UNSIGNED} +\* *\n|Columns? 1\b.*\n\s*\n"
)
HASH = r"#(?![A-Z/0]+[!?]|N/A)"  # A spreadsheet's #REF! is a faulty entry, and no comment.
REMARKS = re.compile(
    rf"^[ \t]*({HASH}|%|```|>>|julia>|In \[(?!.*=)|\(\*|Quantum object:|Qobj data ="
    r"|Diagonal Matrix).*"
    r"|^Out\[[0-9]+\]\S*[=:]",
    re.M,
)
# Such as "import numpy as np". What follows must be no row of a table, whose header this could be.
TITLE = re.compile(
    r"(?:[^0-9=\[{(\n]*\n){1,20}"
    rf"(?=\s*({NAME}\S* *= *[^\n]{{0,40}}[\[{{(]|{CALL}\(|\[\[|\{{\{{|{NAME} *=\n[^=]*=\n))"
)
COMMENT = re.compile(rf"(?<=[\s,;\])])(?:{HASH}|% ?(?=[^\W0-9]))(.*)")
MATHEMATICA_COMMENT = re.compile(r"\(\*(.{0,500}?)\*\)")
# A line of words above one of several arrays.
CAPTION = re.compile(
    rf"(?m)^(?:[#%](?![0-9]) *)?([^][{{}}()=,\s][^][{{}}()=,\n]{{0,60}}?)"
    rf":? {{0,9}}\n\n?(?=[\[{{]|{CALL}\()"
)
SPACED_OPERATOR = re.compile(r" (\.?[-+*/^]|//) ")
MATLAB_CONTINUATION = re.compile(r"(?<=[\[,;]) *\.\.\. *\n")
JULIA_HEADING = re.compile(r"[0-9]+(-element|(\u00d7[0-9]+)+) \w+\{.*:\n")
DECORATION = re.compile(
    rf"\b(?:{CALL}(?=\()|{JULIA_TYPE}(?=\[))|,\s*(?:dtype=[\w.]+|shape=\([0-9, ]*\))|\\\n"
)
BRACKET_TOKEN = re.compile(r"[][{}(),;\n]|[^][{}(),;\n]+")
CLOSERS = {"[": "]", "{": "}", "(": ")"}
MAX_NESTING = 30
COLUMNS = re.compile(r"^ *Columns? [0-9]+(?: (?:through|and) [0-9]+)?:? *$", re.M)
R_COLUMNS = re.compile(r"^(?: *\[,[0-9]+\])+ *$", re.M)
R_VECTOR = re.compile(r"^ *\[[0-9]+\] ", re.M)
R_PAGE = re.compile(r"^(?:, , [0-9]+|\[\[[0-9]+\]\]|(?:\$(?=\S+$)|, , (?!.*,))(\S.*))$", re.M)
R_ROW = re.compile(r"^ *\[[0-9]+,\]", re.M)
SCALE = re.compile(rf"\s*(?:Common scale factor is +({UNSIGNED})|({UNSIGNED}) +\*) *\n")


def read_printout(text: str, name: str) -> Workspace | None:
    """The arrays, with their entries as text. None for a table."""
    if not re.search(r"[\[{=*]|Column", text[:5000]):
        return None
    said = re.findall(r"(?m)^[ \t]*[#%](.*)", text[:MOST_TEXT])
    said += MATHEMATICA_COMMENT.findall(text[:MOST_TEXT])
    text = MATHEMATICA_COMMENT.sub("", text)
    # Together, the comments within a list may give the order of its rows.
    if comments := COMMENT.findall(text[:MOST_TEXT].partition("[")[2]):
        said.append(f"rows: {' '.join(comments)}")
    if is_by_r(plain := without_remarks(text)):
        require_few_separators(text, name)
        return workspace(name, from_r(plain, name), False, "\n".join(said))
    captions = [] if "=" in plain else captions_in(text)
    text = without_remarks(CAPTION.sub("", text)) if captions else plain
    if title := TITLE.match(text):
        said, text = [*said, title[0]], text[title.end() :].lstrip()
    if ";" in text:  # In other languages, the dots stand for entries that were left out.
        text = MATLAB_CONTINUATION.sub("", text)
    if heading := JULIA_HEADING.match(text):
        text = re.sub(r"\[:, :, ([0-9]+)\] =", r"(:,:,\1) =", text[heading.end() :]).strip()
    elif not START.match(text) or ODD_NAME.search(text) or DICTIONARY.fullmatch(text):
        return None
    require_few_separators(text, name)
    text = COMMENT.sub("", text)
    if re.search(r"\.\.\.|[\u2026\u22ee]|<<", text):
        raise InputError(f"{name} is a printout with entries left out ('...'); save the array")
    values, is_by_matlab = assigned_arrays(text, name, is_by_julia=bool(heading))
    already_said = "".join(said[:200])
    said += [caption for caption in captions[:200] if caption not in already_said]
    return replace(workspace(name, values, is_by_matlab, "\n".join(said)), captions=captions)


def captions_in(text: str) -> list[str]:
    """The names above several arrays. A line with an entry or a share in it may be data."""
    found = list(CAPTION.finditer(text))
    bare = [match[1] for match in found if match[0][0] not in "#%"]
    are_names = all(is_one_cell(line) and "%" not in line for line in bare)
    return [match[1] for match in found] if len(found) > 1 and are_names else []


def without_remarks(text: str) -> str:
    return REMARKS.sub("", text).strip() + "\n"


def is_by_r(text: str) -> bool:
    is_matrix = R_COLUMNS.match(text) and R_ROW.search(text)
    return bool(is_matrix or R_VECTOR.match(text) or R_PAGE.match(text))


def assigned_arrays(text: str, name: str, is_by_julia: bool) -> tuple[dict[str, Any], bool]:
    """By their names, and whether MATLAB wrote them."""
    parts = ASSIGNMENT.split(text)
    if parts[0].strip():
        parts = ["", "", None, None, *parts]
    values: dict[str, Any] = {}
    is_by_matlab = False
    for start in range(1, len(parts), 4):
        key, page, cell, body = parts[start] or "", *parts[start + 1 : start + 4]
        if not body.strip():  # The heading above the pages of an array.
            continue
        has_brackets = bool(re.search(r"[\[{]|^ *\(.*,", body))
        is_by_matlab |= bool(re.search(r";\s*[^\s;]", body)) or not (has_brackets or is_by_julia)
        array = from_brackets(body, name) if has_brackets else from_display(body, name)
        if page or cell:
            pages = values.setdefault(key, [])
            if not isinstance(pages, list) or int(page or cell) != len(pages) + 1:
                raise InputError(f"in {name}, a page of {quoted(key)} is missing or repeated")
            pages.append(array)
        elif values.setdefault(key, array) is not array:
            raise InputError(f"{name} gives {quoted(key)} twice")
    return values, is_by_matlab


def from_r(text: str, name: str) -> dict[str, Any]:
    """A vector, a matrix, or several as the pages of an array or the items of a list."""

    def array(body: str) -> Array:
        if R_VECTOR.match(body.lstrip("\n")):
            return regular(R_VECTOR.sub("", body).split(), name)
        return from_display(R_ROW.sub("", R_COLUMNS.sub("Column 1", body)), name)

    _, *pages = R_PAGE.split(text)
    keys, arrays = pages[::2], list(map(array, pages[1::2]))
    if not pages:
        return {"": array(text)}
    are_named = all(keys) and len(set(keys)) == len(keys)
    return dict(zip(keys, arrays, strict=True)) if are_named else {"": arrays}


def regular(nested: list[Any], name: str) -> Array:
    """Its entries lose the quotes in which they were printed."""

    def shape_of(item: Any) -> tuple[int, ...]:
        if not isinstance(item, list):
            return ()
        shapes = list(map(shape_of, item))
        usual = mode(shapes or [()])
        if odd := [part for part, shape in zip(item, shapes, strict=True) if shape != usual]:
            shown = quoted(re.sub("['\"]", "", str(odd[0])))
            raise InputError(f"in {name}, {shown} has another length than the rows beside it")
        return len(item), *usual

    shape_of(nested)
    array = np.array(nested, dtype=object)
    return np.array([entry.strip("'\"") for entry in array.flat], object).reshape(array.shape)


def entries_in(text: str, by_commas: bool) -> list[str]:
    """Spaces part the entries of a list without commas, unless they stand within one formula."""
    is_number = not cmath.isnan(float_value(text))
    if by_commas and is_number:
        return [text]
    pieces = NUMPY_COMPLEX.sub("", SPACED_OPERATOR.sub(r"\1", text)).split()
    if by_commas:
        return [" ".join(pieces)] if pieces else []
    is_formula = is_number and any(cmath.isnan(float_value(piece)) for piece in pieces)
    return [text] if is_formula else pieces


def scaled(nested: Any, before: str, after: str) -> Any:
    if isinstance(nested, list):
        return [scaled(item, before, after) for item in nested]
    return f"{before}({nested}){after}"


def with_factors(items: list[Any]) -> list[Any]:
    """A factor before a list, or a divisor after it, goes into each of its entries."""
    found: list[Any] = []
    for _, group in groupby(items, lambda item: item in (",", ";", "\n")):
        term = list(group)
        places = [i for i, item in enumerate(term) if isinstance(item, list)]
        if len(places) == 1:
            before, after = (
                "".join(part).strip() for part in (term[: places[0]], term[places[0] + 1 :])
            )
            before = before and before.removesuffix("*").strip() + "*"
            is_factor = not cmath.isnan(float_value(f"{before}(1.0+0.0){after}"))
            if (before or after) and after[:1] in "*/" and is_factor:
                term = [scaled(term[places[0]], before, after)]
        found += term
    return found


def has_row_on_each_line(items: list[Any]) -> bool:
    """As in Julia and MATLAB. But NumPy wraps a long vector, such as a ket or priors."""
    if "," in items or not all(isinstance(item, str) for item in items):
        return False
    rows = [entries_in(line, False) for line in "".join(items).strip().split("\n")]
    if len(rows) < 2 or len(set(map(len, rows))) > 1:
        return False
    values = np.array([float_value(entry) for row in rows for entry in row])
    with np.errstate(all="ignore"):
        return not min(abs(values.sum() - 1), abs(np.linalg.norm(values) - 1)) <= TOLERANCE


def list_of(items: list[Any], is_outermost: bool = False) -> list[Any]:
    """Of what stands between two brackets: pieces of text, separators, and inner lists."""
    has_rows, by_commas = ";" in items, "," in items
    has_rows = has_rows or (is_outermost and has_row_on_each_line(items))
    rows: list[list[Any]] = [[]]
    text: list[str] = []
    for item in [*with_factors(items), ","]:
        ends_row = has_rows and item in (";", "\n")
        if isinstance(item, list) or item == "," or ends_row:
            rows[-1] += entries_in(" ".join("".join(text).split()), by_commas)
            rows[-1] += [item] if isinstance(item, list) else []
            rows += [[]] if ends_row else []
            text = []
        else:
            text.append(item)
    return [row for row in rows if row] if has_rows else rows[0]


def from_brackets(text: str, name: str) -> Array | list[Array]:
    text = DECORATION.sub("", WRAPPED.sub(r"\1", text)).strip().removesuffix(";")
    stack: list[tuple[str, list[Any]]] = [("", [])]
    for token in BRACKET_TOKEN.findall(text):
        if token in CLOSERS and len(stack) < MAX_NESTING:
            stack.append((token, []))
        elif token in CLOSERS or token in CLOSERS.values():
            opener, items = stack.pop()
            if CLOSERS.get(opener) != token:
                raise InputError(f"in {name}, the brackets do not pair")
            outer, has_lists = stack[-1][1], any(isinstance(item, list) for item in items)
            is_call = bool(outer) and isinstance(outer[-1], str) and outer[-1][-1].isalpha()
            if (opener == "(" or is_call) and not has_lists and "," not in items:  # of a formula
                outer.append("(" + SPACED_OPERATOR.sub(r"\1", "".join(items)) + ")")
            else:
                inner = list_of(items, is_outermost=len(stack) == 1)
                outer += inner if opener == "(" and has_lists and len(inner) == 1 else [inner]
        else:
            stack[-1][1].append(token)
    if len(stack) > 1:
        raise InputError(f"in {name}, a bracket is not closed")
    arrays = list_of([item for item in stack[0][1] if item != ";"])
    for stray in (item for item in arrays if isinstance(item, str)):
        raise InputError(f"in {name}, {quoted(stray)} stands outside the array's brackets")
    return regular(arrays[0], name) if len(arrays) == 1 else [regular(one, name) for one in arrays]


def from_display(text: str, name: str) -> Array:
    """A wide matrix comes in several runs of columns, and may have a common factor."""
    scale = SCALE.match(text)
    text = SPACED_COMPLEX.sub(r"\1", text[scale.end() if scale else 0 :])
    runs = [
        regular([line.split() for line in run.split("\n") if line.strip()], name)
        for run in COLUMNS.split(text.rstrip().removesuffix(";"))
        if run.strip()
    ]
    if len({len(run) for run in runs}) != 1:
        raise InputError(f"the columns of {name} have different lengths")
    array = np.hstack(runs)
    if scale:
        factor = real_value(scale[1] or scale[2]) or Fraction(0)
        for place, entry in np.ndenumerate(array):
            if parts := exact_parts(entry):
                array[place] = f"{parts[0] * factor}+{parts[1] * factor}i"
    return array
