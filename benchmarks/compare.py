"""This code beside release 1.1, QICS and toqito, each on one core.

Every time of povmcert's is for the whole job: solving, writing the certificate and checking it.
The contenders must agree on the optimum.
"""

import argparse
import compileall
import json
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from functools import partial, reduce
from pathlib import Path

import numpy as np
from measuring import Run, run, show_machine, solve_then_check
from scipy.linalg import block_diag

IN_PROCESS = Path(__file__).with_name("in_process.py")
# The Bloch vectors (0, 0, 0.8) and (0.3, 0.1, 0.7), turned about z into the real plane.
QUBITS = np.array([[[0.9, 0], [0, 0.1]], [[0.85, 0.1**0.5 / 2], [0.1**0.5 / 2, 0.15]]])


def change_point(count: int) -> np.ndarray:
    """The Gram matrix 0.6^|i - j|."""
    return 0.6 ** abs(np.subtract.outer(np.arange(count), np.arange(count)))


def random_mixed(count: int, side: int) -> np.ndarray:
    factors = np.random.default_rng(0).normal(size=(count, side, side))
    states = factors @ factors.mT
    return states / np.trace(states, axis1=1, axis2=2)[:, None, None]


def block_diagonal(count: int, side: int) -> np.ndarray:
    """Two states, each of so many blocks of this side, in a shuffled basis."""
    blocks = random_mixed(2 * count, side).reshape(2, count, side, side) / count
    order = np.random.default_rng(0).permutation(count * side)
    return np.array([block_diag(*state)[order][:, order] for state in blocks])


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

    def pure(self, count: int, *rivals: str) -> str:
        kets = self.saved(np.linalg.cholesky(change_point(count)))
        ours = json.loads(run(sys.executable, IN_PROCESS, "povmcert", kets).output)
        parts = [f"{ours['seconds']:.3g} s"]
        for name in rivals:
            if python := self.pythons[name]:
                theirs = json.loads(run(python, IN_PROCESS, name, kets).output)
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
        return solve_then_check(self.folder, "discriminate", self.saved(array), *flags)

    def roots(self) -> str:
        roots, plain = (our_run(f"certify -N 400 --cost {cost}") for cost in ("sqrt(h)", "hamming"))
        return f"{roots}; hamming {plain} ({roots.seconds / plain.seconds:.1f} of that)"

    def scan(self) -> str:
        scan = our_run(f"scan -N 2..200 --cost hamming --out {self.folder}/scan")
        if not (python := self.pythons["release"]):
            return str(scan)
        one = run(
            python, "-m", "povmcert", "certify", "-N", "200", "--cost", "hamming", "--jobs", "1"
        )
        return f"{scan}; release at N = 200 {one} ({scan.seconds / one.seconds:.1f} of that)"

    def copies(self, n: int) -> str:
        """The release gets their tensor power, where that fits."""
        command = "-m", "povmcert", "discriminate", self.saved(QUBITS), "--json"
        split = run(sys.executable, *command, "--copies", str(n))
        if n > 9 or not (python := self.pythons["release"]):
            return str(split)
        self.saved(np.array([reduce(np.kron, [qubit] * n) for qubit in QUBITS]))
        whole = run(python, *command)
        assert abs(optimum_of(whole.output)[0] - optimum_of(split.output)[0]) < 1e-8
        return f"{split}; release {whole} ({whole.seconds / split.seconds:.0f} times)"


def our_run(command: str) -> Run:
    return run(sys.executable, "-m", "povmcert", *command.split(), "--jobs", "1")


def optimum_of(output: str) -> tuple[Fraction, Fraction]:
    result = json.loads(output)
    assert result["checked"]
    return Fraction(result["optimum"]["lower"]), Fraction(result["optimum"]["upper"])


def certifying(flags: str, bench: Bench) -> str:
    return bench.command("certify", *flags.split(), "--jobs", "1")


ROWS: dict[str, Callable[[Bench], str]] = {
    "pure-30": lambda bench: bench.pure(30, "qics", "toqito"),
    "pure-40": lambda bench: bench.pure(40, "qics"),
    "pure-100": lambda bench: bench.pure(100),
    "pure-1000": lambda bench: bench.alone(change_point(1000), "--gram"),
    "mixed-96": lambda bench: bench.command("discriminate", bench.saved(random_mixed(6, 96))),
    "path-10": partial(certifying, "-N 10 --cost-graph path"),
    "hamming-200": partial(certifying, "-N 200 --cost hamming"),
    "hamming-1000": lambda _: str(our_run("certify -N 1000 --cost hamming")),
    "roots-400": Bench.roots,
    "scan-200": Bench.scan,
    "two-512": lambda bench: bench.alone(noisy_copies(9)[:2]),
    "edge-200": lambda _: str(our_run("certify -N 200 --hypotheses edge")),
    "copies-9": lambda bench: bench.copies(9),
    "copies-100": lambda bench: bench.copies(100),
    "blocks-1200": lambda bench: bench.alone(block_diagonal(100, 12)),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument("--release", metavar="PYTHON", help="a Python that has release 1.1")
    parser.add_argument("--rivals", metavar="PYTHON", help="a Python that has qics and toqito")
    options = parser.parse_args()
    if unknown := [row for row in options.rows if row not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; the rows are {', '.join(ROWS)}")
    show_machine()
    # An installed release has its bytecode, and a checkout may not.
    compileall.compile_dir(Path(__file__).parents[1] / "sdp", quiet=1)
    with tempfile.TemporaryDirectory() as temporary:
        contenders = Bench(Path(temporary), options.release, options.rivals)
        for row in options.rows or ROWS:
            print(f"{row}: {ROWS[row](contenders)}", flush=True)
