"""Exclusion: exactly 0, positive, or open on the boundary."""

import json
from fractions import Fraction

import numpy as np
import pytest
from ensemble_oracles import chances, embedded, gram_of, least_cost, random_kets, random_mixed

import povmcert
from povmcert.options.discriminate import DiscriminateOptions
from povmcert.posing.ensembles.problem import exact_ensemble, read_question
from povmcert.problems.ensembles.nearby_states import exclude_nearby_states

PLUS = np.array([1, 1]) / 2**0.5
CERTAIN = {
    "trine": np.array([[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]]),
    "orthogonal pair": np.array([[1.0, 0], [0, 1]]),
    "a pair and another": np.array([[1, 0], [0, 1], PLUS]),
    "BB84": np.array([[1, 0], [0, 1], PLUS, PLUS * [1, -1]]),
    "complex qubits": random_kets(0, 12, 2),
    "independent": random_kets(1, 5, 6),
    "dependent": random_kets(2, 9, 4),
    "many qubits": random_kets(6, 300, 2),
    "many independent": random_kets(7, 70, 70),
    "many mixed": random_mixed(8, [2] * 20, 12),
    "in a larger space": embedded(random_kets(3, 7, 3), 9),
    "in a large space": embedded(random_kets(3, 6, 4), 3000),
    "mixed, of any rank": random_mixed(824, [1, 5, 4, 1, 6], 8),
    "mixed, of low rank": random_mixed(4, [2] * 7, 6),
    "mixed, of half the rank": random_mixed(5, [2] * 9, 4),
    "mixed, no three independent": random_mixed(5, [5] * 10, 12),
    "the same, in a larger space": embedded(random_mixed(5, [4] * 12, 9), 20),
}


def exclusion(*arguments, **options):
    return povmcert.discriminate(*arguments, strategy="exclusion", **options)


@pytest.mark.parametrize("name", CERTAIN)
def test_exactly_zero(name):
    states = CERTAIN[name]
    result = exclusion(states)
    assert result.optimum.exact == 0 and result.success.exact == 1 and "CERTAIN" in str(result)
    if states.shape[1] < 100:
        assert abs(chances(result, states).diagonal()).max() < 1e-12
    if name in ("independent", "dependent", "many independent"):
        assert exclusion(gram_of(states), gram=True).optimum.exact == 0


@pytest.mark.parametrize("count", [3, 5])
def test_equal_overlaps_on_both_sides_of_the_boundary(count):
    """Such states can be excluded exactly if the overlap is at most (n - 2) / (n - 1)."""
    boundary, step = Fraction(count - 2, count - 1), Fraction(1, 1000)
    inside, on, outside = (
        exclusion([[1 if i == j else c for j in range(count)] for i in range(count)], gram=True)
        for c in (boundary - step, boundary, boundary + step)
    )
    assert inside.optimum.exact == 0
    assert on.optimum.lower == 0 < on.optimum.upper < 1e-8 and "open:" in on.details()
    assert outside.optimum.lower > 0 and "NOT CERTAIN" in outside.details()


def test_the_states_of_pusey_barrett_and_rudolph_are_on_the_boundary():
    kets = [np.kron(one, other) for one in ([1, 0], PLUS) for other in ([1, 0], PLUS)]
    result = exclusion(kets)
    assert result.optimum.lower == 0 < result.optimum.upper < 1e-8 and "open:" in str(result)


def test_states_that_are_rounded_anew_stay_next_to_the_given_ones():
    states = CERTAIN["mixed, no three independent"]
    result = exclusion(states)
    listed = json.loads(result.certificate)["problem"]["states"]["gram"]["matrix"]
    gram = np.zeros((50, 50), complex)
    for i, rows in enumerate(zip(listed["real"], listed["imag"], strict=True)):
        for j, parts in enumerate(zip(*rows, strict=True)):
            gram[i, j] = complex(*(int(part) / int(listed["denominator"]) for part in parts))
            gram[j, i] = gram[i, j].conjugate()
    overlaps = (abs(gram) ** 2).reshape(10, 5, 10, 5).sum(axis=(1, 3))
    assert overlaps == pytest.approx(np.einsum("xij,yji->xy", states, states).real, abs=1e-13)
    assert any("e-1" in note and "trace norm" in note for note in result.notes)


@pytest.mark.parametrize("step", [-1e-3, 0, 1e-12, 1e-9, 1e-3])
def test_rounding_anew_does_not_cross_the_boundary(step):
    """Four kets of equal overlap 2/3 are on it."""
    overlap = 2 / 3 + step
    kets = np.linalg.cholesky(np.full((4, 4), overlap) + (1 - overlap) * np.eye(4))
    problem = exact_ensemble(read_question(DiscriminateOptions(kets, strategy="exclusion")))[0]
    assert (exclude_nearby_states(problem) is not None) == (step < 0)


def test_rounding_alone_does_not_make_it_fail():
    assert "NOT CERTAIN" not in str(exclusion(embedded(np.eye(2), 2)))


def test_an_exact_singular_gram_matrix():
    half = Fraction(-1, 2)
    result = exclusion([[1, half, half], [half, 1, half], [half, half, 1]], gram=True)
    assert result.optimum.exact == 0


def test_a_positive_optimum_agrees_with_a_plain_model():
    states, prior = random_mixed(0, [3, 3, 2], 3), np.array([0.5, 0.3, 0.2])
    expected = least_cost(states, prior, np.eye(3))
    assert float(exclusion(states, prior).optimum) == pytest.approx(expected, abs=1e-7)
    assert exclusion(states, [0.5, 0.5, 0]).optimum.exact == 0


def test_a_positive_optimum_from_rounded_entries_is_put_down_to_rounding():
    states = random_mixed(5, [4] * 12, 9).round(5)
    result = exclusion(states)
    assert result.optimum.lower > 0 and "open: the optimum is positive" in str(result)
