"""Rational formulas as the checker reads them."""

import json
import random
from fractions import Fraction

import pytest
from forgeries.formulas import with_steps
from samples import status

import povmcert
from povmcert import InputError
from povmcert.checker.formulas import read_formula
from povmcert.checker.reading import Malformed, Rejected
from povmcert.checker.sweeps.affine import check_affine
from povmcert.formulas.degree import is_affine
from povmcert.formulas.evaluation import rational_values
from povmcert.formulas.syntax import parse_formula

NAMES = ["h", "t"]
SIGNS = ["+", "+", "-", "-", "*", "*", "/", "^", "<", "<=", ">", ">=", "==", "!="]
FORMS = [
    *(f"({{}}) {sign} ({{}})" for sign in SIGNS),
    "min({}, {})", "max({}, {})", "-({})", "abs({})", "floor({})", "ceil({})",
]  # fmt: skip


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(["h", "t", "a", "b", "0", "2", "0.5"])
    return rng.choice(FORMS).format(expression(rng, depth - 1), expression(rng, depth - 1))


def refuses(function, *arguments):
    try:
        function(*arguments)
    except (Malformed, Rejected):
        return True
    return False


@pytest.mark.parametrize("seed", range(10))
def test_solver_and_checker_agree_on_values_text_and_affinity(seed):
    rng = random.Random(seed)
    for _ in range(200):
        formula = parse_formula(expression(rng, 3), NAMES, {"a": Fraction(-2), "b": Fraction(2, 3)})
        read = read_formula(formula.postfix(), NAMES, "it")
        point = {"h": rng.randrange(4), "t": Fraction(rng.randint(-6, 6), 2)}
        try:
            values = rational_values(formula, [point])
        except InputError:
            values = None
        assert refuses(read.value, point) == (values is None), formula.text
        assert refuses(check_affine, read, "t") != is_affine(formula, "t"), formula.text
        if values is None:
            continue
        # What the checker prints must mean what it computed.
        assert (
            [read.value(point)]
            == values
            == rational_values(parse_formula(read.text, NAMES), [point])
        )
        if is_affine(formula, "t"):
            left, right = (read.value(point | {"t": point["t"] + step}) for step in (-7, 7))
            assert left + right == 2 * values[0]


@pytest.mark.parametrize(
    ("cost", "form"),
    [
        ("h^2", "formula"), ("2^-h", "formula"), ("rand", "formula"), ("adjusted-rand", "formula"),
        ("floor(h/2) + n00*n11 + n01*n10", "formula"), ("error + h*d", "formula"),
        ("sqrt(h)", "table"), ("sqrt(h^2)", "table"), ("4^(h/2)", "table"), ("trace^2", "table"),
        ("1/(10^999 + h)*10^999", "table"),
    ],
)  # fmt: skip
def test_what_travels_as_a_formula(cost, form):
    document = json.loads(povmcert.certify(5, cost=cost, method="exact").certificate)
    assert form in document["problem"]["cost"]
    assert document["format"]["version"] == (2 if form == "formula" else 1)


def test_a_formula_serves_a_matrix_proof_too():
    exact = povmcert.certify(4, cost="h^2").optimum.exact
    block = povmcert.certify(4, cost="h^2", method="block")
    assert '"formula"' in block.certificate and block.optimum.lower <= exact <= block.optimum.upper


def test_the_certificate_is_as_small_as_a_named_costs():
    sizes = [len(povmcert.certify(30, cost=cost).certificate) for cost in ("h^2", "hamming")]
    assert sizes[0] < sizes[1] + 400


@pytest.mark.parametrize(
    "steps",
    [
        "", "h h", "h +", "negate", "h sqrt", "t", "h 1/2 ^", "h 1e3 *", "9 99999999 ^",
        "9 2000 ^ 9 2000 ^ *", "h" + " 0 +" * 2500, "1 7 2900 ^ h + /",
    ],
    ids=lambda steps: steps[:20],
)  # fmt: skip
def test_malformed_steps_and_limits(steps):
    assert status(with_steps(steps)) == 2


def test_past_the_checkers_limit_on_work_a_table_is_written(monkeypatch):
    for module in ("checker.formulas", "formulas.evaluation"):
        monkeypatch.setattr(f"povmcert.{module}.MAX_WORK", 8)
    assert status(with_steps("h 2 ^")) == 2
    assert '"table"' in povmcert.certify(4, cost="h^2").certificate


def test_another_formula_under_a_new_digest_is_rejected():
    assert [status(with_steps(steps)) for steps in ("h h *", "h 3 ^")] == [0, 1]
