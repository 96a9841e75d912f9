"""povmcert against toqito's state_distinguishability, on the same states.

toqito pins old libraries, so it runs in its own Python, whose path is the argument. Each side times
only its call, in process and after a first call. Ours includes making and checking the certificate.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from timing import best_times, show, show_machine

import povmcert

THEIRS = """
import sys, time, numpy
from toqito.state_opt import state_distinguishability
state_distinguishability([numpy.diag([1.0, 0]), numpy.eye(2) / 2])
states = list(numpy.load(sys.argv[1]))
start = time.perf_counter()
success, _ = state_distinguishability(states)
print(time.perf_counter() - start, 1 - success)
"""


def race(title: str, states: np.ndarray, ours: Callable[[], povmcert.Result], target: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder, "states.npy"), states)
        seconds, error = map(
            float, subprocess.check_output([sys.argv[1], "-c", THEIRS, path]).split()
        )
    result = ours()
    assert result.checked and abs(float(result.optimum) - error) < 1e-6
    show(f"{title}, toqito / povmcert", seconds, best_times(10, ours=ours)["ours"], target)


if __name__ == "__main__":
    show_machine()
    race(
        "N = 5, error cost",
        povmcert.hypothesis_states(5, 2),
        lambda: povmcert.certify(5, method="exact"),
        ">= 1000",
    )
    real, imaginary = np.random.default_rng(0).normal(size=(2, 16, 16, 16))
    mixed = (real + 1j * imaginary) @ (real - 1j * imaginary).transpose(0, 2, 1)
    mixed /= np.trace(mixed, axis1=1, axis2=2)[:, None, None]
    race("16 complex states of dimension 16", mixed, lambda: povmcert.discriminate(mixed), ">= 10")
