"""`discriminate --measurement`, against explicit matrices."""

import numpy as np
import pytest
from ensemble_oracles import (
    change_point,
    embedded,
    gram_of,
    matrices_of,
    pretty_good_chances,
    random_kets,
    random_mixed,
    random_prior,
)

import povmcert


def test_the_square_root_measurement_of_the_change_point():
    result = povmcert.discriminate(change_point(8, 0.6), gram=True, measurement="pretty-good")
    assert float(result.candidate.cost) == pytest.approx(0.1786301081, abs=1e-10)
    assert result.candidate.optimal is False and "Holevo" in result.details()


@pytest.mark.parametrize("strategy", ["min-error", "exclusion"])
@pytest.mark.parametrize(
    "states", [random_kets(0, 4, 5), random_kets(1, 5, 3), random_mixed(2, [2, 1, 3], 4)]
)
def test_the_pretty_good_measurement_in_every_form(states, strategy):
    prior = random_prior(3, len(states))
    right = pretty_good_chances(states, prior).diagonal() @ prior
    forms = [(states, False), (embedded(states, 700), False)]
    for given, gram in forms + ([(gram_of(states), True)] if states.ndim == 2 else []):
        found = povmcert.discriminate(
            given, prior, gram=gram, strategy=strategy, measurement="pretty-good"
        ).candidate
        assert float(found.cost) == pytest.approx(right if strategy == "exclusion" else 1 - right)
        assert found.cost.width < 1e-9 and found.optimal is False


def test_cyclic_kets_are_exactly_optimal():
    G = [[1, 0.3j, 0.2, -0.3j], [-0.3j, 1, 0.3j, 0.2], [0.2, -0.3j, 1, 0.3j], [0.3j, 0.2, -0.3j, 1]]
    result = povmcert.discriminate(G, gram=True, measurement="pretty-good")
    assert result.candidate.optimal is True and result.candidate.loss.exact == 0
    success = np.sqrt(np.linalg.eigvalsh(G)).sum() ** 2 / 16
    assert float(result.success) == pytest.approx(success, abs=1e-12)
    skewed = povmcert.discriminate(G, [1, 2, 3, 4], gram=True, measurement="pretty-good")
    assert skewed.candidate.optimal is False


@pytest.mark.parametrize("dimension", [3, 600])
def test_a_given_measurement(dimension):
    kets, cost = embedded(random_kets(4, 4, 3), dimension), np.array([[0, 1, 2, 3], [3, 1, 0, 0]])
    first = matrices_of(random_kets(5, 1, dimension) + kets[:1])[0]
    first /= np.trace(first)
    povm = np.stack([first, np.eye(dimension) - first])
    expected = np.einsum("xy,yi,xij,yj->", cost, kets.conj(), povm, kets, optimize=True).real / 4
    found = povmcert.discriminate(kets, cost=cost, measurement=povm).candidate
    assert float(found.cost) == pytest.approx(expected, abs=1e-9) and found.optimal is False


def test_what_export_wrote_is_within_rounding_of_optimal(cli):
    np.save("kets.npy", random_kets(6, 36, 36, False))
    assert cli("discriminate", "kets.npy", "--export", "best.npz").status == 0
    found = cli("discriminate", "kets.npy", "--measurement", "best.npz", "--json").json["candidate"]
    assert found["optimal"] is None and float(found["loss"]["upper"]) < 1e-8


def test_a_loss_that_rounding_can_explain_has_a_note():
    def is_doubted(gram):
        result = povmcert.discriminate(gram, gram=True, measurement="pretty-good")
        assert result.candidate.optimal is False
        return any("may be optimal" in note for note in result.notes)

    phases = np.exp(2j * np.pi * np.arange(6) / 6)
    symmetric = np.exp(0.001 * (np.outer(phases.conj(), phases) - 1))
    noise = np.triu(np.random.default_rng(0).normal(size=(6, 6)), 1)
    assert is_doubted(symmetric + 1e-6 * (noise + noise.T))
    assert not is_doubted(0.6 ** abs(np.arange(6)[:, None] - np.arange(6)))
