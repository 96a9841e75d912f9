"""What a result or the checker says is true on awkward inputs too."""

import json

import numpy as np
import pytest
from samples import resealed, status

import povmcert


def said(result):
    return " ".join(result.details().split())


def test_a_state_of_prior_0_is_not_said_to_lie_in_the_span_of_the_others():
    kets, priors = [[1, 0], [1, 0], [0, 1]], [0.5, 0.5, 0]
    result = povmcert.discriminate(kets, priors, strategy="unambiguous")
    assert result.optimum == 1 and "each state of positive prior" in said(result)
    assert "prior 0" in said(povmcert.discriminate(kets, priors, strategy="exclusion"))


@pytest.mark.parametrize("clusters", [2, 3])
@pytest.mark.parametrize("cost", ["hamming := sqrt(h)", "Rand := h^2"])
def test_a_label_does_not_pass_for_a_built_in_cost(cost, clusters):
    saved = povmcert.certify(4, cost=cost, clusters=clusters, method="exact", output="c.json")
    loaded = povmcert.load("c.json")
    assert "labelled" in repr(saved) and repr(loaded) == repr(saved)
    assert povmcert.check("c.json").proved[1] in loaded.notes[0]


def test_a_built_in_cost_that_travels_as_a_formula_is_known_again():
    saved = povmcert.certify(4, cost="rand", method="exact", output="c.json")
    assert repr(povmcert.load("c.json")) == repr(saved) and "labelled" not in repr(saved)


@pytest.mark.parametrize("strategy", ["min-error", "exclusion"])
@pytest.mark.parametrize("has_measurement", [False, True])
def test_states_of_a_large_space_keep_their_dimension(strategy, has_measurement):
    kets = np.linalg.qr(np.random.default_rng(0).normal(size=(2000, 3)))[0].T
    mixed = np.array([[1, 0, 0], [0.6, 0.8, 0], [0, 0.6, 0.8]]) @ kets
    measurement = kets if has_measurement else None
    saved = povmcert.discriminate(
        mixed, strategy=strategy, measurement=measurement, output="c.json"
    )
    loaded = povmcert.load("c.json")
    assert (loaded.d, loaded.candidate) == (2000, saved.candidate) and repr(loaded) == repr(saved)
    assert np.allclose(loaded.povm().sum(axis=0), np.eye(3))
    if has_measurement:
        right = (1 + 0.64 + 0.64) / 3
        assert float(saved.candidate.cost) == pytest.approx(
            right if strategy == "exclusion" else 1 - right
        )
        assert "gram" not in json.loads(saved.certificate)["problem"]["states"]


def test_an_enclosure_about_zero_is_not_said_to_be_something_else():
    result = povmcert.certify(4, cost="h + sqrt(2) - sqrt(2)", method="exact")
    assert "do not show" in said(result)


def test_the_checker_says_where_a_statement_fails_and_never_that_it_holds():
    result = povmcert.certify(11, cost="infidelity")
    text, (k, n, a, b) = "\n".join(povmcert.check(result).proved), result.witnesses["povm"].values()
    assert f"({11 - k},{k}), the sector (a,b) = ({a},{b}) of the guess n = {n}" in text
    assert "a measurement of" not in text


def test_the_checker_names_the_cost_of_a_sweep_by_points():
    proved = [
        povmcert.check(povmcert.sweep(4, cost=cost, over="t=1..1.1")).proved[1:4]
        for cost in ("mine := sqrt(h)^t", "mine := sqrt(2*h)^t")
    ]
    assert all(one != other for one, other in zip(*proved, strict=True))


@pytest.mark.parametrize(("name", "verdict"), [("hamming", 2), ("bures", 2), ("beta", 0)])
def test_a_parameter_cannot_pass_for_a_built_in_cost(name, verdict):
    text = povmcert.sweep(3, cost="t*h", over="t=1..2").certificate.replace('"t"', f'"{name}"')
    assert status(resealed(json.loads(text))) == verdict
