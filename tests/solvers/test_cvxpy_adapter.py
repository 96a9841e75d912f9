import cvxpy
import numpy as np

from povmcert.solvers.registry import solver_named


def test_mosek_is_asked_to_keep_a_solution_of_unknown_status(monkeypatch):
    """Clarabel stands in for it, since MOSEK needs a licence."""
    asked, solve = {}, cvxpy.Problem.solve

    def stand_in(problem, **settings):
        asked.update(settings)
        return solve(problem, solver="CLARABEL")

    monkeypatch.setattr(cvxpy.Problem, "solve", stand_in)
    solver_named("mosek", 3).solve_scaled(np.stack([np.diag([0.0, 1]), np.diag([1.0, 0])]), False)
    assert asked["solver"] == "MOSEK" and asked["accept_unknown"] is True
