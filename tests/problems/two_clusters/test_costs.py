from fractions import Fraction
from pathlib import Path

import numpy as np
import oracles
import pytest

import povmcert
from povmcert import InputError
from povmcert.checker.two_clusters.costs import ROUNDING, named_grid
from povmcert.options.certify import ProblemOptions
from povmcert.posing.two_clusters.priors import prior_by_size
from povmcert.posing.two_clusters.problem import pose_problem
from povmcert.problems.two_clusters.clusterings import table_mask
from povmcert.problems.two_clusters.named_costs import builtin_cost


def matrix_of(**options):
    cost = pose_problem(ProblemOptions(**options))[0].cost
    return (cost.matrix() / cost.denominator).astype(float)


@pytest.mark.parametrize(("N", "d"), [(2, 2), (4, 3), (5, 2)])
def test_states_and_clusterings(N, d):
    assert povmcert.clusterings(N).tolist() == [list(bits) for bits in oracles.strings(N)]
    assert np.allclose(
        povmcert.hypothesis_states(N, d), [oracles.state(x, d) for x in oracles.strings(N)]
    )


def adjusted_rand(x, y):
    """One less the index, from the four counts of pairs."""
    pairs = [(x[i] == x[j], y[i] == y[j]) for i in range(len(x)) for j in range(i)]
    both, guess, truth = (
        sum(map(all, pairs)), sum(pair[0] for pair in pairs), sum(pair[1] for pair in pairs)
    )  # fmt: skip
    chance, most = Fraction(guess * truth, len(pairs)), Fraction(guess + truth, 2)
    return 0 if most == chance else 1 - (both - chance) / (most - chance)


def by_definition(name, N, d):
    if name != "adjusted-rand":
        return oracles.cost_matrix(name, N, d)
    return np.array(
        [[adjusted_rand(x, y) for y in oracles.strings(N)] for x in oracles.strings(N)], float
    )


@pytest.mark.parametrize("name", povmcert.costs())
@pytest.mark.parametrize(("N", "d"), [(2, 4), (4, 3), (5, 2)])
def test_built_in_costs_equal_their_definitions(name, N, d):
    assert np.allclose(matrix_of(N=N, d=d, cost=name), by_definition(name, N, d), atol=1e-12)
    assert povmcert.certify(N, d, name, method="exact").in_conjecture_class


@pytest.mark.parametrize("name", list(povmcert.costs())[2:])
@pytest.mark.parametrize(("N", "d"), [(9, 2), (24, 10_000)])
def test_enclosures_hold_the_finer_ones(name, N, d):
    coarse = builtin_cost(name, N, d)
    fine = coarse.refined(120)
    ratio = fine.denominator // coarse.denominator
    assert (coarse.lower * ratio <= fine.upper).all() and (fine.lower <= coarse.upper * ratio).all()
    assert coarse.width <= coarse.largest / 10**35


@pytest.mark.parametrize("name", ["trace", "infidelity"])
@pytest.mark.parametrize(("N", "d"), [(2, 2), (9, 3), (30, 2), (24, 10_000)])
def test_the_checkers_own_enclosures_hold_the_true_costs(name, N, d):
    fine, unit = builtin_cost(name, N, d).refined(120), ROUNDING * 10**31
    lower = [
        entry for n in range(N // 2 + 1) for row in named_grid(name, N, d, unit, n) for entry in row
    ]
    shortfall = fine.upper[table_mask(N)] - np.array(lower, dtype=object) * (
        fine.denominator // unit
    )
    assert 0 <= shortfall.min() and shortfall.max() < ROUNDING * (fine.denominator // unit)


@pytest.mark.parametrize(
    ("cost", "reason"),
    [
        ("h - 1", "negative"),
        ("h + 1", "right clustering"),
        ("h > 1", "every wrong"),
        ("h * (1 + n_true)", None),
    ],
)
def test_the_conjectures_class(cost, reason):
    result = povmcert.certify(5, cost=cost, method="exact")
    assert result.in_conjecture_class == (reason is None)
    assert (reason or "is in their class") in " ".join(result.details().split())
    result.save("c.json")
    words = povmcert.check("c.json").proved[1]
    assert f"{cost.replace(' * ', '*')} (computed from this formula)" in words
    assert ("not in" in words) == (reason is not None)
    povmcert.certify(5, cost=f"sqrt(1) * ({cost})", method="exact").save("c.json")
    words = povmcert.check("c.json").proved[1]
    assert "about the table" in words and ("not shown" in words) == (reason is not None)


def test_guess_and_truth_are_not_confused():
    sizes = np.array([min(sum(bits), 5 - sum(bits)) for bits in oracles.strings(5)])
    expected = 10 * sizes[:, None] + sizes

    def size(labels):
        return min(labels.sum(), 5 - labels.sum())

    for cost in (
        "10 * n_guess + n_true",
        "10 * min(n10 + n11, n00 + n01) + min(n01 + n11, n00 + n10)",
        lambda a, b, c, e: 10 * min(c + e, a + b) + min(b + e, a + c),
        lambda n11, n01, n10, n00: 10 * min(n10 + n11, n00 + n01) + min(n01 + n11, n00 + n10),
        lambda x, y: 10 * size(x) + size(y),
        lambda labels_true, labels_pred: 10 * size(labels_pred) + size(labels_true),
    ):
        assert np.array_equal(matrix_of(N=5, cost=cost), expected)


@pytest.mark.parametrize("N", [4, 5, 12])
def test_a_function_of_labels_with_rounding_noise_is_still_covariant(N):
    def noisy(guess, truth):
        apart = (guess[:, None] == guess) != (truth[:, None] == truth)
        return sum(np.sqrt(2) * (1 + i) / 7 * row.sum() / (1 + i) for i, row in enumerate(apart))

    result, rand = (povmcert.certify(N, cost=cost, method="exact") for cost in (noisy, "rand"))
    assert float(result.optimum) == pytest.approx(float(rand.optimum) * 2 * 2**0.5 / 7)
    assert any("floats" in note for note in result.notes)


def test_covariance_is_tested_and_never_assumed():
    def nearly_error(guess, truth):
        apart = len(set(guess ^ truth)) > 1
        return apart + (
            (guess ^ guess[0]).tolist() == [0, 1, 0, 1, 1] and not (truth ^ truth[0]).any()
        )

    def first_pair(guess, truth):
        return (guess[0] == guess[1]) != (truth[0] == truth[1])

    assert povmcert.certify(5, cost=nearly_error).method == "block"
    with pytest.raises(InputError, match="needs a covariant"):
        povmcert.certify(4, cost=first_pair, method="exact")
    with pytest.raises(InputError, match="not covariant"):
        povmcert.certify(40, cost=first_pair)


@pytest.mark.parametrize(
    ("function", "complaint"),
    [
        (lambda a, b, c, e: b + c, "labels 0 and 1"),
        (lambda x, y: (x != y).sum(), "labels 0 and 1"),
        (lambda a, b, c, e: 1 / a, r"failed at \(n00, n01, n10, n11\) = \(0.*ZeroDivision"),
        (lambda x, y: float("nan"), "finite real"),
        (lambda x, y: None, "finite real"),
        (lambda x, y: x, "finite real"),
        (lambda x, y: 1j, "finite real"),
        (lambda h: h, "four counts"),
        (lambda x, y: 10**400, "rescale"),
    ],
)
def test_faulty_functions_are_named(function, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(4, cost=function)


def test_a_function_may_change_its_arguments_and_print(cli):
    Path("mine.py").write_text(
        "def cost(x, y):\n    print('hello')\n    x ^= y\n"
        "    return min(x.sum(), len(x) - x.sum())\n"
    )
    assert (
        cli("certify", "-N", 4, "--cost-function", "mine.py:cost", "--json").json["optimum"][
            "exact"
        ]
        == "17/18"
    )
    assert "did you mean 'cost'" in cli("certify", "-N", 4, "--cost-function", "mine.py:cots").err


def test_priors():
    assert prior_by_size("sizes", 5)[0].weights == (Fraction(1, 3),) * 3
    assert prior_by_size("2, 1, 1", 4)[0].weights == prior_by_size([0.5, 0.25, "1/4"], 4)[0].weights
    p = Fraction(3, 10)
    by_strings = [
        p ** sum(x) * (1 - p) ** (4 - sum(x)) + (1 - p) ** sum(x) * p ** (4 - sum(x))
        for x in oracles.strings(4)
    ]
    assert prior_by_size("bias:0.3", 4)[0].of_each() == by_strings


@pytest.mark.parametrize(
    ("prior", "complaint"),
    [
        ("1,2", "needs 3"),
        ("1,-1,2", "negative"),
        ("0,0,0", "zero everywhere"),
        ("bias:1.5", "from 0 to 1"),
        ("unifrom", "did you mean 'uniform'"),
        ([1, float("nan"), 1], "finite"),
        (3, "list of weights"),
    ],
)
def test_faulty_priors_are_named(prior, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(4, prior=prior)


@pytest.mark.parametrize("N", [2, 3, 7])
def test_adjusted_rand_is_exact(N):
    cost, strings = builtin_cost("adjusted-rand", N, 2), oracles.strings(N)
    expected = [[adjusted_rand(x, y) * cost.denominator for y in strings] for x in strings]
    assert not cost.width and cost.matrix().tolist() == expected


def test_adjusted_rand_is_enclosed_where_its_denominator_is_too_long(monkeypatch):
    exact = povmcert.certify(12, cost="adjusted-rand").optimum.exact
    monkeypatch.setattr("povmcert.problems.two_clusters.named_costs.ADJUSTED_BITS", 20)
    enclosed = povmcert.certify(12, cost="adjusted-rand").optimum
    assert enclosed.lower < exact < enclosed.upper < exact + Fraction(1, 10**38)


@pytest.mark.parametrize(
    ("options", "warned"),
    [
        ({"cost": "1 - adjusted-rand"}, True),
        ({"cost": "-sqrt(h)"}, True),
        ({"cost": "h + 3*n_guess"}, True),
        ({"cost": lambda a, b, c, e: max(a + e, b + c)}, True),
        ({"cost_matrix": np.diag([1, 0, 0, 0, 0, 0, 2, 0])}, True),
        ({"cost": "h - 5 + 9*n_true"}, False),
        ({"cost": "h > 1"}, False),
        ({"cost": "bures"}, False),
        ({"cost_graph": "path"}, False),
    ],
)
def test_a_score_passed_for_a_cost_gets_a_warning(options, warned):
    warnings = povmcert.certify(4, check=False, **options).warnings
    assert any("not always the cheapest" in warning for warning in warnings) == warned


def test_a_test_of_covariance_is_not_ignored_in_silence():
    assert "nothing to test" in " ".join(povmcert.certify(4, cost="h", covariance="sampled").notes)
