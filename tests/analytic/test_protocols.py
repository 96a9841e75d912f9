from collections import Counter
from fractions import Fraction
from functools import reduce
from itertools import product
from math import factorial, prod

import cvxpy
import numpy as np
import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import povmcert
from povmcert.analytic import classical, published, quantum


def product_kets(N, overlap):
    pair = np.array([[1, 0], [overlap, np.sqrt(1 - overlap**2)]])
    return np.array([reduce(np.kron, pair[list(bits)]) for bits in product((0, 1), repeat=N)])


def likelihood(symbols, bits, d):
    """Of a string given a clustering, with both distributions flat on the simplex."""
    result = Fraction(1)
    for side in (0, 1):
        counts = Counter(s for s, bit in zip(symbols, bits, strict=True) if bit == side).values()
        result *= Fraction(
            factorial(d - 1) * prod(map(factorial, counts)), factorial(d - 1 + sum(counts))
        )
    return result


@pytest.mark.parametrize(("N", "d"), [(2, 2), (3, 9), (8, 3), (13, 100), (20, 2)])
def test_unknown_states_against_the_certified_optimum(N, d):
    assert quantum.unknown_quantum(N, d) == 1 - povmcert.certify(N, d, method="exact").optimum.exact


@pytest.mark.parametrize(
    ("N", "overlap"), [(2, "1/2"), (3, "3/5"), (4, "9/10"), (2, "0"), (3, "1")]
)
def test_known_states_against_the_general_sdp(N, overlap):
    overlap = Fraction(overlap)
    kets = product_kets(N, float(overlap))
    projectors = np.einsum("xi,xj->xij", kets, kets)
    mixed = (projectors + projectors[::-1])[: len(kets) // 2] / 2
    for states, formula in (
        (kets, quantum.known_labelled_at),
        (mixed, quantum.known_up_to_complement_at),
    ):
        assert 1 - float(povmcert.discriminate(states).optimum) == pytest.approx(
            float(formula(N, overlap)), abs=1e-8
        )


@pytest.mark.parametrize(("N", "overlap"), [(2, 0.3), (3, 0.6)])
def test_unambiguous_identification_against_an_sdp(N, overlap):
    kets = product_kets(N, overlap)
    chances = cvxpy.Variable(len(kets), nonneg=True)
    problem = cvxpy.Problem(
        cvxpy.Maximize(cvxpy.sum(chances) / len(kets)), [kets @ kets.T - cvxpy.diag(chances) >> 0]
    )
    assert problem.solve("CLARABEL") == pytest.approx(
        float(quantum.unambiguous_at(N, Fraction(overlap))), abs=1e-6
    )


@pytest.mark.parametrize(("N", "d"), [(2, 2), (5, 3), (12, 7), (41, 4)])
def test_averages_against_quadrature(N, d):
    for average, fixed in (
        (quantum.known_labelled, quantum.known_labelled_at),
        (quantum.known_up_to_complement, quantum.known_up_to_complement_at),
        (quantum.unambiguous, quantum.unambiguous_at),
    ):

        def weighted(c, fixed=fixed):
            return float(fixed(N, Fraction(c))) * 2 * c * (d - 1) * (1 - c**2) ** (d - 2)

        assert quad(weighted, 0, 1)[0] == pytest.approx(float(average(N, d)), rel=1e-7)


@pytest.mark.parametrize(("N", "d"), [(2, 2), (7, 2), (5, 3), (6, 3), (5, 4), (3, 7)])
def test_unknown_distributions_and_their_rule_against_all_strings(N, d):
    total = 0
    for symbols in product(range(d), repeat=N):
        best = max(likelihood(symbols, bits, d) for bits in oracles.strings(N))
        assert likelihood(symbols, povmcert.classical_guess(symbols), d) == best
        total += best
    assert classical.unknown_classical(N, d) == total / 2 ** (N - 1)


@given(st.lists(st.integers(1, 30), max_size=8))
def test_the_guess_solves_the_partition_problem(counts):
    symbols = [kind for kind, count in enumerate(counts) for _ in range(count)]
    guess = povmcert.classical_guess(symbols)
    splits = (np.dot(signs, counts) for signs in product((1, -1), repeat=len(counts)))
    assert abs(len(guess) - 2 * sum(guess)) == min(map(abs, splits))
    assert len(set(zip(symbols, guess, strict=True))) == len(counts)


@pytest.mark.parametrize(("N", "d"), [(4, 2), (3, 4), (6, 9)])
def test_known_distributions_against_sampling(N, d):
    first, second = np.random.default_rng(0).dirichlet(np.ones(d), (2, 200_000))
    right = np.maximum(first, second).sum(axis=1) / 2
    sample = right**N + (1 - right) ** N
    assert (
        abs(sample.mean() - classical.known_classical(N, d)) < 4 * sample.std() / len(sample) ** 0.5
    )


def test_known_distributions_against_the_papers_formulas():
    for N in range(2, 30):
        assert classical.known_classical(N, 2) == published.known_classical_two_symbols(N)
        assert classical.known_classical(N, 3) == published.known_classical_three_symbols(N, sign=1)


def test_table_two_exactly():
    rows = povmcert.compare("2..6", 3).rows
    found = {
        name: [row["exact"] for row in rows if row["protocol"] == f"{name}-classical"]
        for name in ("unknown", "known")
    }
    assert found["unknown"] == ["7/12", "11/30", "1/4", "59/336", "1741/13440"]
    assert found["known"] == ["3/5", "2/5", "159/560", "47/224", "67/420"]


def test_large_sizes_reach_their_asymptotes_without_overflow(cli):
    for row in cli("compare", "-N", 10_000, "-d", 2, "--overlap", 0.3, "--json").json["rows"]:
        assert 0 < Fraction(row["decimal"]) < 1
        if row["asymptote"]:
            assert float(row["decimal"]) == pytest.approx(float(row["asymptote"]), rel=1e-3)
    rows = {row["protocol"]: row for row in povmcert.compare(200, 5).rows}
    assert (
        0
        < Fraction(rows["unknown-classical"]["exact"])
        < Fraction(rows["known-classical"]["exact"])
    )
    assert "past the limit" in str(povmcert.compare(10_000, 300))


@pytest.mark.parametrize(
    "options",
    [
        {"N": 2},
        {"N": 4, "d": 3, "cost": "h^2"},
        {"N": 6, "d": 5, "cost": "trace", "prior": "bias:0.2"},
        {"N": 5, "cost_graph": "star", "prior_graph": "path", "coupling": 0.4},
    ],
)
def test_the_experiment_meets_the_certified_optimum(options):
    run = povmcert.simulate(**options, shots=40_000, seed=3)
    assert (
        abs(run.quantum.mean - float(run.result.optimum))
        < run.quantum.upper - run.quantum.lower
        < 0.03
    )


def test_the_semiclassical_experiment_shares_the_draws_and_meets_its_formula(cli):
    arguments = "simulate", "-N", 5, "-d", 3, "--seed", 7, "--json"
    both = cli(*arguments, "--semiclassical").json
    assert cli(*arguments).json == both | {"semiclassical": None}
    estimate = both["semiclassical"]
    assert abs(estimate["mean"] - (1 - 59 / 336)) < estimate["upper"] - estimate["lower"]
    assert (
        cli("simulate", "-N", 5, "-d", 3, "--seed", 8, "--json").json["quantum"] != both["quantum"]
    )
