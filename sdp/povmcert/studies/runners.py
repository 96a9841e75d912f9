"""Where a scan's cases run: in this process, or in others."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from ..support.workers import pool

Item = TypeVar("Item")

WATCH_SECONDS = 1


@dataclass(frozen=True)
class Runner:
    submit: Callable[..., Future[Any]]
    window: int  # how many cases may be under way
    cores: int
    watch: Callable[[], None] = lambda: None  # raises if the runner itself is lost

    def run(
        self, function: Callable[[Item], Any], items: Iterable[Item]
    ) -> Iterator[tuple[Item, Any]]:
        """Each item with its value, or with its exception, as it finishes."""
        waiting, running = iter(items), dict[Future[Any], Item]()
        suspects = []
        while True:
            for item in islice(waiting, self.window - len(running)):
                running[self.submit(function, item)] = item
            if not running:
                break
            done = wait(running, WATCH_SECONDS, FIRST_COMPLETED).done
            values = {future: value_or_error(future) for future in done}
            if not done or any(isinstance(value, Exception) for value in values.values()):
                self.watch()  # If all is lost, no case is to blame.
            for future, value in values.items():
                item = running.pop(future)
                if isinstance(value, BrokenExecutor):
                    suspects.append(item)
                else:
                    yield item, value
        # A dying process takes the whole pool with it. Alone, only the guilty case fails again.
        for item in suspects:
            yield item, value_or_error(self.submit(function, item))


def value_or_error(future: Future[Any]) -> Any:
    try:
        return future.result()
    except Exception as error:
        return error


def at_once(function: Callable[[Item], Any], item: Item) -> Future[Any]:
    future: Future[Any] = Future()
    try:
        future.set_result(function(item))
    except Exception as error:
        future.set_exception(error)
    return future


@contextmanager
def local_runner(jobs: int) -> Iterator[Runner]:
    if jobs == 1:
        yield Runner(at_once, 1, 1)
        return

    def submit(function: Callable[[Item], Any], item: Item) -> Future[Any]:
        try:
            return pool(jobs).submit(function, item)
        except BrokenExecutor:  # It broke just now; asking again gives a new one.
            return pool(jobs).submit(function, item)

    try:
        yield Runner(submit, jobs + 1, jobs)
    except BaseException:
        pool(jobs).shutdown(kill_workers=True)
        raise
