"""The named arrays of a file or a mapping, each loaded only when it is wanted."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice
from typing import Any

import numpy as np

from ...remarks import Account
from ...support.arrays import Array
from ...support.errors import InputError
from ...support.text import quoted
from ..account import as_warning, left_out, listing
from ..cells import is_numeric
from ..entries import floats_of
from ..names import Hypotheses, numeric_order, stem

MAX_ARRAY_BYTES = 2**30
MAX_VARIABLES = 10_000
MAX_DEPTH = 8
REAL_WORDS = {"im": "re", "Im": "Re", "imag": "real", "Imag": "Real"}
IMAGINARY_NAME = re.compile(rf"(|.*[_.])({'|'.join(REAL_WORDS)})(|[_A-Z].*|[0-9]+)")
NAMES = re.compile(r"(\w*_)?(names?|labels?)|clusterings")

Value = Array | list[Array]  # A list is a cell array, or one field of an array of structs.


@dataclass(frozen=True)
class Unread:
    """Stands for a value that is no array of numbers."""

    reason: str = "holds no numbers"


@dataclass(frozen=True, eq=False)
class Variable:
    name: str  # "S.rho" for a struct's field, and empty for a file's one nameless array
    shape: tuple[int, ...] | None  # None where it holds no numbers; (length,) for a list
    load: Callable[[], Value]
    is_list: bool = False
    words: Callable[[], list[str]] | None = None  # where it holds text

    @cached_property
    def value(self) -> Value:
        return self.load()

    @property
    def word(self) -> str:
        """The name without its struct, in lower case."""
        return self.name.rpartition(".")[2].lower()

    @property
    def size(self) -> int:
        return 0 if self.shape is None else math.prod(self.shape)

    @property
    def is_vector(self) -> bool:
        return self.shape is not None and self.size == max(self.shape, default=1)

    def parts(self) -> list[Array] | None:
        """Where it is a list of arrays, which may differ in shape."""
        if isinstance(self.value, list):
            return self.value
        if self.value.ndim == 0:
            raise InputError("expected a list or an array of vectors or matrices, not one number")
        if self.value.dtype == object and any(
            isinstance(entry, list | tuple) for entry in self.value.flat
        ):
            return [dense(part, self.name) for part in self.value.tolist()]
        return None

    def array(self) -> Array:
        """A list becomes an array with one more axis."""
        if not isinstance(self.value, list):
            return self.value
        if len({part.shape for part in self.value}) != 1:
            raise InputError(f"{quoted(self.name or 'the list')} is no regular array of numbers")
        return np.stack([part.squeeze() for part in self.value])


def too_large(name: str, limit: int = MAX_ARRAY_BYTES) -> InputError:
    return InputError(f"{name} unpacks to more than the limit of {limit >> 20} MiB")


def unread_variable(name: str, complaint: str) -> Variable:
    def refuse() -> Value:
        raise InputError(complaint)

    return Variable(name, None, refuse)


def dense(value: Any, name: str) -> Array:
    """An array from NumPy's, SciPy's or QuTiP's objects, or from nested lists."""
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked entries")
    if hasattr(value, "toarray") or hasattr(value, "full"):
        if math.prod(value.shape) * 16 > MAX_ARRAY_BYTES:
            raise too_large(name)
        if hasattr(value, "toarray"):
            return value.toarray()
        if getattr(value, "type", "") in ("super", "operator-ket", "operator-bra"):
            raise InputError(f"{name} is of QuTiP's type {value.type}; give a ket or an operator")
        return value.full().conj() if getattr(value, "isbra", False) else value.full()
    try:
        return np.asarray(value) if hasattr(value, "__array__") else np.array(value, dtype=object)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a regular array of numbers") from None


def is_object_list(value: object) -> bool:
    """Several arrays, as against the nested lists that spell one."""
    if isinstance(value, np.ndarray):
        value = list(value) if value.dtype == object and value.ndim == 1 else None
    if not isinstance(value, list | tuple):
        return False
    return any(getattr(part, "shape", ()) != () or hasattr(part, "dims") for part in value)


def variable_of(name: str, value: Any, shown: str) -> Variable:
    what = f"{quoted(name)} in {shown}" if name else shown
    if isinstance(value, Unread):
        return unread_variable(name, f"{what} {value.reason}")
    if (words := words_in(value)) is not None and not has_number(words):
        return replace(unread_variable(name, f"{what} holds no numbers"), words=lambda: words)
    texts = None if words is None else lambda: words
    if is_object_list(value):
        if any(isinstance(part, Unread | Mapping) for part in value):
            return unread_variable(name, f"{what} holds more than arrays of numbers")
        return Variable(name, (len(value),), lambda: [dense(x, what) for x in value], True, texts)
    if hasattr(value, "toarray") or hasattr(value, "full"):
        return Variable(name, tuple(value.shape), lambda: dense(value, what))
    array = dense(value, what)
    if array.dtype.kind not in "biufcOU" or (array.size and not has_number(array.flat)):
        return unread_variable(name, f"{what} holds no numbers")
    return Variable(name, array.shape, lambda: array, words=texts)


def has_number(entries: Iterable[Any]) -> bool:
    """Then a word among them is a faulty entry, which must not hide their variable."""
    return any(
        is_numeric(x) or x in ("I", "-I") if isinstance(x, str) else not isinstance(x, Unread)
        for x in islice(entries, 20)
    )


def words_in(value: object) -> list[str] | None:
    """Of a list of strings, as Python, NumPy or MATLAB holds one."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "S":
        value = np.char.decode(value, "utf-8", "replace")
    if isinstance(value, np.ndarray) and value.dtype.kind in "OU" and value.ndim == 1:
        value = value.tolist()
    if not isinstance(value, list | tuple) or not value:
        return None
    words = [
        word.item() if isinstance(word, np.ndarray) and word.size == 1 else word for word in value
    ]
    return words if all(isinstance(word, str) for word in words) else None


def variables_of(values: Mapping[Any, Any], shown: str, prefix: str = "") -> list[Variable]:
    """A struct's fields become variables, and so does each field of a list of structs."""
    if prefix.count(".") > MAX_DEPTH or len(values) > MAX_VARIABLES:
        raise InputError(f"{shown} has too many variables, or nests them too deeply")
    found: list[Variable] = []
    for key, value in values.items():
        if is_struct_list(value):
            value = {field: [record[field] for record in value] for field in value[0]}
        if isinstance(value, Mapping) and value:
            found += variables_of(value, shown, f"{prefix}{key}.")
        else:
            found.append(variable_of(f"{prefix}{key}", value, shown))
    return found


def is_struct_list(value: object) -> bool:
    if not isinstance(value, list) or not value:
        return False
    return all(isinstance(part, Mapping) and part.keys() == value[0].keys() for part in value)


def in_numeric_order(variables: Sequence[Variable]) -> list[Variable]:
    return [variables[i] for i in numeric_order([variable.name for variable in variables])]


def families(variables: Sequence[Variable]) -> list[list[Variable]]:
    """The groups of two or more variables that differ only in their numbers."""
    groups: dict[str, list[Variable]] = {}
    for variable in in_numeric_order(variables):
        groups.setdefault(stem(variable.name), []).append(variable)
    return [group for group in groups.values() if len(group) > 1]


@dataclass(frozen=True, eq=False)
class Workspace:
    name: str
    variables: list[Variable]
    matlab: bool = False  # Then the last axis counts, and vectors are columns.
    said: str = ""  # by the comments of a printout
    captions: Sequence[str] = ()  # above its arrays

    def without(self, used: Iterable[Variable]) -> list[Variable]:
        taken = set(used)
        return [variable for variable in self.variables if variable not in taken]

    def rest(self, used: Iterable[Variable]) -> Account:
        taken = list(used)
        others, shapes = self.without(taken), {variable.shape for variable in taken}
        account = left_out(self.name, [quoted(other.name, 30) for other in others])
        for other in others:
            if other.shape in shapes and re.search("(?i)^im|imag|[_.]im$", other.name):
                account += as_warning(
                    f"{self.place(other)} was left out. If it holds imaginary parts, save one "
                    "complex array."
                )
            if other.words and re.fullmatch("(state_?)?(names|labels)", other.word):
                account += as_warning(
                    f"{self.place(other)} was not used. It needs one name for each entry."
                )
        return account

    def place(self, variable: Variable) -> str:
        return f"{quoted(variable.name)} in {self.name}" if variable.name else self.name

    def undecided(self, among: Sequence[Variable], name: str) -> InputError:
        names = listing([variable.name for variable in among or self.variables])
        return InputError(
            f"{self.name} holds several variables ({names}); name the right one '{name}'"
        )

    def labels(self, known: Hypotheses) -> dict[Variable, list[str]]:
        """The variables that name these things: they are called so, or hold the known names."""
        found, named = {}, self.named(NAMES)
        for variable in [*named, *self.without(named)]:
            words = []
            if variable.words:
                words = [word.strip() for word in variable.words()]
            elif variable.word == "clusterings" and len(variable.shape or ()) == 2:
                rows = floats_of(variable.array(), self.name).real
                words = ["".join(f"{bit:g}" for bit in row) for row in rows]
            elif variable in named and variable.is_vector and variable.size == known.count:
                words = list(map(str, variable.array().ravel()))
            is_telling = variable in named or known.are_named_by(words)
            if len(words) == known.count and len(set(words)) > 1 and is_telling:
                found[variable] = words
        return found

    def first_labels(self, known: Hypotheses) -> tuple[list[str], list[Variable]]:
        """The names, and the variable that holds them. Captions serve, unless others are known."""
        for variable, words in self.labels(known).items():
            return words, [variable]
        are_names = len(set(self.captions)) == len(self.captions) == known.count
        is_usable = are_names and (not known.names or known.are_named_by(self.captions))
        return list(self.captions) if is_usable else [], []

    def all_words(self) -> str:
        """What its comments say, and its variables of text."""
        texts = (one.words() for one in self.variables[:20] if one.words and one.shape is None)
        return "\n".join([self.said, *(" ".join(words[:200]) for words in texts)])

    def named(self, names: re.Pattern[str]) -> list[Variable]:
        return [variable for variable in self.variables if names.fullmatch(variable.word)]


def join_parts(variables: list[Variable]) -> list[Variable]:
    """X_im is the imaginary part of X_re or of X, and so is X_imag of X_real."""

    def load(real: Variable, imaginary: Variable) -> Array:
        parts = [floats_of(part.array(), quoted(part.name)) for part in (real, imaginary)]
        return parts[0] + 1j * parts[1]

    joined = {variable.name: variable for variable in variables}
    for imaginary in variables:
        if not (match := IMAGINARY_NAME.fullmatch(imaginary.name)):
            continue
        start, word, end = match.groups()
        whole = start.rstrip("_.") + (end if start else end.lstrip("_"))
        if not whole and sum(other.shape == imaginary.shape for other in variables) > 2:
            continue  # Among others of their shape, re and im may be two names.
        for name in (start + REAL_WORDS[word] + end, whole):
            if (real := joined.get(name)) and real.shape == imaginary.shape is not None:
                del joined[imaginary.name]
                both = Variable(whole, real.shape, partial(load, real, imaginary))
                joined[name] = (
                    replace(both, shape=load(real, imaginary).shape) if real.is_list else both
                )
                break
    return list(joined.values())


def workspace(name: str, values: Mapping[Any, Any], matlab: bool, said: str = "") -> Workspace:
    variables = join_parts(variables_of(values, name))
    if not variables:
        raise InputError(f"{name} holds no variables")
    return Workspace(name, variables, matlab, said)
