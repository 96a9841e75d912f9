"""Costs of the distance: the method of N^3 steps against that of N^4, and past its old limit."""

import json
import random
from contextlib import contextmanager
from fractions import Fraction

import pytest
from samples import resealed, status

import povmcert
from povmcert import InputError
from povmcert.problems.two_clusters.by_distance import CostByDistance
from povmcert.problems.two_clusters.cost_table import CostTable


@contextmanager
def general_method():
    """In the solver and in the checker."""
    with pytest.MonkeyPatch.context() as patch:
        for kind in (CostByDistance, CostTable):
            patch.setattr(kind, "by_distance", None)
        for module in ("two_clusters.covariant", "sweeps.affine", "sweeps.dimension"):
            patch.setattr(f"povmcert.checker.{module}.table_by_distance", lambda *_: None)
        yield


def random_problem(seed):
    """Few distinct values make many ties. A root makes enclosures."""
    draw = random.Random(seed)
    N = draw.randint(2, 15)
    sizes, top = range(N // 2 + 1), draw.choice([1, 2, 9])
    g = [[draw.randint(-(seed % 2), top) for _ in sizes] for _ in sizes]

    def function(n00, n01, n10, n11):
        return g[min(n01 + n10, n00 + n11)][min(n01 + n11, n00 + n10)]

    formulas = ["sqrt(h)", "h^3", "sqrt(h > 0)*exp(n_true)", "min(h, 2)/(1 + n_true)", "error", "7"]
    candidate = {"rule": [draw.choice(sizes) for _ in sizes]}
    return {
        "N": N,
        "d": draw.choice([2, 3, 20]),
        "cost": draw.choice([function, function, draw.choice(formulas), draw.choice(formulas)]),
        "prior": draw.choice(["uniform", [1] + [draw.randint(0, 3) for _ in sizes[1:]]]),
        **draw.choice([{}, candidate, candidate, {"measurement": "pretty-good"}]),
    }


@pytest.mark.parametrize("seed", range(120))
def test_both_methods_write_and_accept_the_same_certificate(seed):
    options = random_problem(seed)
    quick = povmcert.certify(**options, method="exact")
    assert quick._proof.problem.is_by_distance
    with general_method():
        assert povmcert.certify(**options, method="exact").certificate == quick.certificate


@pytest.mark.parametrize("N", [2, 5, 8, 11])
@pytest.mark.parametrize(
    ("cost", "over"),
    [("h", "d"), ("h^3 + n_true*h", "d"), ("error", "d"), ("(1 - t)*(h > 0) + t*h^3", "t=-1..1")],
)
def test_sweeps_too(N, cost, over):
    quick = povmcert.sweep(N, cost=cost, over=over)
    with general_method():
        assert povmcert.sweep(N, cost=cost, over=over).certificate == quick.certificate


def test_one_entry_out_of_line_is_seen_by_both():
    def nearly_hamming(n00, n01, n10, n11):
        return min(n01 + n10, n00 + n11) + 40 * (sorted([n00, n01, n10, n11]) == [1, 1, 2, 2])

    result = povmcert.certify(6, cost=nearly_hamming, method="exact")
    assert not result._proof.problem.is_by_distance
    block = povmcert.certify(6, cost=nearly_hamming, method="block")
    assert block.optimum.lower <= result.optimum.exact <= block.optimum.upper


def test_the_reference_value_at_the_old_limit_keeps_version_1():
    result = povmcert.certify(200, cost="hamming")
    assert float(result.optimum) == pytest.approx(57.9333793688001, abs=1e-12)
    assert json.loads(result.certificate)["format"]["version"] == 1


def test_past_it_a_formula_and_a_function_travel_by_distance(monkeypatch):
    def roots(n00, n01, n10, n11):
        return min(n01 + n10, n00 + n11) ** 0.5

    monkeypatch.setattr(CostByDistance, "tabulated", None)
    formula = povmcert.certify(201, cost="sqrt(h)", measurement="pgm", output="c.json")
    function = povmcert.certify(201, cost=roots)
    assert abs(formula.optimum - function.optimum) < 1e-14 and "random other" in function.notes[0]
    document = json.loads(formula.certificate)
    assert set(map(len, document["problem"]["cost"]["by_distance"])) == {1}
    assert povmcert.load("c.json").to_dict()["candidate"] == formula.to_dict()["candidate"]
    assert status(document | {"format": document["format"] | {"version": 2}}) == 2
    document["problem"]["cost"] = {"name": "", "sha256": "", "formula": ["n_guess"]}
    assert status(resealed(document)) == 2


def test_the_error_cost_past_it_has_the_papers_closed_form():
    success = povmcert.compare(230, 3, protocol="unknown-quantum").rows[0]["exact"]
    assert povmcert.certify(230, 3).optimum == 1 - Fraction(success)


def test_a_very_long_exact_cost_is_rounded(monkeypatch):
    exact = povmcert.certify(12, cost="h", measurement="pgm").candidate
    monkeypatch.setattr("povmcert.problems.two_clusters.mixtures.MAX_COST_BITS", 20)
    rounded = povmcert.certify(12, cost="h", measurement="pgm").candidate
    assert rounded.cost.lower < exact.cost < rounded.cost.upper and rounded.optimal is False


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"cost": "trace"}, "N\\^4"),
        ({"cost": "h + n_guess"}, "h and n_true alone"),
        ({"cost": lambda guess, truth: int(abs(sum(guess) - 150))}, "same distance and true sizes"),
        ({"cost_graph": "complete"}, "N <= 200"),
        ({"N": 1001}, "2 to 1000"),
        ({"N": 1000, "cost_matrix": [[0]]}, "N <= 10"),
        ({"N": 1000, "d": 10_000, "prior": "bias:0.3"}, "4000 digits"),
    ],
)
def test_refusals_say_why(options, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(**{"N": 300} | options)
