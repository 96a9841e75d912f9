import numpy as np
import pytest

from povmcert.checker.matrices import combinations_of, is_positive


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
    assert is_positive((singular + identity)[places].tolist(), side)
    assert not is_positive((singular - identity)[places].tolist(), side)
    assert not is_positive((singular * 10**80 - identity)[places].tolist(), side)


@pytest.mark.parametrize("seed", range(20))
def test_packed_sums_are_matrix_products(seed):
    generator = np.random.default_rng(seed)
    matrices, rows = (
        generator.integers(-3, 4, shape).astype(object) * 2 ** int(generator.integers(70))
        for shape in ((5, 6), (4, 5))
    )
    assert list(combinations_of(matrices.tolist(), rows.tolist())) == (rows @ matrices).tolist()
