"""The certificate as text, and the call to the checker."""

import json
import re
from functools import partial
from typing import Any

from ..checker.reading import Malformed, Rejected
from ..checker.verify import FORMAT, VERSION, verify
from ..support.errors import InputError, ProofError
from ..support.text import printable
from ..support.workers import Workers

LINE = 100
MAX_DIGITS = 4000


def laid_out(value: Any, depth: int = 0) -> str:
    """JSON with one line for each item of the upper levels."""
    text = json.dumps(value, separators=(",", ":") if depth >= 4 else None)
    if depth >= 4 or len(text) < LINE or not isinstance(value, dict | list):
        return text
    if isinstance(value, dict):
        lines = [f"{json.dumps(key)}: {laid_out(item, depth + 1)}" for key, item in value.items()]
    else:
        lines = [laid_out(item, depth + 1) for item in value]
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    body = ",\n".join(" " * (depth + 1) + line for line in lines)
    return f"{opening}\n{body}\n{' ' * depth}{closing}"


def certificate_text(problem: dict[str, Any], claim: dict[str, Any], proof: dict[str, Any]) -> str:
    if re.search(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}", json.dumps(claim)):
        raise InputError(
            f"the optimum needs over {MAX_DIGITS} digits, the limit of a certificate; "
            "use a cost or a prior with fewer digits"
        )
    header = {"name": FORMAT, "version": VERSION}
    return laid_out({"format": header, "problem": problem, "claim": claim, "proof": proof}) + "\n"


def check_bytes(data: bytes, name: str, workers: Workers) -> list[str]:
    """What the checker says is proved."""
    try:
        return verify(data, partial(workers.map, label="checking"))
    except Rejected as error:
        raise ProofError(f"{printable(name)}: REJECTED: {error}") from None
    except Malformed as error:
        raise InputError(f"{printable(name)}: UNREADABLE: {error}") from None


def issue(
    problem: dict[str, Any],
    claim: dict[str, Any],
    proof: dict[str, Any],
    checkers: Workers | None,
) -> str:
    """The certificate's text, which these workers have checked, if there are any."""
    text = certificate_text(problem, claim, proof)
    if checkers is not None:
        check_bytes(text.encode(), "the new certificate", checkers)
    return text
