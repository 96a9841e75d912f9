"""How time and memory grow. Each command runs in a process of its own, with --jobs 1."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import show_machine

PROBLEMS = [
    *(f"-N {N} --cost hamming --method exact" for N in (25, 50, 100, 150, 200)),
    *(f"-N {N} --cost trace" for N in (100, 200)),
    *(f"-N {N} --cost-graph path" for N in (8, 9, 10)),
]


def measure(*arguments: str) -> str:
    start = time.perf_counter()
    command = [sys.executable, "-m", "povmcert", *arguments, "--jobs", "1"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return f"{time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MB"


if __name__ == "__main__":
    show_machine()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "certificate.json")
        for problem in sys.argv[1:] or PROBLEMS:
            solving = measure("certify", *problem.split(), "--no-check", "-o", str(path))
            checking, size = measure("check", str(path)), path.stat().st_size / 1000
            print(f"{problem}: solve {solving}; check {checking}; {size:.0f} kB", flush=True)
