import dataclasses
import logging
import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import povmcert
from povmcert.api.check_time import apparent_work
from povmcert.support import files, progress


def python(*arguments, **environment):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, env=os.environ | environment
    )


def test_json_is_one_object_with_the_promised_keys(cli):
    reply = cli("certify", "-N", 8, "--cost", "hamming", "--json")
    found = reply.json
    assert reply.err == "" and found["sdp"]["value"] == pytest.approx(2.183705357)
    assert (found["sdp"]["method"], found["sdp"]["solver"]) == ("seed", "SCS")
    promised = {
        "N": 8, "d": 2, "cost": "hamming", "checked": True,
        "povm_optimal": True, "eigenspace": True,
        "optimum": dict.fromkeys(("exact", "lower", "upper"), "9783/4480"),
        "excess": dict.fromkeys(("exact", "lower", "upper"), "0"),
        "rule": [[0], [4], [4], [4], [4]],
    }  # fmt: skip
    assert {key: found[key] for key in promised} == promised
    assert cli("certify", "-N", 10, "--json").json["sdp"] is None


@pytest.mark.parametrize(
    "arguments",
    [
        ["certify", "-N", 4, "--cost", "h^2"],
        ["certify", "-N", 4, "--cost-graph", "path"],
        ["table"],
        ["discriminate", "kets.npy"],
        ["certify", "-N", 4, "--rule", "k"],
        ["certify", "-N", 4, "--clusters", 3],
        ["sweep", "-N", 4, "--over", "d"],
        ["sweep", "-N", 4, "--cost", "h + t*h^2", "--over", "t=0..2"],
        ["sweep", "-N", 4, "--cost", "h^p", "--over", "p=1..2"],
        ["sweep", "-N", 4, "--cost", "h^p", "--over", "p=1..2", "--format", "latex"],
        ["sweep", "-N", 4, "--cost", "h^p", "--over", "p=1..2", "--format", "markdown"],
    ],
)
def test_nothing_unchecked_is_called_proved(cli, arguments):
    np.save("kets.npy", np.eye(2))
    out = cli(*arguments, "--no-check").out
    assert "UNCHECKED" in out and "proved" not in out.lower() and "certified" not in out.lower()


def test_export(cli):
    assert cli("certify", "-N", 3, "-d", 3, "--cost", "trace", "--export", "m.npz").status == 0
    arrays = np.load("m.npz")
    assert np.allclose(arrays["povm"].sum(axis=0), np.eye(27)) and arrays["clusterings"].shape == (
        4,
        3,
    )
    assert np.trace(arrays["gamma"]) == pytest.approx(0.455903743583648)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("certify", "N, the number of systems, is missing"),
        ("certify -N 1001", "from 2 to 1000"),
        ("certify -N 4 -d 1", "from 2 to 10000"),
        ("certify -N x", "invalid int"),
        ("certify -N 4 --metod seed", "(did you mean '--method'?); see `povmcert certify --help`"),
        ("certify -n 4", "did you mean '-N'"),
        ("scan -N 4 --otu runs", "unrecognized flag '--otu'"),
        ("table --export m.npz", "a flag of certify"),
        ("certify mine.toml more", "arguments: 'more'; see `povmcert certify --help`"),
        ("certfy -N 4", "did you mean 'certify'"),
        ("reproduce", "DIR is required"),
        ("certify -N 4..8", "use `scan` or `table`"),
        ("certify -N 4 --clusters 3..4", "invalid int"),
        ("certify -N 4 -d 2,3", "use `scan` or `table`"),
        ("certify -N 4 -o a.json --export A.JSON", "overwritten"),
        ("certify -N 4 --cost-function mine.toml:f -o mine.toml", "overwritten"),
        ("certify -N 4 --method sead", "did you mean 'seed'"),
        ("certify -N 13 --method seed", "N <= 12"),
        ("certify -N 7 --method dense", "d^N <= 81"),
        ("certify -N 200 --cost trace --method block", "N <= 10"),
        ("certify -N 11 --cost-graph path", "GB"),
        ("certify -N 8 --cost-graph path --solver clarabel", "GB"),
        ("certify -N 10 --cost-graph path --solver clarabel", "GB"),
        ("certify -N 10 --method seed --solver clarabel", "GB"),
        ("certify -N 200 -d 10000 --export m.npz", "2^26"),
        ("certify -N 4 --cost-graph pth", "did you mean 'path'"),
        ("certify -N 4 --prior-graph path", "go together"),
        ("certify -N 4 --cost h --cost-graph path", "only one"),
        ("certify -N 200 -o .", "it is a folder"),
        ("certify absent.toml", "cannot read"),
        ("certify mine.toml -o mine.toml", "overwritten"),
        ("table -N 8..4", "backwards"),
        ("table -N 4..99999999999", "from 2 to 1000"),
        ("table -N 2..200 -d 2..9000", "cases"),
        ("compare -N 10001", "10000"),
        ("compare --overlap 2", "from 0 to 1"),
        ("refute --claim povm --ratio 0.5", "ratio"),
        ("simulate -N 11", "from 2 to 10"),
        ("plot heatmap -o f.jpg", ".pdf"),
        ("plot clusterings --cost h -o f.pdf", "does not take cost"),
        ("plot sectors -N 4 -k 3 -o f.pdf", "from 0 to 2"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(cli, arguments, complaint):
    Path("mine.toml").write_text("N = 3")
    reply = cli(*arguments.split())
    assert (reply.status, reply.out) == (2, "")
    assert complaint in reply.err and reply.err.count("\n") == 1
    assert os.listdir() == ["mine.toml"]


def test_a_formula_may_start_with_a_minus(cli):
    assert cli("certify", "-N", 2, "--cost", "-h", "--json").json["optimum"]["exact"] == "-5/8"


def test_a_failed_write_keeps_the_old_file():
    Path("kept").write_text("old")
    with pytest.raises(KeyboardInterrupt), files.replacing("kept") as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert os.listdir() == ["kept"] and Path("kept").read_text() == "old"


def test_results_are_frozen_printable_and_can_be_pickled():
    result = povmcert.certify(4, cost="<i> := sqrt(h)")
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.checked = False
    assert str(result) == str(pickle.loads(pickle.dumps(result)))
    assert "\n" not in repr(result) and "N = 4" in repr(result) and "proved" in repr(result)
    assert "&lt;i&gt;" in result._repr_html_()


def test_long_work_is_announced_before_it_starts(caplog, monkeypatch):
    monkeypatch.setattr("povmcert.api.certify.prove", lambda *arguments: sys.exit())
    with caplog.at_level(logging.WARNING), pytest.raises(SystemExit):
        povmcert.certify(800, jobs=1)
    assert "N = 800 will take roughly" in caplog.text


def test_a_glance_tells_a_listed_cost_of_the_distance_from_any_other():
    for cost, is_shared in (("sqrt(h)", False), ("sqrt(h+n_guess)", True)):
        data = povmcert.certify(12, cost=cost, method="exact").certificate.encode()
        assert apparent_work(data).is_shared == is_shared
        assert apparent_work(data[: data.index(b'"table"') + 30]).seconds < 1


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_only(capsys, monkeypatch, terminal):
    monkeypatch.setattr(progress, "QUIET_SECONDS", -1)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    povmcert.scan("2..4", cost="h", out="out", jobs=1)
    assert ("scan: 1/3" in capsys.readouterr().err) == terminal


def test_a_terminal_without_utf8():
    run = python(
        "-m", "povmcert", "table", "-N", "4", "--cost", "\u03bb := h", PYTHONIOENCODING="ascii"
    )
    assert run.returncode == 0 and b"\\u03bb" in run.stdout


def test_a_closed_pipe_is_silent():
    command = [sys.executable, "-m", "povmcert", "template", "-N", "10"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_script_with_spawn_and_no_main_guard():
    Path("script.py").write_text(
        "import multiprocessing, povmcert\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print(povmcert.certify(12, cost='trace', jobs=2).checked,\n"
        "      len(povmcert.scan('2..4', cost=lambda a, b, c, e: 1, out='out', jobs=2).cases))\n"
    )
    run = python("script.py")
    assert (run.stdout.split(), run.stderr) == ([b"True", b"3"], b"")


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [
        ("certify --help", "numpy"),
        ("check absent.json", "numpy"),
        ("certify -N 4 --method exact", "cvxpy"),
        ("table", "cvxpy"),
    ],
)
def test_heavy_libraries_are_imported_only_where_needed(arguments, absent):
    imports = python("-X", "importtime", "-m", "povmcert", *arguments.split()).stderr.decode()
    assert "povmcert.cli" in imports and f" {absent}" not in imports and "matplotlib" not in imports


def test_a_table_meets_a_solvers_limit_before_it_solves_anything(cli, monkeypatch):
    monkeypatch.setattr("povmcert.api.tables.prove_cases", lambda *_: pytest.fail("too late"))
    assert cli("table", "-N", "2..10", "--method", "seed", "--solver", "clarabel").status == 2
