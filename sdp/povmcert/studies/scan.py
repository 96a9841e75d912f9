"""A resumable scan: one checked certificate for each case."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..certificates.effort import exact_seconds
from ..certificates.settings import Settings
from ..support.errors import PovmcertError
from ..support.progress import announce, tracked
from ..support.text import cause
from .cases import Case, prove_case
from .runners import Runner
from .scan_folder import ScanFolder, certificate_name

OTHER_FAILURE = 3


@dataclass(frozen=True)
class Entry:
    """What became of one case: a claim with its certificate, an error, or neither as yet."""

    N: int
    d: int
    cost: str
    certificate: str | None = None
    claim: dict[str, Any] | None = None
    error: str | None = None
    exit_status: int = 0
    reused: bool = False


def checked_certificate(job: tuple[int, str, Case]) -> str:
    return prove_case(job[2], Settings("exact", check=True)).certificate


def failure(case: Case, error: Exception) -> Entry:
    known = isinstance(error, PovmcertError)
    message, status = (
        str(error) if known else cause(error),
        getattr(error, "exit_status", OTHER_FAILURE),
    )
    return Entry(case.N, case.d, case.cost.name, error=message, exit_status=status)


def run_scan(cases: list[Case], folder: ScanFolder, runner: Runner, entries: list[Entry]) -> None:
    """Fills in `entries`, which so holds all that is finished when the scan is interrupted."""

    def unfinished(positions: list[int]) -> Iterator[tuple[int, str, Case]]:
        for position in positions:
            try:
                case = cases[position].tabulated()
            except PovmcertError as error:
                entries[position] = failure(cases[position], error)
                continue
            name = certificate_name(case)
            claim = folder.finished(name)
            if claim is None:
                yield position, name, case
            else:
                entries[position] = Entry(case.N, case.d, case.cost.name, name, claim, reused=True)

    def jobs() -> Iterator[tuple[int, str, Case]]:
        yield from ready
        yield from unfinished(late)

    # A function's table takes time to make, so it is made only when its turn comes.
    late = [i for i, case in enumerate(cases) if case.runs_user_code]
    ready = list(unfinished([i for i, case in enumerate(cases) if not case.runs_user_code]))
    sizes = [case.N for _, _, case in ready] + [cases[i].N for i in late]
    announce(f"Scanning {len(sizes)} cases", sum(map(exact_seconds, sizes)) / runner.cores)
    finished = runner.run(checked_certificate, jobs())
    for (position, name, case), value in tracked(finished, "scan", len(sizes)):
        if isinstance(value, Exception):
            entries[position] = failure(case, value)
        else:
            folder.store(name, value)
            entries[position] = Entry(
                case.N, case.d, case.cost.name, name, json.loads(value)["claim"]
            )
