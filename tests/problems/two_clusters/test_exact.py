import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import oracles
import pytest

import povmcert
from povmcert.options.certify import ProblemOptions
from povmcert.posing.two_clusters.problem import pose_problem
from povmcert.problems.two_clusters.seed import seed_operators
from povmcert.problems.two_clusters.thetas import all_thetas
from povmcert.symmetry.dimensions import irrep_dimension, irrep_multiplicity

LINES = (Path(__file__).parents[2] / "data" / "known-optima.txt").read_text().splitlines()
KNOWN = [line.split() for line in LINES if not line.startswith("#")]


def test_known_optima_are_matched_and_pass_the_exported_checker():
    files = []
    for N, d, cost, optimum, excess, rule, povm, eigenspace in KNOWN:
        result = povmcert.certify(int(N), int(d), cost, method="exact")
        for ours, known in ((result.optimum, optimum), (result.excess, excess)):
            if "." in known:
                assert ours.exact is None and ours.width < Fraction(1, 10**30)
                assert float(ours) == pytest.approx(float(known), rel=1e-14)
            else:
                assert ours.exact == Fraction(known)
        assert "/".join(",".join(map(str, sizes)) for sizes in result.rule) == rule
        assert (result.povm_optimal, result.eigenspace) == (povm == "holds", eigenspace == "holds")
        files.append(f"{cost}-{N}-{d}.json")
        result.save(files[-1])
    povmcert.export_checker("check.pyz")
    run = subprocess.run(
        [sys.executable, "-I", "-S", "check.pyz", *files], capture_output=True, text=True
    )
    assert (run.returncode, run.stdout.count("PROVED")) == (0, len(KNOWN))


@pytest.mark.parametrize(("N", "d"), [(2, 2), (5, 3), (8, 2), (11, 2)])
def test_thetas_with_their_multiplicities_are_the_spectrum_of_explicit_matrices(N, d):
    options = {"N": N, "d": d, "cost": oracles.random_count_cost(N), "prior": "bias:0.3"}
    problem = pose_problem(ProblemOptions(**options))[0]
    for k in range(N // 2 + 1):
        thetas = all_thetas(problem, [k])
        scale = float(problem.cost.largest) / irrep_multiplicity(N, d, k)
        for n, omega in enumerate(seed_operators(problem, k) * scale):
            listed = [
                float(theta)
                for (_, size, a, b), theta in thetas.items()
                if size == n
                for _ in range(irrep_dimension(n, a) * irrep_dimension(N - n, b))
            ]
            assert np.allclose(sorted(listed), np.linalg.eigvalsh(omega), rtol=1e-9, atol=1e-14)


@pytest.mark.parametrize(
    ("cost", "N", "statement", "place"),
    [
        ("infidelity", 11, "povm", (1, 0)),
        ("infidelity", 16, "eigenspace", (2, 2)),
        ("hamming", 18, "eigenspace", (4, 4)),
        ("trace", 18, "eigenspace", (2, 2)),
        ("h^2", 4, "povm", (2, 1)),
    ],
)
def test_first_failures_and_their_witnesses(cost, N, statement, place):
    witnesses = [
        povmcert.certify(size, cost=cost, method="exact").witnesses[statement]
        for size in range(2, N + 1)
    ]
    assert not any(witnesses[:-1])
    assert (witnesses[-1]["k"], witnesses[-1]["n"]) == place


def test_more_digits_are_taken_where_a_comparison_is_open():
    # The Hamming cost has a tie at N = 6, which the tiny second term breaks.
    result = povmcert.certify(6, cost="h + sqrt(2) * n_guess / 10^70", method="exact")
    assert result.rule[2] == [2]
    assert result.optimum.width < Fraction(1, 10**100)


def test_a_named_cost_is_refined_too():
    prior = [1, 1, Fraction(1, 10**60)]
    assert None not in povmcert.certify(4, 3, "infidelity", prior=prior, method="exact").rule


def test_a_tie_of_irrational_values_is_open_and_never_guessed():
    result = povmcert.certify(6, cost="h * sqrt(2)")
    assert result.rule == [[0], [3], None, [3]]
    assert "open" in result.details()


def test_zero_priors_and_constant_costs_tie_every_guess():
    assert povmcert.certify(4, cost="trace", prior=[1, 0, 0]).rule == [[0], [0, 1, 2], [0, 1, 2]]
    assert povmcert.certify(5, cost="7").optimum.exact == 7


def test_two_processes_give_the_same_certificate():
    one, two = (povmcert.certify(21, 3, "trace", jobs=jobs).certificate for jobs in (1, 2))
    assert one == two


def test_a_large_case_equals_the_closed_form():
    success = Fraction(povmcert.compare(61, 7, protocol="unknown-quantum").rows[0]["exact"])
    result = povmcert.certify(61, 7, "error", jobs=1)
    assert result.optimum.exact == 1 - success
    assert result.rule == [[k] for k in range(31)]


@pytest.mark.parametrize("scale", ["10^250", "10^-250"])
@pytest.mark.parametrize("method", ["seed", "block"])
def test_costs_of_any_magnitude(scale, method):
    optimum = povmcert.certify(4, cost=f"h * {scale}", method=method).optimum
    expected = Fraction(17, 18) * Fraction(scale.replace("10^", "1e"))
    assert optimum.lower <= expected <= optimum.upper < expected * (1 + Fraction(1, 10**6))
