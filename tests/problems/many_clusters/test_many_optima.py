"""The optimum for three or more clusters, against values and methods that are not its own."""

import json
import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import permutations, product
from math import perm
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert.options.certify import CertifyOptions
from povmcert.posing.many_clusters.problem import pose
from povmcert.problems.many_clusters.proving import prove
from povmcert.problems.many_clusters.shapes import all_shapes
from povmcert.problems.many_clusters.young import SeminormalForm
from povmcert.problems.settings import Settings

# From a floating-point computation in the basis of polytabloids.
KNOWN = json.loads((Path(__file__).parents[2] / "data" / "many-clusters.json").read_text())


def certify(N, d, K, cost, prior="uniform", **options):
    return povmcert.certify(N, d, cost, clusters=K, prior=prior, jobs=1, **options)


def pattern_of(guess, truth):
    """A key that is the same exactly for the pairs that a permutation joins."""
    guess, truth = (np.unique(labels, return_inverse=True)[1] for labels in (guess, truth))
    counts = np.zeros((max(guess) + 1, max(truth) + 1), dtype=int)
    np.add.at(counts, (guess, truth), 1)
    return min(tuple(sorted(map(tuple, np.array(rows).T))) for rows in permutations(counts))


def random_cost(seed, values=range(-3, 10)):
    generator = random.Random(seed)
    of_pattern = cache(lambda _: generator.choice(values))
    of_pair = cache(lambda guess, truth: of_pattern(pattern_of(guess, truth)))
    return lambda guess, truth: of_pair(tuple(guess), tuple(truth))


def explicit_state(labels, d):
    N = len(labels)
    identity = np.eye(d**N).reshape([d] * N + [-1])
    orders = [order for order in permutations(range(N)) if (labels[list(order)] == labels).all()]
    state = sum(identity.transpose(*order, N).reshape(d**N, -1) for order in orders)
    return state / state.trace()


def explicit_operators(N, d, K, cost, prior):
    everyone = povmcert.clusterings(N, clusters=K)
    weights = np.array([perm(K, y.max() + 1) if prior == "labels" else 1 for y in everyone])
    costs = np.array([[float(cost(x, y)) for y in everyone] for x in everyone])
    states = np.array([explicit_state(y, d) for y in everyone])
    return np.tensordot(costs * weights / weights.sum(), states, 1)


def matching_distance(guess, truth):
    names = range(max(*guess, *truth) + 1)
    return min(sum(np.array(order)[guess] != truth) for order in permutations(names))


@pytest.mark.parametrize("row", KNOWN, ids=lambda row: "-".join(map(str, list(row.values())[:5])))
def test_known_values(row):
    result = certify(*(row[key] for key in ("N", "d", "clusters", "cost", "prior")))
    assert result.checked and result.clusters == row["clusters"] and result.rule is None
    if row["cost"] == "error":
        assert result.optimum.exact == Fraction(row["optimum"])
    else:
        assert abs(float(result.optimum) - row["optimum"]) < 1e-9 and result.optimum.width < 1e-15
    assert abs(float(result.excess) - row["excess"]) < 1e-9
    assert result.povm_optimal is (row["excess"] == 0)
    assert row["excess"] or (result.excess.exact == 0 and result.optimum.exact is not None)
    assert all(item["guesses"] for item in result.shapes)


@pytest.mark.parametrize(
    ("N", "d", "K", "cost", "prior"),
    [
        (4, 2, 3, random_cost(0), "uniform"),
        (4, 3, 3, random_cost(1), "labels"),
        (4, 4, 4, random_cost(2), "labels"),
        (4, 4, 3, random_cost(3), "uniform"),
        (5, 2, 4, random_cost(4), "uniform"),
        (5, 2, 3, matching_distance, "labels"),
        (5, 3, 3, random_cost(5, (0, 1)), "uniform"),
        (4, 3, 4, "error", "labels"),
        (5, 2, 3, "error", "uniform"),
    ],
)
def test_the_exported_measurement_and_dual_are_optimal_on_explicit_states(N, d, K, cost, prior):
    result = certify(N, d, K, cost, prior, export="out.npz")
    function = (lambda x, y: any(x != y)) if cost == "error" else cost
    W, saved = explicit_operators(N, d, K, function, prior), np.load("out.npz")
    assert np.array_equal(saved["clusterings"], povmcert.clusterings(N, clusters=K))
    assert np.allclose(saved["povm"].sum(axis=0), np.eye(d**N), atol=1e-10)
    assert np.linalg.eigvalsh(saved["povm"]).min() > -1e-10
    assert np.linalg.eigvalsh(W - saved["gamma"]).min() > -1e-10
    assert np.vdot(W, saved["povm"]) == pytest.approx(float(result.optimum), abs=1e-10)
    assert saved["gamma"].trace() == pytest.approx(float(result.optimum), abs=1e-10)


@pytest.mark.parametrize(
    ("N", "d", "K", "cost"),
    [(3, 3, 3, "error"), (4, 2, 4, "variation-of-information"), (5, 2, 3, "hamming")],
)
def test_the_dense_method_agrees(N, d, K, cost):
    dense, exact = (
        certify(N, d, K, cost, "labels", method="dense"),
        certify(N, d, K, cost, "labels"),
    )
    assert dense.method == "dense" and dense.checked and dense.optimum.width < 1e-7
    assert dense.optimum.lower <= exact.optimum.lower <= dense.optimum.upper
    assert (dense.shapes, dense.povm_optimal) == (exact.shapes, exact.povm_optimal)
    assert np.allclose(dense.povm().sum(axis=0), np.eye(d**N))
    assert dense.gamma().trace() == pytest.approx(float(exact.optimum), abs=1e-7)


@pytest.mark.parametrize(
    ("N", "d", "cost"),
    [
        *product((4, 7), (2, 3), ("error", "hamming", "h^2", "rand", "adjusted-rand")),
        (6, 2, "h^4"),
        (8, 5, "hamming"),
        (6, 2, "variation-of-information"),
        (6, 3, "sqrt(h)"),
        (6, 2, random_cost(6)),
        (30, 4, "error"),
    ],
)
def test_forced_at_two_clusters_it_agrees_with_the_exact_method(N, d, cost):
    proof = prove(pose(CertifyOptions(N, d, cost, clusters=2))[0], Settings())
    claim, expected = proof.claim, povmcert.certify(N, d, cost, method="exact", jobs=1)
    for ours, theirs in ((claim.optimum, expected.optimum), (claim.excess, expected.excess)):
        assert ours.exact == theirs.exact and abs(ours.lower - theirs.lower) < 1e-30
    assert claim.povm_optimal is expected.povm_optimal
    rule = [[N - shape[0] for shape in item.guesses] for item in claim.shapes]
    assert rule == expected.rule


@pytest.mark.parametrize(("N", "d", "K", "prior"), [(6, 2, 4, "labels"), (6, 6, 6, "labels")])
def test_the_error_cost_is_the_same_by_the_general_method(N, d, K, prior):
    named, general = certify(N, d, K, "error", prior), certify(N, d, K, "h > 0", prior)
    assert json.loads(general.certificate)["proof"]["levels"] is not None
    assert (named.optimum, named.shapes) == (general.optimum, general.shapes)
    assert general.povm_optimal and any(row["guesses"] != [row["lambda"]] for row in named.shapes)


def test_the_error_cost_at_a_hundred_systems():
    result = certify(100, 3, 3, "error")
    assert result.checked and result.povm_optimal and len(result.shapes) == 884
    assert all(item["guesses"] == [item["lambda"]] for item in result.shapes)
    assert 0 < (1 - result.optimum.exact) < Fraction(1, 10**3)
    text = " ".join(result.details().split())
    assert "for each of the 884 irreps" in text and f"Success {1 - result.optimum}" in text


@pytest.mark.parametrize("cost", ["0", "7/3", "clusters_true"])
def test_every_shape_ties_where_the_guess_does_not_matter(cost):
    result = certify(5, 3, 3, cost)
    clusters = povmcert.clusterings(5, clusters=3).max(axis=1) + 1
    mean = Fraction(int(clusters.sum()), len(clusters))
    assert result.optimum.exact == (mean if cost == "clusters_true" else Fraction(cost))
    assert result.povm_optimal and all(len(item["guesses"]) == 5 for item in result.shapes)


@pytest.mark.parametrize(("cost", "verdict"), [("error", True), ("hamming", False)])
def test_a_difference_far_below_floating_point_decides_the_verdict(cost, verdict):
    result, plain = certify(5, 2, 3, f"1 + {cost}/10^60"), certify(5, 2, 3, cost)
    assert result.povm_optimal is verdict and result.shapes == plain.shapes
    assert result.excess.exact == plain.excess.exact / 10**60


def test_a_rational_cost_with_a_tie_at_an_irrational_value_still_has_a_verdict():
    base = random_cost(10)

    def cost(guess, truth):
        """A guess (3,2,1,1) costs what it would with its two lone systems together."""
        sizes = np.bincount(guess)
        merged = np.where(sizes[guess] == 1, len(sizes), guess)
        return base(merged, truth) if sorted(sizes) in ([2, 2, 3], [1, 1, 2, 3]) else 10

    result = certify(7, 2, 4, cost)
    guesses = [item["guesses"] for item in result.shapes]
    assert guesses[0] == [[3, 2, 2], [3, 2, 1, 1]] and None in guesses
    assert result.checked and result.povm_optimal is False and result.optimum.exact is None


def test_a_tie_between_enclosures_is_open():
    result = certify(4, 2, 3, "sqrt(2)*clusters_true")
    assert [item["guesses"] for item in result.shapes] == [None] * 3
    assert result.checked and result.povm_optimal is None and "may tie" in result.details()


@pytest.mark.parametrize("seed", range(6))
def test_a_rational_cost_always_has_a_verdict(seed):
    result = certify(6, 3, 3, random_cost(seed), covariance="sampled")
    assert result.checked and result.optimum.width < 1e-15
    assert result.povm_optimal is (result.excess.lower == 0)


def test_an_irrational_cost_can_be_shown_to_hold_and_to_fail():
    holds, fails = (
        certify(4, 3, 4, "variation-of-information"),
        certify(5, 2, 4, "variation-of-information"),
    )
    assert certify(4, 3, 3, "error*sqrt(2)").povm_optimal is True
    assert holds.povm_optimal is True and holds.excess.exact == 0
    assert fails.povm_optimal is False and 0 < fails.optimum.width < 1e-15


@pytest.mark.parametrize("irrep", all_shapes(6, 6))
def test_the_seminormal_form_is_a_representation_by_isometries(irrep):
    form = SeminormalForm(irrep)
    identity, metric = np.eye(form.side), np.diag(form.metric.astype(float))
    moves = [form.exchanged(k, identity) / form.unit for k in range(5)]
    for (i, one), (j, other) in product(enumerate(moves), repeat=2):
        order = {0: 1, 1: 3}.get(abs(i - j), 2)
        assert np.allclose(np.linalg.matrix_power(one @ other, order), identity)
        assert np.allclose(one @ metric @ one.T, metric)


def test_clusterings_and_states():
    everyone = povmcert.clusterings(5, clusters=3)
    assert Counter(everyone.max(axis=1) + 1) == {1: 1, 2: 15, 3: 25}
    assert everyone.tolist() == sorted(everyone.tolist())
    assert np.array_equal(everyone[everyone.max(axis=1) < 2], povmcert.clusterings(5))
    states = povmcert.hypothesis_states(5, 2, clusters=3)
    assert np.allclose(states, [explicit_state(labels, 2) for labels in everyone])
