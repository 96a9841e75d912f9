"""Arrays copied from a screen or a script: NumPy's brackets, and MATLAB's and R's displays."""

import re
from fractions import Fraction
from typing import Any

import numpy as np

from ..support.arrays import Array
from ..support.errors import InputError
from ..support.text import quoted
from .cells import SPACED_COMPLEX, UNSIGNED, WRAPPED, complex_value, numeric, real_value
from .sheets import require_few_cells
from .variables import MAX_DEPTH

NAME = r"[A-Za-z_][\w.]{0,62}"
ASSIGNMENT = re.compile(
    rf"^[ \t]*(?!dtype=|shape=)({NAME})?(?:\(:,:,([0-9]{{1,6}})\)|\{{([0-9]{{1,6}})\}})? *=", re.M
)
CALL = r"(?:np\.|numpy\.)?(?:array|matrix|tensor)\("
START = re.compile(
    rf"({NAME} *= *)?({CALL})?\[\s*(\[|{CALL}|np\.|[(+-]*\.?[0-9])"
    rf"|({NAME})?(\(:,:,1\)|\{{1\}})? *= *\n"
)
REMARKS = re.compile(r"^[ \t]*([#%]|```|>>|Quantum object:|Qobj data =|Diagonal Matrix).*", re.M)
DECORATION = re.compile(rf"{CALL}|,\s*(?:dtype=[\w.]+|shape=\([0-9, ]*\))")
NUMPY_COMPLEX = re.compile(rf"(?<=[0-9.]) {{1,30}}(?=[+-]{UNSIGNED} {{0,30}}j)|(?<=[0-9.]) +(?=j)")
TUPLE = re.compile(r"\(([^(),\[\]]+,[^()\[\]]+)\)")
COLUMNS = re.compile(r"^ *Columns? [0-9]+(?: (?:through|and) [0-9]+)?:? *$", re.M)
R_COLUMNS = re.compile(r"^(?: *\[,[0-9]+\])+ *$", re.M)
R_ROW = re.compile(r"^ *\[[0-9]+,\]", re.M)
SCALE = re.compile(rf"\s*(?:Common scale factor is +({UNSIGNED})|({UNSIGNED}) +\*) *\n")


def read_printout(text: str, name: str) -> tuple[dict[str, Any], bool] | None:
    """The arrays, with their entries as text, and whether MATLAB wrote them. None for a table."""
    if "[" not in text[:5000] and "=" not in text[:5000]:
        return None
    text = REMARKS.sub("", text).strip() + "\n"
    if R_COLUMNS.match(text):
        require_few_cells(text, name)
        return {"": from_display(R_ROW.sub("", R_COLUMNS.sub("Column 1", text)), name)}, False
    if not START.match(text):
        return None
    require_few_cells(text, name)
    if "..." in text or "\u2026" in text:
        raise InputError(f"{name} is a printout with entries left out ('...'); save the array")
    parts = ASSIGNMENT.split(text)
    if parts[0].strip():
        parts = ["", "", None, None, *parts]
    values: dict[str, Any] = {}
    matlab = False
    for start in range(1, len(parts), 4):
        key, page, cell, body = parts[start] or "", *parts[start + 1 : start + 4]
        if not body.strip():  # The heading above the pages of an array.
            continue
        matlab = matlab or "[" not in body or bool(re.search(r";\s*[^\s;]", body))
        array = from_brackets(body, name) if "[" in body else from_display(body, name)
        if page or cell:
            pages = values.setdefault(key, [])
            if not isinstance(pages, list) or int(page or cell) != len(pages) + 1:
                raise InputError(f"in {name}, a page of {quoted(key)} is missing or repeated")
            pages.append(array)
        elif values.setdefault(key, array) is not array:
            raise InputError(f"{name} gives {quoted(key)} twice")
    return values, matlab


def regular(nested: list[Any], name: str) -> Array:
    try:
        array = np.array(nested, dtype=object)
    except ValueError:
        array = np.array([None])
    for entry in array.flat:
        if not isinstance(entry, str):
            raise InputError(f"the rows of {name} have different lengths")
        if not numeric(entry):
            raise InputError(f"in {name}, {quoted(entry)} is not a number")
    return array


def from_brackets(text: str, name: str) -> Array | list[Array]:
    text = SPACED_COMPLEX.sub(r"\1", DECORATION.sub("", WRAPPED.sub(r"\1", text)))
    text = TUPLE.sub(r"[\1]", text)
    text = text.strip().removesuffix(";")
    if ";" in text and text.count("[") == 1 and text.startswith("[") and text.endswith("]"):
        rows = [row.replace(",", " ").split() for row in re.split("[;\n]", text[1:-1])]
        return regular([row for row in rows if row], name)
    text = NUMPY_COMPLEX.sub("", text)
    open_lists: list[list[Any]] = [[]]
    for token in re.findall(r"[\[\]]|[^\s,()\[\]]+", text):
        if token == "[" and len(open_lists) <= MAX_DEPTH:
            open_lists.append([])
        elif len(open_lists) == 1 or token == "[":
            raise InputError(f"in {name}, {quoted(token)} stands outside the array's brackets")
        elif token == "]":
            closed = open_lists.pop()
            open_lists[-1].append(closed)
        else:
            open_lists[-1].append(token)
    if len(open_lists) > 1 or not open_lists[0]:
        raise InputError(f"in {name}, a bracket is not closed")
    arrays = [regular(nested, name) for nested in open_lists[0]]
    return arrays[0] if len(arrays) == 1 else arrays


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
            if parts := complex_value(entry):
                array[place] = f"{parts[0] * factor}+{parts[1] * factor}i"
    return array
