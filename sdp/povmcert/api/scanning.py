"""Scans."""

from collections.abc import Iterable
from typing import Any

from ..problems.builtin_costs import PAPER_COSTS
from ..problems.prior import prior_by_size
from ..problems.problem import cost_recipes
from ..reports.scan_summary import Scan, write_summary
from ..studies.cases import all_cases
from ..studies.runners import dask_runner, local_runner
from ..studies.scan import Entry, run_scan
from ..studies.scan_folder import ScanFolder
from ..support.arguments import Integers
from ..support.files import PathLike
from ..support.workers import job_count


def scan(
    N: Integers,
    d: Integers = 2,
    cost: Any = None,
    *,
    out: PathLike,
    prior: str | Iterable[Any] = "uniform",
    cost_function: str | Iterable[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Scan:
    """A checked certificate for each case in the folder `out`, and a summary. Call again to resume.

    The ranges and costs are as in `table`. A case that fails is recorded, and ends nothing.
    `scheduler` is the address of a Dask scheduler, whose workers need povmcert but no shared disk.

    >>> povmcert.scan("2..5", cost="h^2", out="squared", jobs=1).first_failures
    [{'cost': 'h^2', 'd': 2, 'povm': 4, 'eigenspace': None, 'undecided': []}]
    """
    cases = all_cases(N, d, cost_recipes(cost, cost_function, PAPER_COSTS), prior)
    entries = [Entry(case.N, case.d, case.cost.name) for case in cases]
    with local_runner(job_count(jobs)) if scheduler is None else dask_runner(scheduler) as runner:
        folder = ScanFolder(out)
        result = Scan(folder.path, prior_by_size(cases[0].prior, cases[0].N).name, entries)
        try:
            run_scan(cases, folder, runner, entries)
        finally:
            write_summary(result)
    return result
