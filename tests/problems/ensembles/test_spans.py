"""The least cost of users' own states, whatever their dimension and however they are given."""

import json
import logging
from fractions import Fraction
from functools import reduce

import numpy as np
import pytest
from ensemble_oracles import (
    chances,
    change_point,
    embedded,
    gram_of,
    least_cost,
    random_kets,
    random_mixed,
    random_prior,
    version,
)

import povmcert
from povmcert import InputError

TRINE = np.array([[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]])


def listing(result):
    (key,) = set(json.loads(result.certificate)["problem"]["states"]) - {"name", "sha256"}
    return key


@pytest.mark.parametrize(("count", "value"), [(8, 0.1785982069), (100, 0.2028487)])
def test_the_change_point(count, value):
    result = povmcert.discriminate(change_point(count, 0.6), gram=True)
    assert float(result.optimum) == pytest.approx(value, abs=5e-8 if count > 8 else 1e-10)
    assert result.checked and result.method == "square-root" and result.optimum.width < 1e-10
    assert result.success == 1 - result.optimum and result.strategy == "min-error"


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize(("count", "dimension"), [(2, 2), (4, 6), (6, 3)])
@pytest.mark.parametrize("guesses", [None, 3])
def test_kets_their_gram_matrix_and_a_larger_space_agree(count, dimension, is_complex, guesses):
    kets, prior = random_kets(count, count, dimension, is_complex), random_prior(count, count)
    cost = None if guesses is None else np.random.default_rng(0).integers(-3, 9, (guesses, count))
    table = 1 - np.eye(count) if cost is None else cost
    expected = least_cost(kets, prior, table)
    large = embedded(kets, 150)
    for states, gram in ((kets, False), (gram_of(kets), True), (large, False)):
        result = povmcert.discriminate(states, prior, cost, gram=gram)
        assert float(result.optimum) == pytest.approx(expected, abs=1e-6)
        assert result.optimum.width < 1e-7 and (result.success is None) == (cost is not None)
        if gram:
            result.export("out.npz")
            states = np.load("out.npz")["states"]
            assert np.allclose(gram_of(states), gram_of(kets), atol=1e-12)
        attained = (chances(result, states) * table * prior).sum()
        assert attained == pytest.approx(expected, abs=1e-6)
        assert np.trace(result.gamma()).real == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(("dimension", "about"), [(140, "complex"), (600, "gram")])
def test_mixed_states_of_low_rank(dimension, about):
    small, prior = random_mixed(1, [2, 3, 1], 5), random_prior(1, 3)
    large = embedded(small, dimension)
    result = povmcert.discriminate(large, prior)
    expected = least_cost(small, prior, 1 - np.eye(3))
    assert float(result.optimum) == pytest.approx(expected, abs=1e-7) and listing(result) == about
    assert 1 - chances(result, large).diagonal() @ prior == pytest.approx(expected, abs=1e-7)
    assert ("Gram" in result.details()) == (about == "gram")


def test_a_large_space_gets_its_measurement_as_vectors():
    kets = np.array([reduce(np.kron, [ket] * 16) for ket in ([1, 0], [0.99, 0.0199**0.5])])
    result = povmcert.discriminate(kets, export="out.npz")
    assert float(result.optimum) == pytest.approx((1 - (1 - 0.99**32) ** 0.5) / 2, abs=1e-12)
    saved = np.load("out.npz")
    assert set(saved) == {"vectors", "guesses"} and list(saved["guesses"]) == [0, 1]
    found = abs(np.einsum("xi,xi->x", saved["vectors"].conj(), kets)) ** 2
    assert found.mean() == pytest.approx(float(result.success), abs=1e-12)
    with pytest.raises(InputError, match=r"vectors\(\)"):
        result.povm()
    again = povmcert.discriminate(kets, measurement="out.npz").candidate
    assert again.optimal is None and again.loss.upper < 1e-9


def test_what_needs_nothing_new_is_of_version_1():
    assert version(povmcert.discriminate(TRINE)) == 1
    assert version(povmcert.discriminate(random_kets(0, 5, 8))) == 1
    assert version(povmcert.discriminate(random_mixed(0, [2, 2], 2), strategy="exclusion")) == 1
    assert version(povmcert.discriminate(TRINE, measurement="pretty-good")) == 2


def test_an_exact_singular_gram_matrix_is_listed_as_it_is(cli):
    with open("trine.csv", "w") as file:
        file.write("1,-1/2,-1/2\n-1/2,1,-1/2\n-1/2,-1/2,1\n")
    result = povmcert.discriminate("trine.csv", gram=True)
    matrix = json.loads(result.certificate)["problem"]["states"]["gram"]["matrix"]
    assert matrix["denominator"] == "2" and matrix["real"][2] == ["-1", "-1", "2"]
    assert result.optimum.lower < Fraction(1, 3) < result.optimum.upper and not result.notes
    refusal = cli("discriminate", "trine.csv")
    assert refusal.status == 2 and "--gram" in refusal.err


def test_coherent_states_whose_gram_matrix_is_singular_to_rounding():
    alphas = 0.7 * np.exp(2j * np.pi * np.arange(40) / 40)
    G = np.exp(np.outer(alphas.conj(), alphas) - 0.49)
    # For a symmetric set the square-root measurement is optimal, and the spectrum is Poisson's.
    spectrum = np.exp(-0.49) * np.cumprod([1, *(0.49 / np.arange(1, 40))])
    result = povmcert.discriminate(G, gram=True)
    effect = float(result.notes[-1].rsplit(" ", 1)[1].rstrip("."))
    assert abs(float(result.success) - np.sqrt(spectrum).sum() ** 2 / 40) < effect < 1e-6


@pytest.mark.parametrize("prior", ["uniform", "skewed", "zero"])
@pytest.mark.parametrize("is_complex", [False, True])
def test_many_pure_states_agree_with_the_general_sdp(prior, is_complex):
    count = 34 if not is_complex else 12
    kets = random_kets(3, count, count + 2, is_complex)
    weights = {
        "uniform": np.ones(count),
        "skewed": 0.5 ** np.arange(count),
        "zero": np.arange(count) % 3,
    }
    weights = weights[prior] / weights[prior].sum()
    quick = povmcert.discriminate(gram_of(kets), weights, gram=True)
    general = povmcert.discriminate(kets, weights, solver="native", check=False)
    assert (quick.method, general.method) == ("square-root", "dense") and quick.optimum.width < 1e-8
    assert float(quick.optimum) == pytest.approx(float(general.optimum), abs=1e-8)


def test_a_thousand_guesses():
    """Estimating a phase from one qubit: the least mean of 1 - cos is 1/2."""
    truths, guesses = (2 * np.pi * np.arange(count) / count for count in (8, 1000))
    kets = np.stack([np.ones(8), np.exp(1j * truths)], axis=1) / 2**0.5
    result = povmcert.discriminate(kets, cost=1 - np.cos(np.subtract.outer(guesses, truths)))
    assert float(result.optimum) == pytest.approx(0.5, abs=1e-8) and version(result) == 2


def test_no_bound_is_below_the_least_cost():
    assert povmcert.discriminate(np.eye(3)).optimum.exact == 0
    assert povmcert.discriminate(TRINE[:1]).optimum.exact == 0
    assert povmcert.discriminate(TRINE, [1, 0, 0]).optimum.exact == 0
    apart = np.array([np.diag(row) for row in np.kron(np.eye(3), [0.5, 0.5])])
    assert povmcert.discriminate(apart).optimum.lower == 0
    assert povmcert.discriminate(apart, cost=3 - np.eye(3)).optimum.lower == 2


def test_a_poor_solution_proves_less():
    G = change_point(40, 0.6)
    result = povmcert.discriminate(G, gram=True, max_iterations=1)
    assert result.optimum.width > 1e-4 and "stopped short" in result.notes[-1]
    assert result.optimum.lower < povmcert.discriminate(G, gram=True).optimum < result.optimum.upper


def test_rounded_states_say_what_their_repair_can_do():
    result = povmcert.discriminate(TRINE.round(4))
    effect = float(result.notes[-1].rsplit(" ", 1)[1].rstrip("."))
    assert abs(float(result.optimum) - 1 / 3) < effect < 1e-3 and "3 kets" in result.read[0]
    rescaled = povmcert.discriminate(3 * TRINE, [2, 2, 2], normalise=True)
    assert float(rescaled.optimum) == pytest.approx(1 / 3)


def test_quick_work_is_not_announced(caplog):
    with caplog.at_level(logging.WARNING):
        povmcert.discriminate([reduce(np.kron, [ket] * 7) for ket in TRINE])
    assert not caplog.records


@pytest.mark.parametrize(
    ("states", "options", "complaint"),
    [
        (random_kets(0, 300, 100), {}, "span more than"),
        (random_kets(0, 1001, 2), {}, "limit of 1000"),
        (TRINE, {"strategy": "exclusion", "cost": np.eye(3)}, "takes no cost"),
        (TRINE, {"strategy": "unambiguous", "measurement": "pretty-good"}, "does not go with"),
        (gram_of(TRINE), {"gram": True, "measurement": np.eye(3)}, "fixes no basis"),
        (TRINE, {"strategy": "maximum"}, "unambiguous"),
    ],
)
def test_refusals(states, options, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.discriminate(states, **options)


@pytest.mark.parametrize(
    ("states", "options"),
    [
        (random_kets(0, 3, 2), {}),
        (random_kets(0, 2, 2), {"strategy": "exclusion"}),
        (TRINE, {"strategy": "unambiguous"}),
        (change_point(3, 0.5), {"gram": True, "measurement": "pretty-good"}),
    ],
)
def test_a_saved_certificate_loads_back(states, options):
    result = povmcert.discriminate(states, output="saved.json", **options)
    loaded = povmcert.load("saved.json")
    for key in ("d", "cost", "prior", "strategy", "method", "optimum", "success", "candidate"):
        assert loaded.to_dict()[key] == result.to_dict()[key]
    assert str(loaded).splitlines()[0] == str(result).splitlines()[0]
    assert result.sdp.status == "optimal" and result.sdp.value == pytest.approx(
        float(result.optimum)
    )


def test_costs_that_are_enclosures_or_zero():
    G, cost = change_point(2, 0.6), [[0, Fraction(1, 3**1000)], [1, Fraction(1, 5**700)]]
    assert 0 <= povmcert.discriminate(G, cost=cost, gram=True).optimum.upper < 1e-30
    assert povmcert.discriminate(G, cost=np.zeros((3, 2)), gram=True).optimum.exact == 0
