"""Many copies of a state."""

from fractions import Fraction
from functools import reduce

import numpy as np
import oracles
import pytest
from ensemble_oracles import (
    chances,
    embedded,
    gram_of,
    matrices_of,
    pretty_good_chances,
    random_kets,
    random_mixed,
    random_prior,
)
from scipy.special import betainc

import povmcert
from povmcert import InputError, discriminate

TWO = [[0, 0, 0.8], [0.3, 0.1, 0.7]]
THREE = [[0, 0, 0.6], [0.3, 0, 0.5], [-0.3, 0, 0.5]]


def powers(states, n):
    return np.stack([reduce(np.kron, [state] * n) for state in states])


@pytest.mark.parametrize(
    ("vectors", "n", "expected", "tolerance"),
    [(TWO, 10, 0.272455282345, 1e-10), (THREE, 20, 0.299389, 1e-5)],
)
def test_known_values(vectors, n, expected, tolerance):
    result = discriminate(vectors, bloch=True, copies=n)
    assert float(result.optimum) == pytest.approx(expected, abs=tolerance)
    assert result.copies == n and result.optimum.width < 1e-9 and not result.warnings


@pytest.mark.parametrize(
    ("states", "n"),
    [
        (random_mixed(0, [2, 2, 2], 2), 4),
        (random_mixed(1, [2, 1], 2, False), 5),
        (embedded(random_mixed(2, [2, 2], 2), 3), 3),  # qubits in all but name
        (random_mixed(3, [2, 3, 1], 3), 2),
        (random_kets(4, 4, 3), 3),
        (random_kets(5, 5, 2, False), 2),  # still dependent
        (random_kets(6, 3, 2), 7),
    ],
)
def test_the_matrices_are_optimal_for_the_tensor_power(states, n):
    count, rho = len(states), powers(matrices_of(states), n)
    prior, cost = random_prior(n, count), np.random.default_rng(n).integers(-2, 6, (count, count))
    for costs in (1 - np.eye(count), cost):
        given = {"cost": cost} if costs is cost else {}
        result = discriminate(
            states, copies=n, priors=prior, measurement="pgm", output="proof.json", **given
        )
        oracles.assert_optimal(result, np.tensordot(costs * prior, rho, 1))
        expected = (pretty_good_chances(rho, prior) * costs * prior).sum()
        assert float(result.candidate.cost) == pytest.approx(expected, abs=1e-7)
    loaded = povmcert.load("proof.json")
    assert (loaded.optimum, loaded.copies) == (result.optimum, n) and len(loaded.povm()) == count


@pytest.mark.parametrize("strategy", ["min-error", "unambiguous", "exclusion"])
@pytest.mark.parametrize(("count", "n"), [(3, 2), (5, 2), (3, 6)])
def test_every_strategy_agrees_with_the_tensor_power(strategy, count, n):
    kets = random_kets(count + n, count, 2) + np.array([2, 0])
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    expected = float(discriminate(powers(kets, n), strategy=strategy).optimum)
    result = discriminate(kets, copies=n, strategy=strategy)
    by_gram = discriminate(gram_of(kets), gram=True, copies=n, strategy=strategy)
    assert [float(result.optimum), float(by_gram.optimum)] == pytest.approx(
        [expected] * 2, abs=1e-7
    )
    found = chances(result, powers(kets, n))
    value = {"min-error": 1 - found.trace() / count, "exclusion": found.trace() / count}
    assert value.get(strategy, found[-1].mean()) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(("overlap", "n"), [("0.6", 40), ("0.5", 200), ("0.999", 10_000)])
def test_small_rates_keep_their_digits(overlap, n):
    gram = [["1", overlap], [overlap, "1"]]
    c = float(Fraction(overlap) ** n)
    rates = {"min-error": c**2 / (2 + 2 * (1 - c**2) ** 0.5), "unambiguous": c}
    for strategy, rate in rates.items():
        optimum = discriminate(gram, gram=True, copies=n, strategy=strategy).optimum
        assert optimum.lower <= rate * (1 + 1e-9) and optimum.upper >= rate * (1 - 1e-9)
        assert optimum.width < max(rate * 1e-4, 1e-9 * (strategy == "unambiguous"))


def test_a_rate_too_small_to_state_is_bounded_and_never_called_zero():
    for strategy in ("min-error", "exclusion", "unambiguous"):
        result = discriminate([[1, 0], [0.6, 0.8]], copies=10_000, strategy=strategy)
        assert result.optimum.lower == 0 < result.optimum.upper < 1e-9
        assert "CERTAIN: the optimum is exactly 0" not in str(result)


@pytest.mark.parametrize("n", [2, 5, 70, 3000])
@pytest.mark.parametrize(("count", "side"), [(2, 2), (3, 2), (3, 4)])
def test_a_repeated_ket_is_never_identified_and_else_counts_once(count, side, n):
    """The repeat has another phase, and so other rounding."""
    kets = random_kets(n, count, side) + np.eye(side)[0] * n**0.5
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    options, priors = {"copies": n, "strategy": "unambiguous"}, [0] + [1] * (count - 1)
    once = discriminate(kets, priors=priors, **options).success
    repeated = np.vstack([kets, np.exp(0.7j) * kets[0]])
    twice = discriminate(repeated, output="proof.json", **options)
    by_gram = discriminate(gram_of(repeated), gram=True, **options)
    expected = float(once) * (count - 1) / (count + 1)
    assert [float(twice.success), float(by_gram.success)] == pytest.approx([expected] * 2, abs=1e-7)
    assert povmcert.load("proof.json").optimum == twice.optimum
    if n < 6:
        found = chances(twice, powers(repeated, n))
        assert found[-1].mean() == pytest.approx(1 - expected, abs=1e-6)
        assert abs(found[:-1] - np.diag(found.diagonal())).max() < 1e-9


PLANE = np.array([[1, -1, 0], [0, 1, -1], [1, 2, -3], [3, -1, -2], [1, 0, 0], [0, 0, 1]])
CONIC = np.array([[1, t, t * t] for t in (-2, -1, 0, 1, 2, 3)] + [[1, 0, 1]])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("given", [PLANE, CONIC])
def test_rounding_does_not_decide_which_powers_are_dependent(given, seed):
    """Four kets lie in a plane, or six on a conic, so their squares span too few dimensions."""
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    kets = given / np.linalg.norm(given, axis=1, keepdims=True) @ turn
    expected = float(discriminate(powers(kets, 2), strategy="unambiguous").optimum)
    result = discriminate(kets, copies=2, strategy="unambiguous")
    by_gram = discriminate(gram_of(kets), gram=True, copies=2, strategy="unambiguous")
    assert [float(result.optimum), float(by_gram.optimum)] == pytest.approx(
        [expected] * 2, abs=1e-7
    )
    assert expected < 0.999 and result.copies == 2 and "lists those powers" in str(result.notes)
    assert chances(result, powers(kets, 2))[-1].mean() == pytest.approx(expected, abs=1e-6)


def test_the_checker_derives_the_copies_of_a_ket_that_stands_twice():
    c = 0.999
    kets = [[1, 0], [c, (1 - c * c) ** 0.5], [1, 0]]
    result = discriminate(kets, copies=500, strategy="unambiguous")
    assert result.method == "blocks"
    assert float(result.success) == pytest.approx((1 - c**1000) / 3, abs=1e-9)


def test_states_that_all_stand_twice_are_never_identified():
    assert discriminate(np.eye(2)[[0, 0, 1, 1]], copies=99, strategy="unambiguous").optimum == 1


def test_small_rates_of_mixed_states_keep_their_digits():
    """Commuting states, for which the answer is a binomial tail."""
    result = discriminate([np.diag([0.99, 0.01]), np.diag([0.01, 0.99])], copies=21)
    tail = betainc(11, 11, 0.01)
    assert float(result.optimum) == pytest.approx(float(tail), rel=1e-4) and tail < 1e-16


def test_the_pretty_good_measurement_of_cyclic_copies_is_optimal():
    gram = [[1, -0.5, -0.5], [-0.5, 1, -0.5], [-0.5, -0.5, 1]]
    assert discriminate(gram, gram=True, copies=3, measurement="pgm").candidate.loss == 0


def test_one_copy_is_the_plain_problem():
    assert (
        discriminate(TWO, bloch=True, copies=1).certificate
        == discriminate(TWO, bloch=True).certificate
    )


def test_a_large_space_has_no_matrices():
    with pytest.raises(InputError, match="block by block"):
        discriminate(TWO, bloch=True, copies=14).povm()


@pytest.mark.parametrize(
    ("states", "options", "cause"),
    [
        (random_kets(0, 2, 2), {"copies": 10_001}, "10000"),
        (random_kets(0, 2, 2), {"copies": 0}, "copies"),
        (random_mixed(0, [2, 2], 2), {"copies": 101}, "at most 100"),
        (random_mixed(0, [3, 3], 3), {"copies": 6}, "block of more than"),
        (random_mixed(0, [2, 2], 2), {"copies": 2, "strategy": "unambiguous"}, "pure states"),
        (np.eye(2), {"copies": 2, "measurement": np.eye(4)}, "pretty-good"),
    ],
)
def test_refusals(states, options, cause):
    with pytest.raises(InputError, match=cause):
        discriminate(states, **options)
