"""What people type out of habit, and what they expect of a library."""

import inspect
import os
import sys
import types
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert.checker import command
from povmcert.cli.commands import COMMANDS
from povmcert.options.declaration import declared
from povmcert.support import progress
from povmcert.support.text import cause, quoted


def test_long_spellings_of_N_and_d(cli):
    found = cli("certify", "--N", 3, "--d=3", "--method", "exact", "--json").json
    assert (found["N"], found["d"]) == (3, 3)


@pytest.mark.parametrize("flag", ["-o", "--out", "--output"])
@pytest.mark.parametrize(
    "words", ["certify -N 2 --method exact", "table -N 4", "scan -N 2 --jobs 1", "export-checker"]
)
def test_each_spelling_of_the_output(cli, words, flag):
    assert cli(*words.split(), flag, "made").status == 0 and os.listdir() == ["made"]


def test_a_repeated_cost_is_not_dropped_in_silence(cli, caplog):
    reply = cli("certify", "-N", 3, "--cost", "trace", "--cost", "h", "--method=exact", "--json")
    assert reply.json["cost"] == "h" and "'trace' is dropped; `table` and `scan`" in caplog.text


def test_flags_are_keyword_arguments():
    np.savetxt("priors.csv", [0.25, 0.75])
    result = povmcert.discriminate(
        np.eye(2), prior_file="priors.csv", cost_matrix=[[1, 3], [2, 2]], export="m.npz", out="a"
    )
    assert float(result.optimum) == pytest.approx(0.25 + 1.5)
    povmcert.certify(3, method="exact", output="b")
    assert sorted(os.listdir()) == ["a", "b", "m.npz", "priors.csv"]
    with pytest.raises(TypeError, match=r"discriminate\(\) multiple values"):
        povmcert.discriminate(np.eye(2), [0.5, 0.5], prior_file="priors.csv")
    with pytest.raises(TypeError, match=r"certify\(\) got an unexpected keyword"):
        povmcert.certify(3, metod="exact")


@pytest.mark.parametrize("name", COMMANDS)
def test_each_option_is_a_typed_and_documented_argument(name):
    function = getattr(povmcert, name.replace("-", "_"))
    parameters = inspect.signature(function).parameters
    assert set(parameters) == {option.keyword for option in declared(COMMANDS[name].options)}
    assert not any("Any" in str(parameter.annotation) for parameter in parameters.values())
    assert all(f"\n{keyword}" in function.__doc__ for keyword in parameters)


def test_a_range_in_the_library_points_to_scan():
    with pytest.raises(povmcert.InputError, match="`scan` or `table`"):
        povmcert.certify(range(4, 9))


def test_check_expands_wildcards_that_the_shell_left(cli, capsys):
    for N in (2, 3):
        povmcert.certify(N, method="exact", output=f"c{N}.json")
    assert cli("check", "c*.json").out.count("PROVED") == 2
    assert command.main(["c?.json"]) == 0 and capsys.readouterr().out.count("PROVED") == 2
    assert cli("check", "x*.json").status == command.main(["x*.json"]) == 2


def test_no_other_name_of_an_input_is_overwritten(cli):
    Path("cost.csv").write_text(povmcert.template(2))
    Path("p.toml").write_text('N = 2\ncost-matrix = "cost.csv"')
    os.link("cost.csv", "COST.csv")  # as on a disk that ignores case
    for problem in (["-N", 2, "--cost-matrix", "cost.csv"], ["p.toml"]):
        assert "overwritten" in cli("certify", *problem, "-o", "COST.csv").err


def test_a_long_message_keeps_its_cause():
    try:
        try:
            raise OSError("the disk is full")
        except OSError as error:
            raise ValueError("first line\n" + "detail " * 500 + "\nthe reason") from error
    except ValueError as error:
        line = cause(error)
    assert line.endswith("the reason, from OSError: the disk is full") and len(line) < 600
    assert quoted("/folder" * 30 + "/edges.csv").endswith("/edges.csv'")


def test_a_notebook_shows_progress(monkeypatch):
    shell, bars = types.SimpleNamespace(kernel=None), []
    monkeypatch.setitem(sys.modules, "IPython", types.SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr(progress, "QUIET_SECONDS", -1)
    monkeypatch.setattr(progress, "progress_bar", lambda *arguments: bars.append(arguments))
    assert list(progress.tracked("ab", "work", 2)) == ["a", "b"] and bars[0] == ("work", 1, 2)


def test_the_sampled_test_of_covariance_at_any_N():
    calls = []

    def hamming(guess, truth):
        calls.append(1)
        return min((guess != truth).sum(), (guess == truth).sum())

    result = povmcert.certify(8, cost=hamming, covariance="sampled", method="exact")
    assert result.optimum == povmcert.certify(8, cost="hamming", method="exact").optimum
    assert len(calls) < 4**7 / 10 and "random shuffle" in " ".join(result.notes)
    with pytest.raises(povmcert.InputError, match="not covariant"):
        povmcert.certify(5, cost=lambda x, y: int(x[0] == x[1]), covariance="sampled")
    with pytest.raises(povmcert.InputError, match="N <= 10"):
        povmcert.certify(11, cost=hamming, covariance="exhaustive")
