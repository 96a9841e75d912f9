"""The certificate as text, and the call to the checker."""

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ..checker.reading import Malformed, Mapper, Rejected
from ..checker.verify import FORMAT, verify
from ..support.errors import InputError, ProofError
from ..support.progress import tracked
from ..support.text import printable
from ..support.workers import Workers

Section = dict[str, Any]  # an object of a certificate, as JSON holds it
LINE = 100
MAX_DIGITS = 4000


def has_many_items(value: Any) -> bool:
    """More than a line can hold. It spares writing a long list out only to measure it."""
    waiting = [value]
    for _ in range(LINE):
        if not waiting:
            return False
        item = waiting.pop()
        if isinstance(item, dict | list):
            waiting += islice(item.values() if isinstance(item, dict) else item, LINE)
    return True


def lay_out(value: Any, depth: int = 0) -> str:
    """JSON with one line for each item of the upper levels."""
    if depth >= 4 or not isinstance(value, dict | list):
        return json.dumps(value, separators=(",", ":"))
    if not has_many_items(value) and len(text := json.dumps(value)) < LINE:
        return text
    if isinstance(value, dict):
        lines = [f"{json.dumps(key)}: {lay_out(item, depth + 1)}" for key, item in value.items()]
    else:
        lines = [lay_out(item, depth + 1) for item in value]
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    body = ",\n".join(" " * (depth + 1) + line for line in lines)
    return f"{opening}\n{body}\n{' ' * depth}{closing}"


@dataclass(frozen=True)
class SharedMapper(Mapper):
    workers: Workers

    def __call__(self, function: Callable[[Any], Any], items: Iterable[Any]) -> Iterable[Any]:
        return self.workers.map(function, items, "checking")

    def in_turn(self, steps: Iterable[Any], count: int) -> Iterable[Any]:
        return tracked(steps, "checking", count)


def check_bytes(data: bytes, name: str, workers: Workers) -> list[str]:
    """What the checker says is proved."""
    try:
        return verify(data, SharedMapper(workers))
    except Rejected as error:
        raise ProofError(f"{printable(name)}: REJECTED: {error}") from None
    except Malformed as error:
        raise InputError(f"{printable(name)}: UNREADABLE: {error}") from None


def issue(
    problem: Section,
    claim: Section,
    proof: Section,
    checkers: Workers | None,
    kind: str | None = None,
    version: int = 2,
) -> str:
    """The certificate's text, which these workers have checked, if there are any.

    Each gets the lowest version that can hold it, which older checkers read. Version 1 has no kind.
    """
    values = json.dumps([claim.get("optimum"), claim.get("excess")])
    if re.search(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}", values):
        raise InputError(
            f"the optimum needs over {MAX_DIGITS} digits, the limit of a certificate; "
            "use a cost or a prior with fewer digits"
        )
    header: Section = {"format": {"name": FORMAT, "version": 1}}
    if kind is not None:
        header = {"format": {"name": FORMAT, "version": version}, "kind": kind}
    text = lay_out(header | {"problem": problem, "claim": claim, "proof": proof}) + "\n"
    if checkers is not None:
        check_bytes(text.encode(), "the new certificate", checkers)
    return text
