"""The checker as a program: python -I -S check.pyz CERT.json ..."""

import glob
import os
import sys

from .reading import MAX_BYTES, Malformed, Rejected
from .verify import VERSIONS, verify

USAGE = """usage: python -I -S check.pyz CERT.json ... | --help | --version

Verifies povmcert's certificates of optimal quantum measurements, for the problem of G. Sentis,
A. Monras, R. Munoz-Tapia, J. Calsamiglia and E. Bagan, "Unsupervised classification of quantum
data", Phys. Rev. X 9, 041029 (2019), and for its relatives.

Exit status: 0 every claim is proved; 1 a proof is false; 2 a file is unreadable or past a limit.

`python -m zipfile -e check.pyz FOLDER` unpacks the source, the specification and the mathematics.
Begin with README.md there, which also explains the output."""


def check_file(path: str) -> tuple[int, str]:
    """The exit status for one file, and its report."""
    name = ascii(path)[1:-1]
    try:
        with open(path, "rb") as file:
            lines = verify(file.read(MAX_BYTES + 1))
    except Rejected as error:
        return 1, f"{name}: REJECTED: {error}"
    except Malformed as error:
        return 2, f"{name}: UNREADABLE: {error}"
    except OSError as error:
        return 2, f"{name}: UNREADABLE: {error.strerror}"
    except MemoryError:
        return 2, f"{name}: UNREADABLE: there is not enough memory to check it"
    except Exception as error:  # Left alone, it would end in the status of a false proof.
        return 2, f"{name}: UNREADABLE: the checker failed on it ({ascii(error)[:200]})"
    return 0, "\n  ".join([f"{name}: PROVED", *lines])


def expand_wildcards(patterns: list[str]) -> list[str]:
    """Windows shells leave wildcards to the program. One that matches nothing stays as it is."""
    paths = []
    for pattern in patterns:
        matches = [] if os.path.exists(pattern) else sorted(glob.glob(pattern))
        paths += matches or [pattern]
    return paths


def overall_status(statuses: list[int]) -> int:
    """A false proof outweighs an unreadable file."""
    return 1 if 1 in statuses else max(statuses)


def main(paths: list[str], release: str = "") -> int:
    if paths == ["--version"]:
        print(f"povmcert {release} checker, for certificates of versions 1 to {max(VERSIONS)}")
        return 0
    if not paths or paths[0] in ("-h", "--help"):
        print(USAGE, file=sys.stdout if paths else sys.stderr)
        return 0 if len(paths) == 1 else 2
    statuses = []
    for path in expand_wildcards(paths):
        status, report = check_file(path)
        statuses.append(status)
        try:
            print(report, file=sys.stderr if status else sys.stdout, flush=True)
        except OSError:  # A closed pipe or a full disk. A normal exit would try to write again.
            os._exit(overall_status([*statuses, 2]))
    return overall_status(statuses)
