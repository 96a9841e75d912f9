"""A list of the clusterings that can occur."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import oracles
import pytest
from ensemble_oracles import pretty_good_chances, random_prior

import povmcert
from povmcert import InputError, certify


def random_list(seed, N, count):
    rng = np.random.default_rng(seed)
    chosen = rng.permutation(oracles.strings(N))[:count]
    swapped = chosen ^ rng.integers(2, size=(count, 1))  # Either labelling names a clustering.
    return list(map(tuple, swapped.tolist()))


def as_text(strings):
    return ["".join(map(str, bits)) for bits in strings]


@pytest.mark.parametrize(
    ("N", "best", "square_root"),
    [(11, 0.5335197626, 0.48946071), (20, 0.5650816041, 0.53508861)],
)
def test_edge_detection(N, best, square_root):
    result = certify(N, hypotheses="edge", measurement="pretty-good")
    assert float(result.success) == pytest.approx(best, abs=1e-10) and result.hypotheses == N
    assert 1 - float(result.candidate.cost) == pytest.approx(square_root, abs=1e-8)
    assert result.optimum.width < 1e-10 and not result.notes


def test_other_guesses_are_mentioned_where_they_could_help():
    result = certify(12, hypotheses="edge", cost="hamming")
    assert float(result.optimum) == pytest.approx(1.155398, abs=1e-6) and result.success is None
    assert "another one could cost less" in result.notes[0]
    assert "no other clustering" in str(povmcert.check(result))


def test_programmable_discrimination():
    result = certify(hypotheses=["0" * 16 + bit + "1" * 16 for bit in "01"])
    assert result.N == 33 and result.optimum.lower < 0.1893830868839631 < result.optimum.upper


@pytest.mark.parametrize(
    ("N", "d", "count", "cost"),
    [
        (5, 2, 6, "error"),
        (4, 3, 5, "hamming"),
        (5, 2, 9, "rand"),
        (5, 2, 4, "trace"),
        (4, 2, 8, "infidelity"),
        (3, 4, 1, "hamming"),
    ],
)
def test_the_matrices_are_optimal_for_explicit_states(N, d, count, cost):
    strings, prior = random_list(N + count, N, count), random_prior(count, count)
    listed = dict(zip(as_text(strings), prior, strict=True))
    result = certify(d=d, hypotheses=listed, cost=cost, measurement="pgm", output="proof.json")
    states = np.stack([oracles.state(bits, d) for bits in strings])
    costs = np.array([[oracles.cost(cost, x, y, d) for y in strings] for x in strings], dtype=float)
    for proved in (result, povmcert.load("proof.json")):
        oracles.assert_optimal(proved, np.tensordot(costs * prior, states, 1))
    expected = (pretty_good_chances(states, prior) * costs * prior).sum()
    assert float(result.candidate.cost) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(("N", "d"), [(6, 2), (7, 3)])
def test_the_general_sdp_agrees(N, d):
    listed = dict(zip(as_text(random_list(N, N, 7)), random_prior(d, 7), strict=True))
    general = certify(N, d, cost="error", prior_file=listed).optimum
    assert float(certify(N, d, hypotheses=listed).optimum) == pytest.approx(
        float(general), abs=1e-8
    )


def test_the_whole_list_gives_the_covariant_optimum():
    result = certify(hypotheses=povmcert.clusterings(5), cost="h^2 + n_guess/3")
    assert (
        result.optimum.lower
        <= certify(5, cost="h^2 + n_guess/3").optimum.exact
        <= result.optimum.upper
    )
    assert not result.notes


def test_a_formula_a_function_and_a_matrix_agree():
    strings = random_list(0, 7, 5)
    matrix = [[oracles.cost("hamming", x, y, 2) ** 0.5 for y in strings] for x in strings]
    ways = [
        {"cost": "sqrt(h)"},
        {"cost": lambda x, y: oracles.cost("hamming", x, y, 2) ** 0.5},
        {"cost_matrix": matrix},
    ]
    results = [certify(hypotheses=strings, output=f"{i}.json", **way) for i, way in enumerate(ways)]
    assert np.ptp([float(result.optimum) for result in results]) < 1e-9
    assert all(povmcert.load(f"{i}.json").optimum == one.optimum for i, one in enumerate(results))


def test_a_cost_matrix_may_add_a_guess():
    result = certify(hypotheses=["0011", "0101"], cost_matrix=[[0, 1], [1, 0], [0.01, 0.01]])
    assert float(result.optimum) <= 0.01 and len(result.povm()) == 3


def test_a_hypothesis_may_have_the_prior_0():
    result = certify(hypotheses={"0000": 1, "0011": 0}, measurement="pretty-good")
    assert result.optimum == 0 and result.candidate.cost.lower == 0


def test_tables_scans_plots_and_problem_files(cli):
    alone = certify(6, hypotheses="edge")
    rows = povmcert.table("5..6", hypotheses="edge", show="success").rows
    assert rows[-1]["success"] == alone.to_dict()["success"]
    for reused in (0, 2):
        assert povmcert.scan("5..6", hypotheses="edge", out="scan", jobs=1).reused == reused
    drawn = povmcert.plot("optimum", N="4..6", hypotheses="edge", measurement="pgm", show="success")
    best, square_root = (line.get_ydata()[-1] for line in drawn.figure.axes[0].lines)
    assert square_root < best == pytest.approx(float(alone.success))
    Path("sub").mkdir()
    Path("sub/list.txt").write_text("0011 1/4\n0001 3/4\n")
    Path("sub/p.toml").write_text('version = 1\nhypotheses = "list.txt"\n')
    found = json.loads(cli("certify", "sub/p.toml", "--json").out)
    assert (
        found["optimum"]
        == certify(hypotheses={"0011": Fraction(1, 4), "0001": 0.75}).to_dict()["optimum"]
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"N": 201, "hypotheses": "edge"}, "2 to 200"),
        ({"hypotheses": povmcert.clusterings(9)}, "1 to 200"),
        ({"hypotheses": ["0011", "1100"]}, "complement"),
        ({"N": 3, "hypotheses": ["0011"]}, "4 bits"),
        ({"N": 4, "hypotheses": "edge", "rule": "k"}, "rule"),
        ({"N": 4, "hypotheses": "edge", "clusters": 3}, "two clusters"),
        ({"N": 4, "hypotheses": "edge", "cost": "n01"}, "label"),
        ({"N": 4, "hypotheses": "edge", "cost": lambda x, y: (x != y).sum()}, "label"),
        ({"N": 30, "hypotheses": "edge", "export": "povm.npz"}, "block by block"),
        ({"N": 12, "prior_file": {"0" * 12: 1}}, "hypotheses"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(InputError, match=cause):
        certify(**options)
