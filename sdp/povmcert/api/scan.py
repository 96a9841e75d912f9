"""Scans."""

from ..options.door import takes
from ..options.studies import ScanOptions
from ..posing.costs import unused_covariance
from ..posing.two_clusters.priors import prior_name
from ..results.remarks import warn_of
from ..results.scan import Entry, Scan, write_summary
from ..studies.cases import cases_of
from ..studies.dask_cluster import dask_runner
from ..studies.runners import local_runner
from ..studies.scan import run_scan
from ..studies.scan_folder import ScanFolder
from ..support.workers import job_count


@takes(ScanOptions)
def scan(options: ScanOptions) -> Scan:
    """A checked certificate for each case in the folder `out`, and a summary. Call again to resume.

    The ranges and costs are as in `table`. A case that fails is recorded, and ends nothing.
    `scheduler` is the address of a Dask scheduler, whose workers need povmcert but no shared disk.

    Returns
    -------
    Scan
        The `cases` and the `first_failures`, as in the folder's summary.json.

    Examples
    --------
    >>> povmcert.scan("2..5", cost="h^2", out="squared", jobs=1).first_failures
    [{'cost': 'h^2', 'd': 2, 'povm': 4, 'eigenspace': None, 'undecided': []}]
    """
    cases = cases_of(options)
    warn_of(unused_covariance(options.covariance, (case.options.cost for case in cases)))
    entries = [Entry(case.N, case.d, case.cost) for case in cases]
    on_cluster = options.scheduler is not None
    with (
        dask_runner(str(options.scheduler)) if on_cluster else local_runner(job_count(options.jobs))
    ) as runner:
        folder = ScanFolder(options.out)
        result = Scan(
            folder.path, prior_name(cases[0].options.prior), entries, options.clusters or 2
        )
        try:
            run_scan(cases, folder, runner, entries)
        finally:
            folder.remove_old_drafts()
            write_summary(result)
    return result
