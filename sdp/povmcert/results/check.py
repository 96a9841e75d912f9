"""The result of `check`."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..checker.reading import Detail
from ..render.html import text_html
from ..support.numbers import approximate, fraction_from
from ..support.text import Printable, printable

UNSAVED = "the result's certificate"
# A label stands in quotes, and is left as it is.
LONG_NUMBER = re.compile(r"'[^']*'|(?<![\w./])(?=[\d./]{33})(\d+[./]\d+)(?![\w./])")


def abridged(line: str) -> str:
    def leading_digits(match: re.Match[str]) -> str:
        if match[1] is None:
            return match[0]
        digits, e, exponent = approximate(fraction_from(match[1]), 12, "ROUND_DOWN").partition("e")
        return f"{digits}...{e}{exponent}"

    return LONG_NUMBER.sub(leading_digits, line.strip())


@dataclass(frozen=True, repr=False)
class Check(Printable):
    """An accepted certificate. `proved` is the checker's own account of what it proves."""

    path: Path | None  # None for a result
    proved: tuple[str, ...]

    def details(self) -> str:
        """The whole account, as -v and the exported checker print it."""
        return "\n  ".join([self._summary(), *self.proved])

    def _summary(self) -> str:
        return f"{printable(self.path or UNSAVED)}: PROVED"

    def _short_lines(self) -> list[str]:
        return [abridged(line) for line in self.proved if not isinstance(line, Detail)]

    def __str__(self) -> str:
        return "\n  ".join([self._summary(), *self._short_lines()])

    def _repr_html_(self) -> str:
        items = "".join(f"<li>{text_html(line)}</li>" for line in self._short_lines())
        return f"<p><b>{text_html(self._summary())}</b></p><ul>{items}</ul>"
