"""Tiny error rates come with their digits."""

from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
from ensemble_oracles import chances, embedded, random_kets

import povmcert


def decimal(value):
    return Decimal(value.numerator) / value.denominator


def holds(optimum, value, digits=5):
    return optimum.lower <= Fraction(value) <= optimum.upper and optimum.width * 10**digits < value


def helstrom(overlap, prior):
    with localcontext(prec=600):
        return Fraction((1 - decimal(1 - 4 * prior * (1 - prior) * overlap**2).sqrt()) / 2)


@pytest.mark.parametrize(
    ("overlap", "prior"),
    [("1e-3", "1/2"), ("1e-6", "1/2"), ("1e-100", "1/3"), ("0.9", "1e-12"), ("1e-4", "1e-20")],
)
def test_two_pure_states(overlap, prior):
    overlap, prior = Fraction(overlap), Fraction(prior)
    result = povmcert.discriminate([[1, overlap], [overlap, 1]], [prior, 1 - prior], gram=True)
    assert holds(result.optimum, helstrom(overlap, prior)) and "Success" in result.details()


def test_two_kets():
    kets = embedded(np.array([[1, 0], [2e-6, (1 - 4e-12) ** 0.5]]), 4)
    result = povmcert.discriminate(kets)
    assert float(result.optimum) == pytest.approx(1e-12, rel=1e-8) and result.optimum.width < 1e-17
    assert float(result.notes[-1].rsplit(" ", 1)[1].rstrip(".")) < 1e-19


@pytest.mark.parametrize("count", [4, 32])
def test_pulse_positions(count):
    """All overlaps are c: the Gram matrix has two eigenvalues, and its root a constant diagonal."""
    c = Fraction(1, 10**7)
    G = [[1 if i == j else c for j in range(count)] for i in range(count)]
    with localcontext(prec=100):
        root = decimal(1 + (count - 1) * c).sqrt() + (count - 1) * decimal(1 - c).sqrt()
        expected = Fraction(1 - (root / count) ** 2)
    assert holds(povmcert.discriminate(G, gram=True).optimum, expected)


def test_nearly_orthogonal_complex_kets_under_any_prior():
    """To leading order each pair adds eta eta' |overlap|^2 / (eta + eta')."""
    kets = np.eye(9) + 1e-6 * random_kets(0, 9, 9)
    kets /= np.linalg.norm(kets, axis=1, keepdims=True)
    prior = np.arange(1, 10) / 45
    pairs = np.outer(prior, prior) / np.add.outer(prior, prior) * abs(kets.conj() @ kets.T) ** 2
    result = povmcert.discriminate(kets, prior)
    assert float(result.optimum) == pytest.approx(np.triu(pairs, 1).sum(), rel=1e-4)
    assert result.optimum.width < result.optimum.lower / 10**6


@pytest.mark.parametrize("strategy", ["min-error", "exclusion"])
def test_two_mixed_states(strategy):
    """Each is an equal mixture, over two orthogonal planes, of a pair of kets."""
    overlaps, states = (2e-6, 4e-6), np.zeros((2, 4, 4))
    for plane, c in zip((np.s_[:2], np.s_[2:]), overlaps, strict=True):
        for state, ket in zip(states, ([1, 0], [c, (1 - c * c) ** 0.5]), strict=True):
            state[plane, plane] = np.outer(ket, ket) / 2
    states = embedded(states, 4)
    result = povmcert.discriminate(states, strategy=strategy)
    assert result.method == "helstrom" and result.optimum.width < 1e-17
    assert float(result.optimum) == pytest.approx(2.5e-12, rel=1e-3)
    right = chances(result, states).diagonal().mean()
    assert right == pytest.approx(1 if strategy == "min-error" else 0, abs=1e-11)


@pytest.mark.parametrize("overlap", [1e-3, 2e-6j, 1e-22])
@pytest.mark.parametrize("first", [0.5, 0.99])
def test_the_pretty_good_measurement_has_its_digits_too(overlap, first):
    """The root of a 2 x 2 matrix M has M_12 / sqrt(tr M + 2 sqrt(det M)) off its diagonal."""
    gram, product = [[1, overlap], [np.conj(overlap), 1]], first * (1 - first)
    square = abs(overlap) ** 2
    expected = 2 * product * square / (1 + 2 * (product * (1 - square)) ** 0.5)
    result = povmcert.discriminate(gram, [first, 1 - first], gram=True, measurement="pretty-good")
    cost = result.candidate.cost
    assert float(cost) == pytest.approx(expected, rel=1e-6, abs=0) and cost.width < 1e-6 * expected
    assert (result.candidate.optimal is False) == (first != 0.5)
