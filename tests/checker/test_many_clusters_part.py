"""The checker's own mathematics for many clusters, and its limits."""

from fractions import Fraction

import numpy as np
import pytest
from samples import load, resealed, status

from povmcert.checker.many_clusters.costs import patterns
from povmcert.checker.many_clusters.irreps import Irrep
from povmcert.checker.many_clusters.sectors import inertia
from povmcert.checker.many_clusters.shapes import dimension, rank, shapes


@pytest.mark.parametrize("seed", range(30))
def test_inertia_of_singular_and_indefinite_matrices(seed):
    generator = np.random.default_rng(seed)
    side = int(generator.integers(1, 8))
    matrix = generator.integers(-1, 2, (side, side)) * generator.integers(2, size=(side, side))
    matrix = np.triu(matrix, seed % 2) + np.triu(matrix, 1).T  # Half have a zero diagonal.
    values = np.linalg.eigvalsh(matrix)
    assert inertia(matrix.tolist()) == (sum(values < -1e-9), sum(abs(values) < 1e-9))


@pytest.mark.parametrize(("N", "d"), [(5, 2), (6, 3), (6, 7)])
def test_the_irreps_fill_the_space_and_each_state(N, d):
    irreps = {rows: Irrep(rows) for rows in shapes(N, d, N)}
    assert sum(dimension(rows, d) for rows in irreps) == d**N
    for shape in shapes(N, N, N):
        assert rank(shape, d) == sum(
            Fraction(dimension(rows, d), len(irrep.tableaux)) * len(irrep.fixed_by_runs(shape))
            for rows, irrep in irreps.items()
        )


def test_the_numbers_of_patterns():
    """They count the matrices of sum N without an empty row or column, up to order."""
    assert [len(set(patterns(N, N).values())) for N in range(2, 7)] == [4, 10, 33, 91, 298]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("clusters-error", {"N": 200, "clusters": 200}),
        ("clusters-error", {"N": 100, "clusters": 4}),
        ("clusters-hamming", {"N": 11}),
        ("clusters-hamming", {"N": 9, "clusters": 4}),
        ("clusters-hamming", {"N": 10}),
        ("clusters-dense", {"d": 7}),
        ("clusters-dense", {"N": 7}),
    ],
)
def test_limits_are_tested_before_any_long_work(name, changes, monkeypatch):
    for function in ("read_cost", "error_findings"):
        target = f"povmcert.checker.many_clusters.certificate.{function}"
        monkeypatch.setattr(target, lambda *_: pytest.fail("too late"))
    document = load(name)
    document["problem"] |= changes
    assert status(document) == 2


def test_a_changed_cost_with_a_new_digest_is_refused():
    for i in range(len(load("clusters-enclosed")["problem"]["cost"]["pairs"])):
        document = load("clusters-enclosed")
        document["problem"]["cost"]["pairs"][i][2] = "-50"
        assert status(resealed(document)) == 1
