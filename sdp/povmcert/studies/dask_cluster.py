"""Running a scan's cases on a Dask cluster."""

import logging
import pkgutil
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

from ..support.errors import InputError, SolverError
from ..support.text import cause, printable, quoted
from ..support.version import VERSION
from .runners import Runner

CONNECT_SECONDS = 10
SILENCE_SECONDS = 30  # A scheduler that says nothing for so long counts as lost.
CLOSING_SECONDS = 2
PING_SECONDS = 1


class Cluster:
    def __init__(self, client: Any) -> None:
        self.client, self.executor = client, client.get_executor(pure=False)
        self.futures: list[Future[Any]] = []

    def submit(self, function: Callable[[Any], Any], item: object) -> Future[Any]:
        try:
            future = self.executor.submit(function, item)
        except Exception as error:  # A closed client raises several kinds.
            raise self.lost() from error
        self.futures = [*(earlier for earlier in self.futures if not earlier.done()), future]
        return future

    def watch(self) -> None:
        """Once the scheduler is lost, its futures may never resolve."""
        deadline = time.monotonic() + SILENCE_SECONDS
        while self.client.status == "running" and time.monotonic() < deadline:
            if any(future.cancelled() for future in self.futures):
                break
            with suppress(Exception):
                self.client.sync(self.client.scheduler.echo, callback_timeout=PING_SECONDS)
                return
        raise self.lost()

    def lost(self) -> SolverError:
        return SolverError(
            "the Dask scheduler was lost; finished cases are kept, and the same command resumes"
        )

    def require_this_version(self) -> None:
        """The scheduler unpickles the tasks, so it needs the package as the workers do."""
        # The question itself must not need the package.
        question = pkgutil.resolve_name, "povmcert:__version__"
        try:
            versions = {"scheduler": self.client.run_on_scheduler(*question)}
        except (ImportError, AttributeError) as error:
            versions = {"scheduler": error}
        by_worker = self.client.run(*question, on_error="return")
        versions |= {f"worker {address}": found for address, found in by_worker.items()}
        for place, version in versions.items():
            if version != VERSION:
                has = f"povmcert {version}" if isinstance(version, str) else "no usable povmcert"
                raise SolverError(
                    f"the Dask {printable(place)} has {printable(has)}; install povmcert "
                    f"{VERSION} on the scheduler and on every worker"
                )


def connect(address: str) -> Any:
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
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"no Dask scheduler answers at {quoted(address)} ({cause(error)})"
        ) from None


@contextmanager
def without_dask_logs() -> Iterator[None]:
    """A client that loses its scheduler logs tracebacks, which our one line replaces."""
    loggers = [logging.getLogger(name) for name in ("distributed", "tornado", "asyncio")]
    loggers += [logging.getLogger(f"distributed.{name}") for name in ("client", "batched")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


@contextmanager
def dask_runner(address: str) -> Iterator[Runner]:
    client = connect(address)
    with without_dask_logs():
        try:
            cluster = Cluster(client)
            try:
                cluster.require_this_version()
                threads = sum(client.nthreads().values())
            except OSError as error:
                raise cluster.lost() from error
            if not threads:
                logging.getLogger("povmcert").warning(
                    "The cluster has no workers yet; waiting for one."
                )
            yield Runner(cluster.submit, max(64, 2 * threads), max(1, threads), cluster.watch)
        finally:
            with suppress(Exception):
                client.close(timeout=CLOSING_SECONDS)
