"""Variables from the text format in which Octave saves unless it is told otherwise."""

import math
import re
from typing import Any

import numpy as np

from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import cause
from .variables import MAX_ARRAY_BYTES, MAX_DEPTH, Unread, too_large

OCTAVE_START = re.compile(r"(?:[#%].*\n|[ \t]*\n){0,20}?[#%] name: .*\n[#%] type: ")
KEYWORD = re.compile(r"[#%] (\w+): ?(.*)")
NUMBERS = re.compile(r"(float |u?int[0-9]+ )?(complex )?(scalar|matrix)|bool( matrix)?")


class OctaveParser:
    def __init__(self, text: str, name: str) -> None:
        self.lines, self.name, self.position = text.split("\n"), name, 0
        self.entries = 0

    def at_variable(self) -> bool:
        return self.lines[self.position][1:].startswith(" name: ")

    def more(self) -> bool:
        """Moves to the next variable, if there is one."""
        while self.position < len(self.lines) and not self.at_variable():
            self.position += 1
        return self.position < len(self.lines)

    def line(self) -> str:
        self.position += 1
        return self.lines[self.position - 1]

    def keywords(self) -> dict[str, str]:
        """The lines such as `# rows: 2` that stand next."""
        found: dict[str, str] = {}
        while self.position < len(self.lines):
            match = KEYWORD.fullmatch(self.lines[self.position])
            if not match or match[1] in found:
                break
            found[match[1]] = match[2].strip()
            self.position += 1
            if match[1] == "ndims":
                found["shape"] = self.line()
        return found

    def words(self) -> list[str]:
        found = []
        while self.position < len(self.lines) and not self.at_variable():
            line = self.line()
            if not line.startswith(("#", "%")):
                found += line.split()
        return found

    def variable(self, depth: int) -> tuple[str, Any]:
        if not self.more() or depth > MAX_DEPTH:
            raise ValueError("a cell array or a struct is cut short, or nested too deeply")
        keys = self.keywords()
        kind = keys["type"].removeprefix("global ")
        sides = keys.get("shape", f"{keys.get('rows', 1)} {keys.get('columns', 1)}")
        shape = tuple(map(int, sides.split()))
        if kind == "cell":
            return keys["name"], [self.variable(depth + 1)[1] for _ in range(math.prod(shape))]
        if kind in ("struct", "scalar struct", "class"):
            fields = dict(self.variable(depth + 1) for _ in range(int(keys["length"])))
            if kind == "struct" and math.prod(shape) == 1:
                fields = {field: cells[0] for field, cells in fields.items()}
            return keys["name"], Unread() if kind == "class" else fields
        if kind.endswith("string"):
            return keys["name"], self.text(keys, shape)
        if kind == "function handle":
            self.skip_function(depth)
        else:
            return keys["name"], self.array(kind, keys, shape)
        return keys["name"], Unread()

    def text(self, keys: dict[str, str], shape: tuple[int, ...]) -> Array:
        """By its length, since a string may hold lines that look like a variable."""
        rows = []
        for row in range(int(keys.get("elements", 1))):
            own = self.keywords() if row else keys
            left, lines = int(own.get("length", math.prod(shape))), []
            while left > 0:
                lines.append(self.line())
                left -= len(lines[-1].encode()) + 1
            rows.append(" ".join(lines)[:200])
            if row + 1 < int(keys.get("elements", 1)) and not self.lines[self.position]:
                self.position += 1
        return np.array(rows)

    def skip_function(self, depth: int) -> None:
        """With the variables that it has captured."""
        while self.position < len(self.lines) and not self.at_variable():
            if match := re.fullmatch(r"[#%] length: ([0-9]+)", self.line()):
                for _ in range(int(match[1])):
                    self.variable(depth + 1)
                return

    def zeros(self, shape: tuple[int, ...], dtype: Any) -> Array:
        self.entries += math.prod(shape)
        if self.entries * 16 > MAX_ARRAY_BYTES:
            raise too_large(self.name)
        return np.zeros(shape, dtype)

    def array(self, kind: str, keys: dict[str, str], shape: tuple[int, ...]) -> Any:
        words = self.words()
        if kind.endswith("range"):
            first, last, step = map(float, words[:3])
            count = math.floor((last - first) / step + 1e-10) + 1 if step else 0
            if count > 10**6:
                return Unread("is too long a range")
            return first + step * np.arange(max(count, 0))[None]
        if kind == "permutation matrix":
            array = self.zeros((len(words),) * 2, float)
            array[[int(word) - 1 for word in words], range(len(words))] = 1
            return array if keys["orient"] == "c" else array.T
        if kind.startswith("sparse"):
            return sparse_matrix(words, int(keys["nnz"]), shape)
        if not kind.endswith("diagonal matrix") and not NUMBERS.fullmatch(kind):
            return Unread()
        values = numbers(words)
        if kind.startswith("float"):
            values = values.astype(np.complex64 if "complex" in kind else np.float32)
        if kind.endswith("diagonal matrix"):
            array = self.zeros(shape, values.dtype)
            np.fill_diagonal(array, values.reshape(min(shape)))
            return array
        return values.reshape(shape, order="F" if "shape" in keys else "C")


def numbers(words: list[str]) -> Array:
    words = [word.replace("NA", "nan") for word in words]
    if any(word.startswith("(") for word in words):
        return np.array([complex(*map(float, word.strip("()").split(","))) for word in words])
    return np.array([float(word) for word in words])


def sparse_matrix(words: list[str], count: int, shape: tuple[int, ...]) -> Any:
    from scipy.sparse import coo_array

    if len(words) != 3 * count:
        raise ValueError("a sparse matrix is cut short")
    rows, columns = (np.array([int(word) - 1 for word in words[i::3]], int) for i in (0, 1))
    return coo_array((numbers(words[2::3]), (rows, columns)), shape=shape)


def read_octave_text(text: str, name: str) -> dict[str, Any]:
    parser, values = OctaveParser(text, name), {}
    try:
        with np.errstate(all="ignore"):
            while parser.more():
                key, value = parser.variable(0)
                values[key] = value
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise InputError(
            f"{name}, line {parser.position}: not readable as Octave's text ({cause(error)}); "
            "save it again with the flag -v7"
        ) from None
    return values
