"""Checking a certificate, and sending the checker along with it."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..certificates.document import check_bytes
from ..certificates.effort import checking_seconds, workers_for
from ..certificates.standalone import checker_archive
from ..checker.problem import MAX_N
from ..checker.reading import MAX_BYTES
from ..support.files import PathLike, as_path, read_bytes, replacing
from ..support.progress import announce
from ..support.text import Printable, printable


@dataclass(frozen=True, repr=False)
class Check(Printable):
    """An accepted certificate. `proved` is the checker's own account of what it proves."""

    path: Path
    proved: tuple[str, ...]

    def __str__(self) -> str:
        return "\n  ".join([f"{printable(self.path)}: PROVED", *self.proved])


def apparent_size(data: bytes) -> int:
    """The N that a certificate seems to be about, or 0. It only guides the estimate of time."""
    found = re.search(rb'"N"\s*:\s*([0-9]{1,3})\b', data.replace(b"\0", b""))
    fits = found and int(found[1]) <= min(MAX_N, 2 * data.count(b"theta"))
    return int(found[1]) if found and fits else 0


def check(path: PathLike, *, jobs: int | None = None) -> Check:
    """Verifies a certificate. Raises ProofError if it is false, and InputError if it is unreadable.

    >>> povmcert.certify(N=4, cost="hamming", method="exact").save("proof.json")
    >>> povmcert.check("proof.json").proved[3]
    'optimum = 17/18'
    """
    data = read_bytes(path, MAX_BYTES)
    seconds = checking_seconds(apparent_size(data))
    workers = workers_for(seconds, jobs)
    announce("Checking", seconds / workers.jobs)
    return Check(as_path(path), tuple(check_bytes(data, str(path), workers)))


def export_checker(path: PathLike) -> Path:
    """Writes the checker as one file, for `python -I -S check.pyz CERT.json`.

    >>> povmcert.export_checker("check.pyz").name
    'check.pyz'
    """
    with replacing(path) as file:
        file.write(checker_archive())
    return as_path(path)
