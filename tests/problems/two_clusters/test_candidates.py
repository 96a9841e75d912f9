"""Rules and measurements of the user's own, against explicit matrices."""

import json
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import numpy as np
import oracles
import pytest

import povmcert
from povmcert import InputError


def certify(N, d=2, cost="hamming", **options):
    result = povmcert.certify(N, d, cost, **{"jobs": 1} | options)
    assert result.checked
    return result


def exact(N, d=2, cost="hamming", **options):
    return certify(N, d, cost, method="exact", **options)


def holds(bounds, value, rounding=1e-12):
    return bounds.lower - Fraction(rounding) <= value <= bounds.upper + Fraction(rounding)


def two_row_projector(N, d, places, second_row):
    """On the Young diagram of these places, known by the sum of their transpositions."""
    identity, size = np.eye(d**N).reshape([d] * N + [-1]), len(places)
    swaps = sum(
        (identity.swapaxes(i, j).reshape(d**N, -1) for i, j in combinations(places, 2)),
        np.zeros((d**N, d**N)),
    )
    content = sum(range(size - second_row)) + sum(range(-1, second_row - 1))
    values, vectors = np.linalg.eigh(swaps)
    kept = vectors[:, abs(values - content) < 0.5]
    return kept @ kept.T


def rule_elements(N, d, k, n):
    """The rule's measurement on the irrep k."""
    irrep, elements = two_row_projector(N, d, range(N), k), []
    for bits in oracles.strings(N):
        small, large = sorted(([i for i in range(N) if bits[i] == bit] for bit in (0, 1)), key=len)
        element = 0 * irrep
        if len(small) == n:
            element = irrep @ two_row_projector(N, d, small, 0)
            element = element @ two_row_projector(N, d, large, max(0, k - n))
        elements.append(element)
    elements = np.array(elements) * np.trace(irrep) / np.trace(sum(elements))
    assert np.allclose(elements.sum(axis=0), irrep)
    return elements


def random_problem(seed, N):
    """A covariant cost and a prior by size, as arguments and as arrays."""
    function, strings = oracles.random_count_cost(seed), np.array(oracles.strings(N))
    costs = [
        [function(*np.bincount(2 * x + y, minlength=4).tolist()) for y in strings] for x in strings
    ]
    totals = np.random.default_rng(seed).integers(1, 9, N // 2 + 1)
    sizes = np.minimum(strings.sum(axis=1), N - strings.sum(axis=1))
    priors = totals[sizes] / np.bincount(sizes)[sizes] / totals.sum()
    return {"cost": function, "prior": totals.tolist()}, np.array(costs, dtype=float), priors


def pretty_good(priors, N, d):
    states = np.stack([oracles.state(y, d) for y in oracles.strings(N)]) * priors[:, None, None]
    inverse_root = np.linalg.pinv(oracles.root(states.sum(axis=0)), 1e-5, hermitian=True)
    return inverse_root @ states @ inverse_root


def random_povm(seed, count, dimension, rank, is_complex):
    parts = oracles.random_states(np.random.default_rng(seed), count, dimension, rank, is_complex)
    values, basis = np.linalg.eigh(parts.sum(axis=0))
    inverse_root = basis / np.sqrt(values) @ basis.conj().T
    return inverse_root @ parts @ inverse_root


def cost_of(W, elements):
    return np.einsum("xij,xji", W, elements).real


def uniform_operators(cost, N, d):
    return oracles.operators(oracles.cost_matrix(cost, N, d), 2.0 ** (1 - N), N, d)


@pytest.mark.parametrize(
    ("arguments", "cost", "loss"),
    [
        (["hamming", "--rule", "0,1,2,3,4"], "60001/25600", "28687/179200"),
        (
            ["hamming", "--measurement", "pretty-good"],
            "568636695209/249047500800",
            "24790333529/249047500800",
        ),
        (["error", "--measurement", "pretty-good"], "531716143239/581110835200", None),
    ],
)
def test_known_values(cli, arguments, cost, loss):
    reply = cli("certify", "-N", 8, "--method", "exact", "--json", "--cost", *arguments)
    candidate = reply.json["candidate"]
    assert list(candidate) == ["name", "cost", "loss", "optimal"]
    assert (candidate["cost"]["exact"], candidate["optimal"]) == (cost, False)
    assert loss in (None, candidate["loss"]["exact"])


@pytest.mark.parametrize(("N", "d"), [(2, 2), (3, 3), (4, 2), (4, 3), (5, 2), (6, 2)])
@pytest.mark.parametrize("seed", range(3))
def test_random_rules_and_the_pretty_good_measurement_agree_with_matrices(N, d, seed):
    options, costs, priors = random_problem(seed, N)
    W = oracles.operators(costs, priors, N, d)
    rule = np.random.default_rng([seed, N]).integers(0, N // 2 + 1, N // 2 + 1)
    result = exact(N, d, rule=rule, **options)
    spent = [cost_of(W, rule_elements(N, d, k, n)) for k, n in enumerate(rule)]
    best = [np.vdot(result.gamma(), two_row_projector(N, d, range(N), k)) for k in range(len(rule))]
    assert float(result.candidate.cost.exact) == pytest.approx(sum(spent))
    losses = [loss.exact for loss in result.loss_by_irrep]
    assert np.allclose(np.array(losses, dtype=float), np.subtract(spent, best))
    assert sum(losses) == result.candidate.loss == result.candidate.cost - result.optimum
    assert result.candidate.optimal is (sum(losses) == 0)
    candidate = exact(N, d, measurement="pretty-good", **options).candidate
    assert float(candidate.cost.exact) == pytest.approx(cost_of(W, pretty_good(priors, N, d)))


@pytest.mark.parametrize("cost", ["trace", "infidelity", "bures"])
def test_an_irrational_cost_agrees_with_matrices(cost):
    W, rule = uniform_operators(cost, 5, 2), [2, 0, 1]
    candidate = exact(5, 2, cost, rule=rule).candidate
    elements = sum(rule_elements(5, 2, k, n) for k, n in enumerate(rule))
    assert holds(candidate.cost, cost_of(W, elements), 1e-7) and candidate.cost.width < 1e-30
    candidate = exact(5, 2, cost, measurement="pretty-good").candidate
    assert holds(candidate.cost, cost_of(W, pretty_good(np.full(16, 1 / 16), 5, 2)), 1e-7)
    assert candidate.optimal is False


@pytest.mark.parametrize(
    ("N", "cost"),
    [(8, "trace"), (11, "infidelity"), (4, "sqrt(2) * h^2"), (9, "h^2.5"), (12, "h^2")],
)
def test_the_best_rule_is_proved_optimal_even_with_enclosures(N, cost):
    best = [sizes[0] for sizes in exact(N, 2, cost).rule]
    result = exact(N, 2, cost, rule=best)
    assert result.candidate.optimal is True and result.candidate.loss.exact == 0
    assert "OPTIMAL: no measurement costs less" in result.details()
    worse = exact(N, 2, cost, rule=[*best[:-1], 0])
    assert worse.candidate.optimal is False
    assert [loss.upper > 0 for loss in worse.loss_by_irrep] == [
        k == N // 2 for k in range(N // 2 + 1)
    ]


@pytest.mark.parametrize("seed", range(12))
def test_enclosures_give_what_the_same_cost_gives_exactly(seed):
    generator = np.random.default_rng(seed)
    N, formula = int(generator.integers(4, 11)), f"h^{generator.integers(1, 7)}"
    best = [sizes[0] for sizes in exact(N, 2, formula).rule]
    rule = np.where(generator.random(len(best)) < 0.2, generator.permutation(best), best)
    rational, scaled = (exact(N, 2, cost, rule=rule) for cost in (formula, f"sqrt(2) * {formula}"))
    for one, other in zip(rational.loss_by_irrep, scaled.loss_by_irrep, strict=True):
        assert other.lower**2 <= 2 * one.exact**2 <= other.upper**2 and other.width < 1e-30
    assert (scaled.candidate.optimal is False) == (rational.candidate.optimal is False)


def test_a_tie_between_two_sectors_of_the_rule_s_own_guess_stays_open():
    cost, rule = "sqrt(2) * (n_guess != 1)", "1"
    result = exact(6, 2, cost, rule=rule)
    assert [loss.upper > 0 for loss in result.loss_by_irrep] == [False, True, True, False]
    assert result.candidate.optimal is None


def test_an_irrational_tie_stays_open():
    assert exact(6, cost="h", rule=[0, 3, 2, 3]).candidate.optimal is True
    result = exact(6, cost="sqrt(2) * h", rule=[0, 3, 2, 3])
    assert result.candidate.optimal is None and "of optimal" in result.details()


def test_a_best_size_in_the_wrong_sector_is_not_optimal():
    best = [sizes[0] for sizes in exact(6, cost="h^4").rule]
    result = exact(6, cost="h^4", rule=best)
    assert result.candidate.optimal is False and "names sizes alone" in " ".join(result.notes)


def test_a_prior_that_leaves_irreps_empty():
    result = exact(6, prior=[1, 1, 0, 0], measurement="pretty-good")
    priors = np.array([{0: 1 / 2, 1: 1 / 12, 5: 1 / 12}.get(sum(y), 0) for y in oracles.strings(6)])
    W = oracles.operators(oracles.cost_matrix("hamming", 6, 2), priors, 6, 2)
    assert float(result.candidate.cost) == pytest.approx(cost_of(W, pretty_good(priors, 6, 2)))
    assert exact(4, prior=[0, 0, 1], cost="error", measurement="pretty-good").candidate.optimal


def test_an_exact_cost_may_pass_4000_digits(cli):
    prior = [10**400 + 7**n for n in range(16)]
    result = exact(30, prior=prior, measurement="pretty-good", output="long.json")
    assert len(result.to_dict()["candidate"]["cost"]["exact"]) > 9000
    assert "an exact fraction" in str(result) and cli("check", "long.json").status == 0
    assert len(repr(result.candidate)) < 100
    assert povmcert.load("long.json").candidate == result.candidate


@pytest.mark.parametrize("method", ["block", "dense"])
def test_a_rule_stays_exact_beside_a_matrix_proof(method):
    assert (
        certify(3, rule="0", method=method, solver="native").candidate
        == exact(3, rule="0").candidate
    )


@pytest.mark.parametrize(
    ("rule", "sizes"),
    [
        ("k", [0, 1, 2, 3]),
        ("2", [2, 2, 2, 2]),
        ("min(k, d)", [0, 1, 2, 2]),
        ("(k > 0) * floor(N/2)", [0, 3, 3, 3]),
        ("ceil(sqrt(k))", [0, 1, 2, 2]),
        ("[0, 1, 3, 3]", [0, 1, 3, 3]),
        ("0 1 3 3", [0, 1, 3, 3]),
        (range(4), [0, 1, 2, 3]),
        ([[0], [3], [3], [3]], [0, 3, 3, 3]),
    ],
)
def test_ways_to_write_a_rule(rule, sizes):
    assert json.loads(exact(7, rule=rule).certificate)["problem"]["candidate"]["rule"] == sizes


def test_a_rule_takes_parameters_and_stands_in_a_problem_file():
    Path("p.toml").write_text('N = 6\ncost = "hamming"\nrule = [0, 1, 2, 2]\n')
    listed = povmcert.certify(problem="p.toml", method="exact").candidate
    assert exact(6, rule="min(k, t)", set="t=2").candidate.loss == listed.loss


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"rule": "0,1"}, "needs 3 sizes"),
        ({"rule": []}, "needs 3 sizes"),
        ({"rule": "0,1,3"}, "from 0 to 2"),
        ({"rule": "0,-1,2"}, "from 0 to 2"),
        ({"rule": "0,1.5,2"}, "whole number"),
        ({"rule": [0, True, 2]}, "whole number"),
        ({"rule": [[0], [1, 2], [2]]}, "whole number"),
        ({"rule": "N/2"}, "floor"),
        ({"rule": "1/k"}, "k = 0"),
        ({"rule": "h"}, "rule"),
        ({"rule": ""}, "rule"),
        ({"rule": 2.5}, "rule"),
        ({"rule": "k", "measurement": "pretty-good"}, "only one"),
        ({"rule": "k", "cost_graph": "path"}, "treat all systems alike"),
        ({"measurement": "prety-good"}, "pretty-good"),
        ({"measurement": np.zeros((16, 32, 32))}, "do not sum to 1 where the states live"),
        ({"measurement": np.stack([np.eye(32) / 15] * 16)}, "sum to 1.06667"),
        ({"measurement": np.stack([np.eye(32) / 15] * 15)}, "too few"),
        ({"measurement": np.stack([np.eye(32) * c for c in [2, -1] + [0] * 14])}, "not positive"),
        ({"N": 12, "measurement": "absent.npy"}, "limit"),
    ],
)
def test_what_is_no_rule_or_measurement_is_refused_with_the_cause(options, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(**{"N": 5} | options)


@pytest.mark.parametrize(
    ("N", "d", "rank", "is_complex"),
    [(2, 2, 4, True), (3, 2, 2, False), (3, 2, 8, True), (3, 3, 9, True), (4, 2, 3, False)],
)
def test_random_measurements_agree_with_matrices(N, d, rank, is_complex):
    generator, count = np.random.default_rng(rank), 2 ** (N - 1)
    costs, weights = generator.integers(-3, 9, (count, count)), generator.integers(1, 9, count)
    priors = [Fraction(int(weight), int(weights.sum())) for weight in weights]
    W = oracles.operators(costs, weights / weights.sum(), N, d)
    elements = random_povm(N, count, d**N, rank, is_complex)
    options = {"cost": None, "cost_matrix": costs, "prior_file": priors}
    result = certify(N, d, measurement=elements, **options)
    candidate = result.candidate
    assert holds(candidate.cost, cost_of(W, elements)) and candidate.cost.width < 1e-9
    assert candidate.optimal is False and result.loss_by_irrep is None
    assert float(candidate.loss) == pytest.approx(cost_of(W, elements) - float(result.optimum))

    product = np.einsum("xij,xjk", W, elements)
    lowest = np.linalg.eigvalsh(W - (product + product.conj().T) / 2)[:, 0]
    worst = "".join(map(str, oracles.strings(N)[lowest.argmin()]))
    assert f"floating point: {worst} ({lowest.min():#.3g})" in " ".join(result.details().split())

    candidate = certify(N, d, measurement="pretty-good", **options).candidate
    assert holds(candidate.cost, cost_of(W, pretty_good(weights / weights.sum(), N, d)))
    assert candidate.cost.width < 1e-9


def test_the_pretty_good_measurement_where_most_clusterings_never_occur():
    priors = np.array([1, 0, 1, 0, 0, 0, 0, 0]) / 2
    candidate = certify(4, cost="trace", prior_file=priors, measurement="pretty-good").candidate
    W = oracles.operators(oracles.cost_matrix("trace", 4, 2), priors, 4, 2)
    assert holds(candidate.cost, cost_of(W, pretty_good(priors, 4, 2)))


@pytest.mark.parametrize(("N", "d", "cost"), [(4, 2, "h^2"), (3, 3, "hamming"), (5, 2, "trace")])
def test_an_exported_optimum_is_within_rounding_of_optimal_but_not_proved_so(cli, N, d, cost):
    arguments = "certify", "-N", N, "-d", d, "--cost", cost, "--method", "exact"
    assert cli(*arguments, "--export", "best.npz").status == 0
    candidate = cli(*arguments, "--measurement", "best.npz", "--json").json["candidate"]
    assert candidate["optimal"] is None and Fraction(candidate["loss"]["upper"]) < 1e-9
    assert candidate["name"] == "best.npz"


@pytest.mark.parametrize("decimals", [4, 6, 8])
def test_rounding_does_not_make_an_optimal_measurement_lose(decimals):
    rounded = exact(4, cost="h^2").povm().round(decimals)
    candidate = exact(4, cost="h^2", measurement=rounded).candidate
    costs = oracles.cost_matrix("hamming", 4, 2) ** 2
    assert holds(candidate.cost, cost_of(oracles.operators(costs, 1 / 8, 4, 2), rounded))
    assert candidate.optimal is None and candidate.loss.upper < 50 * 10.0**-decimals


@pytest.mark.parametrize("outside", [0, 3])
def test_elements_need_only_sum_to_1_where_the_states_live(outside):
    elements = pretty_good(np.full(4, 1 / 4), 3, 3)
    span, junk = elements.sum(axis=0), np.random.default_rng(0).normal(size=27)
    dead = junk - span @ junk
    # Its vectors lean out of the span, which no state can see.
    lean = np.eye(27) + outside * np.outer(dead, span @ junk) / 27
    result = exact(3, 3, measurement=lean @ elements @ lean.T)
    assert holds(result.candidate.cost, exact(3, 3, measurement="pretty-good").candidate.cost.exact)
    assert any("cut down" in note for note in result.notes) == bool(outside)


def test_the_certificate_lists_the_measurement_itself():
    elements = random_povm(0, 4, 8, 2, False)
    listed = json.loads(exact(3, measurement=elements).certificate)["problem"]["candidate"]["real"]
    vectors = [np.array(rows, dtype=float) / 1e18 for rows in listed]
    assert np.allclose([rows.T @ rows for rows in vectors], elements, atol=1e-11)


def test_a_scan_keeps_different_candidates_apart(cli):
    names, scan = set(), ["scan", "-N", 4, "--cost", "hamming", "--out", "runs", "--json"]
    scan += ["--jobs", 1]
    for extra in [[], ["--rule", "k"], ["--rule", "0"], ["--measurement", "pretty-good"]]:
        found = cli(*scan, *extra).json
        names.add(found["cases"][0]["certificate"])
    assert len(names) == 4


@pytest.mark.parametrize(
    ("N", "cost", "words"),
    [
        (11, "infidelity", 'At lambda = (10,1) it is better to say "one cluster".'),
        (4, "h^2", "At lambda = (2,2) it is better to guess an n below k"),
        (6, "h^4", "it is better to use an element with less symmetry than its guess allows"),
    ],
)
def test_the_text_says_how_the_conjecture_fails(N, cost, words):
    assert words in " ".join(exact(N, 2, cost).details().split())
    assert "it is better" not in exact(N).details()


def test_in_the_committed_scans_every_failure_is_to_say_one_cluster(repo):
    summaries = [json.loads(path.read_text()) for path in repo.glob("reports/scan*/summary.json")]
    failures = [case for one in summaries for case in one["cases"] if not case["povm_optimal"]]
    assert failures and all([0] in case["rule"][1:] for case in failures)


@pytest.mark.parametrize("cost", ["hamming", "trace", "hamming := h^2"])
def test_a_saved_result_loads_with_its_candidate_and_its_measurement(cost):
    saved = exact(4, 2, cost, rule="k", output="c.json")
    loaded = povmcert.load("c.json")
    for key in ("candidate", "loss_by_irrep", "clusters", "published_rule"):
        assert getattr(loaded, key) == getattr(saved, key)
    assert str(loaded).splitlines()[0] == str(saved).splitlines()[0]
    assert np.allclose(loaded.povm(), saved.povm()) and np.allclose(loaded.gamma(), saved.gamma())


def test_the_checker_explains_the_rule_and_the_candidate(cli):
    exact(6, rule="k", output="c.json")
    account = cli("check", "-v", "c.json").out
    for words in [
        "rule: [[0], [3], [2, 3], [3]]",
        "at (6,0): one cluster",
        "at (4,2): clusters of 2 and 4, or clusters of 3 and 3",
        "guess a smaller cluster of [0, 1, 2, 3] systems",
        "it is not optimal",
    ]:
        assert words in account
