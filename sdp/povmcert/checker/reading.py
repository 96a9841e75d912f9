"""Strict reading of JSON, and the two ways in which a certificate can fail."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from operator import itemgetter
from typing import Any, NamedTuple, NoReturn

MAX_BYTES = 2**28
MAX_VALUES = 10_000_000
MAX_CONTAINERS = 1_500_000
NUMBER = re.compile(r"-?[0-9]{1,4000}(\.[0-9]{1,4000}|/[1-9][0-9]{0,3999})?")
WHOLE = re.compile(r"-?[0-9]{1,40}")

Interval = tuple[Fraction, Fraction]


class Mapper:
    """How long work is run. A stand-in may share it among processes, and show its progress."""

    def __call__(self, function: Callable[[Any], Any], items: Iterable[Any]) -> Iterable[Any]:
        return map(function, items)

    def in_turn(self, steps: Iterable[Any], count: int) -> Iterable[Any]:
        """For so many steps, each of which needs the one before."""
        return steps


class Certificate(NamedTuple):
    """The sections as they were parsed. The part that takes them decides on their keys."""

    version: int
    problem: Any
    claim: Any
    proof: Any


class Malformed(Exception):
    """The file is not a certificate that this checker can read (exit status 2)."""


class Rejected(Exception):
    """The certificate is readable, but does not prove its claim (exit status 1)."""


def expect(condition: object, complaint: str) -> None:
    """For the form of the file. What fails here is unreadable, and says nothing of its claim."""
    if not condition:
        raise Malformed(complaint)


def require(condition: object, complaint: str) -> None:
    """For a step of the proof. What fails here is a false proof."""
    if not condition:
        raise Rejected(complaint)


def parse(data: bytes) -> Any:
    """JSON in UTF-8, 16 or 32, without floating-point numbers or repeated keys."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        expect(len(dict(pairs)) == len(pairs), "an object repeats a key")
        return dict(sorted(pairs, key=itemgetter(0)))  # So no verdict can depend on their order.

    def no_float(text: str) -> NoReturn:
        raise Malformed(f"{text[:20]} is a floating-point number; exact numbers are strings")

    def small(text: str) -> int:
        expect(len(text) <= 9, "an integer outside quotes has more than 9 digits")
        return int(text)

    expect(len(data) <= MAX_BYTES, f"the file is larger than the limit of {MAX_BYTES >> 20} MiB")
    expect(data.count(b",") <= MAX_VALUES, f"the file holds more than {MAX_VALUES} values")
    expect(data.count(b"[") + data.count(b"{") <= MAX_CONTAINERS, "the file holds too many lists")
    try:
        return json.loads(
            data, object_pairs_hook=unique, parse_int=small, parse_float=no_float,
            parse_constant=no_float,
        )  # fmt: skip
    except RecursionError:
        raise Malformed("the JSON is nested too deeply") from None
    except ValueError as error:
        raise Malformed(f"not JSON, or cut short ({error})") from None


def fields(value: Any, where: str, *keys: str) -> list[Any]:
    """The values of an object that has exactly these keys."""
    expect(
        isinstance(value, dict) and set(value) == set(keys),
        f"{where} must be an object with exactly the keys {', '.join(keys)}",
    )
    return [value[key] for key in keys]


def read_labelled(
    value: Any, where: str, key: str, spellings: Callable[[Any], Iterable[Any]] = lambda x: [x]
) -> tuple[Any, str]:
    """The data of a labelled object, and words for it. The digest names it; it proves nothing.

    Data that holds objects has several `spellings`, one for each order of their keys.
    """
    name, data, digest = fields(value, where, "name", key, "sha256")
    expect(isinstance(name, str), f"{where}.name must be a string")
    digests = (digest_of([name, key, spelling]) for spelling in spellings(data))
    require(digest in digests, f"{where} does not match its SHA-256: it was edited")
    return data, f"in this file (the label {name[:80]!a} is no part of the proof; SHA-256 {digest})"


def digest_of(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, separators=(",", ":")).encode()).hexdigest()


def items(value: Any, where: str, least: int, most: int | None = None) -> list[Any]:
    most = least if most is None else most
    count = least if least == most else f"{least} to {most}"
    expect(isinstance(value, list) and least <= len(value) <= most, f"{where} needs {count} items")
    return list(value)


def integer(value: Any, where: str, least: int, most: int) -> int:
    expect(
        type(value) is int and least <= value <= most,
        f"{where} must be an integer from {least} to {most}",
    )
    return int(value)


def number(value: Any, where: str) -> Fraction:
    expect(
        isinstance(value, str) and NUMBER.fullmatch(value),
        f'{where} must be a number in quotes, such as "3", "-0.25" or "1/3"',
    )
    return Fraction(value)


def vector(value: Any, where: str, length: int) -> list[int]:
    entries = items(value, where, length)
    expect(
        all(isinstance(entry, str) and WHOLE.fullmatch(entry) for entry in entries),
        f"{where} must hold integers of at most 40 digits, in quotes",
    )
    return [int(entry) for entry in entries]


def require_same(claimed: Any, proved: Any, where: str) -> None:
    """Equality as JSON, in which 1 is not true."""
    text = json.dumps(proved, sort_keys=True)
    require(json.dumps(claimed, sort_keys=True) == text, f"{where} should be {text}")


def read_bounds(claimed: Any, where: str) -> Interval:
    _, lower, upper = fields(claimed, where, "exact", "lower", "upper")
    return number(lower, where), number(upper, where)


def roughly(value: Fraction) -> str:
    """To twelve decimals, for a message."""
    whole, decimals = divmod(round(min(abs(value), Fraction(10**400)) * 10**12), 10**12)
    return f"about {'-' * (value < 0)}{whole}.{decimals:012}".rstrip("0").rstrip(".")


def require_bounds(claimed: Any, proved: Interval, tolerance: Fraction, where: str) -> Interval:
    """Claimed bounds, which must be the proved ones rounded outwards by at most the tolerance."""
    lower, upper = read_bounds(claimed, where)
    exact = claimed["exact"]
    low, high = (f"is not what the proof gives, which is {roughly(end)}" for end in proved)
    require(0 <= proved[0] - lower <= tolerance, f"{where}.lower {low}")
    require(0 <= upper - proved[1] <= tolerance, f"{where}.upper {high}")
    require(
        lower < upper if exact is None else lower == number(exact, where) == upper,
        f"{where}.exact must be the value where the bounds meet, and null elsewhere",
    )
    return lower, upper


def bounds_in_words(claimed: dict[str, str], name: str) -> str:
    if claimed["exact"]:
        return f"{name} = {claimed['exact']}"
    return f"{claimed['lower']} <= {name} <= {claimed['upper']}"


def total(intervals: list[Interval]) -> Interval:
    lower = sum((low for low, _ in intervals), Fraction(0))
    return lower, sum((high for _, high in intervals), Fraction(0))


class Detail(str):
    """A line of the account that a short one may leave out. It never limits a claim."""
