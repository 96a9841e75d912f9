"""Sweeps against known values, and against `certify` at single values."""

import json
import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

import povmcert
from povmcert.formulas.evaluation import rational_values
from povmcert.formulas.syntax import parse_formula
from povmcert.options.certify import ProblemOptions
from povmcert.posing.two_clusters.problem import pose_problem
from povmcert.problems.settings import Settings
from povmcert.problems.two_clusters.proving import prove

KEYS = ("rule", "povm_optimal", "eigenspace")
TERMS = [
    "h", "h^2", "h^4", "error", "rand", "(h == 1)", "(h == 2)", "(h == 0)", "n_guess", "n_true*h",
    "abs(n_guess - n_true)", "n00*n11 + n01*n10", "floor(h/2)", "h/(1 + n_guess)", "adjusted-rand",
]  # fmt: skip


def random_cost(rng):
    return " + ".join(
        f"{rng.randint(-2, 6)}*({term})" for term in rng.sample(TERMS, rng.randint(1, 3))
    )


def random_prior(rng, N):
    weights = [rng.randrange(4) for _ in range(N // 2)]
    return rng.choice(["uniform", "uniform", "sizes", "bias:0.3", [*weights, 1], [1, *weights]])


def state(piece):
    return [piece[key] for key in KEYS]


def assert_agrees(found, piece, value, claim):
    assert state(piece) == [getattr(claim, key) for key in KEYS], value
    assert found.optimum_at(value).exact == claim.optimum.exact


def assert_maximal(found):
    assert found.checked and all(state(a) != state(b) for a, b in pairwise(found.pieces))


def value_of(text, name, value):
    return rational_values(parse_formula(text, [name]), [{name: value}])[0]


def claim_at_d(problem, d):
    """As `certify`, but without its limit on d."""
    return prove(replace(problem, d=d), Settings("exact", check=False)).claim


def assert_right_for_every_d(N, cost, prior="uniform"):
    found = povmcert.sweep(N, cost=cost, prior=prior, over="d")
    problem = pose_problem(ProblemOptions(N, 2, cost, prior=prior))[0]
    assert_maximal(found)
    assert found.complete and (found.pieces[0]["from"], found.pieces[-1]["to"]) == (2, None)
    assert all(a["to"] + 1 == b["from"] for a, b in pairwise(found.pieces))
    for piece in found.pieces:
        for part in piece["optimum"]:
            low, high = part["from"], part["to"] or 10**6 * part["from"]
            for d in {low, min(low + 1, high), math.isqrt(low * high), high}:
                claim = claim_at_d(problem, d)
                assert_agrees(found, piece, d, claim)
                assert value_of(part["text"], "d", d) == claim.optimum.exact
    return found


@pytest.mark.parametrize(
    ("N", "rules"),
    [
        (6, {2: [[0], [3], [2, 3], [3]], 3: [[0], [3], [2], [3]], 8: [[0], [1], [2], [3]]}),
        (8, {2: [[0], [4], [4], [4], [4]], 4: [[0], [4], [3], [4], [4]],
             7: [[0], [4], [2], [4], [4]], 8: [[0], [1], [2], [4], [4]]}),
    ],
)  # fmt: skip
def test_the_hamming_row_changes_with_d(N, rules):
    found = assert_right_for_every_d(N, "hamming")
    assert {piece["from"]: piece["rule"] for piece in found.pieces} == rules
    assert all(piece["povm_optimal"] and piece["eigenspace"] for piece in found.pieces)


@pytest.mark.parametrize("seed", range(40))
def test_random_costs_over_d(seed):
    rng = random.Random(seed)
    N = rng.randint(2, 10)
    assert_right_for_every_d(N, random_cost(rng), random_prior(rng, N))


def test_a_change_at_a_huge_d_is_found():
    # At N = 2, "one cluster" wins once (d + 1) / 2d falls below what the other mistake costs.
    found = assert_right_for_every_d(2, "error * (1 - n_guess*(1 - 10^-30)/2)")
    starts = {piece["from"]: piece["rule"][0] for piece in found.pieces}
    assert starts == {2: [1], 10**30: [0, 1], 10**30 + 1: [0]}


@pytest.mark.parametrize("cost", ["0", "7", "n_true", "n_guess"])
def test_sectors_that_are_tied_for_every_d(cost):
    assert len(assert_right_for_every_d(6, cost).pieces) == 1


def test_functions_and_graphs_can_be_swept():
    rand = povmcert.sweep(6, cost="rand", over="d").pieces
    assert povmcert.sweep(6, cost_graph="complete", over="d").pieces == rand
    pairs = povmcert.sweep(6, cost=lambda a, b, c, e: (a + e) * (b + c), over="d")
    assert pairs.pieces == rand


def assert_right_for_every_t(N, cost, first, last, **options):
    found = povmcert.sweep(N, cost=cost, over=f"t={first}..{last}", **options)
    assert_maximal(found)
    pieces = found.pieces
    assert found.complete and pieces[0]["includes_from"] and pieces[-1]["includes_to"]
    assert (Fraction(pieces[0]["from"]), Fraction(pieces[-1]["to"])) == (first, last)
    for left, right in pairwise(pieces):
        assert left["to"] == right["from"] and left["includes_to"] != right["includes_from"]
    for piece in pieces:
        for part in piece["optimum"]:
            low, high = Fraction(part["from"]), Fraction(part["to"])
            near = (high - low) / 10**9
            ends = [end for end, key in ((low, "from"), (high, "to")) if part[f"includes_{key}"]]
            for t in {low + near, high - near, *ends}:
                one = povmcert.certify(
                    N, cost=cost, set={"t": t}, method="exact", check=False, **options
                )
                assert_agrees(found, piece, t, one)
                assert value_of(part["text"], "t", t) == one.optimum.exact
    return found


@pytest.mark.parametrize(
    ("N", "cost", "breakpoints"),
    [
        (4, "h + t*(h^2 - h)", ["1/2"]),
        (8, "h + t*(h^2 - h)", ["69/155"]),
        (8, "(h>0) + t*(h - (h>0))", ["9/131", "1/10", "25/182", "7/30"]),
    ],
)
def test_known_breakpoints(N, cost, breakpoints):
    pieces = assert_right_for_every_t(N, cost, 0, 1).pieces
    assert [piece["from"] for piece in pieces if piece["from"] == piece["to"]] == breakpoints
    assert len(pieces) == 2 * len(breakpoints) + 1


@pytest.mark.parametrize("seed", range(25))
def test_random_affine_costs(seed):
    rng = random.Random(seed)
    N, first = rng.randint(2, 7), Fraction(rng.randint(-4, 1), 2)
    cost = f"(1 - t)*({random_cost(rng)}) + t*({random_cost(rng)})/2"
    options = {"d": rng.choice([2, 3, 50]), "prior": random_prior(rng, N)}
    assert_right_for_every_t(N, cost, first, first + rng.randint(1, 3), **options)


def test_a_power_stops_being_optimal_at_log2_of_3():
    found = povmcert.sweep(4, cost="h^p", over="p=1..2")
    assert_maximal(found)
    holds, fails = found.pieces
    assert not found.complete and holds["povm_optimal"] and fails["povm_optimal"] is False
    low, high = Fraction(holds["to"]), Fraction(fails["from"])
    assert low < math.log2(3) < high < low + Fraction(1, 10**6)
    assert "Nothing is claimed between" in " ".join(str(found).split())
    assert found.optimum_at(2).exact == povmcert.certify(4, cost="h^2").optimum.exact


@pytest.mark.parametrize(
    ("options", "trusted"),
    [
        ({"cost": "h + t^2*h^2"}, None),
        ({"cost": "max(h, 2*t*error)"}, None),
        ({"cost": "trace + t*h"}, "cost"),
        ({"cost": "hamming", "prior": "bias:t/2"}, "prior"),
        ({"cost": "bures", "prior": "1, t, 1"}, "prior"),
        ({"cost": "h + t*h^2", "prior": "bias:t"}, "prior"),
    ],
)
def test_other_families_are_proved_at_points(options, trusted, monkeypatch):
    monkeypatch.setattr("povmcert.problems.sweeps.points.INTERVALS", 4)
    found = povmcert.sweep(4, over="t=0.2..1", output="c.json", **options)
    assert_maximal(found)
    assert not found.complete and not json.loads(found.certificate)["claim"]["complete"]
    for left, right in pairwise(found.pieces):
        assert 0 < Fraction(right["from"]) - Fraction(left["to"]) < Fraction(1, 10**6)
    for piece in found.pieces:
        for t in (piece["from"], piece["to"]):
            one = povmcert.certify(4, set=f"t={t}", method="exact", **options)
            assert_agrees(found, piece, t, one)
    account = povmcert.check("c.json").proved
    assert "NOTHING is claimed between" in account[0]
    unchecked = [line.split(":")[0] for line in account if "depends on t is not checked" in line]
    assert unchecked == ([trusted] if trusted else [])
