"""Work shared among processes. loky starts them afresh, so scripts need no main guard."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeVar

from .arguments import integer
from .errors import SolverError
from .progress import announce, tracked

Item = TypeVar("Item")
Value = TypeVar("Value")

MAX_JOBS = 1024
PARALLEL_SECONDS = 2  # From here on, more processes repay their start.

ISOLATED_BYTES = 2**31
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def job_count(jobs: int | None, worthwhile: bool = True) -> int:
    """By default all cores, where the work is long enough to repay starting processes."""
    if jobs is not None:
        jobs = integer(jobs, "jobs", 1, MAX_JOBS)
    if multiprocessing.current_process().daemon:  # Such a process may have no children.
        return 1
    if jobs is None and worthwhile:
        import loky

        return int(loky.cpu_count())
    return jobs or 1


def start_worker(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


def pool(jobs: int) -> Any:
    import loky

    return loky.get_reusable_executor(
        jobs, timeout=60, initializer=start_worker, initargs=(os.getpid(),), env=ONE_THREAD
    )


@dataclass(frozen=True)
class Workers:
    """How many processes share a piece of work."""

    jobs: int = 1
    may_grow: bool = False  # The user left their number open.

    def for_work(self, seconds: float) -> "Workers":
        """For work that turns out to be longer than it first seemed."""
        return workers_for(seconds, None) if self.may_grow and self.jobs == 1 else self

    def map(
        self, function: Callable[[Item], Value], items: Iterable[Item], label: str = "working"
    ) -> Iterator[Value]:
        listed = list(items)
        if self.jobs == 1 or len(listed) == 1:
            yield from tracked(map(function, listed), label, len(listed))
            return
        executor = pool(self.jobs)
        try:
            futures = [executor.submit(function, item) for item in listed]
            yield from tracked((future.result() for future in futures), label, len(listed))
        except BrokenExecutor:
            raise SolverError(
                "a worker process died, perhaps out of memory; try --jobs 1"
            ) from None
        except BaseException:
            executor.shutdown(kill_workers=True)
            raise


SERIAL = Workers()


def workers_for(seconds: float, jobs: int | None) -> Workers:
    return Workers(job_count(jobs, seconds >= PARALLEL_SECONDS), jobs is None)


def limit_memory(parent: int) -> None:
    start_worker(parent)
    with suppress(ImportError, ValueError, OSError):  # Not every system has this limit.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (ISOLATED_BYTES, ISOLATED_BYTES))


def run_isolated(function: Callable[..., Value], *arguments: Any) -> Value:
    """Runs in a process of its own, with bounded memory. Raises BrokenExecutor if that crashes."""
    import loky

    if multiprocessing.current_process().daemon:
        return function(*arguments)
    quiet = ONE_THREAD | {"PYTHONFAULTHANDLER": ""}
    with loky.ProcessPoolExecutor(
        1, initializer=limit_memory, initargs=(os.getpid(),), env=quiet
    ) as executor:
        return executor.submit(function, *arguments).result()


@cache
def solver_process() -> Any:
    """The one process in which `run_interruptibly` works. It is kept for later calls."""
    import loky

    return loky.ProcessPoolExecutor(1, initializer=start_worker, initargs=(os.getpid(),))


@contextmanager
def interrupts_held() -> Iterator[None]:
    """A process that starts now never sees Ctrl-C. This one sees it afterwards."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def run_interruptibly(function: Callable[..., Value], *arguments: Any) -> Value:
    """For a library that traps Ctrl-C and may lose it: it runs in a process of its own."""
    if multiprocessing.parent_process() is not None:  # A worker leaves Ctrl-C to its parent.
        return function(*arguments)
    executor = solver_process()
    try:
        with interrupts_held():
            future = executor.submit(function, *arguments)
        return future.result()
    except (KeyboardInterrupt, BrokenExecutor) as error:
        solver_process.cache_clear()
        executor.shutdown(kill_workers=True)
        if isinstance(error, BrokenExecutor):
            raise SolverError("the solver's process died, perhaps out of memory") from None
        raise


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=solver_process.cache_clear)


class Work(NamedTuple):
    """A rough time on one core, and whether more cores can share it."""

    seconds: float
    is_shared: bool = True

    def workers(self, jobs: int | None) -> Workers:
        return workers_for(self.seconds * self.is_shared, jobs)

    def announce(self, what: str, workers: Workers) -> None:
        announce(what, self.seconds / (workers.jobs if self.is_shared else 1))
