"""States that are block-diagonal, in any order of their basis."""

import numpy as np
import oracles
import pytest
from ensemble_oracles import pretty_good_chances, random_mixed, random_prior
from scipy.linalg import block_diag

import povmcert
from povmcert import discriminate


def shuffled_blocks(seed, count, sides, is_complex):
    """Each state misses some of the blocks."""
    rng = np.random.default_rng(seed)
    blocks = [random_mixed(i, [side] * count, side, is_complex) for i, side in enumerate(sides)]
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


def test_small_states_stay_whole_for_older_checkers():
    assert '"version": 1' in discriminate(shuffled_blocks(2, 2, [2, 3], False)).certificate
