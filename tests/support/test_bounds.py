import operator
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import povmcert
from povmcert import Bounds, InputError

FRACTIONS = st.fractions(-3, 3, max_denominator=4)
INSIDE = st.lists(FRACTIONS, min_size=3, max_size=3).map(sorted)
ORDERS = [operator.lt, operator.le, operator.gt, operator.ge]


def exactly(value):
    return Bounds(Fraction(value), Fraction(value))


def test_an_excess_of_zero_is_zero():
    none, some = (povmcert.certify(4, cost=cost, method="exact").excess for cost in ("h", "h^2"))
    assert none == 0 and not none and some != 0 and some and some > none
    assert some == Fraction(1, 72) and {some: 1}[Fraction(1, 72)] == 1


@pytest.mark.parametrize(
    "question", [bool, lambda x: x == 0, lambda x: x != 0, lambda x: x > 0, lambda x: 1 / x]
)
def test_an_open_question_is_not_answered(question):
    with pytest.raises(InputError, match="it is open whether"):
        question(Bounds(Fraction(0), Fraction(1, 10**10)))


@given(INSIDE, INSIDE, st.sampled_from(ORDERS))
def test_an_order_is_given_exactly_where_all_the_numbers_inside_agree(left, right, order):
    answers = {order(one, other) for one in left for other in right}
    try:
        assert {order(Bounds(left[0], left[2]), Bounds(right[0], right[2]))} == answers
    except InputError:
        assert answers == {True, False}


@given(INSIDE, INSIDE, st.integers(0, 4))
def test_arithmetic_holds_the_true_value(left, right, power):
    formulas = [operator.add, operator.sub, operator.mul, lambda x, y: abs(-x) - y**power]
    if right[0] > 0 or right[2] < 0:
        formulas += [operator.truediv, lambda x, y: x * y**-power]
    for formula in formulas:
        for first in (Bounds(left[0], left[2]), left[1]):
            found = formula(first, Bounds(right[0], right[2]))
            assert found.lower <= formula(left[1], right[1]) <= found.upper


def test_other_kinds_of_number():
    half = exactly("1/2")
    assert all(half == value for value in (0.5, np.float32(0.5), Decimal("0.5"), exactly("1/2")))
    assert sum([half, half]) == np.int64(1) and half < float("inf") and half != float("nan")
    assert half != "1/2" and half not in (None, [])
    with pytest.raises(TypeError):
        half + "1"
    with pytest.raises(ZeroDivisionError):
        half / 0


def test_formats():
    third = exactly("1/3")
    assert f"{third:.3f} {third:.1e} {third:.0%} {third:>6.2f}" == "0.333 3.3e-01 33%   0.33"
    assert f"{third:.30f}" == "0." + "3" * 30 and f"{third}" == str(third)
    assert f"{third**1000:.2e}" == "7.56e-478" and (round(third, 2), round(third)) == (0.33, 0)


def test_the_repr_rebuilds_it_at_any_length():
    assert eval(repr(exactly("-2/3"))) == Fraction(-2, 3)
    assert len(repr(exactly("1/3") ** 10_000)) > 9000
