"""The result of `check`."""

from dataclasses import dataclass
from pathlib import Path

from ..support.text import Printable, printable

UNSAVED = "the result's certificate"


@dataclass(frozen=True, repr=False)
class Check(Printable):
    """An accepted certificate. `proved` is the checker's own account of what it proves."""

    path: Path | None  # None for a result
    proved: tuple[str, ...]

    def _summary(self) -> str:
        return str(self).splitlines()[0]

    def __str__(self) -> str:
        return "\n  ".join([f"{printable(self.path or UNSAVED)}: PROVED", *self.proved])
