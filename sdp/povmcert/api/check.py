"""Checking a certificate, and sending the checker along with it."""

import re
from pathlib import Path

from ..certificates.document import check_bytes
from ..certificates.standalone import checker_archive
from ..checker.reading import MAX_BYTES
from ..checker.two_clusters.problem import MAX_N
from ..options.declaration import takes
from ..options.files import CheckOptions, ExportCheckerOptions
from ..problems.two_clusters.timings import checking_seconds
from ..results.check import Check
from ..support.files import as_path, read_bytes, replacing
from ..support.progress import announce
from ..support.workers import workers_for


def apparent_size(data: bytes) -> int:
    """The N that a certificate seems to be about, or 0. It only guides the estimate of time."""
    found = re.search(rb'"N"\s*:\s*([0-9]{1,3})\b', data.replace(b"\0", b""))
    fits = found and int(found[1]) <= min(MAX_N, 2 * data.count(b"theta"))
    return int(found[1]) if found and fits else 0


@takes(CheckOptions)
def check(options: CheckOptions) -> Check:
    """Verifies a certificate. Raises ProofError if it is false, and InputError if it is unreadable.

    Returns
    -------
    Check
        The lines of what is `proved`.

    Examples
    --------
    >>> povmcert.certify(N=4, cost="hamming", method="exact").save("proof.json")
    >>> povmcert.check("proof.json").proved[3]
    'optimum = 17/18'
    """
    data = read_bytes(options.path, MAX_BYTES)
    seconds = checking_seconds(apparent_size(data))
    workers = workers_for(seconds, options.jobs)
    announce("Checking", seconds / workers.jobs)
    return Check(as_path(options.path), tuple(check_bytes(data, str(options.path), workers)))


@takes(ExportCheckerOptions)
def export_checker(options: ExportCheckerOptions) -> Path:
    """Writes the checker as one file, for `python -I -S check.pyz CERT.json`.

    Returns
    -------
    Path
        The file that was written.

    Examples
    --------
    >>> povmcert.export_checker("check.pyz").name
    'check.pyz'
    """
    with replacing(options.path) as file:
        file.write(checker_archive())
    return as_path(options.path)
