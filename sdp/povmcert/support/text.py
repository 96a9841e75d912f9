"""Users' text, made safe to show."""

import difflib
from collections.abc import Iterable


def printable(text: object) -> str:
    """One line, with control characters spelled out so that they cannot drive a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def shortened(text: str, most: int) -> str:
    """The middle goes, since a path or a message keeps what matters for its end."""
    if len(text) > 4 * most:
        text = text[: 2 * most] + text[-2 * most :]
    shown = printable(text)
    return shown if len(shown) <= most else f"{shown[: most // 2]}...{shown[-most // 2 :]}"


def quoted(text: object, most: int = 60) -> str:
    return f"'{shortened(str(text), most)}'"


def cause(error: BaseException) -> str:
    """Another library's exception in one line, with the one that it was raised from."""
    words = " ".join(str(error).split())
    line = f"{type(error).__name__}: {words}" if words else type(error).__name__
    origin = error.__cause__
    if origin is not None and str(origin) not in words and "Traceback" not in str(origin):
        line += f", from {type(origin).__name__}: {' '.join(str(origin).split())}"
    return shortened(line, 500)


def suggestion(word: str, known: Iterable[str]) -> str:
    by_lower_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word[:100].lower(), by_lower_case, n=1, cutoff=0.7)
    return f" (did you mean '{by_lower_case[close[0]]}'?)" if close else ""


class Printable:
    """A result. `print` shows it, and its repr is one line."""

    def _summary(self) -> str:
        return str(self).split("\n\n")[0]

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {shortened(' '.join(self._summary().split()), 160)}>"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"
