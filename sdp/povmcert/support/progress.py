"""Progress on a terminal, and notice of long work."""

import logging
import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from .text import printable

Item = TypeVar("Item")

WARNINGS = "povmcert.input"  # the logger of doubts about what was read
LONG_SECONDS = 20
QUIET_SECONDS = 0.5

_showing = False


def announce(work: str, seconds: float) -> None:
    if seconds >= LONG_SECONDS:
        amount = (
            f"{round(seconds, -1):.0f} seconds" if seconds < 90 else f"{seconds / 60:.0f} minutes"
        )
        logging.getLogger("povmcert").warning("%s will take roughly %s.", work, amount)


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        logging.getLogger(WARNINGS).warning("Warning: %s", printable(warning))


def tracked(items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    """The items, counted on standard error if that is a terminal. Inner counts stay silent."""
    global _showing
    if _showing or sys.stderr is None or not sys.stderr.isatty():
        yield from items
        return
    _showing, start, line = True, time.monotonic(), ""
    try:
        for done, item in enumerate(items, 1):
            elapsed = time.monotonic() - start
            if elapsed > QUIET_SECONDS:
                line = f"{label}: {done}/{total}, {elapsed:.0f} s"
                print(f"\r{line}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        _showing = False
        if line:
            print("\r" + " " * len(line), end="\r", file=sys.stderr, flush=True)
