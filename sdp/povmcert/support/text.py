"""Users' text, made safe to show."""

import difflib
import html
from collections.abc import Iterable


def printable(text: object) -> str:
    """One line, with control characters spelled out so that they cannot drive a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def quoted(text: object, most: int = 60) -> str:
    shown = printable(str(text)[: most + 1])
    return f"'{shown}'" if len(shown) <= most else f"'{shown[:most]}...'"


def cause(error: BaseException) -> str:
    """Another library's exception in one short line."""
    lines = str(error).strip().splitlines()
    return printable(f"{type(error).__name__}: {lines[0][:200]}" if lines else type(error).__name__)


def suggestion(word: str, known: Iterable[str]) -> str:
    by_lower_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word[:100].lower(), by_lower_case, n=1, cutoff=0.7)
    return f" (did you mean '{by_lower_case[close[0]]}'?)" if close else ""


class Printable:
    """A result that a terminal, a prompt and a notebook all show as its `str`."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"
