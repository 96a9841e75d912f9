from functools import reduce

import numpy as np
import oracles
import pytest

import povmcert
from povmcert.solvers import native
from povmcert.solvers.factored import solve_factored
from povmcert.solvers.program import least_eigenvalue, norm_of, residuals


def errors(states):
    W = states.sum(axis=0) - states
    return W / norm_of(W)


def noisy_copies(copies, noise, angles=(0, 1.15, 2.35)):
    kets = [np.array([np.cos(angle), np.sin(angle)]) for angle in angles]
    qubits = [(1 - noise) * np.outer(ket, ket) + noise * np.eye(2) / 2 for ket in kets]
    return np.array([reduce(np.kron, [qubit] * copies) for qubit in qubits])


def forbid(monkeypatch, name):
    monkeypatch.setattr(native, name, lambda *_: pytest.fail(f"{name} ran"))


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_with_the_interior_point_method(seed):
    generator = np.random.default_rng(seed)
    count, side, guesses = generator.integers(2, 13, 3)
    states = oracles.random_states(generator, count, side, side // (1 + seed % 3) + 1, seed % 2)
    W = np.tensordot(generator.normal(size=(guesses, count)), states, 1)
    W /= norm_of(W)
    solution = solve_factored(W, 80, 80, 1e-10)
    assert solution.converged and residuals(W, solution).worst < 2e-10
    interior = native.by_interior_point(W, 80, 1e-9)
    assert solution.dual_value() == pytest.approx(interior.dual_value(), abs=3e-8)


@pytest.mark.parametrize("is_complex", [False, True])
def test_two_large_states_meet_helstrom_without_the_interior_point_method(is_complex, monkeypatch):
    forbid(monkeypatch, "by_interior_point")
    states = oracles.random_states(
        np.random.default_rng(0), 2, 48 - 12 * is_complex, 30, is_complex
    )
    result = povmcert.discriminate(states, [0.3, 0.7])
    helstrom = (1 - abs(np.linalg.eigvalsh(0.3 * states[0] - 0.7 * states[1])).sum()) / 2
    assert result.checked and result.optimum.lower < helstrom < result.optimum.upper
    assert result.optimum.width < 1e-9 and result.sdp.status == "optimal"


def test_a_wide_spectrum_takes_few_rounds():
    W = errors(noisy_copies(6, 0.2))
    assert solve_factored(W, 6, 6, 1e-10).converged


def test_a_guess_gains_the_rows_that_it_needs():
    # One guess is best everywhere, so it needs all 12 dimensions, and it starts with 3 rows.
    W = oracles.random_states(np.random.default_rng(0), 6, 12, 12, False)
    W[4] = -W[4]
    solution = solve_factored(W, 40, 40, 1e-10)
    assert solution.converged and np.allclose(solution.elements[4], np.eye(12))


def test_a_solve_that_is_cut_short_is_still_feasible():
    W = errors(oracles.random_states(np.random.default_rng(0), 6, 24, 24, True))
    solution = solve_factored(W, 1, 1, 1e-10)
    misses = residuals(W, solution)
    assert not solution.converged and misses.gap > 1e-9
    assert max(misses.completeness, misses.dual_feasibility) < 1e-13


def test_the_interior_point_method_takes_over_where_it_falls_short(monkeypatch):
    W = errors(oracles.random_states(np.random.default_rng(0), 6, 46, 46, False))
    monkeypatch.setattr(native, "solve_factored", lambda W, *_: solve_factored(W, 1, 1, 1e-10))
    solution = native.solve_native(W)
    assert solution.converged and native.gap_of(W, solution) <= native.TARGET_GAP


def test_a_breakdown_falls_back_or_is_a_solver_error(monkeypatch):
    def broken(*_):
        raise np.linalg.LinAlgError("no convergence")

    W = errors(oracles.random_states(np.random.default_rng(0), 3, 32, 32, True))
    monkeypatch.setattr(native, "solve_factored", broken)
    assert native.solve_native(W).converged
    monkeypatch.setattr(native, "MAX_UNKNOWNS", 1000)
    with pytest.raises(povmcert.SolverError, match="broke down"):
        native.solve_native(W)


def test_where_nothing_can_take_over_a_short_solve_says_so(monkeypatch):
    forbid(monkeypatch, "by_interior_point")
    monkeypatch.setattr(native, "MAX_UNKNOWNS", 1000)
    states = oracles.random_states(np.random.default_rng(0), 6, 46, 46, False)
    result = povmcert.discriminate(states, max_iterations=1)
    assert result.checked and result.sdp.status == "inaccurate" and "stopped short" in str(result)


def test_a_central_solve_keeps_to_the_interior_point_method(monkeypatch):
    forbid(monkeypatch, "solve_factored")
    states = oracles.random_states(np.random.default_rng(0), 3, 46, 20, False)
    assert native.solve_native(states, central=True).converged


@pytest.mark.parametrize("seed", range(6))
def test_the_least_eigenvalue_of_many_matrices(seed):
    matrices = oracles.random_states(np.random.default_rng(seed), 30, 5, 5, seed % 2)
    expected = np.linalg.eigvalsh(matrices - matrices[7]).min()
    assert least_eigenvalue(matrices, matrices[7]) == pytest.approx(expected, abs=1e-14)
