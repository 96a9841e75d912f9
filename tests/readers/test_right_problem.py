"""Whole commands on files that are easy to misread. Each must prove the problem that was meant."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert import InputError

INPUTS = Path(__file__).parent.parent / "data" / "inputs"
TRINE = np.load(INPUTS / "trine.npy")
GRAPH = "certify -N 4 --cost-graph "


def run(cli, command, *flags):
    words = [INPUTS / word if (INPUTS / word).exists() else word for word in command.split()]
    return cli(*words, *flags)


@pytest.mark.parametrize(
    ("command", "optimum", "tolerance", "read"),
    [
        (GRAPH + "pandas-edges.csv", 1.16642092, 1e-8, "3 edges of total weight 3 "),
        (GRAPH + "r-edges.csv", 1.16642092, 1e-8, "the index"),
        (GRAPH + "edge-ids.csv", 1.16642092, 1e-8, "the column 'id'"),
        (GRAPH + "value.graphml", 2.09322, 1e-5, "the attribute 'value'"),
        (GRAPH + "default.graphml", 2.09322, 1e-5, "total weight 5.5"),
        ("discriminate with-priors.npz", 0.1531373, 1e-7, "from 'priors' in"),
        ("discriminate kets-and-p.mat", 0.1531373, 1e-7, "from 'p' in"),
        (
            "discriminate workspace.mat --prior-file workspace-priors.csv",
            0.64122889,
            1e-8,
            "'psi9', 'psi10'",
        ),
        ("discriminate with-labels.npz", 1 / 3, 1e-8, "'labels'"),
        ("discriminate struct.mat", 0.28786797, 1e-8, "'S.rho1', 'S.rho2'"),
        ("discriminate eight-decimals.npy", 0.26889712, 1e-7, "4 kets of dimension 3"),
        ("discriminate savetxt.txt", 0.26889712, 1e-8, "4 kets of dimension 3"),
        ("discriminate four-decimals.csv", 1 / 3, 1e-4, "Uniform priors"),
        ("discriminate integrated.npy", 0.12886276, 1e-6, "2 density matrices"),
        ("discriminate octave-text.mat", 0.1, 1e-8, "one in each column"),
        ("discriminate three-pulses.npz", 0.0606499264, 1e-8, "dimension 8000"),
    ],
)
def test_the_problem_that_was_meant(cli, command, optimum, tolerance, read):
    found = run(cli, command, "--json").json
    assert found["checked"] and not found["warnings"]
    assert abs(Fraction(found["optimum"]["upper"]) - Fraction(optimum)) < tolerance
    assert read in " ".join(found["read"])


def test_a_result_begins_with_what_was_read_and_names_the_other_reading(cli):
    reply = run(cli, "discriminate trine.npy --cost-matrix pandas-cost.csv")
    before, _, _ = " ".join(reply.out.split()).partition("Optimum")
    assert "Read 3 kets of dimension 2" in before and "Costs of 4 guesses" in before
    assert "Warning" in before and "header, it could also be 3 guesses" in before
    lines = (INPUTS / "pandas-cost.csv").read_text().splitlines()
    for kept, optimum in ((lines[1:], 4), (["a,b,c", *lines], 1)):
        Path("cost.csv").write_text("\n".join(kept))
        result = povmcert.discriminate(TRINE, cost="cost.csv")
        assert abs(float(result.optimum) - optimum) < 1e-7 and not result.warnings


def test_priors_that_are_given_come_before_those_that_are_saved(cli):
    found = run(cli, "discriminate with-priors.npz --prior-file uniform --json").json
    assert abs(Fraction(found["optimum"]["upper"]) - Fraction(1, 3)) < 1e-8
    assert "were not used" in found["warnings"][0]
    assert not povmcert.discriminate(INPUTS / "with-priors.npz", [6, 3, 1]).warnings
    np.savez("short.npz", states=TRINE, priors=[0.5, 0.5])
    with pytest.raises(InputError, match=r"need 3 priors.*priors=.uniform"):
        povmcert.discriminate("short.npz")


def test_labelled_priors_follow_named_states():
    np.savez("named.npz", a=TRINE[0], b=[0, 1], c=TRINE[1])
    by_name = povmcert.discriminate("named.npz", {"c": 0.1, "a": 0.6, "b": 0.3})
    assert by_name.optimum == povmcert.discriminate("named.npz", [0.6, 0.3, 0.1]).optimum


def test_weights_rounded_priors_and_normalise(cli):
    exact = povmcert.certify(3, prior_file=[Fraction(1, 2), *[Fraction(1, 6)] * 3]).optimum
    assert povmcert.certify(3, prior_file=[3, 1, 1, 1]).optimum == exact
    assert povmcert.certify(3, prior_file=[1.5, 0.5, 0.5, 0.5], normalise=True).optimum == exact
    rounded = povmcert.certify(3, prior_file=[0.5, 0.1667, 0.1667, 0.1667])
    assert "missed 1 by 0.0001" in " ".join(rounded.notes)
    assert abs(float(rounded.optimum) - float(exact)) < 1e-4
    with pytest.raises(InputError, match="normalise=True"):
        povmcert.certify(3, prior_file=[1.5, 0.5, 0.5, 0.5])
    Path("kets.csv").write_text("1,0\n1,1\n1,-1\n")
    refusal = cli("discriminate", "kets.csv")
    assert refusal.status == 2 and "--normalise" in refusal.err
    found = cli("discriminate", "kets.csv", "--normalise", "--json").json
    assert abs(Fraction(found["optimum"]["upper"]) - Fraction(1, 3)) < 1e-7
