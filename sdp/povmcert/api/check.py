"""Checking a certificate, and sending the checker along with it."""

import json
import operator
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..certificates.document import check_bytes
from ..certificates.standalone import checker_archive
from ..checker.reading import MAX_BYTES, Malformed, parse
from ..checker.verify import read_certificate
from ..options.door import at_the_door, takes
from ..options.files import CheckOptions, ExportCheckerOptions
from ..problems.two_clusters.timings import table_work, typical_bits, work_by_distance
from ..remarks import Account, LabelsUnchecked
from ..results.check import UNSAVED, Check
from ..support.files import PathLike, as_path, read_bytes, replacing
from ..support.workers import Work

if TYPE_CHECKING:  # They bring NumPy, which `check` does without.
    from ..results.result import Result
    from ..results.sweep import Sweep

BLOCK_SECONDS_PER_BYTE = 5e-6


def seems_by_distance(table: str) -> bool:
    """Whether the guesses of sizes 1 and 3 cost the same, at equal distances and true sizes.

    The text starts after the table's opening bracket, and only its first four parts are parsed.
    """
    decoder, parts, end = json.JSONDecoder(), list[Any](), 0
    try:
        while len(parts) < 4:
            part, end = decoder.raw_decode(table, table.index("[", end))
            parts.append(part)
        return all(map(operator.eq, parts[1][0][1:], parts[3][1]))
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def work_of_blocks(data: bytes) -> Work:
    """The general proof factors a matrix for each guess, and the square-root proof has products."""
    seconds = 0.0
    with suppress(Malformed, LookupError, TypeError):  # The checker will say what is wrong.
        for witness in (item["witness"] for item in parse(data)["proof"]["blocks"] if item):
            if "primal" in witness:
                seconds += (1e-7 + 3.7e-8 * len(witness["primal"])) * len(
                    witness["dual"]["gamma"]
                ) ** 3
            elif "root" in witness:
                side = len(witness["root"]["real"])
                seconds += 1e-5 * side**2 + 2e-8 * side**3
    return Work(seconds)


def apparent_work(data: bytes) -> Work:
    """Of checking, from a glance at the file. It only guides a notice and the number of workers."""
    data = data.replace(b"\0", b"")
    if re.search(rb'"kind"\s*:\s*"blocks"', data):
        return work_of_blocks(data)
    N, d = (re.search(rb'"%s"\s*:\s*([0-9]{1,5})\b' % key, data) for key in (b"N", b"d"))
    if re.search(rb'"method"\s*:\s*"block"', data):
        return Work(len(data) * BLOCK_SECONDS_PER_BYTE)
    if not (N and d and int(N[1]) <= min(1000, 2 * data.count(b"theta"))):
        return Work(0)
    size, named = int(N[1]), re.search(rb'"cost"\s*:\s*"(trace|infidelity)"', data)
    bits, table = typical_bits(size, max(2, int(d[1]))), re.search(rb'"table"\s*:\s*\[', data)
    if table and seems_by_distance(data[table.end() :][: 2**22].decode(errors="replace")):
        return work_by_distance(size, bits, False, has_table=True)
    if size <= 200 and (named or table or re.search(rb'"(n_guess|n[01][01])"', data)):
        distances = [named[1].decode()] if named else []
        whole, solving = (table_work(size, check, distances).seconds for check in (True, False))
        return Work(whole - solving)
    return work_by_distance(size, bits, False)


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
