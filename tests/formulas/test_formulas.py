import math
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import povmcert
from povmcert import InputError
from povmcert.formulas.evaluation import enclosures
from povmcert.formulas.syntax import parse_formula
from povmcert.formulas.vocabulary import VOCABULARY


def value_of(text):
    return enclosures(parse_formula(text, VOCABULARY), [{"h": 3, "N": 8}], 40)[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 + 0.2", "3/10"), ("-h^2", "-9"), ("2^3^2", "512"), ("2**-h", "1/8"), ("2^-1*4", "2"),
        ("N - h - 1", "4"), ("N/2/2", "2"), ("1e-3", "1/1000"),
        ("(h > 2) + (h == 3) + (h != 3)", "2"), ("1 + h <= 4", "1"),
        ("min(h, 5, 2) * max(1, h)", "6"), ("abs(h - N)", "5"), ("sqrt(9/4)", "3/2"),
        ("N^(2/3)", "4"), ("log(1) + exp(0)", "1"), ("0 * sqrt(2)", "0"), ("0^0", "1"),
        ("floor(-h/2)", "-2"), ("ceil(h/2)", "2"), ("floor(h)", "3"), ("ceil(-sqrt(h))", "-1"),
        ("floor(10^30 * sqrt(2)) - 1414213562373095048801688724209", "0"),
        ("sqrt(2) < 1.5", "1"), ("min(sqrt(h), 1)", "1"), ("sqrt(2) + 10^-100 > sqrt(2)", "1"),
    ],
)  # fmt: skip
def test_rational_values_are_exact(text, expected):
    assert value_of(text) == (Fraction(expected),) * 2


def test_irrational_values_are_narrow_enclosures():
    context, three = Context(prec=400), Decimal(3)
    for text, value in (
        ("sqrt(h)", context.sqrt(three)),
        ("log(h)", context.ln(three)),
        ("exp(h*20)", context.exp(20 * three)),
        ("h^(1/7)", context.power(three, context.divide(1, 7))),
        ("(exp(100) + sqrt(h)) - exp(100)", context.sqrt(three)),
        ("(1 - sqrt(h))^2 - 4", context.multiply(-2, context.sqrt(three))),
    ):
        lower, upper = value_of(text)
        assert lower < Fraction(value) < upper < lower + Fraction(1, 10**40)


EXPRESSIONS = st.recursive(
    st.sampled_from(["h", "N", "2", "0.5", "7"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from(["+", "-", "*", "/"]), inner).map(" ".join),
        st.tuples(inner, inner).map(lambda pair: f"max({pair[0]}, {pair[1]})"),
        *(inner.map(form.format) for form in ("({})", "-{}", "({})**2", "sqrt(1 + abs({}))")),
    ),
    max_leaves=8,
)


@given(EXPRESSIONS)
def test_precedence_is_pythons(text):
    try:
        lower, upper = value_of(f"1000 + ({text})")
    except InputError as error:
        assert "divis" in str(error)
    else:
        expected = 1000 + eval(text, {"h": 3, "N": 8, "sqrt": math.sqrt})
        assert float(lower) == pytest.approx(expected) == float(upper)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("haming", "did you mean 'hamming'"),
        ("h + n_gues", "column 5.*did you mean 'n_guess'"),
        ("2h", "column 2: expected an operator"),
        ("(h + 1", "column 7: expected '\\)'"),
        ("", "column 1"),
        ("h*t", "unknown name 't'; give a parameter its value with set=.t=VALUE"),
        ("h // 2", "write floor"),
        ("floor(sqrt(2)^2)", "cannot round"),
        ("trace == trace", "cannot decide"),
        ("h = 1", "equality is =="),
        ("0 < h < 2", "do not chain"),
        ("min(h)", "two or more"),
        ("1/h", "column 2: division by zero, at .*h = 0"),
        ("log(h)", "logarithm of zero"),
        ("sqrt(h - 1)", "negative"),
        ("9^9^9^9", "too large"),
        ("exp(exp(exp(h + 3)))", "too large"),
        ("1e9999", "usable size"),
        ("10^400", "rescale"),
        ("sqrt(2)^2 == 2", "cannot decide"),
        ("sqrt(2) - sqrt(2)", "told from zero"),
        ("n01 + n10", r"labels 0 and 1 are swapped: it is \d+ at \(n00, n01, n10, n11\)"),
        ("sqrt(n01 + 2)", "labels 0 and 1"),
        ("(" * 400 + "h" + ")" * 400, "nested"),
        ("-" * 900 + "h", "nested"),
        ("h+" * 600 + "h", "at most 1000"),
        ("__import__('os').mkdir('ran')", "unknown name"),
    ],
)
def test_faults_come_with_a_place_or_a_witness(text, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(4, cost=text)
    assert not Path("ran").exists()


def test_a_formula_for_a_built_in_cost_gives_its_optimum():
    def xlogx(text):
        return f"({text})*log(max({text}, 1))"

    margins = " + ".join(map(xlogx, ["n00+n01", "n10+n11", "n00+n10", "n01+n11"]))
    cells = " + ".join(map(xlogx, ["n00", "n01", "n10", "n11"]))
    for formula, name in (
        (f"({margins} - 2*({cells}))/N", "variation-of-information"),
        ("h*(N-h)", "rand"),
    ):
        ours, built_in = (povmcert.certify(12, cost=cost).optimum for cost in (formula, name))
        assert ours.lower <= built_in.upper and built_in.lower <= ours.upper
