"""Arguments are validated at the door, alike in every function."""

import inspect
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert import InputError

KETS = [[1, 0], [0.6, 0.8]]


def test_none_is_the_default_everywhere():
    assert povmcert.certify(3, method="exact", check=None).checked
    assert povmcert.discriminate(KETS, check=None, gram=None, strategy=None).checked
    assert povmcert.sweep(3, over="d", check=None).checked
    assert povmcert.table(3, check=None, prior=None).rows == povmcert.table(3).rows


@pytest.mark.parametrize("function", [povmcert.certify, povmcert.table])
def test_text_is_no_truth_value(function):
    with pytest.raises(InputError, match="True or False"):
        function(3, check="no")


def test_generators_and_tuples_serve_as_lists_do():
    def optimum(**options):
        return povmcert.certify(3, method="exact", **options).optimum

    assert optimum(prior=iter([1, 2])) == optimum(priors=(1, 2)) == optimum(prior=[1, 2])
    assert optimum(rule=iter([0, 1]), cost="h") == optimum(cost="h")
    matrix = tuple(tuple(2 * (x != y) for y in range(4)) for x in range(4))
    assert optimum(cost=matrix) == optimum(cost_matrix=iter(matrix)) == 2 * optimum()
    listed = povmcert.discriminate(KETS, [1, 2], [[0, 1], [3, 0]]).certificate
    given = povmcert.discriminate(iter(KETS), prior=iter([1, 2]), cost=((0, 1), (3, 0)))
    assert given.certificate == listed


@pytest.mark.parametrize("word", ["square-root", "PGM", "pretty_good"])
def test_other_names_of_the_pretty_good_measurement(word):
    Path("p.toml").write_text(f'N = 3\nmethod = "exact"\nmeasurement = "{word}"')
    assert povmcert.certify(problem="p.toml").candidate.name == "pretty-good"
    assert povmcert.discriminate(KETS, measurement=word).candidate.name == "pretty-good"
    assert "pretty-good" in povmcert.table(3, cost="h", measurement=word).render("text")


def test_a_file_of_such_a_name_is_still_read():
    Path("pgm").write_text("1,0\n0,1\n")
    assert povmcert.discriminate(KETS, measurement="pgm").candidate.name == "pgm"


@pytest.mark.parametrize("name", povmcert.__all__)
def test_an_unknown_keyword_gets_the_nearest(name):
    function = getattr(povmcert, name)
    for known in inspect.signature(function).parameters if inspect.isfunction(function) else ():
        with pytest.raises(TypeError, match=f"did you mean '{known}'"):
            function(**{f"{known}_": None})


def test_errors_name_keywords_in_python_and_flags_on_the_command_line(cli):
    Path("--gram.csv").write_text("1,0.6\n0.6,1\n")
    with pytest.raises(InputError, match="give gram=True"):
        povmcert.discriminate("--gram.csv")
    assert "give --gram" in cli("discriminate", "./--gram.csv").err
    with pytest.raises(InputError, match='use method="block"'):
        povmcert.certify(4, cost_graph="path", method="exact")
    with pytest.raises(InputError, match="'--normalise'"):
        povmcert.certify(4, method="--normalise")


def test_numpy_functions_take_an_optimum():
    optimum = povmcert.certify(4, cost="hamming", method="exact").optimum
    assert np.log10(optimum) == np.log10(17 / 18)
    assert list(np.sqrt([optimum, optimum])) == [np.sqrt(17 / 18)] * 2
    assert (np.int64(18) * optimum).exact == Fraction(17)


def test_a_prior_that_depends_on_d_is_refused_for_that():
    for prior in ("bias:1/d", "1,N"):
        with pytest.raises(InputError, match="cannot depend on"):
            povmcert.certify(3, prior=prior)
    same = (povmcert.certify(3, prior=p, method="exact") for p in ("bias:1/2^2", "bias:0.25"))
    assert len({result.optimum for result in same}) == 1
