"""The pretty-good measurement with three or more clusters, against explicit matrices."""

from math import factorial, perm

import numpy as np
import pytest

import povmcert
from povmcert.checker.many_clusters.pretty_good import kostka_numbers
from povmcert.problems.many_clusters.pretty_good import omega_rank
from povmcert.problems.many_clusters.shapes import all_shapes, irrep_dimension


def disagreeing_pairs(guess, truth):
    return int(((guess[:, None] == guess) != (truth[:, None] == truth)).sum()) // 2


COSTS = {"error": lambda pairs: pairs > 0, "rand": lambda pairs: pairs, "sqrt(rand)": np.sqrt}


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize(
    ("N", "d", "K", "prior"), [(4, 2, 3, "uniform"), (4, 3, 4, "labels"), (5, 3, 3, "labels")]
)
def test_its_cost_is_that_of_the_matrices(N, d, K, prior, cost):
    rows = povmcert.clusterings(N, clusters=K)
    eta = np.array([perm(K, row.max() + 1) if prior == "labels" else 1 for row in rows], float)
    weighted = povmcert.hypothesis_states(N, d, clusters=K) * (eta / eta.sum())[:, None, None]
    values, basis = np.linalg.eigh(weighted.sum(axis=0))
    kept = values > 1e-12
    root = basis[:, kept] / np.sqrt(values[kept]) @ basis[:, kept].T
    chances = np.tensordot(root @ weighted @ root, weighted, ((1, 2), (1, 2)))
    costs = COSTS[cost](np.array([[disagreeing_pairs(x, y) for y in rows] for x in rows]))
    result = povmcert.certify(
        N, d, cost, clusters=K, prior=prior, measurement="pgm", output="c.json"
    )
    assert float(result.candidate.cost) == pytest.approx((chances * costs).sum(), abs=1e-10)
    assert float(result.candidate.loss) == pytest.approx(
        float(result.candidate.cost - result.optimum)
    )
    assert povmcert.load("c.json").candidate == result.candidate


def test_the_two_ways_to_kostka_numbers_agree_and_count_the_words():
    for shape in all_shapes(8, 8):
        ranks = {irrep: omega_rank(irrep, shape) for irrep in all_shapes(8, 8)}
        assert {irrep: rank for irrep, rank in ranks.items() if rank} == kostka_numbers(shape)
        words = factorial(8) // np.prod([factorial(size) for size in shape])
        assert sum(rank * irrep_dimension(irrep) for irrep, rank in ranks.items()) == words


def test_a_long_exact_cost_is_rounded_and_a_larger_problem_is_refused():
    candidate = povmcert.certify(52, 3, clusters=3, measurement="pretty-good").candidate
    assert candidate.optimal is False and 0 < candidate.loss.width < candidate.loss / 10**29
    with pytest.raises(povmcert.InputError, match="N <= 66"):
        povmcert.certify(67, clusters=3, measurement="pretty-good")
