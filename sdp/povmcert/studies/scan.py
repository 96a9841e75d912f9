"""A resumable scan: one checked certificate for each case."""

import json
from collections.abc import Iterator

from ..problems.proof import claim_in
from ..problems.settings import Settings
from ..results.scan import Entry
from ..support.errors import PovmcertError
from ..support.progress import announce, tracked
from ..support.text import cause
from .cases import Case
from .runners import Runner
from .scan_folder import ScanFolder, certificate_name

OTHER_FAILURE = 3


def checked_certificate(job: tuple[int, str, Case]) -> str:
    return job[2].prove(Settings("exact", check=True))[0].certificate


def failure(case: Case, error: Exception) -> Entry:
    known = isinstance(error, PovmcertError)
    message, status = (
        str(error) if known else cause(error),
        getattr(error, "exit_status", OTHER_FAILURE),
    )
    return Entry(case.N, case.d, case.cost, error=message, exit_status=status)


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
                entries[position] = Entry(case.N, case.d, case.cost, name, claim, reused=True)

    def jobs() -> Iterator[tuple[int, str, Case]]:
        yield from ready
        yield from unfinished(late)

    # A function's table takes time to make, so it is made only when its turn comes.
    late = [i for i, case in enumerate(cases) if case.runs_user_code]
    ready = list(unfinished([i for i, case in enumerate(cases) if not case.runs_user_code]))
    waiting = [case for _, _, case in ready] + [cases[i] for i in late]
    seconds = sum(case.seconds() for case in waiting)
    announce(f"Scanning {len(waiting)} cases", seconds / runner.cores)
    finished = runner.run(checked_certificate, jobs())
    for (position, name, case), value in tracked(finished, "scan", len(waiting)):
        if isinstance(value, Exception):
            entries[position] = failure(case, value)
        else:
            folder.store(name, value)
            entries[position] = Entry(
                case.N, case.d, case.cost, name, claim_in(json.loads(value)["claim"])
            )
