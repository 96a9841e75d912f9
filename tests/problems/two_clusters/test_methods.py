"""The four methods against one another, and against matrices built from the definition."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import oracles
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import povmcert
from povmcert.problems.two_clusters import matrix_sdp
from povmcert.problems.two_clusters import seed as seed_sdp

PAPER_COSTS = ["error", "hamming", "trace", "infidelity"]
SMALL = [(2, 2), (3, 2), (4, 2), (5, 2), (2, 3), (3, 3), (4, 3)]


@pytest.mark.parametrize("cost", PAPER_COSTS)
@pytest.mark.parametrize(("N", "d"), SMALL)
def test_all_methods_agree_and_their_povms_attain_the_optimum(N, d, cost):
    W = oracles.operators(oracles.cost_matrix(cost, N, d), 2.0 ** (1 - N), N, d)
    exact = povmcert.certify(N, d, cost, method="exact")
    oracles.assert_optimal(exact, W, 1e-12)
    for method in ("seed", "block", "dense"):
        result = povmcert.certify(N, d, cost, method=method)
        assert result.checked and result.sdp.status == "optimal"
        assert result.sdp.residuals.worst < 1e-7
        for value in (result.sdp.value, result.sdp.dual_value):
            assert value == pytest.approx(float(exact.optimum), abs=1e-7)
        oracles.assert_optimal(result, W)


@settings(max_examples=25)
@given(
    size=st.sampled_from([(2, 2), (3, 2), (4, 2), (5, 2), (3, 3), (2, 5)]),
    seed=st.integers(0, 10**6),
    weights=st.lists(st.integers(0, 5), min_size=3, max_size=3).filter(
        lambda weights: any(weights[:2])
    ),
)
def test_random_covariant_problems_have_one_optimum_by_every_method(size, seed, weights):
    N, d = size
    cost, weights = oracles.random_count_cost(seed), weights[: N // 2 + 1]
    exact = povmcert.certify(N, d, cost, prior=weights, method="exact")
    seeded = povmcert.certify(N, d, cost, prior=weights, method="seed", solver="clarabel")
    assert seeded.sdp.value == pytest.approx(float(exact.optimum), abs=1e-6)
    for method in ("block", "dense"):
        bounds = povmcert.certify(N, d, cost, prior=weights, method=method, solver="native").optimum
        assert bounds.lower <= exact.optimum.exact <= bounds.upper and bounds.width < 1e-6
    strings = np.array(oracles.strings(N))
    costs = [
        [float(cost(*np.bincount(2 * x + y, minlength=4).tolist())) for y in strings]
        for x in strings
    ]
    sizes = np.minimum(strings.sum(axis=1), N - strings.sum(axis=1))
    priors = np.array(weights)[sizes] / np.bincount(sizes)[sizes] / sum(weights)
    oracles.assert_optimal(exact, oracles.operators(np.array(costs), priors, N, d), 1e-10)


@settings(max_examples=15)
@given(N=st.integers(6, 16), d=st.integers(2, 50), seed=st.integers(0, 10**6))
def test_the_optimum_follows_an_affine_change_of_the_cost(N, d, seed):
    cost = oracles.random_count_cost(seed)
    plain = povmcert.certify(N, d, cost, prior="sizes", method="exact")
    moved = povmcert.certify(
        N, d, lambda a, b, c, e: 3 * cost(a, b, c, e) - 5, prior="sizes", method="exact"
    )
    assert (moved.optimum.exact, moved.rule) == (3 * plain.optimum.exact - 5, plain.rule)


@pytest.mark.parametrize(("N", "d"), [(2, 2), (3, 3), (4, 2), (5, 2)])
def test_block_and_dense_agree_without_symmetry(N, d):
    generator, count = np.random.default_rng(N), 2 ** (N - 1)
    costs, weights = (
        generator.integers(-4, 9, (count, count)),
        generator.integers(0, 4, count) + np.eye(count, dtype=int)[0],
    )
    priors = [Fraction(int(weight), int(weights.sum())) for weight in weights]
    W = oracles.operators(costs, weights / weights.sum(), N, d)
    for method in ("block", "dense"):
        result = povmcert.certify(N, d, cost_matrix=costs, prior_file=priors, method=method)
        assert result.optimum.width < 1e-7 * abs(costs).max()
        oracles.assert_optimal(result, W)


@pytest.mark.parametrize(("N", "value"), [(4, 1.16642092), (5, 1.56105585), (8, 2.7370211)])
def test_the_path_graph(N, value):
    result = povmcert.certify(N, cost_graph="path")
    assert float(result.optimum) == pytest.approx(value, abs=5e-8)
    assert result.checked and result.optimum.width < 1e-7
    assert (result.method, result.sdp.solver, result.rule, result.eigenspace) == (
        "block",
        "native",
        None,
        None,
    )
    assert result.povm_optimal is False and result.excess.lower > 0


def test_the_excess_without_symmetry_continues_the_exact_one():
    costs = oracles.cost_matrix("hamming", 4, 2) ** 2
    costs[1, 2] += 1e-9
    assert float(povmcert.certify(4, cost_matrix=costs).excess) == pytest.approx(1 / 72, abs=1e-7)


def test_covariant_problems_in_disguise_go_to_the_exact_method():
    rand = povmcert.certify(5, cost="rand", prior="bias:1/2")
    matrix = oracles.cost_matrix("rand", 5, 2)
    for options in (
        {"cost_graph": "complete"},
        {"cost_matrix": matrix, "prior_file": [1 / 16] * 16},
    ):
        result = povmcert.certify(5, **options)
        assert (result.method, result.optimum) == ("exact", rand.optimum)
    assert (
        povmcert.certify(30, cost_graph="complete", prior_graph="complete", coupling=0.9).method
        == "exact"
    )


def test_a_seed_sdp_that_disagrees_is_exit_1(cli, monkeypatch):
    honest = seed_sdp.solve_seed
    for change in (
        {"levels": (0.1, 0.1, 0.1)},
        {"rule": ((0,), (1, 2), (2,))},
        {"rule": ((0,), (), (2,))},
    ):

        def lying(problem, solver, change=change):
            seed = honest(problem, solver)
            return replace(seed, report=replace(seed.report, **change))

        monkeypatch.setattr(seed_sdp, "solve_seed", lying)
        reply = cli("certify", "-N", 4, "--cost", "hamming")
        assert (reply.status, reply.out) == (1, "") and "disagree" in reply.err


def test_a_solver_with_wrong_operators_is_caught(cli, monkeypatch):
    honest = matrix_sdp.block_operators
    monkeypatch.setattr(
        matrix_sdp, "block_operators", lambda problem: [W * 1.01 for W in honest(problem)]
    )
    assert "disagree" in cli("certify", "-N", 4, "--method", "block").err
    reply = cli("certify", "-N", 4, "--cost-graph", "path", "-o", "false.json")
    assert (reply.status, reply.out) == (1, "") and "REJECTED" in reply.err
