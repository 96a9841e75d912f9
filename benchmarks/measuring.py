"""Running a contender in a process of its own, on one core, and timing its CPU."""

import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def run(python: str, *arguments: str | Path) -> Run:
    """Any Python but this one is isolated, so that it imports its own packages."""
    command = [python, *([] if python == sys.executable else ["-I"]), *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(
            command, stdout=output, stderr=errors, env=os.environ | dict.fromkeys(THREADS, "1")
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{errors.read()}")
        kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
        return Run(usage.ru_utime + usage.ru_stime, kilobytes / 1024, output.read())


def solve_then_check(folder: Path, *arguments: str | Path) -> str:
    path = folder / "certificate.json"
    solving = run(sys.executable, "-m", "povmcert", *arguments, "--no-check", "-o", path)
    checking = run(sys.executable, "-m", "povmcert", "check", path, "--jobs", "1")
    return f"solve {solving}; check {checking}; {path.stat().st_size / 1000:.0f} kB"


def show_machine() -> None:
    print(f"Python {platform.python_version()}, load {os.getloadavg()[0]:.1f}", flush=True)
