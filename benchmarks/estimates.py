"""The times that commands announce, beside the times that they take on one core."""

import logging
import os
import shlex
import sys
import tempfile
import time
from contextlib import chdir, redirect_stdout
from io import StringIO
from pathlib import Path

from measuring import THREADS, show_machine

os.environ |= dict.fromkeys(THREADS, "1")

import numpy as np
from compare import QUBITS, change_point, noisy_copies, random_mixed

from povmcert.cli.main import main
from povmcert.support import progress

SQUARE = "def cost(n00, n01, n10, n11):\n    return min(n01 + n10, n00 + n11) ** 2\n"
COMMANDS = [
    "certify -N 600 --cost hamming",
    "certify -N 400 -d 5000 --cost h^2",
    "certify -N 400 --cost h/(1+n_true) --prior bias:0.3",
    "certify -N 200 --cost sqrt(h) -o table.json",
    "check table.json",
    "certify -N 160 --cost h+n_guess",
    "certify -N 140 --cost sqrt(h+n_guess) -o other.json",
    "check other.json",
    "certify -N 120 --cost adjusted-rand",
    "certify -N 120 --cost variation-of-information",
    "certify -N 120 --cost trace -o trace.json",
    "check trace.json",
    "certify -N 120 --cost infidelity",
    "certify -N 120 --cost bures",
    "certify -N 120 --cost hilbert-schmidt",
    "certify -N 10 --cost-graph path -o path.json",
    "check path.json",
    "certify -N 8 --cost-graph path --solver scs",
    "certify -N 11 --cost hamming --method seed",
    "certify -N 9 -d 3 --clusters 3 --cost hamming",
    "certify -N 78 -d 4 --clusters 4",
    "certify -N 66 -d 3 --clusters 3 --measurement pretty-good",
    "scan -N 2..200 --cost hamming --out scan",
    "scan -N 130..140 --cost sqrt(h) --out roots",
    "scan -N 100..104 --cost-function square.py:cost --out squares",
    "sweep -N 64 --cost hamming --over d",
    "sweep -N 48 --cost h+h*n_guess --over d",
    "sweep -N 100 --cost h+t*h^2 --over t=0..1",
    "sweep -N 80 --cost h+t*h*n_guess --over t=0..1",
    "sweep -N 40 --cost h^t --over t=1..2",
    "discriminate pure.npy --gram",
    "discriminate few.npy --gram --strategy unambiguous",
    "discriminate mixed.npy",
    "discriminate two.npy",
    "certify -N 160 --hypotheses edge -o edge.json",
    "check edge.json",
    "certify -N 70 --hypotheses edge --cost hamming -o edge-hamming.json",
    "check edge-hamming.json",
    "certify -N 100 --hypotheses edge --cost hamming --no-check",
    "discriminate qubits.npy --copies 100",
    "discriminate apart.npy --bloch --copies 80",
    "discriminate three.npy --copies 80",
    "simulate -N 9 --shots 200000",
]


class Announcements(logging.Handler):
    seconds = 0.0
    has_blocks = False  # Their sum is announced, so each block's own notice would count twice.

    def emit(self, record: logging.LogRecord) -> None:
        if not (self.has_blocks and record.getMessage().startswith("This ")):
            self.seconds += getattr(record, "seconds", 0)


def measure(command: str) -> str:
    heard, arguments = Announcements(), shlex.split(command)
    heard.has_blocks = "--copies" in arguments or "--hypotheses" in arguments
    logging.getLogger("povmcert").handlers = [heard]
    serial = [] if arguments[0] in ("discriminate", "simulate") else ["--jobs", "1"]
    start = time.monotonic()
    with redirect_stdout(StringIO()):
        assert main([*arguments, *serial]) == 0
    taken = time.monotonic() - start
    return f"announced {heard.seconds:.3g} s, took {taken:.3g} s ({heard.seconds / taken:.2f})"


if __name__ == "__main__":
    show_machine()
    progress.LONG_SECONDS = 0
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        np.save("pure.npy", change_point(800))
        np.save("few.npy", change_point(400))
        np.save("mixed.npy", random_mixed(6, 192))
        np.save("two.npy", noisy_copies(9)[:2])
        np.save("qubits.npy", QUBITS)
        np.save("apart.npy", [[0, 0, 0.9], [0, 0.1, -0.9]])
        np.save("three.npy", noisy_copies(1))
        Path("square.py").write_text(SQUARE)
        for command in sys.argv[1:] or COMMANDS:
            print(f"{command}: {measure(command)}", flush=True)
