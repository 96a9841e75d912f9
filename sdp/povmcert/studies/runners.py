"""Where a scan's cases run: in this process, in local ones, or on a Dask cluster."""

import logging
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from ..support.errors import InputError
from ..support.text import cause, quoted
from ..support.workers import pool

Item = TypeVar("Item")

CONNECT_SECONDS = 10


@dataclass(frozen=True)
class Runner:
    submit: Callable[..., Future[Any]]
    window: int  # how many cases may be under way
    cores: int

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
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                item, value = running.pop(future), value_or_error(future)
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


@contextmanager
def dask_runner(address: str) -> Iterator[Runner]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host
    except ImportError:
        raise InputError("--scheduler needs Dask; install the extra povmcert[dask]") from None
    try:
        get_address_host(address)  # A Client that fails on this later hangs for a while at exit.
    except (ValueError, TypeError):
        raise InputError(
            f"{quoted(address)} is not a scheduler's address; write it as tcp://HOST:PORT"
        ) from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quoted(address)} ({cause(error)})"
        ) from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            logging.getLogger("povmcert").warning(
                "The cluster has no workers yet; waiting for one."
            )
        yield Runner(client.get_executor(pure=False).submit, max(64, 2 * threads), max(1, threads))
