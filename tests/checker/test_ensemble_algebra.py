"""The exact matrices of the checker's part for ensembles, against NumPy; and that part's limits."""

from fractions import Fraction

import numpy as np
import pytest
from forgeries import forged
from samples import NAMES, at, load, paths, resealed, status

from povmcert.checker.ensembles.algebra import Matrix, inner, is_semidefinite, margins

SAMPLES = [name for name in NAMES if name.startswith("ensemble-")]


def exact(values, denominator=1):
    return Matrix(values.real.astype(int).tolist(), values.imag.astype(int).tolist(), denominator)


def floats(matrix):
    return (np.array(matrix.real) + 1j * np.array(matrix.imag)) / matrix.denominator


@pytest.mark.parametrize("seed", range(20))
def test_arithmetic_and_positivity(seed):
    rng = np.random.default_rng(seed)
    a, b = (
        rng.integers(-9, 9, (4, 3)) + 1j * rng.integers(-9, 9, (4, 3)) * (seed % 3) for _ in "ab"
    )
    A, B = exact(a, 2), exact(b, 3)
    assert np.allclose(floats(A.adjoint() @ B), a.conj().T @ b / 6)
    assert np.allclose(floats(A - B.scaled(Fraction(-5, 7))), a / 2 + b * 5 / 21)
    assert inner(A, B) == Fraction(int(np.vdot(a, b).real), 6)
    hermitian = a.conj().T @ a
    least = np.linalg.eigvalsh(hermitian)[0]
    assert min(margins(exact(hermitian))) <= least + 1e-9
    assert is_semidefinite(exact(hermitian - np.floor(least - 0.01) * np.eye(3)))
    assert not is_semidefinite(exact(hermitian - np.ceil(least + 0.01) * np.eye(3)))


@pytest.mark.parametrize("name", SAMPLES)
def test_other_states_with_a_new_digest_are_refused(name):
    for path in paths(load(name)):
        document = load(name)
        value = at(document, path)
        if (
            path[:2] == ("problem", "states")
            and isinstance(path[-1], int)
            and isinstance(value, str)
        ):
            step = 1 if "gram" in path else 10**16
            at(document, path[:-1])[path[-1]] = str(int(value) - step)
            # A longer |0> is the same state; and three states exclude whatever the fourth is.
            is_true = path[3:] == (0, 0, 0) or (name == "ensemble-among" and path[5] == 3)
            assert status(resealed(document)) or is_true, path


@pytest.mark.parametrize(
    "changes",
    [
        {"problem.states.gram.ranks": [1000, 1000]},
        {"problem.states.gram.ranks": [1] * 1001},
        {"problem.states.gram.matrix.denominator": "0"},
        {"problem.states.gram.matrix.real.0.0": "9" * 4001},
        {"problem.states.gram.matrix.imag.0.0": "1"},
        {"proof.witness.weights.real.0.0": "0"},
        {"problem.strategy": "exclusion", "problem.cost": None},
        {"problem.strategy": []},
        {"proof.method": {}},
    ],
)
def test_what_is_unreadable(changes):
    assert status(forged("ensemble-root", changes)) == 2


def test_version_1_takes_no_gram_matrix():
    states = load("ensemble-dense")["problem"]["states"]
    assert status(forged("trine", {"problem.states": states})) == 2
