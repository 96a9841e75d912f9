"""Unambiguous discrimination, against closed forms and a plain cvxpy model."""

from fractions import Fraction

import numpy as np
import pytest
from ensemble_oracles import (
    chances,
    change_point,
    embedded,
    gram_of,
    least_inconclusive,
    random_kets,
    random_mixed,
    random_prior,
)

import povmcert


def unambiguous(*arguments, **options):
    return povmcert.discriminate(*arguments, strategy="unambiguous", **options)


def says_rounding(result):
    return "rounding decides" in " ".join(result.notes).lower()


def partly_dependent(seed):
    """Three kets in a plane, and two that stand out of it."""
    flat = np.pad(random_kets(seed, 3, 2), ((0, 0), (0, 2)))
    return embedded(np.vstack([flat, random_kets(seed + 1, 2, 4)]), 4)


@pytest.mark.parametrize(("overlap", "value"), [(0.5, 0.611328125), (0.8, 0.84360305)])
def test_the_change_point(overlap, value):
    result = unambiguous(change_point(8, overlap), gram=True)
    assert float(result.optimum) == pytest.approx(value, abs=1e-8) and result.optimum.width < 1e-9
    assert not says_rounding(result) and result.success == 1 - result.optimum


@pytest.mark.parametrize(("prior", "value"), [("1/2", "3/5"), ("1/10", "53/125")])
def test_two_states_in_both_regimes(prior, value):
    prior, c = Fraction(prior), Fraction(3, 5)
    optimum = unambiguous([[1, c], [c, 1]], [prior, 1 - prior], gram=True).optimum
    assert optimum.lower <= Fraction(value) <= optimum.upper and optimum.width < 1e-9


CASES = {
    "real kets": random_kets(0, 4, 5, False),
    "complex kets": random_kets(1, 5, 5),
    "partly dependent": partly_dependent(2),
    "independent supports": random_mixed(3, [2, 2, 1], 5),
    "supports that meet": random_mixed(4, [2, 2], 3),
    "real supports that meet": random_mixed(5, [3, 2, 2], 6, False),
    "one of full rank": random_mixed(6, [4, 1], 4),
    "a shared vector": embedded(
        np.array([np.diag([0.5, 0.5, 0, 0]), np.diag([0, 0.2, 0.8, 0])]), 4
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_it_agrees_with_a_plain_model(name):
    states = CASES[name]
    prior = random_prior(7, len(states))
    expected = least_inconclusive(states, prior)
    assert expected < 0.999
    for given in (states, embedded(states, 40)):
        result = unambiguous(given, prior)
        assert float(result.optimum) == pytest.approx(expected, abs=1e-6)
        assert result.optimum.width < 1e-8
        table = chances(result, given)
        assert abs(table[:-1] - np.diag(table.diagonal())).max() < 1e-12
        assert table[-1] @ prior == pytest.approx(expected, abs=1e-6)
    if states.ndim == 2:
        by_gram = unambiguous(gram_of(states), prior, gram=True)
        assert float(by_gram.optimum) == pytest.approx(expected, abs=1e-6)
        assert says_rounding(by_gram) == says_rounding(result) == (name == "partly dependent")


@pytest.mark.parametrize("solver", ["scs", "clarabel"])
def test_other_solvers(solver):
    states = CASES["independent supports"]
    found = unambiguous(states, solver=solver).optimum
    assert float(found) == pytest.approx(float(unambiguous(states).optimum), abs=1e-6)


def test_where_nothing_can_be_identified_the_answer_is_1():
    half = Fraction(-1, 2)
    for result in (
        unambiguous(random_kets(0, 3, 2)),
        unambiguous(random_kets(0, 200, 20)),
        unambiguous(random_mixed(0, [3, 3], 3)),
        unambiguous([[1, half, half], [half, 1, half], [half, half, 1]], gram=True),
    ):
        assert result.optimum.exact == 1 and result.success.exact == 0 and not says_rounding(result)
    turned = unambiguous(embedded(random_kets(0, 3, 2), 5))
    assert turned.optimum.exact == 1 and says_rounding(turned)


def test_an_exact_gram_matrix_has_exact_ranks():
    """The third ket is in the span of the others as soon as the first two differ at all."""
    same = [[1, 1, 0], [1, 1, 0], [0, 0, 1]]
    assert float(unambiguous(same, gram=True).optimum) == pytest.approx(2 / 3)
    t = Fraction(1, 10**20)
    cosine, sine = (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)
    result = unambiguous([[1, cosine, 0], [cosine, 1, sine], [0, sine, 1]], gram=True)
    assert result.optimum.exact == 1
    assert says_rounding(unambiguous([[1, 0.9999], [0.9999, 1]], gram=True))


def test_the_precision_of_the_input_sets_the_rank():
    kets = partly_dependent(2)
    expected = float(unambiguous(kets).optimum)
    for result in (unambiguous(kets.round(5)), unambiguous(gram_of(kets).round(8), gram=True)):
        assert float(result.optimum) == pytest.approx(expected, abs=1e-3) and says_rounding(result)


def test_edges():
    assert unambiguous(np.eye(3)).optimum.exact == 0
    assert unambiguous([[0.6, 0.8]]).optimum.upper < 1e-9
    assert float(unambiguous([[1, 0], [0.6, 0.8]], [1, 0]).optimum) == pytest.approx(0.36)
    poor = unambiguous(change_point(8, 0.5), gram=True, max_iterations=2)
    assert (
        poor.optimum.lower < 0.611328125 < poor.optimum.upper and "stopped short" in poor.notes[-1]
    )


def test_nearly_dependent_kets():
    """Equal overlaps c give the success 1 - c."""
    c = 1 - Fraction(1, 10**18)
    result = unambiguous([[1 if i == j else c for j in range(4)] for i in range(4)], gram=True)
    assert result.optimum.lower <= c <= result.optimum.upper and result.optimum.width < 1e-12


def test_tiny_eigenvalues_count_in_the_support():
    """Two supports of rank 3 in dimension 4 each leave one direction to the other state."""
    bases = [np.linalg.qr(random_kets(seed, 4, 4))[0] for seed in (0, 1)]
    states = [basis * [1 - 1e-6 - 1e-11, 1e-6, 1e-11, 0] @ basis.conj().T for basis in bases]
    result = unambiguous(states)
    assert result.success.lower > 0.01 and result.optimum.width < 1e-8 and says_rounding(result)
    assert abs(chances(result, states)[[0, 1], [1, 0]]).max() < 1e-14


@pytest.mark.parametrize("dimension", [2, 5])
def test_the_trace_of_gamma_is_the_optimum(dimension):
    states = random_kets(3, 3, dimension)
    result = povmcert.discriminate(states, [0.5, 0.3, 0.2], strategy="unambiguous")
    assert np.trace(result.gamma()).real == pytest.approx(float(result.optimum), abs=1e-9)
