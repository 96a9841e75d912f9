"""This code beside the first release, QICS and toqito, each on one core.

Every time of povmcert's is for the whole job: solving, writing the certificate and checking it.
The contenders must agree on the optimum.
"""

import argparse
import json
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from functools import partial, reduce
from pathlib import Path

import numpy as np
from measuring import run, show_machine, solve_then_check

IN_PROCESS = Path(__file__).with_name("in_process.py")


def change_point(count: int) -> np.ndarray:
    """The Gram matrix 0.6^|i - j|."""
    return 0.6 ** abs(np.subtract.outer(np.arange(count), np.arange(count)))


def random_mixed(count: int, side: int) -> np.ndarray:
    factors = np.random.default_rng(0).normal(size=(count, side, side))
    states = factors @ factors.mT
    return states / np.trace(states, axis1=1, axis2=2)[:, None, None]


def noisy_copies(copies: int) -> np.ndarray:
    """Three qubits, each with the eigenvalues 0.9 and 0.1."""
    kets = [np.array([np.cos(angle), np.sin(angle)]) for angle in (0, 1.15, 2.35)]
    qubits = [0.8 * np.outer(ket, ket) + 0.1 * np.eye(2) for ket in kets]
    return np.array([reduce(np.kron, [qubit] * copies) for qubit in qubits])


class Bench:
    def __init__(self, folder: Path, release: str | None, rivals: str | None) -> None:
        self.folder, self.pythons = folder, {"release": release, "qics": rivals, "toqito": rivals}

    def saved(self, array: np.ndarray) -> Path:
        np.save(path := self.folder / "states.npy", array)
        return path

    def pure(self, count: int, *others: str) -> str:
        kets = self.saved(np.linalg.cholesky(change_point(count)))
        ours = json.loads(run(sys.executable, IN_PROCESS, "povmcert", kets).output)
        parts = [f"{ours['seconds']:.3g} s"]
        for name in others:
            if python := self.pythons[name]:
                library = "povmcert" if name == "release" else name
                theirs = json.loads(run(python, IN_PROCESS, library, kets).output)
                assert abs(theirs["error"] - ours["error"]) < 1e-6, (ours, theirs)
                ratio = theirs["seconds"] / ours["seconds"]
                parts.append(f"{name} {theirs['seconds']:.3g} s ({ratio:.0f} times)")
        return "; ".join(parts)

    def command(self, *arguments: str | Path) -> str:
        """Ours runs before and after the release, and its time is the mean of the two."""
        command = ("-m", "povmcert", *arguments, "--json")
        ours = run(sys.executable, *command)
        lower, upper = optimum_of(ours.output)
        if not (python := self.pythons["release"]):
            return f"{ours}, width {float(upper - lower):.1e}"
        theirs = run(python, *command)
        ours = ours._replace(seconds=(ours.seconds + run(sys.executable, *command).seconds) / 2)
        low, high = optimum_of(theirs.output)
        assert max(lower, low) <= min(upper, high), arguments
        return (
            f"{ours}, width {float(upper - lower):.1e}; "
            f"release {theirs}, width {float(high - low):.1e} "
            f"({theirs.seconds / ours.seconds:.1f} times)"
        )

    def alone(self, array: np.ndarray, *flags: str) -> str:
        """For a problem that the release refuses."""
        return solve_then_check(self.folder, "discriminate", self.saved(array), *flags)


def optimum_of(output: str) -> tuple[Fraction, Fraction]:
    result = json.loads(output)
    assert result["checked"]
    return Fraction(result["optimum"]["lower"]), Fraction(result["optimum"]["upper"])


def certifying(flags: str, bench: Bench) -> str:
    return bench.command("certify", *flags.split(), "--jobs", "1")


ROWS: dict[str, Callable[[Bench], str]] = {
    "pure-30": lambda bench: bench.pure(30, "qics", "toqito"),
    "pure-40": lambda bench: bench.pure(40, "release", "qics"),
    "pure-100": lambda bench: bench.pure(100, "release"),
    "pure-1000": lambda bench: bench.alone(change_point(1000), "--gram"),
    "mixed-96": lambda bench: bench.command("discriminate", bench.saved(random_mixed(6, 96))),
    "copies-256": lambda bench: bench.alone(noisy_copies(8)),
    "path-10": partial(certifying, "-N 10 --cost-graph path"),
    "cycle-10": partial(certifying, "-N 10 --cost-graph cycle"),
    "hamming-150": partial(certifying, "-N 150 --cost hamming"),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument("--release", metavar="PYTHON", help="a Python that has the first release")
    parser.add_argument("--rivals", metavar="PYTHON", help="a Python that has qics and toqito")
    options = parser.parse_args()
    if unknown := [row for row in options.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")
    show_machine()
    with tempfile.TemporaryDirectory() as temporary:
        contenders = Bench(Path(temporary), options.release, options.rivals)
        for row in options.rows or ROWS:
            print(f"{row}: {ROWS[row](contenders)}", flush=True)
