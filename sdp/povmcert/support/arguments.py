"""Checks on the plain arguments of the library's functions."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from numbers import Integral

from .errors import InputError
from .text import quoted, suggestion

Integers = int | str | Iterable[int]

MAX_ITEMS = 2**22
ONE_VALUE = "takes one value here; for a range, use `scan` or `table`"


def is_range(value: object) -> bool:
    if isinstance(value, str):
        return bool(re.fullmatch(r"\s*[0-9]+(\s*(\.\.+|[,:-])\s*[0-9]+)+\s*", value))
    return isinstance(value, range | list | tuple | set)


def integer(value: object, name: str, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        shown = f"the text {quoted(value)}" if isinstance(value, str) else quoted(value)[1:-1]
    elif least <= int(value) <= most:
        return int(value)
    else:
        shown = str(value) if abs(int(value)) < 10**30 else "so large a number"
    raise InputError(f"{name} must be an integer from {least} to {most}, not {shown}")


def integers(values: Integers, name: str, least: int, most: int) -> list[int]:
    """One integer, several, or text such as "2..8,16". Sorted, without repeats."""
    if not isinstance(values, Iterable):
        return [integer(values, name, least, most)]
    found: set[int] = set()
    if isinstance(values, str):
        for part in values.split(","):
            match = re.fullmatch(r"\s*([0-9]{1,18})\s*(?:(?:\.\.|-)\s*([0-9]{1,18})\s*)?", part)
            if not match:
                raise InputError(f"{name} must look like 8, 4..8 or 2,3,10..12: {quoted(values)}")
            ends = [integer(int(end), name, least, most) for end in match.groups() if end]
            if ends[0] > ends[-1]:
                raise InputError(f"the range {part.strip()} of {name} runs backwards")
            found.update(range(ends[0], ends[-1] + 1))
    else:
        found.update(integer(value, name, least, most) for value in values)
    if not found:
        raise InputError(f"{name} needs at least one value")
    return sorted(found)


def choice(value: object, name: str, known: Sequence[str]) -> str:
    if not isinstance(value, str) or value.lower() not in known:
        hint = suggestion(str(value), known)
        raise InputError(f"{name} must be one of {', '.join(known)}, not {quoted(value)}{hint}")
    return value.lower()


def truth_value(value: object, name: str) -> bool:
    """Text is refused, since "no" would count as true."""
    if not (isinstance(value, Integral) or getattr(value, "dtype", None) == "bool"):
        raise InputError(f"{name} must be True or False, not {quoted(value)}")
    return bool(value)


def items_of(iterator: Iterator[object], name: str) -> list[object]:
    """A generator can be read only once, and may never end."""
    items = list(islice(iterator, MAX_ITEMS + 1))
    if len(items) > MAX_ITEMS:
        raise InputError(f"{name} yields more than the limit of {MAX_ITEMS} items")
    return items
