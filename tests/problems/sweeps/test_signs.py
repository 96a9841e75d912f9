"""The two ways to find a polynomial's sign on the integers, against trying every integer."""

import random

import pytest
from flint import fmpz_poly

from povmcert.checker.sweeps.dimension import forward_differences, lowest_sign, turns, value_at
from povmcert.problems.sweeps.dimension import first_not_positive


def awkward_polynomial(rng):
    """Its roots are integers, halves and near misses, and often repeated."""
    polynomial = fmpz_poly([rng.choice([-1, 1, 1])])
    for _ in range(rng.randrange(5)):
        factor = fmpz_poly([-rng.randrange(-20, 200), 2]) ** rng.choice([1, 2, 2])
        polynomial *= factor + rng.choice([0, 0, 1, -1, 30])
    return polynomial


@pytest.mark.parametrize("seed", range(20))
def test_both_agree_with_brute_force(seed):
    rng = random.Random(seed)
    for _ in range(40):
        polynomial = awkward_polynomial(rng)
        values = {d: int(polynomial(d)) for d in range(2, 300)}
        held = forward_differences([values[2 + i] for i in range(polynomial.degree() + 1)])
        low = rng.randrange(2, 110)
        high = low + rng.choice([0, 1, 2, 9, 40, 150])
        span = range(low, high + 1)
        assert min(value_at(held, d) for d in turns(held, low, high)) == min(map(values.get, span))
        first = next((d for d in range(low, 300) if values[d] <= 0), None)
        assert first_not_positive(polynomial, low, None) == first
        assert first_not_positive(polynomial, low, high) == (first if first in span else None)
        # Without an end the checker may fail to see a sign, but never sees too high a one.
        least = min(values[d] for d in range(low, 300))
        assert lowest_sign(held, low, None) <= (least > 0) - (least < 0)


def test_one_bad_integer_among_very_many():
    dip = fmpz_poly([-(10**40), 1]) ** 2 * 2 - 1
    held = forward_differences([int(dip(d)) for d in (2, 3, 4)])
    assert first_not_positive(dip, 2, None) == 10**40
    assert [lowest_sign(held, 2, end) for end in (10**40 - 1, 10**60, None)] == [1, -1, -1]
    assert lowest_sign(held, 10**40 + 1, None) == 1
