import importlib.util
import sys

import numpy as np
import oracles
import pytest

import povmcert
from povmcert.solvers import cvxpy_adapter
from povmcert.solvers.interface import Solver
from povmcert.solvers.newton import NewtonSystem
from povmcert.solvers.program import Solution, residuals
from povmcert.solvers.registry import solver_named

TRINE = np.array([[np.cos(angle), np.sin(angle)] for angle in 2 * np.pi * np.arange(3) / 3])


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize("side", [1, 2, 7, 25])
def test_the_newton_system_solves_its_equation(side, is_complex):
    generator = np.random.default_rng(side)
    E, T, R = (oracles.random_states(generator, 5, side, 2 * side, is_complex) for _ in range(3))
    D = NewtonSystem(E, T).solve(R[0])
    assert np.allclose((E @ D @ T + T @ D @ E).sum(axis=0) / 2, R[0])


@pytest.mark.parametrize("solver", ["native", "scs", "clarabel"])
@pytest.mark.parametrize("is_complex", [False, True])
def test_every_solver_meets_the_holevo_conditions(solver, is_complex):
    W = -1e-12 * oracles.random_states(np.random.default_rng(1), 5, 4, 2, is_complex)
    solution = solver_named(solver).solve(W)
    assert residuals(W, solution).worst < 1e-6
    assert solution.dual_value() == pytest.approx(
        solver_named("native").solve(W).dual_value(), rel=1e-6, abs=0
    )


@pytest.mark.parametrize("seed", range(24))
def test_native_on_degenerate_problems(seed):
    generator = np.random.default_rng(seed)
    count, dimension = generator.integers(1, 9, 2)
    states = oracles.random_states(generator, count, dimension, generator.integers(1, 3), seed % 2)
    states = states[generator.integers(count, size=count + 2)]
    priors = generator.integers(0, 3, len(states)) * 10.0 ** -generator.integers(0, 9, len(states))
    priors[0] += 1
    priors, costs = (
        priors / priors.sum(),
        generator.integers(-1, 2, (generator.integers(1, 9), len(states))),
    )
    result = povmcert.discriminate(states, priors, costs)
    assert result.optimum.width < 1e-7 and result.sdp.status == "optimal"
    oracles.assert_optimal(result, np.tensordot(costs * priors, states, 1))


def test_closed_forms():
    def holds(result, value):
        return result.optimum.lower <= value <= result.optimum.upper and result.optimum.width < 1e-7

    assert holds(povmcert.discriminate(TRINE), 1 / 3)
    assert holds(povmcert.discriminate(TRINE, cost=np.eye(3)), 0)
    kets = np.array([[0.6, 0.8j], [(1 + 1j) / 2, -(0.5**0.5)]])
    helstrom = (1 - np.sqrt(1 - 4 * 0.3 * 0.7 * abs(np.vdot(*kets)) ** 2)) / 2
    for solver in ("native", "scs", "clarabel"):
        assert holds(povmcert.discriminate(kets, [0.3, 0.7], solver=solver), helstrom)
    assert holds(povmcert.discriminate(np.eye(100)[:3]), 0)
    assert holds(povmcert.discriminate(TRINE, cost=np.zeros((2, 3))), 0)


@pytest.mark.parametrize("solver", ["native", "scs", "clarabel"])
def test_a_poor_solve_gives_a_wide_true_interval_and_says_so(solver):
    result = povmcert.certify(5, cost_graph="path", solver=solver, max_iterations=2)
    assert result.checked and result.optimum.lower < 1.56105585 < result.optimum.upper
    assert result.sdp.status == "inaccurate" and "stopped short" in str(result)


@pytest.mark.parametrize("scale", [0, 1e-9, 1, 1e9])
def test_even_nonsense_from_a_solver_is_rounded_to_a_true_interval(scale, monkeypatch):
    def nonsense(self, W, seed=False):
        noise = np.random.default_rng(0).normal(size=W.shape) * scale
        return Solution(noise + noise.transpose(0, 2, 1), noise[0] + noise[0].T, True)

    monkeypatch.setattr(Solver, "solve", nonsense)
    result = povmcert.certify(4, cost_graph="path")
    assert (
        result.optimum.lower < 1.16642092 < result.optimum.upper
        and result.sdp.status == "inaccurate"
    )


def test_a_seed_sdp_that_stops_short_is_exit_3(cli):
    reply = cli("certify", "-N", 7, "--cost", "trace", "--max-iterations", 5)
    assert (reply.status, reply.out) == (3, "") and "stopped short" in reply.err


def test_a_cross_check_that_nobody_asked_for_is_skipped_with_a_note(monkeypatch):
    monkeypatch.setattr(cvxpy_adapter.Scs, "default_iterations", 5)
    result = povmcert.certify(7, cost="trace")
    assert result.checked and result.sdp is None and "skipped" in result.notes[0]


def test_a_missing_mosek_package_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "mosek", None)
    reply = cli("certify", "-N", 3, "--solver", "mosek")
    assert reply.status == 3 and "not installed" in reply.err


@pytest.mark.skipif(importlib.util.find_spec("mosek") is None, reason="needs the mosek extra")
def test_a_missing_mosek_licence_is_named_and_the_default_is_unaffected(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("MOSEKLM_LICENSE_FILE", str(tmp_path / "absent.lic"))
    reply = cli("certify", "-N", 3, "--solver", "mosek")
    if reply.status == 0:
        pytest.skip("this machine has a licence")
    assert reply.status == 3 and "no usable licence" in reply.err
    assert povmcert.certify(3).sdp.solver == "SCS"
    monkeypatch.setattr(cvxpy_adapter.Mosek, "require_available", lambda self: None)
    assert cli("certify", "-N", 3, "--method", "seed", "--solver", "mosek").status == 3
