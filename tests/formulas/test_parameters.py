"""Parameters, and built-in costs by name."""

from fractions import Fraction
from pathlib import Path

import pytest

import povmcert
from povmcert import InputError
from povmcert.posing.costs import cost_recipe
from povmcert.posing.two_clusters.problem import tabulate_cost


def optimum(cost, N=6, **options):
    return povmcert.certify(N, cost=cost, method="exact", **options).optimum


@pytest.mark.parametrize(
    "given",
    ["a=1/2,b=-3", ["a = 0.5", "b=-3"], {"a": 0.5, "b": -3}, {"a": Fraction(1, 2), "b": "-3"}],
)
def test_each_way_to_set_parameters(given):
    assert optimum("a*h + b^2*h^2", set=given).exact == optimum("h/2 + 9*h^2").exact


@pytest.mark.parametrize(
    ("prior", "plain"),
    [
        ("bias:T", "bias:1/4"),
        ("Bias: 1 - T", "bias:3/4"),
        ("1-T, T, 1, max(T, 2)", "3,1,4,8"),
        ("(1, T, 1, 1)", "4,1,4,4"),
        ("1 T 1 1", "4,1,4,4"),
        ([1, "T", 0.5, 1], "4,1,2,4"),
    ],
)
def test_parameters_in_priors(prior, plain):
    assert optimum("h", prior=prior, set="T=1/4").exact == optimum("h", prior=plain).exact


def test_every_command_with_a_formula_takes_them(cli):
    squared = povmcert.certify(4, cost="h^2").optimum.to_dict()
    Path("p.toml").write_text('N = 4\ncost = "h^p"\nset = {p = 2}\n')
    assert cli("certify", "p.toml", "--json").json["optimum"] == squared
    assert cli("certify", "p.toml", "--set", "p=1", "--json").json["cost"] == "h^p, p = 1"
    given = ["-N", 4, "--cost", "h^p", "--set", "p=2"]
    assert cli("table", *given, "--cost", "error", "--json").json["rows"][0]["optimum"] == squared
    assert cli("simulate", *given, "--shots", 10).status == 0
    for p in (2, 3):
        povmcert.scan(4, cost="power := h^p", set={"p": p}, out="scan")
    assert len(list(Path("scan/certificates").iterdir())) == 2


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"cost": "h", "set": "t=1"}, "no formula uses it"),
        ({"cost": "t := h", "set": "t=1"}, "no formula uses it"),
        ({"cost": "h*t", "set": ["t=1", "t=2"]}, "set twice"),
        ({"cost": "h*t", "set": "t"}, "NAME=VALUE"),
        ({"cost": "h*t", "set": "t=0,5"}, "point for decimals"),
        ({"cost": "h*t", "set": "t=0..1"}, "sweep --over t="),
        ({"cost": "h*t", "set": {"t": float("nan")}}, "finite"),
        ({"cost": "h*t", "set": {"t": 10**400}}, "fewer digits"),
        ({"cost": "h*d", "set": "d=3"}, "give it with d="),
        ({"cost": "h", "set": "h=3"}, "cannot be a parameter"),
        ({"cost": "rand", "set": "rand=3"}, "cannot be a parameter"),
        ({"cost": "min(h, 1)", "set": "min=3"}, "is a function"),
        ({"cost": "h", "set": "2t=3"}, "a parameter's name"),
        ({"prior": "bias:t"}, "set="),
        ({"prior": "bias:sqrt(t)", "set": "t=1/2"}, "must be rational"),
    ],
)
def test_refusals(options, complaint):
    with pytest.raises(InputError, match=complaint):
        povmcert.certify(4, **options)


@pytest.mark.parametrize("name", povmcert.costs())
def test_each_built_in_cost_by_name(name):
    for spelling in {name, name.replace("-", "_")}:
        inside, alone = optimum(f"3*{spelling}-0", d=3), optimum(name, d=3)
        assert inside.lower <= 3 * alone.upper and 3 * alone.lower <= inside.upper
        assert inside.width < Fraction(1, 10**38) and bool(inside.width) == bool(alone.width)


@pytest.mark.parametrize("name", povmcert.costs())
@pytest.mark.parametrize("N", [7, 10])
def test_a_name_has_its_cost_at_every_place(name, N):
    inside, alone = (
        tabulate_cost(cost_recipe(text), N, 3)[0] for text in (f"{name} + 0*n01", name)
    )
    alone = getattr(alone, "tabulated", alone)  # A cost of the distance has no table of its own.
    for one, other in ((inside, alone), (alone, inside)):
        assert (one.lower * other.denominator <= other.upper * one.denominator).all()


def test_irrational_built_in_costs_under_functions():
    bures, formula = optimum("bures"), optimum("sqrt(2 - 2*sqrt(1 - infidelity))")
    assert formula.lower <= bures.upper and bures.lower <= formula.upper
    assert optimum("trace > 0").exact == optimum("error").exact


def test_the_numbers_of_clusters():
    named = optimum("h + K*clusters_guess*(clusters_true == 1)")
    assert named.exact == optimum("h + 2*min(n_guess + 1, 2)*(n_true == 0)").exact


def test_the_word_before_the_colon_of_a_bias_is_no_parameter():
    with pytest.raises(InputError, match="no formula uses it"):
        optimum("h", prior="bias:0.2", set="bias=0.3")
    with pytest.raises(InputError, match='prior="bias:bias'):
        povmcert.sweep(4, prior="bias:0.2", over="bias=0.1..0.3")
    assert optimum("h", prior="bias:bias", set="bias=0.3") == optimum("h", prior="bias:0.3")
