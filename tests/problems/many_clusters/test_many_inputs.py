"""Costs and options for three or more clusters, as a user gives them."""

import json
import math
from collections import Counter
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert.support.errors import InputError


def certify(cost, N=5, K=3, **options):
    return povmcert.certify(N, 3, cost, clusters=K, jobs=1, **options)


def disagreeing_pairs(guess, truth):
    pairs = combinations(range(len(guess)), 2)
    return sum((guess[i] == guess[j]) != (truth[i] == truth[j]) for i, j in pairs)


def entropy(*labels):
    sizes = np.array(list(Counter(zip(*labels, strict=True)).values())) / len(labels[0])
    return -float(sizes @ np.log(sizes))


def information(guess, truth):
    return 2 * entropy(guess, truth) - entropy(guess) - entropy(truth)


@pytest.mark.parametrize(
    ("cost", "function"),
    [
        ("rand", disagreeing_pairs),
        ("variation-of-information", information),
        ("variation_of_information^2 + K", lambda x, y: information(x, y) ** 2 + 3),
        ("sqrt(rand)/d", lambda x, y: math.sqrt(disagreeing_pairs(x, y)) / 3),
        (
            "error + max(clusters_guess - clusters_true, 0)/N",
            lambda truth, guess: (
                (disagreeing_pairs(guess, truth) > 0)
                + Fraction(max(len(set(guess)) - len(set(truth)), 0), 5)
            ),
        ),
    ],
)
def test_a_name_or_a_formula_is_the_function_that_it_stands_for(cost, function):
    ours, theirs = certify(cost), certify(function, covariance="sampled")
    assert float(ours.optimum) == pytest.approx(float(theirs.optimum), abs=1e-12)
    assert any("random shuffles" in note for note in theirs.notes)


def test_adjusted_rand_is_that_of_scikit_learn():
    score = pytest.importorskip("sklearn.metrics").adjusted_rand_score
    theirs = certify(lambda x, y: 1 - score(x, y), K=5, covariance="sampled")
    assert certify("adjusted-rand", K=5).optimum == theirs.optimum


def test_a_rational_formula_travels_as_a_formula():
    result = certify("(1-t)*hamming + t*rand", set="t=1/2")
    assert "formula" in json.loads(result.certificate)["problem"]["cost"]
    assert result.optimum == certify("(h + rand)/2").optimum


@pytest.mark.parametrize("covariance", [None, "sampled"])
@pytest.mark.parametrize(
    "function",
    [
        lambda guess, truth: int((guess != truth).sum()),
        lambda guess, truth: int((guess[0] == guess[1]) != (truth[0] == truth[1])),
    ],
)
def test_a_function_that_is_not_covariant_is_refused(function, covariance):
    with pytest.raises(InputError, match=r"not covariant: it is .* at guess"):
        certify(function, covariance=covariance)


def test_the_exhaustive_test_finds_a_single_odd_pair():
    def odd(guess, truth):
        return int(guess.tolist() == [0, 1, 2, 0, 1] and truth.tolist() == [0, 1, 0, 2, 2])

    with pytest.raises(InputError, match="guess 01201, truth 01022"):
        certify(odd)


def test_a_score_gets_a_warning():
    assert "score" in certify("-rand").warnings[0] and not certify("rand").warnings
    assert certify("rand").in_conjecture_class and not certify("rand + 1").in_conjecture_class


def test_a_function_of_four_counts_is_refused():
    with pytest.raises(InputError, match="two arrays of labels"):
        certify(lambda n00, n01, n10, n11: n01)


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("-N 3 --clusters 4", "from 2 to N"),
        ("-N 3 --clusters 1", "clusters"),
        ("-N 5 --clusters 3 --cost trace", "'trace' is for two clusters only"),
        ("-N 5 --clusters 3 --cost n01+h", "'n01' is for two clusters only"),
        ("-N 5 --clusters 3 --prior bias:0.3", "uniform or labels"),
        ("-N 5 --clusters 3 --cost-graph path", "--cost-graph has no meaning"),
        ("-N 5 --clusters 3 --prior-graph path --coupling 2", "--prior-graph has no meaning"),
        ("-N 5 --clusters 3 --rule 0,1,2", "--rule has no meaning"),
        ("-N 5 --clusters 3 --measurement mine.npy", "only --measurement pretty-good"),
        ("-N 5 --clusters 3 --normalise", "--normalise has no meaning"),
        ("-N 5 --clusters 3 --cost h --set t=1", "no formula uses it"),
        ("-N 5 --clusters 3 --method seed", "use exact or dense"),
        ("-N 5 --clusters 3 --solver scs", "only --method dense"),
        ("-N 7 --clusters 3 --method dense", "d^N <="),
        ("-N 8 --clusters 3 --export out.npz", "2^26"),
        ("-N 11 --clusters 3 --cost hamming", "N <= 10"),
        ("-N 9 --clusters 4 --cost rand", "N <= 8"),
        ("-N 200 --clusters 200", "N <= 28"),
        ("-N 100 --clusters 4", "limit of 4000"),
    ],
)
def test_refusals(cli, flags, complaint):
    reply = cli("certify", *flags.split())
    assert reply.status == 2 and complaint in " ".join(reply.err.split())


def test_two_clusters_keep_their_certificates():
    given = povmcert.certify(6, 2, "hamming", clusters=2, prior="labels", method="exact")
    assert given.certificate == povmcert.certify(6, 2, "hamming", method="exact").certificate


def test_a_problem_file(cli):
    Path("p.toml").write_text(
        'version = 1\nN = 5\nclusters = 3\ncost = "hamming"\nprior = "labels"\n'
    )
    result = cli("certify", "p.toml", "--json").json
    assert (result["clusters"], result["rule"], result["povm_optimal"]) == (3, None, False)
    assert result["shapes"][1]["lambda"] == [4, 1]


def test_a_table_takes_parameters_and_functions(cli):
    Path("own.py").write_text("def merges(guess, truth): return len(set(zip(guess, truth)))")
    flags = "-N 4..5 --clusters 3 --cost h^p --set p=2 --cost-function own.py:merges --jobs 1"
    rows = cli("table", *flags.split(), "--format", "json").json["rows"]
    expected = povmcert.certify(5, 2, "h^2", clusters=3).to_dict()
    assert len(rows) == 4 and any(row["shapes"] == expected["shapes"] for row in rows)


def test_a_scan_keeps_the_numbers_of_clusters_apart(cli):
    for K in (2, 3, 4, 3):
        flags = "-N", "4..5", "--cost", "hamming", "--clusters", K, "--out", "scan", "--jobs", 1
        assert cli("scan", *flags).status == 0
    files = list(Path("scan/certificates").iterdir())
    assert len(files) == 6 and cli("check", *files).status == 0


@pytest.mark.parametrize("cost", [["--cost", "error"], ["--cost", "h^p", "--set", "p=2"]])
@pytest.mark.parametrize("command", [["certify"], ["table"], ["plot", "optimum", "-o", "a.svg"]])
def test_a_test_of_covariance_with_no_function_is_remarked(cli, caplog, command, cost):
    reply = cli(*command, "-N", 3, "--clusters", 3, "--covariance", "sampled", *cost)
    assert reply.status == 0 and "had nothing to test" in reply.out + caplog.text


@pytest.mark.parametrize("K, sizes", [(3, [4, 5, 6, 7, 8]), (5, [5, 6, 7, 8]), (9, [9])])
def test_the_default_sizes_of_a_table_can_fill_the_clusters(cli, K, sizes):
    rows = cli("table", "--clusters", K, "--cost", "error", "--json").json["rows"]
    assert [row["N"] for row in rows] == sizes
