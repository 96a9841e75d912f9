from fractions import Fraction

import numpy as np
import pytest

from povmcert.certificates.sections import sealed
from povmcert.checker.listed import read_matrix
from povmcert.checker.matrices import combinations_of, gram, is_positive, quadratic_form
from povmcert.checker.reading import Malformed


@pytest.mark.parametrize("seed", range(40))
def test_positivity_is_decided_rightly_next_to_the_boundary(seed):
    generator = np.random.default_rng(seed)
    side = int(generator.integers(2, 12))
    factor = generator.integers(-(10**4), 10**4, (side, side - 1)).astype(object)
    singular, places = (
        factor @ factor.T * 10 ** int(generator.integers(0, 12)),
        np.tril_indices(side),
    )
    identity = np.eye(side, dtype=int).astype(object)
    for thin in (True, False):
        assert is_positive((singular + identity)[places].tolist(), side, thin)
        for scale in (1, 10**9, 10**25, 10**80):
            assert not is_positive((singular * scale - identity)[places].tolist(), side, thin)
    assert is_positive((singular * 10**600 + identity * 10**315)[places].tolist(), side)


@pytest.mark.parametrize("seed", range(20))
def test_packed_sums_are_matrix_products(seed):
    generator = np.random.default_rng(seed)
    matrices, rows = (
        generator.integers(-3, 4, shape).astype(object) * 2 ** int(generator.integers(70))
        for shape in ((5, 6), (4, 5))
    )
    assert list(combinations_of(matrices.tolist(), rows.tolist())) == (rows @ matrices).tolist()


@pytest.mark.parametrize("digits", [10, 20, 28])
def test_a_thin_margin_is_seen_with_more_bits(digits):
    large = 10**digits
    assert is_positive([large, large, large + 1], 2)
    assert not is_positive([large, large, large - 1], 2)


@pytest.mark.parametrize("seed", range(10))
def test_gram_matrices_and_quadratic_forms(seed):
    generator = np.random.default_rng(seed)
    count, side = generator.integers(1, 8, 2).tolist()
    vectors = generator.integers(-2, 3, (count, side)).astype(object) * 10 ** (4 * seed)
    matrix, v = vectors.T @ vectors, generator.integers(-9, 9, side).astype(object)
    entries = gram(vectors.tolist())
    assert entries == matrix[np.tril_indices(side)].tolist()
    assert quadratic_form(entries, v.tolist()) == v @ matrix @ v


def test_repeated_entries_of_a_cost_matrix_are_each_read_as_written():
    rows = [["1/2", ["1/2", "3/4"], "0.5"], ["1/3", "1/2", "-2"]]
    cost = read_matrix(sealed("costs", "matrix", rows), None, 3)
    halves = [Fraction(1, 2)] * 3
    read = [[Fraction(entry, cost.denominator) for entry in row] for row in cost.grids[0]]
    assert (read, cost.width) == ([halves, [Fraction(1, 3), halves[0], -2]], Fraction(1, 4))
    for twin in (1, True, "['1', '1']"):
        with pytest.raises(Malformed):
            read_matrix(sealed("costs", "matrix", [["1", twin, ["1", "1"], "1"]]), None, 4)
