"""Checking a certificate, and sending the checker along with it."""

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING

from ..certificates.document import check_bytes
from ..certificates.standalone import checker_archive
from ..checker.reading import MAX_BYTES
from ..checker.verify import read_certificate
from ..options.door import at_the_door, takes
from ..options.files import CheckOptions, ExportCheckerOptions
from ..remarks import Account, LabelsUnchecked
from ..results.check import UNSAVED, Check
from ..support.files import PathLike, as_path, read_bytes, replacing
from .check_time import apparent_work

if TYPE_CHECKING:  # They bring NumPy, which `check` does without.
    from ..results.result import Result
    from ..results.sweep import Sweep


def proved_by(data: bytes, name: str, jobs: int | None) -> tuple[str, ...]:
    work = apparent_work(data)
    workers = work.workers(jobs)
    work.announce("Checking", workers)
    return tuple(check_bytes(data, name, workers))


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
    >>> povmcert.check(povmcert.certify(N=4, method="exact", check=False))
    <Check: the result's certificate: PROVED>
    """
    if isinstance(options.path, str | os.PathLike) or not hasattr(options.path, "certificate"):
        data = read_bytes(as_path(options.path), MAX_BYTES)
        return Check(as_path(options.path), proved_by(data, str(options.path), options.jobs))
    return Check(None, proved_by(options.path.certificate.encode(), UNSAVED, options.jobs))


@at_the_door
def load(path: PathLike, *, jobs: int | None = None) -> "Result | Sweep":
    """A saved certificate as a result. It is checked first, with the errors of `check`.

    What no certificate holds is missing: the SDP's report, the notes, and what was read.

    Parameters
    ----------
    path
        the certificate
    jobs
        processes (default: all cores, for long work)

    Returns
    -------
    Result or Sweep
        As from the call that made the certificate.

    Examples
    --------
    >>> saved = povmcert.certify(N=4, cost="hamming", method="exact", output="proof.json")
    >>> loaded = povmcert.load("proof.json")
    >>> loaded.optimum == saved.optimum, loaded.rule, loaded.checked
    (True, [[0], [2], [2]], True)
    """
    from ..problems.registry import proof_in
    from ..results.result import Result

    data = read_bytes(path, MAX_BYTES)
    proved = proved_by(data, str(path), jobs)
    text = data.decode(json.detect_encoding(data))
    document = json.loads(text)
    kind, _ = read_certificate(document)
    parts = (document["problem"].get(key, "") for key in ("cost", "prior"))
    is_labelled = any(
        isinstance(part, dict) or (kind == "sweep" and part is None) for part in parts
    )
    posed = tuple(line for line in proved if line.startswith(("cost: ", "prior: ")))
    account = Account(notes=(LabelsUnchecked(posed),) if is_labelled else ())
    if kind == "sweep":
        from ..problems.sweeps.proving import sweep_in
        from ..results.sweep import Sweep

        return Sweep._of(sweep_in(text), account)
    workers = apparent_work(data).workers(jobs)
    return Result._of(proof_in(kind, text, workers), account)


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
