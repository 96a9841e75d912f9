"""Progress in a terminal or a notebook, and notice of long work."""

import logging
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from .text import printable

Item = TypeVar("Item")

WARNINGS = "povmcert.input"  # the logger of doubts about what was read
LONG_SECONDS = 20
QUIET_SECONDS = 0.5
BAR = "{desc}: {n_fmt}/{total_fmt} |{bar}| {elapsed}"

_showing = False


def announce(work: str, seconds: float, advice: str = "") -> None:
    if seconds >= LONG_SECONDS:
        amount = (
            f"{round(seconds, -1):.0f} seconds" if seconds < 90 else f"{seconds / 60:.0f} minutes"
        )
        logging.getLogger("povmcert").warning(
            "%s will take roughly %s%s.", work, amount, advice, extra={"seconds": seconds}
        )


def warn(doubts: Iterable[str]) -> None:
    for warning in dict.fromkeys(doubts):
        logging.getLogger(WARNINGS).warning("Warning: %s", printable(warning))


def in_notebook() -> bool:
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel")


def progress_bar(label: str, done: int, total: int) -> Any:
    with warnings.catch_warnings(action="ignore"):  # Without widgets it falls back on text.
        from tqdm.auto import tqdm

    return tqdm(desc=label, initial=done, total=total, leave=False, bar_format=BAR)


def tracked(items: Iterable[Item], label: str, total: int) -> Iterator[Item]:
    """The items, counted for a watching user once they take long. Inner counts keep quiet."""
    global _showing
    if _showing or sys.stderr is None or not (sys.stderr.isatty() or in_notebook()):
        yield from items
        return
    _showing, start, bar = True, time.monotonic(), None
    try:
        for done, item in enumerate(items, 1):
            if bar is not None:
                bar.update()
            elif time.monotonic() - start > QUIET_SECONDS:
                bar = progress_bar(label, done, total)
            yield item
    finally:
        _showing = False
        if bar is not None:
            bar.close()
