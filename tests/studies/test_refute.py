from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest

import povmcert
from povmcert.studies import refute
from povmcert.studies.family import CostFamily


@pytest.mark.parametrize(
    ("claim", "key", "N"), [("povm", "povm_optimal", 4), ("eigenspace", "eigenspace", 5)]
)
def test_the_smallest_counterexamples_are_metrics(cli, claim, key, N):
    found = cli("refute", "--claim", claim, "-o", "c.json", "--json").json
    assert (found["N"], found[key], found["smallest"], found["in_conjecture_class"]) == (
        N,
        False,
        "proved",
        True,
    )
    assert found.keys() >= povmcert.certify(2).to_dict().keys()
    assert f"breaks {claim} at a smaller N" in cli("check", "c.json").out
    values = [Fraction(row["cost"]) for row in found["cost_values"]]
    cost = CostFamily(N, 2, Fraction(2), False).member("", values).cost.matrix()
    assert np.array_equal(cost, cost.T)
    assert all(
        cost[x, z] <= cost[x, y] + cost[y, z] for x, y, z in permutations(range(len(cost)), 3)
    )
    assert getattr(povmcert.certify(N, cost_matrix=cost), key) is False


@pytest.mark.parametrize(("claim", "key"), [("povm", "povm_optimal"), ("eigenspace", "eigenspace")])
@pytest.mark.parametrize(("d", "ratio"), [(2, 3), (3, 6)])
def test_the_monotone_search_against_a_grid_of_costs(claim, key, d, ratio):
    found = povmcert.refute(claim, d, ratio=ratio, monotone=True)
    values = [Fraction(row["cost"]) for row in found.cost_values]
    assert (
        values == sorted(values)
        and 1 <= values[0]
        and values[-1] <= ratio
        and found.smallest == "proved"
    )
    for N in range(2, found.N):
        for member in product((1, Fraction(1 + ratio, 2), ratio), repeat=N // 2):
            if list(member) == sorted(member):
                result = povmcert.certify(
                    N, d, lambda a, b, c, e, f=(0, *member): f[min(a + e, b + c)], method="exact"
                )
                assert getattr(result, key) is True


def test_without_the_mixtures_minimality_is_only_numerical(monkeypatch):
    honest = refute.examine
    monkeypatch.setattr(refute, "examine", lambda family, gaps: (honest(family, gaps)[0], None))
    found = povmcert.refute("povm")
    assert found.smallest == "numerical" and "smallest" not in found.result.certificate


def test_a_family_that_never_fails(cli):
    found = cli("refute", "--claim", "povm", "--ratio", 1, "--max-N", 7, "--json").json
    assert (found["found"], found["N"], found["smallest"]) == (False, None, "numerical")
