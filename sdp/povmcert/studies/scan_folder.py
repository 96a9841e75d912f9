"""A scan's folder: its certificates, and the ledger of those that the checker accepted."""

import hashlib
import json
import os
import re
from contextlib import suppress

from ..problems.proof import Claim, claim_in
from ..results.scan import SCAN_FORMAT
from ..support.errors import InputError
from ..support.files import PathLike, as_path, check_writable, drafts_in, read_bytes, write_text
from ..support.text import printable
from .cases import Case

LEDGER = "checked.sha256"


def certificate_name(case: Case) -> str:
    """It holds a digest of the cost and the prior, so that a changed one is another case."""
    identity = case.kind.identity(case.options, case.posed and case.posed[0])
    digest = hashlib.sha256(json.dumps(identity).encode()).hexdigest()[:16]
    words = re.sub("[^a-z0-9]+", "-", case.cost.lower())[:30].strip("-") or "cost"
    return f"certificates/{words}-d{case.d}-N{case.N:03}-{digest}.json"


class ScanFolder:
    def __init__(self, path: PathLike) -> None:
        self.path = as_path(path)
        self.claim_folder()
        ledger = self.path / LEDGER
        lines = read_bytes(ledger).decode(errors="replace").splitlines() if ledger.exists() else []
        self.accepted = set(lines)
        self.old_drafts = drafts_in(self.path) + drafts_in(self.path / "certificates")

    def remove_old_drafts(self) -> None:
        """At the end of a scan: by then, one that another scan was writing has got its name."""
        for draft in self.old_drafts:
            with suppress(OSError):
                draft.unlink()

    def claim_folder(self) -> None:
        summary = check_writable(self.path / "summary.json")
        if not summary.exists():
            if (self.path / "summary.md").exists() and not (self.path / LEDGER).exists():
                raise InputError(f"{printable(self.path)} holds a summary.md that no scan wrote")
            write_text(summary, json.dumps({"format": SCAN_FORMAT}) + "\n")
            return
        try:
            found = json.loads(read_bytes(summary))["format"]
            name, version = found["name"], found["version"]
        except (ValueError, KeyError, TypeError, RecursionError):
            name = version = None
        if name != SCAN_FORMAT["name"]:
            raise InputError(
                f"{printable(summary)} is not a scan's; move it, or choose another --out"
            )
        if version != SCAN_FORMAT["version"]:
            raise InputError(
                f"{printable(self.path)} is a scan folder of a newer release; upgrade povmcert"
            )

    def finished(self, name: str) -> Claim | None:
        """The claim, if the file is still the very one that was checked."""
        try:
            data = (self.path / name).read_bytes()
        except OSError:
            return None
        return (
            claim_in(json.loads(data)["claim"])
            if ledger_line(name, data) in self.accepted
            else None
        )

    def store(self, name: str, certificate: str) -> None:
        # The ledger goes first: a line without its file is harmless, the reverse loses the case.
        line = ledger_line(name, certificate.encode())
        if line not in self.accepted:
            try:
                with (self.path / LEDGER).open("a+b") as ledger:
                    ledger.seek(max(0, ledger.tell() - 1))
                    cut_short = ledger.read(1) not in (b"", b"\n")
                    ledger.write(b"\n" * cut_short + line.encode() + b"\n")
                    ledger.flush()
                    os.fsync(ledger.fileno())
            except OSError as error:
                raise InputError(
                    f"cannot write in {printable(self.path)}: {error.strerror}"
                ) from None
            self.accepted.add(line)
        write_text(self.path / name, certificate)


def ledger_line(name: str, data: bytes) -> str:
    return f"{hashlib.sha256(data).hexdigest()}  {name}"
