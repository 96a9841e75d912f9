"""States that are block-diagonal, in any order of their basis."""

import numpy as np
import oracles
import pytest
from ensemble_oracles import chances, pretty_good_chances, random_mixed, random_prior
from scipy.linalg import block_diag

import povmcert
from povmcert import discriminate


def shuffled_blocks(seed, count, sides, is_complex, rank=lambda side: side):
    """Each state misses some of the blocks."""
    rng = np.random.default_rng(seed)
    blocks = [
        random_mixed(i, [rank(side)] * count, side, is_complex) for i, side in enumerate(sides)
    ]
    weights = rng.random((count, len(sides))) * (rng.random((count, len(sides))) < 0.8)
    weights /= weights.sum(axis=1, keepdims=True)
    states = [
        block_diag(*(w * block[y] for w, block in zip(weights[y], blocks, strict=True)))
        for y in range(count)
    ]
    order = rng.permutation(sum(sides))
    return np.array(states)[:, order][:, :, order]


def test_two_states_past_the_limit_on_a_span():
    rho = shuffled_blocks(0, 2, [12] * 50, True)
    result = discriminate(rho)
    helstrom = (1 - abs(np.linalg.eigvalsh(rho[0] - rho[1])).sum() / 2) / 2
    assert float(result.optimum) == pytest.approx(helstrom, abs=1e-9) and result.method == "blocks"


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize("goal", ["error", "matrix", "exclusion"])
def test_the_matrices_are_optimal(goal, is_complex):
    rho, prior = shuffled_blocks(1, 3, [1, 2, 5, 7] * 10, is_complex), random_prior(0, 3)
    costs = {
        "error": 1 - np.eye(3),
        "exclusion": np.eye(3),
        "matrix": [[0, 2, 3], [1, -1, 4], [2, 2, 0]],
    }
    given = {"matrix": {"cost": costs["matrix"]}, "exclusion": {"strategy": goal}}.get(goal, {})
    result = discriminate(rho, priors=prior, measurement="pgm", output="proof.json", **given)
    assert result.method == "blocks"
    for proved in (result, povmcert.load("proof.json")):
        oracles.assert_optimal(proved, np.tensordot(costs[goal] * prior, rho, 1))
    expected = (pretty_good_chances(rho, prior) * costs[goal] * prior).sum()
    assert float(result.candidate.cost) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize(("count", "share"), [(2, 2), (2, 1.5), (3, 2.2), (2, 1)])
def test_unambiguous_discrimination_agrees_with_another_basis(
    monkeypatch, count, share, is_complex
):
    monkeypatch.setattr("povmcert.posing.blocks.diagonal.is_better_whole", lambda *_: False)
    monkeypatch.setattr("povmcert.readers.ensembles.nearest.SMALL_SIDE", 2)
    sides = [1, 2, 6, 7, 3]
    rho = shuffled_blocks(count, count, sides, is_complex, lambda side: -int(-side // share))
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=rho.shape[1:]))[0]
    options = {"strategy": "unambiguous", "priors": random_prior(1, count)}
    result = discriminate(rho, output="proof.json", **options)
    whole = discriminate(turn @ rho @ turn.T, **options)
    assert (result.method, whole.method != "blocks") == ("blocks", True)
    assert float(result.optimum) == pytest.approx(float(whole.optimum), abs=1e-8)
    for proved in (result, povmcert.load("proof.json")):
        found = chances(proved, rho)
        assert found[-1] @ options["priors"] == pytest.approx(float(result.optimum), abs=1e-8)
        assert abs(found[:-1] - np.diag(found.diagonal())).max() < 1e-9


def test_blocks_that_fade_below_rounding_are_left_out():
    """As those of a thermal state do."""
    blocks, weights = (
        [random_mixed(i, [4, 4], 6, False) for i in range(30)],
        0.7 * 0.3 ** np.arange(30),
    )
    rho = [
        block_diag(*(w * one[y] for w, one in zip(weights, blocks, strict=True))) for y in (0, 1)
    ]
    each = [float(discriminate(block, strategy="unambiguous").optimum) for block in blocks]
    whole = discriminate(rho, strategy="unambiguous")
    assert float(whole.optimum) == pytest.approx(weights @ each, abs=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_rounded_blocks_near_the_threshold_are_still_proved(seed):
    blocks, weights = (
        [random_mixed(seed + i, [1, 2], 2, True) for i in range(40)],
        0.7 ** np.arange(40),
    )
    rho = [
        block_diag(*(0.3 * w * one[y] for w, one in zip(weights, blocks, strict=True)))
        for y in (0, 1)
    ]
    rough, fine = (discriminate(np.round(rho, n), strategy="unambiguous") for n in (6, 16))
    assert float(rough.optimum) == pytest.approx(float(fine.optimum), abs=0.01)


def test_a_block_of_states_that_never_occur_names_none():
    rho = np.zeros((3, 130, 130))
    rho[0, 0, 0], rho[1:, [1, 2], [1, 2]] = 1, 0.5
    result = discriminate(rho, priors=[1, 0, 0], strategy="unambiguous")
    assert result.method == "blocks" and chances(result, rho)[-1] == pytest.approx(
        [0, 1, 1], abs=1e-9
    )


def test_ranks_that_cost_much_of_a_state_get_a_warning():
    rho = np.array([np.diag(np.roll([0.009] * 100 + [0.001] * 100, i)) for i in (0, 100)])
    rho[0, 0, 0] += 1e-4
    assert "Give more digits" in discriminate(rho, strategy="unambiguous").warnings[0]


def test_many_dependent_kets_are_split():
    """A hundred trines, each in its own plane."""
    angles = 2 * np.pi * np.arange(3) / 3
    kets = np.kron(np.eye(100), np.stack([np.cos(angles), np.sin(angles)], axis=1))
    assert float(discriminate(kets).optimum) == pytest.approx(1 / 3, abs=1e-9)
    assert discriminate(kets, strategy="unambiguous").optimum == 1


def test_small_states_stay_whole_for_older_checkers():
    assert '"version": 1' in discriminate(shuffled_blocks(2, 2, [2, 3], False)).certificate
