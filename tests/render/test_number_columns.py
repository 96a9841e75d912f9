import random
from fractions import Fraction

import pytest

from povmcert import Bounds
from povmcert.render.grid import Cell
from povmcert.render.numbers import number_column, padded_latex, padded_text


def column(values, digits=None):
    exact = [Fraction(value) if isinstance(value, str | int) else value for value in values]
    return number_column(Cell("x"), exact, digits)


def between(lower, upper):
    return Bounds(Fraction(lower), Fraction(upper))


@pytest.mark.parametrize(
    ("values", "digits", "expected"),
    [
        (["1/72", 0, "-125/8", None], None, ["   1/72", "   0   ", "-125/8 ", "-"]),
        (["1/2", between("12.3456781", "12.3456782")], None, [" 0.500000", "12.3457  "]),
        (["1/2", Fraction(1, 3**80) + 1], None, ["0.500000", "1.00000 "]),
        (["1/72", 0, "0.99999"], 3, ["0.0139", "0     ", "1.00  "]),
        (["1e-12", "0.5", 2, 0], 2, ["1.0e-12", "5.0e-1 ", "2.0    ", "0      "]),
        ([123456, 12], 3, ["1.23e+5", "1.20e+1"]),
        ([between("0.1231", "0.1232"), "1/4"], 6, ["0.123   ", "0.250000"]),
        ([between("-1e-10", "2e-10")], None, ["-1e-10 to 2e-10"]),
    ],
)
def test_a_column_is_of_one_kind_and_lined_up(values, digits, expected):
    assert padded_text(column(values, digits)) == expected


def test_latex_fills_with_phantoms():
    assert padded_latex(column(["1/72", 0, "125/8"])) == [
        r"$\phantom{00}1/72$",
        r"$\phantom{00}0\phantom{/00}$",
        r"$125/8\phantom{0}$",
    ]


def test_no_digit_is_shown_that_the_interval_does_not_bear_out():
    rng = random.Random(0)
    for _ in range(500):
        lower = Fraction(rng.randint(-(10**12), 10**12), 10 ** rng.randint(6, 20))
        bounds = Bounds(lower, lower + abs(lower) / 10 ** rng.randint(2, 12))
        text = column([bounds], rng.randint(1, 12)).cells[0].plain
        mantissa, _, exponent = text.partition("e")
        unit = Fraction(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
        assert Fraction(text) - unit <= bounds.lower <= bounds.upper <= Fraction(text) + unit
