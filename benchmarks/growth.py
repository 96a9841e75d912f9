"""How time and memory grow, on one core. An argument is one problem's flags, in quotes."""

import sys
import tempfile
from pathlib import Path

from measuring import show_machine, solve_then_check

PROBLEMS = [
    *(f"-N {N} --cost hamming" for N in (100, 200, 400)),
    *(f"-N {N} --cost trace" for N in (50, 100)),
    *(f"-N {N} --cost-graph path" for N in (8, 9, 10)),
]

if __name__ == "__main__":
    show_machine()
    with tempfile.TemporaryDirectory() as folder:
        for problem in sys.argv[1:] or PROBLEMS:
            figures = solve_then_check(Path(folder), "certify", *problem.split(), "--jobs", "1")
            print(f"{problem}: {figures}", flush=True)
